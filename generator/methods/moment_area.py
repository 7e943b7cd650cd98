"""Slopes and deflections of a beam from the areas of its M/EI diagram."""

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.functions.extremes import Extreme, Position
from generator.mechanics.functions.ordinates import ValueAt
from generator.mechanics.functions.sweep import Greatest
from generator.mechanics.results import Piece, Result, X
from generator.mechanics.structure_results.cuts import Rotation
from generator.mechanics.structure_results.diagrams import Curvature, Deflection, Diagram, Slope
from generator.mechanics.structure_results.quantities import Displacement
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.parts import joined
from generator.methods.registry import need
from generator.methods.working.bending.curvature_areas import areas, curvature, end_moments
from generator.methods.working.bending.level_beam import LevelBeam, level_beam
from generator.methods.working.bending.tangents import Tangents
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.working.peaks import by_varying, extreme_of, governing_node, let_extreme, level_point
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import collapsed, tex

HOW = "by the moment-area method"


def derive(result: Result, sheet: Worksheet) -> object:
    tangents = Tangents(_beam(result.model), sheet)
    # A value found on the way to an earlier answer came by this method, and is not worked out twice.
    own = ("moment-area", result.model)
    if result in sheet.found and result in sheet.found.get(own, ()):
        return sheet.found[result]
    before = set(sheet.found)
    found = _derive(result, tangents, sheet)
    sheet.found[own] = {*sheet.found.get(own, ()), *(sheet.found.keys() - before)}
    return found


def illustrate(subject: object, sheet: Worksheet, topic: str) -> None:
    """The `construction` of tangents and deviations, or the diagram of M/EI with its `areas`."""
    tangents = Tangents(_beam(subject.model if isinstance(subject, Result) else subject), sheet)
    if topic == "areas":
        areas(tangents.beam, sheet)
        return
    if topic not in ("", "construction"):
        raise Unsuitable(f"it has no topic '{topic}', only 'construction' and 'areas'")
    pairs = []
    for span in tangents.spans:
        pairs += [] if span.clamp else [(span.anchors[1], span.anchors[0])]
        for tip in (span.nodes[0], span.nodes[-1]):
            if tip not in span.anchors and _bent(tangents.beam, tip, base := tangents.base(tip, span)):
                pairs.append((tip, base))
    sheet.say(
        "The beam is concave upward where it sags, concave downward where it hogs, and straight where it "
        "has no moment. Each deviation $t$ is measured vertically from a tangent to the curve."
    )
    tangents.draw(pairs or [(tangents.spans[0].nodes[-1], tangents.spans[0].nodes[0])])


def _beam(model: object) -> LevelBeam:
    beam = level_beam(model)
    if any(member.EI is None for member in beam.structure.members):
        raise Unsuitable("the beam has no EI")
    return beam


def _bent(beam: LevelBeam, a: str, b: str) -> bool:
    return any(piece.expr != 0 for piece in beam.structure.moment(a, b).pieces)


def _derive(result: Result, tangents: Tangents, sheet: Worksheet) -> object:
    if isinstance(result, Rotation):
        return tangents.slope(result.node, tangents.span_of(result.axis.start, result.axis.end), result)
    if isinstance(result, Displacement) and result.direction == "y":
        return tangents.deflection(result.node, asked=True)
    if isinstance(result, Curvature | Slope | Deflection):
        return _function(result, tangents, sheet)
    if isinstance(result, ValueAt) and isinstance(function := result.function, Slope | Deflection):
        piece = next(piece for piece in function.pieces if piece.between == result.case(sheet.sample))
        return sheet.let(result, _formula(function, piece, tangents, sheet).xreplace({X: result.x}))
    if isinstance(result, Extreme | Position):
        extreme = extreme_of(result)
        if isinstance(extreme, Greatest):
            return by_varying(result, lambda quantity: need(quantity, sheet, "moment-area"), sheet)
        if isinstance(extreme.function, Deflection):
            return _extreme(result, extreme.function, tangents, sheet)
    raise Unsuitable(f"it finds slopes and deflections, and not {result.name}")


def _start(piece: Piece, beam: LevelBeam) -> tuple[str, sp.Expr]:
    """The left end of a piece, and the distance from there to the function's own `X`."""
    left = min(piece.between, key=beam.nodes.index)
    return left, X - piece.start if left == piece.between[0] else piece.end - X


