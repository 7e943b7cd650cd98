"""Options for a part whose answer an LMS cannot read: a formula, a function, a matrix or a unit.

Nothing singles the right one out. Multiples of one formula are in order of size, with its rank drawn
evenly. An answer in two halves has each half right in two options and wrong in two, shuffled.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product

import sympy as sp

from generator.lms.item import Choice, Option
from generator.mechanics.dimensions import LENGTH
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import X
from generator.notation.combinations import Combination, combination, plain
from generator.notation.formulas import ordered_terms, tex
from generator.notation.numbers import decimal, number_tex
from generator.notation.units import unit_tex
from generator.papers.composing.solution import matrix_tex
from generator.problems.answers import BASE_UNITS, Answer
from generator.problems.asked import closed_form
from generator.problems.chance import Chance
from generator.problems.options import LEAST_GAP, Candidate, options_around, options_for
from generator.problems.requests import UnitOf
from generator.problems.slots import USUAL_OPTIONS
from generator.problems.variants import Variant
from grader.errors import InputError
from grader.key import Policy
from grader.marking.judging import mark_part

_FACTORS = tuple(sp.Rational(each) for each in ("2", "1/2", "3/2", "2/3", "3", "1/3"))

Offer = list[tuple[sp.Expr, str]]
"""Each option, with what is wrong with it. The right one has no reason."""


def choice_for(variant: Variant, answer: Answer, policy: Policy, chance: Chance) -> Choice:
    """Options that the grader reads as they are shown, and of which it passes exactly one."""
    part, policy = answer.part, answer.part.policy or policy
    for offer in _offers(variant, answer, policy, chance):
        for fence, write in _writers(variant, answer):
            texts = [write(expr) for expr, _ in offer]
            passes = [
                _passes(answer, text, policy, bool(why)) for text, (_, why) in zip(texts, offer, strict=True)
            ]
            if all(passes) and len(set(texts)) > 1:
                options = (
                    Option(f"{fence}{text}{fence}", why and f"In this option, {why.rstrip('.')}.")
                    for text, (_, why) in zip(texts, offer, strict=True)
                )
                return Choice(tuple(options), [why for _, why in offer].index(""))
    raise InputError(
        f"part {part.label} of '{variant.question.problem}' cannot be asked as a choice: its tolerance would "
        "pass the wrong options too. Narrow the tolerance, or leave the part out."
    )


def _passes(answer: Answer, text: str, policy: Policy, wrong: bool) -> bool:
    verdict = mark_part(answer.part, text, policy).verdict
    return verdict in ("incorrect", "partial") if wrong else verdict == "correct"


def _offers(variant: Variant, answer: Answer, policy: Policy, chance: Chance) -> Iterator[Offer]:
    """The best kind of options first, then plainer ones in case the tolerance cannot tell those apart."""
    asked = answer.slot.asked
    if isinstance(asked, UnitOf):
        lowest = -chance.below(USUAL_OPTIONS, "rank")
        reason = "the power of length is wrong"
        yield [(sp.Integer(power), reason * bool(power)) for power in range(lowest, lowest + USUAL_OPTIONS)]
        return
    expr = closed_form(answer.slot, variant.values)
    if _is_zero(answer):
        step = _like_zero(variant, answer, expr)
        around = options_around(Candidate(0), Candidate(1), USUAL_OPTIONS, False, chance)
        yield [(int(each.value) * step, each.reason) for each in around]
        return
    if halves := _halves(expr) if answer.part.kind != "formula" else None:
        factors = [(1, _FACTORS[chance.below(len(_FACTORS), half)]) for half in "ab"]
        mixed = [
            (_mixed(*halves, a, b), "" if a == b == 1 else "a factor was lost from some of the terms")
            for a, b in product(*factors)
        ]
        yield chance.shuffled(mixed, "order")
    gap = max(LEAST_GAP, 3 * policy.tolerance)
    right = Candidate(answer.value or 1.0)
    for mistakes in (answer.mistakes, ()):
        yield [
            (_times(expr, each.value / right.value) if each.expr is None else each.expr, each.reason)
            for each in options_for(right, mistakes, USUAL_OPTIONS, gap, None, chance)
        ]


def _is_zero(answer: Answer) -> bool:
    return not answer.part.answer.strip("0[], ")


def _like_zero(variant: Variant, answer: Answer, expr: sp.Expr) -> sp.Expr:
    """Something that could have been the answer, had it not been zero."""
    form, dimension = variant.form, getattr(answer.slot.asked, "dimension", None)
    like = [name for name, own in form.ranges.items() if own.dimension == dimension] or list(form.ranges)
    size = form.problem.givens[like[0]].symbol / 2 if like else sp.S.One
    return sp.ImmutableMatrix(sp.ones(*expr.shape)) * size if expr.is_Matrix else size


@lru_cache(maxsize=4096)
def _halves(expr: sp.Expr) -> tuple[sp.Expr, sp.Expr] | None:
    """A function's last term and the rest, or a matrix's diagonal and the rest."""
    if expr.is_Matrix:
        first = sp.ImmutableMatrix(*expr.shape, lambda row, column: expr[row, column] * int(row == column))
        return None if first.is_zero_matrix or first == expr else (first, expr - first)
    if not expr.has(X) or not expr.is_polynomial(X):
        return None
    terms = ordered_terms(sp.collect(sp.expand(expr), X, sp.factor))
    varying = [term for term in terms if term.has(X)]
    return (varying[-1], sp.Add(*terms) - varying[-1]) if len(terms) > 1 else None


@lru_cache(maxsize=20_000)
def _mixed(first: sp.Expr, second: sp.Expr, a: sp.Expr, b: sp.Expr) -> sp.Expr:
    # Term by term, so that no option has a bracket or a factor in front that the others lack.
    if first.is_Matrix:
        return a * first + b * second
    return sp.Add(_scaled(first, a), *(_scaled(term, b) for term in sp.Add.make_args(second)))


def _times(expr: sp.Expr, ratio: float) -> sp.Expr:
    return _scaled(expr, sp.Rational(Fraction(ratio).limit_denominator(100)))


@lru_cache(maxsize=20_000)
def _scaled(expr: sp.Expr, factor: sp.Expr) -> sp.Expr:
    return expr * factor


def _writers(variant: Variant, answer: Answer) -> Sequence[tuple[str, Callable[[sp.Expr], str]]]:
    """Ways to write an option, each with its Markdown fence: typeset, or else as plain text in full."""
    asked, values, scale = answer.slot.asked, variant.values, answer.slot.scale

    def curve(expr: sp.Expr) -> Combination:
        return combination(expr, frozenset([X]))

    def rows(matrix: sp.Expr, write: Callable[[sp.Expr], str]) -> list[list[str]]:
        return [[write(entry) for entry in row] for row in matrix.tolist()]

    if isinstance(asked, UnitOf):
        units = BASE_UNITS[variant.form.units.system]

        def unit(power: sp.Expr) -> str:
            return units.working(asked.dimension * LENGTH ** int(power)) or "1"

        return [("$", lambda power: unit_tex(unit(power)).replace(r"{\cdot}", r"\cdot ")), ("`", unit)]
    typeset: Callable[[sp.Expr], str] = tex
    spelt: Callable[[sp.Expr], str] = plain
    if answer.part.kind == "matrix":
        if not variant.form.symbolic:
            typeset, spelt = (
                lambda entry: number_tex(evaluate(entry, values) * scale),
                lambda entry: decimal(evaluate(entry, values) * scale),
            )
        return [
            ("$", lambda matrix: matrix_tex(rows(matrix, typeset))),
            ("`", lambda matrix: f"[{', '.join('[' + ', '.join(row) + ']' for row in rows(matrix, spelt))}]"),
        ]
    if variant.form.symbolic:
        return [("$", lambda expr: rf"\displaystyle {tex(expr)}"), ("`", spelt)]
    return [
        ("$", lambda expr: curve(expr).tex(values, scale)),
        ("`", lambda expr: curve(expr).text(values, scale, 6)),
        ("`", lambda expr: curve(expr).text(values, scale)),
    ]
