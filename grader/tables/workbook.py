"""The sheets of an XLSX, XLS or ODS workbook, as rows of text."""

import html
import io
import re
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile

from grader import limits
from grader.errors import InputError
from grader.tables.archive import open_archive

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\b[^<>]*?\br="([A-Z]{1,7})(\d{1,12})"[^<>]*(?<!/)>')
_FAILED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^<>]*\bt="e"[^<>]*>(?:<f[^<>]*>([^<]*)</f>)?')
_ODS_CELL = re.compile(rb"<table:(?:covered-)?table-cell\b([^<>]*)>")


def is_workbook(data: bytes) -> bool:
    """Judged by content, because Blackboard's `.xls` is plain text."""
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_sheets(data: bytes, file: Path | str) -> Iterator[tuple[str, list[list[str]]]]:
    """Each sheet's name and rows. A date reads `2026-03-04`, and a formula that failed `#ERROR! =...`."""
    from python_calamine import CalamineError, CalamineWorkbook

    failed: dict[str, dict[tuple[int, int], str]] = {}
    if data.startswith(_ZIP):
        with open_archive(io.BytesIO(data), file, limits.WORKBOOK_BYTES) as archive:
            failed = _inspect(archive, file)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in workbook.sheet_names:
            values = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = [[_text(value) for value in row] for row in values]
            for (row, column), text in failed.get(name, {}).items():
                if row < len(rows) and column < len(rows[row]):
                    rows[row][column] = text
            yield name, rows
    except CalamineError as error:
        raise InputError(f"cannot be read as a workbook ({error}). Save it as XLSX or CSV.", file) from None


def _text(value: object) -> str:
    if not isinstance(value, float):
        return str(value).strip()
    # Fifteen figures is what a spreadsheet shows; the rest is binary noise.
    text = f"{value:.15g}"
    # A numeric cell is never in doubt, but as text 1.234 could be a thousand and more.
    return f"{text}0" if text[-4:-3] == "." and "e" not in text else text


def _inspect(archive: ZipFile, file: Path | str) -> dict[str, dict[tuple[int, int], str]]:
    """Refuse a sheet that would fill the memory, and find the failed formulas, which calamine reads as blank.

    Calamine allocates the whole rectangle up to the last filled cell, however small the file is.
    """
    failed = {}
    names = _sheet_names(archive)
    for member in archive.namelist():
        if member != "content.xml" and member not in names and "worksheets/" not in member:
            continue
        xml = archive.read(member)
        rows, columns = _ods_extent(xml) if member == "content.xml" else _xlsx_extent(xml)
        if rows > limits.ROWS or columns > limits.COLUMNS or rows * columns > limits.CELLS:
            raise InputError(
                f"has a sheet of {rows:,} rows and {columns:,} columns. The limits are {limits.ROWS:,} rows, "
                f"{limits.COLUMNS:,} columns and {limits.CELLS:,} cells.",
                file,
            )
        if member in names and b't="e"' in xml:
            failed[names[member]] = {
                (
                    int(row) - 1,
                    _column(letters) - 1,
                ): f"#ERROR! ={html.unescape(formula.decode(errors='replace'))}"
                for letters, row, formula in _FAILED_CELL.findall(xml)
            }
    return failed


def _sheet_names(archive: ZipFile) -> dict[str, str]:
    """The name of each XLSX sheet, by its path in the archive."""

    def elements(member: str, tag: str) -> list[dict[str, str]]:
        xml = archive.read(member).decode(errors="replace") if member in archive.namelist() else ""
        found = re.findall(rf"<{tag} [^<>]*>", xml)
        return [dict(re.findall(r'(\w{1,20})="([^"]*)"', element)) for element in found]

    targets = {
        link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/")
        for link in elements("xl/_rels/workbook.xml.rels", "Relationship")
    }
    return {
        targets.get(sheet.get("id"), ""): html.unescape(sheet.get("name", ""))
        for sheet in elements("xl/workbook.xml", "sheet")
    }


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    rows, columns = 0, set()
    for cell in _FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        rows = max(rows, int(cell[2]))
    return rows, max(map(_column, columns), default=0)


def _ods_extent(xml: bytes) -> tuple[int, int]:
    def repeats(kind: bytes, tag: bytes) -> int:
        found = re.search(rb'number-%s-repeated="(\d{1,18})' % kind, tag)
        return int(found[1]) if found else 1

    rows = columns = 0
    for sheet in xml.split(b"<table:table ")[1:]:
        row = 0
        for line in re.split(rb"<table:table-row(?=[ >/])", sheet)[1:]:
            row += repeats(b"rows", line.partition(b">")[0])
            column = 0
            for attributes in _ODS_CELL.findall(line):
                column += repeats(b"columns", attributes)
                if b"value" in attributes:
                    rows, columns = max(rows, row), max(columns, column)
    return rows, columns
