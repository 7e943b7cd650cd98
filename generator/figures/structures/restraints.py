"""A structure's supports, each turned away from its members."""

from generator.figures.drafting import supports
from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT, UP, dot, step
from generator.figures.scene import Point
from generator.figures.structures.layout import Layout
from generator.figures.structures.members import block
from generator.mechanics.structures.parts import Settlement, Support

_AXES = (DOWN, LEFT, RIGHT, UP)
_SYMBOLS = {"pin": supports.pin, "roller": supports.roller, "fixed": supports.fixed, "guide": supports.guide}


def draw_supports(layout: Layout) -> None:
    """Call after the members are drawn."""
    for support in layout.structure.supports:
        if layout.structure.is_chain:
            _anchor(layout, support)
            continue
        name, toward = support.node, _ground_side(layout, support)
        at, members = layout.at[name], layout.structure.members_at(name)
        clamps, bending = "m" in support.holds, all(member.bends for member in members)
        # A beam rests on its support. Anything else is pinned to it.
        rests = bending and all(abs(dot(way, toward)) < 0.01 for way in layout.ways(name))
        lift = layout.half_depth_at[name] if rests else 0.0
        _SYMBOLS[support.kind](layout.canvas, step(at, toward, lift), toward)
        if bending and not (rests or clamps):
            supports.hinge(layout.canvas, at, 0.95)
        layout.covered[name, toward] = lift + 1.5 + (1.6 if clamps else supports.DEPTH)
        spread = 1.6 if clamps else 0.5
        layout.taken[name] += [toward, *(_turned(toward, side * spread) for side in (1, -1))]


def _turned(direction: Point, tangent: float) -> Point:
    norm = (1 + tangent**2) ** 0.5
    return step((0.0, 0.0), direction, 1 / norm, tangent / norm)


def _ground_side(layout: Layout, support: Support) -> Point:
    name = support.node
    x, y = layout.at[name]
    sideways = (LEFT, RIGHT) if x <= layout.centre[0] else (RIGHT, LEFT)

    def freest(*directions: Point) -> Point:
        return min(directions, key=lambda direction: round(layout.crowding(name, direction), 3))

    if support.kind == "fixed":
        return freest(*_AXES)
    if "y" not in support.holds:
        return freest(*sideways)
    if "x" not in support.holds:
        return DOWN if layout.crowding(name, DOWN) < 0.6 else freest(DOWN, UP)
    others = [layout.at[other.node] for other in layout.structure.supports if other is not support]
    on_a_wall = any(abs(x - a) < 1e-6 for a, _ in others) and not any(abs(y - b) < 1e-6 for _, b in others)
    if on_a_wall and layout.crowding(name, sideways[0]) < 0.3:
        return sideways[0]
    return DOWN if layout.crowding(name, DOWN) < 0.3 else freest(UP, *sideways, DOWN)


def _anchor(layout: Layout, support: Support) -> None:
    """In a line of springs, a joint that stays put is built in. One that is moved has only its arrow."""
    name = support.node
    moved = any(isinstance(load, Settlement) and load.node == name for load in layout.structure.loads)
    if moved or "x" not in support.holds:
        return
    left, bottom, right, top = block(layout, name)
    if layout.crowding(name, LEFT) < 0.5:
        supports.ground(layout.canvas, (left, top), (left, bottom))
    elif layout.crowding(name, RIGHT) < 0.5:
        supports.ground(layout.canvas, (right, bottom), (right, top))
    else:
        supports.ground(layout.canvas, (left - 2.5, bottom), (right + 2.5, bottom))
