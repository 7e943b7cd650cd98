"""The lengths of beam over which one formula for the moment holds, and so one integral serves."""

from dataclasses import dataclass

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import evaluate
from generator.mechanics.signs import vanishes
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.parts import Couple, Force, Member, Settlement, joined
from generator.mechanics.structures.structure import Structure
from generator.methods.working.forces.cuts import Cut, cut, length
from generator.methods.worksheet import Unsuitable, Worksheet


@dataclass(frozen=True)
class Stretch:
    """x runs from the first of `nodes`, and the free body is the part that holds that node."""

    nodes: tuple[str, ...]
    member: Member
    """The first of its members, which are all alike."""
    span: tuple[sp.Expr, sp.Expr]
    sign: int
    """Turns a cut's moment into the course's: sagging, or the right-hand side of a post stretched."""

    @property
    def name(self) -> str:
        return joined(self.nodes[0], self.nodes[-1])

    @property
    def subscript(self) -> str:
        return subscript(self.nodes[0], self.nodes[-1])

    @property
    def opening(self) -> str:
        return f"In {self.name}, with $x$ measured from {self.nodes[0]}:"

    def cut(self, structure: Structure, sheet: Worksheet) -> Cut:
        return cut(structure, self.nodes[0], self.nodes[1], sheet.sample, kept=self.nodes[0])


def stretches(structure: Structure, sheet: Worksheet, *also: Structure, at: str = "") -> list[Stretch]:
    """They break at the node `at`, and wherever loads on the structure or on `also` change the formula."""
    if structure.arches:
        raise Unsuitable("an arch rib is curved and has no stiffness given")
    breaks = {at, *(support.node for support in structure.supports)}
    for load in (load for each in (structure, *also) for load in each.loads):
        breaks |= {load.node} if isinstance(load, Force | Couple | Settlement) else {load.start, load.end}
    found: list[Stretch] = []
    for member in structure.members:
        if member.kind == "beam" and not any({*member.ends} <= {*stretch.nodes} for stretch in found):
            nodes = _extended(structure, _extended(structure, member.ends, breaks)[::-1], breaks)
            sides = [_stretch(structure, run, sheet) for run in (nodes[::-1], nodes)]
            found.append(min(sides, key=lambda side: side.cut(structure, sheet).effort()))
    return found


def moment_convention(structure: Structure, sheet: Worksheet) -> str:
    sagging = sheet.signs.moment == "sagging"
    if all(structure.offset(*member.ends)[1] == 0 for member in structure.members if member.bends):
        return f"{sheet.signs.moment.capitalize()} moments are positive."
    sides = "the bottom of a beam or the right" if sagging else "the top of a beam or the left"
    return f"A positive moment stretches {sides} side of a post."


def _extended(structure: Structure, nodes: tuple[str, ...], breaks: set[str]) -> tuple[str, ...]:
    """The run, carried on past each node at which nothing happens."""
    while nodes[-1] not in breaks and len(meeting := structure.members_at(nodes[-1])) == 2:
        (ax, ay), (bx, by) = (structure.offset(*member.ends) for member in meeting)
        if len({(member.kind, member.EI) for member in meeting}) > 1 or not vanishes(ax * by - ay * bx):
            break
        nodes = (*nodes, next(m.other(nodes[-1]) for m in meeting if nodes[-2] not in m.ends))
    return nodes


def _stretch(structure: Structure, nodes: tuple[str, ...], sheet: Worksheet) -> Stretch:
    dx, dy = (evaluate(side, sheet.sample) for side in structure.offset(nodes[0], nodes[-1]))
    sign = (1 if (dx or dy) > 0 else -1) * sheet.signs.sign("sagging", dim.MOMENT)
    span = (sp.S.Zero, length(structure, nodes[0], nodes[-1], sheet.sample))
    return Stretch(nodes, structure.member(*nodes[:2]), span, sign)
