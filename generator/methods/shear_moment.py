"""Shear, moment and axial force in beams and frames, from the equilibrium of one side of a cut."""

import sympy as sp

from generator.figures.solutions.diagrams import diagram
from generator.figures.solutions.frame_diagrams import frame_diagram
from generator.mechanics.functions.extremes import Extreme, Position
from generator.mechanics.functions.ordinates import ValueAt
from generator.mechanics.functions.sweep import Greatest
from generator.mechanics.results import Piece, Result, X
from generator.mechanics.signs import vanishes
from generator.mechanics.structure_results.cuts import AxialAt, Fibre, MomentAt, ShearAt
from generator.mechanics.structure_results.diagrams import AxialForce, Curvature, Diagram, Moment, Shear
from generator.mechanics.structures.parts import joined
from generator.mechanics.structures.structure import Structure
from generator.methods.registry import need
from generator.methods.working.forces.cuts import written_sum
from generator.methods.working.forces.internal_forces import (
    beside_nodes,
    cut_in,
    introduce,
    state_convention,
    value_at,
    written,
)
from generator.methods.working.peaks import by_varying, extreme_of, governing_node, let_extreme, level_point
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import collapsed

HOW = "from the equilibrium of a free body"

_BY_CUTS = Shear | Moment | AxialForce


def derive(result: Result, sheet: Worksheet) -> object:
    if result in sheet.found:
        return sheet.found[result]
    if isinstance(result, _BY_CUTS):
        return _function(result, sheet)
    if isinstance(result, Curvature):
        return _curvature(result, sheet)
    if isinstance(result, MomentAt | ShearAt | AxialAt):
        return beside_nodes([result], sheet)[0]
    if isinstance(result, Fibre):
        return _fibre(result, sheet)
    if isinstance(result, ValueAt) and isinstance(result.function, _BY_CUTS):
        return _ordinate(result, result.function, sheet)
    if isinstance(result, Extreme | Position):
        extreme = extreme_of(result)
        if isinstance(extreme, Greatest) and isinstance(extreme.function.quantity, MomentAt | ShearAt):
            return by_varying(result, lambda quantity: need(quantity, sheet, "shear-moment"), sheet)
        if isinstance(extreme.function, _BY_CUTS):
            return _extreme(result, extreme.function, sheet)
    raise Unsuitable(f"it finds the forces within a beam or a frame, and not {result.name}")


def conclude(result: Result, sheet: Worksheet) -> None:
    """Moments at a frame's joints are easier to follow beside its whole diagram."""
    if isinstance(result, MomentAt) and not result.structure.arches and _turns_a_corner(result.structure):
        sheet.sketch(lambda view: frame_diagram(result.structure, view, "moment"))


def _turns_a_corner(structure: Structure) -> bool:
    axes = [structure.axis(member.start, member.end) for member in structure.members if member.bends]
    return not all(vanishes(axis.dx * axes[0].dy - axis.dy * axes[0].dx) for axis in axes)


def _function(function: Diagram, sheet: Worksheet) -> tuple[sp.Expr, ...]:
    sign = sheet.signs.sign(function.sense, function.dimension)
    cuts = [cut_in(function, piece, sheet) for piece in function.pieces]
    formulas = [written(section, function.effect, sheet, sign=sign) for section in cuts]
    sheet.once("method of sections", lambda: sheet.say("Use the method of sections."))
    state_convention(function, sheet)
    balance = r"\sum M_{\text{cut}} = 0" if function.effect == "moment" else r"\sum F = 0"
    for piece, section, formula in zip(function.pieces, cuts, formulas, strict=True):
        introduce(section, function.datum, sheet)
        sheet.curve(
            _name(function, piece), formula, function.dimension, (piece.start, piece.end), lead=balance
        )
    return tuple(sign * collapsed(formula) for formula in formulas)


def _curvature(function: Curvature, sheet: Worksheet) -> tuple[sp.Expr, ...]:
    moment = Moment(function.structure, function.nodes, function.datum)
    moments = need(moment, sheet, "shear-moment")
    sheet.say("Divide each moment by the rigidity of its own part of the beam.")
    sign, found = sheet.signs.sign(function.sense, function.dimension), []
    for piece in function.pieces:
        section = cut_in(function, piece, sheet)
        start = function.nodes.index(section.start)
        index = sum(function.nodes.index(other.between[1]) <= start for other in moment.pieces)
        rigidity = function.structure.member(section.start, section.end).EI
        found.append(sp.S.Zero if rigidity is None else moments[index] / rigidity)
        sheet.curve(function.symbol, sign * found[-1], function.dimension, (piece.start, piece.end))
    return tuple(found)


