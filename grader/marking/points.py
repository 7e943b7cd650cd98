"""The seeded points at which formulas are compared. They are the same on every machine."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from hashlib import blake2b

from grader.answers.names import compounds

ALONG_X = 13
"""How many values of x each setting of a function's other symbols gets."""
_SETTINGS = 12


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


@lru_cache(maxsize=8192)
def _draw(name: str, index: int) -> float:
    digest = blake2b(f"{name}/{index}".encode(errors="replace"), digest_size=6).digest()
    return int.from_bytes(digest, "big") / 2**48
