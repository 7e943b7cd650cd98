"""A structure as the sum of simpler cases: one for each load, or a released one and its redundants."""

import sympy as sp

from generator.figures.structures.whole import sketch
from generator.mechanics.functions.extremes import Extreme, Position
from generator.mechanics.functions.ordinates import ValueAt
from generator.mechanics.results import Result
from generator.mechanics.structure_results.cuts import AxialAt, Fibre, MomentAt, Rotation, ShearAt
from generator.mechanics.structure_results.diagrams import AxialForce, Moment, Shear
from generator.mechanics.structure_results.member_forces import Axial, AxialState, Stress
from generator.mechanics.structure_results.quantities import Displacement, Reaction, Resultant
from generator.mechanics.structures.equilibrium import equilibrium
from generator.mechanics.structures.structure import Structure
from generator.methods import registry
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.working.peaks import extreme_of
from generator.methods.working.redundants.compatibility import (
    STANDARD,
    forces_only,
    size_of,
    solved,
    split_up,
)
from generator.methods.working.redundants.load_cases import Case, earlier_mix, is_standard
from generator.methods.working.redundants.releases import unit_action
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import tex
from grader.wording import listed

HOW = "by superposition"


def derive(result: Result, sheet: Worksheet) -> object:
    structure = _structure(result.model)
    determinate = not equilibrium(structure).redundants
    if isinstance(result, Displacement | Rotation):
        return _by_loads(result, sheet) if determinate else _by_redundants(result, sheet)
    then = _after_compatibility(result)
    if determinate:
        raise Unsuitable("the structure is determinate, so statics alone gives its forces")
    split = solved(structure, result, sheet)
    if result in sheet.found:
        return sheet.found[result]
    if isinstance(result, Axial) and not result.member.bends:
        sheet.say(f"Add up the force in {result.member.name} from each case.")
        shares = [
            written_product(case.tension(result.member), size_of(force, sheet))
            for force, case in split.units.items()
        ]
        return sheet.let(result, written_sum([split.real.tension(result.member), *shares]))
    return registry.derive(result, sheet, then)


def illustrate(subject: object, sheet: Worksheet, topic: str) -> None:
    """The split into simpler cases."""
    structure = _structure(subject.model if isinstance(subject, Result) else subject)
    if topic not in ("", "split"):
        raise Unsuitable(f"it has no topic '{topic}', only 'split'")
    if equilibrium(structure).redundants:
        split_up(structure, subject if isinstance(subject, Result) else None, sheet)
    else:
        _single_loads(structure, sheet)


def _structure(model: object) -> Structure:
    if not isinstance(model, Structure) or model.arches:
        raise Unsuitable("it needs a structure of straight members")
    return model


def _after_compatibility(result: Result) -> str:
    """The method that finishes the work once the redundants are known."""
    if isinstance(result, Reaction | Resultant | Axial | AxialState | Stress):
        return "equilibrium"
    along = extreme_of(result).function if isinstance(result, Extreme | Position) else result
    along = along.function if isinstance(along, ValueAt) else along
    if isinstance(along, Moment | Shear | AxialForce | MomentAt | ShearAt | AxialAt | Fibre):
        return "shear-moment"
    raise Unsuitable(f"it does not give {result.name}")


def _probe(result: Displacement | Rotation, primary: Structure, sheet: Worksheet) -> Case:
    way = result.direction if isinstance(result, Displacement) else "m"
    if (result.node, way) not in primary.freedoms:
        raise Unsuitable(f"no unit load at {result.node} goes with {result.name}")
    return Case(result.structure, primary.carrying(unit_action(result.node, way, 1)))


def _single_loads(structure: Structure, sheet: Worksheet) -> list[Structure]:
    def work() -> list[Structure]:
        loads = forces_only(structure, structure.unloaded()).loads
        cases = [structure.unloaded().carrying(load) for load in loads]
        sheet.say("The structure is linear, so take the loads one at a time and add their effects.")
        for number, case in enumerate(cases, 1):
            _draw_case(case, f"Case {number}: {case.loads[0].name} alone.", sheet)
        return cases

    return sheet.once(("single loads", structure), work)


def _draw_case(case: Structure, caption: str, sheet: Worksheet) -> None:
    sheet.sketch(lambda view: sketch(case, view), caption)


def _add_up(
    result: Displacement | Rotation, probe: Case, parts: list[tuple[str, sp.Expr]], sheet: Worksheet
) -> list[sp.Expr]:
    """The movement in each case, with that which needs no force."""
    if is_standard(probe.loaded):
        sheet.say(STANDARD)
    else:
        sheet.say(f"In each case, a unit load at {result.node} gives {result.name} by virtual work.")
    parts = [*parts, (r"\text{imposed}", probe.imposed_movement)]
    return [
        sheet.let(f"{result.symbol}^{{({name})}}", value, result.dimension, result.sense)
        for name, value in parts
        if value != 0
    ]


def _from_earlier(
    result: Displacement | Rotation, mix: list[tuple[str, sp.Expr, sp.Expr]], sheet: Worksheet
) -> sp.Expr:
    times = listed(
        [f"${tex(share)}$ times " * (share != 1) + f"the {place} loading" for place, share, _ in mix]
    )
    sheet.say(f"These loads are the sum of {times} solved above, so their effects add in the same way.")
    terms = [
        written_product(
            share,
            sheet.let(
                rf"{result.symbol}^{{\text{{{place}}}}}", found, result.dimension, result.sense, quiet=True
            ),
        )
        for place, share, found in mix
    ]
    return sheet.let(result, written_sum(terms))


def _by_loads(result: Displacement | Rotation, sheet: Worksheet) -> sp.Expr:
    structure = result.structure
    if mix := earlier_mix(result, sheet.found):
        return _from_earlier(result, mix, sheet)
    probe = _probe(result, structure.unloaded(), sheet)
    cases = [Case(structure, loaded) for loaded in _single_loads(structure, sheet)]
    parts = _add_up(
        result, probe, [(str(i), probe.movement_under(case)) for i, case in enumerate(cases, 1)], sheet
    )
    return sheet.let(result, written_sum(parts), lead=r"\text{Adding}")


def _by_redundants(result: Displacement | Rotation, sheet: Worksheet) -> sp.Expr:
    split = solved(result.structure, result, sheet)
    probe = _probe(result, split.real.loaded.unloaded(), sheet)
    shares = [probe.movement_under(case) * size_of(force, sheet) for force, case in split.units.items()]
    named = [(str(i), value) for i, value in enumerate([probe.movement_under(split.real), *shares])]
    return sheet.let(result, written_sum(_add_up(result, probe, named, sheet)), lead=r"\text{Adding}")
