"""A column seen in each of its planes of bending. In a key, with the shapes into which it buckles."""

import math
from collections.abc import Callable

from generator.figures.drafting.arrows import force
from generator.figures.drafting.canvas import Canvas
from generator.figures.drafting.dimensioning import dimension_chain
from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT
from generator.figures.drafting.lettering import words
from generator.figures.drafting.supports import fixed, guide, hinge, pin, roller
from generator.figures.scene import Pen, Scene
from generator.figures.style import OUTLINE, RESULT, STEEL
from generator.mechanics.dimensions import LENGTH, NUMBER
from generator.mechanics.sections.column import Column, Plane
from generator.notation.view import View

_HEIGHT = 36.0
_APART = 46.0
_HALF_WIDTH = 0.8
_SWAY = 4.0
_PROPPED = 4.4934
"""The least root of tan u = u."""


def _propped(t: float) -> float:
    return 1 - t - math.cos(_PROPPED * t) + math.sin(_PROPPED * t) / _PROPPED


_MODES: dict[tuple[str, str], Callable[[float], float]] = {
    ("pinned", "pinned"): lambda t: math.sin(math.pi * t),
    ("pinned", "fixed"): lambda t: _propped(1 - t) / 1.4,
    ("pinned", "guided"): lambda t: math.sin(math.pi * t / 2),
    ("fixed", "pinned"): lambda t: _propped(t) / 1.4,
    ("fixed", "fixed"): lambda t: math.sin(math.pi * t) ** 2,
    ("fixed", "guided"): lambda t: math.sin(math.pi * t / 2) ** 2,
    ("fixed", "free"): lambda t: 1 - math.cos(math.pi * t / 2),
}


def column_figure(column: Column, view: View, *, buckled: bool = False) -> Scene:
    canvas = Canvas()
    told = [f"A column {view.datum_text(column.length, LENGTH)} tall carries an axial load at its top."]
    for place, plane in enumerate(column.bending()):
        x = place * _APART
        _elevation(canvas, plane, x)
        if buckled:
            mode = _MODES[plane.base, plane.top]
            shape = [(x - _SWAY * mode(index / 24), _HEIGHT * index / 24) for index in range(25)]
            canvas.line(*shape, pen=Pen(0.35, RESULT, dashed=True))
        canvas.label(rf"{words('Bending about ')}{plane.axis}", (x, -6.5), (DOWN,))
        canvas.label(f"K_{{{plane.axis}}} = {view.datum(plane.K, NUMBER)}", (x, -11.5), (DOWN,))
        ends = f"the base is {plane.base} and the top is {plane.top}"
        told.append(f"For bending about {plane.axis} {ends}, with K = {view.datum_text(plane.K, NUMBER)}.")
    dimension_chain(canvas, [(0, 0), (0, _HEIGHT)], [view.datum(column.length, LENGTH)], LEFT)
    return canvas.scene(" ".join(told))


def _elevation(canvas: Canvas, plane: Plane, x: float) -> None:
    base, top = (x, 0.0), (x, _HEIGHT)
    left, right = x - _HALF_WIDTH, x + _HALF_WIDTH
    canvas.polygon(
        (left, 0), (right, 0), (right, _HEIGHT), (left, _HEIGHT), pen=Pen(0.25, OUTLINE), fill=STEEL
    )
    (fixed if plane.base == "fixed" else pin)(canvas, base)
    if plane.top == "pinned":
        roller(canvas, top, RIGHT)
    elif plane.top == "fixed":
        guide(canvas, (right, _HEIGHT - 3), RIGHT)
    elif plane.top == "guided":
        for side in (-1, 1):
            guide(canvas, (x + 5.4 * side, _HEIGHT), (0.0, 1.0))
        canvas.line((x - 8, _HEIGHT), (x + 8, _HEIGHT), pen=Pen(0.5, OUTLINE))
    for end, held in ((base, plane.base), (top, plane.top)):
        if held == "pinned":
            hinge(canvas, end, 0.95)
    force(canvas, top, DOWN, "P", gap=1.0 if plane.top == "pinned" else 0.2, length=8)
