"""Choosing the redundants of a structure, and the determinate structure that is left without them."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from generator.mechanics.results import Result
from generator.mechanics.structure_results.member_forces import Axial
from generator.mechanics.structure_results.quantities import Reaction
from generator.mechanics.structures.equilibrium import equilibrium
from generator.mechanics.structures.parts import Couple, Direction, Force, Load
from generator.mechanics.structures.structure import Structure
from generator.methods.worksheet import Unsuitable

Redundant = Reaction | Axial


@dataclass(frozen=True)
class Release:
    """`primary` carries no load."""

    primary: Structure
    redundants: tuple[Redundant, ...]


def release(structure: Structure, asked: Result | None = None) -> Release:
    """Let go of what a person would, so that a cantilever or a simple span is left where it can be."""
    primary, redundants = structure.unloaded(), []
    for force in _candidates(structure, asked):
        if not equilibrium(primary).redundants:
            break
        if isinstance(force, Reaction):
            freer = primary.released(force.node, force.direction)
        else:
            freer = primary.without(force.member)
        if freer.supports and freer.freedoms == primary.freedoms and equilibrium(freer).stable:
            primary = freer
            redundants.append(force)
    if equilibrium(primary).redundants:
        raise Unsuitable(
            "it has a rigid closed loop, which releasing supports and cutting bars does not open"
        )
    return Release(primary, tuple(redundants))


def unit_action(node: str, direction: Direction, sign: int) -> Load:
    size = sp.Integer(sign)
    loads: dict[str, Load] = {"x": Force(node, fx=size), "y": Force(node, fy=size), "m": Couple(node, size)}
    return loads[direction]


def unit_loads(force: Redundant, sign: int) -> tuple[Load, ...]:
    """What a redundant of 1, or of -1, exerts on the primary structure."""
    if isinstance(force, Reaction):
        return (unit_action(force.node, force.direction, sign),)
    axis = force.structure.axis(*force.member.ends)
    fx, fy = (sp.factor(sign * side / axis.length) for side in (axis.dx, axis.dy))
    return Force(axis.start, fx, fy), Force(axis.end, -fx, -fy)


def _candidates(structure: Structure, asked: Result | None) -> Iterator[Redundant]:
    held = [Reaction(structure, *restraint) for restraint in structure.restraints]
    rollers = [
        force for force in held if (support := structure.support(force.node)) and support.kind == "roller"
    ]
    line = [node for node in structure.straight_beam or () if structure.support(node)]
    rollers.reverse()
    yield from sorted(rollers, key=lambda force: (force != asked, force.node not in line[1:-1]))
    others = [force for force in held if force not in rollers]
    yield from (force for force in others if force.direction == "m")
    yield from (force for way in "xy" for force in reversed(others) if force.direction == way)
    bars = [Axial(structure, *member.ends) for member in reversed(structure.members) if not member.bends]
    yield from sorted(bars, key=lambda bar: (bar != asked, 0 in structure.offset(*bar.member.ends)))
