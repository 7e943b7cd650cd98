"""Free-body diagrams: a structure or a part of one, with arrows in place of whatever held it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from generator.figures.drafting import arrows
from generator.figures.drafting.dimensioning import dimension_chain, dimension_line
from generator.figures.drafting.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    box_around,
    degrees_of,
    heading,
    left_of,
    reverse,
    step,
)
from generator.figures.drafting.lettering import node_tex
from generator.figures.scene import Point, Scene
from generator.figures.solutions.portions import FACE, Cut, portion
from generator.figures.solutions.traces import Footnotes, signed
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.loading import draw_loads, node_couple, node_force
from generator.figures.structures.measures import draw_dimensions
from generator.figures.structures.members import draw_joints, draw_members, mark_stations, name_nodes, stub
from generator.figures.style import GHOST, HAIR, RESULT
from generator.mechanics import dimensions as dim
from generator.mechanics.results import Quantity
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.parts import Direction, Member
from generator.mechanics.structures.structure import Structure
from generator.notation.view import View

__all__ = ["Cut", "free_body"]

Labels = Mapping[tuple[str, str], str]

_STUB = 6.5


def free_body(
    structure: Structure,
    view: View,
    *,
    nodes: Iterable[str] | None = None,
    cut: Cut | None = None,
    labels: Labels | None = None,
    solved: bool = False,
    dimensions: bool = True,
) -> Scene:
    """The whole structure, or only `nodes` and the members between them, or one side of a `cut`.

    Unknowns point the way that the course calls positive; if `solved`, reactions and bar forces are given
    their sizes and point the way that they act. `labels` renames an arrow, or with "" leaves it out. Its keys
    are a node and `x`, `y`, `m`, `hinge x` or `hinge y`; the ends of a bar; or `cut` and `N`, `V` or `M`.
    """
    part = portion(structure, None if nodes is None else frozenset(nodes), cut)

    def draw(shrink: float) -> Scene:
        layout = Layout(part.body, view, shrink, whole=structure)
        unknowns = _Unknowns(structure, layout, labels or {}, solved)
        draw_members(layout)
        mark_stations(layout)
        for node, member in part.severed:
            if not member.bends:
                unknowns.bar(node, member)
        draw_joints(layout)
        if cut:
            unknowns.section(FACE, structure.member(cut.a, cut.b), cut.near, "")
        for node, member in part.severed:
            if member.bends and node not in structure.hinges:
                unknowns.section(node, member, node, f"_{{{subscript(node, member.other(node))}}}")
        # The loads at the cut are not the data, so they must not count as shown.
        layout.view = replace(view, shown=set())
        draw_loads(layout, dict.fromkeys(part.varying, f"w({cut.distance})") if cut else None)
        for node in dict.fromkeys(n for n, member in part.severed if member.bends and n in structure.hinges):
            unknowns.hinge(node)
        for node, direction in sorted(structure.restraints, key=lambda held: "yxm".index(held[1])):
            if node in layout.at and node not in part.pivots:
                unknowns.reaction(node, direction)
        name_nodes(layout)
        sloping = cut is not None and _measure_slope(layout, structure, cut)
        if dimensions:
            draw_dimensions(layout, frozenset([FACE] if cut else []))
        if cut and cut.distance and not sloping:
            _measure_to_cut(layout, structure, cut)
        layout.canvas.caption(unknowns.footnotes.lines, RESULT)
        names = ", ".join(name for name in layout.at if name and name not in part.pivots)
        return layout.canvas.scene(
            f"A free-body diagram of {names}, with its loads and {', '.join(unknowns.said)}."
        )

    return fitted(draw)


class _Unknowns:
    """Draws the forces that the rest of the world exerts on the body."""

    def __init__(self, structure: Structure, layout: Layout, labels: Labels, solved: bool) -> None:
        self._structure, self._layout, self._labels, self._solved = structure, layout, labels, solved
        self._view = layout.view
        self.footnotes = Footnotes(34.0)
        self.said: list[str] = []

    def reaction(self, node: str, direction: Direction) -> None:
        reaction = self._structure.reaction(node, direction)
        self._at_node(node, direction, *self._arrow(reaction, self._labels.get((node, direction))))

    def hinge(self, node: str) -> None:
        """Unless it is named, it is reversed on the part that lacks the structure's first node."""
        first = next(joint.name for joint in self._structure.joints if joint.name != node)
        parts: tuple[tuple[Direction, str], ...] = (("y", "up"), ("x", "right"))
        for direction, sense in parts:
            plain = len(node) == 1 and node.isalpha() and not self._structure.support(node)
            tex = f"{node}_{{{direction}}}" if plain else f"H_{{{subscript(node)}{direction}}}"
            label = self._labels.get((node, f"hinge {direction}"))
            sign = self._view.signs.sign(sense, dim.FORCE) * (1 if label or first in self._layout.at else -1)
            self.said.append(f"the hinge's force in {direction} at {node}")
            self._at_node(node, direction, tex if label is None else label, sign)

    def bar(self, node: str, member: Member) -> None:
        """A stub of the bar, with its force beyond the end."""
        label = self._labels.get(member.ends, self._labels.get((member.end, member.start)))
        tex, sign = self._arrow(self._structure.axial(*member.ends), label)
        canvas, at = self._layout.canvas, self._layout.at[node]
        way = self._way(node, member.other(node))
        if pivot := self._layout.at.get(member.other(node)):
            canvas.line(step(at, way, _STUB), pivot, pen=GHOST)
            self._layout.taken[member.other(node)].append(reverse(way))
        stub(canvas, at, step(at, way, _STUB))
        self._layout.taken[node].append(way)
        if tex:
            pointing = way if sign > 0 else reverse(way)
            arrows.force(
                canvas, at, pointing, tex, pulls=sign > 0, gap=_STUB + 0.8, length=8.0, colour=RESULT
            )

    def section(self, face: str, member: Member, near: str, suffix: str) -> None:
        """The axial force, shear and moment on a cut face. A level beam with no sideways load has no N."""
        layout, signs, canvas = self._layout, self._view.signs, self._layout.canvas
        at, axis = layout.at[face], self._structure.axis(*member.ends)
        out = reverse(layout.taken[face][0]) if face == FACE else self._way(near, member.other(near))
        # On a face that looks along the member's axis, positive shear points to its underside.
        facing = 1 if axis.start == near else -1
        names = {key: self._labels.get(("cut", key), key + suffix) for key in "NVM"}
        if not member.bends:
            names["V"] = names["M"] = ""
        elif ("cut", "N") not in self._labels and layout.level and not self._pushed_sideways():
            names["N"] = ""
        if names["V"]:
            way = left_of(out) if signs.sign("shear", dim.FORCE) < 0 else reverse(left_of(out))
            middle = step(at, out, 1.8)
            tip = step(middle, way, 6.0)
            arrows.arrow(canvas, step(middle, way, -4.0), tip, RESULT)
            canvas.label(names["V"], tip, (way, out), 0.8, RESULT)
        if names["M"]:
            turning = facing * signs.sign("sagging", dim.MOMENT) > 0
            centre = step(at, out, 2.4)
            arrows.couple(
                canvas, centre, turning, names["M"], facing=degrees_of(out), sweep=130, colour=RESULT
            )
        if names["N"]:
            pulls = signs.sign("tension", dim.FORCE) > 0
            way = out if pulls else reverse(out)
            arrows.force(canvas, at, way, names["N"], pulls=pulls, gap=3.0, length=11.0, colour=RESULT)
        layout.taken[face].append(out)
        self.said.append(f"the internal forces in {member.name}")

    def _pushed_sideways(self) -> bool:
        pushes = (getattr(load, part, 0) for load in self._structure.loads for part in ("fx", "wx", "wx_end"))
        return (
            any(push != 0 for push in pushes)
            or not self._structure.straight_beam
            or any(not m.bends for m in self._structure.members)
        )

    def _way(self, start: str, end: str) -> Point:
        a, b = self._structure.node(start), self._structure.node(end)
        return heading((self._view(a.x), self._view(a.y)), (self._view(b.x), self._view(b.y)))

    def _arrow(self, force: Quantity, label: str | None) -> tuple[str, int]:
        """Its label, and 1 if it points the way that mechanics calls positive."""
        view = self._view
        sign = view.signs.sign(force.sense, force.dimension)
        if label != "":
            self.said.append(force.name)
        if label is not None or not self._solved:
            return force.symbol if label is None else label, sign
        value = force.at(view.values)
        sign = sign if value == 0 else 1 if value > 0 else -1
        size = signed(force.governing(view.values), sign) if view.symbolic else abs(value)
        tex = view.result(size, force.dimension) if value else f"{force.symbol} = 0"
        return self.footnotes.shortened(
            tex,
            force.symbol if sign == view.signs.sign(force.sense, force.dimension) else f"|{force.symbol}|",
        ), sign

    def _at_node(self, node: str, direction: Direction, tex: str, sign: int) -> None:
        if tex and direction == "m":
            node_couple(self._layout, node, sign > 0, tex, RESULT)
        elif tex:
            way = RIGHT if direction == "x" else UP
            node_force(self._layout, node, way if sign > 0 else reverse(way), tex, RESULT)


