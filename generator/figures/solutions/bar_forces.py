"""The force in each bar of a truss, written on the bar."""

import math
from functools import lru_cache

from generator.figures.drafting.geometry import between, dot, heading, left_of, reverse, share_within
from generator.figures.drafting.lettering import size, words
from generator.figures.scene import Colour, Pen, Scene
from generator.figures.solutions.traces import NOISE, Footnotes, in_units, signed
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.members import draw_joints, draw_members, name_nodes
from generator.figures.style import GREY, LOAD, RESULT
from generator.mechanics.dimensions import FORCE
from generator.mechanics.results import Quantity
from generator.mechanics.structures.parts import Member
from generator.mechanics.structures.structure import Structure
from generator.notation.view import View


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
    # A formula whose sign depends on the givens cannot be called tension or compression.
    either = [
        m for m, force in forces.items() if view.symbolic and signs[m] and force.expr.is_positive is None
    ]
    for member in either:
        counted = signed(forces[member].expr, view.signs.sign("tension", FORCE))
        signs[member], sizes[member] = 0, view.result(counted, FORCE)
    otherwise = f"; otherwise {view.signs.axial} is positive" * bool(either)
    tight = len(forces) > 17 and not view.symbolic
    states = {0: "", 1: " T", -1: " C"} if tight else {0: "", 1: " (T)", -1: " (C)"}
    alt = "Bar forces: " + ", ".join(f"{m.name} {sizes[m]}{states[signs[m]]}" for m in forces) + "."

    def draw(shrink: float) -> Scene:
        layout, footnotes = Layout(structure, view, shrink, spacious=True), Footnotes(16.0)
        draw_members(layout, only=[member for member in structure.members if member.bends])
        name_nodes(layout)
        # Upright bars go first, as they have the least choice of place.
        for member in sorted(signs, key=lambda bar: abs(layout.at[bar.start][0] - layout.at[bar.end][0])):
            sign = signs[member]
            tex = footnotes.shortened(sizes[member]) + (words(states[sign]) if sign else "")
            _labelled_bar(layout, member, tex, sign, len(signs) > 13)
        draw_joints(layout)
        legend = words(f"T tension, C compression{otherwise}") + in_units(view, FORCE, "; forces in ")
        layout.canvas.caption([*footnotes.lines, legend], GREY)
        return layout.canvas.scene(alt)

    return fitted(draw)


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


@lru_cache(maxsize=10_000)
def _axial(structure: Structure, member: Member) -> Quantity:
    return structure.axial(*member.ends)
