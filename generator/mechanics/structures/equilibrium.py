"""The equations of equilibrium of the nodes, and what their rank says about a structure."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from generator.mechanics.results import ModelError
from generator.mechanics.signs import generic_value
from generator.mechanics.structures.builder import Builder
from generator.mechanics.structures.framework import Framework, Freedom
from generator.mechanics.structures.geometry import Axis, axes
from generator.mechanics.structures.parts import Couple, Force, Member

_DEPENDENT = 1e-9


class UnstableStructure(ModelError):
    """Some part can move without straining any member."""


class Internal(NamedTuple):
    """An unknown in a member: its moment at the node `at` or, without one, its mean tension over its length.

    Dividing by the length keeps square roots out of the equations.
    """

    member: Member
    at: str | None = None

    @property
    def rigid(self) -> bool:
        return self.member.kind == "rigid" if self.at else self.member.axially_rigid


Unknown = Internal | Freedom
"""A force in a member, or a reaction."""


def action(unknown: Internal, axis: Axis, dx: Any, dy: Any) -> dict[Freedom, Any]:
    """What a unit value of the unknown exerts on the nodes, in the kind of number that `dx` and `dy` are."""
    couple: dict[Freedom, Any]
    if unknown.at is None:
        fx, fy, couple = dx, dy, {}
    else:
        sign, square = 1 if unknown.at == axis.start else -1, dx * dx + dy * dy
        fx, fy, couple = -sign * dy / square, sign * dx / square, {(unknown.at, "m"): sign * square / square}
    forces: dict[Freedom, Any] = {
        (axis.start, "x"): fx,
        (axis.start, "y"): fy,
        (axis.end, "x"): -fx,
        (axis.end, "y"): -fy,
    }
    return {freedom: size for freedom, size in (forces | couple).items() if size}


@dataclass(frozen=True)
class Equilibrium:
    """Ranks are found in floats at a generic point, where hidden zeros such as √3² − 3 cannot mislead."""

    structure: Framework

    @cached_property
    def unknowns(self) -> tuple[Unknown, ...]:
        """Stiffest first, so that a redundant which strains nothing is balanced only by others like it."""
        internal = [
            Internal(member, at)
            for member in self.structure.members
            for at in (None, *(member.ends if member.bends else ()))
            if at not in self.structure.hinges
        ]
        return (*self.structure.restraints, *sorted(internal, key=lambda unknown: not unknown.rigid))

    @cached_property
    def _matrix(self) -> NDArray[Any]:
        rows = {freedom: row for row, freedom in enumerate(self.structure.freedoms)}
        frame = axes(self.structure)
        offsets = {member: (generic_value(a.dx), generic_value(a.dy)) for member, a in frame.items()}
        size = max(abs(part) for offset in offsets.values() for part in offset)
        matrix = np.zeros((len(rows), len(self.unknowns)), complex)
        for column, unknown in enumerate(self.unknowns):
            if isinstance(unknown, Internal):
                dx, dy = offsets[unknown.member]
                for freedom, value in action(unknown, frame[unknown.member], dx / size, dy / size).items():
                    matrix[rows[freedom], column] = value
            else:
                matrix[rows[unknown], column] = 1
        return np.asarray(matrix / np.linalg.norm(matrix, axis=0))

    def _independent(self, unknowns: tuple[Unknown, ...]) -> tuple[tuple[Unknown, ...], NDArray[Any]]:
        """Those that the ones before them cannot balance, and the projection on to what none of them can."""
        columns = dict(zip(self.unknowns, self._matrix.T, strict=True))
        chosen, rest = [], np.eye(len(self._matrix), dtype=complex)
        for unknown in unknowns:
            new = rest @ (rest @ columns[unknown])
            if (size := np.linalg.norm(new)) > _DEPENDENT:
                chosen.append(unknown)
                rest -= np.outer(new, new.conj()) / size**2
        return tuple(chosen), rest

    @cached_property
    def basic(self) -> tuple[Unknown, ...]:
        """The unknowns of a determinate primary structure."""
        return self._independent(self.unknowns)[0]

    @property
    def redundants(self) -> tuple[Unknown, ...]:
        return tuple(unknown for unknown in self.unknowns if unknown not in self.basic)

    @property
    def stable(self) -> bool:
        return len(self.basic) == len(self.structure.freedoms)

    @cached_property
    def internal_redundancy(self) -> int:
        """The number of ways in which it could be stressed with no load and no reaction."""
        internal = self.unknowns[len(self.structure.restraints) :]
        return len(internal) - len(self._independent(internal)[0])

    @cached_property
    def free_movements(self) -> int:
        """The independent joint movements; each member end at a hinge turns on its own."""
        structure = self.structure
        fixing = tuple(u for u in self.unknowns if not isinstance(u, Internal) or u.rigid)
        hinged = sum(
            m.kind in ("beam", "rib") for node in structure.hinges for m in structure.members_at(node)
        )
        return len(structure.freedoms) + hinged - len(self._independent(fixing)[0])

    def mechanism(self) -> str:
        """One way in which an unstable structure can move, in words."""
        freedoms, modes = self.structure.freedoms, self._independent(self.unknowns)[1]
        for direction, word in (("x", "horizontally"), ("y", "vertically")):
            slide = np.array([float(d == direction) for _, d in freedoms])
            if slide.any() and np.allclose(modes @ slide, slide):
                return f"the whole structure can slide {word}, since no support holds it in {direction}"
        widest = max((row for row, (_, d) in enumerate(freedoms) if d != "m"), key=lambda r: abs(modes[r, r]))
        moving: dict[str, str] = {}
        for (node, direction), size in zip(freedoms, modes[:, widest], strict=True):
            if direction != "m" and abs(size) > 1e-6:
                moving[node] = moving.get(node, "") + direction
        words = {"x": "horizontally", "y": "vertically", "xy": "at a slant"}
        groups = {way: [node for node in moving if moving[node] == way] for way in words}
        ways = [f"{', '.join(nodes)} can move {words[way]}" for way, nodes in groups.items() if nodes]
        return f"{' and '.join(ways)} without straining any member"


@lru_cache(maxsize=1024)
def _shared(unloaded: Framework) -> Equilibrium:
    if not unloaded.members:
        raise ModelError("the structure has no members yet")
    for node in (*(support.node for support in unloaded.supports), *unloaded.hinges):
        require_joined(unloaded, node)
    return Equilibrium(unloaded)


def equilibrium(structure: Builder) -> Equilibrium:
    return _shared(structure.unloaded())


def require_joined(structure: Framework, node: str) -> None:
    if not structure.members_at(node):
        raise ModelError(f"{node} is on no member; list it among the nodes of its beam or bar")


@lru_cache(maxsize=1024)
def require_sound(structure: Builder) -> None:
    """Raise unless the structure can carry its loads."""
    if not (equations := equilibrium(structure)).stable:
        raise UnstableStructure(f"the structure is unstable: {equations.mechanism()}")
    for load in structure.loads:
        if isinstance(load, Force | Couple):
            require_joined(structure, load.node)
        if isinstance(load, Couple) and (load.node, "m") not in structure.freedoms:
            raise ModelError(f"{load.name} acts on a pinned joint, which cannot resist it")
        if isinstance(load, Force) and load.fy != 0 and structure.is_chain:
            raise UnstableStructure(f"the structure is unstable: {load.node} can move vertically")
