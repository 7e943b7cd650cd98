"""Finds the entries of a matrix typed in MATLAB, Python or LaTeX style, or one row to a line."""

import re
from dataclasses import dataclass

from grader.answers.errors import stopped

_MOST_ENTRIES = 400
_CALL = re.compile(r"(?:\b(?:np|numpy|sympy|sp)\.)?\b(?:array|matrix) ?(?=\()", re.IGNORECASE)
_TRANSPOSE = re.compile(r"\.?'|[.^]T\b")
_OPENERS, _CLOSERS = "([{", ")]}"
# A sign with a space before it and none after starts a new entry, as in MATLAB.
_GAP = r"(?<![-+*/^·,]) (?![*/^·]|[-+] )"
_BETWEEN_ENTRIES = [re.compile(pattern) for pattern in (" ?& ?", " ?, ", _GAP, " ?, ?", f" ?, ?|{_GAP}")]
_BETWEEN_ROWS = re.compile(r" ?[;\n][ \n]*")


@dataclass(frozen=True)
class Grid:
    before: str
    """A common factor."""
    rows: tuple[tuple[str, ...], ...]
    after: str
    """A common factor, a unit or both."""


def read_grid(text: str, shape: tuple[int, int] | None = None) -> Grid:
    """Commas and spaces have several jobs, so the split that gives the `shape` asked for is preferred."""
    text = _CALL.sub("", text).replace("|", " ").strip()
    groups = [(start, end) for start, end in _groups(text) if _holds_entries(text[start:end])]
    before, body, after = "", text, ""
    if groups and not _BETWEEN_ROWS.search(text[: groups[0][0]].strip()):
        before, after = text[: groups[0][0]], text[groups[-1][1] :]
        body = text[groups[0][0] : groups[-1][1]]
    rows = _rows(body)
    widths = () if shape is None else (shape[0] * shape[1], shape[1]) if len(rows) == 1 else (shape[1], 1)
    entries = tuple(_entries(row, widths) for row in rows)
    if not entries or sum(map(len, entries)) > _MOST_ENTRIES:
        raise stopped(text, f"a matrix has from 1 to {_MOST_ENTRIES} entries")
    for row, found in zip(rows, entries, strict=True):
        if len(found) != len(entries[0]):
            raise stopped(row, "this row is not as long as the first")
    if transposed := _TRANSPOSE.match(after):
        entries, after = tuple(zip(*entries, strict=True)), after[transposed.end() :]
    return Grid(before.strip(" \n*·"), entries, after.strip())


def _groups(text: str) -> list[tuple[int, int]]:
    """The span of each outermost pair of brackets."""
    spans, depth, start = [], 0, 0
    for index, char in enumerate(text):
        if char in _OPENERS:
            start = start if depth else index
            depth += 1
            if depth > 30:
                raise stopped(text[index:], "it is nested too deeply")
        elif char in _CLOSERS:
            depth -= 1
            if depth < 0:
                raise stopped(text[index:], "this bracket was never opened")
            if depth == 0:
                spans.append((start, index + 1))
    if depth:
        raise stopped("", "a bracket is never closed")
    return spans


def _holds_entries(group: str) -> bool:
    if group[0] == "[":
        return bool(re.search(r"[\d,;& \n]|^\[\[", group))
    return bool(re.search(r"[;&\n\[]|(?<!\d),|,(?!\d)|^\([-\d., ]+[ ,][-\d., ]+\)$", group))


def _rows(body: str) -> list[str]:
    body = body.strip(" \n,;")
    groups = _groups(body)
    outside = _split(body, re.compile(r"[^ \n,;()\[\]{}]"))
    if groups and len(outside) == 1 and all(body[a] != "(" or _holds_entries(body[a:b]) for a, b in groups):
        return [row for start, end in groups for row in _rows(body[start + 1 : end - 1])]
    return [row.strip(" ,") for row in _split(body, _BETWEEN_ROWS) if row.strip(" ,")]


def _entries(row: str, widths: tuple[int, ...]) -> tuple[str, ...]:
    splits = [_split(row, separator) for separator in _BETWEEN_ENTRIES]
    if widths == (1, 1):
        return (row,)
    several = [entries for entries in splits if len(entries) > 1]
    fitting = [entries for entries in several if len(entries) in widths]
    return tuple((fitting or several or [[row]])[0])


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    """Split outside brackets only."""
    spans, pieces, start = _groups(text), [], 0
    for found in separator.finditer(text):
        if not any(first < found.start() < last for first, last in spans):
            pieces.append(text[start : found.start()])
            start = found.end()
    return [*pieces, text[start:]]
