"""A singly reinforced rectangular beam by ACI 318 strength design, in pounds and inches."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import sympy as sp

from generator.mechanics.arguments import Amount, positive
from generator.mechanics.closed_forms import ClosedForm, FormulaModel
from generator.mechanics.dimensions import (
    AREA,
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    SECTION_LENGTH,
    STRESS,
    Dimension,
)
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.numerical.quadrature import crossing
from generator.mechanics.results import Input, ModelError

BLOCK_STRESS = sp.Rational(85, 100)
"""The stress of the rectangular block, as a fraction of the concrete's strength."""
CRUSHING_STRAIN = sp.Rational(3, 1000)
TENSION_CONTROLLED_STRAIN = 0.005
MOST_BARS = 24


def check_bars(bars: object, fewest: int) -> None:
    if not isinstance(bars, int) or not fewest <= bars <= MOST_BARS:
        raise ModelError(f"bars must be a whole number from {fewest} to {MOST_BARS}, not {bars}")


def strength_faults(fc: sp.Expr, fy: sp.Expr, values: Values) -> Iterable[str]:
    if not (2500 <= evaluate(fc, values) <= 12_000 and 30_000 <= evaluate(fy, values) <= 100_000):
        yield 'the strengths are not those of concrete and steel in psi: work in us_units="lb, in"'


