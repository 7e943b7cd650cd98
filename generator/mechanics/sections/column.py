"""Elastic buckling of a straight column about its two principal axes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import sympy as sp

from generator.mechanics.arguments import Amount, one_of, positive
from generator.mechanics.closed_forms import ClosedForm, Decision, FormulaModel
from generator.mechanics.dimensions import AREA, FORCE, INERTIA, LENGTH, NUMBER, SECTION_LENGTH, STRESS
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Input, ModelError

AXES = ("x", "y")
EFFECTIVE_LENGTH_FACTORS = {
    ("pinned", "pinned"): sp.Integer(1),
    ("pinned", "fixed"): sp.Rational(7, 10),
    ("pinned", "guided"): sp.Integer(2),
    ("fixed", "pinned"): sp.Rational(7, 10),
    ("fixed", "fixed"): sp.Rational(1, 2),
    ("fixed", "guided"): sp.Integer(1),
    ("fixed", "free"): sp.Integer(2),
}
"""By base and top. A guided top may sway but not rotate."""


@dataclass(frozen=True)
class Plane:
    """How the column bends about one axis. It has either a radius of gyration or a second moment."""

    axis: str
    base: str
    top: str
    K: sp.Expr
    r: sp.Expr | None
    I: sp.Expr | None


@dataclass(frozen=True)
class Column(FormulaModel):
    """A column under axial load. Describe its bending about `x`, about `y`, or about both.

    >>> Column(length=5, E=200, A=3).about("x", r=1, base="fixed", top="free").critical_load().expr
    6*pi**2
    """

    length: Amount
    E: Amount
    A: Amount
    planes: tuple[Plane, ...] = ()

    def __post_init__(self) -> None:
        for name in ("length", "E", "A"):
            object.__setattr__(self, name, positive(getattr(self, name), name))

    def about(
        self,
        axis: str,
        *,
        r: Amount = None,
        I: Amount = None,
        base: str = "pinned",
        top: str = "pinned",
        K: Amount = None,
    ) -> Self:
        """The section and end conditions for one axis. `K` replaces the theoretical factor."""
        if one_of(axis, AXES, "the axis") in (plane.axis for plane in self.planes):
            raise ModelError(f"bending about the {axis} axis is already described")
        if (r is None) == (I is None):
            raise ModelError("give either the radius of gyration r or the second moment of area I")
        ends = (
            one_of(base, ("pinned", "fixed"), "the base"),
            one_of(top, ("pinned", "fixed", "guided", "free"), "the top"),
        )
        if ends not in EFFECTIVE_LENGTH_FACTORS:
            raise ModelError("a column with a pinned base and a free top falls over")
        factor = EFFECTIVE_LENGTH_FACTORS[ends] if K is None else positive(K, "K")
        section = (positive(r, "r"), None) if I is None else (None, positive(I, "I"))
        planes = sorted((*self.planes, Plane(axis, *ends, factor, *section)), key=lambda plane: plane.axis)
        return replace(self, planes=tuple(planes))

    def slenderness(self, axis: str = "") -> ClosedForm:
        """KL/r about one axis, or else the greater of the two."""
        planes = self.bending(axis)
        load = self.critical_load(axis)
        return ClosedForm(
            self,
            ("slenderness", axis),
            f"the slenderness ratio about the {axis} axis" if axis else "the governing slenderness ratio",
            f"(KL/r)_{{{axis}}}" if axis else "KL/r",
            tuple(plane.K * self.length / sp.sqrt(self._inertia(plane) / self.A) for plane in planes),
            lambda values: math.pi * math.sqrt(evaluate(self.E * self.A, values) / load.check(values)),
        )

    def critical_load(self, axis: str = "") -> ClosedForm:
        """The Euler load about one axis, or else the lesser of the two."""
        pairs = [(self.E * self._inertia(plane), plane.K * self.length) for plane in self.bending(axis)]

        def check(values: Values) -> float:
            return min(_eigenvalue() * evaluate(EI, values) / evaluate(L, values) ** 2 for EI, L in pairs)

        return ClosedForm(
            self,
            ("critical_load", axis),
            f"the Euler load for buckling about the {axis} axis" if axis else "the Euler buckling load",
            rf"P_{{\mathrm{{cr}}{',' if axis else ''}{axis}}}",
            tuple(sp.pi**2 * EI / L**2 for EI, L in pairs),
            check,
            FORCE,
            least=True,
        )

    def critical_stress(self) -> ClosedForm:
        load = self.critical_load()
        return ClosedForm(
            self,
            ("critical_stress",),
            "the average stress at buckling",
            r"\sigma_{\mathrm{cr}}",
            tuple(branch / self.A for branch in load.branches),
            lambda values: load.check(values) / evaluate(self.A, values),
            STRESS,
            least=True,
        )

    def buckling_axis(self) -> Decision:
        if len(self.planes) < 2:
            raise ModelError("describe the column's bending about both axes before asking which governs")
        options = tuple(f"the {axis} axis" for axis in AXES)
        words = "the axis about which the column buckles"
        return Decision(self, ("buckling_axis",), words, "", options, self.critical_load().case)

    def bending(self, axis: str = "") -> tuple[Plane, ...]:
        """The plane of one axis, or all that are described."""
        planes = tuple(plane for plane in self.planes if axis in ("", plane.axis))
        if not planes:
            wanted = one_of(axis or "x", AXES, "the axis")
            raise ModelError(f'describe the bending first, as in about("{wanted}", r=..., top="pinned")')
        return planes

    def inputs(self) -> Iterable[Input]:
        yield Input("the length", self.length, LENGTH)
        yield Input("the modulus", self.E, STRESS)
        yield Input("the area", self.A, AREA)
        for plane in self.planes:
            yield Input(f"K about {plane.axis}", plane.K, NUMBER)
            if plane.r is None:
                yield Input(f"the second moment about {plane.axis}", plane.I, INERTIA)
            else:
                yield Input(f"the radius of gyration about {plane.axis}", plane.r, SECTION_LENGTH)

    def misreadings(self) -> Iterable[tuple[str, "Column"]]:
        pinned = tuple(replace(plane, K=sp.S.One) for plane in self.planes)
        yield "the effective length factor was left out", replace(self, planes=pinned)
        if len(self.planes) == 2:
            x, y = self.planes
            swapped = replace(x, K=y.K), replace(y, K=x.K)
            yield "the end conditions of the two axes were swapped", replace(self, planes=swapped)

    def _inertia(self, plane: Plane) -> sp.Expr:
        return plane.I if plane.r is None else self.A * plane.r**2


@cache
def _eigenvalue() -> float:
    """The least P L²/EI at which a pin-ended strut, such as a column's effective length, stays bent.

    Central differences on two grids, extrapolated to a grid of no size.
    """
    import numpy as np

    def on_grid(steps: int) -> float:
        curvature = 2 * np.eye(steps - 1) - np.eye(steps - 1, k=1) - np.eye(steps - 1, k=-1)
        return float(np.linalg.eigvalsh(curvature)[0]) * steps**2

    return (4 * on_grid(128) - on_grid(64)) / 3
