"""Shear, moment, deflection, influence lines: any function along a span, drawn to the scale of its beam."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp

from generator.figures.drafting import arrows
from generator.figures.drafting.canvas import Canvas
from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT, UP, between
from generator.figures.drafting.lettering import node_tex
from generator.figures.scene import INK, Point, Scene
from generator.figures.solutions.traces import NOISE, Footnotes, Trace, closed_forms, ordinate_tex, trace
from generator.figures.structures.layout import BEAM_LENGTH, page_scale
from generator.figures.style import CURVE, DASHED, GREY, HAIR, NEGATIVE_TINT, RESULT, RESULT_TINT, THIN
from generator.mechanics.dimensions import LENGTH
from generator.mechanics.results import Function
from generator.mechanics.structure_results.diagrams import Diagram
from generator.mechanics.structures.framework import Framework
from generator.notation.numbers import FIGURES, decimal
from generator.notation.signs import Signs
from generator.notation.units import unit_tex, unit_text
from generator.notation.view import View

_ONE_SIDED, _TWO_SIDED, _BLANK = 17.0, 25.0, 17.0


Place = tuple[sp.Expr | float, sp.Expr | float]
"""An x and an ordinate, in working units."""


@dataclass(frozen=True)
class Mark:
    """An area's number, say, or its centroid. `y` is half the ordinate if it is not given."""

    x: sp.Expr | float
    tex: str = ""
    y: sp.Expr | float | None = None
    dot: bool = False


def diagram(
    function: Function,
    view: View,
    blank: bool = False,
    *,
    marks: Sequence[Mark] = (),
    lines: Sequence[tuple[Place, Place]] = (),
    title: str | None = None,
) -> Scene:
    """With `blank`, only the axes, which are the same whatever the answer is. `lines` are drawn dashed."""
    axis = _Axis(function, view)
    canvas = Canvas(axis.middle)
    sign, upward = view.signs.sign(function.sense, function.dimension), plotted_side(function, view.signs)
    unit = "" if view.symbolic else view.units.customary(function.dimension)
    heading = (title or function.symbol) + (rf"\;({unit_tex(unit)})" if unit else "")
    if blank:
        canvas.path(
            [((x, -_BLANK), (x, _BLANK)) for x in axis.nodes.values() if x > axis.left + 1e-6], DASHED
        )
        _axes(canvas, axis, (-_BLANK, _BLANK - 3), upward * sign, heading)
        for name, x in axis.nodes.items():
            canvas.label(node_tex(name), (x, 0.0), [(0.707 if x > axis.middle else -0.707, -0.707)])
        return canvas.scene(f"Empty axes for {function.name}, with the nodes {', '.join(axis.nodes)} marked.")

    traces = [trace(piece, view) for piece in function.pieces]
    ordinates = [0.0, *(upward * value for each in traces for _, value in each.curve)]
    low, high = min(ordinates), max(ordinates)
    scale = min(_ONE_SIDED / max(high, -low), _TWO_SIDED / (high - low)) if high > low else 0.0

    def place(point: Point) -> Point:
        return (axis.page(point[0]), point[1] * upward * scale)

    curve = [point for each in traces for point in each.curve]
    shade(canvas, curve, place, sign)
    _axes(canvas, axis, (low * scale, high * scale), upward * sign, heading)
    canvas.line(place((curve[0][0], 0.0)), *map(place, curve), place((curve[-1][0], 0.0)), pen=CURVE)
    canvas.path(([place((view(x), view(y))) for x, y in line] for line in lines), DASHED)
    footnotes = Footnotes(38.0)
    said = _label_values(canvas, function, traces, view, place, footnotes)
    for name, x in axis.nodes.items():
        beside = [_height(traces, axis.along(x + shift), place) for shift in (-1.5, 1.5)]
        free = -1.0 if sum(beside) >= 0 else 1.0
        ways = [
            (0.0, free),
            *((side, -0.707 if y > 0 else 0.707) for side, y in zip((-0.707, 0.707), beside, strict=True)),
        ]
        canvas.label(node_tex(name), (x, 0.0), [LEFT, *ways] if x < axis.left + 1e-6 else ways, 1.4)
    for mark in marks:
        x = view(mark.x)
        _mark(
            canvas,
            mark,
            (axis.page(x), _height(traces, x, place) / 2) if mark.y is None else place((x, view(mark.y))),
        )
    canvas.caption(footnotes.lines, RESULT)
    return canvas.scene(
        f"A diagram of {function.name}" + (f", in {unit_text(unit)}" if unit else "") + f": {said}."
    )


