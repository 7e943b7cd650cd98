"""Finds the table in a file: whichever sheet or delimiter shows the header that the caller expects."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from grader import limits
from grader.errors import InputError
from grader.tables.workbook import is_workbook, read_sheets
from grader.text import decode, read_bytes

HeaderTest = Callable[[Sequence[str]], bool]

_DELIMITERS = ",;\t|"
_TITLE_ROWS = 50
_WIDEST_SPLIT = 2_000_000
"""Delimiters in one line. Far above the limit on columns, because those inside an answer are counted too."""


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it."""
    cells: list[str]
    """Trimmed, and at least one for each heading."""


@dataclass(frozen=True)
class Table:
    file: Path | str
    header: list[str]
    rows: list[Row]
    """Without blank rows and repeats of the header."""
    delimiter: str = ","
    sheet: str = ""

    def place(self, row: Row) -> str:
        return f"sheet '{self.sheet}', row {row.number}" if self.sheet else f"row {row.number}"

    def overflows(self, row: Row) -> bool:
        """Whether a stray delimiter, such as an unquoted decimal comma, may have shifted this row's cells."""
        return not self.sheet and any(row.cells[len(self.header) :])


def heading(text: str) -> str:
    """A heading without case, accents, spaces or punctuation, for comparing: `Student ID` is `studentid`."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", text[:200]).casefold())


def read_table(path: Path, is_header: HeaderTest, expected: str) -> Table:
    """The first table of a file. `expected` describes its header, for the error when there is none."""
    return read_tables(read_bytes(path), path, is_header, expected)[0]


def read_tables(data: bytes, file: Path | str, is_header: HeaderTest, expected: str) -> list[Table]:
    """One table for each sheet that has the expected header."""
    tables = []
    first: list[str] = []
    for sheet, delimiter, rows in _grids(data, file, is_header):
        first = first or next((row for row in rows if any(row)), [])
        start = _header_index(rows, is_header)
        if start is None:
            continue
        header = rows[start]
        body = [
            Row(number, cells + [""] * (len(header) - len(cells)))
            for number, cells in enumerate(rows[start + 1 :], start + 2)
            if any(cells) and cells != header
        ]
        tables.append(Table(file, header, body, delimiter, sheet))
    if not first:
        raise InputError("is empty.", file)
    if not tables:
        raise InputError(f"has no header row with {expected}. It begins: {', '.join(first)[:120]!r}.", file)
    return tables


def _header_index(rows: list[list[str]], is_header: HeaderTest) -> int | None:
    return next((index for index, row in enumerate(rows[:_TITLE_ROWS]) if any(row) and is_header(row)), None)


def _grids(
    data: bytes, file: Path | str, is_header: HeaderTest
) -> Iterator[tuple[str, str, list[list[str]]]]:
    if is_workbook(data):
        for name, rows in read_sheets(data, file):
            yield name, ",", rows
        return
    text = decode(data, file)
    csv.field_size_limit(max(csv.field_size_limit(), limits.FILE_BYTES))

    def header_width(delimiter: str) -> int:
        top = list(islice(_split(text, delimiter, strict=False), _TITLE_ROWS))
        start = _header_index(top, is_header)
        return 0 if start is None else len(top[start])

    # Counted before splitting, so that a file of nothing but commas cannot fill the memory.
    marks = _delimiters_in(text)
    if marks > limits.CELLS:
        raise InputError(f"has more than {limits.CELLS:,} cells, which is the limit.", file)
    if marks > _WIDEST_SPLIT and any(
        _delimiters_in(line[0]) > _WIDEST_SPLIT for line in re.finditer(r"[^\n]+", text)
    ):
        raise _too_wide(file)
    delimiter = max(_DELIMITERS, key=header_width)
    yield "", delimiter, _delimited(text, delimiter, file)


def _delimiters_in(text: str) -> int:
    return sum(map(text.count, _DELIMITERS))


def _too_wide(file: Path | str) -> InputError:
    return InputError(f"has more than {limits.COLUMNS:,} columns, which is the limit.", file)


def _split(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    for cells in csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict):
        yield [cell.strip() for cell in cells[: limits.COLUMNS + 1]]


def _delimited(text: str, delimiter: str, file: Path | str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        for row in islice(_split(text, delimiter, strict=True), limits.ROWS + 1):
            rows.append(row)
    except csv.Error:
        # A stray quotation mark is harmless unless it swallows the rows that follow.
        sound = len(rows)
        rows = list(islice(_split(text, delimiter, strict=False), limits.ROWS + 1))
        for number, row in enumerate(rows[sound:], sound + 1):
            if any("\n" in cell for cell in row):
                raise InputError(
                    "a quotation mark opens here and is not closed.", file, f"row {number}"
                ) from None
    if len(rows) > limits.ROWS:
        raise InputError(f"has more than {limits.ROWS:,} rows, which is the limit.", file)
    if max(map(len, rows), default=0) > limits.COLUMNS:
        raise _too_wide(file)
    return rows
