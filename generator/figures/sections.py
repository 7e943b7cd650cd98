"""A composite section with its dimensions. In a key, with its parts numbered and its centroid."""

from itertools import pairwise

import sympy as sp

from generator.figures.drafting.canvas import Canvas, fitting_scale
from generator.figures.drafting.dimensioning import dimension_chain
from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT, UP, UP_RIGHT, step
from generator.figures.scene import Pen, Point, Scene
from generator.figures.style import DASHED, HAIR, OUTLINE, RESULT, STEEL, SUPPORT, WHITE
from generator.mechanics.dimensions import NUMBER, SECTION_LENGTH
from generator.mechanics.sections.section import Part, Section
from generator.notation.view import View

_ROOM = (62.0, 44.0)
_EDGE = Pen(0.35, OUTLINE)
_AXIS = Pen(0.25, RESULT, dashed=True)


def section_figure(section: Section, view: View, *, solved: bool = False) -> Scene:
    canvas = Canvas()
    boxes = [part.box(view.values) for part in section.parts]
    low = [min(box[along] - box[2 + along] for box in boxes) for along in (0, 1)]
    high = [max(box[along] + box[2 + along] for box in boxes) for along in (0, 1)]
    scale = fitting_scale(high[0] - low[0], high[1] - low[1], _ROOM)
    for number, (part, box) in enumerate(zip(section.parts, boxes, strict=True), 1):
        x, y, across, up = (scale * each for each in box)
        fill = WHITE if part.hole else STEEL if part.n == 1 else SUPPORT
        if part.round:
            canvas.circle((x, y), across, _EDGE, fill)
            canvas.path([((x - 0.7, y), (x + 0.7, y)), ((x, y - 0.7), (x, y + 0.7))], HAIR)
            diameter = view.datum(part.size[0], SECTION_LENGTH)
            canvas.label(rf"\text{{dia. }}{diameter}", step((x, y), UP_RIGHT, across), (UP_RIGHT,), 0.8)
        else:
            corners = [(x - across, y - up), (x + across, y - up), (x + across, y + up), (x - across, y + up)]
            canvas.polygon(*corners, pen=_EDGE, fill=fill)
        notes = [f"({number})"] * solved
        if part.n != 1 and not part.hole:
            notes.append(f"n = {view.datum(part.n, NUMBER)}")
        # A hole may take the middle of a solid part, so that is named at its top.
        cut = not part.hole and any(other.hole for other in section.parts)
        canvas.label(
            r"\;".join(notes), (x, y + up * cut), (DOWN, UP) if cut else (LEFT, RIGHT, UP, DOWN), 0.9
        )
    if solved:
        x, y = (scale * view(at) for at in section.centre)
        canvas.line((scale * low[0] - 4, y), (scale * high[0] + 4, y), pen=_AXIS)
        canvas.circle((x, y), 0.6, None, RESULT)
        canvas.label(r"\text{centroid}", (scale * low[0] - 4, y), (LEFT,), 0.8, RESULT)
    if len({part.centre[0] for part in section.parts}) == 1:
        if not solved and any(part.round for part in section.parts) and len(section.parts) > 1:
            middle = scale * boxes[0][0]
            canvas.line((middle, scale * low[1] - 1), (middle, scale * high[1] + 2), pen=DASHED)
        _widths(canvas, section, view, scale, (low[1] + high[1]) / 2)
    else:
        _chain(canvas, section, view, scale, 0)
    _chain(canvas, section, view, scale, 1)
    return canvas.scene(" ".join(_in_words(part, view) for part in section.parts))


def _widths(canvas: Canvas, section: Section, view: View, scale: float, middle: float) -> None:
    """A symmetric section has each width measured once, above or below, the narrowest innermost."""
    rectangles = {part.size[0]: part for part in section.parts if not part.round}
    for width, part in sorted(rectangles.items(), key=lambda item: view(item[0])):
        side = 1 if view(part.centre[1]) > middle * (1 + 1e-9) else -1
        y = scale * view(part.edge(1, side))
        points = [(scale * view(part.edge(0, way)), y) for way in (-1, 1)]
        dimension_chain(canvas, points, [view.datum(width, SECTION_LENGTH)], UP if side > 0 else DOWN)


def _chain(canvas: Canvas, section: Section, view: View, scale: float, along: int) -> None:
    """From edge to edge of the rectangles, and to the centres of the circles."""
    outward = 1 if along else -1
    stops: dict[float, tuple[sp.Expr, float]] = {}
    for part in section.parts:
        across = scale * view(part.centre[1 - along] if part.round else part.edge(1 - along, outward))
        for at in [part.centre[along]] if part.round else [part.edge(along, -1), part.edge(along, 1)]:
            place = round(scale * view(at), 6)
            if place not in stops or across * outward > stops[place][1] * outward:
                stops[place] = at, across
    if len(stops) > 1:
        order = sorted(stops)
        points: list[Point] = [(stops[at][1], at) if along else (at, stops[at][1]) for at in order]
        labels = [view.datum(stops[b][0] - stops[a][0], SECTION_LENGTH) for a, b in pairwise(order)]
        dimension_chain(canvas, points, labels, RIGHT if along else DOWN)


def _in_words(part: Part, view: View) -> str:
    def length(expr: sp.Expr) -> str:
        return "minus " * (view(expr) < 0) + view.datum_text(expr, SECTION_LENGTH)

    if part.round:
        shape = f"circle {length(part.size[0])} across, with its centre at y = {length(part.centre[1])}"
    else:
        size = f"{length(part.size[0])} wide and {length(part.size[1])} deep"
        shape = f"rectangle {size}, with its bottom at y = {length(part.edge(1, -1))}"
    material = f" Its modular ratio is {view.datum_text(part.n, NUMBER)}." * (part.n != 1)
    return f"A {'hole, a ' * part.hole}{shape}, centred on x = {length(part.centre[0])}.{material}"