def _ordinate(result: ValueAt, function: Diagram, sheet: Worksheet) -> sp.Expr:
    piece = next(piece for piece in function.pieces if piece.between == result.case(sheet.sample))
    if function in sheet.found:
        sheet.say(f"The section lies in {joined(*piece.between)}, so")
        return sheet.let(result, sheet.found[function][function.pieces.index(piece)].xreplace({X: result.x}))
    section = cut_in(function, piece, sheet)
    written(section, function.effect, sheet, at=result.x)  # The reactions come before the words.
    state_convention(function, sheet)
    introduce(section, function.datum, sheet)
    return value_at(result, section, function.effect, result.x, sheet)


def _fibre(result: Fibre, sheet: Worksheet) -> str:
    state = result.at(sheet.sample)
    if result.moment not in sheet.found:
        moment = next((key for key in sheet.found if isinstance(key, Moment) and _covers(key, result)), None)
        if moment is None:
            beside_nodes([result.moment], sheet)
        else:
            before = moment.nodes.index(result.node)
            index = sum(moment.nodes.index(piece.between[1]) < before for piece in moment.pieces)
            x = [moment.member_pieces[0].start, *(piece.end for piece in moment.member_pieces)][before]
            sheet.let(result.moment, sheet.found[moment][index].xreplace({X: x}))
    if state not in ("tension", "compression"):
        sheet.say("There is no moment, so bending does not stress the fibre.")
        return state
    sagging = (state == "tension") == (result.face == "bottom")
    shape, stretched, shortened = ("sags", "bottom", "top") if sagging else ("hogs", "top", "bottom")
    sheet.say(
        f"The beam {shape} there, which stretches its {stretched} and shortens its {shortened}. "
        f"So the {result.face} fibre is in **{state}**."
    )
    return state


def _covers(moment: Moment, fibre: Fibre) -> bool:
    return moment.structure == fibre.structure and fibre.side is None and fibre.node in moment.nodes


def _extreme(result: Extreme | Position, function: Diagram, sheet: Worksheet) -> sp.Expr:
    extreme = extreme_of(result)
    piece = extreme.find(sheet.sample).piece
    formula = need(function, sheet, "shear-moment")[function.pieces.index(piece)]
    sheet.once(("diagram", function), lambda: sheet.sketch(lambda view: diagram(function, view)))
    if end := governing_node(extreme, sheet):
        node, x = end
        where = _place(function, piece, node, x)
        sheet.once(("seen", extreme), lambda: sheet.say(f"The diagram shows that {extreme.name} is {where}."))
        if result != extreme:
            return sheet.let(result, x)
        return let_extreme(extreme, formula.xreplace({X: x}), sheet)
    if extreme.position() not in sheet.found:
        why = "the shear force is zero" if isinstance(function, Moment) else "the diagram is level"
        sheet.say(f"The diagram shows that {extreme.name} lies within {joined(*piece.between)}, where {why}.")
        rate = sp.Poly(sheet.signs.sign(function.sense, function.dimension) * formula, X).diff(X)
        terms = written_sum([coefficient * X**power for (power,), coefficient in rate.terms()[::-1]])
        level_point(extreme, terms, rf"\frac{{d{function.symbol}}}{{dx}} = 0", sheet)
    place: sp.Expr = sheet.found[extreme.position()]
    return let_extreme(extreme, formula.xreplace({X: place}), sheet) if result == extreme else place


def _place(function: Diagram, piece: Piece, node: str, x: sp.Expr) -> str:
    """Words for an end of a piece, which name the side only where the diagram jumps."""
    if not piece.expr.has(X):
        return f"all along {joined(*piece.between)}"
    meeting = (other.expr - piece.expr for other in function.pieces if node in other.between)
    level = all(vanishes(step.xreplace({X: x})) for step in meeting)
    return f"at {node}" if level else f"beside {node}, in {joined(*piece.between)}"


def _name(function: Diagram, piece: Piece) -> str:
    return f"{function.symbol}_{{{joined(*piece.between)}}}" if len(function.pieces) > 1 else function.symbol
