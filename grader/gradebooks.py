"""Writes totals ready for import into an LMS, with the ids and headings of the instructor's own export."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from grader.directory import Directory
from grader.errors import InputError, nearest
from grader.markbook.book import Markbook
from grader.markbook.results import Result
from grader.tables.people import People
from grader.tables.table import Table, heading, read_table
from grader.tables.writing import figure, guarded, write_csv
from grader.wording import count, some

Pending = Literal["stop", "skip", "zero"]


@dataclass(frozen=True)
class Lms:
    name: str
    identity: str
    """The headings that its importer knows students by."""
    item: str
    """A pattern for a grade column's heading: its `title`, and perhaps its `max` and what to `keep` of it."""
    new_item: str | None
    """The heading of a column that the import creates, where it can."""
    steps: str


CANVAS = Lms(
    "Canvas",
    "student lastname firstname id sisuserid sisloginid integrationid rootaccount section",
    r"(?P<title>.+) \(\d+\)",
    "{}",
    "Grades > Import",
)
MOODLE = Lms(
    "Moodle",
    "firstname lastname surname username idnumber emailaddress",
    r"(?!Course total)(?:[^:]+: )?(?P<title>.+) \(Real\)",
    "{}",
    "Grades > Import > CSV file; map the email address to 'User email' and the last column to its grade item",
)
BLACKBOARD = Lms(
    "Blackboard",
    "lastname firstname username studentid lastaccess availability",
    r"(?P<title>.+?)(?: \[Total Pts: (?:up to )?(?P<max>[\d.,]+)[^\]]*\])? ?\|\d+",
    None,
    "Grade Center > Work Offline > Upload",
)
BRIGHTSPACE = Lms(
    "Brightspace",
    "orgdefinedid username",
    r"(?P<keep>(?P<title>.+) Points Grade)(?: <.*?(?:MaxPoints:(?P<max>[\d.,]+).*)?>)?",
    "{} Points Grade",
    "Grades > Enter Grades > Import",
)


@dataclass(frozen=True)
class _Item:
    heading: str
    index: int | None = None
    """Its column in the export, unless it is new."""
    maximum: float | None = None


def write_gradebook(
    book: Markbook, export: Path, out: Path, column: str | None, *, pending: Pending, scale: bool
) -> list[str]:
    """Returns what the instructor should know. A student without a total keeps the export's grade."""
    table = read_table(
        export,
        lambda cells: _lms_of(cells) is not None,
        "the columns of a Canvas, Moodle, Blackboard or Brightspace gradebook",
    )
    lms = _lms_of(table.header)
    assert lms
    if out.exists() and out.samefile(export):
        raise InputError("is the export itself. Write the import to another file.", out)
    item = _item(lms, table, column or book.key.title)
    results, notes = _exportable(book, pending)
    maximum = max(result.max for result in results.values())
    if scale and not item.maximum:
        raise InputError("does not give the column's maximum, so there is nothing to scale to.", export)
    kept = [index for index, text in enumerate(table.header) if heading(text) in lms.identity.split()]
    ending = lms is BRIGHTSPACE
    rows = [[*(table.header[index] for index in kept), item.heading, *["End-of-Line Indicator"] * ending]]
    if lms is CANVAS:
        rows.append(["    Points Possible", *[""] * (len(kept) - 1), figure(item.maximum or maximum)])
    people, directory = People.of(table.header), Directory(book.students)
    placed: dict[str, int] = {}
    ungraded = []
    for row in (row for row in table.rows if people.is_student(row.cells)):
        who = people.student(row.cells)
        if result := results.get(directory.find(who) or ""):
            if placed.setdefault(result.student.id, row.number) != row.number:
                raise InputError(
                    f"this row and row {placed[result.student.id]} both match {result.student.id}.",
                    export,
                    table.place(row),
                )
            share = item.maximum / result.max if scale and item.maximum and result.max else 1
            grade = figure(round(result.total * share, 2))
        else:
            ungraded.append(who.id)
            grade = "" if item.index is None else _earlier(row.cells[item.index])
        identity = [guarded(row.cells[index].removeprefix("#" * ending)) for index in kept]
        rows.append([*identity, grade, *["#"] * ending])
    if not placed:
        raise InputError("lists none of the graded students, by id or by email. Is it this course's?", export)
    write_csv(out, rows)
    if item.index is None:
        notes.append(
            f"The export has no column '{item.heading}', so the import will offer to create it. "
            "Name an existing one with --column."
        )
    elif item.maximum and not scale and abs(item.maximum - maximum) > 1e-6:
        notes.append(
            f"The column is out of {figure(item.maximum)} but the exam is out of {figure(maximum)}. "
            "--scale converts the totals."
        )
    if ungraded:
        notes.append(f"Left as they were, having no total: {some(ungraded)}.")
    if absent := [student for student in results if student not in placed]:
        notes.append(f"Graded, but not found in the export: {some(absent)}.")
    return [
        f"Wrote {out} for {lms.name} (students graded: {len(placed)}). Upload it under {lms.steps}.",
        *notes,
    ]


