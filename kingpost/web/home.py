"""The first page, and the page that follows a job."""

from datetime import datetime
from pathlib import Path

from flask import Blueprint, jsonify, render_template, request
from werkzeug import Response
from werkzeug.exceptions import NotFound

from generator.issuing.folder import SOURCE
from grader.key import KEY_FILE
from kingpost.web.bench import bench, onward
from kingpost.web.exam_text import summary

pages = Blueprint("home", __name__)


@pages.get("/")
def index() -> str:
    course = bench().course
    builds = {
        name: {
            "title": _title(folder),
            "path": course.shown(folder) if folder != course.root else "This folder",
            "time": datetime.fromtimestamp((folder / KEY_FILE).stat().st_mtime),
        }
        for name, folder in course.builds().items()
    }
    exams = {name: summary(path) for name, path in course.exams().items()}
    running = {id: each for id, each in bench().jobs.all().items() if each.running}
    return render_template("home.html", exams=exams, builds=builds, running=running)


def _title(build: Path) -> str:
    """From the build's copy of the exam file, which is far quicker to read than its key."""
    source = build / SOURCE / "exam.toml"
    return summary(source, build.name).title if bench().course.holds(source) else build.name


@pages.get("/jobs/<id>")
def job(id: str) -> str | Response:
    found = bench().jobs.get(id)
    if found is None:
        raise NotFound("That work ended a while ago.")
    if "poll" in request.args:
        return jsonify(running=found.running, stage=found.stage, done=found.done, total=found.total)
    return onward(found.onward) if found.onward else render_template("job.html", job=found)
