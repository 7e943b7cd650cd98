"""The key's formula for a box in terms of the student's own earlier answers, such as `2*q1a`."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Piece, X
from generator.mechanics.structure_results.diagrams import Moment
from generator.mechanics.structure_results.quantities import StrainEnergy
from generator.notation.combinations import combination, plain
from generator.notation.numbers import decimal
from generator.problems.asked import is_readable, span_of
from generator.problems.slots import Slot
from generator.problems.working import Working, tidy


@dataclass(frozen=True)
class FollowThrough:
    """For one variant of question `number`. `values` are its givens, and `steps` its working run on them."""

    working: Working
    values: Values
    steps: Values
    symbolic: bool
    number: int

    def formulas(self, slot: Slot) -> dict[str, Any]:
        """One for each route that a student may take, that of the worked solution first."""
        texts = dict.fromkeys(
            plain(expr) if self.symbolic else combination(expr, variables).text(self.steps, slot.scale)
            for expr, variables in _follow_forms(self.working, slot, self.number, self.symbolic)
        )
        routes = [text for text in texts if re.search(r"\bq\d", text)]
        return {"follow": routes[0], "follow_also": tuple(routes[1:])} if routes else {}

    def energy(self, slot: Slot) -> dict[str, Any]:
        """Strain energy as the integral of the student's own bending moment."""
        found = _energy_from_moment(self.working, slot)
        if found is None:
            return {}
        moment, piece, factor = found
        square = f"q{self.number}{moment.letter}^2"
        if self.symbolic:
            return {
                "follow": f"({plain(factor)})*{square}",
                "follow_span": (plain(piece.start), plain(piece.end)),
            }
        size = evaluate(factor, self.values) * slot.scale / moment.scale**2
        limits = tuple(map(decimal, span_of(moment, self.values)))
        return {"follow": f"{decimal(size)}*{square}", "follow_span": limits}


@lru_cache(maxsize=4096)
def _follow_forms(
    working: Working, slot: Slot, number: int, symbolic: bool
) -> list[tuple[sp.Expr, frozenset[sp.Symbol]]]:
    boxes = {each: sp.Symbol(f"q{number}{each.letter}", real=True) for each in working.slots}
    typed = [each for each in working.slots if each.kind in ("number", "formula", "integer")]
    names = {each: each.sign * boxes[each] / sp.Rational(str(each.scale)) for each in typed}
    routes = [
        slot.sign * expr for expr in working.in_earlier_answers(slot, names) if not expr.has(sp.Piecewise)
    ]
    if symbolic:
        routes = list(filter(is_readable, (tidy(working.closed(expr)) for expr in routes)))
    return [(expr, frozenset([X, *boxes.values()])) for expr in dict.fromkeys(routes)]


@lru_cache(maxsize=4096)
def _energy_from_moment(working: Working, slot: Slot) -> tuple[Slot, Piece, sp.Expr] | None:
    """The box and piece whose square, times the factor, integrates to all of this box's energy."""
    if not isinstance(slot.asked, StrainEnergy):
        return None
    rigidity = slot.asked.structure.members[0].EI
    for earlier in working.slots[: working.slots.index(slot)]:
        if rigidity is None or earlier.kind != "function" or not isinstance(earlier.asked, Moment):
            continue
        piece = earlier.asked.pieces[earlier.piece or 0]
        primitive = sp.Poly(piece.expr**2, X).integrate().as_expr()
        integral = primitive.subs(X, piece.end) - primitive.subs(X, piece.start)
        if sp.cancel(integral / (2 * rigidity) - slot.asked.expr) == 0:
            return earlier, piece, 1 / (2 * rigidity)
    return None
