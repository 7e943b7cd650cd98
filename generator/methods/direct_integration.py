"""A beam's elastic curve by integration, and the slopes, forces and extremes that follow from it."""

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.functions.extremes import Extreme, Position
from generator.mechanics.functions.ordinates import ValueAt
from generator.mechanics.functions.sweep import Greatest
from generator.mechanics.results import Piece, Result, X
from generator.mechanics.structure_results.cuts import MomentAt, Rotation, ShearAt
from generator.mechanics.structure_results.diagrams import Deflection, Diagram, Moment, Shear, Slope
from generator.mechanics.structure_results.quantities import Displacement, Reaction
from generator.mechanics.structures.parts import joined
from generator.methods import shear_moment
from generator.methods.registry import need
from generator.methods.working.bending.beam_conditions import (
    DEFLECTION,
    MOMENT,
    SHEAR,
    SLOPE,
    conditions,
    derivative,
)
from generator.methods.working.bending.elastic_curve import (
    LOAD,
    dimension_of,
    elastic_curve,
    state_equation,
    tabulate,
    upward,
)
from generator.methods.working.bending.level_beam import LevelBeam, level_beam
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.working.peaks import by_varying, extreme_of, governing_node, let_extreme, level_point
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import Terms, collapsed, tex

HOW = "by integrating the beam's differential equation"

_ORDERS: dict[type, int] = {Deflection: DEFLECTION, Slope: SLOPE, Moment: MOMENT, Shear: SHEAR}
_AT_NODES: dict[type, int] = {Rotation: SLOPE, MomentAt: MOMENT, ShearAt: SHEAR}


def derive(result: Result, sheet: Worksheet) -> object:
    beam = level_beam(result.model)
    if isinstance(result, Diagram) and type(result) in _ORDERS:
        return sheet.once(("integrated", result), lambda: _function(result, sheet))
    if isinstance(result, Displacement) and result.direction == "y":
        start = beam.nodes[max(beam.nodes.index(result.node) - 1, 0)]
        return sheet.let(result, _beside(beam, result.node, start, DEFLECTION, sheet))
    if isinstance(result, Rotation | MomentAt | ShearAt):
        return sheet.let(
            result, _beside(beam, result.node, result.axis.start, _AT_NODES[type(result)], sheet)
        )
    if isinstance(result, Reaction) and (result.node, result.direction) in _transverse(beam):
        return _reaction(result, beam, sheet)
    if isinstance(result, ValueAt) and type(function := result.function) in _ORDERS:
        assert isinstance(function, Diagram)
        piece = next(piece for piece in function.pieces if piece.between == result.case(sheet.sample))
        return sheet.let(result, _formulas(function, [piece], _ORDERS[type(function)], sheet, result.x)[0])
    if isinstance(result, Extreme | Position):
        extreme = extreme_of(result)
        if isinstance(extreme, Greatest):
            return by_varying(result, lambda quantity: need(quantity, sheet, "direct-integration"), sheet)
        if isinstance(extreme.function, Moment | Shear):
            need(extreme.function, sheet, "direct-integration")
            return shear_moment.derive(result, sheet)
        if isinstance(extreme.function, Deflection | Slope):
            return _extreme(result, extreme.function, sheet)
    raise Unsuitable(f"the elastic curve does not give {result.name}")


def illustrate(subject: object, sheet: Worksheet, topic: str) -> None:
    """The `equation` of fourth order with its ranges, or the `conditions` that go with it."""
    datum = subject.datum if isinstance(subject, Diagram) else None
    beam = level_beam(subject.model if isinstance(subject, Result) else subject, datum)
    if topic == "equation":
        state_equation(beam, sheet)
        if inner := [end for _, end in beam.stretches[:-1]]:
            sheet.say(
                f"No one formula holds across {' or '.join(inner)}, so each stretch has its own function."
            )
        for index, (a, b) in enumerate(beam.stretches):
            load = written_sum([upward(sheet) * term for term in beam.load(a)])
            sheet.curve(derivative(beam, index, LOAD), load, dimension_of(LOAD), (beam.x(a), beam.x(b)))
    elif topic in ("conditions", ""):
        listed = conditions(beam)
        sheet.say(
            f"Each stretch brings four constants, so {len(listed)} conditions are needed. With $v$ positive "
            f"{sheet.signs.deflection}ward, ${_force_rule(MOMENT, sheet)}$ and ${_force_rule(SHEAR, sheet)}$."
        )
        tabulate(beam, listed, sheet)
    else:
        raise Unsuitable(f"it has no topic '{topic}', only 'equation' and 'conditions'")


def _transverse(beam: LevelBeam) -> list[tuple[str, str]]:
    return [freedom for freedom in beam.structure.restraints if freedom[1] != "x"]


def _force_rule(order: int, sheet: Worksheet) -> str:
    letter, sense = ("M", "sagging") if order == MOMENT else ("V", "shear")
    sign = upward(sheet) * sheet.signs.sign(sense, dim.FORCE)
    return f"{letter} = {'-' * (sign < 0)}EI \\, v" + "'" * order


def _stretch(beam: LevelBeam, start: str) -> int:
    """The one that holds the member which starts at this node."""
    return sum(beam.nodes.index(end) <= beam.nodes.index(start) for _, end in beam.stretches)


