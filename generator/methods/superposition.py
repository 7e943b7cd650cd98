"""A structure as the sum of simpler cases: one for each load, or a released one and its redundants."""

from dataclasses import dataclass

import sympy as sp

from generator.figures.structures import sketch
from generator.mechanics import dimensions as dim
from generator.mechanics.cuts import AxialAt, Fibre, MomentAt, Rotation, ShearAt
from generator.mechanics.diagrams import AxialForce, Moment, Shear
from generator.mechanics.equilibrium import equilibrium
from generator.mechanics.extremes import Extreme, Position
from generator.mechanics.loading import Loading
from generator.mechanics.member_forces import Axial, AxialState, Stress
from generator.mechanics.ordinates import ValueAt
from generator.mechanics.parts import Couple, Distributed, Force
from generator.mechanics.quantities import Displacement, Reaction, Resultant
from generator.mechanics.results import Result
from generator.mechanics.structure import Structure
from generator.methods import registry
from generator.methods.cuts import written_product, written_sum
from generator.methods.free_bodies import listed
from generator.methods.load_cases import Case, common_stiffness, earlier_mix, is_standard, rule, tabulate
from generator.methods.peaks import extreme_of
from generator.methods.releases import Redundant, release, unit_action, unit_loads
from generator.methods.simultaneous import Equation, solve_all
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import tex
from generator.notation.signs import direction

HOW = "by superposition"

_STANDARD = "Each is a standard case, listed in any table of beam deflections."


@dataclass(frozen=True)
class _Split:
    """The primary structure under the `real` loads, and under a unit value of each redundant."""

    real: Case
    units: dict[Redundant, Case]
    idle: tuple[Redundant, ...]
    """Redundants that only stretch members which cannot stretch, and that nothing loads."""


