"""Numeric integration and root finding in plain floats, for second opinions."""

import math
from collections.abc import Callable
from functools import cache

_POINTS = 24
_HALVINGS = 60


@cache
def _rule() -> tuple[tuple[float, float], ...]:
    """Gauss points on 0..1, crowded towards the ends so that a circle's square-root edge does no harm."""
    from numpy.polynomial.legendre import leggauss

    places, weights = leggauss(_POINTS)
    angles = [math.pi * (float(place) + 1) / 2 for place in places]
    return tuple(
        ((1 - math.cos(angle)) / 2, float(weight) * math.pi * math.sin(angle) / 4)
        for angle, weight in zip(angles, weights, strict=True)
    )


def strips(start: float, end: float) -> list[tuple[float, float]]:
    """Places and widths such that the sum of `f(place) * width` is the integral of a smooth `f`."""
    return [(start + (end - start) * place, (end - start) * weight) for place, weight in _rule()]


def crossing(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function passes zero, by bisection. Where it never does, the nearer end."""
    if rising(low) >= 0:
        return low
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return high
