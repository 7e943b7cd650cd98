"""A beam's M/EI diagram, split into shapes whose areas and centroids are known by heart."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

import sympy as sp

from generator.figures.solutions.diagrams import Mark, Place, diagram
from generator.mechanics import dimensions as dim
from generator.mechanics.results import ModelError, X
from generator.mechanics.structure_results.cuts import MomentAt
from generator.mechanics.structures.parts import joined
from generator.methods.working.bending.level_beam import LevelBeam
from generator.methods.working.forces.internal_forces import beside_nodes
from generator.methods.worksheet import Cell, Unit, Value, Worksheet
from generator.notation.formulas import split_sign, tex

HALF, THIRD, QUARTER = sp.Rational(1, 2), sp.Rational(1, 3), sp.Rational(1, 4)

NO_HALF = "the half was left out of the area of a triangle of M/EI"
AS_TRIANGLE = "a parabolic area of M/EI was taken as a triangle"


@dataclass(frozen=True)
class Shape:
    """Part of the diagram on the member from `start` to `end`. Its area is `share` of base times `height`."""

    kind: str
    start: str
    end: str
    share: sp.Expr
    height: sp.Expr
    centroid: sp.Expr
    """As a share of the way from `start` to `end`."""
    level: sp.Expr
    """The ordinate at which its centroid is marked."""


@dataclass(frozen=True)
class Area:
    shape: Shape
    size: sp.Expr
    x: sp.Expr
    mirrored: sp.Expr
    """Where its centroid would be if it were measured from the wrong end."""


def end_moments(beam: LevelBeam, sheet: Worksheet) -> dict[str, tuple[sp.Expr, sp.Expr]]:
    """The moment at both ends of each member, by the node at which it starts."""

    def work() -> dict[str, tuple[sp.Expr, sp.Expr]]:
        asked = {
            a: (_moment_at(beam, a, "right"), _moment_at(beam, b, "left")) for a, b in pairwise(beam.nodes)
        }
        wanted = [m for m in dict.fromkeys(m for ends in asked.values() for m in ends) if m.expr != 0]
        beside_nodes([moment for moment in wanted if moment not in sheet.found], sheet)
        value = {moment: sheet.found[moment] for moment in wanted}
        return {
            a: (value.get(near, sp.S.Zero), value.get(far, sp.S.Zero)) for a, (near, far) in asked.items()
        }

    return sheet.once(("end moments", beam.structure), work)


def curvature(beam: LevelBeam, start: str, sheet: Worksheet) -> sp.Expr:
    """M/EI in the member that starts at a node, as a function of the distance `X` from that node."""
    (near, far), (w_near, w_far) = end_moments(beam, sheet)[start], beam.intensities(start)
    base = beam.x(beam.after(start)) - beam.x(start)
    t = X / base
    bulge = -(base**2) * (w_near * (2 * t - 3 * t**2 + t**3) + w_far * (t - t**3)) / 6
    series = sp.Poly(sp.expand(near * (1 - t) + far * t + bulge), X).terms()
    return sp.Add(*(sp.factor(term / beam.rigidity(start)) * X**power for (power,), term in series))


def areas(beam: LevelBeam, sheet: Worksheet) -> list[Area]:
    """Draw the diagram and tabulate its parts, the first time."""
    return sheet.once(("areas", beam.structure), lambda: _tabulate(beam, sheet))


def _moment_at(beam: LevelBeam, node: str, side: str) -> MomentAt:
    try:
        return beam.structure.moment_at(node)
    except ModelError:
        return beam.structure.moment_at(node, side)  # It jumps there.


def _shapes(beam: LevelBeam, a: str, b: str, moments: tuple[sp.Expr, sp.Expr]) -> Iterator[Shape]:
    EI, base = beam.rigidity(a), beam.x(b) - beam.x(a)
    near, far = (moment / EI for moment in moments)
    w_near, w_far = beam.intensities(a)
    if w_near == w_far != 0 and (_is_bare_tip(beam, a) or _is_bare_tip(beam, b)):
        centroid = QUARTER if _is_bare_tip(beam, b) else 3 * QUARTER
        yield Shape("parabolic spandrel", a, b, THIRD, near + far, centroid, 3 * (near + far) / 10)
        return
    ends = (_moment_at(beam, a, "right").expr, _moment_at(beam, b, "left").expr)
    if near != 0 and ends[0] == ends[1]:
        yield Shape("rectangle", a, b, sp.S.One, near, HALF, near / 2)
    else:
        # Two triangles of one sign share a trapezoid, the second resting on the first.
        stacked = _stacked(near, far)
        for height, centroid, level in ((near, THIRD, near / 3), (far, 2 * THIRD, (far + stacked) / 3)):
            if height != 0:
                yield Shape("triangle", a, b, HALF, height, centroid, level)
    chord = (near + far) / 2
    uniform = sp.S.Zero if w_far == 0 else w_near
    if uniform != 0:
        rise = -uniform * base**2 / (8 * EI)
        yield Shape("parabolic segment", a, b, 2 * THIRD, rise, HALF, chord + 2 * rise / 5)
    if w_near != w_far:
        # The simple-span moment of a triangular load: its height at midspan is wL²/16.
        peak, centroid = (w_near, sp.Rational(7, 15)) if w_far == 0 else (w_far - w_near, sp.Rational(8, 15))
        rise = -peak * base**2 / (16 * EI)
        yield Shape(
            "cubic segment",
            a,
            b,
            2 * THIRD,
            rise,
            centroid,
            chord - uniform * base**2 / (8 * EI) + 2 * rise / 5,
        )


def _stacked(near: sp.Expr, far: sp.Expr) -> sp.Expr:
    """The ordinate from which the second triangle starts."""
    return sp.Piecewise((near, near * far > 0), (0, True)) if near != 0 != far else sp.S.Zero


def _divisions(beam: LevelBeam, shapes: list[Shape]) -> Iterator[tuple[Place, Place]]:
    """The sloping edge of each triangle, which parts it from the other shapes on its member."""
    for start, group in groupby(shapes, lambda shape: shape.start):
        together = list(group)
        a, b = beam.x(start), beam.x(together[0].end)
        heights = {
            shape.centroid: shape.height for shape in together if shape.kind in ("triangle", "rectangle")
        }
        near, far = (heights.get(HALF, heights.get(centroid, sp.S.Zero)) for centroid in (THIRD, 2 * THIRD))
        if len(together) > 1:
            yield (a, near), (b, far)
        if THIRD in heights and 2 * THIRD in heights:
            yield from (((a, near), (b, 0)), ((a, _stacked(near, far)), (b, far)))


def _is_bare_tip(beam: LevelBeam, node: str) -> bool:
    free = not any(beam.holds(node, way) or beam.applied(node, way) != 0 for way in ("y", "m"))
    return free and node in (beam.nodes[0], beam.nodes[-1])


def _bracketed(factor: sp.Expr) -> str:
    text = tex(factor, inline=True)
    return f"({text})" if factor.is_Add or split_sign(factor)[0] else text


def _tabulate(beam: LevelBeam, sheet: Worksheet) -> list[Area]:
    moments, sign = end_moments(beam, sheet), sheet.signs.sign("sagging", dim.MOMENT)
    shapes = [shape for a, b in pairwise(beam.nodes) for shape in _shapes(beam, a, b, moments[a])]
    found, marks = [], []
    rows: list[list[Cell]] = []
    for number, shape in enumerate(shapes, 1):
        start, end, name = beam.x(shape.start), beam.x(shape.end), f"A_{{{number}}}"
        base, box = end - start, (end - start) * shape.height
        wrong = {"triangle": [(NO_HALF, box)], "parabolic spandrel": [(AS_TRIANGLE, box / 2)]}.get(
            shape.kind, []
        )
        size = sheet.let(name, shape.share * box, dim.ROTATION, "sagging", quiet=True, slips=wrong)
        found.append(Area(shape, size, start + shape.centroid * base, end - shape.centroid * base))
        marks.append(Mark(found[-1].x, name, shape.level, dot=True))
        factors = (shape.share, base, sign * shape.height)
        working = r" \times ".join(_bracketed(factor) for factor in factors if factor != 1)
        centroid = (Value(shape.centroid * base), f" from {shape.start}")
        rows.append(
            [
                f"${name}$",
                f"{shape.kind} on {joined(shape.start, shape.end)}",
                f"${working}$",
                Value(sign * size),
                centroid,
            ]
        )
    curved = " A segment is the bulge that a spread load adds to the straight line between the end values."
    sheet.say(
        "Divide the moments by $EI$, and split the diagram into simple areas. The dots are their centroids."
        + curved * any("segment" in shape.kind for shape in shapes)
    )
    function, lines = beam.structure.curvature(), list(_divisions(beam, shapes))
    sheet.sketch(lambda view: diagram(function, view, marks=marks, lines=lines))
    sheet.table(
        ("Area", "Shape", "Working", ("Size ", Unit(dim.ROTATION)), ("Centroid ", Unit(dim.LENGTH))), rows
    )
    return found
