"""Polynomials in floats, held as the coefficients of 1, t, t², ..."""

import math
from collections.abc import Sequence

import numpy as np


def value_of(series: Sequence[float], t: float) -> float:
    total = 0.0
    for coefficient in reversed(series):
        total = total * t + coefficient
    return total


def roots_between(series: Sequence[float], low: float, high: float) -> list[float]:
    """The real roots that lie clear inside the interval."""
    reach = max(abs(low), abs(high))
    terms = [c * reach**power for power, c in enumerate(series)]
    noise = 1e-11 * max(map(abs, terms), default=0.0)
    while terms and abs(terms[-1]) <= noise:
        terms.pop()
    margin = 1e-8 * (high - low)
    return sorted(x for root in _real_roots(terms) if low + margin < (x := root * reach) < high - margin)


def level_places(series: Sequence[float]) -> list[float]:
    """Where its slope is zero, clear inside 0..1.

    >>> level_places([0, 1, -1])
    [0.5]
    """
    return roots_between([power * c for power, c in enumerate(series)][1:], 0, 1)


def _real_roots(series: list[float]) -> list[float]:
    match series:
        case [] | [_]:
            return []
        case [c, b]:
            return [-c / b]
        case [c, b, a]:
            if (discriminant := b * b - 4 * a * c) <= 0:
                return []
            half_sum = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
            return [half_sum / a, c / half_sum]
    return [float(root.real) for root in np.roots(series[::-1]) if abs(root.imag) < 1e-9]
