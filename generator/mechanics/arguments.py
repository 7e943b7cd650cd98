"""Reading what an author passes to a builder."""

from collections.abc import Iterable
from difflib import get_close_matches
from numbers import Real
from typing import Any, TypeVar

import sympy as sp

from generator.mechanics.results import ModelError, X

Amount = Any
"""A number or a sympy expression."""

Word = TypeVar("Word", bound=str)


def exact(value: Amount, what: str) -> sp.Expr:
    """The value with every float read as the decimal that was typed: 0.1 is 1/10."""
    if isinstance(value, bool) or not (isinstance(value, Real | sp.Expr) or hasattr(value, "_sympy_")):
        raise ModelError(f"{what} must be a number or a sympy expression, not {value!r}")
    expr = sp.sympify(value, strict=True)
    if expr.has(sp.nan, sp.oo, -sp.oo, sp.zoo, sp.I):
        raise ModelError(f"{what} must be real and finite, not {value}")
    if any(symbol.name == X.name for symbol in expr.free_symbols):
        raise ModelError(f"{what} uses the symbol x, which is kept for the distance along a member")
    # Fifteen figures drop the binary noise of sums such as 0.1 + 0.2.
    return expr.xreplace({number: sp.Rational(f"{float(number):.15g}") for number in expr.atoms(sp.Float)})


def positive(value: Amount, what: str) -> sp.Expr:
    expr = exact(value, what)
    if expr.is_positive is False:
        raise ModelError(f"{what} must be positive, not {expr}")
    return expr


def one_of(word: object, allowed: tuple[Word, ...], what: str) -> Word:
    for option in allowed:
        if word == option:
            return option
    raise ModelError(f"{what} must be {' or '.join(map(repr, allowed))}, not {word!r}")


def nearest(name: str, names: Iterable[str]) -> str:
    """The end of a message about a name that does not exist."""
    by_case = {known.lower(): known for known in names}
    if close := get_close_matches(name.lower(), by_case, n=1, cutoff=0.5):
        return f"did you mean {by_case[close[0]]!r}?"
    return f"the nodes are {', '.join(by_case.values())}" if by_case else "place it with nodes(...) first"
