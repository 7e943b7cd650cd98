"""The energy stored in bars and beams, and the movement under a single load that follows from it."""

from collections.abc import Iterator

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.results import Result, X
from generator.mechanics.structure_results.cuts import Rotation
from generator.mechanics.structure_results.quantities import Displacement, StrainEnergy
from generator.mechanics.structures.parts import Couple, Force
from generator.mechanics.structures.structure import Structure
from generator.methods.registry import need
from generator.methods.working.energy.member_sums import (
    Share,
    add_up,
    axial_force,
    integral,
    is_nil,
    let_integral,
    stiffness,
)
from generator.methods.working.energy.stretches import moment_convention, stretches
from generator.methods.working.forces.cuts import written_sum
from generator.methods.working.forces.equation_terms import member_length
from generator.methods.working.forces.statics import Statics
from generator.methods.worksheet import Unsuitable, Worksheet

HOW = "by the energy method"

NO_HALF = "the factor of one half was left out of the strain energy"


def derive(result: Result, sheet: Worksheet) -> sp.Expr:
    if isinstance(result, StrainEnergy):
        return sheet.once(result, lambda: _energy(result, sheet))
    if isinstance(result, Displacement | Rotation):
        return _movement(result, sheet)
    raise Unsuitable("it finds the strain energy, or the movement under a single load")


def _energy(result: StrainEnergy, sheet: Worksheet) -> sp.Expr:
    statics = Statics(result.structure, sheet)
    shares = [*_stretching(statics), *_bending(statics)]
    return add_up(result, shares, sheet, "U") if shares else sheet.let(result, sp.S.Zero)


def _stretching(statics: Statics) -> Iterator[Share]:
    structure, sheet = statics.structure, statics.sheet
    terms = []
    for member in structure.members:
        if member.axially_rigid or (F := axial_force(statics, member)) == 0:
            continue
        if member.kind == "spring":
            terms.append(F**2 / (2 * stiffness(member, "k")))
        else:
            span = member_length(structure, member, sheet)
            square = integral(F, F, span) if F.has(X) else F**2 * span
            terms.append(square / (2 * stiffness(member, "EA")))
    if terms:
        sheet.say("Add up the energy that each member stores as it stretches or shortens.")
        springs = any(member.kind == "spring" for member in structure.members)
        rule = "" if springs else r"\sum \frac{F^{2} L}{2 EA}"
        yield Share("axial", rule, written_sum(terms), ((NO_HALF, 2 * sp.Add(*terms)),))


def _bending(statics: Statics) -> Iterator[Share]:
    structure, sheet = statics.structure, statics.sheet
    every = (
        (stretch, stretch.cut(structure, sheet).moment(statics.value, sign=stretch.sign))
        for stretch in stretches(structure, sheet)
    )
    moments = [(stretch, M) for stretch, M in every if not is_nil(M)]
    if not moments:
        return
    sheet.say(f"Bending stores $M^2/(2EI)$ in each unit of length. {moment_convention(structure, sheet)}")
    terms = []
    for stretch, M in moments:
        sheet.say(stretch.opening)
        sheet.curve("M", M, dim.MOMENT, stretch.span)
        name, dimension = f"S_{{{stretch.subscript}}}", dim.ENERGY * dim.RIGIDITY
        square = let_integral(name, (M, M), stretch.span[1], dimension, sheet, rule=r"\int M^{2} \, dx")
        terms.append(square / (2 * stiffness(stretch.member, "EI")))
    rule = r"\sum " * (len(moments) > 1) + r"\int \frac{M^{2}}{2 EI} \, dx"
    yield Share("bending", rule, written_sum(terms), ((NO_HALF, 2 * sp.Add(*terms)),))


def _movement(result: Displacement | Rotation, sheet: Worksheet) -> sp.Expr:
    load = _only_load(result.structure, result)
    energy = need(result.structure.strain_energy(), sheet)
    sheet.say(
        "The load grows from zero, so its work is half its final value times the movement along it. "
        "All of that work is stored as strain energy."
    )
    movement = sheet.unknown(result)
    whole_work = ("the work of the load was taken without its factor of one half", load * movement)
    return sheet.solve(movement, load * movement / 2, energy, lead="W = U", slips=[whole_work])


def _only_load(structure: Structure, movement: Displacement | Rotation) -> sp.Expr:
    match structure.loads, movement:
        case (Couple(node, size),), Rotation() if node == movement.node:
            return size
        case (Force(node, fx, fy),), Displacement(direction=axis) if node == movement.node:
            size, across = (fx, fy) if axis == "x" else (fy, fx)
            if across == 0:
                return size
    raise Unsuitable("conservation of energy gives only the movement of a single load along its own line")
