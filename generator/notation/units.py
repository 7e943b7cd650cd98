"""Which unit a quantity is worked in, which it is reported in, and how a unit is printed."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

from generator.mechanics import dimensions
from generator.mechanics.dimensions import Dimension
from grader.units import factor

System = Literal["SI", "US"]

_CUSTOMARY: dict[Dimension, tuple[str, str]] = {
    dimensions.ROTATION: ("rad", "rad"),
    dimensions.ANGLE: ("deg", "deg"),
    dimensions.DISPLACEMENT: ("mm", "in"),
    dimensions.SECTION_LENGTH: ("mm", "in"),
    dimensions.AREA: ("mm^2", "in^2"),
    dimensions.INERTIA: ("mm^4", "in^4"),
    dimensions.ENERGY: ("J", "kip*in"),
    dimensions.STIFFNESS: ("kN/m", "kip/in"),
    dimensions.STRESS: ("MPa", "ksi"),
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_DEGREES = {"degC": "C", "degF": "F", "deg": ""}


@dataclass(frozen=True)
class Units:
    """The consistent units that a problem is worked in. Bare numbers in a model are in these."""

    system: System
    force: str
    length: str

    @property
    def temperature(self) -> str:
        return "degC" if self.system == "SI" else "degF"

    def working(self, dimension: Dimension) -> str:
        return _working(self, dimension)

    def customary(self, dimension: Dimension) -> str:
        """The unit that an answer is asked in: millimetres for a deflection, not metres."""
        if dimension not in _CUSTOMARY:
            return self.working(dimension)
        return _CUSTOMARY[dimension][self.system == "US"]

    def printed(self, dimension: Dimension) -> str:
        """The working unit by its usual name: ksi, not kip/in^2."""
        usual = self.customary(dimension)
        return usual if math.isclose(self.factor(dimension, usual), 1) else self.working(dimension)

    def factor(self, dimension: Dimension, unit: str) -> float:
        """What turns a value in working units into one in `unit`."""
        return _factor(self.working(dimension), unit)


SI = Units("SI", "kN", "m")
US = Units("US", "kip", "ft")


@cache
def _working(units: Units, dimension: Dimension) -> str:
    if dimension in (dimensions.ROTATION, dimensions.ANGLE):
        return "rad"
    powers = list(zip((units.force, units.length, units.temperature), dimension.powers, strict=True))
    above = [name if power == 1 else f"{name}^{power}" for name, power in powers if power > 0]
    below = [name if power == -1 else f"{name}^{-power}" for name, power in powers if power < 0]
    if not below:
        return "*".join(above)
    return f"{'*'.join(above) or 1}/{below[0] if len(below) == 1 else '(' + '*'.join(below) + ')'}"


@cache
def _factor(source: str, target: str) -> float:
    return float(factor(source, target))


@cache
def unit_tex(unit: str) -> str:
    r"""A unit in LaTeX math.

    >>> print(unit_tex("kN*m^2"))
    \mathrm{kN}{\cdot}\mathrm{m}^{2}
    """

    def word(match: re.Match[str]) -> str:
        name = match[0]
        if name in _DEGREES:
            return r"{}^{\circ}" + (rf"\mathrm{{{_DEGREES[name]}}}" if _DEGREES[name] else "")
        return rf"\mathrm{{{name}}}"

    raised = re.sub(r"\^(-?\d+)", r"^{\1}", unit)
    return re.sub(r"[A-Za-z]+", word, raised).replace("*", r"{\cdot}").replace("%", r"\%")


@cache
def unit_text(unit: str) -> str:
    """A unit in plain Unicode text.

    >>> unit_text("kN*m^2"), unit_text("1/degF")
    ('kN·m²', '1/°F')
    """
    raised = re.sub(r"\^(-?\d+)", lambda match: match[1].translate(_SUPERSCRIPTS), unit)
    return raised.replace("*", "·").replace("degC", "°C").replace("degF", "°F")


def with_unit(number: str, unit: str) -> str:
    """LaTeX for a number, already in LaTeX, followed by its unit."""
    if not unit:
        return number
    if unit == "deg":
        return rf"{number}^{{\circ}}"
    if unit.startswith("1/"):
        return rf"{number}\,{unit_tex(unit[1:])}"
    return rf"{number}\;{unit_tex(unit)}"
