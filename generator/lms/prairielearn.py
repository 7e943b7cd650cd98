"""PrairieLearn: a folder for each question, whose `server.py` draws one of the recorded variants."""

import json
import re
import uuid
from collections.abc import Iterator
from importlib.resources import files
from math import fsum
from pathlib import Path

from generator.lms.item import Choice, Field, Grid, Item, Number
from generator.lms.package import Piece, Spool, Target, archive, xml
from generator.lms.page import Page, table_of
from generator.lms.plan import Abilities
from grader.key import Key

_IMAGE = re.compile(r'<img src="([^"]*)"([^>]*) width="(\d+)"/>')
_DOLLAR = re.compile(r"(?<!\\)\$(?![^<]*>)")
_WEIGHT = 3600
"""Weights are whole numbers. This many to the point shares it evenly among the entries of most matrices."""


def _pieces(item: Item, page: Page) -> Iterator[Piece]:
    answers: dict[str, float] = {}
    slips: dict[str, list[tuple[float, float, float, str]]] = {}

    def box(number: Number, name: str, points: float) -> str:
        answers[name] = float(number.key.value)
        slips[name] = [(float(b.value), float(b.tolerance), b.credit, b.feedback) for b in number.slips]
        # The placeholder and the help text would show the tolerance, which is a share of the key.
        return (
            f'<pl-number-input answers-name="{name}" weight="{round(points * _WEIGHT)}" comparison="relabs" '
            f'rtol="0" atol="{number.key.tolerance:f}" size="12" show-placeholder="false" '
            'show-help-text="false"></pl-number-input>'
        )

    def control(field: Field) -> str:
        response, label, points = field.response, field.box.label, field.box.points
        if isinstance(response, Number):
            before, after = page.around(field)
            return f'<div class="mb-3">{before}{box(response, label, points)}{after}</div>'
        if isinstance(response, Grid):
            entry = table_of(response, lambda n, at: box(n, f"{label}_{at}", points / response.count))
        elif isinstance(response, Choice):
            entry = _multiple_choice(response, label, points, page)
        else:
            entry = f'<pl-rich-text-editor file-name="{label}.html" allow-blank="true"></pl-rich-text-editor>'
        return page.request(field) + entry

    panel = "<pl-question-panel>{}</pl-question-panel>".format
    question, solution = panel(page.tag(item)) + page.whole(item, control, panel), page.solution(item.tasks)
    text = json.dumps(
        {"question": _markup(question), "solution": _markup(solution), "answers": answers, "slips": slips}
    )
    yield Piece(item.group, item.code, text, tuple(page.figures_in(text)))


def _multiple_choice(choice: Choice, name: str, points: float, page: Page) -> str:
    options = "".join(
        f'<pl-answer correct="{str(index == choice.right).lower()}"'
        + (option.feedback and f' feedback="{xml(page.html.text(option.feedback))}"')
        + f">{text}</pl-answer>"
        for index, (option, text) in enumerate(zip(choice.options, page.options(choice), strict=True))
    )
    return (
        f'<pl-multiple-choice answers-name="{name}" weight="{round(points * _WEIGHT)}" order="fixed" '
        f'hide-letter-keys="true">{options}</pl-multiple-choice>'
    )


def _markup(html: str) -> str:
    """A lone dollar sign would start math, and a pair of braces a Mustache tag."""
    figures = _IMAGE.sub(r'<pl-figure file-name="\1"\2 width="\3px" inline="true"></pl-figure>', html)
    return re.sub(r"\{(?=\{)", "&#123;", _DOLLAR.sub("<span>$</span>", figures))


def _write(key: Key, spool: Spool, path: Path) -> list[str]:
    templates = files("templates") / "prairielearn"
    exam = re.sub(r"[^a-z0-9]+", "-", f"{key.title[:40]} {key.code}".lower()).strip("-")
    steps = ["Unpack it in your course's repository, sync, and list these questions in an assessment:"]
    with archive(path) as file:
        for group in spool.groups:
            folder = f"questions/{exam}/{group.id}"
            variants = [
                question
                for paper in key.papers
                for question in paper.questions
                if question.number == group.number
            ]
            manual = sorted({fsum(p.points for p in each.parts if p.kind == "manual") for each in variants})
            info = {
                "uuid": str(uuid.uuid5(uuid.NAMESPACE_URL, f"kingpost:{key.code}/{group.id}")),
                "type": "v3",
                "title": group.title,
                "topic": key.course or "Structural analysis",
                "gradingMethod": "Manual" if manual[0] >= group.points - 1e-6 else "Internal",
            }
            file.add(f"{folder}/info.json", json.dumps(info, indent=2) + "\n")
            file.add(f"{folder}/question.html", (templates / "question.html").read_bytes())
            file.add(f"{folder}/server.py", (templates / "server.py").read_bytes())
            for piece in spool.pieces(group):
                file.add(f"{folder}/variants/{piece.id}.json", piece.text)
            for name, content in spool.figures(group):
                file.add(f"{folder}/clientFilesQuestion/{name}", content)
            points = {"autoPoints": round(group.points - manual[-1], 6), "manualPoints": round(manual[-1], 6)}
            uneven = f"  (its variants have from {manual[0]:g} to {manual[-1]:g} points marked by hand)"
            steps.append(
                f"  {json.dumps({'id': f'{exam}/{group.id}', **points})}{uneven * (len(manual) > 1)}"
            )
    return steps


PRAIRIELEARN = Target(Abilities(), _pieces, _write, str, vector=True)
