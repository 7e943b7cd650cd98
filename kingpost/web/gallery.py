"""Browsing the bank and the course's own problems."""

import secrets
import threading
from functools import lru_cache
from pathlib import Path

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import NotFound

from generator.figures.scene import Scene
from generator.issuing.drawing import draw_variants
from generator.papers import tree
from generator.papers.composing.questions import Composer
from generator.papers.exam import exam_of, open_exam
from generator.problems.catalogue import Entry, catalogue
from generator.problems.family import Family
from generator.problems.loading import load
from generator.problems.variants import Variant
from grader.errors import InputError
from kingpost.web.bench import KEEP, bench
from kingpost.web.exam_text import summary
from kingpost.web.rendering import image_of

pages = Blueprint("gallery", __name__, url_prefix="/problems")

# A gallery asks for many thumbnails at once, which would otherwise starve the page that is opened next.
_one_thumbnail = threading.Lock()


def problems() -> tuple[dict[str, Entry], str]:
    """Every problem; or the bank's alone, with the fault that hides the course's own."""
    try:
        return catalogue(bench().course.root), ""
    except InputError as error:
        return catalogue(), str(error)


@pages.get("")
def index() -> str:
    entries, fault = problems()
    topic, method, words = (request.args.get(name, "") for name in ("topic", "method", "q"))

    def fits(entry: Entry) -> bool:
        text = " ".join((entry.id, entry.title, *entry.topics, *entry.methods)).casefold()
        return (
            topic in ("", *entry.topics)
            and method in ("", *entry.methods)
            and all(word in text for word in words.casefold().split())
        )

    exam = bench().course.exams().get(request.args.get("exam", ""))
    return render_template(
        "gallery.html",
        entries=sorted(filter(fits, entries.values()), key=lambda each: (each.in_bank, each.topics[:1])),
        topics=sorted({topic for entry in entries.values() for topic in entry.topics}),
        methods=sorted({method for entry in entries.values() for method in entry.methods}),
        exam=exam and summary(exam),
        fault=fault,
    )


@pages.get("/<id>")
def problem(id: str) -> str:
    entry = _entry(id)
    units = "US" if request.args.get("units") == "US" else "SI"
    mode = "symbolic" if request.args.get("mode") == "symbolic" else "numeric"
    source = question = solved = None
    levels: dict[str, tuple[int, int]] = {}
    fault = ""
    try:
        source = load(entry)
        if isinstance(source, Family):
            levels = {f"{pair[0]}-{pair[1]}": pair for pair in source.levels()}
        difficulty, indeterminacy = levels.get(request.args.get("level", ""), (None, None))
        variant = _variant(
            id,
            _folder(entry),
            request.args.get("variant", "1"),
            units=source.only or units,
            mode=mode if source.symbolic else "numeric",
            difficulty=difficulty,
            indeterminacy=indeterminacy,
        )
        question, solved = (Composer(variant, key=key).question() for key in (False, True))
    except InputError as error:
        fault = str(error)
    return render_template(
        "problem.html",
        entry=entry,
        source=source,
        levels=levels,
        question=question,
        solved=solved,
        fault=fault,
        another=secrets.token_hex(3),
        exams={name: summary(path) for name, path in bench().course.exams().items()},
    )


@pages.get("/<id>/thumbnail")
def thumbnail(id: str) -> Response:
    entry = _entry(id)
    with _one_thumbnail:
        figure = _first_figure(id, _folder(entry), edition(entry))
    if figure is None:
        return Response(render_template("no_figure.svg"), mimetype="image/svg+xml")
    response = image_of(figure)
    response.headers["Cache-Control"] = KEEP
    return response


@pages.app_template_filter()
def edition(entry: Entry) -> int:
    """Changes when the problem's file does, so that a thumbnail can be kept until then."""
    return entry.path.stat().st_mtime_ns


def _entry(id: str) -> Entry:
    if entry := problems()[0].get(id):
        return entry
    raise NotFound("There is no such problem.")


def _folder(entry: Entry) -> Path:
    """A fault in one of the course's files must not hide the bank."""
    return entry.path.parent if entry.in_bank else bench().course.root


def _variant(id: str, folder: Path, seed: str, **settings: object) -> Variant:
    return draw_variants(open_exam(exam_of(id, folder, **settings)), seed, "preview")[0]


@lru_cache(maxsize=1024)
def _first_figure(id: str, folder: Path, edition: int) -> Scene | tree.Picture | None:
    try:
        question = Composer(_variant(id, folder, "1"), key=False).question()
    except InputError:
        return None
    for block in (*question.statement, *(block for task in question.tasks for block in task.prompt)):
        if isinstance(block, (tree.Figure, tree.Picture)):
            return block.scene if isinstance(block, tree.Figure) else block
    return None
