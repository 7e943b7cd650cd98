"""Corrected keys, typed for one student or edited into a copy of `key.csv`."""

import re
from collections.abc import Iterable
from pathlib import Path

from grader.answers.errors import Unreadable
from grader.answers.unit_names import known_unit
from grader.directory import Directory
from grader.errors import InputError
from grader.key import Key, Part, Policy, Student
from grader.letters import by_letter
from grader.markbook.amendments import Amendment
from grader.marking.targets import target_for
from grader.sheets import in_order
from grader.submissions.model import typed
from grader.tables.table import heading, read_table
from grader.tables.writing import unguarded

Correction = tuple[str, str, str]
"""A student, a part's label, and its right answer in the key's own unit."""


def read_corrections(path: Path) -> list[Correction]:
    wanted = ("studentid", "part", "answer")
    table = read_table(
        path, lambda cells: set(wanted) <= set(map(heading, cells)), "student_id, part and answer"
    )
    student, part, answer = ([heading(text) for text in table.header].index(name) for name in wanted)
    return [(row.cells[student], row.cells[part], unguarded(row.cells[answer])) for row in table.rows]


def correcting(key: Key, corrections: Iterable[Correction]) -> Amendment:
    """An amendment for those that differ from the key."""
    papers = {paper.student.id: paper for paper in key.papers}
    directory = Directory(paper.student for paper in key.papers)
    answers: dict[str, dict[str, str]] = {}
    for name, written, text in corrections:
        paper = papers.get(directory.find(Student(id=unguarded(name))) or "")
        if paper is None:
            raise InputError(f"there is no student '{name}' in the key.")
        label = written.casefold()
        found = [
            (question, part) for question in paper.questions for part in question.parts if part.label == label
        ]
        if not found:
            raise InputError(f"{name} has no part '{written}'.")
        question, part = found[0]
        if _same(text, part.answer):
            continue
        if not _can_be_key(text, part):
            raise InputError(
                f"'{text[:60]}' cannot be the key of part {label} for {name}. Write it with no unit and a "
                f"decimal point, like the present one: {part.answer}"
            )
        answers.setdefault(question.code, {})[label] = text
    if not answers:
        raise InputError("no answer differs from the key, so there is nothing to correct.")
    return Amendment(
        labels=tuple(in_order(label for each in answers.values() for label in each)), answers=answers
    )


def left_behind(key: Key, amendment: Amendment) -> list[str]:
    """The parts that are worked from a corrected key and were not corrected with it."""
    return in_order(
        part.label
        for paper in key.papers
        for question in paper.questions
        if (corrected := amendment.answers.get(question.code))
        for part in question.parts
        if part.label not in corrected and corrected.keys() & set(re.findall(r"\bq(\w+)", part.follow or ""))
    )


def _can_be_key(text: str, part: Part) -> bool:
    if not text or typed(text).doubt:
        return False
    if part.kind == "choice":
        return text in by_letter(part.options)
    if part.kind in ("unit", "manual"):
        return part.kind == "manual" or known_unit(text) is not None
    try:
        target_for(part.model_copy(update={"answer": text}), Policy())
    except Unreadable:
        return False
    return True


def _same(text: str, stored: str) -> bool:
    try:
        # A spreadsheet rewrites 1e-05 as 1.00E-05 and 12.50 as 12.5.
        return float(text) == float(stored)
    except ValueError:
        return text == stored.strip()
