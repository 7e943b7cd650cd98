"""The chart of standard areas and their centroids."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from generator.figures.drafting.canvas import Canvas
from generator.figures.drafting.dimensioning import dimension_chain
from generator.figures.drafting.geometry import DOWN, RIGHT, UP
from generator.figures.drafting.lettering import words
from generator.figures.scene import Scene
from generator.figures.style import CURVE, RESULT, RESULT_TINT
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import X
from generator.notation.formulas import tex

_BASE, _HEIGHT, _APART = 26.0, 11.0, 37.0
_b, _h = sp.symbols("b h")


@dataclass(frozen=True)
class Area:
    """The area under a curve that rises from 0 to 1 as `X` does."""

    name: str
    curve: sp.Expr
    size: sp.Expr
    arm: sp.Expr
    """From the tall end to the centroid."""


def area_chart(areas: Sequence[Area]) -> Scene:
    canvas, told = Canvas(), []
    for place, area in enumerate(areas):
        left = place * _APART
        right, middle = left + _BASE, left + _BASE / 2
        shares = [index / 16 for index in range(17)]
        rim = [(left + _BASE * t, _HEIGHT * evaluate(area.curve, {X.name: t})) for t in shares]
        canvas.polygon(*rim, (right, 0), pen=CURVE, fill=RESULT_TINT)
        centroid = (right - _BASE * float(area.arm), 0.33 * _HEIGHT)
        canvas.circle(centroid, 0.5, None, RESULT)
        size, arm = area.size * _b * _h, area.arm * _b
        canvas.label(words(area.name), (middle, _HEIGHT + 5.5), (UP,))
        canvas.label(f"A = {tex(size, inline=True)}", (middle, _HEIGHT + 0.5), (UP,))
        canvas.label("h", (right, _HEIGHT / 2), (RIGHT,))
        dimension_chain(canvas, [centroid, (right, 0)], [tex(arm, inline=True)], DOWN, -2.5)
        dimension_chain(canvas, [(left, 0), (right, 0)], ["b"], DOWN, -10)
        told.append(f"{area.name}: area {size}, centroid {arm} from the tall end.")
    return canvas.scene("Areas of base b and height h. " + " ".join(told))
