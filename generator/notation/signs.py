"""A course's sign conventions, and the words for directions."""

from dataclasses import dataclass
from typing import Literal

from generator.mechanics.dimensions import DISPLACEMENT, Dimension

_PAIRS = {
    "vertical": ("up", "down"),
    "horizontal": ("right", "left"),
    "rotation": ("ccw", "cw"),
    "axial": ("tension", "compression"),
    "moment": ("sagging", "hogging"),
    "shear": ("shear", "reverse-shear"),
}
_SETTING = {sense: setting for setting, pair in _PAIRS.items() for sense in pair}
OPPOSITE = {one: other for pair in _PAIRS.values() for one, other in (pair, pair[::-1])}

WORDS = {
    **{sense: sense for sense in OPPOSITE},
    "right": "to the right",
    "left": "to the left",
    "ccw": "anticlockwise",
    "cw": "clockwise",
    "shear": "net force left of the cut upward",
    "reverse-shear": "net force left of the cut downward",
}


@dataclass(frozen=True)
class Signs:
    """What a course calls positive: the `[signs]` table of the exam file.

    Mechanics always uses these defaults. Papers, figures and keys translate.
    """

    horizontal: Literal["right", "left"] = "right"
    vertical: Literal["up", "down"] = "up"
    deflection: Literal["up", "down"] = "up"
    rotation: Literal["ccw", "cw"] = "ccw"
    axial: Literal["tension", "compression"] = "tension"
    moment: Literal["sagging", "hogging"] = "sagging"
    shear: Literal["left-up", "left-down"] = "left-up"
    moment_diagram: Literal["compression-side", "tension-side"] = "compression-side"

    def positive(self, sense: str | None, dimension: Dimension) -> str | None:
        """The direction that the course calls positive along the same line as `sense`."""
        if sense is None:
            return None
        chosen: str = getattr(self, setting_for(sense, dimension))
        return {"left-up": "shear", "left-down": "reverse-shear"}.get(chosen, chosen)

    def sign(self, sense: str | None, dimension: Dimension) -> int:
        """What a value that is positive along `sense` is multiplied by to follow the course."""
        return 1 if self.positive(sense, dimension) == sense else -1


def setting_for(sense: str, dimension: Dimension) -> str:
    """The field of `Signs` that decides about this direction."""
    setting = _SETTING[sense]
    return "deflection" if setting == "vertical" and dimension == DISPLACEMENT else setting


def direction(sense: str | None, value: float) -> str:
    """Which way a value points, in words. Shear has a sign but no everyday word."""
    if sense is None or value == 0 or "shear" in sense:
        return ""
    return WORDS[sense if value > 0 else OPPOSITE[sense]]
