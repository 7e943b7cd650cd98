"""A hanging cable with its loads and dimensions, and its free-body diagram."""

from collections.abc import Iterator
from itertools import pairwise

import sympy as sp

from generator.figures.drafting.arrows import force, load_block
from generator.figures.drafting.canvas import Canvas
from generator.figures.drafting.dimensioning import dimension_chain, dimension_line
from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT, UP, UP_LEFT, UP_RIGHT, between, step
from generator.figures.drafting.lettering import node_tex, words
from generator.figures.drafting.supports import hinge, pin
from generator.figures.scene import Point, Scene
from generator.figures.style import CABLE, DASHED, LOAD, OUTLINE, RESULT
from generator.mechanics.cables.cable import Cable
from generator.mechanics.cables.shape import lowest
from generator.mechanics.cables.solution import solve_cable
from generator.mechanics.dimensions import FORCE, LENGTH, LINE_LOAD
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import X
from generator.notation.formulas import tex
from generator.notation.view import View, as_text

_SPAN = 92.0
_DEPTHS = (17.0, 36.0)
"""A flatter or deeper cable is drawn out of scale, so that its dimensions fit and so does the page."""
_LOAD_HEIGHT = 8.0
_SAMPLES = 32


def cable_figure(cable: Cable, view: View) -> Scene:
    drawing = _Drawing(cable, view)
    for end, side in zip(drawing.ends, (LEFT, RIGHT), strict=True):
        pin(drawing.canvas, end, side)
    drawing.draw_cable()
    for end in drawing.ends:
        hinge(drawing.canvas, end)
    drawing.draw_closure()
    return drawing.finish()


def cable_free_body(cable: Cable, view: View) -> Scene:
    drawing = _Drawing(cable, view)
    up = view.signs.sign("up", FORCE) > 0
    for anchor, end, side in zip(cable.ends, drawing.ends, (LEFT, RIGHT), strict=True):
        force(drawing.canvas, end, side, "H", pulls=True, colour=RESULT)
        force(
            drawing.canvas,
            end,
            UP if up else DOWN,
            f"{anchor.name}_{{y}}",
            gap=0.4,
            pulls=not up,
            colour=RESULT,
        )
    drawing.draw_cable()
    return drawing.finish()


