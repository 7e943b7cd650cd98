"""Deciding the signs of expressions whose symbols stand for positive things."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from hashlib import sha256

import sympy as sp

from generator.mechanics.results import X


def generic_value(expr: sp.Expr) -> complex:
    """Its value at a fixed point with no special property, where only identities hold."""
    if expr.is_Number:
        return complex(expr)
    point = {s: sp.Float(0.6 + 0.8 * _scatter(s.name), 40) for s in expr.free_symbols}
    return complex(expr.xreplace(point).evalf(20))


def _scatter(name: str) -> float:
    return int.from_bytes(sha256(name.encode()).digest()) / 2**256


def vanishes(expr: sp.Expr) -> bool:
    """Whether it is zero for all values of its symbols."""
    if expr.is_Atom or expr.is_Pow:
        return bool(expr == 0)
    if expr.is_Mul:
        return any(map(vanishes, expr.args))
    terms = [generic_value(term) for term in sp.Add.make_args(expr)]
    return abs(sum(terms)) <= 1e-13 * max(map(abs, terms))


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
    """The sign of a distance, with every symbol and root in it taken as positive and every angle as acute."""
    if vanishes(expr):
        return 0
    ratios = [ratio for ratio in expr.atoms(sp.sin, sp.cos, sp.tan) if ratio.args[0].is_Symbol]
    roots = [power for power in expr.atoms(sp.Pow) if power.free_symbols and not power.exp.is_integer]
    stand_ins = {part: sp.Dummy(positive=True) for part in (*ratios, *roots)}
    return proven_sign(expr.xreplace(as_positive(expr.free_symbols) | stand_ins))


def square_root(expr: sp.Expr) -> sp.Expr:
    """The root with squares taken outside it, as they may be when its symbols are lengths."""
    stand_ins = as_positive(expr.free_symbols)
    root = sp.sqrt(sp.factor(expr.xreplace(stand_ins)))
    return root.xreplace({stand_in: symbol for symbol, stand_in in stand_ins.items()})


@dataclass(frozen=True)
class Signs:
    """Proves signs, given that some `lengths` are positive and so is any symbol declared without a kind."""

    lengths: tuple[sp.Expr, ...]

    @cached_property
    def _changes(self) -> list[dict[sp.Symbol, sp.Expr]]:
        """Changes of variable after which every length is positive on sight: L - a > 0 gives L = a + t."""
        changes = [as_positive(set().union(*(length.free_symbols for length in self.lengths)))]
        for length in self.lengths:
            gap = sp.expand(reduce(sp.Expr.xreplace, changes, length))
            if proven_sign(gap) is not None:
                continue
            linear = [(s, rate) for s in sp.ordered(gap.free_symbols) if (rate := gap.diff(s)).is_number]
            if linear:
                symbol, rate = max(linear, key=lambda pair: bool(pair[1] > 0))
                slack, limit = sp.Dummy(positive=True), sp.expand(symbol - gap / rate)
                changes.append({symbol: limit + slack if rate > 0 else limit / (1 + slack)})
        return changes

    def of(self, expr: sp.Expr) -> int | None:
        expr = reduce(sp.Expr.xreplace, self._changes, expr)
        expr = expr.xreplace(as_positive(s for s in expr.free_symbols if s.is_real is None))
        return 0 if vanishes(expr) else proven_sign(expr)

    def upright(self, product: sp.Expr) -> sp.Expr:
        """The product with its brackets turned the way they are read: `L - a`, not `-(a - L)`."""
        factors: list[sp.Expr] = []
        for factor in sp.Mul.make_args(product):
            base, power = factor.as_base_exp()
            turn = base.is_Add and power.is_integer and self._backwards(base)
            factors += [(-1) ** power, (-base) ** power] if turn else [factor]
        return sp.Mul(*factors)

    def _backwards(self, bracket: sp.Expr) -> bool:
        if len({term.could_extract_minus_sign() for term in bracket.args}) == 1:
            return bool(bracket.could_extract_minus_sign())
        sign = self.of(bracket) if len(bracket.args) <= 3 and not bracket.has(X) else None
        return bool(bracket.could_extract_minus_sign()) if sign is None else sign < 0
