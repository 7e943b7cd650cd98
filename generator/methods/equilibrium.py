"""Reactions and the forces in ties and bars, from the equilibrium of free bodies."""

import sympy as sp

from generator.figures.solutions.free_body import free_body
from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import Model, Result, X
from generator.mechanics.structure_results.member_forces import STATES, Axial, AxialState, Stress, state_of
from generator.mechanics.structure_results.quantities import Reaction, Resultant
from generator.mechanics.structures.parts import Direction
from generator.mechanics.structures.structure import Structure
from generator.methods.registry import need
from generator.methods.working.forces.balances import Balance
from generator.methods.working.forces.cuts import cut, written_sum
from generator.methods.working.forces.equation_terms import equation_terms
from generator.methods.working.forces.free_bodies import whole
from generator.methods.working.forces.statics import Statics
from generator.methods.worksheet import Unsuitable, Worksheet

HOW = "from equilibrium"


def derive(result: Result, sheet: Worksheet) -> sp.Expr | str:
    if isinstance(result, Reaction | Axial):
        return force(result, sheet)
    if isinstance(result, Resultant):
        return sheet.once(result, lambda: _resultant(result, sheet))
    if isinstance(result, Stress | AxialState):
        return from_force(result, need(result.force, sheet), sheet)
    raise Unsuitable("equilibrium finds reactions and the axial forces in members")


def force(result: Reaction | Axial, sheet: Worksheet, pool: list[Balance] | None = None) -> sp.Expr:
    """A force that is on the sheet already, or else found from `pool` or from any free body."""
    structure = result.structure
    statics = Statics(structure, sheet)

    def work() -> sp.Expr:
        if isinstance(result, Reaction) and (result.node, result.direction) not in structure.restraints:
            sheet.say(f"The support at {result.node} does not resist that movement.")
            return sheet.let(result, sp.S.Zero)
        if isinstance(result, Axial) and result.member.bends:
            section = cut(structure, result.a, result.b, sheet.sample)
            tension = section.axial(statics.value).xreplace({X: 0})
            sheet.say(
                f"Cut {result.member.name} and resolve along it the forces on the side of {section.kept}."
            )
            return sheet.let(result, tension)
        return statics.find(result, pool or statics.pool())

    return sheet.once(result, work)


def from_force(result: Stress | AxialState, tension: sp.Expr, sheet: Worksheet) -> sp.Expr | str:
    """What follows at once from a member's force."""
    member = result.force.member
    if isinstance(result, Stress):
        return sheet.let(result, tension / member.A)
    value = evaluate(tension, sheet.run(sheet.sample))
    state = state_of(value)
    if state == STATES[2]:
        sheet.say(f"{member.name} carries no force.")
    else:
        sign = "positive" if state == sheet.signs.axial else "negative"
        # Where only the stress was worked out, no symbol for the force has been met.
        sheet.say(f"The result is {sign}, so {member.name} is in {state}.")
    return state


def illustrate(subject: Model | Result, sheet: Worksheet, topic: str) -> None:
    """The free-body diagram with its reactions or, for the topic `check`, a check of their equilibrium."""
    structure = subject.model if isinstance(subject, Result) else subject
    if not isinstance(structure, Structure) or topic not in ("", "check"):
        raise Unsuitable("it draws the free-body diagram of a structure, or has the topic 'check'")
    for restraint in structure.restraints:
        need(structure.reaction(*restraint), sheet)
    if topic == "check":
        _check(structure, sheet)
    else:
        sheet.sketch(
            lambda view: free_body(structure, view, solved=True), "Each reaction is drawn the way it acts."
        )


def _resultant(result: Resultant, sheet: Worksheet) -> sp.Expr:
    held = [part for part in result.components if (part.node, part.direction) in result.structure.restraints]
    parts = [need(part, sheet) for part in held]
    sheet.say(f"The reaction at {result.node} is the resultant of its components.")
    added = [("the components were added as numbers", sp.Add(*map(sp.Abs, parts)))] if len(parts) > 1 else []
    return sheet.let(result, sp.sqrt(sp.Add(*(part**2 for part in parts))), slips=added)


def _check(structure: Structure, sheet: Worksheet) -> None:
    body = whole(structure)
    # The reactions came from moments about supports, so another point makes the check a fresh one.
    pivot = next((node for node in body.nodes if not structure.support(node)), body.nodes[-1])
    sheet.say("As a check, the reactions and the loads must add up to no force and no moment.")
    sums: dict[Direction, str] = {"x": r"\sum F_{x}", "y": r"\sum F_{y}", "m": rf"\sum M_{{{pivot}}}"}
    for direction, name in sums.items():
        turning = direction == "m"
        if terms := equation_terms(body, direction, pivot if turning else None, sheet, {}):
            sheet.let(name, written_sum([term for term, _ in terms]), dim.MOMENT if turning else dim.FORCE)
