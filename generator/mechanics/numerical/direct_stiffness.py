"""A second solution, in floats by the stiffness method, against which the exact one is checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from generator.mechanics.numerical.float_structure import FloatMember, FloatStructure
from generator.mechanics.numerical.polynomials import value_of
from generator.mechanics.structures.equilibrium import UnstableStructure
from generator.mechanics.structures.framework import Freedom
from generator.mechanics.structures.parts import Member

Matrix = NDArray[np.floating[Any]]

_SINGULAR = 1e-9
# Rounding error is far below this share of what went into a result, so no scale need be smaller.
_FLOOR = 1e-4


@dataclass(frozen=True)
class FloatResponse:
    """Each effect is the coefficients of 1, t, t², ..., where t runs from 0 to 1 along the member's axis."""

    member: FloatMember
    axial: list[float]
    shear: list[float]
    moment: list[float]
    curvature: list[float]
    slope: list[float]
    deflection: list[float]
    ux: list[float]
    uy: list[float]

    def at(self, effect: str, t: float) -> float:
        return value_of(getattr(self, effect), t)


@lru_cache(maxsize=64)
def solve_numerically(model: FloatStructure) -> "FloatSolution":
    return FloatSolution(model)


class FloatSolution:
    """Each member has up to three strains: its stretch, and the turn of each end from its chord.

    Rotations and moments are scaled by the structure's size, so that the unit of length does not matter.
    """

    def __init__(self, model: FloatStructure) -> None:
        self.model = model
        structure, size = model.structure, model.size
        held = len(structure.restraints)
        self._columns: dict[Any, int] = {
            f: i for i, f in enumerate(dict.fromkeys(structure.restraints + structure.freedoms))
        }
        self._first_row: dict[Member, int] = {}
        rows = 0
        for member in structure.members:
            self._first_row[member] = rows
            rows += 3 if member.bends else 1
            for node in member.ends:
                if member.bends and node in structure.hinges:
                    self._columns[node, member] = len(self._columns)
        strain, stiffness, free_strain, locked, loads, rigid = self._assemble(rows)

        moved = np.zeros(len(self._columns))
        moved[:held] = [model.moved.get(f, 0.0) * (size if f[1] == "m" else 1) for f in structure.restraints]
        gaps = strain @ moved - free_strain
        free = strain[:, held:]
        if free.size and _rank(np.linalg.svd(free, compute_uv=False)) < free.shape[1]:
            raise UnstableStructure("the structure is unstable for these numbers")
        moved[held:], forces = _solve(free, stiffness, gaps, loads[held:] - free.T @ locked, rigid)
        forces += locked
        self._noise = _FLOOR * float(max(np.abs(stiffness @ gaps).max(), np.abs(loads).max()))
        self._moved, self._forces = moved.tolist(), forces.tolist()
        self._reactions = (strain.T @ forces - loads).tolist()

    def reaction(self, freedom: Freedom) -> float:
        if freedom not in self.model.structure.restraints:
            return 0.0
        return float(self._reactions[self._columns[freedom]] * (self.model.size if freedom[1] == "m" else 1))

    def displacement(self, freedom: Freedom) -> float:
        if freedom not in self._columns:
            return 0.0
        return float(self._moved[self._columns[freedom]] / (self.model.size if freedom[1] == "m" else 1))

    def tension(self, member: Member) -> float:
        """The mean along the member."""
        return float(self._forces[self._first_row[member]])

    def stiffnesses(
        self, rows: Sequence[Sequence[Any]], columns: Sequence[Sequence[Any]], only: Member | None = None
    ) -> list[list[float]]:
        """A block of the stiffness matrix. Each row and column lists the freedoms that move as one."""
        strain, stiffness, *_ = self._assemble(len(self._forces))
        for member, row in self._first_row.items():
            strain[row : row + (3 if member.bends else 1)] *= only in (None, member)

        def strains(freedoms: Sequence[Any]) -> Any:
            return sum(
                strain[:, self._columns[f]] * (1 if f[1] in ("x", "y") else self.model.size) for f in freedoms
            )

        left, right = (np.array([strains(freedoms) for freedoms in side]) for side in (rows, columns))
        block: list[list[float]] = (left @ stiffness @ right.T).tolist()
        return block

    @cached_property
    def members(self) -> dict[Member, FloatResponse]:
        return {member: self._respond(numbers) for member, numbers in self.model.members.items()}

    def largest(self, *effects: str) -> float:
        """Roughly: it looks only at the ends and the middle of each member."""
        series = [getattr(response, effect) for response in self.members.values() for effect in effects]
        return max(max(abs(s[0]), abs(value_of(s, 0.5)), abs(sum(s))) for s in series)

    @cached_property
    def force_scale(self) -> float:
        return max(
            self.largest("axial", "shear"), self._noise, _FLOOR * self.largest("moment") / self.model.size
        )

    @cached_property
    def moment_scale(self) -> float:
        return max(self.largest("moment"), _FLOOR * self.force_scale * self.model.size)

    @cached_property
    def displacement_scale(self) -> float:
        return self.largest("ux", "uy")

    @cached_property
    def rotation_scale(self) -> float:
        return max(self.largest("slope"), _FLOOR * self.displacement_scale / self.model.size)

    @cached_property
    def strain_energy(self) -> float:
        return sum(
            a * b / (i + j + 1) * response.member.length / (2 * rigidity)
            for response in self.members.values()
            for series, rigidity in (
                (response.axial, response.member.EA),
                (response.moment, response.member.EI),
            )
            if rigidity
            for i, a in enumerate(series)
            for j, b in enumerate(series)
        )

    def _turn(self, node: str, member: Member) -> int:
        return self._columns[(node, "m") if (node, "m") in self._columns else (node, member)]

    def _assemble(self, rows: int) -> tuple[Matrix, Matrix, Matrix, Matrix, Matrix, list[int]]:
        columns, size, members = self._columns, self.model.size, self.model.members.values()
        strain, stiffness = np.zeros((rows, len(columns))), np.zeros((rows, rows))
        free_strain, locked, loads, rigid = [0.0] * rows, [0.0] * rows, [0.0] * len(columns), []
        for freedom, load in self.model.nodal.items():
            if load:
                loads[columns[freedom]] += load / (size if freedom[1] == "m" else 1)
        # A stiffness that was not given cannot affect a result that has a key, so any like the rest will do.
        nominal = next((m.EA or (m.EI or 0) / size**2 for m in members if m.EA or m.EI), 1.0)
        for m in members:
            row, length, bends = self._first_row[m.member], m.length, m.member.bends
            stiffness[row, row], free_strain[row] = (m.EA or nominal) / length, m.extension
            for end, (node, sign) in enumerate(((m.start, -1), (m.end, 1))):
                along = length * (2 * m.along[end] + m.along[1 - end]) / 6
                across = length * (2 * m.across[end] + m.across[1 - end]) / 6
                for direction, tangent, normal in (("x", m.cos, -m.sin), ("y", m.sin, m.cos)):
                    if (column := columns.get((node, direction))) is not None:
                        loads[column] += along * tangent + across * normal
                        strain[row, column] = sign * tangent
                        if bends:
                            strain[row + 1, column] = strain[row + 2, column] = -sign * normal * size / length
                if bends:
                    near, far = row + 1 + end, row + 2 - end
                    unit = (m.EI / size**2 if m.EI else nominal) / length
                    strain[near, self._turn(node, m.member)] = 1
                    stiffness[near, near], stiffness[near, far] = 4 * unit, 2 * unit
                    free_strain[near] = sign * m.curvature * length / 2 * size
                    locked[near] = sign * length**2 * (3 * m.across[end] + 2 * m.across[1 - end]) / 60 / size
            if m.member.axially_rigid:
                rigid += [row, row + 1, row + 2] if m.member.kind == "rigid" else [row]
        return strain, stiffness, np.array(free_strain), np.array(locked), np.array(loads), rigid

    def _respond(self, m: FloatMember) -> FloatResponse:
        """Integrate along the member from the forces and movements at its start."""
        row, length, size = self._first_row[m.member], m.length, self.model.size
        (t0, t1), (p0, p1) = m.along, m.across
        (x0, y0), (x1, y1) = (
            (self.displacement((n, "x")), self.displacement((n, "y"))) for n in (m.start, m.end)
        )
        u0, u1, v0 = x0 * m.cos + y0 * m.sin, x1 * m.cos + y1 * m.sin, y0 * m.cos - x0 * m.sin
        first, last, turn = 0.0, 0.0, (y1 * m.cos - x1 * m.sin - v0) / length
        if m.member.bends:
            first, last = self._forces[row + 1] * size, self._forces[row + 2] * size
            turn = self._moved[self._turn(m.start, m.member)] / size
        axial = _integrate(self._forces[row] + length * (2 * t0 + t1) / 6, [-t0, t0 - t1], length)
        shear = _integrate((first + last) / length - length * (2 * p0 + p1) / 6, [p0, p1 - p0], length)
        moment = _integrate(-first, shear, length)
        if m.rib_curvature:
            bow = (axial[0] * m.cos + shear[0] * m.sin) * m.rib_curvature * (length * m.cos) ** 2 / 2
            moment[1:3] = moment[1] - bow, moment[2] + bow
        curvature = [c / m.EI if m.EI else 0.0 for c in moment]
        slope = _integrate(turn, [curvature[0] + m.curvature, *curvature[1:]], length)
        deflection = _integrate(v0, slope, length)
        stretch = [*_integrate(u0, [c / m.EA if m.EA else 0.0 for c in axial], length), 0.0, 0.0]
        stretch[1] += u1 - sum(stretch)
        ux = [u * m.cos - v * m.sin for u, v in zip(stretch, deflection, strict=True)]
        uy = [u * m.sin + v * m.cos for u, v in zip(stretch, deflection, strict=True)]
        return FloatResponse(m, axial, shear, moment, curvature, slope, deflection, ux, uy)


