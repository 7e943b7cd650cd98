"""Brings look-alike characters, LaTeX and invisible marks down to one plain spelling."""

import re
import unicodedata

from grader.answers.errors import Unreadable
from grader.answers.latex import without_latex

LONGEST = 2000

_ALIKE = {
    "-": "−–—‒‐‑―⁃﹣˗➖",
    "*": "×✕✖⨯∗⋆",
    "·": "⋅∙•・",
    "/": "÷∕⁄",
    "'": "′’‘´`",
    '"': "″”“",
    "°": "º˚∘",
    "=": "≈≃≅⇒⟹∴≡",
    "^": "ˆ",
    "<": "⟨〈",
    ">": "⟩〉",
    "Δ": "∆",
    ".": "٫",
    "E": "ᴇ",
    "\n": "\r\v\f\u2028\u2029\x85",
}
_PLAIN = str.maketrans({char: plain for plain, chars in _ALIKE.items() for char in chars})
_ASCII_SIGNS = {"**": "^", "=>": "=", "<=": "≤", ">=": "≥", "->": "→", "<-": "←", "+/-": "±", "''": '"'}
_ASCII_SIGNS |= {"!=": "≠", "=/=": "≠"}
_ASCII_SIGN = re.compile("|".join(map(re.escape, _ASCII_SIGNS)))
_SUPERSCRIPT = re.compile("([⁺⁻]?[⁰¹²³⁴-⁹]+)([0-9]?)")
_VULGAR = re.compile("(?<![0-9])([0-9]+ ?)?([¼-¾⅐-⅞])")
_SPACES = re.compile(r"[^\S\n]+")
_LINES = re.compile(r" ?\n\s*")


def clean(text: str) -> str:
    """Plain text with single spaces and single line ends, and `^` for every power."""
    if len(text) > LONGEST:
        raise Unreadable(f"Reading stopped at the start: an answer may have up to {LONGEST} characters.")
    if not text.isascii():
        text = _without_unicode(text)
    if "\\" in text or "$" in text or "{,}" in text:
        text = without_latex(text)
    text = _ASCII_SIGN.sub(lambda sign: _ASCII_SIGNS[sign[0]], text)
    if not text.isprintable():
        text = _LINES.sub("\n", _SPACES.sub(" ", text.translate(_PLAIN)))
    elif "  " in text:
        text = _SPACES.sub(" ", text)
    return text.strip()


def _without_unicode(text: str) -> str:
    # Compatibility forms go last: they would turn 10³ into 103 and 1½ into 11/2.
    text = "".join(c for c in text if unicodedata.category(c) != "Cf" and c not in "\ufe0e\ufe0f")
    text = _SUPERSCRIPT.sub(lambda power: f"^{power[1]}{' ' * bool(power[2])}{power[2]}", text)
    text = _VULGAR.sub(lambda part: f"({part[1]}+{part[2]})" if part[1] else f"({part[2]})", text)
    text = unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN)
    if text.isascii():
        return text
    return "".join(str(unicodedata.decimal(char, char)) for char in text)
