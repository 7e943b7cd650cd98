"""The operations a formula may use. Each is quick, and gives NaN where it is undefined or too large."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

Number = Any
"""A Fraction while the arithmetic is exact, otherwise a float."""

_MOST_BITS = 1100


def _power(base: Number, exponent: Number) -> Number:
    if base == 0 == exponent:
        return base  # A Macaulay bracket to the power 0 is a step.
    if isinstance(base, Fraction) and isinstance(exponent, Fraction) and exponent.denominator == 1:
        bits = max(base.numerator.bit_length(), base.denominator.bit_length())
        if bits * abs(exponent) <= _MOST_BITS:
            return base**exponent
    return math.pow(base, exponent)


OPERATORS: dict[str, Callable[..., Number]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
}
FUNCTIONS: dict[str, Callable[..., Number]] = {
    **{
        name: getattr(math, name)
        for name in ("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh")
    },
    **{name: getattr(math, name) for name in ("asinh", "acosh", "atanh", "sqrt", "exp", "log")},
    "cbrt": lambda value: math.copysign(abs(value) ** (1 / 3), value),
    "sec": lambda angle: 1 / math.cos(angle),
    "csc": lambda angle: 1 / math.sin(angle),
    "cot": lambda angle: 1 / math.tan(angle),
    "abs": abs,
    "sign": lambda value: (value > 0) - (value < 0),
    "max": max,
    "min": min,
    "macaulay": lambda value: max(value, 0),
}


def apply(operation: Callable[..., Number], *columns: list[Number]) -> list[Number]:
    """The operation at each point."""
    try:
        return list(map(operation, *columns))
    except (ArithmeticError, ValueError, TypeError):
        if len(columns[0]) == 1:
            return [math.nan]
        return [apply(operation, *([value] for value in point))[0] for point in zip(*columns, strict=True)]
