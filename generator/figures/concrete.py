"""Concrete sections with their bars, and a beam's strains and stress block at failure."""

import math

from generator.figures.drafting.arrows import arrow, force
from generator.figures.drafting.canvas import Canvas, fitting_scale
from generator.figures.drafting.dimensioning import dimension_chain
from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT, UP, bearing, step
from generator.figures.drafting.lettering import words
from generator.figures.drafting.supports import pin, roller
from generator.figures.scene import Pen, Point, Scene
from generator.figures.style import DASHED, GREY, HAIR, OUTLINE, RESULT, RESULT_TINT, SUPPORT, THIN
from generator.mechanics.dimensions import AREA, LENGTH, SECTION_LENGTH
from generator.mechanics.sections.concrete_beam import ConcreteBeam
from generator.mechanics.sections.concrete_column import ConcreteColumn
from generator.notation.view import View

_EDGE = Pen(0.35, OUTLINE)
_TIE = Pen(0.3, GREY)
_COVER = 2.5
"""From a face to the middle of the bars, in inches. It is only drawn: no answer depends on it."""
_SPAN = 58.0
_COLUMN = 32.0


def beam_figure(beam: ConcreteBeam, view: View) -> Scene:
    canvas = Canvas()
    width, depth, bar = _beam_section(canvas, beam, view, stirrup=beam.spacing is not None)
    _dimension_beam(canvas, beam, view, width, depth)
    steel = view.datum(beam.As, AREA)
    _point_out(canvas, bar, width, steel if view.named or view.symbolic else f"A_{{s}} = {steel}")
    told = (
        f"A concrete section {view.datum_text(beam.b, SECTION_LENGTH)} wide has {beam.bars} bars, of "
        f"total area {view.datum_text(beam.As, AREA)}, "
        f"{view.datum_text(beam.d, SECTION_LENGTH)} below its top."
    )
    if beam.span is not None:
        _elevation(canvas, beam, view, (canvas.bounds()[0] - _SPAN - 10, -depth / 2))
        told += f" The beam has a simple span of {view.datum_text(beam.span, LENGTH)} and a load at midspan."
    return canvas.scene(told)


def stress_block(beam: ConcreteBeam, view: View) -> Scene:
    canvas = Canvas()
    width, depth, _ = _beam_section(canvas, beam, view, stirrup=False)
    a = beam.block_depth().at(view.values) * depth / view(beam.d)
    c = a / view(beam.beta1)
    canvas.polygon((0, 0), (width, 0), (width, -a), (0, -a), pen=THIN, fill=RESULT_TINT)

    x, top = width + 26, min(6.0, 14 * c / (depth - c))
    bottom = top * (depth - c) / c
    canvas.polygon((x, 0), (x + top, 0), (x - bottom, -depth), (x, -depth), pen=THIN, fill=RESULT_TINT)
    canvas.line((width + 1, -c), (x + 3, -c), pen=DASHED)
    canvas.label("0.003", (x + top / 2, 0), (UP,))
    canvas.label(r"\varepsilon_{t}", (x - bottom / 2, -depth), (DOWN,))
    dimension_chain(canvas, [(x + top, 0), (x, -c)], ["c"], RIGHT)

    x += 38
    canvas.polygon((x, 0), (x + 9, 0), (x + 9, -a), (x, -a), pen=THIN, fill=RESULT_TINT)
    canvas.line((x, 0), (x, -depth))
    canvas.label("0.85 f'_{c}", (x + 4.5, 0), (UP,))
    force(canvas, (x + 9, -a / 2), LEFT, "C = 0.85 f'_{c} b a", length=8, colour=RESULT)
    force(canvas, (x, -depth), RIGHT, "T = A_{s} f_{y}", pulls=True, length=17, colour=RESULT)
    dimension_chain(canvas, [(x, 0), (x, -a)], ["a"], LEFT, x - 4)
    dimension_chain(canvas, [(0, 0), (0, -depth)], ["d"], LEFT)
    dimension_chain(canvas, [(0, 0), (width, 0)], ["b"], UP)
    return canvas.scene("The section, its linear strains at failure, and the rectangular stress block.")


