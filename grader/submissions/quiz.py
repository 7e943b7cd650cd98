"""Moodle's Responses report and Canvas's Student Analysis. A question's tag says which variant it is."""

import re
from collections.abc import Callable, Iterator
from functools import cache

from grader.errors import InputError
from grader.key import Key, Part, Question
from grader.submissions.model import Answer, Notice, Reading, Submission, typed
from grader.submissions.order import handed_in
from grader.tables.people import People
from grader.tables.table import Row, Table, heading
from grader.tables.writing import unguarded
from grader.tags import Box, Tag, read_tag

_OPTION = re.compile(r"\(([A-Z])\)\s*(.*)", re.DOTALL)
_UNFINISHED = {"inprogress", "neversubmitted", "overdue", "notstarted"}

Drawn = Iterator[tuple[str, str, str]]
"""The questions that one row drew: a name for each in notices, its text and the response."""


def read_quiz(table: Table, key: Key) -> Reading | None:
    """None if the table is neither report."""
    names = [heading(text) for text in table.header]
    if "ncorrect" in names or any(map(read_tag, table.header)):
        return _read(table, key, _canvas_questions(table), _canvas_fields)
    # Moodle translates its headings, so its questions are found by their tags.
    asked = [
        index
        for index, text in enumerate(table.header[:-1])
        if re.fullmatch(r"\D+\d+", text)
        and (re.fullmatch(r"question\d+", names[index]) if "response1" in names else _tagged(table, index))
    ]
    if asked:
        return _read(table, key, _moodle_questions(table, asked), _cloze_fields)
    if "response1" in names:
        raise InputError(
            "is a Moodle Responses report without the questions, so it does not say which variant each "
            "student drew. In Results > Responses, tick 'question text' under 'Show the', press "
            "'Show report' and download it again.",
            table.file,
        )
    return None


def _tagged(table: Table, index: int) -> bool:
    return any("Variant KP-" in row.cells[index] for row in table.rows)


def _moodle_questions(table: Table, asked: list[int]) -> Callable[[Row], Drawn]:
    def drawn(row: Row) -> Drawn:
        for index in asked:
            question, response = (unguarded(cell) for cell in row.cells[index : index + 2])
            if question not in ("", "-"):
                yield table.header[index], question, "" if response == "-" else response

    return drawn


def _canvas_questions(table: Table) -> Callable[[Row], Drawn]:
    asked = [
        index for index, text in enumerate(table.header[:-1]) if re.match(r"\d+: ", text) or read_tag(text)
    ]

    def drawn(row: Row) -> Drawn:
        for index in asked:
            # A question that was drawn but left blank still has its points.
            if row.cells[index] or row.cells[index + 1]:
                yield table.header[index][:60], table.header[index], unguarded(row.cells[index])

    return drawn


def _cloze_fields(response: str, expected: int) -> list[str]:
    """Split `part 1: 12.5; part 2: tension`, in whichever language the site writes 'part'."""
    first = re.match(r"([^\W\d]{1,20}) 1:", response)
    if not first:
        return [response]
    return [field.strip() for field in re.split(rf"(?:^|; ){re.escape(first[1])} \d+:", response)[1:]]


def _canvas_fields(response: str, expected: int) -> list[str]:
    if expected == 1 and _OPTION.match(response):
        return [response]  # An option is reported as it was written, where `\,` is LaTeX's thin space.
    fields = re.split(r"(?<!\\),", response) if expected > 1 else [response]
    return [field.replace("\\,", ",").strip() for field in fields]


def _read(
    table: Table, key: Key, drawn: Callable[[Row], Drawn], split: Callable[[str, int], list[str]]
) -> Reading:
    variants = {question.code: question for paper in key.papers for question in paper.questions}
    people = People.of(table.header)
    status = [index for index, text in enumerate(table.header) if heading(text) in ("status", "state")]
    tag_of = cache(read_tag)
    reading = Reading()
    strays: dict[str, str] = {}
    for row, time in handed_in(table):
        who = people.student(row.cells)
        if any(heading(row.cells[index]) in _UNFINISHED for index in status):
            text = f"{table.place(row)}: the attempt by {who.name or who.id} was not handed in or marked."
            reading.notices.append(Notice("unread", text))
            continue
        answers: dict[str, Answer] = {}
        unmatched = {}
        for name, text, response in drawn(row):
            tag = tag_of(text)
            boxes = _boxes(tag, variants[tag.code]) if tag and tag.code in variants else []
            if tag and boxes:
                answers |= _answers(tag.code, boxes, response, split)
            else:
                unmatched[name] = typed(response).text
                strays[name] = (
                    f"has a tag that this build did not issue ({tag.code})" if tag else "has no variant code"
                )
        reading.labels |= answers.keys()
        if answers or unmatched:
            reading.submissions.append(Submission(who, answers, table.place(row), time, unmatched))
    if strays and not reading.labels:
        name, fault = next(iter(strays.items()))
        raise InputError(
            f"holds no question of this exam: '{name}' {fault}. Give the report of a quiz that "
            "`kingpost export` wrote from this folder.",
            table.file,
        )
    reading.notices += [
        Notice("unmatched", f"'{name}' {fault}, and was not marked.") for name, fault in strays.items()
    ]
    return reading


def _boxes(tag: Tag, question: Question) -> list[tuple[Box, Part]]:
    parts = {part.label: part for part in question.parts}
    boxes = tag.boxes or tuple(Box(part.label) for part in question.parts if part.kind != "manual")
    return [(box, parts[box.label]) for box in boxes] if all(box.label in parts for box in boxes) else []


def _row_lengths(box: Box, part: Part) -> list[int]:
    """How many fields a box takes, row by row."""
    if part.kind != "matrix" or box.by_option:
        return [1]
    return [row.count(",") + 1 for row in re.findall(r"\[([^\[\]]*)\]", part.answer)]


def _answers(
    code: str, boxes: list[tuple[Box, Part]], response: str, split: Callable[[str, int], list[str]]
) -> dict[str, Answer]:
    expected = sum(sum(_row_lengths(box, part)) for box, part in boxes)
    fields = split(response, expected) if response else [""] * expected
    if len(fields) != expected:
        if len(boxes) == len(fields) == 1:
            return {boxes[0][0].label: typed(fields[0], code, boxes[0][0].unit)}
        doubt = f"The response has {len(fields)} fields where the question has {expected}."
        return {box.label: Answer(typed(response).text, code, doubt) for box, _ in boxes}
    remaining = iter(fields)
    return {
        box.label: _answer(
            code, box, part, [[next(remaining) for _ in range(n)] for n in _row_lengths(box, part)]
        )
        for box, part in boxes
    }


def _answer(code: str, box: Box, part: Part, rows: list[list[str]]) -> Answer:
    entries = [entry for row in rows for entry in row]
    option = _OPTION.match(entries[0])
    if not any(entries):
        return Answer("", code)
    if option and part.kind == "choice":
        return Answer(option[1], code)
    if option and box.by_option:
        return typed(re.sub(r"\\[()]", "", option[2]).strip(), code)
    if part.kind != "matrix":
        return typed(entries[0], code, box.unit)
    answer = typed("[" + ", ".join(f"[{', '.join(row)}]" for row in rows) + "]", code, box.unit)
    if not all(entries) or any("," in entry for entry in entries):
        return Answer(answer.text, code, "An entry of the matrix is blank or holds a comma.")
    return answer
