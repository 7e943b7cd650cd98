"""What a box asks for: its name, its closed form and, for a function, its span."""

import re
from functools import lru_cache
from textwrap import shorten

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Array, Function, Quantity
from generator.notation.combinations import plain
from generator.problems.requests import MENTION, ByHand, UnitOf
from generator.problems.slots import Slot


def closed_form(slot: Slot, values: Values) -> sp.Expr:
    """The model's own formula for a box, in the box's sense. May raise `NoClosedForm`."""
    asked = slot.asked
    if isinstance(asked, Function):
        return _signed(asked.pieces[slot.piece or 0].expr, slot.sign)
    assert isinstance(asked, (Quantity, Array))
    return _signed(asked.governing(values) if isinstance(asked, Quantity) else asked.expr, slot.sign)


@lru_cache(maxsize=10_000)
def _signed(expr: sp.Expr, sign: int) -> sp.Expr:
    return expr if sign == 1 else -expr


def span_of(slot: Slot, values: Values) -> tuple[float, float]:
    assert isinstance(slot.asked, Function)
    piece = slot.asked.pieces[slot.piece or 0]
    return evaluate(piece.start, values), evaluate(piece.end, values)


@lru_cache(maxsize=4096)
def name_of(slot: Slot) -> str:
    asked = slot.asked
    if isinstance(asked, ByHand):
        if asked.drawn and isinstance(asked.subject, Function) and not asked.topic:
            return f"the diagram of {asked.subject.name}"
        prompt = MENTION.sub(lambda found: found[1] or found[0], slot.request.prompt or "")
        opening = re.sub(r"[\\{}*$]", "", prompt.partition(". ")[0])
        kind = "the drawing" if asked.drawn else "the written answer"
        return f"{kind}: {shorten(opening, 70, placeholder='...')}"
    if isinstance(asked, UnitOf):
        return f"the unit of {asked.name}"
    if isinstance(asked, Function) and len(asked.pieces) > 1:
        return "{}, from {} to {}".format(asked.name, *asked.pieces[slot.piece or 0].between)
    return asked.name


def is_readable(expr: sp.Expr) -> bool:
    """Whether the grader's reader takes it."""
    return not expr.has(sp.Piecewise, sp.zoo, sp.nan) and len(plain(expr)) < 400
