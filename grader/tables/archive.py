"""Opens a zip, whether an LMS's download or a workbook, within the limits. Nothing is unpacked to disk."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile

from grader import limits
from grader.errors import InputError

# An encrypted member raises RuntimeError, and an unknown compression its subclass.
ZIP_FAULTS = (BadZipFile, zlib.error, EOFError, RuntimeError, OSError, UnicodeDecodeError)


@contextmanager
def open_archive(content: Path | IO[bytes], file: Path | str, most_bytes: int) -> Iterator[ZipFile]:
    """`most_bytes` bounds the declared sizes, beyond which `zipfile` never reads."""
    try:
        with ZipFile(content) as archive:
            members = archive.infolist()
            if len(members) > limits.ZIP_ENTRIES:
                raise InputError(f"holds more than {limits.ZIP_ENTRIES:,} files, which is the limit.", file)
            if sum(member.file_size for member in members) > most_bytes:
                raise InputError(
                    f"unpacks to more than {most_bytes // limits.MEGABYTE:,} MB, which is the limit.", file
                )
            yield archive
    except ZIP_FAULTS as error:
        raise InputError(f"is damaged or protected by a password ({error}).", file) from None
