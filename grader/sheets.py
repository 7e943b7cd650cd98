"""The two sheets of a build folder: `key.csv`, and `answers.csv` for typing answers into."""

import re
from collections.abc import Container, Iterable
from pathlib import Path

from grader.directory import Directory
from grader.key import Key, Paper
from grader.tables.people import EXPECTED, People
from grader.tables.table import read_table
from grader.tables.writing import figure, guarded, write_csv

KEY_SHEET = "key.csv"
ANSWER_SHEET = "answers.csv"

_LABEL = re.compile(r"(?:(?:question|part|problem|q)[\s._#]*)?(\d{1,4})[\s._-]*(?:\(([a-z]+)\)|([a-z]+\b))?")


def write_sheets(key: Key, folder: Path) -> None:
    """Write both sheets. Answers already typed into `answers.csv` stay, and late students are added."""
    rows = [
        (guarded(paper.student.id), part.label, part.kind, part.answer, part.unit, figure(part.points))
        for paper in key.papers
        for part in paper.parts
    ]
    write_csv(folder / KEY_SHEET, [("student_id", "part", "kind", "answer", "unit", "points"), *rows])
    _write_answer_sheet(key, folder / ANSWER_SHEET)


def in_order(labels: Iterable[str]) -> list[str]:
    """Distinct labels in the order of the paper: 2a before 10a."""

    def position(label: str) -> tuple[int, int, str]:
        digits = re.match(r"\d*", label)
        return int(digits[0] or 0) if digits else 0, len(label), label

    return sorted(set(labels), key=position)


def label_of(text: str, labels: Container[str]) -> str | None:
    """The part that a heading starts with: `1a`, `1A [kN]`, `Q1(a) Reaction` or `Part 1.a`."""
    text = text[:100].casefold().replace("_", " ").strip()
    first = re.split(r"[\s:(\[]", text, maxsplit=1)[0]
    found = _LABEL.match(text)
    candidates = [found[1] + (found[2] or found[3] or "")] if found else []
    return next((label for label in (*candidates, first) if label in labels), None)


def _headings(papers: Iterable[Paper]) -> dict[str, str]:
    names: dict[str, set[str]] = {}
    units: dict[str, set[str]] = {}
    for paper in papers:
        for part in paper.parts:
            names.setdefault(part.label, set()).add(part.name)
            units.setdefault(part.label, set()).add(part.unit and f"[{part.unit}]")
    return {
        label: " ".join(
            [
                label,
                *(
                    text
                    for texts in (names[label], units[label])
                    if len(texts) == 1
                    for text in texts
                    if text
                ),
            ]
        )
        for label in in_order(names)
    }


def _write_answer_sheet(key: Key, path: Path) -> None:
    headings = _headings(key.papers)
    header, rows, delimiter = ["student_id", "name"], [], ","
    if path.is_file() and path.stat().st_size:
        table = read_table(path, lambda cells: People.of(cells).found, EXPECTED)
        used = People.of(table.header).used
        if any(cell for row in table.rows for index, cell in enumerate(row.cells) if index not in used):
            header, rows, delimiter = table.header, [row.cells for row in table.rows], table.delimiter
    people = People.of(header)
    directory = Directory(paper.student for paper in key.papers)
    listed = {directory.find(people.student(cells)) for cells in rows}
    late = [paper.student for paper in key.papers if paper.student.id not in listed]
    present = {label_of(text, headings) for text in header}
    added = [text for label, text in headings.items() if label not in present]
    if rows and not late and not added:
        return
    rows = [cells[: len(header)] + [""] * len(added) + cells[len(header) :] for cells in rows]
    for student in late:
        cells = [""] * (len(header) + len(added))
        for role, text in (("id", student.id), ("name", student.name), ("email", student.email)):
            for index in people.columns[role][:1]:
                cells[index] = guarded(text)
        rows.append(cells)
    write_csv(path, [header + added, *rows], delimiter=delimiter)
