"""What a structure does under its loads, drawn on the structure: its shape and its internal forces."""

import math
from functools import lru_cache
from typing import Literal

from generator.figures import supports
from generator.figures.diagrams import plotted_side, shade
from generator.figures.geometry import along, between, dot, heading, left_of, reverse, share_within, step
from generator.figures.layout import Layout, fitted
from generator.figures.lettering import size, words
from generator.figures.members import draw_joints, draw_members, name_nodes
from generator.figures.scene import Colour, Pen, Point, Scene
from generator.figures.style import GREY, LOAD, OUTLINE, RESULT
from generator.figures.traces import NOISE, Footnotes, Trace, ordinate_tex, signed, trace
from generator.mechanics.diagrams import Diagram
from generator.mechanics.dimensions import FORCE, Dimension
from generator.mechanics.parts import Member
from generator.mechanics.results import Quantity
from generator.mechanics.structure import Structure
from generator.notation.units import unit_tex
from generator.notation.view import View

Effect = Literal["axial", "shear", "moment"]

_TALLEST = 11.0


def bar_forces(structure: Structure, view: View) -> Scene:
    """The size of the force in each pin-ended member, marked T or C. Struts are drawn heavier than ties."""
    forces = {member: _axial(structure, member) for member in structure.members if not member.bends}
    values = {member: force.at(view.values) for member, force in forces.items()}
    noise = NOISE * max(map(abs, values.values()), default=0.0)
    signs = {member: 0 if abs(value) <= noise else 1 if value > 0 else -1 for member, value in values.items()}
    sizes = {
        member: view.result(
            signed(force.expr, signs[member]) if view.symbolic else abs(values[member]) * abs(signs[member]),
            FORCE,
            unit=False,
        )
        for member, force in forces.items()
    }
    tight = len(forces) > 17 and not view.symbolic
    states = {0: "", 1: " T", -1: " C"} if tight else {0: "", 1: " (T)", -1: " (C)"}
    alt = "Bar forces: " + ", ".join(f"{m.name} {sizes[m]}{states[signs[m]]}" for m in forces) + "."

    def draw(shrink: float) -> Scene:
        layout, footnotes = Layout(structure, view, shrink, spacious=True), Footnotes(24.0)
        draw_members(layout, only=[member for member in structure.members if member.bends])
        name_nodes(layout)
        # Upright bars go first, as they have the least choice of place.
        for member in sorted(signs, key=lambda bar: abs(layout.at[bar.start][0] - layout.at[bar.end][0])):
            sign = signs[member]
            tex = footnotes.shortened(sizes[member]) + (words(states[sign]) if sign else "")
            _labelled_bar(layout, member, tex, sign, len(signs) > 13)
        draw_joints(layout)
        legend = words("T tension, C compression") + _in_units(view, FORCE, "; forces in ")
        layout.canvas.caption([*footnotes.lines, legend], GREY)
        return layout.canvas.scene(alt)

    return fitted(draw)


def frame_diagram(structure: Structure, view: View, effect: Effect) -> Scene:
    """The axial force, shear or moment, plotted across every member that bends."""
    functions = {member: _along(structure, member, effect) for member in structure.members if member.bends}
    traces = {member: trace(function.pieces[0], view) for member, function in functions.items()}
    largest = max(each.largest for each in traces.values())
    sample = next(iter(functions.values()))
    side, sign = plotted_side(sample, view.signs), view.signs.sign(sample.sense, sample.dimension)
    legend = words(sample.noun.capitalize()) + _in_units(view, sample.dimension, " in ")
    if effect == "moment":
        legend += words(f", on the {'compression' if side > 0 else 'tension'} side")

    def draw(shrink: float) -> Scene:
        layout, footnotes = Layout(structure, view, shrink), Footnotes(30.0)
        canvas, outlines = layout.canvas, []
        labelled: set[tuple[str, int, int]] = set()
        for member, each in traces.items():
            plot = _Plot(layout, member, each, side * _TALLEST / largest if largest else 0.0)
            shade(canvas, each.curve, plot.place, sign)
            ends = [(point[0], 0.0) for point in (each.curve[0], each.curve[-1])]
            outlines.append([plot.place(point) for point in (ends[0], *each.curve, ends[1])])
            first, last = each.curve[0], each.curve[-1]
            for point in [between(first, last)] if each.constant else [*each.peaks, first, last]:
                tex, at = ordinate_tex(each.piece, point, sign, sample.dimension, view), plot.place(point)
                if (
                    abs(point[1]) > NOISE * largest
                    and (key := (tex, round(at[0]), round(at[1]))) not in labelled
                ):
                    labelled.add(key)
                    away = heading(plot.place((point[0], 0.0)), at)
                    canvas.label(footnotes.shortened(tex), at, (away,), 0.9, RESULT)
                    if point in (first, last):
                        layout.taken[each.piece.between[point == last]].append(away)
        canvas.path(outlines, Pen(0.35, RESULT))
        canvas.path(map(layout.course, structure.members), Pen(0.6, OUTLINE))
        for name in structure.hinges:
            supports.hinge(canvas, layout.at[name])
        name_nodes(layout)
        canvas.caption([*footnotes.lines, legend], GREY)
        return canvas.scene(
            f"The {sample.noun} plotted across the members {', '.join(m.name for m in traces)}."
        )

    return fitted(draw)


