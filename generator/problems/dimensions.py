"""The dimension of an author's expression, from the units of its givens."""

from collections.abc import Mapping
from fractions import Fraction

import sympy as sp

from generator.mechanics.dimensions import LENGTH, Dimension
from generator.mechanics.results import ModelError, X

Powers = tuple[Fraction, ...]
_NONE: Powers = (Fraction(0),) * 3


def dimension_of(expr: sp.Expr, known: Mapping[str, Dimension], *, bare_numbers: bool = False) -> Dimension:
    """Raises `ModelError` where unlike things are added. With `bare_numbers`, `L + 2` counts as a length."""
    powers = _powers(expr, {X.name: LENGTH, **known}, bare_numbers)
    if any(power.denominator != 1 for power in powers):
        raise ModelError(f"{expr} has a fractional dimension.")
    force, length, temperature = map(int, powers)
    return Dimension(force, length, temperature)


def in_words(dimension: Dimension) -> str:
    """
    >>> in_words(Dimension(force=1, length=-2))
    'force × length^-2'
    """
    named = zip(("force", "length", "temperature"), dimension.powers, strict=True)
    words = [name if power == 1 else f"{name}^{power}" for name, power in named if power]
    return " × ".join(words) or "a pure number"


def _powers(expr: sp.Expr, known: Mapping[str, Dimension], bare_numbers: bool) -> Powers:
    if expr.is_Symbol:
        if expr.name not in known:
            raise ModelError(f"'{expr}' is not a given of this problem. Declare it with problem.given(...).")
        return tuple(map(Fraction, known[expr.name].powers))
    if not expr.free_symbols:
        return _NONE
    arguments = [value for value, _ in expr.args] if expr.is_Piecewise else expr.args
    if expr.is_Piecewise or expr.is_Add or isinstance(expr, (sp.Max, sp.Min, sp.Abs)):
        terms = [term for term in arguments if term.free_symbols or not (bare_numbers or term == 0)]
        found = {_powers(term, known, bare_numbers) for term in terms}
        if len(found) > 1:
            raise ModelError(f"{expr} adds or compares quantities of different dimensions.")
        return found.pop() if found else _NONE
    each = [_powers(argument, known, bare_numbers) for argument in arguments]
    if expr.is_Mul:
        return tuple(sum(column, Fraction(0)) for column in zip(*each, strict=True))
    if expr.is_Pow and expr.exp.is_Number:
        return tuple(power * Fraction(float(expr.exp)).limit_denominator(100) for power in each[0])
    if any(powers != _NONE for powers in each):
        raise ModelError(f"{expr} needs a pure number as its argument.")
    return _NONE
