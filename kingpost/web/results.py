"""The class report, the grades, feedback and gradebook files: each made afresh when it is asked for."""

import base64
import hashlib
import re
from typing import get_args

from flask import render_template, request, url_for
from werkzeug import Response

from grader import limits
from grader.gradebooks import Pending, write_gradebook
from grader.reports.class_report import class_report
from grader.reports.grades import write_grades
from kingpost.grading import publish
from kingpost.web.bench import Note, bench, in_background, noted, onward
from kingpost.web.course import SHEETS
from kingpost.web.in_build import build_pages, desk
from kingpost.web.jobs import Job
from kingpost.web.papers import EXPORTS, download
from kingpost.web.uploads import receive

pages = build_pages("results")


@pages.get("/results")
def index() -> str:
    return render_template("results.html", kinds=SHEETS)


@pages.get("/report")
def report() -> Response:
    """The same page as `report.html`, whose one style sheet is let in by its digest."""
    html = class_report(desk().book)
    style = re.findall(r"(?s)<style>(.*?)</style>", html)[0]
    digest = base64.b64encode(hashlib.sha256(style.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'sha256-{digest}'; base-uri 'none'; frame-ancestors 'self'"
    return Response(html, mimetype="text/html", headers={"Content-Security-Policy": policy})


@pages.get("/grades.<any(csv, xlsx):kind>")
def grades(kind: str) -> Response:
    with desk().held() as book:
        write_grades(book)
        return download(book.folder / f"grades.{kind}", f"grades.{kind}")


@pages.post("/feedback")
def feedback() -> Response:
    own, here, address = desk(), url_for(".index"), url_for("papers.archive", kind="feedback")

    def work(job: Job) -> str:
        with own.held() as book:
            publish(book, progress=lambda done, due: job.progress("Typesetting", done, due))
        return noted(here, Note("The feedback is up to date.", download=address))

    return in_background(Job("Writing feedback", own.folder, here), work)


@pages.post("/gradebook")
def gradebook() -> Response:
    upload, name = receive(SHEETS, limits.FILE_BYTES), f"{EXPORTS}/gradebook.csv"
    form, out = request.form, bench().course.inside(desk().folder / name)
    pending: Pending = next((rule for rule in get_args(Pending) if rule == form.get("pending")), "stop")
    with upload.scratch, desk().held() as book:
        column = form.get("column", "").strip() or None
        said = write_gradebook(book, upload.paths[0], out, column, pending=pending, scale="scale" in form)
    return onward(url_for(".index"), Note(said[0], said[1:], download=url_for("papers.file", name=name)))
