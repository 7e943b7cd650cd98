"""What every page of a student's paper carries, so that a scan can be straightened and sorted.

Lengths are in points from the page's top left corner, like those of a `Place`.
"""

import re
from dataclasses import dataclass

MM = 72 / 25.4

MARK_SIZE = 4 * MM
"""The side of each solid square."""
MARK_INSET = 10 * MM
"""From the two nearest edges of the page to the centre of each square."""

QR_SIZE = 15 * MM
"""25 modules of 0.6 mm, which is 3.5 pixels each at 150 dpi."""
QR_TOP = 8 * MM
QR_RIGHT = 20 * MM
"""From the right edge of the page to the right edge of the code."""


_PAYLOAD = re.compile(r"KP1:([^:\s]+):([^:\s]+):([1-9][0-9]{0,3})")


@dataclass(frozen=True)
class PageCode:
    exam: str
    paper: str
    page: int
    """Counted from 1."""

    def __str__(self) -> str:
        return f"KP1:{self.exam}:{self.paper}:{self.page}"


def read_page_code(payload: str) -> PageCode | None:
    """What a QR code says, or None if it is not one of ours."""
    match = _PAYLOAD.fullmatch(payload)
    return PageCode(match[1], match[2], int(match[3])) if match else None


def mark_centres(width: float, height: float) -> tuple[tuple[float, float], ...]:
    """Clockwise from the top left."""
    right, bottom = width - MARK_INSET, height - MARK_INSET
    return (MARK_INSET, MARK_INSET), (right, MARK_INSET), (right, bottom), (MARK_INSET, bottom)


def qr_corner(width: float) -> tuple[float, float]:
    """The top left corner of the code, without its quiet zone."""
    return width - QR_RIGHT - QR_SIZE, QR_TOP
