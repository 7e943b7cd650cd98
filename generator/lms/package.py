"""What targets share in writing their file: the spool of finished pieces, XML text and our own mark."""

import os
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import IO

from generator.lms.item import Group, Item
from generator.lms.page import Page
from generator.lms.plan import Abilities
from generator.papers.markup.html import Math
from grader.errors import InputError
from grader.key import Key

MARK = "Exported by Kingpost"
XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
XML_HEAD = f"{XML}<!-- {MARK} -->\n"

_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_PLAIN_FILE, _PROGRAM = 0o100644, 0o100755


@dataclass(frozen=True)
class Piece:
    """One question, as the target will read it."""

    group: Group
    id: str
    text: str
    figures: tuple[str, ...] = ()


class Spool:
    """Pieces arrive student by student and leave group by group. They wait on disk, not in memory."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._pieces: dict[Group, list[tuple[str, tuple[str, ...], int, int]]] = {}
        self._figures: dict[str, tuple[int, int]] = {}

    def add(self, pieces: Iterable[Piece], figures: dict[str, bytes]) -> None:
        for piece in pieces:
            entry = (piece.id, piece.figures, *self._keep(piece.text.encode()))
            self._pieces.setdefault(piece.group, []).append(entry)
            for name in piece.figures:
                if name not in self._figures:
                    self._figures[name] = self._keep(figures[name])

    @property
    def groups(self) -> list[Group]:
        return sorted(self._pieces)

    @property
    def count(self) -> int:
        return sum(map(len, self._pieces.values()))

    def pieces(self, group: Group) -> Iterator[Piece]:
        for id, figures, start, size in self._pieces[group]:
            yield Piece(group, id, self._fetch(start, size).decode(), figures)

    def figures(self, *groups: Group) -> Iterator[tuple[str, bytes]]:
        """Each figure of these groups, once."""
        names = dict.fromkeys(name for group in groups for entry in self._pieces[group] for name in entry[1])
        return ((name, self._fetch(*self._figures[name])) for name in names)

    def _keep(self, content: bytes) -> tuple[int, int]:
        return self._file.seek(0, os.SEEK_END), self._file.write(content)

    def _fetch(self, start: int, size: int) -> bytes:
        self._file.seek(start)
        return self._file.read(size)


@dataclass(frozen=True)
class Target:
    abilities: Abilities
    pieces: Callable[[Item, Page], Iterable[Piece]]
    write: Callable[[Key, Spool, Path], list[str]]
    """Returns what the instructor has to do next."""
    address: Callable[[str], str]
    """Where the text finds the figure with a given name."""
    math: Math = "mathjax"
    vector: bool = False


class Archive:
    """A zip that comes out the same whenever it is written."""

    def __init__(self, file: zipfile.ZipFile) -> None:
        self._file = file

    def add(self, name: str, content: str | bytes | Iterable[str], *, program: bool = False) -> None:
        entry = zipfile.ZipInfo(name, (2020, 1, 1, 0, 0, 0))
        entry.create_system = 3  # Unix, without which the permissions are ignored.
        entry.external_attr = (_PROGRAM if program else _PLAIN_FILE) << 16
        entry.compress_type = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
        with self._file.open(entry, "w") as member:
            for chunk in [content] if isinstance(content, (str, bytes)) else content:
                member.write(chunk.encode() if isinstance(chunk, str) else chunk)


@contextmanager
def archive(path: Path) -> Iterator[Archive]:
    with zipfile.ZipFile(path, "w") as file:
        file.comment = MARK.encode()
        yield Archive(file)


def check_replaceable(path: Path) -> None:
    """Only an earlier export, or an empty file, may be written over."""
    if not os.path.lexists(path):
        return
    if path.is_dir():
        raise InputError("is a folder. Give --out the name of a file.", path)
    if path.is_file() and not path.is_symlink():
        try:
            with path.open("rb") as file:
                head = file.read(len(XML_HEAD))
                file.seek(max(path.stat().st_size - len(MARK), 0))
                if head in (b"", XML_HEAD.encode()) or (head[:2] == b"PK" and file.read() == MARK.encode()):
                    return
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}.", path) from None
    raise InputError(
        "is in the way, and is not an export by Kingpost. Move it, or choose another --out.", path
    )


def xml(text: str) -> str:
    """Plain text on one line, safe in an element or an attribute."""
    return escape(_NOT_XML.sub(" ", text))


def cdata(markup: str) -> str:
    return f"<![CDATA[{markup.replace(']]>', ']]]]><![CDATA[>')}]]>"
