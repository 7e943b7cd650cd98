"""Points, directions and boxes on the page, in millimetres with y up."""

import math
from collections.abc import Iterable, Sequence

from generator.figures.scene import Point

Box = tuple[float, float, float, float]
"""Left, bottom, right, top."""

UP, DOWN, LEFT, RIGHT = (0.0, 1.0), (0.0, -1.0), (-1.0, 0.0), (1.0, 0.0)
_HALF = math.sqrt(0.5)
UP_LEFT, UP_RIGHT = (-_HALF, _HALF), (_HALF, _HALF)
DOWN_LEFT, DOWN_RIGHT = (-_HALF, -_HALF), (_HALF, -_HALF)
COMPASS = (UP, DOWN, LEFT, RIGHT, UP_LEFT, UP_RIGHT, DOWN_LEFT, DOWN_RIGHT)


def step(point: Point, direction: Point, ahead: float, left: float = 0.0) -> Point:
    """Where one gets to by facing `direction`, walking `ahead` and then stepping to the `left`."""
    dx, dy = direction
    return (point[0] + dx * ahead - dy * left, point[1] + dy * ahead + dx * left)


def heading(start: Point, end: Point) -> Point:
    """The unit vector from one point to another."""
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length) if length else RIGHT


def bearing(degrees: float) -> Point:
    return (math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))


def degrees_of(direction: Point) -> float:
    return math.degrees(math.atan2(direction[1], direction[0]))


def reverse(direction: Point) -> Point:
    return (-direction[0], -direction[1])


def left_of(direction: Point) -> Point:
    return (-direction[1], direction[0])


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1]


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return (start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share)


def along(points: Sequence[Point], share: float) -> Point:
    """A share of the way along a line through evenly spaced points."""
    place = share * (len(points) - 1)
    index = min(int(place), len(points) - 2)
    return between(points[index], points[index + 1], place - index)


def box_around(points: Iterable[Point], margin: float = 0.0) -> Box:
    xs, ys = zip(*points, strict=True)
    return (min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)


def crowding(direction: Point, taken: Iterable[Point]) -> float:
    """The cosine of the angle to the nearest direction that is taken: 1 is blocked, -1 is wide open."""
    dx, dy = direction
    return max([dx * x + dy * y for x, y in taken], default=-1.0)


def share_within(start: Point, end: Point, box: Box) -> tuple[float, float] | None:
    """Between which shares of its length a segment lies inside a box, if it enters it at all."""
    first, last = 0.0, 1.0
    for axis in (0, 1):
        run, low, high = end[axis] - start[axis], box[axis] - start[axis], box[axis + 2] - start[axis]
        if run:
            enters, leaves = (low / run, high / run) if run > 0 else (high / run, low / run)
            first, last = max(first, enters), min(last, leaves)
        elif low > 0 or high < 0:
            return None
    return (first, last) if first <= last else None
