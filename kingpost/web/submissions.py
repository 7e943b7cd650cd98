"""Dropping in submissions."""

from flask import render_template, request, url_for
from werkzeug import Response

from grader import limits
from grader.errors import InputError
from grader.wording import count
from kingpost import grading
from kingpost.web.bench import Note, bench, in_background, noted, page_of
from kingpost.web.course import SHEETS
from kingpost.web.in_build import build_pages, desk
from kingpost.web.jobs import Job
from kingpost.web.uploads import receive

pages = build_pages("submissions")

SUBMISSIONS = "submissions"

_KINDS = (*SHEETS, ".pdf", ".zip", ".tif", ".tiff", ".jpg", ".jpeg", ".png")


@pages.get("/submissions")
def index() -> str:
    book = desk().book
    return render_template(
        "submissions.html", page=page_of(book.notices if book.results or book.history() else []), kinds=_KINDS
    )


@pages.post("/submissions")
def grade() -> Response:
    own, here = desk(), url_for(".index")
    kept = bench().course.inside(own.folder / SUBMISSIONS)
    upload = receive(_KINDS, limits.ZIP_BYTES)
    columns = _columns(request.form.get("columns", ""))

    def work(job: Job) -> str:
        job.stage = "Reading and marking"
        with own.held() as book, upload.kept_in(kept) as paths:
            before = book.history()
            graded = grading.grade(
                own.folder,
                *paths,
                columns=columns,
                feedback=False,
                scan_progress=lambda done, due: job.progress("Reading scans", done, due),
                jobs=bench().workers,
            )
            book.refresh()
            changes = book.history()[len(before) :]
        text = f"Read {count(len(paths), 'file')}." + " Nothing in it is new." * (not changes)
        moves = [move for move in graded.moves if move.before is not None]
        return noted(here, Note(text, moves=moves or None, change=changes[-1].id if changes else None))

    return in_background(Job("Grading", own.folder, here), work)


def _columns(text: str) -> dict[str, str]:
    pairs = [line.rpartition("=") for line in text.splitlines() if line.strip()]
    if not all(heading.strip() for heading, _, _ in pairs):
        raise InputError("Write each column on a line of its own, as in: Reaction at A = 1a")
    return {heading.strip(): part.strip() for heading, _, part in pairs}
