"""The force or the stress in a bar, from how far its two ends have moved."""

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.results import Result
from generator.mechanics.signs import vanishes
from generator.mechanics.structure_results.member_forces import Axial, AxialState, Stress
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.parts import Direction, Member, Misfit, Settlement, Temperature
from generator.mechanics.structures.structure import Structure
from generator.methods.equilibrium import from_force
from generator.methods.registry import need
from generator.methods.working.energy.member_sums import stiffness
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.working.forces.equation_terms import SWAPPED, member_length
from generator.methods.working.forces.free_bodies import AXES
from generator.methods.worksheet import Unsuitable, Worksheet

HOW = "from the displacements of the joints"


def derive(result: Result, sheet: Worksheet) -> sp.Expr | str:
    if isinstance(result, AxialState):
        known = sheet.found.get(Stress(result.structure, result.a, result.b), sheet.found.get(result.force))
        return from_force(result, derive(result.force, sheet) if known is None else known, sheet)
    if not isinstance(result, Axial | Stress) or result.member.bends:
        raise Unsuitable("joint displacements give the force or the stress in a bar or a spring")
    structure, member = result.structure, result.member
    moves = {
        (node, axis): support_movement(structure, node, axis)
        if (node, axis) in structure.restraints
        else need(structure.displacement(node, axis), sheet)
        for node in member.ends
        for axis in AXES
        if not vanishes(structure.offset(*member.ends)[AXES.index(axis)])
    }
    sheet.say(
        f"{member.kind.capitalize()} {member.name} lengthens by the movement of its end {member.end} "
        f"away from its end {member.start}."
    )
    right, swapped = (extension(structure, member, moves, sheet, swap) for swap in (False, True))
    slips = [(SWAPPED, swapped)] if len(moves) == 4 and swapped != right else []
    stretch = sheet.let(rf"\Delta L_{{{subscript(*member.ends)}}}", right, dim.DISPLACEMENT, slips=slips)
    elastic = written_sum([stretch, -free_extension(structure, member, sheet)])
    if isinstance(result, Stress):
        return sheet.let(result, member.E * elastic / member_length(structure, member, sheet))
    again = result in sheet.found
    force = sheet.let(result, written_product(axial_stiffness(structure, member, sheet), elastic))
    if again:
        sheet.say("This agrees with the value found earlier.")
    return force


def support_movement(structure: Structure, node: str, axis: Direction) -> sp.Expr:
    moved = (load for load in structure.loads if isinstance(load, Settlement) and load.node == node)
    return sp.Add(*(load.along(axis) for load in moved))


def extension(
    structure: Structure,
    member: Member,
    moves: dict[tuple[str, Direction], sp.Expr],
    sheet: Worksheet,
    swapped: bool = False,
) -> sp.Expr:
    """Each end's movement times its direction cosine. A movement that is not listed is zero."""
    span = member_length(structure, member, sheet)
    cosines = [sp.factor(side / span) for side in structure.offset(*member.ends)]
    return written_sum(
        [
            written_product(sp.Integer(sign), cosine, moves.get((node, axis), sp.S.Zero))
            for node, sign in ((member.end, 1), (member.start, -1))
            for axis, cosine in zip(AXES, cosines[::-1] if swapped else cosines, strict=True)
        ]
    )


def free_extension(structure: Structure, member: Member, sheet: Worksheet) -> sp.Expr:
    """The length that it gains without any force, from heat or from a misfit."""
    total = sp.S.Zero
    for load in structure.loads:
        if isinstance(load, Misfit) and (load.start, load.end) == member.ends:
            total += load.extra
        elif isinstance(load, Temperature) and {*member.ends} <= {*structure.path(load.start, load.end)}:
            total += load.strain * member_length(structure, member, sheet)
    return total


def axial_stiffness(structure: Structure, member: Member, sheet: Worksheet) -> sp.Expr:
    if member.kind == "spring":
        return stiffness(member, "k")
    ratio = stiffness(member, "EA") / member_length(structure, member, sheet)
    name, dimension = f"k_{{{subscript(*member.ends)}}}", dim.FORCE / dim.LENGTH
    return sheet.once(("EA/L", member, ratio), lambda: sheet.let(name, ratio, dimension))
