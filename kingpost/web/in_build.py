"""What the pages of one build share."""

from flask import Blueprint, g, request, url_for
from werkzeug import Response

from grader.errors import InputError
from grader.markbook.store import STORE_FILE
from kingpost.web.bench import bench, onward
from kingpost.web.desk import Desk


def build_pages(name: str) -> Blueprint:
    """Pages under a build's address. They link to each other without naming the build."""
    pages = Blueprint(name, __name__, url_prefix="/builds/<build>")

    @pages.url_value_preprocessor
    def take(endpoint: str | None, values: dict[str, str] | None) -> None:
        g.build = (values or {}).pop("build")

    @pages.url_defaults
    def give(endpoint: str, values: dict[str, str]) -> None:
        values.setdefault("build", g.get("build", ""))

    pages.before_request(_open)
    return pages


def desk() -> Desk:
    found: Desk = g.desk
    return found


def _open() -> Response | None:
    found = bench().desk(g.build)
    if job := bench().job_in(found.folder):
        if request.method == "POST":
            raise InputError("Other work is going on in this build folder. Try again when it ends.")
        return onward(url_for("home.job", id=job))
    bench().course.inside(found.folder / STORE_FILE)
    with found.held():
        g.desk = found
    return None
