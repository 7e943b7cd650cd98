"""How wide math and text will be, near enough to choose line breaks that are the same in both engines."""

import re
from functools import lru_cache

from generator.papers.tree import Markdown, Tex

EM = 11 * 25.4 / 72
"""Of the body text, in millimetres."""

TOKEN = re.compile(r"\\(?:begin|end)\{\w+\}|\\[A-Za-z]+|\\.|\S")
_MATH = re.compile(r"(?<!\\)\$+(.+?)(?<!\\)\$+", re.DOTALL)
_DIGITS = str.maketrans("123456789", "0" * 9)
_EMS = {
    **dict.fromkeys("+-", 1.22),
    **dict.fromkeys("=<>", 1.34),
    **dict.fromkeys("()[]|,'", 0.4),
    **dict.fromkeys([r"\times", r"\pm", r"\le", r"\ge", r"\approx", r"\int", r"\sin", r"\cos", r"\tan"], 1.4),
    **dict.fromkeys([r"\sum", r"\Rightarrow", r"\max", r"\min", r"\qquad"], 2.0),
    **dict.fromkeys([r"\left", r"\right", r"\Bigl", r"\Bigr", r"\,"], 0.17),
    **dict.fromkeys([r"\bar", r"\hat", r"\overline", r"\mathbf", r"\boldsymbol", r"\displaystyle"], 0.0),
    "0": 0.5,
    ".": 0.28,
    r"\;": 0.28,
    r"\cdot": 0.4,
    r"\quad": 1.0,
    r"\sqrt": 0.9,
    "M": 1.05,
    "m": 0.85,
    r"\text": 0.3,
    r"\mathrm": 0.0,
    "I": 0.52,
}


def math_width(tex: Tex) -> float:
    """In millimetres, when displayed."""
    return _math_width(tex.translate(_DIGITS))


@lru_cache(maxsize=20_000)
def _math_width(tex: Tex) -> float:
    return EM * _row(TOKEN.findall(tex)[::-1])


@lru_cache(maxsize=20_000)
def text_width(text: Markdown) -> float:
    """In millimetres, on one line."""
    pieces = _MATH.split(text)
    return 0.47 * EM * sum(map(len, pieces[::2])) + sum(map(math_width, pieces[1::2]))


def _row(tokens: list[str]) -> float:
    """Take tokens from the end of the list, up to the close of the group or matrix that they are in."""
    columns: dict[int, float] = {}
    column, width = 0, 0.0
    while tokens and tokens[-1] != "}" and not tokens[-1].startswith(r"\end"):
        if tokens[-1] in ("&", "\\\\"):
            columns[column] = max(columns.get(column, 0), width)
            column, width = column + 1 if tokens.pop() == "&" else 0, 0.0
        else:
            width += _atom(tokens)
    del tokens[-1:]
    columns[column] = max(columns.get(column, 0), width)
    return sum(columns.values()) + len(columns) - 1


def _atom(tokens: list[str]) -> float:
    token = tokens.pop() if tokens else ""
    if token == "{":
        return _row(tokens)
    if token.startswith(r"\begin"):
        return _row(tokens) + 1.3
    if token in (r"\frac", r"\dfrac", r"\tfrac"):
        return max(_atom(tokens), _atom(tokens)) + 0.24
    if token in ("^", "_"):
        return 0.75 * _atom(tokens)
    return _EMS.get(token, 0.78 if token.isupper() else 0.54)
