"""Finding the redundants of a structure: they must undo the movements that releasing them allows."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from generator.figures.structures.whole import sketch
from generator.mechanics import dimensions as dim
from generator.mechanics.results import Result
from generator.mechanics.structure_results.member_forces import Axial
from generator.mechanics.structure_results.quantities import Reaction
from generator.mechanics.structures.loading import Loading
from generator.mechanics.structures.parts import Couple, Distributed, Force
from generator.mechanics.structures.structure import Structure
from generator.methods.working.forces.cuts import written_product
from generator.methods.working.redundants.load_cases import (
    Case,
    common_stiffness,
    is_standard,
    rule,
    tabulate,
    tabulate_shares,
)
from generator.methods.working.redundants.releases import Redundant, release, unit_loads
from generator.methods.working.simultaneous import Equation, solve_all
from generator.methods.worksheet import Cell, Unit, Unsuitable, Worksheet
from generator.notation.signs import direction
from grader.wording import listed

STANDARD = "Each is a standard case, listed in any table of beam deflections."


@dataclass(frozen=True)
class Split:
    """The primary structure under the `real` loads, and under a unit value of each redundant."""

    real: Case
    units: dict[Redundant, Case]
    idle: tuple[Redundant, ...]
    """Redundants that only stretch members which cannot stretch, and that nothing loads."""


def _sign(result: Result, sheet: Worksheet) -> int:
    return sheet.signs.sign(result.sense, result.dimension)


def size_of(force: Redundant, sheet: Worksheet) -> sp.Expr:
    """As the course counts it, which is along its unit load."""
    return sp.sympify(_sign(force, sheet) * sheet.found[force])


def forces_only(structure: Structure, primary: Structure) -> Structure:
    return primary.carrying(
        *(load for load in structure.loads if isinstance(load, Force | Couple | Distributed))
    )


def split_up(structure: Structure, asked: Result | None, sheet: Worksheet) -> Split:
    """Choose the redundants and sketch the cases, the first time."""

    def work() -> Split:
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
        split = Split(Case(structure, forces_only(structure, released.primary)), units, tuple(idle))
        _describe(split, sheet)
        return split

    return sheet.once(("split", structure), work)


def _describe(split: Split, sheet: Worksheet) -> None:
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


def solved(structure: Structure, asked: Result, sheet: Worksheet) -> Split:
    """The same, with the value of every redundant on the sheet."""
    split = split_up(structure, asked, sheet)

    def work() -> bool:
        sheet.found.pop(asked, None)  # An earlier part may have found it by another method.
        sheet.found.update(dict.fromkeys(split.idle, sp.S.Zero))
        if split.units:
            unknowns = {force: sheet.unknown(force) for force in split.units}
            solve_all(_compatibility(split, unknowns, sheet), list(unknowns.values()), sheet)
            sheet.found.update(unknowns.items())
        return True

    sheet.once(("compatibility", structure), work)
    return split


def _movements(split: Split) -> Iterator[tuple[Cell, Case, Case]]:
    """Those that compatibility needs, each with a heading for its column."""
    prefix, scale = common_stiffness(split.real.whole)
    cases = list(enumerate(split.units.items(), 1))
    for i, (force, case) in cases:
        size = _movement(force) * scale if prefix else _movement(force)
        if split.real.loaded.loads:
            yield (rf"${prefix}\Delta_{{{i}0}}$ ", Unit(size)), case, split.real
        for j, (other, second) in cases[i - 1 :]:
            yield (f"${prefix}f_{{{i}{j}}}$ ", Unit(size / other.dimension)), case, second


def _compatibility(split: Split, unknowns: dict[Redundant, sp.Expr], sheet: Worksheet) -> list[Equation]:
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
        f" {STANDARD}" * standard,
    )

    if not standard and len(structure.members) > 1:
        tabulate_shares(list(_movements(split)), sheet)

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
