"""Describing a hanging cable: its supports, its loads and the one fact that fixes how far it sags."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal, Self

import sympy as sp

from generator.mechanics.arguments import Amount, exact, positive
from generator.mechanics.closed_forms import FormulaModel
from generator.mechanics.dimensions import FORCE, LENGTH, LINE_LOAD
from generator.mechanics.results import Input, ModelError, X


@dataclass(frozen=True)
class Anchor:
    name: str
    x: sp.Expr
    y: sp.Expr


@dataclass(frozen=True)
class Closure:
    """`amount` is the sag or the height at `x`, the place or the height of the low point, or H."""

    kind: Literal["sag", "height", "low x", "low y", "H"]
    amount: sp.Expr
    x: sp.Expr = sp.S.Zero


@dataclass(frozen=True)
class Segment:
    """The stretch between two neighbouring points. Its loads are positive downwards."""

    between: tuple[str, str]
    start: sp.Expr
    end: sp.Expr
    w: sp.Expr
    P: sp.Expr
    """The point load at its start."""


@dataclass(frozen=True)
class CableLayout(FormulaModel):
    anchors: tuple[Anchor, ...] = ()
    stations: tuple[tuple[str, sp.Expr], ...] = ()
    forces: tuple[tuple[str, sp.Expr], ...] = ()
    spreads: tuple[tuple[str, str, sp.Expr], ...] = ()
    closure: Closure | None = None

    def supports(self, **places: tuple[Amount, Amount]) -> Self:
        """The two ends, the left one first and at x = 0: `supports(A=(0, 40), B=(100, 20))`."""
        if self.anchors or len(places) != 2 or not all(_is_pair(place) for place in places.values()):
            raise ModelError("a cable has two supports, given once, as in supports(A=(0, 0), B=(30, 0))")
        left, right = (
            Anchor(name, exact(x, f"the x coordinate of {name}"), exact(y, f"the y coordinate of {name}"))
            for name, (x, y) in places.items()
        )
        if left.x != 0:
            raise ModelError(f"x is measured from the left support, so {left.name} must be at x = 0")
        positive(right.x, "the span")
        return replace(self, anchors=(left, right))

    def points(self, **places: Amount) -> Self:
        """Name points of the cable by their x, from left to right."""
        for name in places:
            if name in self.places:
                raise ModelError(f"there is already a point {name}")
        if self.closure and self.closure.kind != "H":
            raise ModelError("name the cable's points before fixing its sag")
        new = ((name, exact(x, f"the x coordinate of {name}")) for name, x in places.items())
        built = replace(self, stations=(*self.stations, *new))
        for segment in built.segments:
            if (segment.end - segment.start).is_positive is False:
                raise ModelError("{1} must lie to the right of {0}".format(*segment.between))
        return built

    def force(self, point: str, fy: Amount) -> Self:
        """A load hung from a point. As y is up, `fy` is negative."""
        if self.index(point) in (0, len(self.segments)):
            raise ModelError(f"{point} is a support: a load there does not act on the cable")
        return replace(self, forces=(*self.forces, (point, _downward(exact(fy, "fy"), "fy"))))

    def distributed(self, a: str, b: str, wy: Amount) -> Self:
        """A load per horizontal length between two points: a constant, or any expression in `kingpost.x`."""
        if self.index(a) >= self.index(b):
            raise ModelError(f"name the ends of a load from left to right, not {a} and then {b}")
        if isinstance(wy, sp.Expr):
            stand_in = sp.Dummy(real=True)
            named_x = {symbol: stand_in for symbol in wy.free_symbols if symbol.name == X.name}
            wy = exact(wy.xreplace(named_x), "wy").xreplace({stand_in: X})
        else:
            wy = exact(wy, "wy")
        return replace(self, spreads=(*self.spreads, (a, b, _downward(wy, "wy"))))

    def with_sag(self, sag: Amount, at: Amount = None) -> Self:
        """The cable hangs this far below its chord at a named point, at some x, or else at midspan."""
        place = self._place(self.span / 2 if at is None else at)
        return self._closed(Closure("sag", positive(sag, "the sag"), place))

    def through(self, at: Amount, y: Amount) -> Self:
        """The cable has the height `y` at a named point or at some x."""
        return self._closed(Closure("height", exact(y, "the height"), self._place(at)))

    def with_low_point(self, *, x: Amount = None, y: Amount = None) -> Self:
        """The cable is level at `x`; or, under a uniform load, its lowest point has the height `y`."""
        if (x is None) == (y is None):
            raise ModelError("give either the x or the y of the low point")
        if self.stations:
            raise ModelError("a cable with named points takes the height of one of them: use through(...)")
        if x is None:
            return self._closed(Closure("low y", exact(y, "the height of the low point")))
        if self.slope == 0:
            raise ModelError("between level supports the place of the low point does not fix the sag")
        return self._closed(Closure("low x", self._place(x), self._place(x)))

    def with_horizontal_force(self, H: Amount) -> Self:
        return self._closed(Closure("H", positive(H, "H")))

    @property
    def ends(self) -> tuple[Anchor, Anchor]:
        if not self.anchors:
            raise ModelError("place the cable's supports first, as in supports(A=(0, 0), B=(30, 0))")
        return self.anchors[0], self.anchors[1]

    @property
    def span(self) -> sp.Expr:
        return self.ends[1].x

    @cached_property
    def slope(self) -> sp.Expr:
        """That of the chord, the straight line between the supports."""
        return sp.factor((self.ends[1].y - self.ends[0].y) / self.span)

    def chord(self, x: sp.Expr) -> sp.Expr:
        return self.ends[0].y + self.slope * x

    @cached_property
    def places(self) -> dict[str, sp.Expr]:
        """The x of every point, from the left support to the right one."""
        left, right = self.ends
        return {left.name: left.x, **dict(self.stations), right.name: right.x}

    def index(self, point: str) -> int:
        if not isinstance(point, str) or point not in self.places:
            raise ModelError(f"the cable has no point {point}; its points are {', '.join(self.places)}")
        return list(self.places).index(point)

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        return tuple(
            Segment(
                (a, b),
                self.places[a],
                self.places[b],
                -sp.Add(*(wy for c, d, wy in self.spreads if self.index(c) <= place < self.index(d))),
                -sp.Add(*(fy for point, fy in self.forces if point == a)),
            )
            for place, (a, b) in enumerate(pairwise(self.places))
        )

    @property
    def condition(self) -> Closure:
        if self.closure is None:
            raise ModelError(
                "the loads alone do not fix a cable's shape: "
                "add with_sag, through, with_low_point or with_horizontal_force"
            )
        return self.closure

    def inputs(self) -> Iterable[Input]:
        yield from (Input(f"the x coordinate of {name}", x, LENGTH) for name, x in self.places.items())
        yield from (Input(f"the y coordinate of {end.name}", end.y, LENGTH) for end in self.ends)
        yield from (Input(f"the load at {point}", fy, FORCE) for point, fy in self.forces)
        for a, b, wy in self.spreads:
            # Any place along the span stands in for x, which has no unit of its own.
            yield Input(f"the load on {a}{b}", wy.subs(X, 3 * self.span / 7), LINE_LOAD)
        closure = self.condition
        yield Input("what fixes the sag", closure.amount, FORCE if closure.kind == "H" else LENGTH)
        yield Input("the place where the sag is fixed", closure.x, LENGTH)

    def _place(self, at: Amount) -> sp.Expr:
        if isinstance(at, str):
            self.index(at)
        x = self.places[at] if isinstance(at, str) else exact(at, "the place")
        if x.is_positive is False or (self.span - x).is_positive is False:
            raise ModelError("the place that fixes the sag must lie between the supports")
        if self.stations and x not in self.places.values():
            raise ModelError('a cable with named points has its sag fixed at one of them, as in at="C"')
        return x

    def _closed(self, closure: Closure) -> Self:
        if self.closure:
            raise ModelError("the cable's sag is already fixed: one condition is all that it can meet")
        return replace(self, closure=closure)


def _is_pair(place: object) -> bool:
    return isinstance(place, tuple | list) and len(place) == 2


def _downward(load: sp.Expr, what: str) -> sp.Expr:
    if load.is_positive:
        raise ModelError(f"a cable's loads act downwards, so {what} must be negative, not {load}")
    return load
