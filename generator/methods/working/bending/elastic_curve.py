"""Integrating a beam's differential equation, and finding the constants."""

from dataclasses import dataclass

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.results import X
from generator.mechanics.structures.parts import joined
from generator.methods.working.bending.beam_conditions import (
    DEFLECTION,
    MOMENT,
    SLOPE,
    Condition,
    conditions,
    derivative,
)
from generator.methods.working.bending.level_beam import LevelBeam
from generator.methods.working.forces.cuts import cut, written_sum
from generator.methods.working.forces.internal_forces import introduce, state_convention, written
from generator.methods.working.simultaneous import Equation, solve_all
from generator.methods.worksheet import Worksheet
from generator.notation.formulas import Terms, collapsed

LOAD = 4

_Derivatives = dict[int, list[sp.Expr]]


@dataclass(frozen=True)
class ElasticCurve:
    """For each stretch that was integrated, the terms of EI times each derivative of the deflection.

    The deflection is counted as the course counts it.
    """

    beam: LevelBeam
    stretches: dict[int, _Derivatives]


def upward(sheet: Worksheet) -> int:
    return sheet.signs.sign("up", dim.DISPLACEMENT)


def elastic_curve(beam: LevelBeam, wanted: set[int], order: int, sheet: Worksheet) -> ElasticCurve:
    """A curve with this derivative in the `wanted` stretches: an earlier one, or the least that will do."""
    key = ("elastic curves", beam.structure)
    earlier: tuple[ElasticCurve, ...] = sheet.found.get(key, ())
    for curve in earlier:
        if all(order in curve.stretches.get(index, ()) for index in wanted):
            return curve
    count = len(beam.stretches)
    if order <= SLOPE and len(_kinematic(beam, range(count))) == 2 * count:
        runs = (range(a, b + 1) for a in range(min(wanted) + 1) for b in range(max(wanted), count))
        run = min((run for run in runs if len(_kinematic(beam, run)) == 2 * len(run)), key=len)
        curve = _integrate(beam, _moments(beam, run, sheet), MOMENT, _kinematic(beam, run), sheet)
    else:
        sheet.say("Integrating four times from the load needs no reactions.")
        state_equation(beam, sheet)
        loads = {
            i: [upward(sheet) * term for term in beam.load(a)] for i, (a, _) in enumerate(beam.stretches)
        }
        curve = _integrate(beam, loads, LOAD, conditions(beam), sheet)
    sheet.found[key] = (*earlier, curve)
    return curve


def state_equation(beam: LevelBeam, sheet: Worksheet) -> None:
    way = f"{sheet.signs.deflection}ward"
    sheet.say(
        f"With $x$ measured from {beam.datum}, and both the deflection $v$ and the load per length $w$ "
        f"positive {way}, the beam obeys $EI \\, v'''' = w$."
    )


def tabulate(beam: LevelBeam, listed: list[Condition], sheet: Worksheet) -> None:
    rows = ((each.node, f"${each.tex(beam, upward(sheet))}$", each.reason) for each in listed)
    sheet.table(("At", "Condition", "Because"), rows)


def dimension_of(order: int) -> dim.Dimension:
    return dim.FORCE * dim.LENGTH ** (3 - order)


def _kinematic(beam: LevelBeam, run: range) -> list[Condition]:
    """The conditions on deflection and slope that concern these stretches alone."""
    return [each for each in conditions(beam) if each.order <= SLOPE and set(each.stretches) <= set(run)]


def _moments(beam: LevelBeam, run: range, sheet: Worksheet) -> dict[int, list[sp.Expr]]:
    """EI v'' in each stretch, from a cut."""
    starts = {index: beam.stretches[index][0] for index in run}
    cuts = {
        i: cut(beam.structure, a, beam.after(a), sheet.sample, origin=beam.x(a)) for i, a in starts.items()
    }
    sagging = sheet.signs.sign("sagging", dim.MOMENT)
    moments = {index: written(section, "moment", sheet, sign=sagging) for index, section in cuts.items()}
    state_convention(beam.structure.moment(), sheet)
    for index, moment in moments.items():
        a, b = beam.stretches[index]
        introduce(cuts[index], beam.datum, sheet)
        name = f"M_{{{joined(a, b)}}}" if len(beam.stretches) > 1 else "M"
        sheet.curve(name, moment, dim.MOMENT, (beam.x(a), beam.x(b)))
    sign = sagging * upward(sheet)
    sheet.say(f"With $v$ positive {sheet.signs.deflection}ward, $EI \\, v'' = {'-' * (sign < 0)}M$.")
    split = {i: moment.args if isinstance(moment, Terms) else (moment,) for i, moment in moments.items()}
    return {
        index: [sp.factor(sign * collapsed(t)) for t in terms if t != 0] for index, terms in split.items()
    }


def _integrate(
    beam: LevelBeam, given: dict[int, list[sp.Expr]], top: int, listed: list[Condition], sheet: Worksheet
) -> ElasticCurve:
    stretches: dict[int, _Derivatives] = {}
    constants: list[sp.Expr] = []
    for index, terms in given.items():
        named = f", where the deflection is $v_{{{index + 1}}}$" if len(beam.stretches) > 1 else ""
        sheet.say(f"Integrate along {joined(*beam.stretches[index])}{named}:")
        stretches[index] = {top: terms}
        for order in range(top, -1, -1):
            if order < top:
                constants.append(sheet.unknown(f"C_{{{len(constants) + 1}}}", dimension_of(order)))
                stretches[index][order] = terms = [*map(_antiderivative, terms), constants[-1]]
            sheet.relate(derivative(beam, index, order), written_sum(terms), numbers=False)
    sheet.say(f"The {len(constants)} constants follow from as many conditions.")
    tabulate(beam, listed, sheet)
    zeros = solve_all([_equation(beam, each, stretches, sheet) for each in listed], constants, sheet)
    for derivatives in stretches.values():
        for order, terms in derivatives.items():
            derivatives[order] = [term for term in terms if not term.free_symbols & zeros]
    return ElasticCurve(beam, stretches)


def _equation(
    beam: LevelBeam, condition: Condition, stretches: dict[int, _Derivatives], sheet: Worksheet
) -> Equation:
    order, at = condition.order, {X: beam.x(condition.node)}
    sides = [[term.xreplace(at) for term in stretches[index][order]] for index in condition.stretches]
    rigidities = [beam.rigidity(beam.stretches[index][0]) for index in condition.stretches]
    kinematic, value = order in (DEFLECTION, SLOPE), upward(sheet) * condition.value
    lead = condition.tex(beam, upward(sheet))
    if len(sides) == 1:
        return Equation(lead, sides[0], [value * rigidities[0] if kinematic else value])
    ratio = rigidities[0] / rigidities[1] if kinematic else 1
    return Equation(lead, sides[0], [*(ratio * term for term in sides[1]), -value])


def _antiderivative(term: sp.Expr) -> sp.Expr:
    """A bracket such as (x - a) is integrated whole, as it is by hand."""
    coefficient, rest = term.as_independent(X, as_Add=False)
    base, power = rest.as_base_exp()
    if base.has(X) and not (rate := base.diff(X)).has(X):
        return coefficient / (rate * (power + 1)) * base ** (power + 1)
    return coefficient * sp.Poly(rest, X).integrate().as_expr()
