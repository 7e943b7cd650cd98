"""The review sheet: what waits for a person, with columns for their decisions, and reading it back."""

import re
from collections.abc import Sequence
from pathlib import Path

from grader.errors import InputError
from grader.markbook.book import Markbook
from grader.markbook.decisions import completed
from grader.markbook.results import Decision, PartResult
from grader.submissions.model import typed
from grader.tables.table import heading, read_table
from grader.tables.writing import figure, guarded, unguarded, write_csv

_HEADER = "student_id name part answer key why rubric max points ticks read_as reason check".split()  # noqa: SIM905


def why(part: PartResult) -> str:
    """Why this answer is in the queue, for the instructor."""
    if part.stale:
        return f"The answer has changed since it was given {figure(part.points or 0)} points."
    if part.mark.reason == "held":
        return (
            "Follow-through is held, because earlier answers fit a classmate's paper. See the class report."
        )
    return part.mark.feedback


def write_review_sheet(book: Markbook, path: Path) -> None:
    if path.suffix.lower() != ".csv":
        raise InputError("a review sheet is written as CSV, so end its name with .csv.", path)
    if path.exists():
        raise InputError(
            "already exists, and may hold someone's marks. Choose another name or delete it.", path
        )
    rows = [
        [
            guarded(result.student.id),
            guarded(result.student.name),
            each.part.label,
            guarded(each.answer.text),
            guarded(f"{each.part.answer} {each.part.unit}".strip()),
            guarded(why(each)),
            "; ".join(
                f"{n}. {line.text} ({figure(line.points)})" for n, line in enumerate(each.part.rubric, 1)
            ),
            figure(each.part.points),
            *[""] * 4,
            # The letter keeps a spreadsheet from taking the digest for a number.
            f"k{each.raw.digest}",
        ]
        for result, each in book.queue
    ]
    write_csv(path, [_HEADER, *rows], bom=True)


def read_review_sheet(book: Markbook, path: Path) -> list[Decision]:
    """The decisions that are new. Any sheet with `student_id`, `part` and `points` will do."""

    def is_header(cells: Sequence[str]) -> bool:
        names = set(map(heading, cells))
        return {"studentid", "part"} <= names and bool({"points", "ticks", "readas"} & names)

    table = read_table(path, is_header, "the columns student_id, part and points")
    names = [heading(text) for text in table.header]
    decisions: dict[tuple[str, str], Decision] = {}
    for row in table.rows:
        cells = {name: unguarded(cell) for name, cell in zip(names, row.cells, strict=False)}
        if not any(cells.get(name) for name in ("points", "ticks", "readas")):
            continue
        try:
            if table.overflows(row):
                raise InputError(
                    "has more cells than the header. Put quotation marks round a cell with a comma."
                )
            decision, known = _decision(book, cells)
            if decisions.get((decision.student, decision.label), decision) != decision:
                raise InputError(f"part {decision.label} of {decision.student} is settled differently above.")
        except InputError as error:
            raise InputError(error.cause, path, table.place(row)) from None
        if not known:
            decisions[decision.student, decision.label] = decision
    return list(decisions.values())


def read_ticks(text: str) -> tuple[int, ...]:
    """Rubric lines as typed: `1 3`, `1,3` or `none`."""
    if not re.fullmatch(r"(?i)none|0|\d\d?([\s,;.+]+\d\d?)*", text.strip()):
        raise InputError(
            f"'{text[:40]}' is not a list of rubric lines. Write their numbers, as in '1 3', or 'none'."
        )
    return tuple(sorted({int(number) for number in re.findall(r"\d+", text)} - {0}))


def _decision(book: Markbook, cells: dict[str, str]) -> tuple[Decision, bool]:
    """A row's decision, and whether the markbook already has it."""
    written = cells.get("points", "")
    try:
        points = float(written.replace(",", ".")) if written else None
    except ValueError:
        raise InputError(f"'{written[:40]}' is not a number of points.") from None
    ticks = read_ticks(cells["ticks"]) if cells.get("ticks") else None
    text = cells.get("readas") or None
    if text and (doubt := typed(text).doubt):
        raise InputError(f"read_as holds '{text[:40]}'. {doubt} Type it with an apostrophe in front.")
    result = book.result_of(cells["studentid"])
    decision = completed(
        Decision(result.student.id, cells["part"], points, ticks, text, cells.get("reason", "")), result
    )
    part = result.parts[decision.label]
    if cells.get("check", "") not in ("", f"k{part.raw.digest}"):
        raise InputError(
            "this answer has changed since the sheet was written. Clear the row, or write a new sheet."
        )
    return decision, decision == part.decision or (text == part.answer.text and not part.answer.doubt)
