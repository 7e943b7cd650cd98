"""The moment-area construction: a beam's elastic curve, its tangents, and the deviations from them."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.figures.drafting import supports
from generator.figures.drafting.arrows import arrowhead
from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT, UP, between, heading
from generator.figures.drafting.lettering import node_tex, words
from generator.figures.scene import Pen, Point, Scene
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.members import name_nodes
from generator.figures.structures.restraints import draw_supports
from generator.figures.style import GHOST, LOAD, RESULT
from generator.mechanics.numerical.direct_stiffness import FloatResponse
from generator.mechanics.structures.structure import Structure
from generator.notation.view import View

_SAMPLES = 16
_TALLEST = 21.0
_RUN_ON = 5.0


@dataclass(frozen=True)
class Deviation:
    """How far the node `point` lies from the tangent at the node `tangent`."""

    point: str
    tangent: str
    tex: str


def construction(structure: Structure, view: View, deviations: Sequence[Deviation]) -> Scene:
    """For a level beam."""
    responses = list(structure.solved_at(view.values).members.values())
    places = {node.name: view(node.x) for node in structure.joints}
    heights = {
        name: response.at("uy", t)
        for response in responses
        for name, t in ((response.member.start, 0), (response.member.end, 1))
    }
    slopes = [_slope(responses, places, each) for each in deviations]
    feet = [
        heights[each.tangent] + slope * (places[each.point] - places[each.tangent])
        for each, slope in zip(deviations, slopes, strict=True)
    ]
    curves = [[response.at("uy", i / _SAMPLES) for i in range(_SAMPLES + 1)] for response in responses]
    levels = [0.0, *feet, *(height for curve in curves for height in curve)]
    magnified = _TALLEST / ((max(levels) - min(levels)) or 1.0)

    def draw(shrink: float) -> Scene:
        layout = Layout(structure, view, shrink)
        canvas = layout.canvas

        def raised(point: Point, height: float) -> Point:
            return point[0], point[1] + height * magnified

        layout.half_depth_at = dict.fromkeys(layout.at, 0.3)
        canvas.path(map(layout.course, structure.members), GHOST)
        draw_supports(layout)
        for response, curve in zip(responses, curves, strict=True):
            ends = layout.at[response.member.start], layout.at[response.member.end]
            bent = (raised(between(*ends, i / _SAMPLES), height) for i, height in enumerate(curve))
            canvas.line(*bent, pen=Pen(0.55, RESULT))
        for name in structure.hinges:
            supports.hinge(canvas, raised(layout.at[name], heights[name]))
        named: dict[str, tuple[Point, Point]] = {}
        for each, height in zip(deviations, feet, strict=True):
            touch, foot = (
                raised(layout.at[each.tangent], heights[each.tangent]),
                raised(layout.at[each.point], height),
            )
            beyond = _RUN_ON / abs(foot[0] - touch[0])
            canvas.line(
                between(touch, foot, -beyond), between(touch, foot, 1 + beyond / 2), pen=Pen(0.2, LOAD)
            )
            _measure(
                layout, foot, raised(layout.at[each.point], heights[each.point]), each.tex, foot[0] > touch[0]
            )
            named.setdefault(each.tangent, (touch, foot))
        name_nodes(layout)
        for name, (touch, foot) in named.items():
            middle = between(touch, foot, 0.7)
            away = UP if middle[1] >= layout.at[name][1] else DOWN
            canvas.label(words("tangent at ") + node_tex(name), middle, (away,), 2.2, LOAD)
        shown = " and ".join(f"of {each.point} from the tangent at {each.tangent}" for each in deviations)
        return canvas.scene(f"The elastic curve, exaggerated, with the deviation {shown}.")

    return fitted(draw)


def _slope(responses: list[FloatResponse], places: dict[str, float], deviation: Deviation) -> float:
    """On the side that faces the point, which matters at a hinge."""
    rightward = places[deviation.point] > places[deviation.tangent]
    facing = (r for r in responses if (r.member.start if rightward else r.member.end) == deviation.tangent)
    return next(facing).at("slope", 0 if rightward else 1)


def _measure(layout: Layout, foot: Point, point: Point, tex: str, rightward: bool) -> None:
    """An arrow from the tangent to the curve."""
    canvas, gap = layout.canvas, abs(point[1] - foot[1])
    canvas.line(foot, point, pen=Pen(0.3, LOAD))
    if gap > 2:
        canvas.path([arrowhead(point, heading(foot, point), 1.7)], None, LOAD, closed=True, blocks=False)
    canvas.label(tex, between(foot, point), (RIGHT, LEFT) if rightward else (LEFT, RIGHT), 1.0, LOAD)
