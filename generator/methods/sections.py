"""The force in one bar of a truss, from a cut right across it."""

from functools import partial

import sympy as sp

from generator.mechanics.results import Result
from generator.mechanics.structure_results.member_forces import Axial, AxialState, Stress
from generator.methods.equilibrium import from_force
from generator.methods.joints import conclude, require_truss
from generator.methods.working.forces.balances import Balance, balances, route
from generator.methods.working.forces.equation_terms import generic
from generator.methods.working.forces.free_bodies import FreeBody, pins, sections_through, whole
from generator.methods.working.forces.statics import Statics
from generator.methods.working.other_routes import add_route
from generator.methods.worksheet import Unsuitable, Worksheet

__all__ = ["HOW", "conclude", "derive"]

HOW = "by the method of sections"

# A cut round one joint is a section too, but not the one that the question has in mind.
_LAST_RESORT = 6.0
_UNFOUND_REACTION = 0.5
# Trying every cut through four bars, as a K truss needs, takes too long in a larger truss.
_SMALL_TRUSS = 40


def derive(result: Result, sheet: Worksheet) -> sp.Expr | str:
    if isinstance(result, Stress | AxialState):
        return from_force(result, derive(result.force, sheet), sheet)
    if not isinstance(result, Axial):
        raise Unsuitable("the method of sections finds the force in a bar of a truss")
    return sheet.once(("by sections", result), lambda: _cut(result, sheet))


def _cut(result: Axial, sheet: Worksheet) -> sp.Expr:
    truss, values = require_truss(result.structure), generic(sheet)
    outer = balances([whole(truss)], values)
    joints = balances(pins(truss), values, _LAST_RESORT)
    for most in (3, 4) if len(truss.members) <= _SMALL_TRUSS else (3,):
        sides = [side for side in sections_through(truss, result.member, most) if not side.is_joint]
        # The far side of a cut round one joint says only what that joint says, at greater length.
        sides = [side for side in sides if len(side.nodes) < len(whole(truss).nodes) - 1]
        across = [each for side in sides for each in balances([side], values, _handicap(side, sheet))]
        pool = [*outer, *across, *(each for each in joints if result not in each.weights)]
        # The point of a section is to need no other bar's force, even one that is known already.
        direct = [each for each in pool if all(u == result or not isinstance(u, Axial) for u in each.weights)]
        for side in sides:
            own = [each for each in direct if each.body == side or each.body.is_whole]
            add_route(result, sheet, partial(_quietly, result, own))
        for equations in (direct, pool) if sides else ():
            if route(result, equations, sheet.found.__contains__):
                return Statics(truss, sheet).find(result, equations)
    return Statics(truss, sheet).find(result, [*outer, *joints])


def _quietly(result: Axial, equations: list[Balance], sheet: Worksheet) -> sp.Expr:
    return Statics(result.structure, sheet, sketches=False, quiet=True).find(result, equations)


def _handicap(side: FreeBody, sheet: Worksheet) -> float:
    """A side with a reaction still to find may give one cut bar cheaply, but not the others."""
    truss = side.structure
    reactions = (truss.reaction(node, way) for node, way in truss.restraints if node in side.nodes)
    return _UNFOUND_REACTION * any(force not in sheet.found and force.expr != 0 for force in reactions)
