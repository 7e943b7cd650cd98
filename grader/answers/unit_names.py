"""Units as engineers type them: `kN-m`, `KNm`, `ft-kips`, `N/mm2`, `pounds per foot`."""

import re
from functools import lru_cache
from itertools import islice, product

from grader.answers.errors import stopped
from grader.units import Unit, UnitError, measure


def _table(rows: dict[str, str]) -> dict[str, list[str]]:
    table: dict[str, list[str]] = {}
    for name, others in rows.items():
        for spelling in (name.lower(), *others.split()):
            table.setdefault(spelling, []).append(name)
    return table


_FORCES = _table(
    {
        "N": "newton",
        "kN": "kilonewton",
        "MN": "meganewton",
        "GN": "giganewton",
        "daN": "decanewton",
        "lb": "lbf pound poundforce poundsforce #",
        "kip": "k klb klbf kilopound",
        "kgf": "kp",
        "tf": "tonf",
    }
)
_LENGTHS = _table(
    {
        "m": "metre meter",
        "mm": "millimetre millimeter",
        "cm": "centimetre centimeter",
        "dm": "decimetre decimeter",
        "km": "kilometre kilometer",
        "um": "μm micron micrometre micrometer",
        "in": 'inch inches "',
        "ft": "foot feet '",
        "yd": "yard",
    }
)
_OTHERS = _table(
    {
        "Pa": "pascal",
        "kPa": "kilopascal",
        "MPa": "megapascal",
        "GPa": "gigapascal",
        "J": "joule",
        "kJ": "kilojoule",
        "MJ": "megajoule",
        "rad": "radian",
        "mrad": "milliradian millirad",
        "urad": "μrad microradian microrad",
        "deg": "degree °",
        "degC": "c celsius centigrade",
        "degF": "f fahrenheit",
        "K": "kelvin degk",
        "percent": "% pct",
        "microstrain": "με",
        "s": "sec second",
        "kg": "kilogram",
        "tonne": "t ton",
        **dict.fromkeys(("psi", "ksi", "psf", "ksf", "plf", "klf", "pli", "kli", "pcf", "kcf", "bar"), ""),
    }
)
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (
            r"(?:°|(?:delta_)?deg(?:ree)?s?\.?) ?"
            r"(?:(c)(?:elsius|entigrade)?|(f)(?:ahrenheit)?|(k)(?:elvin)?)\b",
            r"deg\1\2\3",
        ),
        (r"^k (?=(?:n|pa|j)(?:\b|m))", "k"),
        (r"\bper cent\b", "%"),
        (r"\b(kilo|mega|giga|milli|centi|micro)[- ]|\b(pounds?)[- ](?=force)", r"\1\2"),
        (r"\bper\b(?: line[a]?[rl]\b)?", "/"),
        (r"\bsq(?:uare)?\b\.? ?([a-z]+)", r"\1^2"),
        (r"\bcu(?:bic)?\b\.? ?([a-z]+)", r"\1^3"),
        (r"(?<=[a-z]) x (?=[a-z])", "*"),
        (r" squared\b", "^2"),
        (r" cubed\b", "^3"),
        (r"\.(?= ?(?:[\^\d/)-]|$))", ""),
    )
]
_TOKEN = re.compile(
    r"(?P<word>[^\W\d_]+|[°%#'\"])|(?P<power>\^ ?[({]-?\d[)}]|\^ ?-?\d|(?<=[^\W\d])-?\d)(?!\d)|\S"
)
_LONGEST = 60


@lru_cache(maxsize=4096)
def read_unit(text: str, expected: str) -> Unit:
    """Where a spelling has two meanings, as `k` has, the one that suits the `expected` unit is taken."""
    unit = measure(notation_for(text, expected))
    wanted = known_unit(expected)
    if wanted and wanted.dimension == measure("K").dimension and unit == measure("deg"):
        return wanted
    return unit


def notation_for(text: str, expected: str = "") -> str:
    """A typed unit as a key would write it: `KNm` is `kN*m`."""
    if len(text) > _LONGEST:
        raise stopped(text, "this is not a unit")
    plain = text
    for pattern, replacement in _REWRITES:
        plain = pattern.sub(replacement, plain)
    options = ["".join(pieces) for pieces in islice(product(*_pieces(plain)), 8)]
    if not options[0] or not all(map(known_unit, options)):
        raise stopped(text, "this is not a unit")
    wanted = known_unit(expected)
    return next(
        (each for each in options if wanted and measure(each).dimension == wanted.dimension), options[0]
    )


def known_unit(unit: str) -> Unit | None:
    """An author may use a unit that we cannot convert, such as `cycles`."""
    try:
        return measure(unit)
    except UnitError:
        return None


def _pieces(text: str) -> list[list[str]]:
    """The unit in the key's own notation, with the alternatives for each piece."""
    pieces: list[list[str]] = []
    joint = "*"
    for token in _TOKEN.finditer(text):
        char = token[0]
        ended = bool(pieces) and pieces[-1][0] not in "(*/"
        if token["power"]:
            pieces.append(["^" + char.strip("^ (){}")])
        elif token["word"] or char in "([{1":
            names = _meanings(char) if token["word"] else [["1" if char == "1" else "("]]
            if not names:
                raise stopped(text[token.start() :], "this is not a unit")
            for name in names:
                # After a slash, units that are merely set side by side all belong to the denominator.
                pieces += [[joint], name] if ended else [name]
                ended = True
        elif char in ")]}":
            pieces.append([")"])
        elif char in "*/":
            joint = char
            pieces += [[char]] if ended or char == "*" else [["1"], [char]]
        elif char not in "-.·" or not (ended or char == "·"):
            raise stopped(text[token.start() :], "this is not a unit")
    return pieces


def _meanings(word: str) -> list[list[str]]:
    """One unit, or a force and a length run together."""
    if word == "mN":
        return [["mN", "(N*m)"]]
    word = word.lower()
    if single := [name for table in (_FORCES, _LENGTHS, _OTHERS) for name in _look_up(word, table)]:
        return [single]
    for cut in range(1, len(word)):
        for first, second in ((_FORCES, _LENGTHS), (_LENGTHS, _FORCES)):
            if (left := _look_up(word[:cut], first)) and (right := _look_up(word[cut:], second)):
                return [left, right]
    return []


def _look_up(word: str, table: dict[str, list[str]]) -> list[str]:
    return table.get(word) or (table.get(word.removesuffix("s"), []) if len(word) > 2 else [])
