"""Pins, rollers, fixed ends, hinges and the ground. `toward` points from the node to the ground."""

import math

from generator.figures.drafting.canvas import Canvas
from generator.figures.drafting.geometry import DOWN, box_around, heading, step
from generator.figures.scene import Pen, Point
from generator.figures.style import OUTLINE, SUPPORT, WHITE

PIN_RADIUS = 0.75
DEPTH = 4.4
"""From the node to the ground, for pins and rollers alike."""

_HATCH = 1.4
_EDGE = Pen(0.25, OUTLINE)
_GROUND = Pen(0.35, OUTLINE)
_HATCHING = Pen(0.15, OUTLINE)


def ground(canvas: Canvas, start: Point, end: Point) -> None:
    """A firm surface, hatched on the right as one walks from `start` to `end`."""
    direction, length = heading(start, end), math.dist(start, end)
    count = max(2, round((length - _HATCH) / 1.15))
    places = [_HATCH + (length - _HATCH) * index / count for index in range(count + 1)]
    strokes = [(step(start, direction, at), step(start, direction, at - _HATCH, -_HATCH)) for at in places]
    canvas.path(strokes, _HATCHING, blocks=False)
    canvas.path([(start, end)], _GROUND, blocks=False)
    middle = (step(start, direction, 0.5, -_HATCH / 2), step(end, direction, -0.5, -_HATCH / 2))
    canvas.obstacles.add_run(middle, _HATCH / 2 + 0.2)


def pin(canvas: Canvas, at: Point, toward: Point = DOWN) -> None:
    _bracket(canvas, at, toward, DEPTH, 2.4)
    _footing(canvas, at, toward, DEPTH, 3.8)


def roller(canvas: Canvas, at: Point, toward: Point = DOWN) -> None:
    _bracket(canvas, at, toward, DEPTH - 1.4, 2.3)
    _wheels(canvas, step(at, toward, DEPTH - 0.7), toward, 1.3)
    _footing(canvas, at, toward, DEPTH, 3.8)


def fixed(canvas: Canvas, at: Point, toward: Point = DOWN) -> None:
    _footing(canvas, at, toward, 0.0, 4.6)


def guide(canvas: Canvas, at: Point, toward: Point = DOWN) -> None:
    """A clamp that slides along the ground."""
    canvas.line(step(at, toward, 0, 3), step(at, toward, 0, -3), pen=Pen(0.5, OUTLINE))
    _wheels(canvas, step(at, toward, 0.9), toward, 1.8)
    _footing(canvas, at, toward, 1.6, 4.6)


def hinge(canvas: Canvas, at: Point, radius: float = PIN_RADIUS) -> None:
    """The open circle of a pinned joint. Draw it after the members."""
    canvas.circle(at, radius, _EDGE, WHITE)


def _bracket(canvas: Canvas, at: Point, toward: Point, depth: float, half: float) -> None:
    corners = (at, step(at, toward, depth, half), step(at, toward, depth, -half))
    canvas.polygon(*corners, pen=_EDGE, fill=SUPPORT)
    canvas.keep_clear(box_around((step(at, toward, depth / 2, 1), step(at, toward, depth, -1))))


def _wheels(canvas: Canvas, axle: Point, toward: Point, spread: float) -> None:
    for side in (spread, -spread):
        canvas.circle(step(axle, toward, 0, side), 0.62, Pen(0.2, OUTLINE), WHITE)


def _footing(canvas: Canvas, at: Point, toward: Point, depth: float, half: float) -> None:
    ground(canvas, step(at, toward, depth, -half), step(at, toward, depth, half))
