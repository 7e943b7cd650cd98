"""Choosing a roster, and building an exam."""

from pathlib import Path

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from generator.issuing.build import WouldAlter
from grader import limits
from grader.errors import InputError
from grader.key import Student
from grader.roster import read_roster
from grader.wording import count
from kingpost import building
from kingpost.web.bench import Note, bench, in_background, noted, number, onward, page_of
from kingpost.web.course import ROSTERS, SHEETS
from kingpost.web.exam_text import summary
from kingpost.web.jobs import Job
from kingpost.web.uploads import receive

pages = Blueprint("building", __name__, url_prefix="/exams/<name>")


@pages.get("/build")
def prepare(name: str) -> str:
    course = bench().course
    exam, rosters = summary(course.exam(name)), course.rosters()
    chosen = request.args.get("roster", next(iter(rosters), ""))
    students: tuple[Student, ...] = ()
    fault = ""
    try:
        students = read_roster(rosters[chosen]) if chosen in rosters else ()
    except InputError as error:
        fault = str(error)
    return render_template(
        "build.html",
        name=name,
        exam=exam,
        rosters=rosters,
        chosen=chosen if chosen in rosters else "",
        page=page_of(students),
        fault=fault,
        out="build" if name == "exam" else f"{name}-build",
    )


@pages.post("/roster")
def upload_roster(name: str) -> Response:
    course = bench().course
    with receive(SHEETS, limits.FILE_BYTES).kept_in(course.inside(course.root / ROSTERS)) as paths:
        for path in paths:
            read_roster(path)
    return onward(url_for(".prepare", name=name, roster=course.shown(paths[0])))


@pages.post("/build")
def build(name: str) -> Response:
    course, form = bench().course, request.form.to_dict()
    exam, out = course.exam(name), course.build_folder(form.get("out", "").strip())
    roster: Path | None = course.rosters().get(form.get("roster", ""))
    if form.get("roster") and roster is None:
        raise InputError("That roster is no longer in the folder.")
    variants = None if roster else int(number(form.get("variants", ""), "how many papers to make"))

    def work(job: Job) -> str:
        job.stage = "Solving the problems"
        try:
            built = building.build(
                exam,
                out,
                roster=roster,
                variants=variants,
                engine="latex" if form.get("engine") == "latex" else "typst",
                only="data" if form.get("only") == "data" else None,
                reissue="reissue" in form,
                jobs=bench().workers,
                progress=job.progress,
            )
        except WouldAlter as refusal:
            job.reissue = (url_for("building.build", name=name), form)
            # Its last line is advice for the command line.
            raise InputError(refusal.cause.rpartition("\n")[0]) from None
        text = f"Built {count(len(built.key.papers), 'paper')}: {built.new} new, {built.reissued} reissued."
        return noted(url_for("papers.index", build=course.build_name(out)), Note(text, built.warnings))

    back = url_for(".prepare", name=name, roster=form.get("roster", ""))
    return in_background(Job(f"Building {summary(exam).title}", out, back), work)
