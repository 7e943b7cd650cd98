"""The loads on a structure, each on a side where it stays off the members."""

from collections.abc import Mapping

import sympy as sp

from generator.figures.drafting import arrows
from generator.figures.drafting.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    bearing,
    crowding,
    dot,
    heading,
    left_of,
    reverse,
    step,
)
from generator.figures.drafting.lettering import size as extent
from generator.figures.drafting.lettering import words
from generator.figures.scene import Colour, Pen, Point
from generator.figures.structures.layout import Layout
from generator.figures.structures.members import block
from generator.figures.structures.spread_loads import draw_spread_loads
from generator.figures.style import LOAD
from generator.mechanics import dimensions as dim
from generator.mechanics.structures.parts import Couple, Force, Load, Settlement

_BLOCKED = 0.94
"""The cosine of the least angle between an arrow and a member."""


def draw_loads(layout: Layout, labels: Mapping[Load, str] | None = None) -> None:
    """Call after the members and supports. A load in `labels` is called that, and not by its size."""
    view, named = layout.view, labels or {}
    draw_spread_loads(layout, named)

    def text(load: Load, size: sp.Expr, dimension: dim.Dimension) -> str:
        return named[load] if load in named else view.datum(size, dimension)

    for load in layout.structure.loads:
        if isinstance(load, Force) and load in named and load.fx != 0 != load.fy:
            # One name is for the whole force, so it is not split into components.
            node_force(layout, load.node, heading((0.0, 0.0), (view(load.fx), view(load.fy))), named[load])
        elif isinstance(load, Force):
            for size, way in ((load.fy, UP), (load.fx, RIGHT)):
                if value := view(size):
                    node_force(
                        layout, load.node, way if value > 0 else reverse(way), text(load, size, dim.FORCE)
                    )
    for load in layout.structure.loads:
        if isinstance(load, Couple) and (value := view(load.m)):
            node_couple(layout, load.node, value > 0, text(load, load.m, dim.MOMENT))
        elif isinstance(load, Settlement):
            _settlement(layout, load)


def node_force(layout: Layout, node: str, direction: Point, tex: str, colour: Colour = LOAD) -> None:
    """An arrow that pushes on the node or pulls it, whichever side is the more open."""
    at, behind = layout.at[node], reverse(direction)
    pushing, pulling = layout.crowding(node, behind), layout.crowding(node, direction)
    if direction[0] and (node, behind) in layout.under_load:
        pushing = max(pushing, 0.6)
    pulls = pushing > 0.55 and pulling < pushing - 0.05
    outward = direction if pulls else behind
    gap = max(layout.half_depth_at[node], 1.3 * layout.structure.is_chain) + 0.15
    if min(pushing, pulling) < _BLOCKED:
        if layout.level and not outward[1]:
            gap = 0.4 + gap * (node in layout.structure.hinges)
        length = max(arrows.FORCE_LENGTH, layout.covered.get((node, outward), 0.0) + 5.0)
        arrows.force(layout.canvas, at, direction, tex, pulls=pulls, gap=gap, length=length, colour=colour)
        layout.taken[node].append(outward)
        layout.covered[node, outward] = gap + length + extent(tex)[outward[1] != 0] + 1.6
        return
    # Level arrows in file would make the figure too wide, so only a support may be passed sideways.
    reaches = {way: layout.covered.get((node, way), 0.0) for way in (behind, direction)}
    covered = (way for way, reach in reaches.items() if reach and (way[1] or reach < arrows.FORCE_LENGTH))
    if beyond := [way for way in covered if crowding(way, layout.ways(node)) < _BLOCKED]:
        gap = layout.covered[node, beyond[0]] + 0.6
        arrows.force(layout.canvas, at, direction, tex, pulls=beyond[0] == direction, gap=gap, colour=colour)
        layout.covered[node, beyond[0]] = gap + arrows.FORCE_LENGTH + extent(tex)[direction[1] != 0] + 1.6
    else:
        _offset_force(layout, node, direction, tex, colour)