def concrete_column_figure(column: ConcreteColumn, view: View) -> Scene:
    canvas, half = Canvas(), _COLUMN / 2
    ring, radius = half * (1 - 2 * _COVER / max(view(column.size), 10)), min(1.1, 14 / column.bars)
    if column.round:
        canvas.circle((0, 0), half, _EDGE, SUPPORT)
        canvas.circle((0, 0), ring + radius + 0.15, _TIE)
        bars = [step((0, 0), bearing(360 * index / column.bars), ring) for index in range(column.bars)]
    else:
        tie, count = ring + radius + 0.15, column.bars // 4
        canvas.polygon(*_corners(-half, -half, half, half), pen=_EDGE, fill=SUPPORT)
        canvas.polygon(*_corners(-tie, -tie, tie, tie), pen=_TIE)
        along = [ring * (1 - 2 * index / count) for index in range(count)]
        bars = [step((0, 0), face, ring, at) for face in (RIGHT, UP, LEFT, DOWN) for at in along]
    for bar in bars:
        canvas.circle(bar, radius, None, OUTLINE)
    _point_out(canvas, bars[0], half, words(f"{column.bars} equal bars"))
    hoop = step((0, 0), bearing(-30), ring + radius) if column.round else (ring + radius, -ring / 2)
    _point_out(canvas, hoop, half, words("spiral" if column.round else "ties"))
    size, level = view.datum(column.size, SECTION_LENGTH), 0 if column.round else -half
    dimension_chain(canvas, [(-half, level), (half, level)], [size])
    if not column.round:
        dimension_chain(canvas, [(-half, -half), (-half, half)], [size], LEFT)
    shape, binding = ("round", "a spiral") if column.round else ("square", "ties")
    across = view.datum_text(column.size, SECTION_LENGTH)
    return canvas.scene(
        f"A {shape} concrete section {across} across, with {column.bars} bars inside {binding}."
    )


def _beam_section(
    canvas: Canvas, beam: ConcreteBeam, view: View, *, stirrup: bool
) -> tuple[float, float, Point]:
    """Drawn down and to the right of the origin. Gives its width, the depth to its bars, and the last bar."""
    scale = fitting_scale(view(beam.b), view(beam.d) + _COVER, (34, 38))
    width, depth, cover = scale * view(beam.b), scale * view(beam.d), scale * _COVER
    radius = scale * math.sqrt(view(beam.As) / beam.bars / math.pi)
    canvas.polygon(*_corners(0, -depth - cover, width, 0), pen=_EDGE, fill=SUPPORT)
    if stirrup:
        inset = cover - radius - 0.15
        canvas.polygon(*_corners(inset, -depth - cover + inset, width - inset, -inset), pen=_TIE)
    pitch = (width - 2 * cover) / max(beam.bars - 1, 1)
    bars = [(width / 2 + pitch * (index - (beam.bars - 1) / 2), -depth) for index in range(beam.bars)]
    for bar in bars:
        canvas.circle(bar, radius, None, OUTLINE)
    return width, depth, bars[-1]


def _dimension_beam(canvas: Canvas, beam: ConcreteBeam, view: View, width: float, depth: float) -> None:
    dimension_chain(canvas, [(0, 0), (width, 0)], [view.datum(beam.b, SECTION_LENGTH)], UP)
    dimension_chain(canvas, [(0, 0), (0, -depth)], [view.datum(beam.d, SECTION_LENGTH)], LEFT)


def _elevation(canvas: Canvas, beam: ConcreteBeam, view: View, start: Point) -> None:
    x, y = start
    canvas.polygon(*_corners(x - 2, y, x + _SPAN + 2, y + 5), pen=_EDGE, fill=SUPPORT)
    pin(canvas, (x, y))
    roller(canvas, (x + _SPAN, y))
    arrow(canvas, (x + _SPAN / 2, y + 15), (x + _SPAN / 2, y + 5.2))
    canvas.label(words("live load"), (x + _SPAN / 2, y + 15), (UP,))
    half = view.datum(beam.span / 2, LENGTH)
    dimension_chain(canvas, [(x + _SPAN * share, y) for share in (0, 0.5, 1)], [half, half])


def _point_out(canvas: Canvas, at: Point, edge: float, tex: str) -> None:
    end = (edge + 4, at[1])
    canvas.line(at, end, pen=HAIR)
    canvas.label(tex, end, (RIGHT,))


def _corners(left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
    return (left, bottom), (right, bottom), (right, top), (left, top)
