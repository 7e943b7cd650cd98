"""A cable's shape as a function of x, and its lowest point."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import sympy as sp

from generator.mechanics.cables.layout import CableLayout
from generator.mechanics.cables.numeric import hang
from generator.mechanics.cables.solution import solve_cable, tidy, value_at
from generator.mechanics.closed_forms import FormulaResult
from generator.mechanics.dimensions import LENGTH, Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.numerical.quadrature import crossing
from generator.mechanics.results import Function, NoClosedForm, Piece, Quantity, X
from generator.mechanics.signs import vanishes


@dataclass(frozen=True)
class Shape(FormulaResult, Function):
    @property
    def dimension(self) -> Dimension:
        return LENGTH

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        pairs = zip(self.owner.segments, solve_cable(self.owner).heights, strict=True)
        return tuple(Piece(segment.start, segment.end, y, segment.between) for segment, y in pairs)

    @property
    def origin(self) -> str:
        return self.pieces[0].between[0]

    def second_opinion(self, values: Values, x: float) -> float:
        return hang(self.owner, values).height(x)


@dataclass(frozen=True)
class Low:
    """Where the cable is lowest: at a named point, or else where it is level within a segment."""

    segment: int
    point: str | None
    x: sp.Expr | None
    """None where the place has no closed form."""


def lowest(cable: CableLayout, values: Values) -> tuple[Low, float]:
    """The case that holds for these numbers, and the x of the lowest point."""
    for place, (segment, shear) in enumerate(zip(cable.segments, solve_cable(cable).shears, strict=True)):
        start, end = evaluate(segment.start, values), evaluate(segment.end, values)

        def climb(x: float, shear: sp.Expr = shear) -> float:
            return -evaluate(shear, {**values, X.name: x})

        if climb(start) >= 0:
            return Low(place, segment.between[0], segment.start), start
        if climb(end) > 0:
            for root in _level_places(cable, place):
                if _is_real(root, values) and start < (x := evaluate(root, values)) < end:
                    return Low(place, None, root), x
            return Low(place, None, None), crossing(climb, start, end)
    return Low(place, segment.between[1], segment.end), end


def _is_real(expr: sp.Expr, values: Values) -> bool:
    try:
        evaluate(expr, values)
    except (ValueError, ZeroDivisionError):
        return False
    return True


@lru_cache(maxsize=256)
def _level_places(cable: CableLayout, place: int) -> tuple[sp.Expr, ...]:
    shear = solve_cable(cable).shears[place]
    for known in (cable.condition.x, cable.span / 2):
        if known != 0 and vanishes(shear.subs(X, known)):
            return (known,)
    if shear.is_polynomial(X) and sp.degree(shear, X) <= 2:
        return tuple(map(tidy, sp.roots(sp.Poly(shear, X))))
    return ()


@lru_cache(maxsize=256)
def _height(cable: CableLayout, low: Low) -> sp.Expr:
    if cable.condition.kind == "low y":
        return cable.condition.amount
    return tidy(value_at(solve_cable(cable).heights[low.segment], low.x))


@dataclass(frozen=True)
class LowPoint(FormulaResult, Quantity):
    """One coordinate of the lowest point."""

    @property
    def dimension(self) -> Dimension:
        return LENGTH

    @cached_property
    def expr(self) -> sp.Expr:
        cable = self.owner
        if not any(given.expr.free_symbols for given in cable.inputs()):
            return self.governing({})
        inside = cable.slope == 0 or cable.condition.kind.startswith("low")
        if inside and not cable.stations and len(places := _level_places(cable, 0)) == 1:
            return self._formula(Low(0, None, places[0]))
        raise NoClosedForm("where the cable is lowest depends on the numbers")

    def case(self, values: Values) -> Low:
        return lowest(self.owner, values)[0]

    def governing(self, values: Values) -> sp.Expr:
        return self._formula(self.case(values))

    def at(self, values: Values) -> float:
        low, x = lowest(self.owner, values)
        if self.query[1] == "x":
            return x
        return evaluate(solve_cable(self.owner).heights[low.segment], {**values, X.name: x})

    def second_opinion(self, values: Values) -> float:
        hung = hang(self.owner, values)
        return hung.low_x() if self.query[1] == "x" else hung.height(hung.low_x())

    def scale(self, values: Values) -> float:
        return evaluate(self.owner.span, values) / (1 if self.query[1] == "x" else 10)

    def _formula(self, low: Low) -> sp.Expr:
        if low.x is None:
            raise NoClosedForm("the place where the cable is level has no closed form")
        return low.x if self.query[1] == "x" else _height(self.owner, low)
