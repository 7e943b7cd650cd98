"""Degrees of indeterminacy, and whether a structure is determinate, by counting unknowns and equations."""

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.results import Model, Result
from generator.mechanics.structure_results.determinacy import Determinacy, Indeterminacy
from generator.mechanics.structures.parts import Member
from generator.mechanics.structures.structure import Structure
from generator.methods.registry import need
from generator.methods.working.energy.mechanisms import loose_movements
from generator.methods.working.forces.cuts import written_sum
from generator.methods.working.forces.equation_terms import generic
from generator.methods.working.forces.free_bodies import pieces, whole
from generator.methods.worksheet import Unsuitable, Worksheet
from grader.wording import listed, plural

HOW = "by counting"

Count = tuple[int, str, int, str]
"""A multiplier, a letter, how many there are, and of what."""


def derive(result: Result, sheet: Worksheet) -> sp.Expr | str:
    if isinstance(result, Determinacy):
        return _verdict(result.structure, sheet)
    if not isinstance(result, Indeterminacy):
        raise Unsuitable("counting finds a degree of indeterminacy")
    structure = result.structure
    if result.kind == "total":
        return _excess(structure, sheet)
    if result.kind == "internal":
        total, external = (need(structure.indeterminacy(kind), sheet) for kind in ("total", "external"))
        sheet.say(
            "Internal indeterminacy is what is left of the total once the redundant reactions are taken away."
        )
        return sheet.let(result, total - external)
    definition, counts = (_external if result.kind == "external" else _kinematic)(structure, sheet)
    return sheet.let(result, _tally(definition, counts, sheet))


def illustrate(subject: Model | Result, sheet: Worksheet, topic: str) -> None:
    """The count, and the verdict that follows from it."""
    structure = subject.model if isinstance(subject, Result) else subject
    if not isinstance(structure, Structure):
        raise Unsuitable("only a structure has reactions and members to count")
    _verdict(structure, sheet)


def _verdict(structure: Structure, sheet: Worksheet) -> str:
    def work() -> str:
        _excess(structure, sheet)
        excess = sum(times * number for times, _, number, _ in _static(structure)[1])
        if excess < 0:
            sheet.say("There are fewer unknowns than equations, so the structure is **unstable**.")
        elif loose_movements(structure, generic(sheet), supported=True):
            sheet.say(f"The count is met, but {_how_it_moves(structure)}, so the structure is **unstable**.")
        elif excess:
            sheet.say(f"Nothing can move freely, so it is statically **indeterminate** to degree {excess}.")
            return "indeterminate"
        else:
            sheet.say(
                "Nothing can move freely and no unknown is to spare, so it is statically **determinate**."
            )
            return "determinate"
        return "unstable"

    return sheet.once(("verdict", structure), work)


def _how_it_moves(structure: Structure) -> str:
    held = {direction for _, direction in structure.restraints}
    if "x" not in held or ("y" not in held and not structure.is_chain):
        return f"no support stops it from sliding {'up and down' if 'x' in held else 'sideways'}"
    return "the members and supports are so placed that it can move without straining any of them"


def _excess(structure: Structure, sheet: Worksheet) -> sp.Expr:
    return sheet.once(
        ("excess", structure), lambda: sheet.let("n_{s}", _tally(*_static(structure), sheet), dim.COUNT)
    )


def _static(structure: Structure) -> tuple[str, list[Count]]:
    definition = (
        "Static indeterminacy is the number of unknown forces less the number of equations of equilibrium."
    )
    nodes, members = whole(structure).nodes, structure.members
    reactions = (1, "r", len(structure.restraints), "reaction component")
    beams = sum(member.bends for member in members)
    if not beams:
        joints = (-1 if structure.is_chain else -2, "j", len(nodes), "joint")
        return definition, [(1, "m", len(members), "member"), reactions, joints]
    ends = [sum(member.bends for member in structure.members_at(node)) for node in structure.hinges]
    releases = (-1, "c", sum(count - 1 for count in ends if count), "moment release")
    if beams == len(members) == len(nodes) - 1 and len(pieces(structure, members)) == 1:
        return definition, [reactions, (-1, "", 3, ""), releases]
    pinned = sum(not any(member.bends for member in structure.members_at(node)) for node in nodes)
    return definition, [
        (3, "m", beams, "bending member"),
        (1, "b", len(members) - beams, "two-force member"),
        reactions,
        (-3, "j", len(nodes) - pinned, "frame joint"),
        (-2, "p", pinned, "truss joint"),
        releases,
    ]


def _external(structure: Structure, sheet: Worksheet) -> tuple[str, list[Count]]:
    rigid = 1 if structure.is_chain else 3
    folds = loose_movements(structure, generic(sheet), supported=False) - rigid
    definition = "External indeterminacy is the number of reactions beyond those that statics can find."
    definition += (
        " Each way in which the structure could fold, off its supports, gives one more equation."
        * bool(folds)
    )
    reactions = (1, "r", len(structure.restraints), "reaction component")
    return definition, [reactions, (-1, "", rigid, ""), (-1, "k", folds, "such fold")]


def _kinematic(structure: Structure, sheet: Worksheet) -> tuple[str, list[Count]]:
    if any(member.kind in ("rigid", "rib") for member in structure.members):
        raise Unsuitable("the movements of a rigid or curved member cannot be counted node by node")
    ends = sum(member.bends for node in structure.hinges for member in structure.members_at(node))
    unstretched = [member for member in structure.members if member.axially_rigid]
    counts = [
        (1, "d", len(structure.freedoms) + ends, "joint movement"),
        (-1, "r", len(structure.restraints), "restraint"),
    ]
    tied = 0
    if unstretched:
        # As a truss of those members alone, it shows how many translations they take away.
        skeleton = Structure(
            structure.joints, tuple(Member(*m.ends, "bar") for m in unstretched), structure.supports
        )
        free = len(skeleton.freedoms) - len(skeleton.restraints)
        tied = free - loose_movements(skeleton, generic(sheet), supported=True)
    definition = "Kinematic indeterminacy is the number of joint movements that are unknown and independent."
    return definition, [*counts, (-1, "t", tied, "unchanging length")]


def _tally(definition: str, counts: list[Count], sheet: Worksheet) -> sp.Expr:
    counts = [count for count in counts if count[2]]
    words = [f"${letter} = {number}$ {plural(noun, number)}" for _, letter, number, noun in counts if letter]
    sheet.say(f"{definition} The count is {listed(words)}.")
    return written_sum(
        [
            times
            * (sheet.let(letter, sp.Integer(number), dim.COUNT, quiet=True) if letter else sp.Integer(number))
            for times, letter, number, _ in counts
        ]
    )
