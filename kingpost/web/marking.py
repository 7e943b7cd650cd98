"""What waits for a person: the queue, and the screen that takes one part across the class."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Literal

from flask import render_template, request, url_for
from werkzeug import Response
from werkzeug.exceptions import NotFound

from generator.issuing.folder import SOURCE, pdf_path
from generator.issuing.issued import exam_of_folder, issued_questions
from generator.papers.tree import Figure
from grader.errors import InputError
from grader.key import Part
from grader.markbook.book import Markbook
from grader.markbook.results import Decision, Move, PartResult
from grader.reports.review import why
from grader.sheets import in_order
from grader.tables.writing import figure
from kingpost.web.bench import KEEP, Note, bench, number, onward, page_of
from kingpost.web.desk import Step
from kingpost.web.in_build import build_pages, desk

pages = build_pages("marking")

Task = Literal["rubric", "transcribe", "review"]


@dataclass(frozen=True)
class _Row:
    part: Part
    waiting: Counter[Task]


def task_for(each: PartResult) -> Task:
    if each.part.kind == "manual":
        return "rubric"
    settled_by_typing = each.raw.image and (each.answer.waiting or each.answer.doubt or not _waits(each))
    return "transcribe" if settled_by_typing and not each.decision else "review"


def parts_of(book: Markbook) -> dict[str, Part]:
    """One example of each part of the exam."""
    parts = {part.label: part for paper in reversed(book.key.papers) for part in paper.parts}
    return {label: parts[label] for label in in_order(parts)}


@pages.get("/queue")
def queue() -> str:
    book = desk().book
    rows = {label: _Row(part, Counter()) for label, part in parts_of(book).items()}
    doubts = []
    for result, each in book.queue:
        rows[each.part.label].waiting[task_for(each)] += 1
        if task_for(each) == "review" or each.stale:
            doubts.append((result.student, each, why(each)))
    shown = [row for row in rows.values() if row.waiting or row.part.kind == "manual"]
    return render_template("queue.html", rows=shown, page=page_of(doubts))


@pages.get("/parts/<label>")
def part(label: str) -> str | Response:
    book, everyone = desk().book, "everyone" in request.args
    walk = _walk(book, label, everyone, request.args.get("student"))
    if not walk:
        return onward(url_for(".queue"), Note(f"Nothing waits in part {label}."))
    result = book.result_of(request.args.get("student") or walk[0])
    if label not in result.parts:
        raise NotFound("That student's paper has no such part.")
    each = result.parts[label]
    place = walk.index(result.student.id) if result.student.id in walk else 0
    having = [other.parts[label] for other in book.results.values() if label in other.parts]
    return render_template(
        "part.html",
        result=result,
        each=each,
        task=task_for(each),
        why=why(each) if _waits(each) else "",
        given=_stated_points(each),
        absent=result.student.id not in book.results,
        everyone=everyone,
        before=_address(label, walk[place - 1], everyone),
        after=_address(label, walk[(place + 1) % len(walk)], everyone),
        waiting=sum(map(_waits, having)),
        having=len(having),
    )


@pages.post("/parts/<label>")
def decide(label: str) -> Response:
    form, everyone = request.form, "everyone" in request.form
    student = form.get("student", "")

    def settle(book: Markbook) -> list[Move]:
        each = book.result_of(student).parts.get(label)
        if each is None or form.get("seen") != each.raw.digest:
            raise InputError("This answer has changed since the page was loaded. Load it again.")
        return book.decide(_decision(student, each))

    if "overriding" in form:
        change, moves = desk().change(settle)
        return onward(url_for("students.student", id=student), Note(change.summary, (), moves, change.id))
    change, _ = desk().change(settle)
    book = desk().book
    marked = book.result_of(student).parts[label]
    earned = _earned(marked)
    desk().remember(Step(change, _address(label, student, everyone), earned))
    walk = _walk(book, label, everyone, student)
    place = walk.index(student) if student in walk else -1
    later = walk[place + 1 :] + ([] if everyone else walk[: max(place, 0)])
    if _waits(marked):
        # What was typed is itself in doubt, so it is settled while the crop is still in view.
        later = [student]
    if later:
        return onward(_address(label, later[0], everyone))
    return onward(
        url_for(".queue"),
        Note(f"That was the last of part {label}.", [f"Saved: {change.summary}{earned}"], change=change.id),
    )


@pages.get("/parts/<label>/solution")
def solution(label: str) -> str:
    """Fetched apart from the marking screen, which must not depend on the problems still loading."""
    book = desk().book
    result = book.result_of(request.args.get("student", ""))
    each = result.parts.get(label)
    paper = each and desk().paper_with(each.question.code, result.student.id)
    if not (each and paper):
        raise NotFound("The key has no such part.")
    try:
        exam = exam_of_folder(bench().course.inside(desk().folder / SOURCE).parent)
        issued = issued_questions(desk().folder, exam, book.issued.seed, paper)
        question = issued[each.question.number - 1].with_solution()
    except InputError as error:
        pdf = pdf_path(book.folder, "keys", paper)
        printed = pdf.is_file() and pdf.relative_to(book.folder).as_posix()
        return render_template("solution.html", part=each.part, fault=str(error), printed=printed)
    task = next(task for task in question.tasks if any(box.label == label for box in task.boxes))
    figures = [block for block in task.solution if isinstance(block, Figure)]
    # A drawing is marked against the figure that its working ends in, so that is shown first.
    drawing = figures[-1] if figures and each.part.kind == "manual" else None
    amended = all(part.answer != each.part.answer for part in paper.parts if part.label == label)
    return render_template(
        "solution.html",
        part=each.part,
        fault="",
        question=question,
        task=task,
        amended=amended,
        drawing=drawing,
    )


@pages.get("/images/<name>")
def image(name: str) -> Response:
    with desk().held() as book:
        png = book.image(name)
    if png is None:
        raise NotFound("The markbook has no such picture.")
    return Response(png, mimetype="image/png", headers={"Cache-Control": KEEP})


def _waits(each: PartResult) -> bool:
    return each.points is None or each.stale


def _earned(each: PartResult) -> str:
    if each.decision or each.points is None:
        return ""
    fault = f". {each.feedback}" * (each.mark.reason == "unreadable")
    return f", which earns {figure(each.points)} of {figure(each.part.points)}{fault}"


def _stated_points(each: PartResult) -> float | None:
    """Points that were typed, unlike those that the rubric's ticks added up to."""
    decision = each.decision
    if decision is None or decision.ticks is None:
        return decision.points if decision else None
    ticked = math.fsum(line.points for n, line in enumerate(each.part.rubric, 1) if n in decision.ticks)
    return None if ticked and math.isclose(ticked, decision.points or 0) else decision.points


