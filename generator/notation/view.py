"""One variant as a reader sees it: its numbers, its units, and whether it is shown in symbols."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

import sympy as sp

from generator.mechanics.dimensions import FORCE, Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.notation.formulas import tex
from generator.notation.neatness import neatest
from generator.notation.numbers import KEY_FIGURES, decimal, is_short, number_tex, result_tex
from generator.notation.signs import Signs
from generator.notation.units import SI, Units, unit_text, with_unit
from grader.units import powers


@dataclass(frozen=True)
class View:
    values: Values
    """In the working units. A symbolic variant has numbers too, which set its figures' proportions."""
    units: Units = SI
    given_units: Mapping[str, str] = field(default_factory=dict)
    """The unit that each given is printed in."""
    symbolic: bool = False
    signs: Signs = field(default_factory=Signs)
    named: bool = False
    """Label data as `P = 12 kN`, not `12 kN`: a key's figure says what its symbols stand for."""
    unit_load: bool = False
    """The only force is a load of 1, which among symbols has no unit."""
    shown: set[sp.Expr] = field(default_factory=set, compare=False)
    """Every expression given out as data, from which `check` tells whether the paper shows enough."""

    def __call__(self, expr: sp.Expr | float) -> float:
        return evaluate(expr, self.values)

    def datum(self, expr: sp.Expr, dimension: Dimension) -> str:
        """LaTeX for the size of something the student is given: a load, a length. Never rounded."""
        size, value, unit = self._measure(expr, dimension)
        if self._in_symbols(size, dimension):
            return tex(size, inline=True)
        number = number_tex(value, KEY_FIGURES) if is_short(value) else self._exactly(size, dimension, unit)
        name = f"{tex(size, inline=True)} = " if self.named and size.free_symbols else ""
        return name + with_unit(number, unit)

    def datum_text(self, expr: sp.Expr, dimension: Dimension) -> str:
        """The same in plain text, for alt text."""
        size, value, unit = self._measure(expr, dimension)
        if self._in_symbols(size, dimension):
            return as_text(size)
        return f"{decimal(value, 6)} {unit_text(unit)}".strip()

    def result(self, value: sp.Expr | float, dimension: Dimension, *, unit: bool = True) -> str:
        """LaTeX for something worked out: rounded and in its usual unit, or else in symbols."""
        if self.symbolic and isinstance(value, sp.Expr):
            return tex(neatest(value), inline=True)
        usual = self.units.customary(dimension)
        return with_unit(result_tex(self(value) * self.units.factor(dimension, usual)), usual * unit)

    def _in_symbols(self, size: sp.Expr, dimension: Dimension) -> bool:
        return self.symbolic and (bool(size.free_symbols) or (self.unit_load and dimension == FORCE))

    def _measure(self, expr: sp.Expr, dimension: Dimension) -> tuple[sp.Expr, float, str]:
        value = self(expr)
        size = _negated(expr) if value < 0 else expr
        self.shown.add(size)
        units = (self.given_units.get(name, "") for name in _names(size))
        own = (unit for unit in units if unit and powers(unit) == dimension.powers)
        unit = next(own, None) or self.units.working(dimension)
        return size, abs(value) * self.units.factor(dimension, unit), unit

    def _exactly(self, size: sp.Expr, dimension: Dimension, unit: str) -> str:
        numbers = tuple(self.values[name] for name in _names(size))
        return _exact_tex(size, numbers, self.units.factor(dimension, unit))


@lru_cache(maxsize=10_000)
def _names(expr: sp.Expr) -> tuple[str, ...]:
    return tuple(sorted(symbol.name for symbol in expr.free_symbols))


@lru_cache(maxsize=10_000)
def _negated(expr: sp.Expr) -> sp.Expr:
    return -expr


@lru_cache(maxsize=10_000)
def as_text(expr: sp.Expr) -> str:
    return str(expr).replace("**", "^")


@lru_cache(maxsize=10_000)
def _exact_tex(size: sp.Expr, numbers: tuple[float, ...], scale: float) -> str:
    """A value with no short decimal, kept exact: `10/3`, or `2.5 sqrt(3)`."""

    def rational(value: float) -> sp.Rational:
        return sp.Rational(Fraction(value).limit_denominator(10**9))

    by_name = dict(zip(_names(size), numbers, strict=True))
    exact = rational(scale) * size.xreplace({s: rational(by_name[s.name]) for s in size.free_symbols})
    coefficient, surd = exact.as_coeff_Mul()
    if surd != 1 and coefficient != 1 and not surd.is_Add and is_short(float(coefficient)):
        return f"{number_tex(float(coefficient), KEY_FIGURES)} {tex(surd, inline=True)}"
    return f"({tex(exact, inline=True)})" if exact.is_Add else tex(exact, inline=True)
