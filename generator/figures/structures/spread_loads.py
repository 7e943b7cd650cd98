"""Uniform and linearly varying loads, stacked where they overlap."""

import math
from collections.abc import Mapping
from itertools import chain, pairwise

import sympy as sp

from generator.figures.drafting import arrows
from generator.figures.drafting.canvas import around, beside
from generator.figures.drafting.geometry import LEFT, RIGHT, UP, between, dot, heading, left_of, reverse, step
from generator.figures.scene import Pen, Point
from generator.figures.structures.layout import Layout, route
from generator.figures.style import LOAD
from generator.mechanics.dimensions import LINE_LOAD
from generator.mechanics.structures.parts import Distributed, Load

_LOWEST, _UNIFORM, _HIGHEST = 3.6, 6.0, 8.5
_LABEL_ROOM = 5.8

Stacks = dict[tuple[tuple[str, str], Point], float]
"""How far the loads already drawn reach from a member in a direction."""


def draw_spread_loads(layout: Layout, labels: Mapping[Load, str]) -> None:
    view = layout.view
    components = [
        (load, axis, sizes, (view(sizes[0]), view(sizes[1])))
        for load in layout.structure.loads
        if isinstance(load, Distributed)
        for axis, sizes in ((UP, (load.wy, load.wy_end)), (RIGHT, (load.wx, load.wx_end)))
    ]
    components = [component for component in components if any(component[3])]
    if not components:
        return
    greatest = max(abs(value) for *_, values in components for value in values)
    tallest = _UNIFORM if all(load.uniform for load, *_ in components) else _HIGHEST
    stacks: Stacks = {}
    for load, axis, sizes, values in components:
        peak = max(map(abs, values))
        height = _LOWEST + (tallest - _LOWEST) * peak / greatest
        texts = _texts(layout, load, sizes, labels)
        _draw(layout, load, axis, (values[0] / peak * height, values[1] / peak * height), texts, stacks)


def _texts(
    layout: Layout, load: Distributed, sizes: tuple[sp.Expr, sp.Expr], labels: Mapping[Load, str]
) -> list[str]:
    """One label for a uniform load, and otherwise one for each end."""
    view = layout.view
    if sizes[0] == sizes[1]:
        texts = [labels[load] if load in labels else view.datum(sizes[0], LINE_LOAD)]
    else:
        texts = [view.datum(sizes[0], LINE_LOAD) if view(sizes[0]) else ""]
        texts.append(
            labels[load] if load in labels else view.datum(sizes[1], LINE_LOAD) if view(sizes[1]) else ""
        )
    return texts


def _draw(
    layout: Layout,
    load: Distributed,
    axis: Point,
    heights: tuple[float, float],
    texts: list[str],
    stacks: Stacks,
) -> None:
    """`heights` are in millimetres, and positive where the load acts along `axis`."""
    canvas, (nodes, members) = layout.canvas, route(layout.structure, load.start, load.end)
    points = [layout.at[name] for name in nodes]
    along = heading(points[0], points[-1])
    slope = abs(dot(left_of(along), axis))
    if slope < 0.25 and not load.projected:
        _lengthwise(layout, points, axis, heights, texts)
        return
    middle = between(points[0], points[-1])
    out = UP if axis == UP else LEFT if middle[0] < layout.centre[0] + 1e-6 else RIGHT
    half = max(map(layout.half_depth, members))
    lift = max(stacks.get((member.ends, out), 0.0) for member in members)
    if load.projected and (slope < 1 - 1e-9 or members[0].kind == "rib"):
        edge = max(dot(point, out) for member in members for point in layout.course(member))

        feet = [step(point, out, edge + half + 1.5 + lift - dot(point, out)) for point in points]
        ties = [(feet[end], step(points[end], out, 2.5)) for end in (0, -1)]
        canvas.path([tie for tie in ties if math.dist(*tie) > 3], Pen(0.13, LOAD, dashed=True))
        lift += 1.5
    else:
        feet = [step(point, out, half / max(slope, 0.25) + lift) for point in points]
    first, last = (-height * dot(axis, out) for height in heights)
    pulls = first <= 0 and last <= 0
    if pulls:
        first, last = -first, -last
    length = math.dist(feet[0], feet[-1]) or 1.0
    rim = [step(foot, out, first + (last - first) * math.dist(feet[0], foot) / length) for foot in feet]
    for base, top in zip(pairwise(feet), pairwise(rim), strict=True):
        arrows.load_block(canvas, base, top, pulls=pulls)
    if lift or load.projected:
        canvas.line(feet[0], feet[-1], pen=Pen(0.18, LOAD))
    for member in members:
        stacks[member.ends, out] = lift + max(first, last) + _LABEL_ROOM
    for name, point, top_point in zip(nodes, points, rim, strict=True):
        layout.under_load.add((name, out))
        reach = dot(top_point, out) - dot(point, out)
        layout.covered[name, out] = max(layout.covered.get((name, out), 0.0), reach)
    _label(layout, rim, out, texts)


def _label(layout: Layout, rim: list[Point], out: Point, texts: list[str]) -> None:
    if len(texts) == 2:
        for tex, corner in zip(texts, (rim[0], rim[-1]), strict=True):
            layout.canvas.label(tex, corner, (out,), 0.8, LOAD)
        return
    start, end = rim[0], rim[-1]
    if dot(left_of(heading(start, end)), out) < 0:
        start, end = end, start
    middle = between(start, end)
    spots = chain(beside(texts[0], start, end, 0.8, both_sides=False), around(texts[0], middle, (out,), 0.8))
    layout.canvas.label_among(texts[0], middle, spots, LOAD)


def _lengthwise(
    layout: Layout, points: list[Point], axis: Point, heights: tuple[float, float], texts: list[str]
) -> None:
    """A load that acts along its member is a file of short arrows beside it."""
    along = heading(points[0], points[-1])
    normal = left_of(along)
    out = (
        normal
        if dot(normal, (points[0][0] - layout.centre[0] - 1e-3, -1.0 * layout.level)) > 0
        else reverse(normal)
    )
    start, end = step(points[0], out, 2.6), step(points[-1], out, 2.6)
    count = max(2, round(math.dist(start, end) / 6.5))
    for index in range(count):
        share = (index + 0.5) / count
        height = heights[0] + (heights[1] - heights[0]) * share
        reach = math.copysign(1.0 + 1.5 * abs(height) / max(map(abs, heights)), height)
        middle = between(start, end, share)
        arrows.arrow(layout.canvas, step(middle, axis, -reach), step(middle, axis, reach), LOAD, 0.25, 1.6)
    _label(layout, [step(start, out, 0.5), step(end, out, 0.5)], out, texts)
