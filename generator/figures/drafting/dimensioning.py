"""Chains of dimensions, with their extension lines."""

import math
from collections.abc import Sequence
from itertools import pairwise

from generator.figures.drafting.arrows import arrowhead
from generator.figures.drafting.canvas import Canvas, spot
from generator.figures.drafting.geometry import DOWN, between, heading, reverse, share_within, step
from generator.figures.drafting.lettering import size
from generator.figures.scene import Pen, Point
from generator.figures.style import GREY, HAIR

_LINE = Pen(0.16, GREY)
_HEAD = 1.7
_OVERSHOOT = 1.2


def dimension_chain(
    canvas: Canvas,
    points: Sequence[Point],
    labels: Sequence[str],
    side: Point = DOWN,
    level: float | None = None,
) -> None:
    """Measure from each point to the next: in x if `side` is `UP` or `DOWN`, and otherwise in y.

    It runs outside all that is drawn so far, or at the coordinate `level`. An empty label leaves a gap.
    """
    canvas.settle()
    along = 0 if side[1] else 1
    across, outward = 1 - along, side[1 - along]
    if level is None:
        level = _outside(canvas, points, labels, along, outward)
    feet = [(point[0], level) if across else (level, point[1]) for point in points]
    spans = [(a, b, tex) for (a, b), tex in zip(pairwise(feet), labels, strict=True) if tex]
    used = {foot for a, b, _ in spans for foot in (a, b)}
    extensions = [
        run
        for point, foot in zip(points, feet, strict=True)
        if foot in used
        for run in _extension(canvas, point, foot, across)
    ]
    canvas.path(extensions, HAIR)
    for start, end, tex in spans:
        dimension_line(canvas, start, end, tex, side)
    canvas.settle()


def dimension_line(canvas: Canvas, start: Point, end: Point, tex: str, side: Point = DOWN) -> None:
    """A double-headed arrow, broken for its label, which goes to one `side` if it does not fit."""
    direction, middle, (width, height) = heading(start, end), between(start, end), size(tex)
    length = math.dist(start, end)
    needed = abs(direction[0]) * width + abs(direction[1]) * height
    box = canvas.write(tex, middle) if needed + 2 * _HEAD + 2.2 < length else None
    if box and (shares := share_within(start, end, box)):
        first, last = (between(start, end, share) for share in shares)
        canvas.path([(start, step(first, direction, -0.3)), (step(last, direction, 0.3), end)], _LINE)
    else:
        canvas.line(start, end, pen=_LINE)
        places = [(reverse(side), 1.0), (side, 1.0), (side, _OVERSHOOT + 0.6)]
        spots = [spot(tex, middle, way, gap) for way, gap in places]
        spots += [step(spots[-1], direction, shift * needed) for shift in (-0.2, 0.2, -0.4, 0.4)]
        canvas.label_among(tex, middle, spots)
    head = min(_HEAD, length * 0.35)
    heads = [arrowhead(start, reverse(direction), head, 0.2), arrowhead(end, direction, head, 0.2)]
    canvas.path(heads, None, GREY, closed=True, blocks=False)
    for tip, left, right in heads:
        canvas.obstacles.add_run((tip, between(left, right)), head * 0.2)


def _outside(
    canvas: Canvas, points: Sequence[Point], labels: Sequence[str], along: int, outward: float
) -> float:
    """The nearest level at which the chain and its labels clear everything alongside."""
    low, high = min(point[along] for point in points) - 1, max(point[along] for point in points) + 1
    strip = (-1e9, low, 1e9, high) if along else (low, -1e9, high, 1e9)
    edges = [edge * outward for span in canvas.obstacles.blocked(strip, 1 - along) for edge in span]
    edge = max([*edges, *(point[1 - along] * outward for point in points)])
    room = max(size(tex)[1 - along] for tex in labels) / 2
    return (edge + room + (2.2 if along else 2.6)) * outward


def _extension(canvas: Canvas, point: Point, foot: Point, axis: int) -> list[tuple[Point, Point]]:
    """From just past the dimension line back towards the point, broken wherever it would touch something."""
    outward = 1 if foot[axis] > point[axis] else -1
    low, high = sorted((point[axis] + outward, foot[axis] + outward * _OVERSHOOT))
    fixed = point[1 - axis]
    strip = (fixed - 0.5, low, fixed + 0.5, high) if axis else (low, fixed - 0.5, high, fixed + 0.5)
    free, reached = [], low
    for first, last in [*canvas.obstacles.blocked(strip, axis), (high + 0.7, high)]:
        if first - 0.7 - reached > 2.4 or reached <= foot[axis] <= first - 0.7:
            free.append((reached, first - 0.7))
        reached = max(reached, last + 0.7)
    return [((fixed, a), (fixed, b)) if axis else ((a, fixed), (b, fixed)) for a, b in free]
