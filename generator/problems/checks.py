"""What every variant must pass before it is issued."""

import math
from collections.abc import Iterator, Sequence

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Array, Choice, Function, Quantity, X
from generator.notation.numbers import FIGURES, rounded
from generator.problems.answers import Answer, Answers
from generator.problems.asked import name_of, span_of
from generator.problems.form import Form
from generator.problems.options import LEAST_GAP, OPTION_FIGURES, crowded
from generator.problems.slots import Slot
from grader.marking.tolerance import allowance

AGREEMENT = 1e-6
_ALONG = (0.0, 0.23, 0.61, 1.0)


class Rejected(Exception):
    """These givens make no fit variant. The message names the condition, and never the numbers."""


class Disagreement(Rejected):
    """Two routes to an answer differ. The draw is not issued, and `check` reports a fault."""


def check_givens(form: Form, values: Values) -> None:
    for requirement in form.problem.requirements:
        try:
            holds = requirement.holds(values)
        except (ValueError, ArithmeticError):
            holds = False
        except Exception as error:
            raise requirement.line.error(f"This condition raised {type(error).__name__}: {error}.") from error
        if not holds:
            raise Rejected(f"it must hold that {requirement.reason}")
    for model in form.models:
        for fault in model.faults(values):
            raise Rejected(fault)


def check_answers(source: Answers, answers: Sequence[Answer]) -> None:
    coarse = (
        source.steps if source.form.symbolic else source.working.sheet.run(source.values, rounding=rounded)
    )
    for answer in answers:
        slot, asked = answer.slot, answer.slot.asked
        if isinstance(asked, Quantity):
            _check_quantity(source, answer, asked, coarse)
        elif isinstance(asked, (Function, Array)):
            _check_entries(source, slot, coarse)
        elif isinstance(asked, Choice) and source.working.found[slot] != asked.at(source.values):
            raise Disagreement(f"the worked solution and the solver differ on {asked.name}")


def _agree(name: str, key: float, worked: float, second: float | None, size: float) -> None:
    for route, other in (("the worked solution", worked), ("the numeric check", second)):
        if other is not None and not abs(other - key) <= AGREEMENT * size:
            raise Disagreement(f"{route} and the solver differ on {name}")


def _unfair(name: str) -> Rejected:
    return Rejected(f"rounding each step to {FIGURES} figures must keep {name} within its tolerance")


def _check_quantity(source: Answers, answer: Answer, asked: Quantity, coarse: Values) -> None:
    slot, values = answer.slot, source.values
    found, key = source.working.found[slot], asked.at(values)
    size = abs(key) or source.size_like(asked)
    _agree(asked.name, key, evaluate(found, source.steps), asked.second_opinion(values), size)
    if slot.form == "integer":
        return
    if key == 0 and _differs_nearby(asked, values, None):
        raise Rejected(f"{asked.name} must not be zero by accident")
    if source.form.symbolic:
        return
    for name, own in source.form.ranges.items():
        alike = own.dimension.powers == asked.dimension.powers
        if alike and math.isclose(abs(key), values[name]) and _differs_nearby(asked, values, name):
            raise Rejected(f"{asked.name} must not equal {name} by accident")
    policy = slot.policy or source.form.course.policy
    slack = allowance(key * slot.scale, answer.part, policy, float)
    if abs(evaluate(found, coarse) - key) * slot.scale > slack + 1e-12 * size * slot.scale and not slot.show:
        raise _unfair(asked.name)
    printed = [rounded(option.value, OPTION_FIGURES) for option in answer.options]
    if printed and (len(printed) < slot.options or crowded(printed, LEAST_GAP)):
        raise Disagreement(f"the options for {asked.name} are too close together")


def _differs_nearby(asked: Quantity, values: Values, given: str | None) -> bool:
    """Whether being zero, or equal to a given, is special to this draw rather than true of the model."""
    nudged = {
        name: value * (1 + 1e-3 / math.sqrt(index + 2)) for index, (name, value) in enumerate(values.items())
    }
    return not math.isclose(abs(asked.at(nudged)), nudged[given] if given else 0.0)


def _check_entries(source: Answers, slot: Slot, coarse: Values) -> None:
    entries = list(_entries(source, slot, coarse))
    size = max(abs(entry[0]) for entry in entries) or 1.0
    tolerance = (slot.policy or source.form.course.policy).tolerance
    for key, worked, second, rough in entries:
        _agree(name_of(slot), key, worked, second, size)
        if abs(rough - key) > max(tolerance, AGREEMENT) * size and not slot.show:
            raise _unfair(name_of(slot))


def _entries(
    source: Answers, slot: Slot, coarse: Values
) -> Iterator[tuple[float, float, float | None, float]]:
    """For each entry of a matrix or station on a function: the key, worked, second and rounded values."""
    asked, values, found = slot.asked, source.values, source.working.found[slot]
    if isinstance(asked, Array):
        second = asked.second_opinion(values)
        others = [entry for row in second for entry in row] if second else [None] * len(found)
        for key, worked, other in zip(asked.expr, found, others, strict=True):
            yield evaluate(key, values), evaluate(worked, source.steps), other, evaluate(worked, coarse)
    elif isinstance(asked, Function):
        start, end = span_of(slot, values)
        for share in _ALONG:
            at = {X.name: start + share * (end - start)}
            key = evaluate(asked.pieces[slot.piece or 0].expr, {**values, **at})
            # At the ends of a piece a jump leaves the numeric route free to take either side.
            other = asked.second_opinion(values, at[X.name]) if 0 < share < 1 else None
            yield key, evaluate(found, {**source.steps, **at}), other, evaluate(found, {**coarse, **at})
