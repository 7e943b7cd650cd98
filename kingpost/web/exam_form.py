"""The exam page's fields: what each shows of the file, and what a changed one writes to it."""

import datetime
import re
from collections.abc import Callable
from dataclasses import dataclass

from werkzeug.datastructures import MultiDict

from grader.errors import InputError
from kingpost.web.bench import number
from kingpost.web.exam_text import ExamText, Table, tables


def _plain(value: object) -> str:
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)


@dataclass(frozen=True)
class _Field:
    read: Callable[[str], object] = str
    show: Callable[[object], str] = _plain


def _amount(text: str, what: str = "the points") -> float:
    value = number(text, what)
    return int(value) if value.is_integer() else value


def _date(text: str) -> object:
    try:
        return datetime.date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else text
    except ValueError:
        return text


def _instructions(text: str) -> object:
    lines = [re.fullmatch(rf"{n}\. (.+)", line) for n, line in enumerate(text.splitlines(), 1)]
    return [line[1] for line in lines if line] if all(lines) else text


def _numbered(value: object) -> str:
    rules = enumerate(value, 1) if isinstance(value, list) else None
    return "\n".join(f"{n}. {rule}" for n, rule in rules) if rules else _plain(value)


_SWITCH = _Field(bool, lambda value: "on" if value else "")
_EXAM = {
    **dict.fromkeys(("title", "course", "units", "mode", "paper", "layout"), _Field()),
    **dict.fromkeys(("cover", "score_table", "honour", "formula_sheet", "fillable"), _SWITCH),
    "date": _Field(_date),
    "time_limit": _Field(lambda text: int(text) if re.fullmatch(r"[0-9]{1,5}", text) else text),
    "instructions": _Field(_instructions, _numbered),
    "marking.tolerance": _Field(
        lambda text: round(number(text.rstrip("% "), "the tolerance in per cent") / 100, 12),
        lambda value: _plain(value * 100.0 if isinstance(value, (int, float)) else value),
    ),
}
_QUESTION = {
    "points": _Field(_amount),
    "mode": _Field(),
    "options": _Field(
        lambda text: _amount(text, "how many options"), lambda v: _plain(4 if v is True else v or None)
    ),
}


def shown(table: Table) -> dict[str, str]:
    """Each field's text, by its name in the form."""
    values = {name: field.show(_value(table, name)) for name, field in _EXAM.items()}
    for index, question in enumerate(tables(table, "question")):
        values |= {f"{index}.{name}": field.show(question.get(name)) for name, field in _QUESTION.items()}
        if "difficulty" in question or "indeterminacy" in question:
            values[f"{index}.level"] = f"{question.get('difficulty', '')}-{question.get('indeterminacy', '')}"
    return values


def level(text: str) -> Table:
    """A generated problem's `difficulty-indeterminacy`."""
    found = re.fullmatch(r"([0-9]{0,3})-([0-9]{0,3})", text)
    numbers = [int(each) if each else None for each in found.groups()] if found else [None, None]
    return dict(zip(("difficulty", "indeterminacy"), numbers, strict=True))


def apply(exam: ExamText, form: "MultiDict[str, str]") -> None:
    """Write the fields that differ from the file. A switch that is off is sent as an empty text."""
    table = exam.table
    before = shown(table)
    sent = {name: form.getlist(name)[-1].replace("\r\n", "\n").strip() for name in form}
    changed = {name: text for name, text in sent.items() if text != before.get(name, "").strip()}
    for name in (name for name in _EXAM if name in changed):
        exam.set(name, _EXAM[name].read(changed[name]) if changed[name] else None)
    for index, question in enumerate(tables(table, "question")):
        for name, field in _QUESTION.items():
            if (text := changed.get(f"{index}.{name}")) is not None:
                exam.set_question(index, name, field.read(text) if text else None)
        if (text := changed.get(f"{index}.level")) is not None:
            for name, value in level(text).items():
                exam.set_question(index, name, value)
        if offered := sent.get(f"{index}.offered", "").split():
            kept = [letter for letter in offered if letter in form.getlist(f"{index}.parts")]
            if not kept:
                raise InputError(f"Keep at least one part of question {index + 1}, or remove the question.")
            if set(kept) != set(map(str, question.get("parts") or offered)):
                exam.set_question(index, "parts", None if kept == offered else kept)
    if "count" in form:
        rules = zip(form.getlist("count"), form.getlist("among"), strict=False)
        exam.set_choices([_rule(count, among) for count, among in rules if count.strip() and among.strip()])


def _value(table: Table, name: str) -> object:
    within, _, name = name.rpartition(".")
    holder = table.get(within) if within else table
    return holder.get(name) if isinstance(holder, dict) else None


def _rule(count: str, among: str) -> tuple[int, list[int]]:
    if not (re.fullmatch(r"\s*[0-9]{1,3}\s*", count) and re.fullmatch(r"[0-9,\s]{1,1000}", among)):
        raise InputError("Write a choice as in: answer 2 of questions 3, 4, 5.")
    return int(count), [int(each) for each in re.findall(r"[0-9]+", among)]
