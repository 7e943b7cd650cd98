"""Bar forces in a truss, joint by joint."""

import sympy as sp

from generator.figures.solutions.bar_forces import bar_forces
from generator.mechanics.results import Model, Result
from generator.mechanics.structure_results.member_forces import Axial, AxialState, Stress
from generator.mechanics.structure_results.quantities import Reaction
from generator.mechanics.structures.structure import Structure
from generator.methods.equilibrium import force, from_force
from generator.methods.working.forces.balances import balances
from generator.methods.working.forces.equation_terms import generic
from generator.methods.working.forces.free_bodies import pins, whole
from generator.methods.worksheet import Unsuitable, Worksheet

HOW = "by the method of joints"


def derive(result: Result, sheet: Worksheet) -> sp.Expr | str:
    if isinstance(result, Stress | AxialState):
        return from_force(result, derive(result.force, sheet), sheet)
    if not isinstance(result, Axial | Reaction):
        raise Unsuitable("the method of joints finds the forces in a truss")
    truss = require_truss(result.structure)
    pool = sheet.once(("joints", truss), lambda: balances([whole(truss), *pins(truss)], generic(sheet)))
    return force(result, sheet, pool)


def illustrate(subject: Model | Result, sheet: Worksheet, topic: str) -> None:
    """Every bar force, and then the truss with them marked on it."""
    truss = require_truss(subject.model if isinstance(subject, Result) else subject)
    for member in truss.members:
        derive(truss.axial(*member.ends), sheet)
    draw_bar_forces(truss, sheet)


def conclude(result: Result, sheet: Worksheet) -> None:
    draw_bar_forces(require_truss(result.model), sheet)


def draw_bar_forces(truss: Structure, sheet: Worksheet) -> None:
    sheet.once(
        ("bar forces", truss),
        lambda: sheet.sketch(lambda view: bar_forces(truss, view), "The force in every bar."),
    )


def require_truss(model: Model | None) -> Structure:
    if not isinstance(model, Structure) or any(member.bends for member in model.members):
        raise Unsuitable("it is only for trusses, in which no member bends")
    return model
