"""An issued variant as an item, each part in the nearest form that the target can mark."""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from generator.issuing.issued import Issued
from generator.lms.item import Band, Choice, Essay, Field, Grid, Item, Number, Option, Task
from generator.lms.options import choice_for
from generator.lms.plan import Plan
from generator.notation.numbers import decimal, number_tex
from generator.papers import tree
from generator.papers.composing.questions import Composer
from generator.problems.answers import Answer
from generator.problems.chance import Chance
from generator.problems.requests import ByHand
from generator.problems.variants import Variant
from grader import tags
from grader.key import Part, Policy
from grader.letters import option_index
from grader.marking.tolerance import bounds, explain

_FIGURES = 14
"""All that a key and its tolerance have, and no more than a float holds."""


def item_of(issued: Issued, student: str, plan: Plan, seed: str) -> Item:
    # An LMS marks against the key alone, so a stand-in value would only lead students to lose marks.
    answers = {each.part.label: replace(each, fallback=None) for each in issued.variant.answers}
    variant = replace(issued.variant, answers=tuple(answers.values()))
    asked, solved = Issued(variant).for_student(), Composer(variant, key=True).tasks()

    def task(blank: tree.Task, worked: tree.Task) -> Task:
        fields = (
            _field(variant, answers[box.label], box, filled, plan, Chance((seed, asked.code, box.letter)))
            for box, filled in zip(blank.boxes, worked.boxes, strict=True)
        )
        return Task(blank.letters, blank.prompt, tuple(fields), worked.solution)

    tasks = tuple(map(task, asked.tasks, solved))
    return Item(asked.code, asked.title, student, plan.group_of(variant.question), asked.statement, tasks)


def _field(
    variant: Variant, answer: Answer, box: tree.Box, solved: tree.Box, plan: Plan, chance: Chance
) -> Field:
    part, tag, result = answer.part, tags.Box(box.label), solved.answer
    response: Number | Grid | Choice | Essay
    if plan.by_option(part):
        response = choice_for(variant, answer, plan.policy, chance)
        tag = replace(tag, by_option=True)
    elif part.kind == "choice":
        reasons = {option_index(mistake.answer): explain(mistake) for mistake in part.mistakes}
        options = (Option(text, reasons.get(index, "")) for index, text in enumerate(box.options))
        response = Choice(tuple(options), option_index(part.answer))
    elif part.kind == "manual":
        response = Essay(isinstance(answer.slot.asked, ByHand) and answer.slot.asked.drawn)
    elif part.kind == "matrix":
        response = _grid(part, plan.policy)
    elif scaled := plan.scaled.get((variant.question.problem, part.label, part.unit)):
        response = _number(part, plan.policy, 10**scaled.power)
        box, tag = replace(box, unit=scaled.tex), replace(tag, unit=scaled.text)
        result += rf", which is ${number_tex(float(response.key.value))}\;{scaled.tex}$"
    else:
        response = _number(part, plan.policy)
    return Field(box, response, tag, result, solved.rubric)


def _number(part: Part, policy: Policy, scale: int = 1) -> Number:
    def band(low: Fraction, high: Fraction, credit: float = 1.0, feedback: str = "") -> Band:
        centre, width = (
            Decimal(decimal(float(each * scale / 2), _FIGURES)) for each in (high + low, high - low)
        )
        return Band(centre, width, credit, feedback)

    accepted = bounds(part, policy)
    slips = (band(each.low, each.high, each.credit, each.feedback) for each in accepted.bands)
    return Number(band(accepted.low, accepted.high), tuple(slips))


def _grid(part: Part, policy: Policy) -> Grid:
    """As in the grader, a zero entry takes its tolerance from the largest."""
    rows = [row.split(", ") for row in re.findall(r"\[([^\[\]]*)\]", part.answer)]
    peak = max(abs(float(entry)) for row in rows for entry in row) or part.scale or 0

    def number(entry: str) -> Number:
        answer = entry if abs(float(entry)) > 1e-13 * peak else "0"
        alone = part.model_copy(update={"kind": "number", "answer": answer, "scale": peak, "unit": ""})
        return Number(_number(alone, policy).key)

    return Grid(tuple(tuple(map(number, row)) for row in rows))
