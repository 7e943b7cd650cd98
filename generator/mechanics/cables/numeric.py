"""A cable solved in floats, from the equilibrium of its pieces, with no calculus and no beam analogy."""

import math
from dataclasses import dataclass
from functools import lru_cache

from generator.mechanics.cables.layout import CableLayout
from generator.mechanics.evaluation import Values, evaluate, evaluator
from generator.mechanics.numerical.quadrature import crossing, strips
from generator.mechanics.results import X

Weight = tuple[float, float]
"""Where a downward force acts, and its size."""


def weights(cable: CableLayout, values: Values, upto: float) -> list[Weight]:
    """The loads to the left of a cut. A point load at the cut itself is not among them."""
    found = []
    point = dict(values)
    for segment in cable.segments:
        start, end = evaluate(segment.start, values), evaluate(segment.end, values)
        if start >= upto:
            break
        found.append((start, evaluate(segment.P, values)))
        if segment.w != 0:
            w = evaluator(segment.w)
            for x, width in strips(start, min(end, upto)):
                point[X.name] = x
                found.append((x, w(point) * width))
    return found


@dataclass(frozen=True)
class HungCable:
    cable: CableLayout
    values: Values
    H: float
    lift: float
    """The upward force at the left support."""

    def shear(self, x: float) -> float:
        return self.lift - sum(size for _, size in weights(self.cable, self.values, x))

    def tension(self, x: float, plus: float = 0) -> float:
        """Just left of x, or just right of it when `plus` is the point load there."""
        return math.hypot(self.H, self.shear(x) - plus)

    def height(self, x: float) -> float:
        start = evaluate(self.cable.ends[0].y, self.values)
        return start + (_moment(self.cable, self.values, x) - self.lift * x) / self.H

    def low_x(self) -> float:
        return crossing(lambda x: -self.shear(x), 0, evaluate(self.cable.span, self.values))


def _moment(cable: CableLayout, values: Values, x: float) -> float:
    return sum(size * (x - place) for place, size in weights(cable, values, x))


def hang(cable: CableLayout, values: Values) -> HungCable:
    return _hang(cable, tuple(values.items()))


@lru_cache(maxsize=16)
def _hang(cable: CableLayout, items: tuple[tuple[str, float], ...]) -> HungCable:
    values, closure = dict(items), cable.condition
    start, end = (evaluate(anchor.y, values) for anchor in cable.ends)
    span, x, amount = (evaluate(expr, values) for expr in (cable.span, closure.x, closure.amount))
    rise, moment = end - start, _moment(cable, values, span)

    def pulled(H: float) -> HungCable:
        return HungCable(cable, values, H, (moment - H * rise) / span)

    if closure.kind == "H":
        return pulled(amount)
    if closure.kind == "low y":
        # Each side of the low point balances about its own support, and both must need the same H.
        w = evaluate(cable.segments[0].w, values)
        low = crossing(lambda at: at**2 * (end - amount) - (span - at) ** 2 * (start - amount), 0, span)
        return pulled(w * (low**2 + (span - low) ** 2) / (2 * (start + end - 2 * amount)))
    # Moments about the right support and this second equation, a H + b lift = c, give both unknowns.
    if closure.kind == "low x":
        a, b, c = 0.0, 1.0, sum(size for _, size in weights(cable, values, x))
    else:
        above_start = rise * x / span - amount if closure.kind == "sag" else amount - start
        a, b, c = above_start, x, _moment(cable, values, x)
    return pulled((moment * b - span * c) / (rise * b - span * a))
