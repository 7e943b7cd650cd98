"""A scene in LaTeX: as TikZ for people to read and edit, or as PDF operators, which TeX only has to copy."""

from collections.abc import Callable
from functools import lru_cache

from generator.figures.scene import INK, Circle, Colour, Item, Label, Pen, Scene
from generator.papers.tree import Tex
from grader.pagemarks import MM

Math = Callable[[Tex], str]

_ARC = 0.5523
"""How far the control points of a quarter circle lie along its tangents, in radii."""


def tikz(scene: Scene, math: Math) -> str:
    items = "".join(f"  {_tikz_item(item, math)};\n" for item in scene.items)
    frame = f"  \\useasboundingbox (0,0) rectangle ({scene.width:.2f},{scene.height:.2f});\n"
    return f"\\begin{{tikzpicture}}[scene]\n{frame}{items}\\end{{tikzpicture}}"


def _tikz_item(item: Item, math: Math) -> str:
    if isinstance(item, Label):
        return f"\\node at ({item.centre[0]:.2f},{item.centre[1]:.2f}) {{{_label(item, math)}}}"
    start = f"\\path[{_options(item.pen, item.fill)}] "
    if isinstance(item, Circle):
        return f"{start}({item.centre[0]:.2f},{item.centre[1]:.2f}) circle[radius={item.radius:.2f}]"
    close = " -- cycle" if item.closed else ""
    runs = []
    for run in filter(None, item.runs):
        points = [f"({x:.2f},{y:.2f})" for x, y in run]
        if len(points) > 6:
            points[6::6] = [f"\n    {point}" for point in points[6::6]]
        runs.append(" -- ".join(points) + close)
    return start + "\n    ".join(runs)


def _label(label: Label, math: Math) -> str:
    shown = math(label.tex)
    return shown if label.colour == INK else f"\\textcolor[HTML]{{{label.colour.upper()}}}{{{shown}}}"


def _channels(colour: Colour) -> list[int]:
    return list(bytes.fromhex(colour))


@lru_cache(maxsize=256)
def _options(pen: Pen | None, fill: Colour | None) -> str:
    def named(colour: Colour) -> str:
        plain = {INK: "black", "ffffff": "white"}.get(colour.lower())
        return plain or "{{rgb,255:red,{};green,{};blue,{}}}".format(*_channels(colour))

    options = [f"fill={named(fill)}"] if fill else []
    if pen:
        options += [f"draw={named(pen.colour)}", f"line width={pen.width:.2f}mm", *["broken"] * pen.dashed]
    return ", ".join(options)


def operators(scene: Scene, math: Math) -> str:
    """The same drawing, which TeX sets some thirty times faster."""
    items = "".join(f"{_operators(item, math)}%\n" for item in scene.items)
    return f"\\kpdrawing{{{scene.width:.2f}mm}}{{{scene.height:.2f}mm}}{{%\n{items}}}"


def _operators(item: Item, math: Math) -> str:
    if isinstance(item, Label):
        return f"\\kplabel{{{item.centre[0]:.2f}mm}}{{{item.centre[1]:.2f}mm}}{{{_label(item, math)}}}"
    if isinstance(item, Circle):
        centre = complex(*item.centre)
        path = f"{centre.real + item.radius:.3f} {centre.imag:.3f} m"
        for turn in (1, 1j, -1, -1j):
            controls = (centre + item.radius * turn * at for at in (1 + _ARC * 1j, _ARC + 1j, 1j))
            path += "".join(f" {point.real:.3f} {point.imag:.3f}" for point in controls) + " c"
    else:
        path = "\n".join(
            f"{run[0][0]:.2f} {run[0][1]:.2f} m"
            + "".join([f"\n{x:.2f} {y:.2f} l" for x, y in run[1:]])
            + " h" * item.closed
            for run in item.runs
            if run
        )
    paint = "B" if item.pen and item.fill else "S" if item.pen else "f" if item.fill else "n"
    return f"\\pdfliteral{{q {_state(item.pen, item.fill)} {path} {paint} Q}}"


@lru_cache(maxsize=256)
def _state(pen: Pen | None, fill: Colour | None) -> str:
    def rgb(colour: Colour) -> str:
        return " ".join(f"{channel / 255:.3f}" for channel in _channels(colour))

    state = f"{MM:.5f} 0 0 {MM:.5f} 0 0 cm" + (f" {rgb(fill)} rg" if fill else "")
    if pen:
        state += f" {rgb(pen.colour)} RG {pen.width:.2f} w 1 j {'[1.4 0.9] 0 d' if pen.dashed else '1 J'}"
    return state
