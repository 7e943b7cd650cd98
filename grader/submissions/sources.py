"""Tells what a submitted path is (a sheet, a quiz report, a PDF, a scan, a folder or a zip) and reads it."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import islice
from pathlib import Path
from zipfile import ZipFile, is_zipfile

from grader import limits
from grader.errors import InputError
from grader.key import Key
from grader.submissions.columns import Headings
from grader.submissions.model import Notice, Reading, Scan
from grader.submissions.quiz import read_quiz
from grader.submissions.sheet import no_answers, read_sheet
from grader.tables.archive import ZIP_FAULTS, open_archive
from grader.tables.people import EXPECTED
from grader.tables.table import read_tables
from grader.text import read_bytes

Files = Iterator[tuple[Scan, int, Callable[[], bytes]]]
"""Oldest first: each file, its size, and how to load it."""

_CLUTTER = re.compile(r"(?:^|/)(?:__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_IMAGES = (".tif", ".tiff", ".jpg", ".jpeg", ".png")
_WORKBOOK_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}


def read_source(path: Path, key: Key, columns: Mapping[str, str] | None = None) -> Reading:
    """`columns` maps a heading to a part's label, or to `id`, `email`, `name` or `ignore`."""
    if path.is_dir():
        return _read_pdfs(_folder(path), path, key)
    file = Scan(path, _printable(path.name), alone=True)
    if path.is_file() and _only_a_scan(file, path.stat().st_size):
        return Reading(scans=[file])
    if path.is_file() and is_zipfile(path):
        with open_archive(path, path, limits.ZIP_BYTES) as archive:
            if not _WORKBOOK_PARTS & set(archive.namelist()):
                return _read_pdfs(_zip(archive, path), path, key)
    data = read_bytes(path)
    if _is_pdf(data) or path.suffix.lower() == ".pdf":
        return _read_pdfs(iter([(file, len(data), lambda: data)]), path, key)
    return _read_tables(data, path, key, Headings(key, columns or {}))


def _printable(name: str) -> str:
    return name.encode(errors="replace").decode().replace("\\", "/")


def _only_a_scan(file: Scan, size: int) -> bool:
    """An image, or a PDF too large to be a returned form. A zip's member must fit in memory."""
    name = file.name.lower()
    if size <= limits.FILE_BYTES:
        return name.endswith(_IMAGES)
    return file.member is None and name.endswith((*_IMAGES, ".pdf"))


def _is_pdf(data: bytes) -> bool:
    return data.lstrip().startswith(b"%PDF-")


def _read_tables(data: bytes, path: Path, key: Key, headings: Headings) -> Reading:
    expected = f'{EXPECTED} (or name yours: --column "HEADING=id")'
    tables = read_tables(
        data, path, lambda header: len(header) > 1 and headings.people(header).found, expected
    )
    reading = Reading()
    for table in tables:
        quiz = read_quiz(table, key)
        found = quiz or read_sheet(table, headings)
        if quiz or found.labels or (len(tables) == 1 and not table.rows):
            reading.extend(found)
        elif len(tables) == 1:
            raise no_answers(table, headings)
        else:
            reading.notices.append(
                Notice("unmatched", f"The sheet '{table.sheet}' has no column for any part.")
            )
    if len(tables) > 1 and not reading.labels:
        raise no_answers(tables[0], headings)
    return reading


def _folder(folder: Path) -> Files:
    found = list(islice(folder.rglob("*"), limits.ZIP_ENTRIES + 1))
    if len(found) > limits.ZIP_ENTRIES:
        raise InputError(f"holds more than {limits.ZIP_ENTRIES:,} files, which is the limit.", folder)
    for path in sorted(filter(Path.is_file, found), key=lambda path: (path.stat().st_mtime, path)):
        name = _printable(path.relative_to(folder).as_posix())
        yield Scan(path, name), path.stat().st_size, partial(read_bytes, path)


def _zip(archive: ZipFile, path: Path) -> Files:
    for member in sorted(archive.infolist(), key=lambda member: (member.date_time, member.filename)):
        if not member.is_dir():
            file = Scan(path, _printable(member.filename), member.filename)
            yield file, member.file_size, partial(archive.read, member)


def _read_pdfs(files: Files, source: Path, key: Key) -> Reading:
    from grader.submissions.pdf import PdfReader

    reader = PdfReader(key)
    reading = Reading()
    for file, size, load in files:
        name = file.name
        if _CLUTTER.search(name):
            continue
        fault = ""
        if name.startswith("/") or ".." in name.split("/") or len(name) > limits.PATH_CHARACTERS:
            fault = "has a path that is too long or leads out of the zip"
        elif _only_a_scan(file, size):
            reading.scans.append(file)
        elif size > limits.FILE_BYTES:
            fault = f"is larger than {limits.FILE_BYTES // limits.MEGABYTE} MB, which is the limit"
        else:
            try:
                data = load()
            except (InputError, *ZIP_FAULTS):
                fault = "is damaged, protected or unreadable"
            else:
                if _is_pdf(data) or name.lower().endswith(".pdf"):
                    reading.extend(reader.read(data, file))
                else:
                    fault = "is not a PDF or a scan (give a sheet of answers on its own)"
        if fault:
            reading.notices.append(Notice("unread", f"{name[:200]} {fault}, and was not read."))
    if not (reading.submissions or reading.notices or reading.scans):
        raise InputError("holds no files.", source)
    return reading