def plotted_side(function: Function, signs: Signs) -> int:
    """1 if what mechanics calls positive goes above the axis. A movement is drawn the way that it goes."""
    if isinstance(function, Diagram) and function.sense == "sagging":
        return -1 if signs.moment_diagram == "tension-side" else 1
    if function.sense in ("up", "down") and function.dimension.powers == LENGTH.powers:
        return 1 if function.sense == "up" else -1
    return signs.sign(function.sense, function.dimension)


def shade(canvas: Canvas, curve: Sequence[Point], place: Callable[[Point], Point], sign: int) -> None:
    """Tint between a curve of `(x, value)` and its axis, in one colour for each sign."""
    crossed = [curve[0]]
    for before, after in pairwise(curve):
        if before[1] * after[1] < 0:
            crossed.append((between(before, after, before[1] / (before[1] - after[1]))[0], 0.0))
        crossed.append(after)
    for side, tint in ((sign, RESULT_TINT), (-sign, NEGATIVE_TINT)):
        if any(value * side > 0 for _, value in crossed):
            edge = [place((x, value if value * side > 0 else 0.0)) for x, value in crossed]
            base = [place((x, 0.0)) for x, _ in reversed(crossed)]
            canvas.path([edge + base], None, tint, closed=True, blocks=False)


class _Axis:
    """Where x falls on the page: under the structure's own figure if the function runs level along it."""

    def __init__(self, function: Function, view: View) -> None:
        pieces = function.member_pieces if isinstance(function, Diagram) else function.pieces
        stations = {
            name: view(x) for p in pieces for name, x in zip(p.between, (p.start, p.end), strict=True) if name
        }
        start, end = view(pieces[0].start), view(pieces[-1].end)
        self._scale = BEAM_LENGTH / (end - start)
        self._shift, self.middle = -start * self._scale, BEAM_LENGTH / 2
        model, ends = function.model, (pieces[0].between[0], pieces[-1].between[1])
        if isinstance(model, Framework) and all(ends):
            places = {node.name: (view(node.x), view(node.y)) for node in model.joints}
            (x0, y0), (x1, y1) = (places[name] for name in ends)
            if abs(abs(x1 - x0) - (end - start)) < 1e-9 * (end - start):
                scale, way = page_scale(model, view), 1 if x1 > x0 else -1
                xs = [x for x, _ in places.values()]
                self._scale, self._shift = scale * way, scale * (x0 - way * start)
                self.middle = scale * (min(xs) + max(xs)) / 2
                level = {n: start + way * (x - x0) for n, (x, y) in places.items() if y == y0 == y1}
                stations |= {name: x for name, x in level.items() if start < x < end}
        self.nodes = {name: self.page(x) for name, x in sorted(stations.items(), key=lambda item: item[1])}
        self.left, self.right = sorted((self.page(start), self.page(end)))

    def page(self, x: float) -> float:
        return x * self._scale + self._shift

    def along(self, page: float) -> float:
        return (page - self._shift) / self._scale