def _integral(polynomial: sp.Expr, reach: sp.Expr) -> sp.Expr:
    """From 0 to `reach`, term by term."""
    terms = sp.Poly(polynomial, X).terms()[::-1]
    return written_sum([sp.factor(c) / (n + 1) * reach ** (n + 1) for (n,), c in terms])


def _formula(function: Diagram, piece: Piece, tangents: Tangents, sheet: Worksheet) -> sp.Expr:
    beam = tangents.beam
    left, reach = _start(piece, beam)
    bend = curvature(beam, left, sheet)
    if isinstance(function, Curvature):
        return bend.xreplace({X: reach})
    slope = tangents.slope(left, tangents.span_of(left, beam.after(left)))
    if isinstance(function, Slope):
        sheet.say(
            f"In {joined(*piece.between)}, add to the slope at {left} the area of $M/EI$ from there to $x$."
        )
        return written_sum([slope, _integral(bend, reach)])
    start = tangents.deflection(left)
    sheet.say(
        f"In {joined(*piece.between)}, follow the tangent at {left}, and add the moment about $x$ of the "
        "area between them."
    )
    return written_sum(
        [start, written_product(slope, reach), _integral(collapsed(_integral(bend, X)), reach)]
    )


def _function(function: Diagram, tangents: Tangents, sheet: Worksheet) -> tuple[sp.Expr, ...]:
    sign, found = sheet.signs.sign(function.sense, function.dimension), []
    if isinstance(function, Curvature):
        end_moments(tangents.beam, sheet)
        sheet.say(f"Divide the moment by the rigidity. With $x$ measured from {function.datum}:")
    for piece in function.pieces:
        formula = sign * _formula(function, piece, tangents, sheet)
        found.append(
            sign * sheet.curve(function.symbol, formula, function.dimension, (piece.start, piece.end))
        )
    return tuple(found)


def _extreme(
    result: Extreme | Position, function: Deflection, tangents: Tangents, sheet: Worksheet
) -> sp.Expr:
    extreme, beam, point = extreme_of(result), tangents.beam, _free_name(tangents.beam)
    if end := governing_node(extreme, sheet):
        node, x = end
        value = tangents.deflection(node) if result == extreme else x
        sheet.say(f"The elastic curve shows that {extreme.name} is at {node}.")
        return let_extreme(extreme, value, sheet) if result == extreme else sheet.let(result, x)
    piece = extreme.find(sheet.sample).piece
    left, reach = _start(piece, beam)
    bend, turning = curvature(beam, left, sheet), sheet.signs.sign("ccw", dim.ROTATION)
    if extreme.position() not in sheet.found:
        slope = tangents.slope(left, tangents.span_of(left, beam.after(left)))
        sheet.say(
            f"The extreme lies at a point {point} within {joined(*piece.between)}, where the tangent is "
            f"level. So the area of $M/EI$ from {left} to {point} must cancel the slope at {left}. "
            f"With $x$ measured from {function.datum}:"
        )
        sagging = sheet.signs.sign("sagging", dim.MOMENT)
        sheet.curve("M/EI", sagging * bend.xreplace({X: reach}), dim.CURVATURE, (piece.start, piece.end))
        rate = written_sum([turning * slope, _integral(turning * bend, reach)])
        level_point(extreme, rate, rf"\theta_{{{point}}} = 0", sheet)
    place: sp.Expr = sheet.found[extreme.position()]
    if result != extreme:
        return place
    start = tangents.deflection(left)
    sheet.say(
        f"The deviation of {left} from the level tangent at {point}, where $x = {tex(place)}$, is the "
        f"moment about {left} of the area between them. It is the difference in their heights."
    )
    moment = _integral(bend * X, reach.xreplace({X: place}))
    deviation = sheet.let(f"t_{{{subscript(left)}/{point}}}", moment, dim.DISPLACEMENT, "up")
    return let_extreme(extreme, written_sum([start, -deviation]), sheet)


def _free_name(beam: LevelBeam) -> str:
    """For the point at which the tangent is level."""
    return next((name for name in "STZ" if name not in beam.nodes), "S'")
