"""Figures as small files. A class has thousands, and an LMS limits the size of an upload."""

import hashlib
import io
from functools import lru_cache
from html import escape
from itertools import pairwise
from xml.etree.ElementTree import Element

from PIL import Image

from generator.figures.scene import INK, LABEL_POINTS, Circle, Label, Path, Pen, Scene
from generator.papers.markup.mathml import once_per_pattern, parsed
from generator.papers.pages.pictures import picture_png
from generator.papers.tree import Picture
from generator.papers.typst import images

_STEPS = 20
"""To the millimetre. Whole numbers of these are short to write, and finer than a screen shows."""
_EM = LABEL_POINTS * 25.4 / 72 * _STEPS
_SHIFTS = {"msub": (0.22,), "msup": (-0.38,), "msubsup": (0.22, -0.38)}
_RAISED = {"∘": "°", "′": "′"}
_SPACED = frozenset("=<>≤≥≈×+")
_COLOURS = 48
_PPI = 168

Run = tuple[str, bool, float]
"""Text, whether it is in italics, and how far below the line it is."""


class _NotInLine(Exception):
    """A label needs a typesetter: it has a fraction, a root or an accent."""


@lru_cache(maxsize=64)
def figure_file(image: Scene | Picture, vector: bool) -> tuple[str, bytes]:
    """The name comes from the content, so it is plain, tells nothing, and is shared by equal figures."""
    if isinstance(image, Picture):
        suffix, content = "png", picture_png(image)
    elif vector and (drawing := _svg(image)):
        suffix, content = "svg", drawing.encode()
    else:
        suffix, content = "png", _palette_png(image)
    return f"kp{hashlib.sha256(content).hexdigest()[:14]}.{suffix}", content


def _palette_png(scene: Scene) -> bytes:
    image = Image.open(io.BytesIO(images.png(scene, _PPI))).convert("RGB")
    small = image.quantize(_COLOURS, Image.Quantize.FASTOCTREE)
    # The quantiser averages the paper with the palest tints, which would leave a grey panel on the page.
    palette = small.getpalette() or []
    paper = 3 * small.tobytes()[0]
    palette[paper : paper + 3] = (255, 255, 255)
    small.putpalette(palette)
    saved = io.BytesIO()
    small.save(saved, "png")
    return saved.getvalue()


def _svg(scene: Scene) -> str | None:
    """Labels are text, since outlines would take five times the room. Times fits where they were set."""
    margin = images.MARGIN * _STEPS
    width, height = (round(side * _STEPS) + 2 * margin for side in (scene.width, scene.height))
    try:
        body = "".join(_label(item) if isinstance(item, Label) else _shape(item) for item in scene.items)
    except _NotInLine:
        return None
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-margin} {margin - height} {width} {height}" '
        f'width="{width // 4}" height="{height // 4}" stroke-linejoin="round" stroke-linecap="round" '
        f'font-family="Times New Roman,Times,Liberation Serif,serif" '
        f'font-size="{_EM:.0f}" text-anchor="middle">'
        f'<path fill="#fff" d="M{-margin} {margin}h{width}v{-height}h{-width}z"/>{body}</svg>'
    )


def _shape(item: Path | Circle) -> str:
    paint = _paint(item.pen, item.fill)
    if isinstance(item, Circle):
        x, y, radius = (round(each * _STEPS) for each in (*item.centre, item.radius))
        return f'<circle {paint} cx="{x}" cy="{-y}" r="{radius}"/>'
    runs = []
    for run in filter(None, item.runs):
        points = [(round(x * _STEPS), -round(y * _STEPS)) for x, y in run]
        moves = " ".join([f"{x - u} {y - v}" for (u, v), (x, y) in pairwise(points)])
        runs.append(f"M{points[0][0]} {points[0][1]}{moves and 'l'}{moves}{'z' * item.closed}")
    return f'<path {paint} d="{"".join(runs).replace(" -", "-")}"/>'


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: str | None) -> str:
    filled = f'fill="#{fill}"' if fill else 'fill="none"'
    if pen is None:
        return filled
    dashes = f' stroke-dasharray="{1.2 * _STEPS:g} {1.1 * _STEPS:g}"' * pen.dashed
    return f'{filled} stroke="#{pen.colour}" stroke-width="{pen.width * _STEPS:.3g}"{dashes}'


def _label(label: Label) -> str:
    x, y = label.centre
    colour = f' fill="#{label.colour}"' * (label.colour != INK)
    baseline = -y * _STEPS + (0.24 if "_" in label.tex else 0.32) * _EM
    return f'<text x="{x * _STEPS:.0f}" y="{baseline:.0f}"{colour}>{_spans(label.tex)}</text>'


@once_per_pattern
def _spans(tex: str) -> str:
    spans, level = [], 0.0
    for text, italic, depth in _runs(parsed(tex), 0):
        style = ' font-style="italic"' * italic + ' font-size="72%"' * bool(depth)
        style += f' dy="{(depth - level) * _EM:.0f}"' * (depth != level)
        spans.append(f"<tspan{style}>{escape(text)}</tspan>" if style else escape(text))
        level = depth
    return "".join(spans)


def _runs(element: Element, depth: float) -> list[Run]:
    tag, text = element.tag, element.text or ""
    if tag in ("mrow", "mstyle"):
        return [run for child in element for run in _runs(child, depth)]
    if tag in _SHIFTS:
        scripts = zip(element[1:], _SHIFTS[tag], strict=True)
        raised = [
            run for child, shift in scripts for run in _runs(child, depth + shift * (0.6 if depth else 1))
        ]
        upright = [(_RAISED[run[0]], False, depth) if run[0] in _RAISED else run for run in raised]
        return _runs(element[0], depth) + upright
    if tag == "mspace":
        width = element.get("width", "")
        return (
            [] if width.startswith("-") else [("\u202f" if width.startswith("0.1") else "\xa0", False, depth)]
        )
    if tag not in ("mi", "mn", "mo", "mtext"):
        raise _NotInLine
    italic = tag == "mi" and len(text) == 1 and text.isalpha() and element.get("mathvariant") != "normal"
    spaced = f"\xa0{text}\xa0" if text in _SPACED and not depth else text.replace("⋅", "·")
    return [(spaced, italic, depth)] if text else []
