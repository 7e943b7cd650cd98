"""Reads a choice from its bubbles. Anything but one firm mark, or none at all, is left to a person."""

import numpy as np

from grader.key import Place
from grader.scans.ink import FIRM, SCALE, has_stroke
from grader.scans.overlay import Patch
from grader.submissions.model import Answer

# Lengths are in radii of a bubble, and amounts are shares of its inside.
_INSIDE = 0.66
_MARKED, _FILLED, _TOUCHED = 0.11, 0.8, 0.04
_SPILL, _TAIL = 1.6, 3.0
"""How far a filling, and the tail of a tick or cross, may stray."""


def read_bubbles(patch: Patch, bubbles: list[Place], print_known: bool) -> Answer:
    left, top, right, bottom = patch.area
    rows, columns = np.ogrid[top:bottom, left:right]
    outside = patch.added & (patch.shades > FIRM / 2)
    beside = np.zeros_like(outside)
    marked, faint = [], []
    for bubble in bubbles:
        radius = bubble.width * SCALE / 2
        x, y = bubble.left * SCALE + radius - 0.5, bubble.top * SCALE + radius - 0.5
        distance = np.hypot(columns - x, rows - y) / radius
        inside = distance < _INSIDE
        beside |= distance < _SPILL
        firm = (patch.traces & (patch.shades > FIRM))[inside].mean()
        touched = patch.traces[inside].mean()
        # A smudge covers the bubble, but little of it is dark.
        if firm >= _MARKED and (touched < 0.9 or firm > 0.5):
            marked.append(bubble.option or "")
            # Strokes across a filled bubble may be there to cancel it.
            outside &= distance > (_SPILL if firm > _FILLED else _TAIL)
        elif touched > _TOUCHED:
            faint.append(bubble.option or "")
    if len(marked) > 1:
        return Answer(doubt=f"More than one bubble is marked: {', '.join(marked)}.")
    if faint:
        also = f", and {marked[0]} is marked" if marked else ""
        return Answer(doubt=f"There is a faint or erased mark in {', '.join(faint)}{also}.")
    if has_stroke(outside if print_known else outside & beside, 25):
        return Answer(doubt="There is a mark outside the bubbles.")
    return Answer("".join(marked))
