"""Sizing the bars of a short concrete column under axial load by ACI 318, in pounds and inches."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import sympy as sp

from generator.mechanics.arguments import Amount, positive
from generator.mechanics.closed_forms import ClosedForm, Decision, FormulaModel
from generator.mechanics.dimensions import AREA, FORCE, NUMBER, SECTION_LENGTH, STRESS
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.numerical.quadrature import crossing
from generator.mechanics.results import Input, ModelError
from generator.mechanics.sections.concrete_beam import BLOCK_STRESS, check_bars, strength_faults

BAR_AREAS = {5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79, 9: 1.00, 10: 1.27, 11: 1.56}
"""In square inches, by bar number."""
LEAST_RATIO = sp.Rational(1, 100)
GREATEST_RATIO = 0.08

# A bar this close to the area needed could be accepted or refused through rounding alone.
_CLOSE_CALL = 0.01


@dataclass(frozen=True)
class ConcreteColumn(FormulaModel):
    """Start from `spiral` or `tied`. `alpha` is the code's allowance for accidental eccentricity."""

    round: bool
    size: sp.Expr
    bars: int
    fc: sp.Expr
    fy: sp.Expr
    phi: sp.Expr
    alpha: sp.Expr
    service: tuple[tuple[sp.Expr, sp.Expr], ...] = ()
    """The factor and the size of the dead load, then of the live load."""

    @classmethod
    def spiral(
        cls, diameter: Amount, *, bars: int, fc: Amount, fy: Amount, phi: Amount = 0.75, alpha: Amount = 0.85
    ) -> Self:
        """A round column with a spiral."""
        check_bars(bars, 6)
        return cls(
            True, positive(diameter, "the diameter"), bars, *_amounts(fc=fc, fy=fy, phi=phi, alpha=alpha)
        )

    @classmethod
    def tied(
        cls, side: Amount, *, bars: int, fc: Amount, fy: Amount, phi: Amount = 0.65, alpha: Amount = 0.8
    ) -> Self:
        """A square column with ties, and as many bars on each face."""
        check_bars(bars, 4)
        if bars % 4:
            raise ModelError(f"{bars} bars cannot be shared equally among four faces")
        return cls(False, positive(side, "the side"), bars, *_amounts(fc=fc, fy=fy, phi=phi, alpha=alpha))

    def loads(
        self, *, dead: Amount, live: Amount, dead_factor: Amount = 1.2, live_factor: Amount = 1.6
    ) -> Self:
        a, D, b, L = _amounts(dead_factor=dead_factor, dead=dead, live_factor=live_factor, live=live)
        return replace(self, service=((a, D), (b, L)))

    @property
    def gross_area(self) -> sp.Expr:
        return self.size**2 * (sp.pi / 4 if self.round else 1)

    def factored_load(self) -> ClosedForm:
        if not self.service:
            raise ModelError("load the column first, as in loads(dead=150_000, live=250_000)")

        def check(values: Values) -> float:
            return sum(evaluate(factor, values) * evaluate(load, values) for factor, load in self.service)

        total = sp.Add(*(factor * load for factor, load in self.service))
        return ClosedForm(
            self, ("factored_load",), "the factored axial load", "P_{u}", (total,), check, FORCE
        )

    def steel_for_strength(self) -> ClosedForm:
        """Negative where the concrete alone is strong enough."""
        load, concrete = self.factored_load(), BLOCK_STRESS * self.fc
        area = (load.expr / (self.alpha * self.phi) - concrete * self.gross_area) / (self.fy - concrete)

        def check(values: Values) -> float:
            amounts = (self.size, self.fc, self.fy, self.phi, self.alpha)
            size, fc, fy, phi, alpha = (evaluate(amount, values) for amount in amounts)
            gross, Pu = size**2 * (math.pi / 4 if self.round else 1), load.check(values)
            return crossing(lambda As: alpha * phi * (0.85 * fc * (gross - As) + fy * As) - Pu, -gross, gross)

        words = "the steel area that strength alone needs"
        return ClosedForm(self, ("steel_for_strength",), words, "A_{s,P}", (sp.factor(area),), check, AREA)

    def steel_area(self) -> ClosedForm:
        """What strength needs, or the code's minimum if that is more."""
        strength, least = self.steel_for_strength(), LEAST_RATIO * self.gross_area
        return ClosedForm(
            self,
            ("steel_area",),
            "the least area of longitudinal steel",
            "A_{s}",
            (strength.expr, least),
            lambda values: max(strength.check(values), evaluate(least, values)),
            AREA,
        )

    def bar_size(self) -> Decision:
        """The options print each bar's area."""

        def decide(values: Values) -> int:
            needed = self._steel.at(values) / self.bars
            for place, area in enumerate(BAR_AREAS.values()):
                if area >= needed:
                    return place
            raise ModelError("even the largest bars are too small")

        options = tuple(f"no. {number} ({area:.2f} in²)" for number, area in BAR_AREAS.items())
        return Decision(
            self, ("bar_size",), "the smallest bar that will do", "", options, decide, self._steel
        )

    def inputs(self) -> Iterable[Input]:
        yield Input("the size of the column", self.size, SECTION_LENGTH)
        yield from (Input("fc", self.fc, STRESS), Input("fy", self.fy, STRESS))
        yield from (Input("phi", self.phi, NUMBER), Input("alpha", self.alpha, NUMBER))
        for kind, (factor, load) in zip(("dead", "live"), self.service, strict=False):
            yield Input(f"the {kind} load factor", factor, NUMBER)
            yield Input(f"the {kind} load", load, FORCE)

    def faults(self, values: Values) -> Iterable[str]:
        yield from strength_faults(self.fc, self.fy, values)
        if not self.service:
            return
        needed = self._steel.at(values) / self.bars
        enough = [area for area in BAR_AREAS.values() if area >= needed]
        if not enough:
            yield "even the largest bars are too small"
        elif self.bars * enough[0] > GREATEST_RATIO * evaluate(self.gross_area, values):
            yield "the column needs more steel than the code allows"
        if any(abs(needed / area - 1) < _CLOSE_CALL for area in BAR_AREAS.values()):
            yield "the choice of bar is too close to call"
        dead, live = (evaluate(factor, values) * evaluate(load, values) for factor, load in self.service)
        if 1.4 * evaluate(self.service[0][1], values) > dead + live:
            yield "the dead load alone, factored by 1.4, would govern"

    def misreadings(self) -> Iterable[tuple[str, "ConcreteColumn"]]:
        (a, dead), (b, live) = self.service
        yield "the load factors were swapped", replace(self, service=((b, dead), (a, live)))
        yield "the loads were not factored", replace(self, service=((sp.S.One, dead), (sp.S.One, live)))
        yield "the allowance for eccentricity was left out", replace(self, alpha=sp.S.One)

    @cached_property
    def _steel(self) -> ClosedForm:
        return self.steel_area()


def _amounts(**named: Amount) -> tuple[sp.Expr, sp.Expr, sp.Expr, sp.Expr]:
    first, second, third, fourth = (positive(amount, name) for name, amount in named.items())
    return first, second, third, fourth
