"""Ink on paper, as arrays: 0 is the paper's own shade and 1 is black."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from grader.pagemarks import MM

SCALE = 150 / 72
"""Pixels to the point on a straightened page."""
Shades = NDArray[np.float32]
Mask = NDArray[np.bool_]

FIRM = 0.33
"""Darker than this is a deliberate stroke."""
_PALEST = 0.08


def pixels(millimetres: float) -> int:
    return round(millimetres * MM * SCALE)


def darkness(image: Image.Image) -> Shades:
    """Measured against the paper nearby, so that tinted paper and uneven light count for nothing."""
    paper = image.reduce(16).filter(ImageFilter.MaxFilter(5))
    # The black beyond a sheet's edge is not paper.
    floor = max(int(np.percentile(np.asarray(paper), 80)) // 2, 1)
    paper = paper.point(lambda level: max(level, floor)).resize(image.size, Image.Resampling.BILINEAR)
    shades = np.asarray(image, np.float32)
    shades /= np.asarray(paper)
    return np.subtract(1, shades, out=shades)


def smoothed(shades: Shades) -> Shades:
    """The mean of each pixel and its eight neighbours."""
    padded = np.pad(shades, 1, mode="edge")
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    means: Shades = (rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:]) / 9
    return means


def traces(shades: Shades) -> Mask:
    """Whatever stands out from the scanner's noise, however faint."""
    smooth = smoothed(shades)
    low, middle = np.percentile(smooth[::7, ::7], (16, 50))
    # However noisy the scan, a firm stroke must never pass for paper.
    return smooth > min(float(middle + max(_PALEST, 4.5 * (middle - low))), 0.25)


def grown(mask: Mask, reach: int) -> Mask:
    mask = mask.copy()
    for _ in range(reach):
        mask[1:] |= mask[:-1]
        mask[:-1] |= mask[1:]
        mask[:, 1:] |= mask[:, :-1]
        mask[:, :-1] |= mask[:, 1:]
    return mask


def window_means(values: Shades, side: int) -> Shades:
    """The mean over the square about each pixel. `side` is odd."""
    half = side // 2
    sums = np.pad(values, (half + 1, half)).cumsum(0, dtype=np.float32)
    sums = (sums[side:] - sums[:-side]).cumsum(1, dtype=np.float32)
    means: Shades = (sums[:, side:] - sums[:, :-side]) / side**2
    return means


def has_stroke(mask: Mask, least: int = 40) -> bool:
    """Whether this many pixels lie within 4 mm of each other, as those of scattered dust do not."""
    if np.count_nonzero(mask) < least:
        return False
    cell = pixels(2)
    padded = np.pad(mask, [(0, 2 * cell - length % cell) for length in mask.shape])
    cells = padded.reshape(len(padded) // cell, cell, -1, cell).sum(axis=(1, 3))
    return bool((cells[1:, 1:] + cells[1:, :-1] + cells[:-1, 1:] + cells[:-1, :-1]).max() >= least)


def body(mask: Mask) -> Mask:
    """Without the edges, where shadows, staples and punched holes fall."""
    rows, columns = (round(length * 0.05) for length in mask.shape)
    return mask[rows:-rows, 2 * columns : -2 * columns] if rows and columns else mask


def is_blank(image: Image.Image) -> bool:
    """Print that shows through from the other side is paler than a pencil."""
    return not has_stroke(body(smoothed(darkness(image)) > 0.2))


def same_sheet(first: Image.Image, second: Image.Image) -> bool:
    """Whether neither of two straightened pages has a stroke that the other lacks."""
    if first.size != second.size:
        return False
    one, other = darkness(first), darkness(second)
    return not any(
        has_stroke(body((smoothed(this) > 0.25) & ~grown(traces(that), 4)), 20)
        for this, that in ((one, other), (other, one))
    )
