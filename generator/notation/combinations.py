"""An expression in a few variables whose other symbols become numbers: `12.5 x - 0.75 x^2`.

The algebra is done once; each variant only evaluates the coefficients.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.notation.formulas import tex_with_numbers
from generator.notation.numbers import KEY_FIGURES, decimal, result_tex

_CONSTANT = re.compile(r"kept_\d+")


@lru_cache(maxsize=20_000)
def plain(expr: sp.Expr) -> str:
    """A formula as the grader reads it.

    >>> P, L = sp.symbols("P L")
    >>> plain(P * L**3 / 3)
    'L^3*P/3'
    """
    text = str(sp.sstr(expr, full_prec=False)).replace("**", "^")
    return re.sub(r"\b(Abs|Max|Min)\(", lambda name: name[0].lower(), text)


@dataclass(frozen=True)
class Combination:
    constants: tuple[tuple[str, sp.Expr], ...]
    terms: tuple[tuple[sp.Expr, sp.Expr], ...]
    """Each is a coefficient and what it multiplies, both in terms of the constants."""

    def tex(self, values: Values, scale: float = 1.0) -> str:
        known, terms = self._evaluated(values, scale)
        shown = []
        for coefficient, basis in terms:
            number = result_tex(abs(coefficient))
            factor = "" if basis == 1 else tex_with_numbers(basis, known)
            size = factor if factor and number == "1" else rf"{number}\,{factor}" if factor else number
            shown.append((coefficient, size))
        return _signed_sum(shown)

    def text(self, values: Values, scale: float = 1.0, figures: int = KEY_FIGURES) -> str:
        known, terms = self._evaluated(values, scale)
        shown = []
        for coefficient, basis in terms:
            factor = _CONSTANT.sub(lambda name: f"({decimal(known[name[0]], figures)})", plain(basis))
            number = decimal(abs(coefficient), figures)
            factor = f"({factor})" if basis.is_Add else factor
            shown.append((coefficient, number if basis == 1 else f"{number}*{factor}"))
        return _signed_sum(shown)

    def _evaluated(self, values: Values, scale: float) -> tuple[Values, list[tuple[float, sp.Expr]]]:
        known = {name: evaluate(expr, values) for name, expr in self.constants}
        terms = [(scale * evaluate(coefficient, known), basis) for coefficient, basis in self.terms]
        return known, [(coefficient, basis) for coefficient, basis in terms if coefficient]


def _signed_sum(terms: list[tuple[float, str]]) -> str:
    text = "".join(f" {'-' if coefficient < 0 else '+'} {size}" for coefficient, size in terms)
    return ("-" if text.startswith(" -") else "") + text[3:] or "0"


@lru_cache(maxsize=20_000)
def combination(expr: sp.Expr, variables: frozenset[sp.Symbol]) -> Combination:
    constants: dict[sp.Expr, sp.Symbol] = {}

    def fold(part: sp.Expr) -> sp.Expr:
        if not part.free_symbols & variables:
            if part.is_Rational:
                return part
            return constants.setdefault(part, sp.Symbol(f"kept_{len(constants)}", real=True))
        if part.is_Add or part.is_Mul:
            fixed, varying = part.as_independent(*variables, as_Add=part.is_Add)
            return part.func(fold(fixed), *map(fold, part.func.make_args(varying)))
        return part.func(*map(fold, part.args)) if part.args else part

    folded = fold(expr)
    by_basis: dict[sp.Expr, sp.Expr] = {}
    for term in sp.Add.make_args(folded.expand() if folded.is_polynomial(*variables) else folded):
        coefficient, basis = term.as_independent(*variables, as_Add=False)
        by_basis[basis] = by_basis.get(basis, sp.S.Zero) + coefficient
    order = sorted(by_basis, key=lambda basis: (basis != 1, sp.count_ops(basis), str(basis)))
    return Combination(
        tuple((symbol.name, part) for part, symbol in constants.items()),
        tuple((by_basis[basis], basis) for basis in order),
    )
