"""The seeded points at which formulas are compared. They are the same on every machine."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from hashlib import blake2b

from grader.answers.expressions import Expression
from grader.answers.names import compounds

ALONG_X = 13
"""How many values of x each setting of a function's other symbols gets."""
_SETTINGS = 12
_GAUSS = (
    (-0.906179845938664, 0.23692688505618908),
    (-0.5384693101056831, 0.47862867049936647),
    (0.0, 128 / 225),
    (0.5384693101056831, 0.47862867049936647),
    (0.906179845938664, 0.23692688505618908),
)
"""Nodes and weights that integrate a polynomial of up to the ninth degree exactly."""


@dataclass(frozen=True, eq=False)
class Points:
    count: int
    columns: Mapping[str, list[float]]


def points_for(symbols: Mapping[str, tuple[float, float]], function: bool) -> Points:
    return _points(tuple(symbols.items()), function and "x" in symbols)


@lru_cache(maxsize=1024)
def _points(ranges: tuple[tuple[str, tuple[float, float]], ...], function: bool) -> Points:
    repeats = ALONG_X if function else 1
    settings = 1 if len(ranges) == function else 4 if function else _SETTINGS

    def column(name: str, low: float, high: float) -> list[float]:
        if function and name == "x":
            # Just inside the ends, where a function may jump; unevenly spaced, lest a sine hide between them.
            inner = [(step + _draw(name, step) / 2 - 0.25) / (repeats - 1) for step in range(1, repeats - 1)]
            return [low + (high - low) * share for share in (1e-6, *inner, 1 - 1e-6)] * settings
        if low == high:
            # A symbol held at one value could not be told from a number.
            low, high = (0.8 * low, 1.25 * high) if low else (0.5, 2)
        return [
            low + (high - low) * _draw(name, setting) for setting in range(settings) for _ in range(repeats)
        ]

    columns = {name: column(name, *limits) for name, limits in ranges}
    for whole, pair in compounds(tuple(columns)).items():
        free, tied = pair[::-1] if pair[1] in columns else pair
        columns.setdefault(free, column(free, 2, 5))
        columns.setdefault(tied, [a / (b or 1) for a, b in zip(columns[whole], columns[free], strict=True)])
    return Points(settings * repeats, columns)


@lru_cache(maxsize=1024)
def spanning(points: Points, start: Expression, end: Expression) -> tuple[Points, list[float]]:
    """Each point repeated at several values of x, and the weights that add up an integral over them."""
    spans = list(zip(*(limit.at(points.columns, points.count) for limit in (start, end)), strict=True))
    columns = {name: [value for value in column for _ in _GAUSS] for name, column in points.columns.items()}
    columns["x"] = [low + (high - low) * (1 + node) / 2 for low, high in spans for node, _ in _GAUSS]
    weights = [(high - low) * weight / 2 for low, high in spans for _, weight in _GAUSS]
    return Points(len(weights), columns), weights


def integrals(values: list[float], weights: list[float]) -> list[float]:
    """One for each point that `spanning` repeated."""
    terms = [value * weight for value, weight in zip(values, weights, strict=True)]
    return [sum(terms[start : start + len(_GAUSS)]) for start in range(0, len(terms), len(_GAUSS))]


@lru_cache(maxsize=8192)
def _draw(name: str, index: int) -> float:
    digest = blake2b(f"{name}/{index}".encode(errors="replace"), digest_size=6).digest()
    return int.from_bytes(digest, "big") / 2**48
