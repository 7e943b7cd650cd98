"""A scene as a Typst expression."""

from functools import lru_cache

from generator.figures.scene import INK, LABEL_POINTS, Circle, Colour, Item, Label, Pen, Scene
from generator.papers.typst_math import typst_math

DEFINITIONS = f"""\
#let (M, L, Z) = (curve.move, curve.line, curve.close(mode: "straight"))
#let tag(x, y, body) = place(dx: x - 100mm, dy: y - 20mm,
  box(width: 200mm, height: 40mm, place(center + horizon, body)))
#let scene(width, height, ..items) = box(width: width, height: height, {{
  set text(size: {LABEL_POINTS}pt, top-edge: "bounds", bottom-edge: "bounds")
  set align(left + top)
  items.pos().join()
}})
"""
"""What the expression relies on."""


def typst_scene(scene: Scene) -> str:
    items = "".join(f",\n{_item(item, scene.height)}" for item in scene.items)
    return f"scene({scene.width:.2f}mm,{scene.height:.2f}mm{items})"


def _item(item: Item, height: float) -> str:
    if isinstance(item, Label):
        body = f"${typst_math(item.tex)}$"
        if item.colour != INK:
            body = f"text(fill:{_colour(item.colour)},{body})"
        return f"tag({item.centre[0]:.2f}mm,{height - item.centre[1]:.2f}mm,{body})"
    paint = _paint(item.pen, item.fill)
    if isinstance(item, Circle):
        left, top = item.centre[0] - item.radius, height - item.centre[1] - item.radius
        return f"place(dx:{left:.2f}mm,dy:{top:.2f}mm,circle(radius:{item.radius:.2f}mm,{paint}))"
    close = ",Z" if item.closed else ""
    runs = (
        "M" + ",L".join([f"(({x:.2f}mm,{height - y:.2f}mm))" for x, y in run]) + close
        for run in item.runs
        if run
    )
    return f"place(curve({paint},{','.join(runs)}))"


def _colour(colour: Colour) -> str:
    return "black" if colour == INK else f'rgb("{colour}")'


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: Colour | None) -> str:
    filled = f"fill:{_colour(fill)}," if fill else ""
    if pen is None:
        return f"{filled}stroke:none"
    ends = "dash:(1.4mm,0.9mm)" if pen.dashed else 'cap:"round"'
    return f'{filled}stroke:(paint:{_colour(pen.colour)},thickness:{pen.width:.2f}mm,join:"round",{ends})'
