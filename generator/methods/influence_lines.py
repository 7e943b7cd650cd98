"""Influence lines, their extreme ordinates, and the worst effect of a train of loads."""

import math
from collections.abc import Callable

import sympy as sp

from generator.figures.solutions.diagrams import Mark, diagram
from generator.figures.structures.trains import placed_train
from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.functions.extremes import Position
from generator.mechanics.functions.ordinates import ValueAt
from generator.mechanics.influence.absolute_moment import AbsoluteMoment, CriticalSection
from generator.mechanics.influence.lines import ExtremeOrdinate, InfluenceLine
from generator.mechanics.influence.moving_loads import MovingExtreme, Placement
from generator.mechanics.results import Result, X
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.working.influence.critical_section import critical_section
from generator.methods.working.influence.train_positions import compare_positions, position
from generator.methods.working.influence.unit_positions import Ordinates, ordinates
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import collapsed

HOW = "using influence lines"

_NUMBERING = "Number the loads from the left of the train as it is given."
_CORNERS = (
    r"The train's effect is $\sum P \eta$. It changes steadily until a load reaches a lettered point, "
    "so try each load at each of those."
)


def derive(result: Result, sheet: Worksheet) -> sp.Expr | tuple[sp.Expr, ...]:
    if isinstance(result, InfluenceLine):
        return sheet.once(result, lambda: _equations(result, sheet))
    if isinstance(result, MovingExtreme):
        return sheet.once(result, lambda: _train(result, sheet))
    if isinstance(result, AbsoluteMoment):
        return sheet.let(result, critical_section(result, sheet)[1])
    if isinstance(result, CriticalSection):
        return critical_section(result.moment, sheet)[0]
    if isinstance(result, ExtremeOrdinate):
        return sheet.let(result, _summit(result, sheet)[1])
    if isinstance(result, Position) and isinstance(result.extreme, ExtremeOrdinate):
        return sheet.let(result, _summit(result.extreme, sheet)[0])
    if isinstance(result, ValueAt) and isinstance(result.function, InfluenceLine):
        pieces = ordinates(result.function, sheet)
        own = next(each for each in pieces if each.piece.between == result.case(sheet.sample))
        return sheet.let(result, own.at(result.x))
    raise Unsuitable("it finds influence lines and the effects of moving loads")


def _equations(line: InfluenceLine, sheet: Worksheet) -> tuple[sp.Expr, ...]:
    pieces, sign = ordinates(line, sheet), sheet.signs.sign(line.sense, line.dimension)
    sheet.say(f"Join the ordinates, with $x$ measured from {line.origin}.")
    for each in pieces:
        sheet.curve(r"\eta(x)", each.times(sign).at(X), line.dimension, (each.piece.start, each.piece.end))
    return tuple(collapsed(each.at(X)) for each in pieces)


def _summit(extreme: ExtremeOrdinate, sheet: Worksheet) -> tuple[sp.Expr, sp.Expr]:
    """Where the extreme ordinate is, and its value."""

    def work() -> tuple[sp.Expr, sp.Expr]:
        line, found = extreme.function, extreme.find(sheet.sample)
        own = next(each for each in ordinates(line, sheet) if each.piece == found.piece)
        if line not in sheet.found:
            sheet.once(("drawn", line), lambda: sheet.sketch(lambda view: diagram(line, view)))
        sign = -1 if extreme.kind == "size" and found.value < 0 else 1
        for node, x in zip(own.piece.between, (own.piece.start, own.piece.end), strict=True):
            if math.isclose(evaluate(x, sheet.sample), found.x):
                sheet.say(f"The line reaches this extreme with the load at {node}.")
                return x, sign * own.at(x)
        sheet.say("The extreme lies where the line is level, between {} and {}.".format(*own.piece.between))
        x = _level(own.at, "x_{0}", lambda values: extreme.find(values).x, sheet)
        return x, sign * _read_off(own, x, "t", sheet)

    return sheet.once(("summit", extreme), work)


def _read_off(own: Ordinates, x: sp.Expr, name: str, sheet: Worksheet) -> sp.Expr:
    """A cubic reads better in terms of the share of its length, which is worked out first."""
    share = (x - own.piece.start) / own.length
    if len(own.values) == 2 or share.is_number:
        return own.at(x)
    return own.cubic(sheet.let(name, share, lead=r"\text{{Share of {}{}}}".format(*own.piece.between)))


