"""A piece of a function in numbers, with the places on it that deserve a label."""

from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from generator.figures.lettering import size
from generator.figures.scene import Point
from generator.mechanics.candidates import known_candidates, points
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import evaluator
from generator.mechanics.results import ModelError, Piece, X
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
    return Trace(piece, sorted(curve), peaks)


def closed_forms(piece: Piece, x: float, view: View) -> tuple[sp.Expr, sp.Expr] | None:
    """The position and the value at an end or a peak, if they have formulas."""
    span = view(piece.end) - view(piece.start)
    for position in (piece.start, piece.end):
        if abs(view(position) - x) <= 1e-8 * span:
            return position, _value_at(piece, position)
    if _straight(piece.expr):
        # Only a level piece is labelled between its ends.
        return piece.start, _value_at(piece, piece.start)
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
    return bool(expr.diff(X, 2) == 0)


@lru_cache(maxsize=10_000)
def _value_at(piece: Piece, position: sp.Expr) -> sp.Expr:
    return sp.factor(piece.expr.xreplace({X: position}))
