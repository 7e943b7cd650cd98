"""What the server holds between requests, and the ways in which a request ends."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, TypeVar

from flask import copy_current_request_context, current_app, redirect, request, url_for
from werkzeug import Response
from werkzeug.exceptions import NotFound

from grader.errors import InputError
from grader.markbook.results import Move
from kingpost.web.course import Course
from kingpost.web.desk import Desk
from kingpost.web.jobs import Job
from kingpost.web.recent import Recent

T = TypeVar("T")

ROWS = 100
KEEP = "private, max-age=31536000, immutable"
"""For an address that names its content."""

_PATIENCE_SECONDS = 0.4


@dataclass(frozen=True)
class Note:
    """What the next page says about what has just been done."""

    text: str
    lines: Sequence[str] = ()
    moves: Sequence[Move] | None = None
    change: int | None = None
    """The change that its Undo button takes back."""
    download: str = ""


@dataclass
class Bench:
    course: Course
    workers: int
    notes: Recent[Note] = field(default_factory=lambda: Recent(200))
    jobs: Recent[Job] = field(default_factory=lambda: Recent(50))
    desks: dict[Path, Desk] = field(default_factory=dict)
    edits: dict[Path, list[tuple[str, str]]] = field(default_factory=dict)
    """Each exam file's text before and after each change made here."""
    lock: threading.RLock = field(default_factory=threading.RLock)

    def desk(self, build: str) -> Desk:
        folder = self.course.builds().get(build)
        if folder is None:
            raise NotFound("This folder has no such build.")
        with self.lock:
            if folder not in self.desks:
                self.desks[folder] = Desk(folder)
            return self.desks[folder]

    def job_in(self, folder: Path) -> str | None:
        return next((id for id, job in self.jobs.all().items() if job.running and job.folder == folder), None)

    def close(self) -> None:
        for desk in list(self.desks.values()):
            desk.settle()


def bench() -> Bench:
    found: Bench = current_app.extensions["kingpost"]
    return found


def noted(page: str, note: Note) -> str:
    return f"{page}{'&' if '?' in page else '?'}note={bench().notes.keep(note)}"


def onward(page: str, note: Note | None = None) -> Response:
    return redirect(noted(page, note) if note else page, 303)


def in_background(job: Job, work: Callable[[Job], str]) -> Response:
    """Start work that returns the page to go to. Work that is over at once shows no progress page."""
    with bench().lock:
        if bench().job_in(job.folder):
            raise InputError("Other work is going on in this build folder. Try again when it ends.")
        id = bench().jobs.keep(job)
    job.start(copy_current_request_context(work)).join(_PATIENCE_SECONDS)
    return onward(job.onward or url_for("home.job", id=id))


def own_page(name: str, otherwise: str) -> str:
    """The page that a form's field names, if it is one of ours."""
    page = request.form.get(name, "")
    return page if page.startswith("/builds/") and page.isprintable() else otherwise


def number(text: str, what: str) -> float:
    try:
        value = float(text.strip().replace(",", ".").replace("−", "-"))
        if abs(value) < 1e100:
            return value
    except ValueError:
        pass
    raise InputError(f"'{text[:40]}' is not a number. Give {what}.")


@dataclass(frozen=True)
class Page(Generic[T]):
    """The part of a long list that the request asks for."""

    rows: Sequence[T]
    number: int
    last: int
    total: int


def page_of(rows: Sequence[T]) -> Page[T]:
    last = max(1, -(-len(rows) // ROWS))
    wanted = min(max(request.args.get("page", 1, type=int), 1), last)
    return Page(rows[(wanted - 1) * ROWS : wanted * ROWS], wanted, last, len(rows))
