"""Exact conversion between units, as defined for Pint in `units.txt`.

Importing Pint takes half a second, so the sizes of the everyday units are also listed here (a test
holds them to the definitions), and Pint is loaded only for a rarer name.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path
from typing import Any


class UnitError(ValueError):
    """A unit is unknown, or measures something else than the one it is converted to."""


@dataclass(frozen=True)
class Unit:
    """A size in newtons, metres, kelvins and seconds, with the power of each. Angles have no dimension."""

    size: Fraction = Fraction(1)
    dimension: tuple[int, ...] = (0, 0, 0, 0)

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(self.size * other.size, tuple(map(int.__add__, self.dimension, other.dimension)))

    def __pow__(self, power: int) -> "Unit":
        return Unit(self.size**power, tuple(power * each for each in self.dimension))


_POUND, _INCH, _FOOT = Fraction("4.4482216152605"), Fraction("0.0254"), Fraction("0.3048")
_KIP, _MILLI = 1000 * _POUND, Fraction(1, 1000)
_SIZES: dict[tuple[int, ...], dict[str, Fraction | int]] = {
    (0, 0, 0, 0): {
        "rad": 1,
        "mrad": _MILLI,
        "deg": Fraction("3.14159265358979323846") / 180,
        "percent": Fraction(1, 100),
    },
    (1, 0, 0, 0): {"N": 1, "kN": 10**3, "MN": 10**6, "lb": _POUND, "kip": _KIP},
    (0, 1, 0, 0): {"m": 1, "cm": 10 * _MILLI, "mm": _MILLI, "um": _MILLI**2, "in": _INCH, "ft": _FOOT},
    (0, 0, 1, 0): {"K": 1, "degC": 1, "degF": Fraction(5, 9)},
    (1, -1, 0, 2): {"kg": 1, "tonne": 10**3},
    (0, 0, 0, 1): {"s": 1},
    (1, 1, 0, 0): {"J": 1, "kJ": 10**3},
    (1, -1, 0, 0): {"plf": _POUND / _FOOT, "klf": _KIP / _FOOT},
    (1, -2, 0, 0): {
        "Pa": 1,
        "kPa": 10**3,
        "MPa": 10**6,
        "GPa": 10**9,
        "psi": _POUND / _INCH**2,
        "ksi": _KIP / _INCH**2,
        "psf": _POUND / _FOOT**2,
        "ksf": _KIP / _FOOT**2,
    },
}
EVERYDAY = {
    name: Unit(Fraction(size), dimension)
    for dimension, sizes in _SIZES.items()
    for name, size in sizes.items()
}

_TOKEN = re.compile(r"(?:\^|\*\*)\s*(?:-?\d\b|\(-?\d\))|[^\W\d]+|\S")
_LONGEST = 80


@lru_cache(maxsize=4096)
def factor(source: str, target: str) -> Fraction:
    """What to multiply a value in `source` by to have it in `target`. `""` is a pure number."""
    if source == target:
        return Fraction(1)
    first, second = measure(source), measure(target)
    if first.dimension != second.dimension:
        raise UnitError(f"{source or 'a pure number'} cannot be converted to {target or 'a pure number'}")
    return first.size / second.size


def powers(unit: str) -> tuple[int, int, int]:
    """The powers of force, length and temperature in a unit."""
    force, length, temperature, time = measure(unit).dimension
    if time:
        raise UnitError(f"{unit} is not made of force, length and temperature alone")
    return force, length, temperature


@lru_cache(maxsize=4096)
def measure(unit: str) -> Unit:
    """The size and dimension of a unit as authors and keys write it: `kN*m^2`, `1/degF`, `kN/(m*K)`."""
    if len(unit) > _LONGEST or unit.count("^") + unit.count("**") > 6:
        raise UnitError(f"'{unit[:20]}...' is too long for a unit")
    if unit.count("(") != unit.count(")"):
        raise UnitError(f"'{unit}' has an unmatched bracket")
    tokens = iter(_TOKEN.findall(unit.replace("%", " percent ").replace("°C", "degC").replace("°F", "degF")))
    result = _product(tokens, unit) if unit.strip() else Unit()
    if next(tokens, None):
        raise UnitError(f"'{unit}' has an unmatched bracket")
    return result


def _product(tokens: Iterator[str], whole: str) -> Unit:
    factors: list[Unit] = []
    sign, due = 1, True
    for token in tokens:
        if token == ")":
            break
        if token in ("*", "·", "/") and not due:
            sign, due = -1 if token == "/" else 1, True
        elif token[0] in "^*" and len(token) > 1 and not due:
            factors[-1] **= int(token.strip("^*() \t\n"))
            if max(factors[-1].size.as_integer_ratio()).bit_length() > 2000:
                raise UnitError(f"'{whole}' has too high a power")
        elif token in ("(", "1") or token[0].isalpha():
            found = _product(tokens, whole) if token == "(" else Unit() if token == "1" else _named(token)
            factors.append(found**sign)
            sign, due = 1, False
        else:
            raise UnitError(f"'{whole}' is not a unit: reading stopped at '{token}'")
    if due:
        raise UnitError(f"'{whole}' is not a unit: it ends too soon")
    result = Unit()
    for each in factors:
        result *= each
    return result


def _named(name: str) -> Unit:
    return EVERYDAY.get(name.removeprefix("delta_")) or defined(name)


def defined(name: str) -> Unit:
    """One unit, with any prefix, as Pint derives it from the definitions."""
    from pint import PintError

    try:
        size, base = _registry().get_root_units(_registry().get_name(name))
    except (PintError, ValueError):
        raise UnitError(f"'{name}' is not a known unit") from None
    bases = ("[force]", "[length]", "[temperature]", "[time]")
    return Unit(Fraction(size), tuple(int(base.dimensionality[each]) for each in bases))


@cache
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry(str(Path(__file__).with_suffix(".txt")), non_int_type=Fraction)