def node_couple(layout: Layout, node: str, anticlockwise: bool, tex: str, colour: Colour = LOAD) -> None:
    """A curved arrow round the most open side of the node."""

    loaded = [side for name, side in layout.covered if name == node]

    def clutter(angle: int) -> float:
        way = bearing(angle)
        return round(layout.crowding(node, way) + 0.3 * sum(max(0.0, dot(way, side)) for side in loaded), 3)

    facing = min((90, 180, 0, 270, 135, 45, 225, 315), key=clutter)
    # Under a beam, the arc goes round the node's name.
    radius = 6.0 if layout.level and facing == 270 else arrows.COUPLE_RADIUS
    sweep, ways = 150, layout.ways(node)
    if layout.level and len(ways) == 1 and (node, reverse(ways[0])) in layout.covered:
        # At the end of a beam the arc straddles a level arrow, as it does in any textbook.
        facing, sweep, radius = 180 if ways[0][0] > 0 else 0, 125, 6.0
    arrows.couple(
        layout.canvas,
        layout.at[node],
        anticlockwise,
        tex,
        facing=facing,
        sweep=sweep,
        radius=radius,
        colour=colour,
    )
    layout.taken[node].append(bearing(facing))


def _offset_force(layout: Layout, node: str, direction: Point, tex: str, colour: Colour) -> None:
    """With both sides of the node taken, the arrow runs alongside, tied to the node by a thin line."""
    at, normal = layout.at[node], left_of(direction)
    sides = sorted((normal, reverse(normal)), key=lambda way: (-way[1], way[0]))

    def clutter(way: Point) -> float:
        filled = (node, way) in layout.under_load
        return round(2 * crowding(way, layout.ways(node)) + layout.crowding(node, way) + 1.5 * filled, 2)

    side = min(sides, key=clutter)
    start, reach = step(at, side, layout.half_depth_at[node]), layout.half_depth_at[node] + 1.7
    if layout.structure.is_chain:
        side, start = DOWN, (at[0], block(layout, node)[1])
        reach = at[1] - start[1] + 2.5
    elif not layout.level:
        reach += 1.0
    tail = step(at, side, reach)
    tip = step(tail, direction, arrows.FORCE_LENGTH)
    layout.canvas.line(start, tail, pen=Pen(0.25, colour))
    arrows.arrow(layout.canvas, tail, tip, colour)
    layout.canvas.label(tex, step(tip, side, 0.8), (direction, side), 0.8, colour)
    layout.taken[node].append(step(step((0.0, 0.0), side, 0.6), direction, 0.8))


def _settlement(layout: Layout, load: Settlement) -> None:
    """A slim arrow beside the support, with words so that it is not read as a force."""
    view, canvas, at = layout.view, layout.canvas, layout.at[load.node]
    below = layout.covered.get((load.node, DOWN), 6.0) + 1.0
    if layout.structure.is_chain:
        below = at[1] - block(layout, load.node)[1] + 0.5
    for size, way in ((load.dx, RIGHT), (load.dy, UP)):
        if not (value := view(size)):
            continue
        way = way if value > 0 else reverse(way)
        verb = "settles" if way == DOWN else "rises" if way == UP else "moves"
        middle = step(at, DOWN, below + (3.0 if way[1] else 1.5))
        arrows.arrow(canvas, step(middle, way, -3.0), step(middle, way, 3.0), LOAD, 0.25, 1.8)
        inward = RIGHT if at[0] <= layout.centre[0] else LEFT
        tex = words(f"{verb} ") + view.datum(size, dim.DISPLACEMENT)
        canvas.label(tex, middle, (inward, reverse(inward)) if way[1] else (DOWN,), 1.3, LOAD)
        below += 7.5
    if value := view(load.rotation):
        tex = words("turns ") + view.datum(load.rotation, dim.ROTATION)
        node_couple(layout, load.node, value > 0, tex)
