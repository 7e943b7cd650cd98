"""A straightened scan laid over what was printed."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from PIL import Image

from grader.key import Place
from grader.scans.album import Rectangle
from grader.scans.ink import SCALE, Mask, Shades, darkness, grown, pixels, traces
from grader.scans.originals import Printed

_SLIP = pixels(1.5)
"""How far a feeder may have stretched one part of the sheet."""
_SHIFTS = np.array(list(product(range(2 * _SLIP + 1), repeat=2)))
AGREES = 0.6
"""The share of the print that must show where it is expected. A harsh threshold loses some fine lines."""


@dataclass(frozen=True)
class Patch:
    """Part of a scan, moved to lie exactly on the print."""

    area: Rectangle
    shades: Shades
    traces: Mask
    added: Mask
    """The traces that are clear of the print."""
    agreement: float
    """The share of the print that shows in the scan."""

    def shows(self, places: list[Place]) -> bool:
        """Whether these boxes or bubbles are where the key says that they are."""
        near = grown(self.traces, 2)
        turn, down = np.linspace(0, 2 * np.pi, 40), np.linspace(-1, 1, 40)
        for place in places:
            # A matrix has only its two sides.
            across, up = (np.cos(turn), np.sin(turn)) if place.option else (np.resize((-1, 1), 40), down)
            columns = (place.left + place.width * (1 + across) / 2) * SCALE - self.area[0]
            rows = (place.top + place.height * (1 + up) / 2) * SCALE - self.area[1]
            at = np.ravel_multi_index((rows.astype(int), columns.astype(int)), near.shape, mode="clip")
            if near.take(at).mean() < AGREES:
                return False
        return self.agreement >= AGREES


class Overlay:
    def __init__(self, page: Image.Image, printed: Printed) -> None:
        self.printed = printed
        self.width, self.height = page.size
        shades = darkness(page)
        seen = traces(shades)
        self._shades, self._traces = np.pad(shades, _SLIP), np.pad(seen, _SLIP)
        self._print = printed.shades > 0.4
        self._halo = grown(printed.shades > 0.05, 4)
        self.added = seen & ~self._halo
        self.agreement = _share(self._print, grown(seen, 3))

    def around(self, places: list[Place], across: float, down: float) -> Rectangle:
        """With margins in millimetres, as far as the page goes."""
        x, y = pixels(across), pixels(down)
        return (
            max(round(min(place.left for place in places) * SCALE) - x, 0),
            max(round(min(place.top for place in places) * SCALE) - y, 0),
            min(round(max(place.left + place.width for place in places) * SCALE) + x, self.width),
            min(round(max(place.top + place.height for place in places) * SCALE) + y, self.height),
        )

    def patch(self, area: Rectangle) -> Patch:
        left, top, right, bottom = area
        window = np.s_[top:bottom, left:right]
        rows, columns = np.nonzero(self._print[window])
        step, stride = len(rows) // 600 + 1, self._shades.shape[1]
        sample = (rows[::step] + top) * stride + columns[::step] + left
        # Shades are capped so that a filled bubble cannot pull the print towards itself.
        found = np.minimum(self._shades.take((_SHIFTS @ (stride, 1))[:, None] + sample), 0.4).sum(axis=1)
        y, x = _SHIFTS[((found + 1) * (1 - 0.004 * abs(_SHIFTS - _SLIP).sum(axis=1))).argmax()]
        moved = np.s_[top + y : bottom + y, left + x : right + x]
        seen = self._traces[moved]
        agreement = _share(self._print[window], grown(seen, 1))
        return Patch(area, self._shades[moved], seen, seen & ~self._halo[window], agreement)


def _share(printed: Mask, seen: Mask) -> float:
    count = int(np.count_nonzero(printed))
    return int(np.count_nonzero(printed & seen)) / count if count else 1.0