@dataclass(frozen=True)
class ConcreteBeam(FormulaModel):
    """`d` is the depth to the steel, and `bars` the number of bars that share the area `As`.

    >>> round(ConcreteBeam(b=12, d=20, As=3, fc=3000, fy=40_000).block_depth().at({}), 2)
    3.92
    """

    b: Amount
    d: Amount
    As: Amount
    fc: Amount
    fy: Amount
    bars: int = 3
    phi: Amount = 0.9
    Es: Amount = 29_000_000
    span: Amount = None
    live_factor: Amount = None
    live: Amount = None
    spacing: Amount = None
    phi_shear: Amount = None

    def __post_init__(self) -> None:
        check_bars(self.bars, 1)
        for name in ("b", "d", "As", "fc", "fy", "phi", "Es"):
            object.__setattr__(self, name, positive(getattr(self, name), name))

    def simple_span(self, span: Amount, *, live_factor: Amount = 1.6) -> Self:
        """Simply supported, with one live load at midspan and no dead load."""
        return replace(self, span=positive(span, "the span"), live_factor=positive(live_factor, "the factor"))

    def stirrups(self, *, spacing: Amount, live: Amount, phi: Amount = 0.75) -> Self:
        """Upright stirrups of the same steel, to be sized for this live load."""
        self._need_span()
        spacing, live = positive(spacing, "the spacing"), positive(live, "the live load")
        return replace(self, spacing=spacing, live=live, phi_shear=positive(phi, "phi"))

    @cached_property
    def beta1(self) -> sp.Expr:
        """The depth of the stress block as a fraction of the depth to the neutral axis."""
        return sp.Max(sp.Rational(65, 100), sp.Min(sp.Rational(85, 100), (21_000 - self.fc) / 20_000))

    def steel_ratio(self) -> ClosedForm:
        def check(values: Values) -> float:
            return evaluate(self.As, values) / evaluate(self.b, values) / evaluate(self.d, values)

        return self._one(
            "steel_ratio", "the steel ratio", r"\rho", self.As / (self.b * self.d), NUMBER, check
        )

    def block_depth(self) -> ClosedForm:
        if not any(given.expr.free_symbols for given in self.inputs()):
            section = _Failure(self, {})
            if section.strain * section.Es < section.fy:
                raise ModelError("the beam is over-reinforced: its concrete crushes before its steel yields")
        a = self.As * self.fy / (BLOCK_STRESS * self.fc * self.b)
        words = "the depth of the stress block"
        return self._one("block_depth", words, "a", a, SECTION_LENGTH, lambda v: _Failure(self, v).a)

    def steel_strain(self) -> ClosedForm:
        strain = CRUSHING_STRAIN * (self.beta1 * self.d / self.block_depth().expr - 1)
        words, tex = "the strain in the steel at failure", r"\varepsilon_{t}"
        return self._one("steel_strain", words, tex, strain, NUMBER, lambda v: _Failure(self, v).strain)

    def nominal_moment(self) -> ClosedForm:
        moment = self.As * self.fy * (self.d - self.block_depth().expr / 2)
        words = "the nominal moment strength"
        return self._one("nominal_moment", words, "M_{n}", moment, MOMENT, lambda v: _Failure(self, v).moment)

    def design_moment(self) -> ClosedForm:
        words = "the design moment strength"
        return self._scaled(self.nominal_moment(), self.phi, "design_moment", words, r"\phi M_{n}", MOMENT)

    def max_live_load(self) -> ClosedForm:
        self._need_span()
        factor, words = 4 / (self.live_factor * self.span), "the greatest live load that bending allows"
        return self._scaled(self.design_moment(), factor, "max_live_load", words, r"P_{\max}", FORCE)

    def balanced_ratio(self) -> ClosedForm:
        crushing = CRUSHING_STRAIN * self.Es
        ratio = BLOCK_STRESS * self.beta1 * self.fc / self.fy * crushing / (crushing + self.fy)

        def check(values: Values) -> float:
            section = _Failure(self, values)
            c = crossing(lambda c: section.fy - section.Es * section.strain_at(c), 1e-6, section.d)
            return section.compression(c) / (section.fy * section.b * section.d)

        return self._one("balanced_ratio", "the balanced steel ratio", r"\rho_{b}", ratio, NUMBER, check)

    def concrete_shear(self) -> ClosedForm:
        def check(values: Values) -> float:
            section = _Failure(self, values)
            return 2 * math.sqrt(section.fc) * section.b * section.d

        shear, words = 2 * sp.sqrt(self.fc) * self.b * self.d, "the shear strength of the concrete"
        return self._one("concrete_shear", words, "V_{c}", shear, FORCE, check)

    def stirrup_area(self) -> ClosedForm:
        """The area of all legs of one stirrup: what strength needs, or the code's minimum if that is more."""
        if self.spacing is None:
            raise ModelError("say what the stirrups are for first, as in stirrups(spacing=8, live=40_000)")
        concrete, shear = self.concrete_shear(), self.live_factor * self.live / 2
        needed = (shear / self.phi_shear - concrete.expr) * self.spacing / (self.fy * self.d)
        least = sp.Max(50, 3 * sp.sqrt(self.fc) / 4) * self.b * self.spacing / self.fy

        def check(values: Values) -> float:
            Vu, phi, s = (evaluate(expr, values) for expr in (shear, self.phi_shear, self.spacing))
            section, Vc = _Failure(self, values), concrete.check(values)
            smallest = max(50, 0.75 * math.sqrt(section.fc)) * section.b * s / section.fy
            crossed = section.d / s
            return crossing(lambda Av: phi * (Vc + crossed * Av * section.fy) - Vu, smallest, section.b * s)

        words = "the area that each stirrup needs"
        return ClosedForm(self, ("stirrup_area",), words, "A_{v}", (needed, least), check, AREA)

    def inputs(self) -> Iterable[Input]:
        named = {
            SECTION_LENGTH: ("b", "d", "spacing"),
            AREA: ("As",),
            STRESS: ("fc", "fy", "Es"),
            NUMBER: ("phi", "phi_shear", "live_factor"),
            LENGTH: ("span",),
            FORCE: ("live",),
        }
        for dimension, names in named.items():
            amounts = ((name, getattr(self, name)) for name in names)
            yield from (Input(name, amount, dimension) for name, amount in amounts if amount is not None)

    def faults(self, values: Values) -> Iterable[str]:
        yield from strength_faults(self.fc, self.fy, values)
        section = _Failure(self, values)
        root, area = math.sqrt(section.fc), section.b * section.d
        if section.strain < max(TENSION_CONTROLLED_STRAIN, section.fy / section.Es + 0.003):
            yield "the section is not tension-controlled"
        if section.As < max(3 * root, 200) * area / section.fy:
            yield "the beam has less than the code's minimum of steel"
        bar = math.sqrt(4 * section.As / (math.pi * self.bars))
        if self.bars * bar + (self.bars - 1) * max(bar, 1) + 3.75 > section.b:
            yield "the bars do not fit in one layer"
        if self.span is not None and evaluate(self.span, values) < 4.5 * section.d:
            yield "the span is so short that the beam is a deep beam"
        if self.spacing is not None:
            Vu = evaluate(self.live_factor, values) * evaluate(self.live, values) / 2
            Vs = Vu / evaluate(self.phi_shear, values) - 2 * root * area
            widest = min(section.d / 2, 24) / (2 if Vs > 4 * root * area else 1)
            if Vs > 8 * root * area:
                yield "the section is too small for the shear"
            if evaluate(self.spacing, values) > widest:
                yield "the stirrups are further apart than the code allows"

    def misreadings(self) -> Iterable[tuple[str, "ConcreteBeam"]]:
        unreduced = replace(self, phi=1, phi_shear=self.phi_shear and sp.S.One)
        yield "the strength reduction factor was left out", unreduced
        if self.span is not None:
            yield "the load factor was left out", replace(self, live_factor=sp.S.One)

    def _need_span(self) -> None:
        if self.span is None:
            raise ModelError("give the beam its span first, with simple_span(...)")

    def _one(
        self,
        method: str,
        words: str,
        tex: str,
        expr: sp.Expr,
        of: Dimension,
        check: Callable[[Values], float],
    ) -> ClosedForm:
        return ClosedForm(self, (method,), words, tex, (expr,), check, of)

    def _scaled(
        self, base: ClosedForm, factor: sp.Expr, method: str, words: str, tex: str, of: Dimension
    ) -> ClosedForm:
        return self._one(
            method, words, tex, factor * base.expr, of, lambda v: evaluate(factor, v) * base.check(v)
        )


class _Failure:
    """The section as its concrete crushes, found from strains and forces without assuming that bars yield."""

    def __init__(self, beam: ConcreteBeam, values: Values) -> None:
        amounts = (beam.b, beam.d, beam.As, beam.fc, beam.fy, beam.Es)
        self.b, self.d, self.As, self.fc, self.fy, self.Es = (evaluate(each, values) for each in amounts)
        self.beta1 = min(0.85, max(0.65, 0.85 - 0.05 * (self.fc - 4000) / 1000))
        c = crossing(lambda c: self.compression(c) - self.tension(c), 1e-6, self.d)
        self.a, self.strain = self.beta1 * c, self.strain_at(c)
        self.moment = self.compression(c) * (c - self.a / 2) + self.tension(c) * (self.d - c)

    def strain_at(self, c: float) -> float:
        return 0.003 * (self.d - c) / c

    def compression(self, c: float) -> float:
        return 0.85 * self.fc * self.b * self.beta1 * c

    def tension(self, c: float) -> float:
        return self.As * min(self.fy, self.Es * self.strain_at(c))
