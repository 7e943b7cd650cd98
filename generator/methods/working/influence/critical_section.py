"""The absolute maximum moment in a simple span, from a load and the resultant either side of midspan."""

import sympy as sp

from generator.figures.structures.trains import placed_train
from generator.mechanics import dimensions as dim
from generator.mechanics.influence.absolute_moment import AbsoluteMoment, Group
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.worksheet import Worksheet
from generator.notation.formulas import tex


def critical_section(asked: AbsoluteMoment, sheet: Worksheet) -> tuple[sp.Expr, sp.Expr]:
    """Its distance from the left support, and the moment there."""
    return sheet.once(("critical section", asked), lambda: _compare(asked, sheet))


def _compare(asked: AbsoluteMoment, sheet: Worksheet) -> tuple[sp.Expr, sp.Expr]:
    train, groups, best = asked.crossing, asked.possible(sheet.sample), asked.critical(sheet.sample)
    sheet.say(
        "The moment peaks under a load. Under any one load it is greatest when midspan lies halfway "
        "between that load and the resultant of the loads on the span. Number the loads from the left, "
        "and try each position of this kind that really has those loads, and no others, on the span."
    )
    trials = {group: _trial(asked, group, sheet) for group in groups}
    x, moment = trials[best]
    if len(trials) > 1:
        sheet.say(f"${tex(moment.as_coeff_Mul()[1])}$ is the greatest, so that position governs.")
    places = {load: x + train.offsets[load] - train.offsets[best.under] for load in best.loads}
    sheet.sketch(lambda view: placed_train(train, view, places), "The governing position.")
    return x, moment


def _trial(asked: AbsoluteMoment, group: Group, sheet: Worksheet) -> tuple[sp.Expr, sp.Expr]:
    loads, offsets, span, under = asked.crossing.loads, asked.crossing.offsets, asked.span, group.under
    count, first = len(group.loads), group.loads[0]
    tag = str(under + 1) + (
        ""
        if count == len(loads)
        else rf",\,{first + 1}\text{{-}}{first + count}"
        if count > 1
        else r",\,\text{alone}"
    )
    if count == 1:
        sheet.say(f"**Load {under + 1} alone on the span** stands at midspan.")
        x = sheet.let(f"x_{{{tag}}}", span / 2, dim.LENGTH)
        return x, sheet.let(f"M_{{{tag}}}", loads[under] * span / 4, dim.MOMENT, "sagging")
    total, centre = sheet.once(
        ("resultant", asked, group.loads), lambda: _resultant(asked, group.loads, sheet)
    )
    sheet.say(
        f"**Under load {under + 1}**, at $x$ from {asked.ends[0]}. "
        f"The resultant is then at $x$ from {asked.ends[1]}."
    )
    gap = centre - (offsets[under] - offsets[first])
    slips = [("the load was put at midspan", span / 2)]
    x = sheet.let(f"x_{{{tag}}}", written_sum([span / 2, -gap / 2]), dim.LENGTH, slips=slips)
    reaction = sheet.let(
        asked.crossing.structure.reaction(asked.ends[0], "y").symbol, total * x / span, dim.FORCE, "up"
    )
    behind = [written_product(-loads[i], offsets[under] - offsets[i]) for i in range(first, under)]
    return x, sheet.let(
        f"M_{{{tag}}}", written_sum([written_product(reaction, x), *behind]), dim.MOMENT, "sagging"
    )


def _resultant(asked: AbsoluteMoment, on: range, sheet: Worksheet) -> tuple[sp.Expr, sp.Expr]:
    loads, offsets = asked.crossing.loads, asked.crossing.offsets
    which = "all the loads" if len(on) == len(loads) else f"loads {on[0] + 1} to {on[-1] + 1} alone"
    sheet.say(rf"With {which} on the span, the resultant $R$ acts at $\bar{{x}}$ from load {on[0] + 1}.")
    total = sheet.let("R", written_sum([loads[i] for i in on]), dim.FORCE)
    moments = written_sum([written_product(loads[i], offsets[i] - offsets[on[0]]) for i in on])
    midway = [("the resultant was taken midway along the train", (offsets[on[-1]] - offsets[on[0]]) / 2)]
    return total, sheet.let(r"\bar{x}", moments / total, dim.LENGTH, slips=midway)
