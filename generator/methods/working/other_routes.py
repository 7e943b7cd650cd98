"""Ways to a result that the key does not print, such as from the other side of a cut.

They agree while the earlier answers are right. Once a reaction is wrong they differ, and a student may have
taken any of them, so follow-through tries each.
"""

from collections.abc import Callable
from dataclasses import replace

import sympy as sp

from generator.mechanics.results import Result
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import collapsed


def add_route(result: Result, sheet: Worksheet, work: Callable[[Worksheet], sp.Expr]) -> None:
    """Do the work on a copy of the sheet, and keep only its outcome, in the symbols of the sheet itself."""
    scratch = replace(sheet, steps=list(sheet.steps), found=dict(sheet.found), meanings=dict(sheet.meanings))
    try:
        outcome = collapsed(sp.sympify(work(scratch)))
    except Unsuitable:
        return
    for step in reversed(scratch.lets[len(sheet.lets) :]):
        outcome = outcome.xreplace({step.symbol: step.expr})
    sheet.found["other routes", result] = (*routes_to(result, sheet), outcome)


def routes_to(result: Result, sheet: Worksheet) -> tuple[sp.Expr, ...]:
    return tuple(sheet.found.get(("other routes", result), ()))
