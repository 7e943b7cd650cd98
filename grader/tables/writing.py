"""Writes rows as CSV so that no typed text can act as a spreadsheet formula."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from grader.files import write_whole

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def guarded(text: str) -> str:
    """Text that a spreadsheet will show rather than run."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def unguarded(text: str) -> str:
    """Undo `guarded`, which Moodle also applies to its reports."""
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA_STARTS) else text


def figure(points: float) -> str:
    """Points as a person writes them: `7.5`, not `7.499999999`."""
    return f"{round(points, 4) + 0.0:.10g}"


def write_csv(path: Path, rows: Iterable[Sequence[str]], *, delimiter: str = ",", bom: bool = False) -> None:
    """Cells are written as given. `bom` makes Excel read the file as UTF-8, but trips plain scripts."""
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    write_whole(path, "\ufeff" * bom + text.getvalue())