def _walk(book: Markbook, label: str, everyone: bool, current: str | None) -> list[str]:
    """The students to go through, in the order of the class."""
    results = book.results
    if everyone:
        lacking = {p.student.id for p in book.key.papers if all(part.label != label for part in p.parts)}
        return [
            each.id
            for each in book.students
            if (label in results[each.id].parts if each.id in results else each.id not in lacking)
        ]
    return [
        id
        for id, result in results.items()
        if label in result.parts and (id == current or _waits(result.parts[label]))
    ]


def _address(label: str, student: str, everyone: bool) -> str:
    return url_for("marking.part", label=label, student=student, everyone=1 if everyone else None)


def _as_written(part: Part) -> str:
    """The key as the student's answer, which their feedback quotes: without digits that nobody wrote."""
    policy = part.policy or desk().book.key.policy
    coarse = part.kind == "number" and policy.figures is None and policy.tolerance >= 1e-3
    return f"{float(part.answer):.5g}" if coarse else part.answer


def _decision(student: str, each: PartResult) -> Decision:
    form, part = request.form, each.part
    action, reason = form.get("action", ""), form.get("reason", "").strip()
    text, points = form.get("text", "").strip(), form.get("points", "").strip()
    lines = tuple(range(1, len(part.rubric) + 1))
    if action == "lift":
        return Decision(student, part.label)
    if action in ("key", "blank"):
        return Decision(student, part.label, text=_as_written(part) if action == "key" else "")
    if action in ("full", "zero"):
        given, met = (part.points, lines) if action == "full" else (0, ())
        return Decision(student, part.label, given, met if lines else None, reason=reason)
    if "overriding" in form and not reason:
        raise InputError("Give a reason. The student sees it in their feedback.")
    if text and each.decision and not points:
        raise InputError("This part was given points by hand, which would still count. Lift them first.")
    ticks = tuple(form.getlist("ticks", type=int))
    if not (text or points or ticks):
        raise InputError("Nothing was entered, so nothing was saved.")
    value = number(points, "the points") if points else None
    return Decision(student, part.label, value, ticks or None, text or None, reason)
