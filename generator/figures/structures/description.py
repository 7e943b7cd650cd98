"""A structure in words, for someone who cannot see its figure."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import sympy as sp

from generator.figures.structures.measures import distance
from generator.figures.structures.properties import STIFFNESSES, Stiffness, stiffness
from generator.mechanics import dimensions as dim
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.parts import (
    Couple,
    Distributed,
    Force,
    Load,
    Misfit,
    Settlement,
    Support,
    joined,
)
from generator.notation.signs import direction
from generator.notation.view import View

_KINDS = {
    "bar": "Pin-ended bars",
    "cable": "Cables",
    "spring": "Springs",
    "beam": "Rigidly joined beams",
    "rigid": "Rigid members",
    "rib": "Parabolic arch rib",
}
_HELD = {"x": "horizontally", "y": "vertically", "m": "against rotation"}


def description(structure: Framework, view: View) -> str:
    """The nodes, members, supports and loads: enough to solve it."""
    # What is said only here must not count as shown on the paper.
    view = replace(view, shown=set())
    sentences = [_nodes(structure, view)]
    for kind, entries, names in _member_groups(structure):
        texts = ((name, view.datum_text(value, STIFFNESSES[name])) for name, value in entries)
        values = ", ".join(name if text == name else f"{name} = {text}" for name, text in texts)
        sentences.append(f"{_KINDS[kind]}: {names}" + (f", with {values}" if values else ""))
    sentences += [f"Internal hinge at {name}" for name in structure.hinges]
    sentences += [_support(support, structure.is_chain) for support in structure.supports]
    sentences += [sentence for load in structure.loads for sentence in _load(load, view)]
    return ". ".join(sentences) + "."


def _nodes(structure: Framework, view: View) -> str:
    def signed(length: sp.Expr) -> str:
        value = view(length)
        if length.is_zero:
            return "0"
        text = view.datum_text(length, dim.LENGTH)
        return text if value >= 0 else f"-({text})" if view.symbolic and length.is_Add else f"-{text}"

    if structure.is_chain and all(member.kind == "spring" for member in structure.members):
        ordered = sorted(structure.joints, key=lambda node: view(node.x))
        return (
            f"Joints that move along one line, from left to right: {', '.join(node.name for node in ordered)}"
        )
    origin = structure.joints[0]
    places = [
        (node.name, distance(origin.x, node.x), distance(origin.y, node.y)) for node in structure.joints
    ]
    if all(y.is_zero for *_, y in places):
        return "Nodes on a level line: " + ", ".join(f"{name} at x = {signed(x)}" for name, x, _ in places)
    return "Nodes at (x, y), with y up: " + ", ".join(
        f"{name} ({signed(x)}, {signed(y)})" for name, x, y in places
    )


@lru_cache(maxsize=2000)
def _member_groups(structure: Framework) -> tuple[tuple[str, Stiffness, str], ...]:
    groups: dict[tuple[str, Stiffness], list[str]] = {}
    for member in structure.members:
        groups.setdefault((member.kind, stiffness(member)), []).append(member.name)
    return tuple((kind, entries, ", ".join(names)) for (kind, entries), names in groups.items())


def _support(support: Support, in_line: bool) -> str:
    if in_line:
        return f"Joint {support.node} is held"
    if support.kind in ("pin", "fixed"):
        return f"{support.kind.capitalize()} support at {support.node}"
    held = " and ".join(_HELD[way] for way in support.holds)
    return f"{support.kind.capitalize()} at {support.node}, holding it {held}"


def _load(load: Load, view: View) -> Iterator[str]:
    def directed(size: sp.Expr, dimension: dim.Dimension, sense: str) -> str:
        return f"{view.datum_text(size, dimension)} {direction(sense, view(size))}".strip()

    if isinstance(load, Force):
        parts = [
            directed(size, dim.FORCE, sense)
            for size, sense in ((load.fx, "right"), (load.fy, "up"))
            if view(size)
        ]
        yield f"Force at {load.node}: {' and '.join(parts) or 'zero'}"
    elif isinstance(load, Couple):
        yield f"Couple at {load.node}: {directed(load.m, dim.MOMENT, 'ccw')}"
    elif isinstance(load, Distributed):
        components = ((load.wy, load.wy_end, "up", "horizontal"), (load.wx, load.wx_end, "right", "vertical"))
        for first, last, sense, across in components:
            if view(first) or view(last):
                start, end = (directed(size, dim.LINE_LOAD, sense) for size in (first, last))
                size = f"uniform, {start}" if first == last else f"varying linearly from {start} to {end}"
                basis = f"{across} length" if load.projected else "length of member"
                yield f"Load from {load.start} to {load.end}, per {basis}: {size}"
    elif isinstance(load, Settlement):
        moves = (
            (load.dx, dim.DISPLACEMENT, "right"),
            (load.dy, dim.DISPLACEMENT, "up"),
            (load.rotation, dim.ROTATION, "ccw"),
        )
        yield from (f"Support {load.node} moves {directed(*move)}" for move in moves if view(move[0]))
    elif isinstance(load, Misfit):
        fault = "long" if view(load.extra) > 0 else "short"
        extra = view.datum_text(load.extra, dim.DISPLACEMENT)
        yield f"{joined(load.start, load.end)} is made {extra} too {fault}"
    else:
        name = joined(load.start, load.end)
        if change := view(load.change):
            verb = "heated" if change > 0 else "cooled"
            yield f"{name} is {verb} by {view.datum_text(load.change, dim.TEMPERATURE)}"
        if load.depth is not None and (gradient := view(load.gradient)):
            difference = (
                f"{view.datum_text(load.gradient, dim.TEMPERATURE)} {'warmer' if gradient > 0 else 'cooler'}"
            )
            depth = view.datum_text(load.depth, dim.SECTION_LENGTH)
            yield f"The bottom of {name} is {difference} than its top, {depth} above"
        yield f"The coefficient of expansion of {name} is {view.datum_text(load.alpha, dim.EXPANSION)}"
