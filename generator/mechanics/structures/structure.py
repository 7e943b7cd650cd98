"""A plane structure: describe it once, then ask it questions."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import sympy as sp

from generator.mechanics.arguments import Amount, exact, one_of, positive
from generator.mechanics.evaluation import Values
from generator.mechanics.exact.response import Response, response
from generator.mechanics.influence.crossing import Crossing
from generator.mechanics.influence.lines import Deck, InfluenceLine
from generator.mechanics.numerical.direct_stiffness import FloatSolution, solve_numerically
from generator.mechanics.numerical.float_structure import FloatStructure, with_numbers
from generator.mechanics.results import ModelError, Quantity
from generator.mechanics.signs import length_sign
from generator.mechanics.structure_results.cuts import AxialAt, Fibre, MomentAt, Rotation, ShearAt
from generator.mechanics.structure_results.determinacy import KINDS, Determinacy, Indeterminacy
from generator.mechanics.structure_results.diagrams import (
    AxialForce,
    Curvature,
    Deflection,
    Moment,
    Shear,
    Slope,
)
from generator.mechanics.structure_results.member_forces import Axial, Stress
from generator.mechanics.structure_results.quantities import Displacement, Reaction, Resultant, StrainEnergy
from generator.mechanics.structure_results.stiffness_matrices import StiffnessMatrix
from generator.mechanics.structures.builder import DIRECTIONS, Builder, Name
from generator.mechanics.structures.equilibrium import require_joined
from generator.mechanics.structures.faults import faults
from generator.mechanics.structures.geometry import Axis, axes


class Structure(Builder):
    """Beams, trusses, frames, arches and springs. Immutable: each call returns a new one.

    x is right and y up; couples and rotations are anticlockwise; tension and sagging are positive.
    """

    def reaction(self, node: Name, direction: str | None = None) -> Reaction | Resultant:
        """What the support exerts in `x`, `y` or `m`; with no direction, the size of its force."""
        support = self.support(self.node(node).name)
        if support is None:
            supported = ", ".join(other.node for other in self.supports) or "none"
            raise ModelError(f"there is no support at {node}; the supports are: {supported}")
        if direction is None:
            return Resultant(self, support.node)
        return Reaction(self, support.node, one_of(direction, DIRECTIONS, "a reaction's direction"))

    def displacement(self, node: Name, direction: str) -> Displacement:
        return Displacement(self, self._joint(node), one_of(direction, DIRECTIONS[:2], "the direction"))

    def rotation(self, node: Name, side: Name | None = None) -> Rotation:
        return Rotation(self, self._joint(node), _side(side))

    def axial(self, a: Name, b: Name) -> Axial:
        return Axial(self, *self.member(a, b).ends)

    def stress(self, a: Name, b: Name) -> Stress:
        if (member := self.member(a, b)).A is None:
            raise ModelError(f"the stress in {member.name} needs its area: give E= and A= in place of EA=")
        return Stress(self, *member.ends)

    def shear_at(self, node: Name, side: Name | None = None) -> ShearAt:
        return ShearAt(self, self._joint(node), _side(side))

    def moment_at(self, node: Name, side: Name | None = None) -> MomentAt:
        return MomentAt(self, self._joint(node), _side(side))

    def axial_at(self, node: Name, side: Name | None = None) -> AxialAt:
        return AxialAt(self, self._joint(node), _side(side))

    def fibre(self, node: Name, face: str, side: Name | None = None) -> Fibre:
        return Fibre(self, self._joint(node), one_of(face, ("top", "bottom"), "the fibre"), _side(side))

    def strain_energy(self) -> StrainEnergy:
        return StrainEnergy(self)

    def indeterminacy(self, kind: str = "total") -> Indeterminacy:
        return Indeterminacy(self, one_of(kind, KINDS, "kind"))

    def determinacy(self) -> Determinacy:
        return Determinacy(self)

    def shear(self, *nodes: Name, origin: Name | None = None) -> Shear:
        return Shear(self, *self._run(nodes, origin))

    def moment(self, *nodes: Name, origin: Name | None = None) -> Moment:
        return Moment(self, *self._run(nodes, origin))

    def axial_force(self, *nodes: Name, origin: Name | None = None) -> AxialForce:
        return AxialForce(self, *self._run(nodes, origin))

    def curvature(self, *nodes: Name, origin: Name | None = None) -> Curvature:
        return Curvature(self, *self._run(nodes, origin))

    def slope(self, *nodes: Name, origin: Name | None = None) -> Slope:
        return Slope(self, *self._run(nodes, origin))

    def deflection(self, *nodes: Name, origin: Name | None = None) -> Deflection:
        return Deflection(self, *self._run(nodes, origin))

    def influence_line(self, effect: Quantity, deck: Iterable[Name] | None = None) -> InfluenceLine:
        """For a unit load that runs along a level beam, or on stringers between the joints of a `deck`."""
        return InfluenceLine.of(self, effect, self._deck(deck))

    def crossed_by(
        self,
        *loads: Amount,
        spacings: Iterable[Amount] = (),
        either_way: bool = False,
        uniform: Amount = 0,
        deck: Iterable[Name] | None = None,
    ) -> Crossing:
        """A train of downward loads, listed from left to right as it heads to the right."""
        if not isinstance(spacings, Iterable):
            raise ModelError(f"spacings is a list, as in spacings=[{spacings}]")
        sizes = tuple(positive(load, "a moving load, which acts downward,") for load in loads)
        gaps = tuple(positive(spacing, "a spacing") for spacing in spacings)
        spread = exact(0, "uniform") if uniform == 0 else positive(uniform, "the uniform live load")
        return Crossing(self, self._deck(deck), sizes, gaps, either_way, spread)

    def stiffness_matrix(self) -> StiffnessMatrix:
        """Assembled, node by node in the order they were placed: x, then y, then rotation."""
        return StiffnessMatrix.of(self)

    def element_matrix(self, a: Name, b: Name) -> StiffnessMatrix:
        """One member's stiffness matrix along the global axes."""
        return StiffnessMatrix.of(self, self.member(a, b))

    def axis(self, a: Name, b: Name) -> Axis:
        """A member's exact `length`, and the `start`, `end`, `dx` and `dy` of its local axis."""
        return axes(self)[self.member(a, b)]

    def response(self, a: Name, b: Name) -> Response:
        """A member's exact polynomials, as in `response("A", "B").along("moment")`."""
        return response(self, self.member(a, b))

    def at(self, values: Values) -> FloatStructure:
        return with_numbers(self, values)

    def solved_at(self, values: Values) -> FloatSolution:
        """The numeric second solution."""
        return solve_numerically(self.at(values))

    def faults(self, values: Values) -> Iterator[str]:
        return faults(self, values)

    def assumptions(self) -> tuple[sp.Expr, ...]:
        return tuple(dict.fromkeys(axis.assumed for axis in axes(self).values() if axis.assumed is not None))

    @cached_property
    def straight_beam(self) -> tuple[str, ...] | None:
        """Its nodes from left to right (or upwards), if all that bends is one straight run or one rib."""
        bending = [axis for axis in axes(self).values() if axis.member.bends] or list(axes(self).values())
        visits = [node for axis in bending for node in (axis.start, axis.end)]
        ends = [node for node in visits if visits.count(node) == 1]
        try:
            nodes = self.path(*ends) if len(ends) == 2 else ()
        except ModelError:
            return None
        if not nodes or len(nodes) != len(bending) + 1:
            return None
        first = self.axis(*nodes[:2])
        backwards = first.vertical and length_sign(first.dy / first.length) == -1
        return nodes if (first.start == nodes[0]) != backwards else nodes[::-1]

    def _joint(self, node: Name) -> str:
        require_joined(self, name := self.node(node).name)
        return name

    def _deck(self, named: Iterable[Name] | None) -> Deck:
        return Deck.of(self, None if named is None else tuple(map(self._joint, named)))

    def _run(self, named: tuple[Name, ...], origin: Name | None) -> tuple[tuple[str, ...], str]:
        """The nodes of a run in order of increasing x, and the one at which x is zero."""
        names = [self._joint(node) for node in named]
        nodes = self.path(names[0], names[-1]) if len(names) > 1 else None if names else self.straight_beam
        if nodes is None:
            raise ModelError('name the two ends of one straight run of members, as in moment("A", "B")')
        datum = nodes[0] if origin is None else self._joint(origin)
        if strays := [name for name in (*names, datum) if name not in nodes]:
            raise ModelError(f"{strays[0]} is not on the run from {nodes[0]} to {nodes[-1]}")
        return nodes[::-1] if datum == nodes[-1] else nodes, datum


def _side(side: Name | None) -> str | None:
    return None if side is None else str(side)
