"""The Flask application: its pages, its guard, and what it says when something fails."""

import re
from datetime import timedelta
from pathlib import Path
from tempfile import gettempdir
from urllib.parse import quote, urlencode

from flask import Flask, g, jsonify, render_template, request, url_for
from jinja2 import StrictUndefined
from werkzeug import Response
from werkzeug.exceptions import Forbidden, HTTPException, InternalServerError, RequestEntityTooLarge

from grader import limits
from grader.errors import InputError
from grader.key import Part
from grader.tables.writing import figure
from grader.wording import count
from kingpost.web import (
    amending,
    building,
    exams,
    gallery,
    home,
    marking,
    papers,
    rendering,
    results,
    scans,
    students,
    submissions,
)
from kingpost.web.bench import Bench, bench
from kingpost.web.controls import in_controls
from kingpost.web.course import Course
from kingpost.web.guard import Guard
from kingpost.web.jobs import UNEXPECTED

_TEMPLATES = Path(__file__).parents[2] / "templates" / "html" / "web"
_COMPOSING = (home, gallery, rendering, exams, building, papers)
_GRADING = (submissions, scans, marking, students, amending, results)
_FORM_BYTES = 2 * limits.MEGABYTE
_SCRATCH = re.compile(re.escape(gettempdir()) + r"[/\\]kingpost-\w+[/\\]")


def create_app(folder: Path, guard: Guard, workers: int = 1) -> Flask:
    app = Flask(__name__, template_folder=_TEMPLATES, static_folder=_TEMPLATES / "static")
    # Only the pages that take files raise the limit.
    app.config.update(MAX_CONTENT_LENGTH=_FORM_BYTES, MAX_FORM_PARTS=limits.ZIP_ENTRIES, DEBUG=False)
    app.config.update(SEND_FILE_MAX_AGE_DEFAULT=timedelta(days=30))
    app.extensions["kingpost"] = Bench(Course(folder.resolve()), workers)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(figure=figure, counted=count, plain=_plain, key=_key)
    app.context_processor(_surroundings)
    app.after_request(_for_scripts)
    guard.protect(app)
    for module in (*_COMPOSING, *_GRADING):
        app.register_blueprint(module.pages)
    app.register_error_handler(InputError, _refusal)
    app.register_error_handler(HTTPException, _failure)
    return app


def _surroundings() -> dict[str, object]:
    def here(**changes: object) -> str:
        """This page's address, with some of its query changed."""
        query = request.args.to_dict() | {"note": None, "token": None} | changes
        text = urlencode({name: value for name, value in query.items() if value is not None})
        return quote(request.path) + f"?{text}" * bool(text)

    desk = g.get("desk")
    return {
        "folder": bench().course.root,
        "note": bench().notes.get(request.args.get("note", "")),
        "desk": desk,
        "book": desk and desk.book,
        "here": here,
        "asset": _asset,
    }


def _asset(name: str) -> str:
    return url_for("static", filename=name, v=(_TEMPLATES / "static" / name).stat().st_mtime_ns)


def _plain(message: object) -> str:
    text = in_controls(_SCRATCH.sub("", bench().course.shown(message)))
    # A message that starts with a file's name keeps that name's case.
    return text if re.match(r"\S+[:,]|\S+\.\w", text) else text[:1].upper() + text[1:]


def _key(part: Part) -> str:
    """A part's key, short enough to compare with handwriting at a glance."""
    answer = f"{float(part.answer):.5g}".replace("-", "−", 1) if part.kind == "number" else part.answer
    return f"{answer} {part.unit.replace('*', '·')}".strip()


def _from_script() -> bool:
    return request.headers.get("Accept") == "application/json"


def _for_scripts(response: Response) -> Response:
    """The page's script sends forms itself, so that a refusal leaves what was typed in place."""
    return jsonify(onward=response.location) if response.status_code == 303 and _from_script() else response


def _said(message: str, status: int) -> tuple[Response | str, int]:
    if _from_script():
        return jsonify(error=message), status
    if status == Forbidden.code:
        return Response(message, mimetype="text/plain"), status
    return render_template("error.html", message=message, status=status, desk=None, book=None), status


def _refusal(error: InputError) -> tuple[Response | str, int]:
    return _said(_plain(error), 400)


def _failure(error: HTTPException) -> tuple[Response | str, int]:
    if isinstance(error, RequestEntityTooLarge):
        most = (request.max_content_length or 0) // limits.MEGABYTE
        return _said(f"That is too much to send. The limit here is {most:,} MB.", 413)
    message = UNEXPECTED if isinstance(error, InternalServerError) else error.description
    return _said(message or error.name, error.code or 500)
