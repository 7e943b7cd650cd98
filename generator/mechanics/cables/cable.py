"""A hanging cable: describe it once, then ask it questions."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property, lru_cache

import sympy as sp

from generator.mechanics.arguments import one_of
from generator.mechanics.cables.layout import CableLayout
from generator.mechanics.cables.numeric import HungCable, hang, weights
from generator.mechanics.cables.shape import LowPoint, Shape
from generator.mechanics.cables.solution import CableSolution, solve_cable, tidy, value_at
from generator.mechanics.closed_forms import ClosedForm, Decision, Query
from generator.mechanics.dimensions import FORCE, LENGTH
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import ModelError, X

x = X
"""The horizontal distance from the left support, in which a varying load is written."""


class Cable(CableLayout):
    """A light cable that does not stretch, under downward loads. Immutable: each call returns a new one.

    >>> cable = Cable().supports(A=(0, 0), B=(40, 0)).distributed("A", "B", wy=-3).with_sag(5)
    >>> cable.horizontal_force().expr, cable.max_tension().expr
    (120, 60*sqrt(5))
    """

    def horizontal_force(self) -> ClosedForm:
        words = "the horizontal component of the cable's tension"
        return self._force(("horizontal_force",), words, "H", [self._solved.H], lambda hung: hung.H)

    def reaction(self, support: str, direction: str) -> ClosedForm:
        """A component of the force that a support exerts on the cable."""
        left = one_of(support, tuple(end.name for end in self.ends), "the support") == self.ends[0].name
        query, tex = ("reaction", support, direction), f"{support}_{{{direction}}}"
        if one_of(direction, ("x", "y"), "the direction") == "x":
            sign = -1 if left else 1
            words, H = f"the horizontal reaction at {support}", self._solved.H
            return self._force(query, words, tex, [sign * H], lambda hung: sign * hung.H, "right")

        def check(hung: HungCable) -> float:
            return hung.lift if left else -hung.shear(evaluate(self.span, hung.values))

        lift = self._shear(0, sp.S.Zero) if left else -self._shear(-1, self.span)
        return self._force(query, f"the vertical reaction at {support}", tex, [lift], check, "up")

    def tension(self, point: str, to: str = "") -> ClosedForm:
        """At a point that carries no load, or in the straight segment from `point` to `to`."""
        place = min(self.index(point), self.index(to or point), len(self.segments) - 1)
        segment = self.segments[place]
        if to and set(segment.between) != {point, to}:
            raise ModelError(f"{point} and {to} are not neighbouring points of the cable")
        if to and segment.w != 0:
            raise ModelError(f"the tension varies along {point}{to}: ask for it at one point")
        if not to and point == segment.between[0] and segment.P != 0:
            raise ModelError(f"the tension changes at the load at {point}: ask for it in a segment")
        ends = segment.between if to else (point,)
        x, label = self.places[ends[-1]], "".join(ends)
        return self._force(
            ("tension", *ends),
            f"the tension {'in' if to else 'at'} {label}",
            f"T_{{{label}}}",
            [_hypotenuse(self._solved.H, self._shear(place, x))],
            lambda hung: hung.tension(evaluate(x, hung.values)),
        )

    def max_tension(self) -> ClosedForm:
        """Downward loads leave the cable steepest, and so most tense, at one of its supports."""

        def check(hung: HungCable) -> float:
            return max(hung.tension(evaluate(x, hung.values)) for x in self.places.values())

        branches = [self.tension(end.name).expr for end in self.ends]
        return self._force(("max_tension",), "the greatest tension", r"T_{\max}", branches, check)

    def max_tension_at(self) -> Decision:
        greatest = self.max_tension()
        first, second = greatest.branches

        def decide(values: Values) -> int:
            equal = abs(evaluate(first, values) / evaluate(second, values) - 1) < 1e-9
            return 2 if equal else greatest.case(values)

        options = (*(f"at {end.name}" for end in self.ends), "equally at both supports")
        return Decision(self, ("max_tension_at",), "where the tension is greatest", "", options, decide)

    def height(self, point: str) -> ClosedForm:
        """The y coordinate of a point."""
        return self._level(("height", point), f"the y coordinate of {point}{self._datum}", "y", sp.S.Zero, 1)

    def sag(self, point: str) -> ClosedForm:
        """How far a point hangs below the chord."""
        self.index(point)
        words = f"the sag of {point} below the {'supports' if self.slope == 0 else 'chord'}"
        return self._level(("sag", point), words, "h", self.chord(self.places[point]), -1)

    def low_point(self, coordinate: str) -> LowPoint:
        words = f"the {one_of(coordinate, ('x', 'y'), 'the coordinate')} coordinate of the lowest point"
        words += self._datum if coordinate == "y" else f" (x is measured from {self.ends[0].name})"
        return LowPoint(self, ("low_point", coordinate), words, f"{coordinate}_{{0}}")

    def shape(self) -> Shape:
        return Shape(self, ("shape",), f"the shape of the cable{self._datum}", "y")

    def faults(self, values: Values) -> Iterable[str]:
        if any(evaluate(part.end, values) <= evaluate(part.start, values) for part in self.segments):
            yield "the cable's points are not in order from left to right"
            return
        span, closure = evaluate(self.span, values), self.condition
        if closure.x != 0 and not 0 < evaluate(closure.x, values) < span:
            yield "the place that fixes the sag is not between the supports"
        if any(size < 0 for _, size in weights(self, values, span)):
            yield "a load on the cable acts upwards"
        try:
            taut = evaluate(solve_cable(self).H, values) > 0
        except (ValueError, ZeroDivisionError):
            taut = False
        if not taut:
            yield "the cable is not in tension"

    def misreadings(self) -> Iterable[tuple[str, "Cable"]]:
        closure = self.condition
        if closure.kind in ("sag", "H") and len(self.forces) + len(self.spreads) > 1:
            for load in self.forces:
                rest = tuple(other for other in self.forces if other is not load)
                yield f"the load at {load[0]} was left out", replace(self, forces=rest)
        if closure.kind in ("sag", "H") and self.slope != 0:
            left, right = self.ends
            yield "the supports were taken as level", replace(self, anchors=(left, replace(right, y=left.y)))

    @cached_property
    def _solved(self) -> CableSolution:
        solution = solve_cable(self)
        if not any(given.expr.free_symbols for given in self.inputs()):
            for fault in self.faults({}):
                raise ModelError(fault)
        return solution

    @property
    def _datum(self) -> str:
        """Where neither support is at y = 0, the figure gives the y of the left one."""
        level = next((f" from {end.name}" for end in self.ends if end.y == 0), "")
        return f" (y is measured upwards{level})"

    def _shear(self, place: int, x: sp.Expr) -> sp.Expr:
        return tidy(value_at(self._solved.shears[place], x))

    def _force(
        self,
        query: Query,
        words: str,
        tex: str,
        branches: list[sp.Expr],
        check: Callable[[HungCable], float],
        sense: str | None = None,
    ) -> ClosedForm:
        return ClosedForm(
            self,
            query,
            words,
            tex,
            tuple(branches),
            lambda values: check(hang(self, values)),
            FORCE,
            sense,
            size=lambda values: hang(self, values).tension(0),
        )

    def _level(self, query: Query, words: str, letter: str, datum: sp.Expr, sign: int) -> ClosedForm:
        point = query[1]
        y = self._solved.heights[max(self.index(point) - 1, 0)]
        x = self.places[point]
        return ClosedForm(
            self,
            query,
            words,
            f"{letter}_{{{point}}}",
            (tidy(sign * (value_at(y, x) - datum)),),
            lambda values: sign * (hang(self, values).height(evaluate(x, values)) - evaluate(datum, values)),
            LENGTH,
            size=lambda values: evaluate(self.span, values) / 10,
        )


@lru_cache(maxsize=256)
def _hypotenuse(H: sp.Expr, V: sp.Expr) -> sp.Expr:
    """With the factors that both share outside the root, and nothing multiplied out."""
    return sp.sqrt(sp.factor_terms(H**2 + V**2))
