"""Forces, couples and spread loads."""

import math
from collections.abc import Sequence
from itertools import chain, pairwise

from generator.figures.drafting.canvas import Canvas, spot
from generator.figures.drafting.geometry import (
    along,
    bearing,
    between,
    box_around,
    heading,
    left_of,
    reverse,
    step,
)
from generator.figures.scene import Colour, Pen, Point
from generator.figures.style import LOAD, LOAD_TINT

FORCE_LENGTH = 10.0
COUPLE_RADIUS = 4.6
_SPACING = 4.6


def arrowhead(tip: Point, direction: Point, length: float, slimness: float = 0.28) -> tuple[Point, ...]:
    half = length * slimness
    return (tip, step(tip, direction, -length, half), step(tip, direction, -length, -half))


def arrow(
    canvas: Canvas, tail: Point, tip: Point, colour: Colour = LOAD, width: float = 0.45, head: float = 2.5
) -> None:
    direction = heading(tail, tip)
    canvas.line(tail, step(tip, direction, -0.8 * head), pen=Pen(width, colour))
    _head(canvas, tip, direction, head, colour)


def force(
    canvas: Canvas,
    at: Point,
    direction: Point,
    tex: str,
    *,
    pulls: bool = False,
    gap: float = 0.0,
    length: float = FORCE_LENGTH,
    colour: Colour = LOAD,
) -> None:
    """An arrow along the unit vector `direction` that pushes on a point, or `pulls` it, from `gap` away."""
    outward = direction if pulls else reverse(direction)
    near, far = step(at, outward, gap), step(at, outward, gap + length)
    arrow(canvas, *((near, far) if pulls else (far, near)), colour)
    side = left_of(outward) if outward[0] >= 0 else reverse(left_of(outward))
    canvas.label(tex, far, (outward, side, reverse(side)), 0.8, colour)


def couple(
    canvas: Canvas,
    at: Point,
    anticlockwise: bool,
    tex: str,
    *,
    facing: float = 90.0,
    sweep: float = 200.0,
    radius: float = COUPLE_RADIUS,
    colour: Colour = LOAD,
) -> None:
    """A curved arrow round a point, its middle `facing` so many degrees anticlockwise from the right."""
    turn, head = 1 if anticlockwise else -1, 2.3
    first, last = facing - turn * sweep / 2, facing + turn * sweep / 2
    neck = last - turn * math.degrees(0.85 * head / radius)
    arc = [step(at, bearing(first + (neck - first) * index / 14), radius) for index in range(15)]
    tip = step(at, bearing(last), radius)
    canvas.line(*arc, pen=Pen(0.45, colour))
    _head(canvas, tip, heading(arc[-1], tip), head, colour)
    ways = [bearing(facing + swing) for swing in (0, -45, 45, -70, 70, -100, 100)]
    spots = (spot(tex, at, way, radius + gap) for gap in (0.9, 2.0, 3.5) for way in ways)
    canvas.label_among(tex, step(at, ways[0], radius), spots, colour)


def load_block(
    canvas: Canvas, base: Sequence[Point], rim: Sequence[Point], *, pulls: bool = False, colour: Colour = LOAD
) -> None:
    """A spread load: evenly spaced arrows from its outer `rim` to its `base`, or the other way if it `pulls`.

    Both are lines through the same number of evenly spaced points: two for a linear load, more for a curve.
    """
    pen, count = Pen(0.25, colour), max(2, round(math.dist(base[0], base[-1]) / _SPACING))
    shafts, heads = [], []
    for index in range(count + 1):
        foot, top = along(base, index / count), along(rim, index / count)
        tail, tip = (foot, top) if pulls else (top, foot)
        if math.dist(tail, tip) > 1.9:
            direction = heading(tail, tip)
            shafts.append((tail, step(tip, direction, -1.2)))
            heads.append(arrowhead(tip, direction, 1.6))
    canvas.path([(*base, *reversed(rim))], None, LOAD_TINT, closed=True, blocks=False)
    canvas.path([rim, *shafts], pen, blocks=False)
    canvas.path(heads, None, colour, closed=True, blocks=False)
    canvas.obstacles.add_run(rim, 0.15)
    canvas.obstacles.add_run(base, 0.5 if pulls or base[0][1] != base[-1][1] else 0.0)
    if len(base) == 2 and box_around(base)[1] == box_around(base)[3] and rim[0][1] == rim[1][1]:
        left, bottom, right, top_edge = box_around(chain(base, rim))
        canvas.keep_clear((left - 0.5, bottom, right + 0.5, top_edge))
        return
    for shaft in shafts:
        canvas.obstacles.add_run(shaft, 0.5)
    for (a, b), (c, d) in pairwise(shafts):
        canvas.obstacles.add_run((between(a, c), between(b, d)), 0.0)


def _head(canvas: Canvas, tip: Point, direction: Point, length: float, colour: Colour) -> None:
    head = arrowhead(tip, direction, length)
    canvas.path([head], None, colour, closed=True, blocks=False)
    canvas.keep_clear(box_around(head))