def _axes(canvas: Canvas, axis: _Axis, reach: tuple[float, float], positive: int, heading: str) -> None:
    """The upright one points the way that is positive."""
    low, high = reach
    tail, tip = (low - 1.5, max(high, 1.0) + 6.0) if positive > 0 else (high + 1.5, min(low, -1.0) - 6.0)
    canvas.path(
        [((axis.left, 0.0), (axis.right, 0.0)), *(((x, -0.7), (x, 0.7)) for x in axis.nodes.values())], THIN
    )
    arrows.arrow(canvas, (axis.left, tail), (axis.left, tip), INK, 0.18, 1.8)
    canvas.label(heading, (axis.left, tip), (UP if positive > 0 else DOWN, RIGHT), 0.8)


def _label_values(
    canvas: Canvas,
    function: Function,
    traces: list[Trace],
    view: View,
    place: Callable[[Point], Point],
    footnotes: Footnotes,
) -> str:
    """Label the ends, both sides of each jump, and the peaks. Returns the same in words."""
    sign = view.signs.sign(function.sense, function.dimension)
    noise = NOISE * max(each.largest for each in traces)
    factor = view.units.factor(function.dimension, view.units.customary(function.dimension))
    said = []

    def label(each: Trace, point: Point, lean: float, where: str) -> None:
        if abs(point[1]) <= noise:
            said.append(f"0 {where}")
            return
        at = place(point)
        away = 1.0 if at[1] > 0 else -1.0
        ways = (
            [(0.707 * lean, 0.707 * away), (0.0, away), (-lean, 0.0), (lean, 0.0)] if lean else [(0.0, away)]
        )
        tex = ordinate_tex(each.piece, point, sign, function.dimension, view)
        canvas.label(footnotes.shortened(tex), at, ways, 0.9, RESULT)
        said.append(f"{tex if view.symbolic else decimal(sign * factor * point[1], FIGURES)} {where}")

    for index, each in enumerate(traces):
        first, last = each.curve[0], each.curve[-1]
        start, end = (name or "the end" for name in each.piece.between)
        onward = 1.0 if place(last)[0] > place(first)[0] else -1.0
        before = traces[index - 1] if index else None
        after = traces[index + 1] if index + 1 < len(traces) else None
        if each.constant:
            label(each, between(first, last), 0.0, f"from {start} to {end}")
            continue
        if not before or abs(before.curve[-1][1] - first[1]) > noise:
            label(each, first, onward, f"just after {start}" if before else f"at {start}")
        for peak in each.peaks:
            label(each, peak, 0.0, "at a peak")
            _locate(canvas, each, peak, view, place, footnotes)
        if after and abs(after.curve[0][1] - last[1]) > noise:
            label(each, last, -onward, f"just before {end}")
        elif not (after and after.constant):
            label(each, last, 0.0, f"at {end}")
            if after and abs(last[1]) > noise:
                canvas.line(place((last[0], 0.0)), place(last), pen=HAIR)
    return "; ".join(said)


def _locate(
    canvas: Canvas,
    each: Trace,
    peak: Point,
    view: View,
    place: Callable[[Point], Point],
    footnotes: Footnotes,
) -> None:
    """Say where a peak between nodes is."""
    top, foot = place(peak), place((peak[0], 0.0))
    exact = closed_forms(each.piece, peak[0], view) if view.symbolic else (peak[0],)
    canvas.line(foot, top, pen=DASHED)
    if exact:
        tex = "x = " + footnotes.shortened(view.result(exact[0], LENGTH))
        canvas.label(tex, foot, (DOWN if top[1] > 0 else UP,), 1.0, GREY)


def _height(traces: list[Trace], x: float, place: Callable[[Point], Point]) -> float:
    """Of the curve on the page at `x`, and nothing beyond its ends."""
    for each in traces:
        for before, after in pairwise(each.curve):
            if before[0] <= x < after[0]:
                return place(between(before, after, (x - before[0]) / (after[0] - before[0])))[1]
    return 0.0


def _mark(canvas: Canvas, mark: Mark, at: Point) -> None:
    if mark.dot:
        canvas.circle(at, 0.5, None, INK)
    if mark.tex and (mark.dot or not canvas.write(mark.tex, at)):
        canvas.label(mark.tex, at, (RIGHT, LEFT, UP, DOWN), 1.0)
