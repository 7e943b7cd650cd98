"""What a box holds, as it is printed: its symbol, its options and its answer."""

from functools import lru_cache

import sympy as sp

from generator.mechanics.results import Array, Function, NoClosedForm, Quantity, Result, X
from generator.notation.combinations import combination
from generator.notation.formulas import tex
from generator.notation.neatness import neatest
from generator.notation.numbers import number_tex, result_tex
from generator.notation.signs import direction
from generator.notation.units import unit_tex, with_unit
from generator.notation.view import View
from generator.papers.composing.prompts import filled
from generator.papers.composing.solution import distinct, formula_direction, matrix_tex
from generator.problems.answers import Answer
from generator.problems.asked import closed_form
from generator.problems.options import Candidate
from generator.problems.requests import ByHand, UnitOf
from generator.problems.slots import Slot
from generator.problems.variants import Variant
from generator.problems.working import Working
from grader.letters import option_index

_LONGEST_CLOSED_FORM = 220
"""Characters of LaTeX. Beside a number, a longer formula helps nobody."""


class BoxContents:
    def __init__(self, variant: Variant, view: View) -> None:
        self.form = variant.form
        self.working = variant.working
        self.view = view
        self.answers = {answer.slot: answer for answer in variant.answers}

    def candidate(self, slot: Slot, candidate: Candidate, figures: int) -> str:
        if candidate.expr is not None:
            return tex(candidate.expr)
        return with_unit(number_tex(candidate.value, figures), slot.unit)

    def result(self, slot: Slot) -> str:
        """LaTeX for what a box should hold."""
        view, value = self.view, self.answers[slot].value
        if value is not None and slot.form != "formula":
            return with_unit(result_tex(value), slot.unit if value else "")
        expr = closed_form(slot, view.values)
        if isinstance(slot.asked, Array):
            entries = (
                [tex(entry) if view.symbolic else number_tex(view(entry) * slot.scale) for entry in row]
                for row in expr.tolist()
            )
            return with_unit(matrix_tex(entries), slot.unit)
        if view.symbolic:
            return _tidiest_tex(expr, self.working, slot)
        curve = combination(expr, frozenset([X])).tex(view.values, slot.scale)
        return with_unit(rf"\left({curve}\right)", slot.unit) if slot.unit else curve

    def answer(self, answer: Answer) -> str:
        slot, asked = answer.slot, answer.slot.asked
        if isinstance(asked, ByHand):
            return filled(asked.answer, self.form, self.view)
        if isinstance(asked, UnitOf):
            return f"${unit_tex(answer.part.answer)}$"
        if not isinstance(asked, (Quantity, Function, Array)):
            return answer.part.options[option_index(answer.part.answer)]
        closed = "" if isinstance(asked, Array) or self.form.symbolic else self._closed(slot)
        sides = distinct(box_symbol(slot) * slot.show, closed, self.result(slot))
        way = direction(slot.sense, answer.value or 0)
        if slot.form == "formula":
            way = formula_direction(closed_form(slot, self.view.values), slot.sense)
        return f"${' = '.join(sides)}$" + (f" ({way})" if way else "")

    def _closed(self, slot: Slot) -> str:
        working = self.working
        if working.with_decimals(working.found[slot]) is not None:
            return ""  # A code's rule is in the working, and means less with its factors multiplied out.
        try:
            return _closed_tex(closed_form(slot, self.view.values))
        except NoClosedForm:
            return ""


def box_symbol(slot: Slot) -> str:
    """A result's symbol, marked where its box counts against the convention of the working."""
    if not isinstance(slot.asked, Result):
        return ""
    symbol = slot.asked.symbol
    if isinstance(slot.asked, Function):
        return symbol if symbol.endswith("(x)") else f"{symbol}(x)"
    if not slot.turned:
        return symbol
    return (f"{{{symbol}}}" if "^" in symbol else symbol) + rf"^{{\mathrm{{{slot.sense}}}}}"


@lru_cache(maxsize=4096)
def _closed_tex(expr: sp.Expr) -> str:
    text = tex(neatest(expr))
    return text if expr.free_symbols and len(text) <= _LONGEST_CLOSED_FORM else ""


@lru_cache(maxsize=4096)
def _tidiest_tex(solved: sp.Expr, working: Working, slot: Slot) -> str:
    """The solver's formula, unless the working ends in a much shorter form of it."""
    if (coded := working.with_decimals(slot.sign * working.found[slot])) is not None:
        return tex(coded)
    solved, worked = neatest(solved), slot.sign * working.closed(working.found[slot])
    shorter = worked.free_symbols <= solved.free_symbols and len(tex(worked)) < 0.7 * len(tex(solved))
    return tex(worked if shorter else solved)
