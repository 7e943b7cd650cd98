"""Plain text that pdflatex prints exactly as it was typed."""

import re
import unicodedata
from functools import lru_cache

from pylatex import escape_latex

from generator.papers.markup.vocabulary import SYMBOLS

_LATIN = " -~\xa0-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017eȘșȚț‐–—‘’“”„†‡•…‰€™"
_SIGNS = "".join(SYMBOLS)
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u200c-\u200f"
_IDEOGRAPHS = "\u2e80-\u9fff\uff00-\uffef"
# What is drawn in one piece: a phrase that runs right to left, one ideograph, or a word with a letter that
# Latin Modern lacks. Lines can break between the pieces.
_DRAWN = re.compile(
    rf"([{_RIGHT_TO_LEFT}]+(?: +[{_RIGHT_TO_LEFT}]+)*|[{_IDEOGRAPHS}]"
    rf"|[^\W{_IDEOGRAPHS}]*(?:(?:[^{_LATIN}{_SIGNS}{_IDEOGRAPHS}]|[α-ω]{{2}})[^\W{_IDEOGRAPHS}]*)+)"
)
_UNSEEN = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_AS_TYPED = str.maketrans(
    {
        **{
            sign: rf"\ensuremath{{{tex.strip()}}}" for sign, tex in SYMBOLS.items() if sign not in "°²³¹·×µ±…"
        },
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "′": r"\ensuremath{{}'}",
        "″": r"\ensuremath{{}''}",
    }
)


def hexadecimal(text: str) -> str:
    """A PDF string that holds nothing that TeX would read as a command."""
    digits = f"\ufeff{text}".encode("utf-16-be", "replace").hex()
    return "<" + "\n".join(digits[start : start + 96] for start in range(0, len(digits), 96)) + ">"


@lru_cache(maxsize=10_000)
def latex_text(text: str) -> str:
    text = _UNSEEN.sub(" ", unicodedata.normalize("NFC", text))
    text = re.sub("[\u2009\u202f]", "\xa0", text)
    pieces = [text] if text.isascii() else _DRAWN.split(text)
    return "".join(_drawn(piece) if place % 2 else _escaped(piece) for place, piece in enumerate(pieces))


def _escaped(text: str) -> str:
    # Braces stay only where they stop a ligature.
    escaped = re.sub(r"\{-\}(?!\{-\})", "-", escape_latex(text)).replace("{-}", "-{}")
    escaped = escaped.replace(r"\^{}", r"\textasciicircum{}")
    return re.sub(r",(?=,)", ",{}", escaped).translate(_AS_TYPED)


def _drawn(text: str) -> str:
    from generator.papers.typst.glyphs import outline

    shape = outline(text)
    return f"\\kpoutline{{{hexadecimal(text)}}}{{{shape.width:.3f}}}{{%\n{shape.path}}}"
