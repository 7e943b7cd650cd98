"""Exact arithmetic on ratios of polynomials, which is far quicker than on sympy's expressions."""

from collections.abc import Iterable, Mapping
from functools import lru_cache, reduce
from typing import Any, TypeVar

import sympy as sp
from sympy.polys.fields import sfield
from sympy.polys.matrices import DomainMatrix

from generator.mechanics.exact.cramer import Polynomial, TooLarge, bounded, cramer

Ratio = Any
"""An element of an `Algebra`'s field."""

Key = TypeVar("Key")

MOST_SYMBOLS = 50

# Factoring a longer sum takes seconds, and nobody would read the result.
_MOST_TERMS_FACTORED = 40


class Algebra:
    """The smallest field holding some expressions. Each root in them counts as one more symbol."""

    def __init__(self, expressions: Iterable[sp.Expr]) -> None:
        distinct = list(dict.fromkeys(expressions))
        self.field, ratios = sfield(distinct)
        if self.field.ngens > MOST_SYMBOLS:
            raise TooLarge(f"it has more than {MOST_SYMBOLS} symbols, counting each different sloping length")
        self._ratios = dict(zip(distinct, ratios, strict=True))
        self.zero, self.one = self.field.zero, self.field.one

    def __call__(self, expr: sp.Expr) -> Ratio:
        return self._ratios[expr]

    def total(self, terms: Iterable[Ratio]) -> Ratio:
        """A sum that cancels common factors once, not at every step."""
        numerators, denominator = self.cleared(dict(enumerate(terms)))
        return self.field.new(bounded(sum(numerators.values(), self.field.ring.zero)), denominator)

    def cleared(self, ratios: Mapping[Key, Ratio]) -> tuple[dict[Key, Polynomial], Polynomial]:
        """The numerators that are not zero, over one common denominator."""
        denominators = dict.fromkeys(ratio.denom for ratio in ratios.values())
        common = reduce(lambda a, b: bounded(a * a.cofactors(b)[2]), denominators, self.field.ring.one)
        multiples = {denominator: common.exquo(denominator) for denominator in denominators}
        return {key: r.numer * multiples[r.denom] for key, r in ratios.items() if r}, common

    def eliminate(self, columns: list[dict[int, Ratio]], size: int) -> list[dict[int, Ratio]]:
        """Each later column as a combination of the first `size`, which must be independent."""
        rows: dict[int, dict[int, Ratio]] = {}
        for index, column in enumerate(columns):
            for row, entry in column.items():
                if entry:
                    rows.setdefault(row, {})[index] = entry
        matrix = DomainMatrix(rows, (size, len(columns)), self.field.to_domain())
        reduced = matrix.rref(method="GJ")[0].transpose().to_dod()
        return [reduced.get(index, {}) for index in range(size, len(columns))]

    def solve(self, rows: list[list[Polynomial]]) -> tuple[list[Polynomial], Polynomial]:
        """The solution of equations whose last column is the right side, over a common denominator."""
        numerators, denominator = cramer([_primitive(row) for row in rows])
        denominator, *solution = _primitive([denominator, *numerators])
        return solution, denominator


def _primitive(polynomials: list[Polynomial]) -> list[Polynomial]:
    """Divided by the greatest single term that divides them all."""
    ring = polynomials[0].ring
    terms = [term for polynomial in polynomials for term in polynomial.items()]
    monomial = reduce(ring.monomial_gcd, (monomial for monomial, _ in terms))
    content = reduce(ring.domain.gcd, (coefficient for _, coefficient in terms))
    return [polynomial.quo_term((monomial, content)) for polynomial in polynomials]


@lru_cache(maxsize=20_000)
def tidy(ratio: Ratio) -> sp.Expr:
    """The ratio as a textbook would print it: in factors."""
    if not ratio:
        return sp.S.Zero
    # One product, since sympy would multiply out a number and a sum that met alone.
    expr = sp.Mul(*_factors(ratio.numer), *(1 / factor for factor in _factors(ratio.denom)))
    if expr.has(sp.sin, sp.cos, sp.tan) and sp.count_ops(expr) < 60:
        return min(expr, sp.trigsimp(expr), key=sp.count_ops)
    return expr


@lru_cache(maxsize=20_000)
def _factors(polynomial: Polynomial) -> tuple[sp.Expr, ...]:
    (rest,) = _primitive([polynomial])
    rest = -rest if rest.LC < 0 else rest
    common = polynomial.ring.term_new(*polynomial.LT).quo_term(rest.LT).as_expr()
    expr = rest.as_expr()
    if 1 < len(rest) <= _MOST_TERMS_FACTORED:
        expr = sp.factor_terms(expr) if expr.is_number else sp.factor(expr)
    return (*sp.Mul.make_args(common), *sp.Mul.make_args(expr))
