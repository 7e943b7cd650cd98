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
        rows, columns = rows[::3] + top, columns[::3] + left

        def fit(shift: tuple[int, int]) -> float:
            # Shades are capped so that a filled bubble cannot pull the print towards itself.
            found = np.minimum(self._shades[rows + shift[0], columns + shift[1]], 0.4).sum()
            return float(found) * (1 - 0.004 * (abs(shift[0] - _SLIP) + abs(shift[1] - _SLIP)))

        y, x = max([(_SLIP, _SLIP), *product(range(2 * _SLIP + 1), repeat=2)], key=fit)
        moved = np.s_[top + y : bottom + y, left + x : right + x]
        seen = self._traces[moved]
        agreement = _share(self._print[window], grown(seen, 1))
        return Patch(area, self._shades[moved], seen, seen & ~self._halo[window], agreement)


def _share(printed: Mask, seen: Mask) -> float:
    count = int(np.count_nonzero(printed))
    return int(np.count_nonzero(printed & seen)) / count if count else 1.0
