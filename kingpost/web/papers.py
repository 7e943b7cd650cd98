"""Downloading what a build made, and exporting it to an LMS."""

import re
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO
from zipfile import ZipFile

from flask import render_template, request, send_file, url_for
from werkzeug import Response
from werkzeug.exceptions import NotFound

from generator.issuing.folder import PRINT
from grader.errors import InputError
from grader.wording import count
from kingpost import exporting
from kingpost.web.bench import Note, bench, in_background, noted, number
from kingpost.web.in_build import build_pages, desk
from kingpost.web.jobs import Job

pages = build_pages("papers")

EXPORTS = "exports"

_OFFERED = re.compile(
    rf"print\.pdf|key\.csv|answers\.csv|(papers|keys|feedback)/[^/\\]+\.pdf|{EXPORTS}/[\w-]+\.(xml|zip|csv)"
)
_TARGETS = {
    "moodle": "Moodle",
    "canvas": "Canvas",
    "blackboard": "Blackboard",
    "qti21": "QTI 2.1",
    "gradescope": "Gradescope autograder",
    "prairielearn": "PrairieLearn",
}


@pages.get("/")
def index() -> str:
    folder = desk().folder
    made = {name for name in (PRINT, "papers", "keys", "latex") if (folder / name).exists()}
    return render_template("papers.html", made=made, targets=_TARGETS)


@pages.get("/files/<path:name>")
def file(name: str) -> Response:
    path = desk().folder / name
    if not (_OFFERED.fullmatch(name) and bench().course.holds(path) and path.is_file()):
        raise NotFound("This build has no such file.")
    suffix = {"keys": "-key", "feedback": "-feedback"}.get(name.partition("/")[0], "")
    return download(path, f"{path.stem}{suffix}{path.suffix}")


@pages.get("/<any(papers, keys, latex, feedback):kind>.zip")
def archive(kind: str) -> Response:
    paths = [
        path
        for path in sorted((desk().folder / kind).glob("[!.]*"))
        if bench().course.holds(path) and path.is_file()
    ]
    if not paths:
        raise NotFound("This build has no such files.")
    packed = TemporaryFile()  # noqa: SIM115 (the response closes it)
    with ZipFile(packed, "w", strict_timestamps=False) as zipped:
        for path in paths:
            zipped.write(path, f"{kind}/{path.name}")
    packed.seek(0)
    return download(packed, f"{kind}.zip")


@pages.post("/export")
def export() -> Response:
    to, wanted = request.form.get("to", ""), request.form.get("variants", "").strip()
    if to not in _TARGETS:
        raise InputError("Choose where to export to.")
    variants = int(number(wanted, "how many variants")) if wanted and to != "gradescope" else None
    separate = to == "canvas" and "quiz_per_variant" in request.form
    name = f"{EXPORTS}/{to}.{'xml' if to == 'moodle' else 'zip'}"
    folder, here = desk().folder, url_for(".index")
    out, address = bench().course.inside(folder / name), url_for(".file", name=name)

    def work(job: Job) -> str:
        done = exporting.export(
            folder,
            to,
            out,
            variants=variants,
            quiz_per_variant=separate,
            jobs=bench().workers,
            progress=job.progress,
        )
        text = f"Exported {count(done.variants, 'paper')} for {_TARGETS[to]}."
        return noted(here, Note(text, (*done.steps, *done.changes), download=address))

    return in_background(Job(f"Exporting for {_TARGETS[to]}", folder, here), work)


def download(content: Path | IO[bytes], name: str) -> Response:
    response = send_file(content, as_attachment=True, download_name=name, conditional=False)
    response.headers["Cache-Control"] = "no-store"
    return response
