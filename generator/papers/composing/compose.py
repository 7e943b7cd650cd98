"""A student's whole paper, or its key, as a document tree."""

import datetime
from collections.abc import Sequence

from generator.papers import tree
from generator.papers.composing.formula_sheet import FORMULA_SHEET
from generator.papers.composing.questions import Composer
from generator.papers.exam import Exam
from generator.problems.variants import Variant
from grader.key import Group, Paper
from grader.marking.totals import total
from grader.wording import listed

HONOUR = "This work is my own. I have neither given nor received help that the instructions do not allow."


def compose(exam: Exam, code: str, paper: Paper, variants: Sequence[Variant], *, key: bool) -> tree.Document:
    settings = exam.settings
    prefaces = {min(group.questions): _choice(group) for group in exam.groups}
    questions = (
        Composer(each, key=key).question(prefaces.get(each.question.number, "")) for each in variants
    )
    rules = settings.instructions
    instructions = (
        rules if isinstance(rules, str) else "\n".join(f"{n}. {rule}" for n, rule in enumerate(rules, 1))
    )
    sheet = settings.formula_sheet
    return tree.Document(
        title=settings.title,
        course=settings.course,
        student=paper.student,
        exam_code=code,
        paper_code=paper.code,
        points=total(paper, {}, exam.groups).max,
        questions=tuple(questions),
        is_key=key,
        style=tree.Style(
            page=settings.paper or ("Letter" if settings.units == "US" else "A4"),
            compact=settings.layout == "homework",
            cover=settings.cover and not key,
            fillable=settings.fillable and not key,
            templates=exam.templates,
        ),
        date=_date(settings.date),
        time_limit=f"{limit} minutes" if isinstance(limit := settings.time_limit, int) else limit,
        instructions="" if key else "\n\n".join(filter(None, [instructions, *prefaces.values()])),
        score_table=settings.score_table and not key,
        honour="" if key else HONOUR if settings.honour is True else settings.honour or "",
        formula_sheet=() if key or not sheet else FORMULA_SHEET if sheet is True else (tree.Prose(sheet),),
    )


def _choice(group: Group) -> str:
    numbers = listed([str(number) for number in sorted(group.questions)])
    best = "best one counts" if group.choose == 1 else f"best {group.choose} count"
    return f"Answer any {group.choose} of questions {numbers}. If you answer more, your {best}."


def _date(date: str | datetime.date) -> str:
    if isinstance(date, str):
        return date
    return f"{date.day} {date:%B %Y}" + (f", {date:%H:%M}" if isinstance(date, datetime.datetime) else "")
