"""Finding a greatest value by trying many places, as a check on routes that reason about where it must be."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]

_HUMPS = 5
_ZOOM = np.linspace(0, 1, 65)


def scan(function: Callable[[Floats], Floats], breaks: Iterable[float]) -> tuple[float, float]:
    """`(value, x)` at the top of a function that is smooth between the `breaks`, which span its range."""
    edges = np.unique(np.round(list(breaks), 9))
    grid = (edges[:-1, None] + np.diff(edges)[:, None] * np.linspace(1e-6, 1 - 1e-6, 25)).reshape(-1, 25)
    heights = function(grid)
    best = np.argsort(-heights.max(axis=1))[:_HUMPS]
    low, high = edges[best] + 2e-9, edges[best + 1] - 2e-9
    rows = np.arange(len(best))
    for _ in range(5):
        grid = low[:, None] + (high - low)[:, None] * _ZOOM
        heights = function(grid)
        top = heights.argmax(axis=1)
        low, high = grid[rows, np.maximum(top - 1, 0)], grid[rows, np.minimum(top + 1, len(_ZOOM) - 1)]
    return float(heights.max()), float(grid.flat[heights.argmax()])
