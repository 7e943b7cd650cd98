"""A scratch folder for an engine to work in."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from grader.errors import InputError


@contextmanager
def scratch_folder(files: Mapping[str, bytes]) -> Iterator[Path]:
    try:
        with TemporaryDirectory(prefix="kingpost-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            for file, content in files.items():
                (folder / file).write_bytes(content)
            yield folder
    except OSError as error:
        raise InputError(
            f"cannot be used for typesetting: {error.strerror or error}.", gettempdir()
        ) from error