def _measure_to_cut(layout: Layout, structure: Structure, cut: Cut) -> None:
    start, face = _origin(layout, structure, cut), layout.at[FACE]
    if cut.origin and cut.origin not in layout.at:
        # The origin went with the other part, so a ghost of that shows what the distance is measured from.
        way, length = heading(start, face), math.dist(start, face)
        layout.canvas.settle()
        ghost = (start, step(start, way, length - 20.0))
        if length > 24 and layout.canvas.obstacles.clear(box_around(ghost, 0.3)):
            layout.canvas.line(*ghost, pen=GHOST)
        layout.canvas.label(node_tex(cut.origin), start, (UP, LEFT))
    upright = abs(face[0] - start[0]) < 1e-6
    side = DOWN if not upright else RIGHT if face[0] > layout.centre[0] else LEFT
    dimension_chain(layout.canvas, [start, face], [cut.distance], side)


def _measure_slope(layout: Layout, structure: Structure, cut: Cut) -> bool:
    """Measure along the member if it is straight and slopes, and say whether it does."""
    start, face = _origin(layout, structure, cut), layout.at[FACE]
    way = heading(layout.at[cut.near], face)
    if abs(way[0] * way[1]) < 1e-6 or structure.member(cut.a, cut.b).kind == "rib" or not cut.distance:
        return False
    under = min(left_of(way), reverse(left_of(way)), key=lambda side: side[1])
    layout.canvas.path([(step(end, under, 2.5), step(end, under, 12.0)) for end in (start, face)], HAIR)
    dimension_line(layout.canvas, step(start, under, 11.0), step(face, under, 11.0), cut.distance, under)
    return True


def _origin(layout: Layout, structure: Structure, cut: Cut) -> Point:
    node = structure.node(cut.origin or cut.near)
    return (layout.view(node.x) * layout.scale, layout.view(node.y) * layout.scale)
