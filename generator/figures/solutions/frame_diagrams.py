"""Axial force, shear or moment, plotted across the members of a frame."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from generator.figures.drafting import supports
from generator.figures.drafting.geometry import UP, along, heading, left_of, step
from generator.figures.drafting.lettering import words
from generator.figures.scene import Pen, Point, Scene
from generator.figures.solutions.diagrams import plotted_side, shade
from generator.figures.solutions.traces import NOISE, Footnotes, in_units, ordinate_tex
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.members import name_nodes
from generator.figures.style import GREY, OUTLINE, RESULT
from generator.mechanics.numerical.direct_stiffness import FloatResponse
from generator.mechanics.numerical.polynomials import level_places, value_of
from generator.mechanics.structure_results.diagrams import Diagram
from generator.mechanics.structures.structure import Structure
from generator.notation.view import View

Effect = Literal["axial", "shear", "moment"]

_TALLEST = 11.0
_SAMPLES = tuple(index / 20 for index in range(21))


def frame_diagram(structure: Structure, view: View, effect: Effect) -> Scene:
    """Shapes come from the numeric solution, so a frame is solved in symbols only for a symbolic variant."""
    solution = structure.solved_at(view.values)
    responses = [response for member, response in solution.members.items() if member.bends]
    functions = [_along(structure, each.member.start, each.member.end, effect) for each in responses]
    noise = NOISE * (solution.moment_scale if effect == "moment" else solution.force_scale)
    notable = [_notable(getattr(response, effect), noise) for response in responses]
    largest = max((abs(value) for points in notable for _, value in points), default=0.0)
    sample = functions[0]
    side, sign = plotted_side(sample, view.signs), view.signs.sign(sample.sense, sample.dimension)
    legend = words(sample.noun.capitalize()) + in_units(view, sample.dimension, " in ")
    if effect == "moment":
        legend += words(f", on the {'compression' if side > 0 else 'tension'} side")

    def value_tex(function: Diagram, t: float, value: float) -> str:
        if not view.symbolic:
            return view.result(sign * value, sample.dimension, unit=False)
        (piece,) = function.pieces
        return ordinate_tex(piece, (t * view(piece.end), value), sign, sample.dimension, view)

    def draw(shrink: float) -> Scene:
        layout, footnotes = Layout(structure, view, shrink), Footnotes(30.0)
        canvas, outlines = layout.canvas, []
        labelled: set[tuple[str, int, int]] = set()
        for response, function, points in zip(responses, functions, notable, strict=True):
            plot = _plot(layout, response, side * _TALLEST / largest if largest else 0.0)
            curve = [(t, response.at(effect, t)) for t in _SAMPLES]
            if points:
                shade(canvas, curve, plot.place, sign)
                outlines.append([plot.place(point) for point in ((0.0, 0.0), *curve, (1.0, 0.0))])
            for t, value in points:
                tex, at = value_tex(function, t, value), plot.place((t, value))
                away = heading(plot.place((t, 0.0)), at)
                if (key := (tex, round(at[0]), round(at[1]))) not in labelled:
                    labelled.add(key)
                    canvas.label(footnotes.shortened(tex), at, (away,), 0.9, RESULT)
                if t in (0.0, 1.0):
                    layout.taken[response.member.end if t else response.member.start].append(away)
        canvas.path(outlines, Pen(0.35, RESULT))
        canvas.path(map(layout.course, structure.members), Pen(0.6, OUTLINE))
        for name in structure.hinges:
            supports.hinge(canvas, layout.at[name])
        name_nodes(layout)
        canvas.caption([*footnotes.lines, legend], GREY)
        names = ", ".join(response.member.member.name for response in responses)
        return canvas.scene(f"The {sample.noun} plotted across the members {names}.")

    return fitted(draw)


@dataclass(frozen=True)
class _Plot:
    """One member as the axis of a diagram. `scale` is millimetres towards its `top` for a unit of effect."""

    course: list[Point]
    top: Point
    scale: float

    def place(self, point: Point) -> Point:
        return step(along(self.course, point[0]), self.top, point[1] * self.scale)


def _plot(layout: Layout, response: FloatResponse, scale: float) -> _Plot:
    member = response.member.member
    course = layout.course(member)[:: 1 if response.member.start == member.start else -1]
    return _Plot(course, UP if member.kind == "rib" else left_of(heading(course[0], course[-1])), scale)


def _notable(series: list[float], noise: float) -> list[Point]:
    """`(t, value)` at the peaks and the ends, or at the middle if it is level. Zeros are left out."""
    level = all(abs(power * term) <= noise for power, term in enumerate(series))
    places = [0.5] if level else [*level_places(series), 0.0, 1.0]
    return [(t, value) for t in places if abs(value := value_of(series, t)) > noise]


@lru_cache(maxsize=10_000)
def _along(structure: Structure, start: str, end: str, effect: Effect) -> Diagram:
    functions = {"axial": structure.axial_force, "shear": structure.shear, "moment": structure.moment}
    return functions[effect](start, end)
