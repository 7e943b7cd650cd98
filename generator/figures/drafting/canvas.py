"""A sheet to draw on, in millimetres with y up, which finds a clear spot for every label."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count

from generator.figures.drafting.geometry import (
    COMPASS,
    Box,
    bearing,
    between,
    heading,
    left_of,
    share_within,
    step,
)
from generator.figures.drafting.lettering import size
from generator.figures.drafting.obstacles import Obstacles
from generator.figures.scene import INK, Circle, Colour, Label, Path, Pen, Point, Scene
from generator.figures.style import HAIR, THIN

WIDEST = 150.0
CLEARANCE = 0.45
"""The white kept round every label."""

_BORDER = 0.3
_ROSE = tuple(bearing(90 + 22.5 * turn) for turn in (0, 8, 2, 14, 6, 10, 4, 12, 1, 15, 7, 9, 3, 13, 5, 11))


@dataclass(frozen=True, slots=True)
class _Request:
    tex: str
    anchor: Point
    centres: Iterable[Point]
    colour: Colour


class Canvas:
    """Draw anywhere: `scene` crops to what was drawn. Labels wait for `settle`, to avoid later lines too.

    With `middle`, that x is the centre of the scene, so that a beam and its diagrams line up on the page.
    """

    def __init__(self, middle: float | None = None) -> None:
        self.obstacles = Obstacles()
        self._middle = middle
        self._shapes: list[Path | Circle] = []
        self._labels: list[Label] = []
        self._waiting: list[_Request] = []

    def line(self, *points: Point, pen: Pen = THIN) -> None:
        self.path([points], pen)

    def polygon(self, *points: Point, pen: Pen | None = THIN, fill: Colour | None = None) -> None:
        """Labels avoid its edges but may lie inside it, unless that is kept clear."""
        self.path([points], pen, fill, closed=True)

    def path(
        self,
        runs: Iterable[Sequence[Point]],
        pen: Pen | None = THIN,
        fill: Colour | None = None,
        *,
        closed: bool = False,
        blocks: bool = True,
    ) -> None:
        """Many strokes at once. With `blocks=False`, the caller keeps labels off them with `keep_clear`."""
        strokes = tuple(map(tuple, runs))
        if not strokes:
            return
        if blocks:
            for run in strokes:
                self.obstacles.add_run((*run, run[0]) if closed else run, pen.width / 2 if pen else 0.0)
        last = self._shapes[-1] if self._shapes else None
        if isinstance(last, Path) and not (fill or last.fill) and (last.pen, last.closed) == (pen, closed):
            self._shapes[-1] = Path(last.runs + strokes, pen, None, closed)
        else:
            self._shapes.append(Path(strokes, pen, fill, closed))

    def circle(
        self, centre: Point, radius: float, pen: Pen | None = THIN, fill: Colour | None = None
    ) -> None:
        """Labels keep out of a small circle, and off the rim of a large one."""
        self._shapes.append(Circle(centre, radius, pen, fill))
        margin = pen.width / 2 if pen else 0.0
        if radius < 4:
            (x, y), reach = centre, radius + margin
            self.keep_clear((x - reach, y - reach, x + reach, y + reach))
        else:
            rim = [step(centre, bearing(angle), radius) for angle in range(0, 361, 15)]
            self.obstacles.add_run(rim, margin + radius / 100)

    def keep_clear(self, box: Box) -> None:
        self.obstacles.add_box(box)

    def label(
        self, tex: str, at: Point, toward: Sequence[Point] = COMPASS, gap: float = 1.0, colour: Colour = INK
    ) -> None:
        """Name a point, from the first of the directions `toward` in which there is room."""
        self.label_among(tex, at, around(tex, at, toward, gap), colour)

    def label_beside(
        self, tex: str, start: Point, end: Point, gap: float = 1.0, colour: Colour = INK
    ) -> None:
        """Name a line, near its middle: on the left as one walks from `start` if there is room."""
        self.label_among(tex, between(start, end), beside(tex, start, end, gap), colour)

    def label_among(self, tex: str, anchor: Point, centres: Iterable[Point], colour: Colour = INK) -> None:
        """Centre a label on the first clear one of `centres`, or further off with a leader to `anchor`."""
        if tex:
            self._waiting.append(_Request(tex, anchor, centres, colour))

    def write(self, tex: str, centre: Point, colour: Colour = INK) -> Box | None:
        """Put a label exactly here and now, if there is room, and say what it covers."""
        width, height = size(tex)
        box = (centre[0] - width / 2, centre[1] - height / 2, centre[0] + width / 2, centre[1] + height / 2)
        room = WIDEST / 2 - _BORDER
        if self._middle is not None and width < room and abs(centre[0] - self._middle) + width / 2 > room:
            return None
        padded = (box[0] - CLEARANCE, box[1] - CLEARANCE, box[2] + CLEARANCE, box[3] + CLEARANCE)
        if not self.obstacles.clear(padded):
            return None
        self._labels.append(Label(tex, centre, width, height, colour))
        self.keep_clear((box[0] - 0.3, box[1], box[2] + 0.3, box[3]))
        return padded

    def settle(self) -> None:
        """Place the labels asked for so far, in that order. Lines drawn afterwards must keep off them."""
        waiting, self._waiting = self._waiting, []
        crowded = [
            request
            for request in waiting
            if not any(self.write(request.tex, centre, request.colour) for centre in request.centres)
        ]
        for request in crowded:
            self._lead_away(request)

    def caption(self, lines: Iterable[str], colour: Colour = INK) -> None:
        """Centre lines of LaTeX under everything else."""
        self.settle()
        for index, tex in enumerate(lines):
            left, bottom, right, _ = self.bounds()
            middle = (left + right) / 2 if self._middle is None else self._middle
            self.label(tex, (middle, bottom), ((0.0, -1.0),), 1.0 if index else 2.2, colour)
            self.settle()

    def bounds(self) -> Box:
        """Of everything drawn and settled."""
        return self.obstacles.bounds()

    def scene(self, alt: str) -> Scene:
        self.settle()
        left, bottom, right, top = self.bounds()
        if self._middle is not None:
            reach = max(self._middle - left, right - self._middle)
            if reach + _BORDER <= WIDEST / 2:
                left, right = self._middle - reach, self._middle + reach
        # Adding half a hundredth and cutting short is much quicker than `round`.
        dx, dy = (_BORDER - left) * 100 + 0.5, (_BORDER - bottom) * 100 + 0.5

        def moved(points: Iterable[Point]) -> tuple[Point, ...]:
            return tuple([((x * 100 + dx) // 1 / 100, (y * 100 + dy) // 1 / 100) for x, y in points])

        shapes = [
            Path(tuple(map(moved, shape.runs)), shape.pen, shape.fill, shape.closed)
            if isinstance(shape, Path)
            else Circle(moved([shape.centre])[0], round(shape.radius, 2), shape.pen, shape.fill)
            for shape in self._shapes
        ]
        centres = moved(label.centre for label in self._labels)
        labels = [
            Label(label.tex, centre, label.width, label.height, label.colour)
            for label, centre in zip(self._labels, centres, strict=True)
        ]
        width, height = right - left + 2 * _BORDER, top - bottom + 2 * _BORDER
        return Scene(round(width, 2), round(height, 2), (*shapes, *labels), alt)

    def _lead_away(self, request: _Request) -> None:
        others = [_covered(label) for label in self._labels]
        for gap in count(3.5, 2.0):
            for direction in _ROSE:
                tip, tail = step(request.anchor, direction, 0.5), step(request.anchor, direction, gap - 0.6)
                crosses = any(share_within(tip, tail, box) for box in others)
                # A point that is walled in by other labels has to do without a leader.
                if crosses and gap < 40:
                    continue
                centre = spot(request.tex, request.anchor, direction, gap)
                if self.write(request.tex, centre, request.colour):
                    if not crosses:
                        self.line(tip, tail, pen=HAIR)
                    return


def around(tex: str, at: Point, toward: Sequence[Point], gap: float) -> Iterator[Point]:
    """Centres for a label near a point: the favoured directions first, then the rest, then further out."""
    for further, directions in (
        (0, toward),
        (0.8, toward),
        (0, _ROSE),
        (1.2, _ROSE),
        (2.4, chain(toward, _ROSE)),
    ):
        for direction in directions:
            yield spot(tex, at, direction, gap + further)


def beside(tex: str, start: Point, end: Point, gap: float, *, both_sides: bool = True) -> Iterator[Point]:
    """Centres for a label along a line, from the middle outwards."""
    width, height = size(tex)
    normal = left_of(heading(start, end))
    reach = abs(normal[0]) * (gap + width / 2) + abs(normal[1]) * (gap + height / 2)
    for shares in ((0.5, 0.42, 0.58), (0.34, 0.66, 0.25, 0.75)):
        for side in (reach, -reach) if both_sides else (reach,):
            for share in shares:
                yield step(between(start, end, share), normal, side)


def spot(tex: str, at: Point, direction: Point, gap: float) -> Point:
    """Where a label's middle is when its nearest edge or corner is `gap` from a point."""
    (dx, dy), extent = direction, size(tex)
    across = 1 / max(abs(dx), abs(dy))
    return (at[0] + dx * (gap + across * extent[0] / 2), at[1] + dy * (gap + across * extent[1] / 2))


def _covered(label: Label) -> Box:
    (x, y), across, up = label.centre, label.width / 2 + 0.3, label.height / 2 + 0.3
    return (x - across, y - up, x + across, y + up)


def fitting_scale(width: float, height: float, room: tuple[float, float]) -> float:
    """The millimetres per unit of length at which something just fits into the room given."""
    scale = min(room[0] / width if width else math.inf, room[1] / height if height else math.inf)
    return scale if math.isfinite(scale) else 1.0
