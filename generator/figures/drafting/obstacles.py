"""What has been drawn so far, as far as finding room for more is concerned."""

from collections.abc import Sequence
from itertools import pairwise

from generator.figures.drafting.geometry import Box, share_within
from generator.figures.scene import Point

# A stroke this nearly level, upright or short fills its box closely enough to be treated as the box.
_SLIM = 0.8


class Obstacles:
    def __init__(self) -> None:
        self._boxes: list[Box] = []
        self._slopes: list[tuple[float, float, float, float, Point, Point, float]] = []

    def add_box(self, box: Box) -> None:
        self._boxes.append(box)

    def add_run(self, points: Sequence[Point], margin: float) -> None:
        for start, end in pairwise(points):
            (left, bottom), (right, top) = start, end
            if left > right:
                left, right = right, left
            if bottom > top:
                bottom, top = top, bottom
            box = (left - margin, bottom - margin, right + margin, top + margin)
            if right - left < _SLIM or top - bottom < _SLIM:
                self._boxes.append(box)
            else:
                self._slopes.append((*box, start, end, margin))

    def clear(self, box: Box) -> bool:
        left, bottom, right, top = box
        for x0, y0, x1, y1 in self._boxes:
            if x0 < right and x1 > left and y0 < top and y1 > bottom:
                return False
        for x0, y0, x1, y1, start, end, margin in self._slopes:
            near = x0 < right and x1 > left and y0 < top and y1 > bottom
            if near and share_within(
                start, end, (left - margin, bottom - margin, right + margin, top + margin)
            ):
                return False
        return True

    def blocked(self, strip: Box, axis: int) -> list[tuple[float, float]]:
        """The stretches of x (axis 0) or y (axis 1) in which something enters a strip, in order."""
        left, bottom, right, top = strip
        found = [
            (box[axis], box[axis + 2])
            for box in self._boxes
            if box[0] < right and box[2] > left and box[1] < top and box[3] > bottom
        ]
        for x0, y0, x1, y1, start, end, margin in self._slopes:
            if x0 < right and x1 > left and y0 < top and y1 > bottom:
                shares = share_within(
                    start, end, (left - margin, bottom - margin, right + margin, top + margin)
                )
                if shares:
                    a, b = (start[axis] + (end[axis] - start[axis]) * share for share in shares)
                    found.append((min(a, b) - margin, max(a, b) + margin))
        return sorted(found)

    def bounds(self) -> Box:
        boxes = [*self._boxes, *(slope[:4] for slope in self._slopes)] or [(0.0, 0.0, 0.0, 0.0)]
        left, bottom, right, top = zip(*boxes, strict=True)
        return (min(left), min(bottom), max(right), max(top))
