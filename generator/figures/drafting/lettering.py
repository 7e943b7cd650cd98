"""How much room a label needs, from the widths of Computer Modern's characters."""

import re
from collections.abc import Iterator
from functools import lru_cache
from string import ascii_letters

from generator.figures.scene import LABEL_POINTS

# Latin Modern at nine points is cut 3% wider than the ten-point design that these widths describe.
_EM = LABEL_POINTS * 25.4 / 72 * 1.03
_SCRIPT = 0.8


def _table(hundredths: str) -> dict[str, float]:
    return {letter: int(width) / 100 for letter, width in zip(ascii_letters, hundredths.split(), strict=True)}


_UPRIGHT = _table(
    "50 56 44 56 44 37 51 56 28 31 53 28 83 56 50 56 53 39 39 39 56 54 73 53 54 44 "
    "75 71 72 76 68 65 79 75 36 51 78 63 92 75 78 68 78 74 56 72 75 76 104 75 77 61"
)
_ITALIC = _table(
    "53 44 46 54 47 60 51 58 35 47 55 32 88 60 49 52 49 48 47 36 57 52 74 57 53 51 "
    "75 81 79 86 80 78 79 91 52 65 92 68 108 91 79 78 79 77 67 72 79 81 108 91 80 75"
)
_SIGNS = {
    **dict.fromkeys("0123456789/", 0.5),
    **dict.fromkeys(".!|[]'", 0.28),
    **dict.fromkeys("()", 0.39),
    ",": 0.45,
    ":": 0.84,
    ";": 0.45,
    "=": 1.34,
    "<": 1.34,
    ">": 1.34,
    "~": 0.33,
    "@": 0.78,
    r"\,": 0.17,
    r"\:": 0.22,
    r"\;": 0.28,
    "\\ ": 0.33,
    r"\!": -0.17,
    r"\quad": 1.0,
    r"\qquad": 2.0,
    r"\cdot": 0.28,
    r"\circ": 0.5,
    r"\times": 1.22,
    r"\pm": 1.22,
    r"\approx": 1.34,
    r"\prime": 0.28,
    r"\theta": 0.5,
    r"\delta": 0.48,
    r"\pi": 0.61,
    r"\alpha": 0.64,
    r"\phi": 0.6,
    r"\Delta": 0.83,
    **dict.fromkeys((r"\sin", r"\cos", r"\tan"), 1.6),
    **dict.fromkeys((r"\left", r"\right"), 0.09),
    **dict.fromkeys((r"\bar", r"\hat", r"\overline", r"\displaystyle", r"\textstyle"), 0.0),
}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_TALL = re.compile(r"[()/\[\]|_,gjpqyQ]|\\sqrt|\^")
_COMMAND = re.compile(r"\\(?!sqrt)[A-Za-z]+|\\.")
_SPECIAL = {"\\": "/", "^": " ", "~": " ", **{sign: "\\" + sign for sign in "{}$&#%_"}}


@lru_cache(maxsize=20_000)
def size(tex: str) -> tuple[float, float]:
    """The width and height of a label, in millimetres."""
    width = _width(iter(_TOKEN.findall(tex)), "math")
    if "frac" in tex:
        height = 2.3 if r"\dfrac" in tex else 1.7
    elif r"\sqrt" in tex or ("^" in tex and ("_" in tex or "/" in tex)):
        height = 1.2
    else:
        height = 1.05 if _TALL.search(_COMMAND.sub("", tex)) else 0.8
    return round(width * _EM, 2), round(height * _EM, 2)


def words(text: str) -> str:
    """LaTeX math for plain text."""
    return rf"\text{{{''.join(_SPECIAL.get(character, character) for character in text)}}}"


@lru_cache(maxsize=1000)
def node_tex(name: str) -> str:
    r"""A node's name, upright so that it is not taken for a symbol.

    >>> print(node_tex("A"), node_tex("L0"))
    \mathrm{A} \mathrm{L}_{0}
    """
    if match := re.fullmatch(r"([A-Za-z]+)_?([0-9]+)?('*)", name):
        return rf"\mathrm{{{match[1]}}}" + (f"_{{{match[2]}}}" if match[2] else "") + match[3]
    return words(name)


def _width(tokens: Iterator[str], font: str) -> float:
    """Of everything up to the brace that closes the group."""
    total, previous = 0.0, "("
    for token in tokens:
        if token == "}":
            break
        if token in "+-" and font != "text":
            total += 0.78 if previous in "(=" else 1.22
        else:
            # A subscript tucks in under a letter that leans over it.
            tucked = token == "_" and font == "math" and previous in "FHMNPTUVWY"
            total += _atom(token, tokens, font) - 0.11 * tucked
        previous = previous if token == " " else token
    return total


def _atom(token: str, tokens: Iterator[str], font: str) -> float:
    if token == "{":
        return _width(tokens, font)
    if token in (r"\text", r"\textrm", r"\mathrm", r"\operatorname", r"\mathbf"):
        weight = 1.15 if token == r"\mathbf" else 1.0
        return weight * _argument(tokens, "text" if "text" in token else "upright")
    if token in "^_":
        return _SCRIPT * _argument(tokens, font) + 0.05
    if token in (r"\frac", r"\tfrac", r"\dfrac"):
        shrink = 1.0 if token == r"\dfrac" else _SCRIPT
        return shrink * max(_argument(tokens, font), _argument(tokens, font)) + 0.24
    if token == r"\sqrt":
        return 0.85 + _argument(tokens, font)
    if token == " " or (font == "text" and token in "-,:;"):
        return 0.33 if font == "text" else 0.0
    return (_ITALIC if font == "math" else _UPRIGHT).get(token) or _SIGNS.get(token, 0.85)


def _argument(tokens: Iterator[str], font: str) -> float:
    return _atom(next((token for token in tokens if token != " "), " "), tokens, font)