class _Drawing:
    def __init__(self, cable: Cable, view: View) -> None:
        self.cable, self.view, self.canvas = cable, view, Canvas()
        self.heights = solve_cable(cable).heights
        self.marks = list(cable.places.values())
        self.told = [
            f"A cable hangs from {cable.ends[0].name} on the left to {cable.ends[1].name} on the right."
        ]
        curve = [
            (x, self.value(y, x))
            for segment, y in zip(cable.segments, self.heights, strict=True)
            for x in self.samples(segment.start, segment.end, _SAMPLES if segment.w != 0 else 1)
        ]
        depth = max(y for _, y in curve) - min(y for _, y in curve)
        self.across = _SPAN / view(cable.span)
        self.upward = min(max(depth * self.across, _DEPTHS[0]), _DEPTHS[1]) / depth
        self.curve = [self.page(*point) for point in curve]
        self.ends = self.curve[0], self.curve[-1]

    def value(self, expr: sp.Expr, x: float) -> float:
        return evaluate(expr, {**self.view.values, X.name: x})

    def samples(self, start: sp.Expr, end: sp.Expr, count: int) -> Iterator[float]:
        first, last = self.view(start), self.view(end)
        return (first + (last - first) * index / count for index in range(count + 1))

    def page(self, x: float, y: float) -> Point:
        return x * self.across, y * self.upward

    def on_cable(self, x: float) -> Point:
        place = sum(self.view(segment.end) < x for segment in self.cable.segments[:-1])
        return self.page(x, self.value(self.heights[place], x))

    def draw_cable(self) -> None:
        canvas, view = self.canvas, self.view
        canvas.line(*self.curve, pen=CABLE)
        for segment in self.cable.segments[1:]:
            name, at = segment.between[0], self.on_cable(view(segment.start))
            canvas.circle(at, 0.55, None, OUTLINE)
            canvas.label(node_tex(name), at, (UP, UP_RIGHT, UP_LEFT), 1.2)
            if segment.P != 0:
                force(canvas, at, DOWN, view.datum(segment.P, FORCE), pulls=True, length=9)
                self.told.append(f"A load of {view.datum_text(segment.P, FORCE)} hangs from {name}.")
        for anchor, end, way in zip(self.cable.ends, self.ends, (UP_RIGHT, UP_LEFT), strict=True):
            canvas.label(node_tex(anchor.name), end, (way, UP), 1.0)
        if all(anchor.y != 0 for anchor in self.cable.ends):
            left = self.cable.ends[0]
            minus = "-" * (view(left.y) < 0)
            height = f"y_{{{left.name}}} = {minus}{view.datum(left.y, LENGTH)}"
            canvas.label(height, step(self.ends[0], UP_LEFT, 5), (UP_LEFT, LEFT))
            self.told.append(f"{left.name} is at y = {minus}{view.datum_text(left.y, LENGTH)}.")
        self._draw_spread_loads()

    def _draw_spread_loads(self) -> None:
        loaded = [segment for segment in self.cable.segments if segment.w != 0]
        runs: list[tuple[sp.Expr, tuple[str, str]]] = []
        for segment in loaded:
            joined = runs and (runs[-1][1][1], runs[-1][0]) == (segment.between[0], segment.w)
            first = runs.pop()[1][0] if joined else segment.between[0]
            runs.append((segment.w, (first, segment.between[1])))
        places, level = self.cable.places, max(y for _, y in self.ends) + 6.5
        profiles = [
            [(x, self.value(w, x)) for x in self.samples(places[a], places[b], _SAMPLES if w.has(X) else 1)]
            for w, (a, b) in runs
        ]
        peak = max((size for profile in profiles for _, size in profile), default=1.0)
        for (w, (a, b)), profile in zip(runs, profiles, strict=True):
            base = [(x * self.across, level) for x, _ in profile]
            rim = [(x * self.across, level + _LOAD_HEIGHT * size / peak) for x, size in profile]
            load_block(self.canvas, base, rim)
            self.canvas.line(base[0], base[-1], pen=DASHED)
            if w.has(X):
                label, text = f"w(x) = {tex(w, inline=True)}", as_text(w)
            else:
                label, text = self.view.datum(w, LINE_LOAD), self.view.datum_text(w, LINE_LOAD)
            self.canvas.label(label, between(rim[len(rim) // 2], rim[(len(rim) - 1) // 2]), (UP,), 1.0, LOAD)
            self.told.append(f"From {a} to {b} it carries {text} downwards, per horizontal length.")

    def draw_closure(self) -> None:
        """The fact that fixes the sag."""
        canvas, view, closure = self.canvas, self.view, self.cable.condition
        if closure.kind == "H":
            force(canvas, self.ends[0], LEFT, f"H = {view.datum(closure.amount, FORCE)}", pulls=True, gap=6.5)
            self.told.append(f"The horizontal force is {view.datum_text(closure.amount, FORCE)}.")
            return
        x = lowest(self.cable, view.values)[1] if closure.kind == "low y" else view(closure.x)
        at = self.on_cable(x)
        if closure.kind != "low y" and closure.x not in self.marks:
            self.marks.insert(1, closure.x)
        where = (
            "At its lowest point"
            if closure.kind == "low y"
            else f"At x = {view.datum_text(closure.x, LENGTH)}"
        )
        if closure.kind.startswith("low"):
            canvas.circle(at, 0.55, None, OUTLINE)
            canvas.label(words("lowest point"), at, (DOWN,), 1.2)
        if closure.kind == "low x":
            self.told.append(f"{where} it is lowest.")
            return
        if closure.kind == "sag":
            drop, top, datum = closure.amount, self.page(x, self.value(self.cable.chord(X), x)), "its chord"
            canvas.line(*self.ends, pen=DASHED)
        else:
            higher = max(self.cable.ends, key=lambda anchor: view(anchor.y))
            start = self.ends[self.cable.ends.index(higher)]
            drop, top, datum = higher.y - closure.amount, (at[0], start[1]), higher.name
            if not view(self.cable.slope):
                canvas.line(*self.ends, pen=DASHED)
        dimension_line(canvas, top, step(at, UP, 0.3), view.datum(drop, LENGTH), RIGHT)
        self.told.append(f"{where} it is {view.datum_text(drop, LENGTH)} below {datum}.")

    def finish(self) -> Scene:
        view, (left, right) = self.view, self.cable.ends
        rise = right.y - left.y
        (foot, low), (_, high) = sorted(self.ends, key=lambda end: end[1])
        if view(rise):
            # Before any dimension, which settles the labels that must keep off this line.
            self.canvas.line((_SPAN - foot, high), (foot, high), pen=DASHED)
        gaps = [b - a for a, b in pairwise(self.marks)]
        points = [self.on_cable(view(x)) for x in self.marks]
        dimension_chain(self.canvas, points, [view.datum(gap, LENGTH) for gap in gaps])
        lengths = ", ".join(view.datum_text(gap, LENGTH) for gap in gaps)
        self.told.append(f"The horizontal distances from left to right are {lengths}.")
        if view(rise):
            side = RIGHT if view(rise) < 0 else LEFT
            dimension_chain(self.canvas, [(foot, low), (foot, high)], [view.datum(rise, LENGTH)], side)
            way = "above" if view(rise) > 0 else "below"
            self.told.append(f"{right.name} is {view.datum_text(rise, LENGTH)} {way} {left.name}.")
        else:
            self.told.append("The supports are level.")
        return self.canvas.scene(" ".join(self.told))