def _level(
    curve: Callable[[sp.Expr], sp.Expr], name: str, near: Callable[[Values], float], sheet: Worksheet
) -> sp.Expr:
    """The root of a cubic's slope. `near` only chooses between its two roots."""
    x = sheet.unknown(name, dim.LENGTH)
    slope = sp.Poly(collapsed(curve(x)).diff(x), x).all_coeffs()[::-1]
    series = [sheet.let(f"c_{{{i}}}", c, quiet=True) for i, c in enumerate(slope)]

    def find(values: Values) -> float:
        c, b, a = [*(evaluate(each, values) for each in series), 0.0][:3]
        half_sum = -(b + math.copysign(math.sqrt(b * b - 4 * a * c), b)) / 2
        return min([c / half_sum, *([half_sum / a] if a else [])], key=lambda root: abs(root - near(values)))

    return sheet.root(x, written_sum([c * x**i for i, c in enumerate(series)]), find, lead=r"\text{No slope}")


def _train(result: MovingExtreme, sheet: Worksheet) -> sp.Expr:
    line, train, worst = result.line, result.crossing, result.worst(sheet.sample)
    pieces, placement = ordinates(line, sheet), worst.trial.placement
    on = {load: pieces[index] for load, index in enumerate(placement.pieces) if index is not None}
    terms, rule = [], r"\sum P \eta"
    # Sums are written as the course counts them, so that no minus sign stands outside them.
    sign = sheet.signs.sign(line.sense, line.dimension)
    if on:
        _explain(result, placement, sheet)

        def total(start: sp.Expr) -> sp.Expr:
            places = result.places(placement, start)
            return sp.Add(*(train.loads[load] * own.at(places[load]) for load, own in on.items()))

        start = (
            None
            if placement.anchor
            else _level(total, "x_{1}", lambda values: result.worst(values).trial.start, sheet)
        )
        places = {load: x for load, x in enumerate(result.places(placement, start)) if load in on}
        _draw(result, places, {load: own.at(places[load]) for load, own in on.items()}, sheet)
        for load, own in on.items():
            ordinate = sign * _read_off(own.times(sign), places[load], f"t_{{{load + 1}}}", sheet)
            height = sheet.let(rf"\eta_{{{load + 1}}}", ordinate, line.dimension, line.sense)
            terms.append(written_product(train.loads[load], sign * height))
    else:
        sheet.say("No part of the line lies on this side of its axis, so the train is kept off the deck.")
    if any(map(any, worst.covered)):
        sheet.say(
            "The uniform load covers every part of the line that has this sign, and multiplies its area."
        )
        parts = [own.times(sign).area(ends) for own, ends in zip(pieces, worst.covered, strict=True)]
        area = sheet.let(r"A_{\eta}", sign * written_sum(parts), line.dimension * dim.LENGTH, line.sense)
        terms.append(written_product(train.uniform, sign * area))
        rule += r" + w A_{\eta}"
    return sheet.let(result, sign * written_sum(terms), rule=rule * bool(terms))


def _explain(result: MovingExtreme, placement: Placement, sheet: Worksheet) -> None:
    train = result.crossing
    if len(train.loads) > 1:
        sheet.once(("numbered", train), lambda: sheet.say(_NUMBERING))
    if result.line.straight:
        sheet.once("corners", lambda: sheet.say(_CORNERS))
        if len(train.loads) > 1:
            compare_positions(result, sheet)
    gone = [f"load {load + 1}" for load, index in enumerate(placement.pieces) if index is None]
    closing = f" That leaves {' and '.join(gone)} off the deck." * bool(gone)
    sheet.say(f"The worst position has {position(placement)}.{closing}")


def _draw(
    result: MovingExtreme, places: dict[int, sp.Expr], heights: dict[int, sp.Expr], sheet: Worksheet
) -> None:
    tops = {load: collapsed(height) for load, height in heights.items()}
    lines = [((places[load], 0.0), (places[load], top)) for load, top in tops.items()]
    marks = [Mark(places[load], rf"\eta_{{{load + 1}}}", top, dot=True) for load, top in tops.items()]
    sheet.sketch(lambda view: placed_train(result.crossing, view, places))
    sheet.sketch(lambda view: diagram(result.line, view, marks=marks, lines=lines))
