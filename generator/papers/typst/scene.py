"""A scene as a Typst expression. Strokes go in as SVG, which Typst reads faster than its own shapes."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from generator.figures.scene import INK, LABEL_POINTS, Circle, Colour, Label, Path, Pen, Scene
from generator.papers.typst.math import typst_math

_BLEED = 5
"""Millimetres around the scene in which a stroke still shows."""

DEFINITIONS = f"""\
#let tag(x, y, body) = place(center + horizon, dx: x, dy: y, box(width: 200mm, body))
#let strokes(width, svg) = place(top + left, dx: -{_BLEED}mm, dy: -{_BLEED}mm,
  box(width: width, height: 1000mm, image(bytes(svg), format: "svg", width: width)))
#let scene(width, height, ..items) = box(width: width, height: height, {{
  set text(size: {LABEL_POINTS}pt, top-edge: "bounds", bottom-edge: "bounds")
  items.pos().join()
}})
"""
"""What the expression relies on."""


def typst_scene(scene: Scene) -> str:
    layers = []
    for lettered, items in groupby(scene.items, key=lambda item: isinstance(item, Label)):
        if lettered:
            layers += [_label(item, scene) for item in items if isinstance(item, Label)]
        else:
            layers.append(_strokes((item for item in items if not isinstance(item, Label)), scene))
    return ",\n".join([f"scene({scene.width:.2f}mm,{scene.height:.2f}mm", *layers]) + ")"


def _label(label: Label, scene: Scene) -> str:
    body = f"${typst_math(label.tex)}$"
    if label.colour != INK:
        body = f'text(fill:rgb("{label.colour}"),{body})'
    x, y = label.centre
    return f"tag({x - scene.width / 2:.2f}mm,{scene.height / 2 - y:.2f}mm,{body})"


def _strokes(items: Iterable[Path | Circle], scene: Scene) -> str:
    width, height = scene.width + 2 * _BLEED, scene.height + 2 * _BLEED
    return (
        f"strokes({width:.2f}mm,\"<svg xmlns='http://www.w3.org/2000/svg' "
        f"viewBox='0 0 {width:.2f} {height:.2f}'>"
        f"<g transform='matrix(1 0 0 -1 {_BLEED} {height - _BLEED:.2f})' stroke-linejoin='round'>"
        f'{"".join(map(_shape, items))}</g></svg>")'
    )


def _shape(item: Path | Circle) -> str:
    paint = _paint(item.pen, item.fill)
    if isinstance(item, Circle):
        return f"<circle {paint} cx='{item.centre[0]:.2f}' cy='{item.centre[1]:.2f}' r='{item.radius:.2f}'/>"
    runs = (
        "M" + " ".join([f"{x:.2f} {y:.2f}" for x, y in run]) + "Z" * item.closed for run in item.runs if run
    )
    return f"<path {paint} d='{''.join(runs)}'/>"


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: Colour | None) -> str:
    filled = f"fill='#{fill}'" if fill else "fill='none'"
    if pen is None:
        return filled
    ends = "stroke-dasharray='1.4 0.9'" if pen.dashed else "stroke-linecap='round'"
    return f"{filled} stroke='#{pen.colour}' stroke-width='{pen.width:.2f}' {ends}"
