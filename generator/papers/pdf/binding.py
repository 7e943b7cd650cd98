"""All the papers in one file for the printer."""

import hashlib
import io
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

import pikepdf
from pikepdf import Array, Dictionary, Name, Stream

from grader.errors import InputError
from grader.files import replacing

_CATALOGUE, _PAGES = 1, 2
_PAGE_KEYS = ("/MediaBox", "/Contents", "/Resources", "/Group")
_DIRECT = (0, 0)
_REMEMBERED = 20_000


@contextmanager
def print_file(out: Path) -> Iterator[Callable[[Path], None]]:
    """Give a function that adds a paper, with a blank page if needed for the next to start on a fresh sheet.

    Only what prints is kept: no tags and no form fields.
    """

    def add(path: Path) -> None:
        try:
            with pikepdf.open(io.BytesIO(path.read_bytes())) as paper:
                binder.add(paper)
        except (pikepdf.PdfError, FileNotFoundError):
            raise InputError("is missing or damaged. Delete it and build again.", path) from None

    with replacing(out) as scratch, scratch.open("wb") as file:
        binder = _Binder(file)
        yield add
        binder.finish()


@lru_cache(maxsize=1024)
def _name(key: str) -> bytes:
    return Name(key).unparse()


class _Binder:
    """Writes each object as it comes, and equal ones once. pikepdf would hold every paper until the end."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._offsets = [0, 0]
        self._pages: list[bytes] = []
        self._written: dict[bytes, bytes] = {}
        self._copied: dict[tuple[int, int], bytes] = {}
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, paper: pikepdf.Pdf) -> None:
        self._copied.clear()
        if len(self._written) > _REMEMBERED:
            self._written.clear()
        pages = [{key: page.obj[key] for key in _PAGE_KEYS if key in page.obj} for page in paper.pages]
        if len(pages) % 2:
            pages.append({"/MediaBox": pages[-1]["/MediaBox"], "/Resources": Dictionary()})
        for page in pages:
            entries = self._entries(page.items())
            self._pages.append(self._write(b"<</Type/Page/Parent %d 0 R%s>>" % (_PAGES, entries)))

    def finish(self) -> None:
        kids = b"\n".join(self._pages)
        self._write(b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(self._pages), kids), _PAGES)
        # Scaling would move the corner marks.
        viewer = b"/ViewerPreferences<</Duplex/DuplexFlipLongEdge/PrintScaling/None>>"
        self._write(b"<</Type/Catalog/Pages %d 0 R%s>>" % (_PAGES, viewer), _CATALOGUE)
        start, size = self._file.tell(), len(self._offsets) + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        self._file.write(
            b"trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, _CATALOGUE, start)
        )

    def _write(self, body: bytes, number: int | None = None) -> bytes:
        if number is None:
            self._offsets.append(0)
            number = len(self._offsets)
        self._offsets[number - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))
        return b"%d 0 R" % number

    def _entries(self, entries: Iterable[tuple[str, object]]) -> bytes:
        return b"".join([b"%s %s" % (_name(key), self._copy(value)) for key, value in entries])

    def _copy(self, value: object) -> bytes:
        if not isinstance(value, pikepdf.Object):
            return Array([value]).unparse()[1:-1].strip()
        if (source := value.objgen) == _DIRECT:
            return self._body(value)
        if source not in self._copied:
            self._copied[source] = b"null"  # Ends a loop of references, which nothing printed needs.
            body = self._body(value)
            digest = hashlib.sha1(body, usedforsecurity=False).digest()
            if digest not in self._written:
                self._written[digest] = self._write(body)
            self._copied[source] = self._written[digest]
        return self._copied[source]

    def _body(self, value: pikepdf.Object) -> bytes:
        if isinstance(value, Stream):
            data = value.read_raw_bytes()
            entries = self._entries(entry for entry in value.stream_dict.items() if entry[0] != "/Length")
            return b"<<%s/Length %d>>\nstream\n%s\nendstream" % (entries, len(data), data)
        plain = value.unparse(resolved=True)
        if b" R" not in plain:
            return plain
        if isinstance(value, Dictionary):
            return b"<<%s>>" % self._entries(value.items())
        if isinstance(value, Array):
            return b"[%s]" % b" ".join(map(self._copy, value.as_list()))
        return plain
