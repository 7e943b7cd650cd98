"""The places where a piecewise function could be greatest or least, in closed form and in numbers."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.numerical.polynomials import roots_between
from generator.mechanics.results import ModelError, NoClosedForm, Piece, X
from generator.mechanics.signs import Signs, square_root


@dataclass(frozen=True)
class Candidate:
    piece: Piece
    position: sp.Expr

    @cached_property
    def value(self) -> sp.Expr:
        value = self.piece.expr.xreplace({X: self.position})
        if value.has(sp.Max) or sp.count_ops(value) > 300:
            return value
        if all(power.exp.is_integer for power in value.atoms(sp.Pow)):
            return sp.factor(value)
        # Roots cancel only when they are multiplied out.
        top, bottom = sp.together(value).as_numer_denom()
        return sp.factor(sp.expand(top)) / sp.factor(bottom)

    @cached_property
    def quick_position(self) -> sp.Expr:
        return self.position.xreplace({root: root.evalf(17) for root in self.position.atoms(sp.CRootOf)})


@lru_cache(maxsize=4096)
def level_factors(expr: sp.Expr) -> tuple[tuple[sp.Expr, ...], ...]:
    """The factors of the derivative that hold `X`, each as its coefficients of 1, x, x², ..."""
    rate = sp.factor(sp.together(expr.diff(X)).as_numer_denom()[0])
    factors = [factor.as_base_exp()[0] for factor in sp.Mul.make_args(rate) if factor.has(X)]
    if not all(factor.is_polynomial(X) for factor in factors):
        raise ModelError(f"the extremes of {expr} cannot be found: it is not a ratio of polynomials")
    return tuple(tuple(sp.Poly(factor, X).all_coeffs()[::-1]) for factor in factors)


def points(piece: Piece, values: Values) -> list[tuple[float, float]]:
    """`(x, value)` at the two ends, then wherever it is level between them."""
    start, end = evaluate(piece.start, values), evaluate(piece.end, values)
    places = [start, end]
    for factor in level_factors(piece.expr):
        places += roots_between([evaluate(c, values) for c in factor], start, end)
    return [(x, evaluate(piece.expr, {**values, X.name: x})) for x in places]


@lru_cache(maxsize=4096)
def known_candidates(piece: Piece) -> tuple[Candidate, ...]:
    """Its two ends, then each level point that has a formula, whether or not it lies in the piece."""
    roots = [root for factor in level_factors(piece.expr) for root in _roots(factor) or ()]
    return tuple(Candidate(piece, position) for position in (piece.start, piece.end, *roots))


def possible_candidates(piece: Piece, signs: Signs) -> Iterator[Candidate]:
    """Points of the piece that include its extremes for any values. A root that may stray is kept in."""
    yield from known_candidates(piece)[:2]
    for factor in level_factors(piece.expr):
        inside = _count_inside(factor, piece, signs)
        if inside == 0:
            continue
        if (roots := _roots(factor)) is None:
            raise NoClosedForm(
                f"the extreme lies at a root of degree {len(factor) - 1}, which has no formula"
            )
        verdicts = {root: (signs.of(root - piece.start), signs.of(piece.end - root)) for root in roots}
        left = [root for root, verdict in verdicts.items() if not {0, -1} & set(verdict)]
        for root in left:
            if verdicts[root] == (1, 1) or inside == len(left) == 1:
                yield Candidate(piece, root)
            else:
                real = root.replace(
                    _is_root, lambda power: sp.Max(0, power.base, evaluate=False) ** power.exp
                )
                held = sp.Max(piece.start, sp.Min(piece.end, real, evaluate=False), evaluate=False)
                yield Candidate(piece, held)


def _is_root(expr: sp.Expr) -> bool:
    return bool(expr.is_Pow and not expr.exp.is_integer and not expr.base.is_positive)


def _count_inside(factor: tuple[sp.Expr, ...], piece: Piece, signs: Signs) -> int | None:
    """The number of roots inside the piece where Descartes' rule of signs proves it to be 0 or 1."""
    t, degree = sp.Dummy(), len(factor) - 1
    mapped = sum(
        c * (piece.start + piece.end * t) ** i * (1 + t) ** (degree - i) for i, c in enumerate(factor)
    )
    found = [signs.of(c) for c in sp.Poly(mapped, t).coeffs()]
    changes = sum(a != b for a, b in pairwise(filter(None, found)))
    return None if None in found or changes > 1 else changes


@lru_cache(maxsize=4096)
def _roots(factor: tuple[sp.Expr, ...]) -> tuple[sp.Expr, ...] | None:
    """Those that may be real, or `None` if they have no formula."""
    if len(factor) == 2:
        return (sp.factor(-factor[0] / factor[1]),)
    if len(factor) == 3:
        c, b, a = factor
        roots = [sp.factor_terms((-b + sign * square_root(b * b - 4 * a * c)) / (2 * a)) for sign in (1, -1)]
    elif len(factor) == 5 and factor[1] == factor[3] == 0:
        roots = [sign * square_root(square) for square in _roots(factor[::2]) or () for sign in (1, -1)]
    else:
        return _scaled_roots(factor)
    return tuple(root for root in roots if not root.has(sp.I))


def _scaled_roots(factor: tuple[sp.Expr, ...]) -> tuple[sp.Expr, ...] | None:
    """The roots, if they are pure numbers or pure numbers times one length."""
    for unit in (sp.S.One, *sp.ordered(sp.Tuple(*factor).free_symbols)):
        numbers = [sp.cancel(c * unit ** (i + 1 - len(factor)) / factor[-1]) for i, c in enumerate(factor)]
        if all(number.is_number and number.is_algebraic for number in numbers):
            return tuple(unit * root for root in sp.Poly(numbers[::-1], X, extension=True).real_roots())
    return None
