"""Checks a finished scene. It shares no code with the placing of labels, so that it can catch it out."""

import math
from itertools import combinations, pairwise

from generator.figures.scene import Circle, Label, Path, Point, Scene

_WIDEST = 150.0


def collisions(scene: Scene) -> list[str]:
    """Each label that touches another, touches a line or leaves the figure, and a figure that is too wide."""
    labels = [item for item in scene.items if isinstance(item, Label)]
    faults = [f"the figure is wider than {_WIDEST:g} mm"] if scene.width > _WIDEST + 0.01 else []
    for a, b in combinations(labels, 2):
        apart = abs(a.centre[0] - b.centre[0]) * 2 > a.width + b.width
        if not apart and abs(a.centre[1] - b.centre[1]) * 2 <= a.height + b.height:
            faults.append(f"the label {a.tex} touches the label {b.tex}")
    strokes = [stroke for item in scene.items if isinstance(item, Path) for stroke in _strokes(item)]
    circles = [item for item in scene.items if isinstance(item, Circle)]
    for label in labels:
        (x, y), across, up = label.centre, label.width / 2, label.height / 2
        if not (across <= x <= scene.width - across and up <= y <= scene.height - up):
            faults.append(f"the label {label.tex} runs off the figure")
        near = (
            (run, half)
            for left, bottom, right, top, run, half in strokes
            if left <= x + across and right >= x - across and bottom <= y + up and top >= y - up
        )
        crossed = any(_crosses(a, b, half, label) for run, half in near for a, b in pairwise(run))
        if crossed or any(_meets(circle, label) for circle in circles):
            faults.append(f"the label {label.tex} touches a line")
    return faults


def _strokes(path: Path) -> list[tuple[float, float, float, float, tuple[Point, ...], float]]:
    half, found = path.pen.width / 2 if path.pen else 0.0, []
    for run in path.runs:
        xs, ys = zip(*run, strict=True)
        whole = (*run, run[0]) if path.closed else run
        found.append((min(xs) - half, min(ys) - half, max(xs) + half, max(ys) + half, whole, half))
    return found


def _crosses(a: Point, b: Point, half: float, label: Label) -> bool:
    """Whether no axis separates them: not x, not y, and not the normal to the stroke."""
    across, up = label.width / 2, label.height / 2
    dx, dy = (b[0] - a[0]) / 2, (b[1] - a[1]) / 2
    x, y = a[0] + dx - label.centre[0], a[1] + dy - label.centre[1]
    if abs(x) > across + abs(dx) + half or abs(y) > up + abs(dy) + half:
        return False
    return abs(x * dy - y * dx) <= across * abs(dy) + up * abs(dx) + half * math.hypot(dx, dy)


def _meets(circle: Circle, label: Label) -> bool:
    """Whether the rim passes through the label, or the label hides the whole circle."""
    x, y = abs(circle.centre[0] - label.centre[0]), abs(circle.centre[1] - label.centre[1])
    half = circle.pen.width / 2 if circle.pen else 0.0
    nearest = math.hypot(max(x - label.width / 2, 0), max(y - label.height / 2, 0))
    if nearest > circle.radius + half:
        return False
    return math.hypot(x + label.width / 2, y + label.height / 2) >= circle.radius - half
