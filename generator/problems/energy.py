"""Finds a strain energy that follows from a bending moment asked for earlier in the same question."""

from functools import lru_cache

import sympy as sp

from generator.mechanics.diagrams import Moment
from generator.mechanics.quantities import StrainEnergy
from generator.mechanics.results import Piece, X
from generator.problems.slots import Slot
from generator.problems.working import Working


@lru_cache(maxsize=4096)
def energy_from_moment(working: Working, slot: Slot) -> tuple[Slot, Piece, sp.Expr] | None:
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
