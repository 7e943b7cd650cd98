"""A piece of a function in numbers, with the places on it that deserve a label."""

from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from generator.figures.drafting.lettering import size, words
from generator.figures.scene import Point
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import evaluator
from generator.mechanics.functions.candidates import known_candidates, points
from generator.mechanics.results import ModelError, Piece, X
from generator.notation.units import unit_tex
from generator.notation.view import View

NOISE = 1e-9
"""A share of the largest ordinate below which a value is rounding error."""

_SAMPLES = 28


@dataclass(frozen=True)
class Trace:
    piece: Piece
    curve: list[Point]
    """`(x, value)` from one end to the other."""
    peaks: list[Point]
    """Where it is level between the ends."""

    @property
    def constant(self) -> bool:
        return len(self.curve) == 2 and self.curve[0][1] == self.curve[1][1]

    @property
    def largest(self) -> float:
        return max(abs(value) for _, value in self.curve)


def trace(piece: Piece, view: View) -> Trace:
    start, end = view(piece.start), view(piece.end)
    count = 1 if _straight(piece.expr) else _SAMPLES
    try:
        peaks = points(piece, view.values)[2:] if count > 1 else []
    except ModelError:
        peaks = []  # Only a ratio of polynomials can be searched.
    function, values = evaluator(piece.expr), dict(view.values)
    curve = list(peaks)
    for index in range(count + 1):
        values[X.name] = x = start + (end - start) * index / count
        curve.append((x, function(values)))
    curve.sort()
    first, last = curve[0], curve[-1]
    # Terms in x may cancel for these numbers.
    if all(abs(value - first[1]) <= NOISE * abs(first[1]) for _, value in curve):
        return Trace(piece, [first, (last[0], first[1])], [])
    return Trace(piece, curve, peaks)


def closed_forms(piece: Piece, x: float, view: View) -> tuple[sp.Expr, sp.Expr] | None:
    """The position and the value at an end or a peak, if they have formulas."""
    span = view(piece.end) - view(piece.start)
    for position in (piece.start, piece.end):
        if abs(view(position) - x) <= 1e-8 * span:
            return position, _value_at(piece, position)
    if _straight(piece.expr):
        # Only a level piece is labelled between its ends, and it may be level only for these numbers.
        return None if piece.expr.has(X) else (piece.start, _value_at(piece, piece.start))
    for candidate in known_candidates(piece)[2:]:
        try:
            if abs(view(candidate.quick_position) - x) <= 1e-8 * span and not candidate.position.has(
                sp.CRootOf
            ):
                return candidate.position, candidate.value
        except (ValueError, ZeroDivisionError):
            continue  # This root is not real for these numbers.
    return None


def ordinate_tex(piece: Piece, point: Point, sign: int, dimension: Dimension, view: View) -> str:
    """The value at an end or a peak, without its unit. It is empty if it needs a formula and has none."""
    if not view.symbolic:
        return view.result(sign * point[1], dimension, unit=False)
    exact = closed_forms(piece, point[0], view)
    return view.result(signed(exact[1], sign), dimension) if exact else ""


def in_units(view: View, dimension: Dimension, lead: str) -> str:
    """The words `lead` and then the unit of a figure's bare numbers. Formulas have none."""
    return "" if view.symbolic else words(lead) + unit_tex(view.units.customary(dimension))


class Footnotes:
    """Formulas too long to stand in a figure. Each is given a name there, and spelt out underneath."""

    def __init__(self, longest: float) -> None:
        self._longest = longest
        self._names: dict[str, str] = {}

    def shortened(self, tex: str, name: str = "") -> str:
        if size(tex)[0] <= self._longest:
            return tex
        return self._names.setdefault(tex, name or f"c_{{{len(self._names) + 1}}}")

    @property
    def lines(self) -> list[str]:
        """A formula wider than the page is left to the text."""
        lines = (f"{name} = {tex}" for tex, name in self._names.items())
        return [line for line in lines if size(line)[0] < 140]


@lru_cache(maxsize=10_000)
def signed(expr: sp.Expr, sign: int) -> sp.Expr:
    return sign * expr


@lru_cache(maxsize=10_000)
def _straight(expr: sp.Expr) -> bool:
    return bool(expr.is_polynomial(X)) and _degree(expr) <= 1


def _degree(expr: sp.Expr) -> int:
    """At most. Expanding or differentiating a long closed form to be sure would take seconds."""
    if not expr.has(X):
        return 0
    if expr.is_Pow:
        return _degree(expr.base) * int(expr.exp)
    degrees = [_degree(part) for part in expr.args]
    return sum(degrees) if expr.is_Mul else max(degrees, default=1)


@lru_cache(maxsize=10_000)
def _value_at(piece: Piece, position: sp.Expr) -> sp.Expr:
    return sp.factor(piece.expr.xreplace({X: position}))
