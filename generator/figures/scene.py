"""A finished drawing, in millimetres from its bottom left corner. Writers copy it out and decide nothing."""

from dataclasses import dataclass

Point = tuple[float, float]
Colour = str
"""Six hexadecimal digits: `1f4e79`."""

INK: Colour = "000000"
LABEL_POINTS = 9
"""The size of the type in every label."""


@dataclass(frozen=True, slots=True)
class Pen:
    width: float = 0.25
    colour: Colour = INK
    dashed: bool = False


@dataclass(frozen=True, slots=True)
class Path:
    """Straight strokes through the points of each run. One path holds many runs, as in hatching."""

    runs: tuple[tuple[Point, ...], ...]
    pen: Pen | None = Pen()
    fill: Colour | None = None
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen | None = Pen()
    fill: Colour | None = None


@dataclass(frozen=True, slots=True)
class Label:
    r"""LaTeX math, with words inside `\text{}`, centred on `centre`. The size is the room kept."""

    tex: str
    centre: Point
    width: float
    height: float
    colour: Colour = INK


Item = Path | Circle | Label


@dataclass(frozen=True, slots=True)
class Scene:
    width: float
    height: float
    items: tuple[Item, ...]
    """Later ones cover earlier ones."""
    alt: str
    """Plain text from which someone who cannot see the figure could still solve the problem."""
