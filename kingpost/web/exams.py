"""Putting an exam together."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import tomlkit
from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from generator.papers.exam import Exam, open_exam
from generator.papers.exam_file import ExamFile
from generator.problems.asked import name_of
from generator.problems.catalogue import Entry, find
from generator.problems.family import Family
from generator.problems.loading import load
from generator.problems.slots import offered_slots
from grader.errors import InputError
from grader.files import write_whole
from grader.text import read_text
from kingpost.starting import start_course
from kingpost.web import exam_form
from kingpost.web.bench import Note, bench, onward
from kingpost.web.exam_text import ExamText, Table, tables, version
from kingpost.web.gallery import problems

pages = Blueprint("exams", __name__, url_prefix="/exams")

_EDITED = (
    "was changed elsewhere since this page was loaded, so this change was not saved. Load the page again."
)


@dataclass
class _Row:
    """One question, as far as it can be made out."""

    settings: Table
    entries: list[Entry]
    points: float | None = None
    symbolic: bool = True
    parts: dict[str, str] = field(default_factory=dict)
    levels: list[tuple[int, int]] = field(default_factory=list)

    def keeps(self, letter: str) -> bool:
        kept = self.settings.get("parts")
        return not isinstance(kept, list) or letter in kept


@pages.post("")
def create() -> Response:
    return onward(url_for(".edit", name=_create(request.form.get("title", "")).stem))


@pages.post("/starter")
def starter() -> Response:
    start_course(bench().course.root)
    note = Note("Wrote exam.toml, a made-up roster.csv and problems/my_beam.py.")
    return onward(url_for(".edit", name="exam"), note)


@pages.post("/questions")
def add() -> Response:
    entry = find(request.form.get("problem", ""), problems()[0])
    name = request.form.get("exam")
    path = bench().course.exam(name) if name else _create("New exam", request.form.get("units", "SI"))
    mode = "symbolic" if request.form.get("mode") == "symbolic" else None
    settings = {"problem": entry.id, "mode": mode, **exam_form.level(request.form.get("level", ""))}
    _change(path, lambda exam: exam.add_question({k: v for k, v in settings.items() if v is not None}))
    if "stay" in request.form:
        filters = {each: request.form.get(each) or None for each in ("q", "topic", "method")}
        return onward(url_for("gallery.index", exam=path.stem, **filters))  # type: ignore[arg-type]
    return onward(url_for(".edit", name=path.stem), Note(f"Added {entry.title}."))


@pages.get("/<name>/")
def edit(name: str) -> str:
    path = bench().course.exam(name)
    text = read_text(path)
    exam, fault = _opened(path, text)
    context = {
        "name": name,
        "text_of_file": text,
        "version": version(text),
        "undoable": _undoable(path, text),
    }
    try:
        editable = ExamText(text)
    except InputError as error:
        return render_template("exam.html", **context, rows=None, fault=f"{fault} {error}")
    table, entries = editable.table, problems()[0]
    rows = [_row(each, table, entries) for each in tables(table, "question")]
    for index, row in enumerate(rows if exam else ()):
        assert exam
        first = exam.pools[index][0]
        row.points = math.fsum(s.points for s in exam.form(index, first, exam.shapes(index, first)[0]).slots)
    return render_template(
        "exam.html",
        **context,
        rows=rows,
        fault=fault if rows else "",
        values=exam_form.shown(table),
        choices=editable.choices,
        total=_total(exam, rows) if exam else None,
    )


@pages.post("/<name>/")
def save(name: str) -> Response:
    path = bench().course.exam(name)
    action, _, place = request.form.get("action", "").partition(" ")

    def change(exam: ExamText) -> None:
        exam_form.apply(exam, request.form)
        order = list(range(len(tables(exam.table, "question"))))
        if place in map(str, order):
            index = order.pop(int(place))
            if action != "remove":
                order.insert(max(0, index + (1 if action == "down" else -1)), index)
            exam.arrange(order)

    _change(path, change, request.form.get("version", ""))
    return onward(url_for(".edit", name=name))


@pages.post("/<name>/undo")
def undo(name: str) -> Response:
    path = bench().course.exam(name)
    with bench().lock:
        if not _undoable(path, read_text(path)):
            raise InputError(_EDITED, path)
        write_whole(path.resolve(), bench().edits[path][-1][0], durable=True)
        bench().edits[path].pop()
    return onward(url_for(".edit", name=name))


def _create(title: str, units: str = "SI") -> Path:
    if not (title := title.strip()):
        raise InputError("Give the exam a title.")
    stem = "-".join(re.findall(r"[a-z0-9]+", title.casefold()))[:60] or "exam"
    root = bench().course.root
    with bench().lock:
        taken = {path.name.casefold() for path in root.iterdir()} | {"pyproject.toml"}
        names = (f"{stem}{f'-{n}' * (n > 1)}.toml" for n in range(1, len(taken) + 2))
        path = root / next(name for name in names if name not in taken)
        write_whole(path, tomlkit.dumps({"title": title, "units": "US" if units == "US" else "SI"}))
    return path


def _change(path: Path, change: Callable[[ExamText], None], seen: str | None = None) -> None:
    """Save a change, unless it would spoil a sound file, or the file is no longer the version `seen`."""
    before = read_text(path)
    if seen not in (None, version(before)):
        raise InputError(_EDITED, path)
    if "\ufffd" in path.read_bytes().decode(errors="replace") and not before.isascii():
        # Its code page was guessed, and saving would make a wrong guess permanent.
        raise InputError("is not in UTF-8. Save it as UTF-8 in an editor, to change it here.", path)
    exam = ExamText(before)
    was_empty = "question" not in exam.table
    change(exam)
    after = str(exam)
    if after == before:
        return
    fault = _opened(path, after)[1] if "question" in exam.table else ""
    if fault and (was_empty or _opened(path, before)[0]):
        raise InputError(f"Not saved. {fault}")
    with bench().lock:
        # Checking can take seconds, in which an editor may have saved.
        if read_text(path) != before:
            raise InputError(_EDITED, path)
        write_whole(path.resolve(), after, durable=True)
        bench().edits.setdefault(path, []).append((before, after))


def _undoable(path: Path, text: str) -> bool:
    edits = bench().edits.get(path)
    return bool(edits and edits[-1][1] == text)


def _opened(path: Path, text: str) -> tuple[Exam | None, str]:
    try:
        return open_exam(ExamFile(text, path.resolve().parent, path)), ""
    except InputError as error:
        return None, str(error)


def _row(settings: Table, table: Table, entries: dict[str, Entry]) -> _Row:
    pool = settings.get("pool")
    ids = map(str, pool if isinstance(pool, list) else [settings.get("problem")])
    row = _Row(settings, [entries[id] for id in ids if id in entries])
    if pool or not row.entries:
        return row
    try:
        problem = load(row.entries[0])
        row.symbolic = problem.symbolic
        if isinstance(problem, Family):
            row.levels = problem.levels()
        else:
            symbolic = problem.symbolic and settings.get("mode", table.get("mode")) == "symbolic"
            slots = offered_slots(problem, "symbolic" if symbolic else "numeric").items()
            row.parts = {letter: name_of(slot) for letter, slot in slots}
    except InputError:
        pass  # The page already shows the exam's first fault.
    return row


def _total(exam: Exam, rows: list[_Row]) -> float:
    points = {number: row.points or 0 for number, row in enumerate(rows, 1)}
    chosen = [sorted(map(points.pop, group.questions))[-group.choose :] for group in exam.groups]
    return math.fsum(points.values()) + math.fsum(map(math.fsum, chosen))