class _Plot:
    """One member as the axis of a diagram. `scale` is millimetres towards its top for a unit of the effect."""

    def __init__(self, layout: Layout, member: Member, each: Trace, scale: float) -> None:
        assert isinstance(layout.structure, Structure)
        axis, course = layout.structure.axis(*member.ends), layout.course(member)
        self._course = course if each.piece.between[0] == member.start else course[::-1]
        self._top = (
            (0.0, 1.0)
            if member.kind == "rib"
            else left_of(heading(layout.at[axis.start], layout.at[axis.end]))
        )
        self._start, self._end, self._scale = each.curve[0][0], each.curve[-1][0], scale

    def place(self, point: Point) -> Point:
        foot = along(self._course, (point[0] - self._start) / (self._end - self._start))
        return step(foot, self._top, point[1] * self._scale)


def _labelled_bar(layout: Layout, member: Member, tex: str, sign: int, stagger: bool) -> None:
    """The label stands in a break in the bar, so there is no doubt which bar it belongs to."""
    canvas, (start, end) = layout.canvas, layout.course(member)
    colour: Colour = {0: GREY, 1: RESULT, -1: LOAD}[sign]
    pen, length = Pen({0: 0.18, 1: 0.35, -1: 0.7}[sign], colour), math.dist(start, end)
    direction, (width, height) = heading(start, end), size(tex)
    if start[1] > end[1]:
        start, end, direction = end, start, reverse(direction)
    shares = (0.66, 0.5, 0.34) if abs(direction[0]) < 1e-6 and stagger else (0.5, 0.38, 0.62, 0.28, 0.72)
    for share in shares if direction[1] > 0.2 else ():
        x, y = centre = between(start, end, share)
        box = (x - width / 2 - 0.9, y - height / 2 - 0.7, x + width / 2 + 0.9, y + height / 2 + 0.7)
        first, last = share_within(start, end, box) or (0.0, 1.0)
        others = (layout.course(other) for other in layout.structure.members if other != member)
        roomy = min(first, 1 - last) * length > 2.5 and not any(
            share_within(run[0], run[-1], box) for run in others
        )
        if roomy and canvas.write(tex, centre, colour):
            canvas.path([(start, between(start, end, first)), (between(start, end, last), end)], pen)
            return
    canvas.line(start, end, pen=pen)
    middle = between(start, end)
    inward = dot(left_of(direction), (layout.centre[0] - middle[0], layout.centre[1] - middle[1])) > 0
    canvas.label_beside(tex, *((end, start) if inward else (start, end)), 1.0, colour)


def _in_units(view: View, dimension: Dimension, lead: str) -> str:
    return "" if view.symbolic else words(lead) + unit_tex(view.units.customary(dimension))


@lru_cache(maxsize=10_000)
def _axial(structure: Structure, member: Member) -> Quantity:
    return structure.axial(*member.ends)


@lru_cache(maxsize=10_000)
def _along(structure: Structure, member: Member, effect: Effect) -> Diagram:
    return {"axial": structure.axial_force, "shear": structure.shear, "moment": structure.moment}[effect](
        *member.ends
    )
