"""A straight, level beam seen from left to right, as the methods for its elastic curve need it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import sympy as sp

from generator.mechanics.results import X
from generator.mechanics.signs import vanishes
from generator.mechanics.structures.loading import Loading
from generator.mechanics.structures.parts import Direction
from generator.mechanics.structures.structure import Structure
from generator.methods.worksheet import Unsuitable


@dataclass(frozen=True)
class LevelBeam:
    """`X` is zero at the node `datum`."""

    structure: Structure
    nodes: tuple[str, ...]
    datum: str

    @cached_property
    def _loading(self) -> Loading:
        return Loading(self.structure)

    def x(self, node: str) -> sp.Expr:
        return sp.expand(self.structure.offset(self.datum, node)[0])

    def after(self, node: str) -> str:
        return self.nodes[self.nodes.index(node) + 1]

    def holds(self, node: str, direction: Direction) -> bool:
        return (node, direction) in self.structure.restraints

    def hinged(self, node: str) -> bool:
        return node in self.structure.hinges

    def applied(self, node: str, direction: Direction) -> sp.Expr:
        """The point load or couple on a node."""
        return self._loading.nodal[node, direction]

    def moved(self, node: str, direction: Direction) -> sp.Expr:
        """The settlement or the turn of a support."""
        return sp.sympify(self._loading.moved[node, direction])

    def rigidity(self, node: str) -> sp.Expr:
        """Of the member that starts at this node. Where none is given, any one value serves."""
        return self.structure.member(node, self.after(node)).EI or sp.S.One

    def intensities(self, node: str) -> tuple[sp.Expr, sp.Expr]:
        """The upward load per length at each end of the member that starts at this node."""
        axis = self.structure.axis(node, self.after(node))
        near, far = (sp.factor(total / axis.length) for total in self._loading.members[axis.member].wy)
        return near, far

    def load(self, node: str) -> list[sp.Expr]:
        """The same as the terms of a function of `X`."""
        (near, far), start, end = self.intensities(node), self.x(node), self.x(self.after(node))
        terms = (
            (near * (end - X) / (end - start),)
            if far == 0
            else (near, (far - near) * (X - start) / (end - start))
        )
        return [term for term in map(sp.factor, terms) if term != 0]

    @cached_property
    def stretches(self) -> tuple[tuple[str, str], ...]:
        """The lengths over which one formula holds, each by its ends."""
        breaks = [node for before, node in pairwise(self.nodes[:-1]) if self._breaks(before, node)]
        return tuple(pairwise((self.nodes[0], *breaks, self.nodes[-1])))

    def _breaks(self, before: str, node: str) -> bool:
        return bool(
            self.hinged(node)
            or any(self.holds(node, way) or self.applied(node, way) != 0 for way in ("y", "m"))
            or self.rigidity(before) != self.rigidity(node)
            or not vanishes(sp.Add(*self.load(before)) - sp.Add(*self.load(node)))
        )


def level_beam(model: object, datum: str | None = None) -> LevelBeam:
    """Raises `Unsuitable` unless the model is such a beam, bent by its loads and by nothing else."""
    if not isinstance(model, Structure) or not (nodes := model.straight_beam):
        raise Unsuitable("it needs one straight beam")
    if any(member.kind != "beam" or model.axis(*member.ends).dy != 0 for member in model.members):
        raise Unsuitable("it needs a level beam, with no bars, springs or rigid lengths")
    if any(load.curvature != 0 for load in Loading(model).members.values()):
        raise Unsuitable("it does not allow for the curvature from a temperature gradient")
    return LevelBeam(model, nodes, datum or nodes[0])
