"""A structure with one restraint removed, and the rigid-body movement that this allows."""

import math
from collections.abc import Mapping

import sympy as sp

from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT, UP, between, step
from generator.figures.scene import Pen, Point, Scene
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.loading import draw_loads, node_couple, node_force
from generator.figures.structures.members import draw_joints, draw_members, mark_stations, name_nodes
from generator.figures.structures.restraints import draw_supports
from generator.figures.style import HAIR, RESULT
from generator.mechanics.structures.parts import Direction
from generator.mechanics.structures.structure import Structure
from generator.notation.view import View

_FURTHEST = 8.0
"""How far the node that moves most is drawn from its place, in millimetres."""


def displaced(
    structure: Structure,
    view: View,
    moves: Mapping[str, tuple[sp.Expr, sp.Expr]],
    node: str,
    direction: Direction,
    sign: int,
) -> Scene:
    """`moves` are for a unit movement of `node` along `direction`; `sign` is the way that it is moved."""
    shifts = {name: (view(u), view(v)) for name, (u, v) in moves.items()}
    scale = sign * _FURTHEST / max(math.hypot(*shift) for shift in shifts.values())
    reaction = structure.reaction(node, direction).symbol
    released = structure.released(node, direction)

    def draw(shrink: float) -> Scene:
        layout = Layout(released, view, shrink)
        canvas = layout.canvas
        moved = {name: step(layout.at[name], shift, scale) for name, shift in shifts.items()}
        draw_members(layout)
        mark_stations(layout)
        draw_supports(layout)
        draw_joints(layout)
        canvas.path(
            [_carried(layout, member.ends, moved) for member in structure.members], Pen(0.4, RESULT, True)
        )
        canvas.path([(layout.at[name], at) for name, at in moved.items() if at != layout.at[name]], HAIR)
        draw_loads(layout)
        if direction == "m":
            node_couple(layout, node, sign > 0, reaction, RESULT)
        else:
            way = {"x": (LEFT, RIGHT), "y": (DOWN, UP)}[direction][sign > 0]
            layout.taken[node].append(way)
            node_force(layout, node, way, reaction, RESULT)
            canvas.label(r"\delta", between(layout.at[node], moved[node]), colour=RESULT)
        name_nodes(layout)
        return canvas.scene(f"The structure released at {node}, with its virtual displacement dashed.")

    return fitted(draw)


def _carried(layout: Layout, ends: tuple[str, str], moved: Mapping[str, Point]) -> list[Point]:
    """A member's course, straight or curved, once its ends have moved."""
    (a, b), (to_a, to_b) = ([complex(*places[end]) for end in ends] for places in (layout.at, moved))
    course = (complex(*point) for point in layout.course(layout.structure.member(*ends)))
    return [(z.real, z.imag) for z in (to_a + (point - a) * (to_b - to_a) / (b - a) for point in course)]
