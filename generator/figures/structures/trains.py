"""A train of moving loads: beside its structure as it is given, and standing where it governs."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import accumulate

import sympy as sp

from generator.figures.drafting import arrows
from generator.figures.drafting.dimensioning import dimension_line
from generator.figures.drafting.geometry import DOWN, RIGHT, UP
from generator.figures.drafting.lettering import size, words
from generator.figures.scene import INK, Scene
from generator.figures.structures.description import description
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.measures import draw_dimensions
from generator.figures.structures.properties import label_members, write_notes
from generator.figures.structures.whole import loaded_layout
from generator.figures.style import DASHED, LOAD, THIN, WHITE
from generator.mechanics import dimensions as dim
from generator.mechanics.influence.crossing import Crossing
from generator.notation.view import View

_WHEEL = 1.3
_LONGEST = 100.0


def crossing_figure(crossing: Crossing, view: View) -> Scene:
    """The train is drawn clear of the structure, so that its place hints at nothing."""

    def draw(shrink: float) -> Scene:
        layout = loaded_layout(crossing.structure, view, shrink, None)
        label_members(layout)
        draw_dimensions(layout)
        _train(layout, crossing)
        write_notes(layout)
        if crossing.deck.stringers:
            layout.canvas.caption(
                [words(f"The loads run on stringers between {', '.join(crossing.deck.nodes)}.")]
            )
        if crossing.uniform != 0:
            spread = view.datum(crossing.uniform, dim.LINE_LOAD)
            layout.canvas.caption([words("With ") + spread + words(" on any parts of the deck")], LOAD)
        return layout.canvas.scene(f"{description(crossing.structure, view)} {_in_words(crossing, view)}")

    return fitted(draw)


def placed_train(crossing: Crossing, view: View, places: Mapping[int, sp.Expr]) -> Scene:
    """The loads that are on the deck, each at its distance from the left end."""

    def draw(shrink: float) -> Scene:
        layout = loaded_layout(crossing.structure, view, shrink, None)
        left, deck = layout.at[crossing.deck.nodes[0]]
        level = layout.box[3] + (5.0 if crossing.deck.stringers else 1.0)
        for index, place in places.items():
            x = left + view(place) * layout.scale
            if level - deck > 2:
                layout.canvas.line((x, level), (x, deck), pen=DASHED)
            arrows.force(layout.canvas, (x, level), DOWN, view.datum(crossing.loads[index], dim.FORCE))
        said = (
            f"{view.datum_text(crossing.loads[i], dim.FORCE)} at x = {view.datum_text(x, dim.LENGTH)}"
            for i, x in places.items()
            if not view.symbolic
        )
        return layout.canvas.scene(f"The train in its governing position. {'; '.join(said)}".strip())

    return fitted(draw)


def _train(layout: Layout, crossing: Crossing) -> None:
    canvas, view = layout.canvas, layout.view
    canvas.settle()
    loads = [view.datum(load, dim.FORCE) for load in crossing.loads]
    spacings = [view.datum(spacing, dim.LENGTH) for spacing in crossing.spacings]
    scale = min(layout.scale, 0.7 * _LONGEST / (view(crossing.offsets[-1]) or 1))
    least = max(size(tex)[0] for tex in (*loads, *spacings)) + 6.5
    gaps = [max(view(spacing) * scale, least) for spacing in crossing.spacings]
    xs = list(accumulate(gaps, initial=layout.centre[0] - sum(gaps) / 2 - 10))
    level = canvas.bounds()[3] + 6.0
    canvas.line((xs[0], level), (xs[-1], level), pen=THIN)
    for x, tex in zip(xs, loads, strict=True):
        canvas.circle((x, level), _WHEEL, THIN, WHITE)
        arrows.force(canvas, (x, level), DOWN, tex, gap=_WHEEL)
    for start, end, tex in zip(xs, xs[1:], spacings, strict=False):
        dimension_line(canvas, (start + 0.3, level + 7), (end - 0.3, level + 7), tex, UP)
    tail, tip = (xs[-1] + 4, level), (xs[-1] + 14, level)
    arrows.arrow(canvas, tail, tip, INK, 0.25, 2.0)
    both_ways = crossing.either_way or crossing.symmetric
    if both_ways:
        arrows.arrow(canvas, tip, tail, INK, 0.25, 2.0)
    canvas.label(words("either way round" if both_ways else "direction of travel"), tip, (RIGHT, UP))
    canvas.settle()


def _in_words(crossing: Crossing, view: View) -> str:
    view = replace(view, shown=set())
    loads = ", ".join(view.datum_text(load, dim.FORCE) for load in crossing.loads)
    text = f"Moving downward loads, from left to right: {loads}"
    if crossing.spacings:
        text += f", spaced {', '.join(view.datum_text(gap, dim.LENGTH) for gap in crossing.spacings)}"
    both_ways = crossing.either_way or crossing.symmetric
    text += ". They may cross either way round." if both_ways else ". They head to the right."
    if crossing.deck.stringers:
        text += f" They run on stringers between {', '.join(crossing.deck.nodes)}."
    if crossing.uniform != 0:
        text += f" {view.datum_text(crossing.uniform, dim.LINE_LOAD)} may cover any parts of the deck."
    return text
