"""Answer sheets: wide (a column for each part, as forms write too) or long (a row for each answer)."""

from collections import Counter
from dataclasses import replace

from grader.errors import InputError
from grader.key import Student
from grader.submissions.columns import Headings
from grader.submissions.model import Answer, Notice, Reading, Submission, typed
from grader.submissions.order import handed_in
from grader.tables.table import Row, Table, heading
from grader.tables.writing import unguarded

_PART_HEADINGS = ("part", "label", "partlabel", "question", "item")
_ANSWER_HEADINGS = ("answer", "response", "value", "studentanswer")
_SHIFTED = "Its row has more cells than the header, so answers may have slipped into the wrong columns."
_TWO_COLUMNS = "Two columns hold different answers to this part."


def read_sheet(table: Table, headings: Headings) -> Reading:
    """A reading without labels means that no column of this table holds answers."""
    names = [heading(text) for text in table.header]
    part, answer = (
        next((names.index(name) for name in wanted if name in names), None)
        for wanted in (_PART_HEADINGS, _ANSWER_HEADINGS)
    )
    if part is not None and answer is not None:
        return _long(table, headings, part, answer)
    return _wide(table, headings)


def no_answers(table: Table, headings: Headings) -> InputError:
    others = [table.header[index] for index in headings.columns(table.header).unmatched]
    example = (others or ["Reaction at A"])[0][:60]
    return InputError(
        "holds no answers to this exam. A heading should start with a part's label "
        f"({', '.join(headings.labels)}), or you can say what a column holds: "
        f'--column "{example}={next(iter(headings.labels), "1a")}".',
        table.file,
    )


def _answer(table: Table, row: Row, index: int, unit: str = "") -> Answer:
    answer = typed(unguarded(row.cells[index]), unit=unit)
    return replace(answer, doubt=_SHIFTED) if table.overflows(row) else answer


def _wide(table: Table, headings: Headings) -> Reading:
    columns = headings.columns(table.header)
    reading = Reading(labels=set(columns.parts.values()))
    headed = len(table.header)
    spare = {index: table.header[index][:200] or f"column {index + 1}" for index in columns.unmatched}
    rows = []
    answered: dict[str, set[str]] = {}
    for row, time in handed_in(table):
        answers: dict[str, Answer] = {}
        for index, label in columns.parts.items():
            if not row.cells[index]:
                continue
            answer = _answer(table, row, index)
            if answers.setdefault(label, answer) is not answer and answers[label] != answer:
                answers[label] = Answer(f"{answers[label].text} | {answer.text}", doubt=_TWO_COLUMNS)
        unmatched = {name: typed(row.cells[index]).text for index, name in spare.items() if row.cells[index]}
        if table.overflows(row):
            unmatched["(beyond the last heading)"] = typed(" ".join(row.cells[headed:])).text
        who = columns.people.student(row.cells)
        rows.append(Submission(who, answers, table.place(row), time, unmatched))
        answered.setdefault(who.id, set()).update(answers)
    for submission in rows:
        # A form's blank box is the student's answer. In a typed sheet it may be another sheet's to fill.
        blanks = reading.labels if submission.time else answered[submission.who.id]
        if (submission.answers or submission.time) and len(blanks) > len(submission.answers):
            submission = replace(
                submission, answers={**dict.fromkeys(sorted(blanks), Answer()), **submission.answers}
            )
        reading.submissions.append(submission)
    _report_unmatched(reading, "column")
    return reading


def _long(table: Table, headings: Headings, part: int, answer: int) -> Reading:
    names = [heading(text) for text in table.header]
    people = headings.people(table.header)
    identifying = sorted(people.used)
    reading = Reading()
    labels: dict[str, str | None] = {}
    students: dict[tuple[str, ...], Student] = {}
    attempts: dict[tuple[object, ...], list[tuple[dict[str, Answer], dict[str, str]]]] = {}

    def cell(row: Row, name: str) -> str:
        return row.cells[names.index(name)] if name in names else ""

    for row, time in handed_in(table):
        written = row.cells[part][:200]
        if written.isalpha() and names[part] != "question":
            written = cell(row, "question")[:20] + written
        if written not in labels:
            labels[written] = headings.label(written)
        label = labels[written]
        person = tuple(row.cells[index] for index in identifying)
        if person not in students:
            students[person] = people.student(row.cells)
        who = students[person]
        tries = attempts.setdefault((who.id or person, cell(row, "attempt")), [])
        answers, unmatched = next((each for each in tries if label not in each[0]), ({}, {}))
        if not any(answers is each[0] for each in tries):
            tries.append((answers, unmatched))
            reading.submissions.append(Submission(who, answers, table.place(row), time, unmatched))
        if label:
            reading.labels.add(label)
        if label and row.cells[answer]:
            unit = cell(row, "unit") or cell(row, "units")
            answers[label] = _answer(table, row, answer, "" if headings.units[label] == {unit} else unit)
        elif row.cells[answer]:
            unmatched[written] = typed(row.cells[answer]).text
    _report_unmatched(reading, "part")
    return reading


def _report_unmatched(reading: Reading, noun: str) -> None:
    counts = Counter(name for submission in reading.submissions for name in submission.unmatched)
    reading.notices += [
        Notice(
            "unmatched",
            f"The {noun} '{name}' ({count} filled) matches no part of the exam and was not marked.",
        )
        for name, count in counts.items()
    ]