def _terms(
    beam: LevelBeam, start: str, order: int, x: sp.Expr, sheet: Worksheet, sign: int = 1
) -> list[sp.Expr]:
    """Of EI times a derivative of the upward deflection, in the member that starts at a node."""
    index = _stretch(beam, start)
    curve = elastic_curve(beam, {index}, order, sheet)
    at = {X: x + curve.beam.x(beam.datum)}
    return [sign * upward(sheet) * term.xreplace(at) for term in curve.stretches[index][order]]


def _value(beam: LevelBeam, start: str, order: int, x: sp.Expr, sheet: Worksheet, sign: int = 1) -> sp.Expr:
    total = written_sum(_terms(beam, start, order, x, sheet, sign))
    if order > SLOPE:
        return total
    EI = beam.rigidity(start)
    return written_product(1 / EI, total) if isinstance(total, Terms) else total / EI


def _beside(beam: LevelBeam, node: str, start: str, order: int, sheet: Worksheet) -> sp.Expr:
    value = _value(beam, start, order, beam.x(node), sheet)
    datum = elastic_curve(beam, {_stretch(beam, start)}, order, sheet).beam
    name = (
        derivative(beam, _stretch(beam, start), order, rigidity=False)
        if order <= SLOPE
        else _force_rule(order, sheet)
    )
    sheet.say(f"At {node}, put $x = {tex(datum.x(node), inline=True)}$ in ${name}$:")
    return value


def _formulas(
    function: Diagram, pieces: list[Piece], order: int, sheet: Worksheet, x: sp.Expr = X, sign: int = 1
) -> list[sp.Expr]:
    """A derivative in each piece, at the function's own `x`, which may run from right to left."""
    beam = level_beam(function.structure, function.datum)
    forwards = beam.nodes.index(function.nodes[0]) < beam.nodes.index(function.nodes[-1])
    starts = [min(piece.between, key=beam.nodes.index) for piece in pieces]
    elastic_curve(beam, {_stretch(beam, start) for start in starts}, order, sheet)
    return [_value(beam, start, order, x if forwards else -x, sheet, sign) for start in starts]


def _function(function: Diagram, sheet: Worksheet) -> tuple[sp.Expr, ...]:
    order, sign = _ORDERS[type(function)], sheet.signs.sign(function.sense, function.dimension)
    formulas = _formulas(function, list(function.pieces), order, sheet, sign=sign)
    sheet.say("With these constants," if order <= SLOPE else f"Since ${_force_rule(order, sheet)}$,")
    for piece, formula in zip(function.pieces, formulas, strict=True):
        sheet.curve(function.symbol, formula, function.dimension, (piece.start, piece.end))
    return tuple(sign * collapsed(formula) for formula in formulas)


def _reaction(result: Reaction, beam: LevelBeam, sheet: Worksheet) -> sp.Expr:
    node, place = result.node, beam.nodes.index(result.node)
    order, sign = (SHEAR, 1) if result.direction == "y" else (MOMENT, -1)
    terms = []
    if node != beam.nodes[-1]:
        terms += _terms(beam, node, order, beam.x(node), sheet, sign)
    if place:
        terms += _terms(beam, beam.nodes[place - 1], order, beam.x(node), sheet, -sign)
    applied = beam.applied(node, result.direction)
    noun = "shear force" if order == SHEAR else "bending moment"
    what = f"the {noun}" if node in (beam.nodes[0], beam.nodes[-1]) else f"the jump in the {noun}"
    load = " and the load on the support" if applied != 0 else ""
    sheet.say(f"The reaction at {node} balances {what} there{load}, with ${_force_rule(order, sheet)}$:")
    return sheet.let(result, written_sum([*terms, -applied]))


def _extreme(result: Extreme | Position, function: Diagram, sheet: Worksheet) -> sp.Expr:
    extreme, order = extreme_of(result), _ORDERS[type(function)]
    piece = extreme.find(sheet.sample).piece
    (formula,) = _formulas(function, [piece], order, sheet)
    if end := governing_node(extreme, sheet):
        sheet.once(("seen", extreme), lambda: sheet.say(f"Here {extreme.name} is at {end[0]}."))
        if result != extreme:
            return sheet.let(result, end[1])
        return let_extreme(extreme, _formulas(function, [piece], order, sheet, end[1])[0], sheet)
    if extreme.position() not in sheet.found:
        why = "the slope" if order == DEFLECTION else "the moment"
        sheet.say(f"The extreme lies within {joined(*piece.between)}, where {why} is zero.")
        terms = (collapsed(formula) * _rigidity(function, piece)).diff(X)
        level_point(
            extreme,
            written_sum([upward(sheet) * term for term in sp.Add.make_args(terms)]),
            "EI \\, v" + "'" * (order + 1) + " = 0",
            sheet,
        )
    place: sp.Expr = sheet.found[extreme.position()]
    return let_extreme(extreme, formula.xreplace({X: place}), sheet) if result == extreme else place


def _rigidity(function: Diagram, piece: Piece) -> sp.Expr:
    beam = level_beam(function.structure)
    return beam.rigidity(min(piece.between, key=beam.nodes.index))