def derive(result: Result, sheet: Worksheet) -> object:
    structure = _structure(result.model)
    determinate = not equilibrium(structure).redundants
    if isinstance(result, Displacement | Rotation):
        return _by_loads(result, sheet) if determinate else _by_redundants(result, sheet)
    then = _after_compatibility(result)
    if determinate:
        raise Unsuitable("the structure is determinate, so statics alone gives its forces")
    split = _solved(structure, result, sheet)
    if result in sheet.found:
        return sheet.found[result]
    if isinstance(result, Axial) and not result.member.bends:
        sheet.say(f"Add up the force in {result.member.name} from each case.")
        shares = [
            written_product(case.tension(result.member), _size(force, sheet))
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
        _split(structure, subject if isinstance(subject, Result) else None, sheet)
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


def _sign(result: Result, sheet: Worksheet) -> int:
    return sheet.signs.sign(result.sense, result.dimension)


def _size(force: Redundant, sheet: Worksheet) -> sp.Expr:
    """As the course counts it, which is along its unit load."""
    return sp.sympify(_sign(force, sheet) * sheet.found[force])


def _forces_only(structure: Structure, primary: Structure) -> Structure:
    return primary.carrying(
        *(load for load in structure.loads if isinstance(load, Force | Couple | Distributed))
    )


def _split(structure: Structure, asked: Result | None, sheet: Worksheet) -> _Split:
    def work() -> _Split:
        released = release(structure, asked)
        units, idle = {}, []
        for force in released.redundants:
            sign = _sign(force, sheet)
            cut = (force.member, sign) if isinstance(force, Axial) else None
            case = Case(structure, released.primary.carrying(*unit_loads(force, sign)), cut)
            if case.movement_under(case) != 0:
                units[force] = case
            elif force.expr == 0:
                idle.append(force)
            else:
                raise Unsuitable(f"{force.name} depends on stretching, so the beams need their EA")
        split = _Split(Case(structure, _forces_only(structure, released.primary)), units, tuple(idle))
        _describe(split, sheet)
        return split

    return sheet.once(("split", structure), work)


def _describe(split: _Split, sheet: Worksheet) -> None:
    count, real = len(split.units), split.real.loaded
    if split.idle:
        zero = listed([f"${force.symbol}$" for force in split.idle])
        sheet.say(
            f"No load acts along the members, so {zero} {'is' if len(split.idle) == 1 else 'are'} zero."
        )
    if not count:
        return
    names = listed([f"${force.symbol}$" for force in split.units])
    chosen = (
        f"{names} as the redundant. Releasing it"
        if count == 1
        else f"{names} as the redundants. Releasing them"
    )
    sheet.say(f"Take {chosen} leaves a determinate structure. The real structure is the sum of these cases.")
    if real.loads:
        sheet.sketch(lambda view: sketch(real, view), "Case 0: the released structure under the loads.")
    for number, (force, case) in enumerate(split.units.items(), 1):
        _draw_unit(case.loaded, f"Case {number}, times ${force.symbol}$: {_unit_words(force, sheet)}.", sheet)
    sheet.say(
        f"The redundant{' must' if count == 1 else 's must'} undo the movement that the release allows."
    )


def _unit_words(force: Redundant, sheet: Worksheet) -> str:
    way = direction(force.sense, _sign(force, sheet))
    if isinstance(force, Axial):
        return f"a unit {way} in {force.member.name}"
    return f"a unit {'couple' if force.direction == 'm' else 'force'} at {force.node}, acting {way}"


def _draw_unit(loaded: Structure, caption: str, sheet: Worksheet) -> None:
    labels = dict.fromkeys(loaded.loads, "1")
    sheet.sketch(
        lambda view: sketch(loaded, view, labels, "The released structure under a unit load."), caption
    )


def _movement(force: Redundant) -> dim.Dimension:
    return dim.ROTATION if force.dimension == dim.MOMENT else dim.DISPLACEMENT


def _solved(structure: Structure, asked: Result, sheet: Worksheet) -> _Split:
    split = _split(structure, asked, sheet)

    def work() -> bool:
        sheet.found.update(dict.fromkeys(split.idle, sp.S.Zero))
        if split.units:
            unknowns = {force: sheet.unknown(force) for force in split.units}
            solve_all(_compatibility(split, unknowns, sheet), list(unknowns.values()), sheet)
            sheet.found.update(unknowns)
        return True

    sheet.once(("compatibility", structure), work)
    return split


def _compatibility(split: _Split, unknowns: dict[Redundant, sp.Expr], sheet: Worksheet) -> list[Equation]:
    structure, cases = split.real.whole, list(enumerate(split.units.items(), 1))
    standard, loading = is_standard(split.real.loaded), Loading(structure)
    if not standard:
        loads = [("0", split.real)] if split.real.loaded.loads else []
        tabulate([*loads, *((f"_{{{i}}}", case) for i, (_, case) in cases)], sheet)
    prefix, scale = common_stiffness(structure)
    sheet.say(
        r"Let $\Delta_{i0}$ be the movement along redundant $i$ in case 0, and $f_{ij}$ that in case $j$."
        if len(cases) > 1
        else r"Let $\Delta_{10}$ be the movement along the redundant in case 0, and $f_{11}$ that in case 1.",
        f" {_STANDARD}" * standard,
    )

    def let(name: str, value: sp.Expr, dimension: dim.Dimension, how: str) -> sp.Expr:
        if value == 0:
            return value
        shown = "" if standard else how
        return sheet.let(prefix + name, value, dimension * scale if prefix else dimension, rule=shown)

    equations, flexibility = [], {}
    for i, (force, case) in cases:
        gaps = [
            let(
                rf"\Delta_{{{i}0}}",
                case.movement_under(split.real),
                _movement(force),
                rule(structure, f"_{{{i}}}", None),
            )
        ]
        if case.imposed_movement != 0:
            sheet.say("The imposed changes of length, curvature or support level move it as well:")
            gaps.append(let(rf"\Delta_{{{i}0}}'", case.imposed_movement, _movement(force), ""))
        for j, (other, second) in cases[i - 1 :]:
            how, dimension = rule(structure, f"_{{{i}}}", f"_{{{j}}}"), _movement(force) / other.dimension
            flexibility[i, j] = flexibility[j, i] = let(
                f"f_{{{i}{j}}}", case.movement_under(second), dimension, how
            )
        shares = [
            written_product(flexibility[i, j], _sign(other, sheet) * unknowns[other])
            for j, (other, _) in cases
        ]
        moved = loading.moved[force.node, force.direction] if isinstance(force, Reaction) else 0
        place = f"at {force.node}" if isinstance(force, Reaction) else f"in {force.member.name}"
        target = [sp.sympify(_sign(force, sheet) * moved)]
        equations.append(Equation(rf"\text{{Compatibility {place}}}", [*gaps, *shares], target))
    if len(cases) > 1:
        sheet.say("By the reciprocal theorem, $f_{ji} = f_{ij}$.")
    return equations


def _probe(result: Displacement | Rotation, primary: Structure, sheet: Worksheet) -> Case:
    way = result.direction if isinstance(result, Displacement) else "m"
    if (result.node, way) not in primary.freedoms:
        raise Unsuitable(f"no unit load at {result.node} goes with {result.name}")
    return Case(result.structure, primary.carrying(unit_action(result.node, way, 1)))


def _single_loads(structure: Structure, sheet: Worksheet) -> list[Structure]:
    def work() -> list[Structure]:
        loads = _forces_only(structure, structure.unloaded()).loads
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
        sheet.say(_STANDARD)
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
    split = _solved(result.structure, result, sheet)
    probe = _probe(result, split.real.loaded.unloaded(), sheet)
    shares = [probe.movement_under(case) * _size(force, sheet) for force, case in split.units.items()]
    named = [(str(i), value) for i, value in enumerate([probe.movement_under(split.real), *shares])]
    return sheet.let(result, written_sum(_add_up(result, probe, named, sheet)), lead=r"\text{Adding}")
