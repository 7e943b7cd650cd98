"""Whole structures: the statement's figure, and the plainer sketches of a worked solution."""

from collections.abc import Mapping
from dataclasses import replace

import sympy as sp

from generator.figures.scene import Scene
from generator.figures.structures.description import description
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.loading import draw_loads
from generator.figures.structures.measures import draw_dimensions
from generator.figures.structures.members import draw_joints, draw_members, mark_stations, name_nodes
from generator.figures.structures.properties import label_members, strained, write_notes
from generator.figures.structures.restraints import draw_supports
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.parts import Couple, Direction, Force, Load
from generator.notation.signs import direction as in_words
from generator.notation.view import View


def structure_figure(structure: Framework, view: View) -> Scene:
    """Everything that is given: supports, loads, dimensions, and stiffnesses where they differ."""

    def draw(shrink: float) -> Scene:
        layout = loaded_layout(structure, view, shrink, None)
        label_members(layout)
        draw_dimensions(layout)
        write_notes(layout)
        return layout.canvas.scene(description(structure, view))

    return fitted(draw)


def sketch(
    structure: Framework, view: View, labels: Mapping[Load, str] | None = None, alt: str = ""
) -> Scene:
    """Supports and loads without dimensions. A load in `labels` is called that, and not by its size."""
    names = (
        (symbol.name for given in structure.inputs() for symbol in given.expr.free_symbols) if labels else ()
    )
    # An unknown, such as a redundant, has no value yet and is drawn as positive.
    unknowns = {name: 1.0 for name in names if name not in view.values}
    view = replace(view, values={**view.values, **unknowns})
    alt = alt or description(structure, replace(view, symbolic=view.symbolic or bool(unknowns)))
    return fitted(lambda shrink: loaded_layout(structure, view, shrink, labels).canvas.scene(alt))


def unit_load(structure: Framework, view: View, node: str, direction: Direction, sign: int = 1) -> Scene:
    """The structure carrying nothing but a force or couple of 1, along the axis or against it."""
    size = sp.Integer(sign)
    load: Load = Couple(node, size) if direction == "m" else Force(node, **{f"f{direction}": size})
    way = in_words({"x": "right", "y": "up", "m": "ccw"}[direction], sign)
    kind = "couple" if direction == "m" else "force"
    alt = f"The same structure with only a unit {kind} at {node}, acting {way}."
    return sketch(replace(structure, loads=(load,)), view, {load: "1"}, alt)


def outline(structure: Framework, view: View) -> Scene:
    """Members and node names, with room round them for a student to draw in."""
    layout = Layout(structure, view)
    draw_members(layout)
    mark_stations(layout)
    draw_joints(layout)
    name_nodes(layout)
    layout.canvas.settle()
    left, bottom, right, top = layout.box
    layout.canvas.keep_clear((left - 14, bottom - 14, right + 14, top + 14))
    members = ", ".join(member.name for member in structure.members)
    return layout.canvas.scene(f"An outline to draw on, with the members {members}.")


def loaded_layout(
    structure: Framework, view: View, shrink: float, labels: Mapping[Load, str] | None
) -> Layout:
    layout = Layout(structure, view, shrink)
    draw_members(layout, strained(structure))
    mark_stations(layout)
    draw_supports(layout)
    draw_joints(layout)
    draw_loads(layout, labels)
    name_nodes(layout)
    return layout
