"""The exact solution of a structure by the force method, worked once and only as far as it is needed."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache

import sympy as sp

from generator.mechanics.exact.algebra import Algebra, Ratio, tidy
from generator.mechanics.exact.cramer import Polynomial, TooLarge
from generator.mechanics.results import ModelError, X
from generator.mechanics.signs import Signs
from generator.mechanics.structures.builder import Builder
from generator.mechanics.structures.equilibrium import Internal, Unknown, action, equilibrium, require_sound
from generator.mechanics.structures.framework import Freedom
from generator.mechanics.structures.geometry import axes
from generator.mechanics.structures.loading import Loading
from generator.mechanics.structures.parts import Member

State = dict[Unknown, Ratio]

MOST_REDUNDANTS = 40

# Stand-ins for the stiffnesses that were not given. A result in which one survives cannot be known.
_SOME_EA, _SOME_EI = sp.Dummy("EA"), sp.Dummy("EI")


@lru_cache(maxsize=512)
def solve(structure: Builder) -> "Solution":
    require_sound(structure)
    if len(equilibrium(structure).redundants) > MOST_REDUNDANTS:
        raise TooLarge(f"it has more than {MOST_REDUNDANTS} redundants")
    return Solution(structure)


class Solution:
    """Forces and displacements are held multiplied by `denominator`, which spares most cancelling.

    `expr` divides it out again.
    """

    def __init__(self, structure: Builder) -> None:
        self.structure, self.axes, self.loading = structure, axes(structure), Loading(structure)
        self._signs = Signs(structure.assumptions())
        self._equations = equilibrium(structure)
        self._rows = {freedom: row for row, freedom in enumerate(structure.freedoms)}
        self.algebra = Algebra(self._expressions())
        self._displacements: dict[Freedom, Ratio] = {}
        self.forces, self.denominator = self._find_forces()

    def expr(self, scaled: Ratio, power: int = 1) -> sp.Expr:
        expr = self._signs.upright(tidy(scaled / self.denominator**power))
        if missing := [symbol.name for symbol in (_SOME_EA, _SOME_EI) if expr.has(symbol)]:
            raise ModelError(f"this depends on how stiff the members are: give them {' and '.join(missing)}")
        return expr

    def force(self, unknown: Unknown) -> Ratio:
        return self.forces.get(unknown, self.algebra.zero)

    def displacement(self, freedom: Freedom) -> Ratio:
        """By the unit-load theorem, on the primary structure."""
        if freedom not in self._displacements:
            unit = self._unit_states.get(freedom, {})
            work = (force * self._deformations[u] for u, force in unit.items() if u in self._deformations)
            self._displacements[freedom] = self.algebra.total(work)
        return self._displacements[freedom]

    def spread(self, member: Member) -> tuple[list[Ratio], list[Ratio]]:
        """The load along and across a member at its two ends, times the square of its length."""
        number, load = self.algebra, self.loading.members[member]
        dx, dy = number(self.axes[member].dx), number(self.axes[member].dy)
        ends = [(number(wx), number(wy)) for wx, wy in zip(load.wx, load.wy, strict=True)]
        return [dx * wx + dy * wy for wx, wy in ends], [dx * wy - dy * wx for wx, wy in ends]

    def compliance(self, unknown: Internal) -> Ratio:
        """1/EA or 1/EI. A rigid member gets a nominal one, to share forces that only rigid members carry."""
        number, member = self.algebra, unknown.member
        if member.k is not None:
            return 1 / (number(member.k) * number(self.axes[member].length))
        return 1 / number((member.EI or _SOME_EI) if unknown.at else (member.EA or _SOME_EA))

    def _expressions(self) -> Iterator[sp.Expr]:
        yield from (X, _SOME_EA, _SOME_EI, *self.loading.nodal.values(), *self.loading.moved.values())
        yield from (arch.shape.diff(X, 2) for arch in self.structure.arches)
        for member, axis in self.axes.items():
            load = self.loading.members[member]
            yield from (axis.dx, axis.dy, axis.length, *load.wx, *load.wy, load.extension, load.curvature)
            yield from filter(None, (member.EA, member.EI, member.k))

    def _action(self, unknown: Unknown) -> dict[Freedom, Ratio]:
        if not isinstance(unknown, Internal):
            return {unknown: self.algebra.one}
        axis = self.axes[unknown.member]
        return action(unknown, axis, self.algebra(axis.dx), self.algebra(axis.dy))

    def _balance(self, cases: list[dict[Freedom, Ratio]]) -> list[State]:
        """The forces with which the primary structure carries each set of nodal loads."""
        basic = self._equations.basic
        columns = [
            {self._rows[f]: v for f, v in case.items() if v} for case in [*map(self._action, basic), *cases]
        ]
        solved = self.algebra.eliminate(columns, len(basic))
        return [{basic[row]: -value for row, value in column.items()} for column in solved]

    def _nodal_loads(self) -> dict[Freedom, Ratio]:
        """With each member's load passed to its ends as by a simple span."""
        number = self.algebra
        loads = defaultdict(lambda: number.zero, {f: number(size) for f, size in self.loading.nodal.items()})
        for member, load in self.loading.members.items():
            for end, node in enumerate((self.axes[member].start, self.axes[member].end)):
                loads[node, "x"] += (2 * number(load.wx[end]) + number(load.wx[1 - end])) / 6
                loads[node, "y"] += (2 * number(load.wy[end]) + number(load.wy[1 - end])) / 6
        return loads

    def _find_forces(self) -> tuple[State, Ratio]:
        redundants = self._equations.redundants
        forces, *balancing = self._balance([self._nodal_loads(), *map(self._action, redundants)])
        elastic: list[State] = []
        rigid: list[State] = []
        for redundant, state in zip(redundants, balancing, strict=True):
            state[redundant] = self.algebra.one
            if any(isinstance(u, Internal) and u.member.kind == "rib" for u in state):
                raise ModelError("an arch must be statically determinate: three hinges and no more restraint")
            (elastic if _elastic(redundant) else rigid).append(state)
        for state in rigid:
            gap = self.algebra.total(
                force * self._imposed[u] for u, force in state.items() if u in self._imposed
            )
            if tidy(gap) != 0:
                names = ", ".join(dict.fromkeys(u.member.name for u in state if isinstance(u, Internal)))
                raise ModelError(
                    f"{names} cannot follow the imposed movement while rigid: give a beam its EA"
                )
        forces, denominator = self._make_compatible(forces, self.algebra.one, elastic, rigid=False)
        return self._make_compatible(forces, denominator, rigid, rigid=True)

    def _make_compatible(
        self, forces: State, denominator: Ratio, states: list[State], rigid: bool
    ) -> tuple[State, Ratio]:
        """Add as much of each self-balancing state as closes every gap."""
        if not states:
            return forces, denominator
        algebra, field = self.algebra, self.algebra.field
        shapes = [algebra.cleared(state)[0] for state in states]
        strains = [self._strain({u: field(force) for u, force in shape.items()}, rigid) for shape in shapes]
        strains.append(self._deform(forces, denominator, rigid))
        cleared, _ = algebra.cleared(
            {(i, u): e for i, strain in enumerate(strains) for u, e in strain.items()}
        )

        def work(shape: dict[Unknown, Polynomial], case: int) -> Polynomial:
            return sum(
                (f * cleared[case, u] for u, f in shape.items() if (case, u) in cleared), field.ring.zero
            )

        rows = [[work(shape, case) for case in range(len(strains))] for shape in shapes]
        if not any(row[-1] for row in rows):
            return forces, denominator
        amounts, determinant = algebra.solve(rows)
        numerators, common = algebra.cleared(forces)
        combined = defaultdict(lambda: field.ring.zero, {u: f * determinant for u, f in numerators.items()})
        for shape, amount in zip(shapes, amounts, strict=True):
            for unknown, force in shape.items():
                combined[unknown] -= force * amount * common
        return {u: field(force) for u, force in combined.items()}, denominator * field(determinant * common)

    def _strain(self, forces: State, rigid: bool) -> State:
        """The deformation on which each unknown does work, in the rigid parts or in the elastic ones."""
        strains: State = {}
        for unknown in self._equations.unknowns:
            if isinstance(unknown, Internal) and unknown.rigid == rigid:
                member, zero = unknown.member, self.algebra.zero
                axis, own = self.axes[member], forces.get(unknown, zero)
                if unknown.at:
                    effect = (2 * own + forces.get(Internal(member, member.other(unknown.at)), zero)) / 6
                else:
                    effect = own and own * (self.algebra(axis.dx) ** 2 + self.algebra(axis.dy) ** 2)
                if effect:
                    strains[unknown] = effect * (self.algebra(axis.length) * self.compliance(unknown))
        return strains

    def _deform(self, forces: State, denominator: Ratio, rigid: bool) -> State:
        """`_strain`, with that from loads between the nodes and from imposed movements."""
        strains = defaultdict(lambda: self.algebra.zero, self._strain(forces, rigid))
        for unknown in self._equations.unknowns:
            if isinstance(unknown, Internal) and unknown.at and unknown.rigid == rigid:
                axis = self.axes[unknown.member]
                near, far = self.spread(unknown.member)[1][:: 1 if unknown.at == axis.start else -1]
                if near or far:
                    turn = (8 * near + 7 * far) / 360 * self.algebra(axis.length) * self.compliance(unknown)
                    strains[unknown] -= turn * denominator
            if not rigid and unknown in self._imposed:
                strains[unknown] += self._imposed[unknown] * denominator
        return dict(strains)

    @cached_property
    def _imposed(self) -> State:
        number = self.algebra
        imposed: State = {freedom: -number(size) for freedom, size in self.loading.moved.items()}
        for member, load in self.loading.members.items():
            length = number(self.axes[member].length)
            imposed[Internal(member)] = number(load.extension) * length
            imposed |= {Internal(member, end): number(load.curvature) * length / 2 for end in member.ends}
        return {unknown: size for unknown, size in imposed.items() if size}

    @cached_property
    def _deformations(self) -> State:
        return self._deform(self.forces, self.denominator, rigid=False)

    @cached_property
    def _unit_states(self) -> dict[Freedom, State]:
        if self.structure.arches:
            raise ModelError("only the forces in an arch can be found, not its displacements")
        return dict(zip(self._rows, self._balance([{f: self.algebra.one} for f in self._rows]), strict=True))


def _elastic(unknown: Unknown) -> bool:
    return isinstance(unknown, Internal) and not unknown.rigid
