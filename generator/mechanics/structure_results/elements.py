"""A structure as the stiffness method sees it: numbered freedoms, and a matrix for each member."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import sympy as sp

from generator.mechanics.results import ModelError
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.geometry import Axis, axes
from generator.mechanics.structures.parts import Direction, Member


@dataclass(frozen=True)
class Movement:
    """One way in which a node can move. At a hinge each `member` turns on its own."""

    node: str
    direction: Direction
    member: Member | None = None

    @property
    def symbol(self) -> str:
        letter = {"x": "u", "y": "v", "m": r"\theta"}[self.direction]
        own = f"^{{{subscript(*self.member.ends)}}}" if self.member else ""
        return f"{letter}_{{{subscript(self.node)}}}{own}"


@dataclass(frozen=True)
class Element:
    """`movements` are x, y and rotation at the start of its axis and then at its end, or `None` if absent."""

    axis: Axis
    movements: tuple[Movement | None, ...]

    @property
    def member(self) -> Member:
        return self.axis.member

    @property
    def tied(self) -> Direction | None:
        """The direction in which both ends move as one, because it keeps its length."""
        return ("y" if self.axis.vertical else "x") if self.member.axially_rigid else None

    @property
    def stiff(self) -> dict[int, Movement]:
        """The movements that its matrix is written for, by their place among the six."""
        return {i: each for i, each in enumerate(self.movements) if each and each.direction != self.tied}

    @cached_property
    def matrix(self) -> sp.ImmutableMatrix:
        """Six by six, along the global axes."""
        member, length = self.member, self.axis.length
        axial = member.k or (member.EA or 0) / length
        turn = rotation(self.axis.dx / length, self.axis.dy / length)
        return turn.T * local_matrix(axial, (member.EI or 0) / length, length) * turn


def local_matrix(axial: sp.Expr, flexural: sp.Expr, length: sp.Expr) -> sp.ImmutableMatrix:
    """Along and across the member, given its EA/L and its EI/L."""
    a, b, c, d, e = axial, 12 * flexural / length**2, 6 * flexural / length, 4 * flexural, 2 * flexural
    return sp.ImmutableMatrix(
        [
            [a, 0, 0, -a, 0, 0],
            [0, b, c, 0, -b, c],
            [0, c, d, 0, -c, e],
            [-a, 0, 0, a, 0, 0],
            [0, -b, -c, 0, b, -c],
            [0, c, e, 0, -c, d],
        ]
    )


def rotation(cos: sp.Expr, sin: sp.Expr) -> sp.ImmutableMatrix:
    """Turns the six global components into the member's own."""
    end = sp.Matrix([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    return sp.ImmutableMatrix(sp.diag(end, end))


class Assembly:
    """Movements that a member without `EA` ties together are one freedom, named after the first of them.

    A held freedom that no member's matrix mentions, such as sliding along a beam, is left out.
    """

    def __init__(self, structure: Framework) -> None:
        self.elements = {member: _element(structure, axis) for member, axis in axes(structure).items()}
        order = {node.name: index for index, node in enumerate(structure.joints)}
        movements = dict.fromkeys(m for element in self.elements.values() for m in element.movements if m)
        ordered = sorted(movements, key=lambda each: (order[each.node], "xym".index(each.direction)))
        self.freedom_of = {movement: movement for movement in ordered}
        for element in self.elements.values():
            ends = {self.freedom_of[m] for m in element.movements if m and m.direction == element.tied}
            for movement in ordered:
                if self.freedom_of[movement] in ends:
                    self.freedom_of[movement] = min(ends, key=ordered.index)
        self.supports: dict[Movement, list[Movement]] = {}
        """The restraints that hold each freedom."""
        for restraint in (Movement(*each) for each in structure.restraints):
            self.supports.setdefault(self.freedom_of[restraint], []).append(restraint)
        used = {self.freedom_of[m] for element in self.elements.values() for m in element.stiff.values()}
        self.freedoms = tuple(movement for movement in ordered if movement in used)
        self.free = tuple(freedom for freedom in self.freedoms if freedom not in self.supports)
        self.held = tuple(freedom for freedom in self.freedoms if freedom in self.supports)

    def number(self, movement: Movement) -> int:
        return self.freedoms.index(self.freedom_of[movement]) + 1

    def places(self, element: Element, freedom: Movement) -> list[int]:
        """Where a freedom comes in a member's matrix."""
        return [place for place, movement in element.stiff.items() if self.freedom_of[movement] == freedom]


@lru_cache(maxsize=256)
def assembly(structure: Framework) -> Assembly:
    return Assembly(structure)


def _element(structure: Framework, axis: Axis) -> Element:
    member = axis.member
    if member.kind in ("rigid", "rib"):
        what = "rigid" if member.kind == "rigid" else "curved"
        raise ModelError(f"{member.name} is {what}, so it has no stiffness matrix")
    if (member.EI if member.bends else member.k or member.EA) is None:
        raise ModelError(f"the stiffness matrix of {member.name} needs its {'EI' if member.bends else 'EA'}")
    if member.axially_rigid and axis.dx != 0 and axis.dy != 0:
        raise ModelError(f"the stiffness matrix of the sloping member {member.name} needs its EA")
    movements: list[Movement | None] = []
    for node in (axis.start, axis.end):
        turn = Movement(node, "m", member if node in structure.hinges else None)
        movements += [
            Movement(node, "x"),
            None if structure.is_chain else Movement(node, "y"),
            turn if member.bends else None,
        ]
    return Element(axis, tuple(movements))
