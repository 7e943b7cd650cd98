"""Simultaneous equations in polynomials, solved without fractions and within a bound on the work.

The bound counts terms and not seconds, so that a structure which one computer accepts, all do.
"""

from typing import Any

from generator.mechanics.results import ModelError

Polynomial = Any

MOST_TERMS = 1000
"""In a numerator or a denominator. Cancelling longer ones takes minutes."""

_MOST_PRODUCTS = 3_000_000
_MOST_BY_MINORS = 8


class TooLarge(ModelError):
    """Other numbers would not help, so no further variant is drawn."""

    def __init__(self, cause: str) -> None:
        super().__init__(
            f"this structure is too large to solve exactly: {cause}. Use fewer redundants, or fewer "
            "different lengths and stiffnesses, such as multiples of one length"
        )


def bounded(polynomial: Polynomial) -> Polynomial:
    if len(polynomial) > MOST_TERMS:
        raise TooLarge(f"its formulas would have more than {MOST_TERMS} terms")
    return polynomial


def cramer(rows: list[list[Polynomial]]) -> tuple[list[Polynomial], Polynomial]:
    """The unknowns' numerators, and the determinant. The last column is the right side."""
    # Minors need no division, which is slow in many symbols, but each further equation doubles their number.
    return (_by_minors if len(rows) <= _MOST_BY_MINORS else _by_elimination)(rows, _Work())


class _Work:
    def __init__(self) -> None:
        self._left = _MOST_PRODUCTS

    def product(self, a: Polynomial, b: Polynomial) -> Polynomial:
        self._spend(len(a) * len(b))
        return a * b

    def quotient(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if len(b) == 1:
            return a.quo_term(b.LT)
        # Each step of sympy's long division searches all that is left for its leading term.
        self._spend(len(a) ** 2 // 20)
        return a.exquo(b)

    def _spend(self, products: int) -> None:
        self._left -= products
        if self._left < 0:
            raise TooLarge("its equations of compatibility are too long")


def _by_minors(rows: list[list[Polynomial]], work: _Work) -> tuple[list[Polynomial], Polynomial]:
    size, ring = len(rows), rows[0][0].ring
    minors = {frozenset[int](): ring.one}
    for row in rows:
        larger: dict[frozenset[int], Polynomial] = {}
        for columns, minor in minors.items():
            for column, entry in enumerate(row):
                if entry and column not in columns:
                    sign, wider = (-1) ** sum(other > column for other in columns), columns | {column}
                    larger[wider] = bounded(larger.get(wider, ring.zero) + work.product(sign * entry, minor))
        minors = larger
    every = frozenset(range(size + 1))
    without = [minors.get(every - {column}, ring.zero) for column in range(size + 1)]
    return [(-1) ** (size - 1 - column) * without[column] for column in range(size)], without[size]


def _by_elimination(rows: list[list[Polynomial]], work: _Work) -> tuple[list[Polynomial], Polynomial]:
    """Bareiss's, in which each step divides exactly by the pivot before."""
    rows, previous = list(rows), rows[0][0].ring.one
    for step in range(len(rows)):
        # A flexibility matrix is positive definite, so no pivot is zero.
        pivot, *beside = rows[step]
        for index, (first, *rest) in enumerate(rows):
            rows[index] = (
                beside
                if index == step
                else [
                    bounded(work.quotient(work.product(pivot, a) - work.product(first, b), previous))
                    for a, b in zip(rest, beside, strict=True)
                ]
            )
        previous = pivot
    return [row[0] for row in rows], previous
