"""Putting numbers into closed forms quickly: the step that is repeated for every variant."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import sympy as sp

Values = Mapping[str, float]
"""A number for each symbol, by name, in one consistent set of units."""

Evaluator = Callable[[Values], float]

# A sum this much smaller than its terms is rounding error. Calling it zero keeps `1e-17` off the keys.
_CANCELLED = 1e-12

_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    sp.sin: lambda angle: _unless_noise(math.sin(angle), abs(angle)),
    sp.cos: lambda angle: _unless_noise(math.cos(angle), abs(angle)),
    sp.tan: math.tan,
    sp.atan: math.atan,
    sp.exp: math.exp,
    sp.log: math.log,
    sp.Abs: abs,
    sp.Max: max,
    sp.Min: min,
    sp.sign: lambda value: (value > 0) - (value < 0),
    sp.And: lambda *tests: all(tests),
    sp.Or: lambda *tests: any(tests),
    sp.Not: operator.not_,
}
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def evaluate(expr: sp.Basic | float, values: Values) -> float:
    """The value of a sympy expression; a condition gives true or false.

    Where there is no real value this raises `ValueError` or `ZeroDivisionError`.
    """
    return evaluator(expr)(values)


@lru_cache(maxsize=200_000)
def evaluator(expr: sp.Basic | float) -> Evaluator:
    """A plain function for an expression. It is some fifty times quicker to make than `lambdify`'s."""
    if not isinstance(expr, sp.Basic):
        return _constant(float(expr))
    if expr.is_Symbol:
        return operator.itemgetter(expr.name)
    if expr is sp.true or expr is sp.false:
        return _constant(bool(expr))
    if expr.is_Atom and expr.is_extended_real:
        return _constant(float(expr))
    if expr.is_Add:
        return _sum([evaluator(term) for term in expr.args])
    if expr.is_Mul:
        factors = [evaluator(factor) for factor in expr.args]
        return lambda values: math.prod([factor(values) for factor in factors])
    if expr.is_Pow:
        base, power = evaluator(expr.base), evaluator(expr.exp)
        return lambda values: math.pow(base(values), power(values))
    if expr.is_Relational:
        terms = [evaluator(expr.lhs), evaluator(-expr.rhs)]
        difference, holds = _sum(terms), _RELATIONS[expr.rel_op]
        return lambda values: holds(difference(values), 0)
    if isinstance(expr, sp.Piecewise):
        return _first_that_holds([(evaluator(value), evaluator(test)) for value, test in expr.args])
    if isinstance(expr, sp.UnevaluatedExpr):
        return evaluator(expr.args[0])
    if expr.func in _FUNCTIONS:
        function, arguments = _FUNCTIONS[expr.func], [evaluator(argument) for argument in expr.args]
        return lambda values: function(*[argument(values) for argument in arguments])
    return _by_sympy(expr)


def _constant(value: float) -> Evaluator:
    return lambda _: value


def _unless_noise(value: float, size: float) -> float:
    return 0.0 if abs(value) < _CANCELLED * size else value


def _sum(terms: list[Evaluator]) -> Evaluator:
    def total(values: Values) -> float:
        numbers = [term(values) for term in terms]
        return _unless_noise(math.fsum(numbers), max(map(abs, numbers)))

    return total


def _first_that_holds(branches: list[tuple[Evaluator, Evaluator]]) -> Evaluator:
    def choose(values: Values) -> float:
        for value, test in branches:
            if test(values):
                return value(values)
        raise ValueError("no branch of the formula covers these values")

    return choose


def _by_sympy(expr: sp.Basic) -> Evaluator:
    symbols = tuple(expr.free_symbols)

    def slowly(values: Values) -> float:
        number = sp.N(expr.subs({symbol: values[symbol.name] for symbol in symbols}), 17, chop=True)
        if not number.is_real:
            raise ValueError(f"{expr} has no real value here")
        return float(number)

    return slowly
