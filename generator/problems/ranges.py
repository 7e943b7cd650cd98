"""The values that a given may take: `10..60 by 2 kN`, `20, 25, 30 MPa` or `200 GPa`."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from generator.mechanics.dimensions import Dimension
from generator.mechanics.results import ModelError
from generator.notation.numbers import KEY_FIGURES, decimal, rounded
from generator.notation.units import Units
from grader.units import UnitError, factor, powers

_NUMBER = r"[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d{1,2})?"
_UNIT = r"(?:\s*(?!to\b|by\b)((?:[^\W\d]|[%°])[^,]*|(?<=\s)1/[^,]+|/[^,]+))?"
_STEPPED = re.compile(rf"({_NUMBER})\s*\.\.\s*({_NUMBER})\s+by\s+({_NUMBER}){_UNIT}")
_LISTED = re.compile(rf"({_NUMBER}(?:\s*,\s*{_NUMBER})*){_UNIT}")
MOST_VALUES = 100_000


@dataclass(frozen=True)
class Range:
    numbers: tuple[str, ...]
    """Exactly as they are printed."""
    unit: str
    dimension: Dimension

    def printed(self, index: int) -> str:
        return f"{self.numbers[index]} {self.unit}".strip()

    def holds(self, printed: str) -> bool:
        number, _, unit = printed.partition(" ")
        return unit == self.unit and number in self.numbers


@lru_cache(maxsize=4096)
def read_range(text: str) -> Range:
    """
    >>> read_range("1.5..2 by 0.25 m").numbers
    ('1.5', '1.75', '2')
    """
    if stepped := _STEPPED.fullmatch(text.strip()):
        numbers, unit = _stepped(text, *map(Decimal, stepped.groups()[:3])), stepped[4]
    elif listed := _LISTED.fullmatch(text.strip()):
        if re.search(r"\d,\d{3}(?!\d)", listed[1]):
            raise ModelError(f"In '{text}', write numbers without commas, or put a space after each comma.")
        numbers, unit = [Decimal(number) for number in listed[1].split(",")], listed[2]
    else:
        raise ModelError(f"'{text}' is not a range. Write '10..60 by 2 kN', '20, 25, 30 MPa' or '200 GPa'.")
    if min(numbers) <= 0:
        raise ModelError(f"'{text}' must be positive throughout. Put any minus sign in the model: fy=-P.")
    if any(rounded(float(number), KEY_FIGURES) != float(number) for number in numbers):
        raise ModelError(f"'{text}' has more figures than a paper prints ({KEY_FIGURES}).")
    unit = standard_unit(unit or "")
    return Range(tuple(dict.fromkeys(decimal(float(n)) for n in numbers)), unit, dimension_of_unit(unit))


def standard_unit(unit: str) -> str:
    """A unit in the one spelling that keys store and papers print from."""
    unit = unit.strip().replace("**", "^").replace("·", "*").replace("delta_", "")
    unit = re.sub(r"°(?=[CF])|°", "deg", unit).replace("²", "^2").replace("³", "^3").replace("⁴", "^4")
    unit = re.sub(r"(?<=[A-Za-z])[-.](?=[A-Za-z])", "*", unit)
    unit = re.sub(r"\s+", "*", re.sub(r"\s*([*/^])\s*", r"\1", unit))
    return "1" + unit if unit.startswith("/") else unit


def dimension_of_unit(unit: str) -> Dimension:
    try:
        return Dimension(*powers(unit))
    except UnitError as error:
        raise ModelError(f"{error}.") from None


def _stepped(text: str, first: Decimal, last: Decimal, step: Decimal) -> list[Decimal]:
    if step <= 0 or last < first:
        raise ModelError(f"'{text}' must run upwards, by a positive step.")
    if (last - first) / step >= MOST_VALUES:
        raise ModelError(f"'{text}' has more than {MOST_VALUES} values. Use a larger step.")
    return [first + index * step for index in range(int((last - first) / step) + 1)]


@lru_cache(maxsize=50_000)
def working_value(printed: str, units: Units) -> float:
    """A printed given, such as `200 GPa`, in the working units."""
    number, _, unit = printed.partition(" ")
    top, bottom = Decimal(number).as_integer_ratio()
    return float(factor(unit, units.working(dimension_of_unit(unit))) * top / bottom)
