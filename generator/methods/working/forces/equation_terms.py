"""An equation of equilibrium as a teacher writes it: each force times its direction cosine and its arm."""

from collections.abc import Iterator
from dataclasses import replace
from zlib import crc32

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.signs import vanishes
from generator.mechanics.structure_results.quantities import SENSES
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.parts import Direction, Member
from generator.mechanics.structures.structure import Structure
from generator.methods.working.forces.cuts import length, written_product
from generator.methods.working.forces.free_bodies import AXES, Action, CutBar, FreeBody, Unknown, place
from generator.methods.worksheet import Worksheet
from generator.notation.formulas import Terms, collapsed
from grader.wording import listed

SWAPPED = "sine and cosine were swapped in resolving a bar force"

Term = tuple[sp.Expr, dict[str, sp.Expr]]
"""As it should be written, and as it is written after each kind of slip."""


def generic(sheet: Worksheet) -> Values:
    """The sheet's values for givens close to the sample, where nothing is zero or equal by accident."""
    return sheet.run(
        {name: value * (1 + crc32(name.encode()) / 2**41) for name, value in sheet.sample.items()}
    )


def member_length(structure: Structure, member: Member, sheet: Worksheet) -> sp.Expr:
    """Its length. One that takes Pythagoras is worked out once, for all the members that share it."""
    exact = length(structure, *member.ends, sheet.sample)
    if not any(power.exp == sp.S.Half and power.base.free_symbols for power in exact.atoms(sp.Pow)):
        return exact

    def work() -> sp.Expr:
        twins = [m.name for m in structure.members if length(structure, *m.ends, sheet.sample) == exact]
        sides = (
            side if evaluate(side, sheet.sample) > 0 else -side for side in structure.offset(*member.ends)
        )
        if len(twins) > 1:
            sheet.say(f"{listed(twins)} have the same length.")
        return sheet.let(
            f"L_{{{subscript(*member.ends)}}}", sp.sqrt(sum(side**2 for side in sides)), dim.LENGTH
        )

    return sheet.once(("length", exact), work)


def equation_terms(
    body: FreeBody, direction: Direction, pivot: str | None, sheet: Worksheet, sought: dict[Unknown, sp.Expr]
) -> list[Term]:
    """Each action's share of the equation, with its wrong versions. What is sought comes first."""
    values = generic(sheet)
    sign = sheet.signs.sign(SENSES[direction], dim.FORCE)
    centre = place(body.structure, pivot or body.nodes[0])

    def arm(action: Action) -> sp.Expr:
        if direction != "m" or action.direction == "m":
            return sp.Integer(action.direction == direction)
        reach = action.at[0] - centre[0] if action.direction == "y" else centre[1] - action.at[1]
        return sp.S.Zero if vanishes(reach) else reach

    def term(action: Action) -> sp.Expr:
        reach, unknown = arm(action), action.unknown
        if reach == 0:
            return reach
        size = [] if unknown is None else [sought.get(unknown) or sheet.found[unknown]]
        if size and unknown not in sought and not evaluate(size[0], values):
            return sp.S.Zero
        turn = -1 if evaluate(reach, values) < 0 else 1
        return written_product(
            sp.Integer(sign * turn), *size, *action.factors, sp.factor_terms(sp.expand(turn * reach))
        )

    actions = list(body.actions(values))
    for bar in body.cut_bars():
        if bar.unknown in sought or evaluate(sheet.found.get(bar.unknown, sp.S.Zero), values):
            actions += _components(body.structure, bar, pivot, sheet)
    actions.sort(key=lambda action: (action.unknown not in sought, action.unknown is None))

    def wrong(action: Action) -> dict[str, sp.Expr]:
        # A block of load has two ends to be misplaced at. The later entry wins, so that is the far one.
        by_arm = sorted(action.slips, key=lambda slip: abs(evaluate(arm(slip[1]), values)))
        return {reason: term(slip) for reason, slip in by_arm}

    return [(right, wrong(action)) for action in actions if (right := term(action)) != 0]


def _components(structure: Structure, bar: CutBar, pivot: str | None, sheet: Worksheet) -> list[Action]:
    """A bar's pull along the axes. For moments it slides to whichever end leaves one component no arm."""
    ends = (bar.inside, bar.member.other(bar.inside))
    offset = structure.offset(*ends)
    at = bar.inside
    if pivot:
        x, y = structure.offset(pivot, at)
        if vanishes(x * offset[1] - y * offset[0]):
            return []
        at = max(ends, key=lambda end: any(map(vanishes, structure.offset(pivot, end))))
    signs = [0 if vanishes(side) else 1 if evaluate(side, sheet.sample) > 0 else -1 for side in offset]
    if 0 in signs:
        index = 1 - signs.index(0)
        return [Action(AXES[index], place(structure, at), (sp.Integer(signs[index]),), bar.unknown)]
    span, actions = member_length(structure, bar.member, sheet), []
    shares = [sp.factor(sign * side / span) for sign, side in zip(signs, offset, strict=True)]
    for axis, sign, share, other in zip(AXES, signs, shares, shares[::-1], strict=True):
        action = Action(axis, place(structure, at), (sp.Integer(sign), share), bar.unknown)
        swapped = replace(action, factors=(sp.Integer(sign), other))
        actions.append(replace(action, slips=((SWAPPED, swapped),) * (share != other)))
    return actions


def slipped(terms: list[Term], unknown: sp.Expr | None = None) -> Iterator[tuple[str, sp.Expr]]:
    """The equation with each kind of mistake made throughout, unless that makes `unknown` drop out."""
    for reason in dict.fromkeys(why for _, slips in terms for why in slips):
        left = Terms(*(slips.get(reason, term) for term, slips in terms))
        if unknown is None or not vanishes(collapsed(left).diff(unknown.as_coeff_Mul()[1])):
            yield reason, left
