"""Parts of a structure cut free, and the forces that then act on them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, groupby

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Quantity
from generator.mechanics.signs import vanishes
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.parts import Couple, Direction, Distributed, Force, Member, joined
from generator.mechanics.structures.structure import Structure
from generator.methods.working.forces.cuts import WHOLE_ARM, WRONG_CENTROID, Vector, length

NO_HALF = "the half was left out of the area of the triangular load"
AXES: tuple[Direction, ...] = ("x", "y")

# Up to this many rigid parts, every connected group of them is worth trying as a free body.
_FEW_PARTS = 6


@dataclass(frozen=True)
class HingeForce:
    """A component of what one member exerts on the pin of a hinge."""

    structure: Structure
    node: str
    member: Member
    direction: Direction

    @property
    def symbol(self) -> str:
        return f"H_{{{subscript(self.node, self.member.other(self.node))},{self.direction}}}"


Unknown = Quantity | HingeForce


@dataclass(frozen=True)
class Action:
    """A force along an axis, or a couple: the product of `factors` and, if there is one, of `unknown`."""

    direction: Direction
    at: Vector
    factors: tuple[sp.Expr, ...] = ()
    unknown: Unknown | None = None
    slips: tuple[tuple[str, "Action"], ...] = ()


@dataclass(frozen=True)
class CutBar:
    """A two-force member that leaves the free body at `inside`."""

    member: Member
    inside: str
    unknown: Quantity


@dataclass(frozen=True)
class FreeBody:
    """These nodes, with every member that joins two of them."""

    structure: Structure
    nodes: tuple[str, ...]

    @property
    def is_whole(self) -> bool:
        return all(node in self.nodes for node, _ in self.structure.freedoms)

    @property
    def is_joint(self) -> bool:
        return len(self.nodes) == 1

    @property
    def name(self) -> str:
        if self.is_whole or self.is_joint:
            return "whole" if self.is_whole else f"joint {self.nodes[0]}"
        along = [node for arch in self.structure.arches for node in arch.nodes if node in self.nodes]
        return f"part {joined(*dict.fromkeys((*along, *self.nodes)))}"

    def leaving(self) -> Iterator[tuple[str, Member]]:
        for node in self.nodes:
            yield from ((node, m) for m in self.structure.members_at(node) if m.other(node) not in self.nodes)

    def cut_bars(self) -> list[CutBar]:
        return [CutBar(m, node, self.structure.axial(*m.ends)) for node, m in self.leaving() if not m.bends]

    def actions(self, values: Values) -> Iterator[Action]:
        """Everything but the cut bars: reactions, then hinge forces, then loads."""
        structure = self.structure
        for node, direction in structure.restraints:
            if node in self.nodes:
                yield Action(direction, place(structure, node), (), structure.reaction(node, direction))
        for node, member in self.leaving():
            for axis in AXES if member.bends else ():
                yield Action(axis, place(structure, node), (), HingeForce(structure, node, member, axis))
        yield from self.loads(values)

    def loads(self, values: Values) -> Iterator[Action]:
        for load in self.structure.loads:
            if isinstance(load, Force) and load.node in self.nodes:
                for axis, size in zip(AXES, (load.fx, load.fy), strict=True):
                    if size != 0:
                        yield Action(axis, place(self.structure, load.node), (size,))
            elif isinstance(load, Couple) and load.node in self.nodes:
                yield Action("m", place(self.structure, load.node), (load.m,))
            elif isinstance(load, Distributed):
                for inside, run in groupby(
                    self.structure.path(load.start, load.end), self.nodes.__contains__
                ):
                    first, *rest = run
                    if inside and rest:
                        yield from _resultants(self.structure, load, first, rest[-1], values)


def place(structure: Structure, node: str) -> Vector:
    return structure.node(node).x, structure.node(node).y


def whole(structure: Structure) -> FreeBody:
    return free_body_of(structure, (node for node, _ in structure.freedoms))


def free_body_of(structure: Structure, nodes: Iterable[str]) -> FreeBody:
    chosen = set(nodes)
    return FreeBody(structure, tuple(node.name for node in structure.joints if node.name in chosen))


def pins(structure: Structure) -> list[FreeBody]:
    """Each truss joint and each hinge, on its own."""
    nodes = whole(structure).nodes
    return [FreeBody(structure, (node,)) for node in nodes if (node, "m") not in structure.freedoms]


def rigid_parts(structure: Structure) -> list[FreeBody]:
    """The groups of members that are rigidly joined to one another."""
    parts: list[set[str]] = []
    for member in structure.members:
        if member.bends:
            joints = set(member.ends) - set(structure.hinges)
            touching = [part for part in parts if part & joints]
            parts = [part for part in parts if not part & joints] + [set(member.ends).union(*touching)]
    return [free_body_of(structure, part) for part in parts]


def portions(structure: Structure) -> list[FreeBody]:
    """What can be cut free at hinges and through two-force members, short of the whole and of single pins."""
    parts = [set(part.nodes) for part in rigid_parts(structure)]
    groups = list(parts)
    if len(parts) <= _FEW_PARTS:
        for size in range(2, len(parts) + 1):
            groups += [set().union(*chosen) for chosen in combinations(parts, size)]
    for pin in pins(structure):
        sides = pieces(structure, [m for m in structure.members if pin.nodes[0] not in m.ends], pin.nodes)
        groups += [{*side, *pin.nodes} for side in sides if len(sides) > 1]
    bodies = dict.fromkeys(free_body_of(structure, group) for group in groups)
    return [body for body in bodies if not body.is_whole and _connected(body)]


def sections_through(structure: Structure, bar: Member, most: int) -> list[FreeBody]:
    """Both sides of every cut through this bar and others, `most` in all, that parts the structure in two."""
    others = [member for member in structure.members if member != bar and not member.bends]
    bodies = []
    for count in range(most):
        for chosen in combinations(others, count):
            severed = {id(member) for member in (bar, *chosen)}
            sides = pieces(structure, [m for m in structure.members if id(m) not in severed])
            if len(sides) == 2 and all((m.start in sides[0]) != (m.end in sides[0]) for m in (bar, *chosen)):
                bodies += [free_body_of(structure, side) for side in sides]
    return bodies


def pieces(structure: Structure, members: Iterable[Member], apart: tuple[str, ...] = ()) -> list[set[str]]:
    """The groups of nodes that these members hold together, leaving out the nodes `apart`."""
    group = {node: {node} for node, _ in structure.freedoms if node not in apart}
    for member in members:
        first, second = group[member.start], group[member.end]
        if first is not second:
            first |= second
            group.update(dict.fromkeys(second, first))
    return list({id(nodes): nodes for nodes in group.values()}.values())


def _connected(body: FreeBody) -> bool:
    inside = [member for member in body.structure.members if set(member.ends) <= set(body.nodes)]
    return set(body.nodes) in pieces(body.structure, inside)


def _resultants(structure: Structure, load: Distributed, a: str, b: str, values: Values) -> Iterator[Action]:
    """The part of a load from `a` to `b`, as a rectangle and a triangle."""
    reach = structure.offset(load.start, load.end)
    along = 1 if vanishes(reach[0]) else 0
    shares = [structure.offset(load.start, node)[along] / reach[along] for node in (a, b)]
    start, offset = place(structure, a), structure.offset(a, b)

    def point(sixths: int) -> Vector:
        return start[0] + offset[0] * sixths / 6, start[1] + offset[1] * sixths / 6

    for axis, ends, across in zip(
        AXES, ((load.wx, load.wx_end), (load.wy, load.wy_end)), offset[::-1], strict=True
    ):
        near, far = (sp.factor(ends[0] + (ends[1] - ends[0]) * share) for share in shares)
        if (near == 0 and far == 0) or (load.projected and vanishes(across)):
            continue
        if load.projected:
            loaded = across if evaluate(across, values) > 0 else -across
        else:
            loaded = length(structure, a, b, values)
        (low, _), (high, centroid) = sorted(
            ((near, 2), (far, 4)), key=lambda end: 0 if near == far else abs(evaluate(end[0], values))
        )
        if low != 0:
            block = Action(axis, point(3), (low, loaded))
            yield replace(block, slips=tuple((WHOLE_ARM, replace(block, at=point(end))) for end in (0, 6)))
        if near != far:
            rise = sp.factor(high - low)
            wedge = Action(axis, point(centroid), (rise / 2, loaded))
            misplaced, doubled = (
                replace(wedge, at=point(6 - centroid)),
                replace(wedge, factors=(rise, loaded)),
            )
            yield replace(wedge, slips=((WRONG_CENTROID, misplaced), (NO_HALF, doubled)))