def _lms_of(header: Sequence[str]) -> Lms | None:
    names = set(map(heading, header))
    if {"id", "sisloginid", "section"} <= names:
        return CANVAS
    if "endoflineindicator" in names and names & {"orgdefinedid", "username"}:
        return BRIGHTSPACE
    if "username" in names and ("lastaccess" in names or any(re.search(r"\|\d+$", text) for text in header)):
        return BLACKBOARD
    return MOODLE if {"firstname", "emailaddress"} <= names else None


def _item(lms: Lms, table: Table, wanted: str) -> _Item:
    items = {
        index: found
        for index, text in enumerate(table.header)
        if (found := re.fullmatch(lms.item, text[:500]))
    }
    exact = [index for index in items if table.header[index] == wanted]
    named = exact or [index for index, found in items.items() if heading(found["title"]) == heading(wanted)]
    if len(named) > 1:
        both = ", ".join(repr(table.header[index]) for index in named)
        raise InputError(
            f"has several columns called '{wanted}'. Give one in full with --column: {both}.", table.file
        )
    if named:
        said = items[named[0]].groupdict()
        possible = (row.cells[named[0]] for row in table.rows if row.cells[0] == "Points Possible")
        return _Item(
            said.get("keep") or table.header[named[0]],
            named[0],
            _number(said.get("max") or next(possible, "")),
        )
    titles = [found["title"] for found in items.values()]
    if lms.new_item is None:
        raise InputError(
            f"has no column '{wanted}'.{nearest(wanted, titles)} {lms.name} would import a new one "
            "as text worth nothing, so create it there and export again, or give --column one of: "
            f"{some(titles)}.",
            table.file,
        )
    if lms is CANVAS and re.search(r"(?:Final|Current) (?:Score|Grade|Points)", wanted):
        raise InputError(f"Canvas ignores a column called '{wanted}'. Choose another name with --column.")
    return _Item(guarded(lms.new_item.format(wanted)))


def _exportable(book: Markbook, pending: Pending) -> tuple[dict[str, Result], list[str]]:
    waiting = [student for student, result in book.results.items() if result.pending]
    if waiting and pending == "stop":
        raise InputError(
            f"Parts wait for a person in {count(len(waiting), 'total')} ({some(waiting, 5)}). Settle them "
            "with `kingpost review`, or use `--pending skip` to leave those students out or "
            "`--pending zero` to export what they have so far."
        )
    results = {
        student: each for student, each in book.results.items() if pending == "zero" or not each.pending
    }
    if not results:
        raise InputError(
            "has no finished totals to export. Run `kingpost grade` and `kingpost review`.", book.folder
        )
    done = "were exported with nothing for them" if pending == "zero" else "were left out"
    return results, [f"{len(waiting)} totals have pending parts and {done}: {some(waiting)}."] * bool(waiting)


def _number(text: str) -> float | None:
    """As Canvas reads one: the last point or comma is the decimal mark."""
    found = re.fullmatch(r"(-?[\d.,]*?)(?:[.,](\d+))?", text[:40])
    digits = re.sub(r"[.,]", "", found[1]) if found else ""
    return float(f"{digits}.{found[2] or 0}") if found and digits.strip("-") else None


def _earlier(cell: str) -> str:
    number = _number(cell)
    return figure(number) if number is not None else "" if cell == "-" else guarded(cell)
