"""Deciding the signs of expressions whose symbols stand for positive things."""

from collections.abc import Iterable
from functools import lru_cache
from zlib import crc32

import sympy as sp


def generic_value(expr: sp.Expr) -> complex:
    """Its value at a fixed point with no special property, where only identities hold."""
    if expr.is_Number:
        return complex(expr)
    point = {s: sp.Float(0.6 + 0.8 * crc32(s.name.encode()) / 2**32, 40) for s in expr.free_symbols}
    return complex(expr.xreplace(point).evalf(30))


def vanishes(expr: sp.Expr) -> bool:
    """Whether it is zero for all values of its symbols."""
    return bool(expr == 0 if expr.is_Atom else abs(generic_value(expr)) < 1e-28)


def as_positive(symbols: Iterable[sp.Symbol]) -> dict[sp.Symbol, sp.Symbol]:
    """A positive stand-in for each symbol whose sign is not declared."""
    return {s: sp.Symbol(s.name, positive=True) for s in symbols if s.is_positive is None}


@lru_cache(maxsize=10_000)
def proven_sign(expr: sp.Expr) -> int | None:
    """1, -1 or 0 if the symbols' own assumptions settle it."""
    for rewrite in (lambda same: same, sp.expand, sp.factor):
        form = rewrite(expr)
        if form.is_zero:
            return 0
        if form.is_positive or form.is_negative:
            return 1 if form.is_positive else -1
    return None


def length_sign(expr: sp.Expr) -> int | None:
    """The sign of a distance, with every symbol in it taken as positive."""
    return 0 if vanishes(expr) else proven_sign(expr.xreplace(as_positive(expr.free_symbols)))
