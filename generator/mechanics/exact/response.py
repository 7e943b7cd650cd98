"""How one member responds along its length, exactly."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import zip_longest

import sympy as sp

from generator.mechanics.exact.algebra import Ratio
from generator.mechanics.exact.force_method import Solution, solve
from generator.mechanics.results import ModelError, X
from generator.mechanics.structures.builder import Builder
from generator.mechanics.structures.equilibrium import Internal
from generator.mechanics.structures.geometry import Axis
from generator.mechanics.structures.parts import Member

Series = list[Ratio]
"""The coefficients of 1, t, t², ..., where t runs from 0 to 1 along the member's axis."""


@lru_cache(maxsize=4096)
def response(structure: Builder, member: Member) -> "Response":
    return Response(solve(structure), member)


@dataclass(frozen=True)
class Response:
    """The effects are `axial`, `shear`, `moment`, `curvature`, `slope`, `deflection`, `ux` and `uy`.

    `deflection` is towards the member's top; `ux` and `uy` are along the global axes.
    On a rib, `axial` and `shear` are along and across the chord.
    """

    solution: Solution
    member: Member

    @property
    def axis(self) -> Axis:
        return self.solution.axes[self.member]

    def along(self, effect: str) -> sp.Expr:
        """A polynomial in `X`, the distance from `axis.start` (measured horizontally on a rib)."""
        return self.at(effect, self.solution.algebra(X) / self.run)

    def at(self, effect: str, t: Ratio) -> sp.Expr:
        return self.solution.expr(self.scaled(effect, t))

    def scaled(self, effect: str, t: Ratio) -> Ratio:
        series: Series = getattr(self, f"_{effect}")
        return self.solution.algebra.total(
            c * t**power if power else c for power, c in enumerate(series) if c
        )

    @property
    def run(self) -> Ratio:
        return self._dx if self.member.kind == "rib" else self._length

    @property
    def stretches_evenly(self) -> bool:
        return not any(self._axial[1:])

    @cached_property
    def energy(self) -> Ratio:
        """Held multiplied by the square of the solution's denominator."""
        if self.member.kind == "rib":
            raise ModelError("only the forces in an arch can be found, not its strain energy")
        parts = [(self._axial, self._compliance(None)), (self._moment, self._compliance(self.member.start))]
        return self.solution.algebra.total(
            a * b * (compliance * self._length / (2 * (i + j + 1)))
            for series, compliance in parts
            for i, a in enumerate(series)
            for j, b in enumerate(series)
            if compliance and a and b
        )

    @property
    def _length(self) -> Ratio:
        return self.solution.algebra(self.axis.length)

    @property
    def _dx(self) -> Ratio:
        return self.solution.algebra(self.axis.dx)

    @property
    def _dy(self) -> Ratio:
        return self.solution.algebra(self.axis.dy)

    def _compliance(self, at: str | None) -> Ratio:
        unknown = Internal(self.member, at)
        if unknown.rigid or (at and not self.member.bends):
            return self.solution.algebra.zero
        return self.solution.compliance(unknown)

    @cached_property
    def _spread(self) -> list[list[Ratio]]:
        return [[w * self.solution.denominator for w in ends] for ends in self.solution.spread(self.member)]

    @cached_property
    def _axial(self) -> Series:
        first, last = (w / self._length for w in self._spread[0])
        mean = self.solution.force(Internal(self.member)) * self._length
        return [mean + (2 * first + last) / 6, -first, (first - last) / 2]

    @cached_property
    def _chord_moment(self) -> Series:
        first, last = self._spread[1]
        start, end = (
            self.solution.force(Internal(self.member, at)) for at in (self.axis.start, self.axis.end)
        )
        return [start, end - start - (2 * first + last) / 6, first / 2, (last - first) / 6]

    @cached_property
    def _moment(self) -> Series:
        if self.member.kind != "rib":
            return self._chord_moment
        arch = next(
            arch for arch in self.solution.structure.arches if set(self.member.ends) <= set(arch.nodes)
        )
        dx, dy, algebra = self._dx, self._dy, self.solution.algebra
        # The horizontal force has a further arm: the height of the rib above its chord.
        pull = (self._axial[0] * dx + self._shear[0] * dy) / self._length
        bow = pull * algebra(arch.shape.diff(X, 2)) * dx**2 / 2
        return _sum([self._chord_moment, [algebra.zero, -bow, bow]])

    @cached_property
    def _shear(self) -> Series:
        return self._derivative(self._chord_moment)

    @cached_property
    def _curvature(self) -> Series:
        return _times(self._moment, self._compliance(self.member.start))

    @cached_property
    def _slope(self) -> Series:
        return self._derivative(self._deflection)

    @cached_property
    def _deflection(self) -> Series:
        return _sum([self._chord(-self._dy / self._length, self._dx / self._length), self._bow])

    @cached_property
    def _ux(self) -> Series:
        return self._global(1, 0, self._dx, -self._dy)

    @cached_property
    def _uy(self) -> Series:
        return self._global(0, 1, self._dy, self._dx)

    def _global(self, x: int, y: int, along: Ratio, across: Ratio) -> Series:
        stretch = _off_chord(_integral(_times(self._axial, self._compliance(None))))
        return _sum([self._chord(x, y), _times(stretch, along), _times(self._bow, across / self._length)])

    @cached_property
    def _bow(self) -> Series:
        """The deflection from the line between its displaced ends."""
        solution = self.solution
        thermal = solution.algebra(solution.loading.members[self.member].curvature) * solution.denominator
        curve = _integral(_integral(_sum([self._curvature, [thermal]])))
        return _times(_off_chord(curve), self._dx**2 + self._dy**2)

    def _chord(self, x: Ratio, y: Ratio) -> Series:
        moved = self.solution.displacement
        start, end = (moved((n, "x")) * x + moved((n, "y")) * y for n in (self.axis.start, self.axis.end))
        return [start, end - start]

    def _derivative(self, series: Series) -> Series:
        return [c * (power / self._length) for power, c in enumerate(series) if power]


def _sum(terms: Iterable[Series]) -> Series:
    return [sum(column[1:], column[0]) for column in zip_longest(*terms, fillvalue=0)]


def _times(series: Series, factor: Ratio) -> Series:
    return [c * factor for c in series]


def _integral(series: Series) -> Series:
    return [series[0] * 0, *(c / (power + 1) for power, c in enumerate(series))]


def _off_chord(series: Series) -> Series:
    """Less the straight line that brings it to zero at both ends."""
    zero, _, *curved = series
    return [zero, -sum(curved, zero), *curved]