def _integrate(start: float, rate: Sequence[float], length: float) -> list[float]:
    return [start, *[c * length / power for power, c in enumerate(rate, 1)]]


def _rank(singular_values: Matrix) -> int:
    return int(np.count_nonzero(singular_values > _SINGULAR))


def _solve(
    strain: Matrix, stiffness: Matrix, gaps: Matrix, loads: Matrix, rigid: list[int]
) -> tuple[Matrix, Matrix]:
    """The movements and member forces, when the strains in the `rigid` rows must stay zero."""
    whole = strain.T @ stiffness @ strain
    out_of_balance = loads - strain.T @ (stiffness @ gaps)
    constraints = strain[rigid]
    if constraints.any():
        _, singular_values, basis = np.linalg.svd(constraints)
        barred, allowed = basis[: _rank(singular_values)].T, basis[_rank(singular_values) :].T
        # Where rigid members could share a force in many ways, they do so as if equally stiff.
        sharing = stiffness[rigid][:, rigid] @ constraints @ barred
        carry = sharing @ np.linalg.solve(sharing.T @ constraints @ barred, barred.T)
        moved = -carry.T @ gaps[rigid]
        moved += allowed @ np.linalg.solve(
            allowed.T @ whole @ allowed, allowed.T @ (out_of_balance - whole @ moved)
        )
        forces = stiffness @ (strain @ moved + gaps)
        forces[rigid] += carry @ (loads - strain.T @ forces)
    else:
        moved = np.linalg.solve(whole, out_of_balance)
        forces = stiffness @ (strain @ moved + gaps)
    return moved, forces
