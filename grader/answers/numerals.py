"""Runs of digits, with their points, commas, grouping and powers of ten."""

import re
from decimal import Decimal
from fractions import Fraction
from itertools import product

from grader.answers.errors import stopped
from grader.answers.expressions import stored_expression

Exact = Decimal | Fraction
"""Decimals are far quicker to make, so a number becomes a fraction only when arithmetic needs one."""

PLAIN = r"(?:[0-9]{1,40}(?:\.[0-9]{0,40})?|\.[0-9]{1,40})(?:[eE][-+]?0?[0-9]{1,2})?"
SEPARATOR_DOUBT = "The comma or point could mark either decimals or thousands."

SIGNED = re.compile(rf"[-+]?{PLAIN}")
_SPACED = re.compile(
    r"(?<![\w.,^])[1-9]\d{0,2}(?:[ ']\d{3})+(?![\d/])|(?<=[.,])\d{3}(?: \d{3})* \d{1,3}(?![\d/^])"
)
_RUN = re.compile(r"(?<!\d)\d+(?:[.,]\d+)+")
TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(
    r"([1-9]\d{0,2}(?:([.,])\d{3})(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:(?!\2)[.,](\d+))?"
)
_MIXED = re.compile(r"(?<![\w.^/])(\d+)(?: |-(?=\d+/\d+ ?(?:[\"']|in|ft|feet)))(\d+/\d+)(?![\d.^])")
_TIMES_TEN = re.compile(r"(?<=[\d.)])(?: ?[xX*·] ?| )10 ?\^")
_LOST_CARET = re.compile(r"(?<=[\d.]) ?[xX*·] ?10(?=-\d\d?(?![\d.*/]))")
_EXPONENT = re.compile(r"(?<=[\d.]) ?\*?(?:[eE]|EE|D(?=[-+]))\^? ?(?:([-+]?) ?(\d+)|\(([-+]?\d+)\))")


def stored_number(text: str) -> Exact:
    """A number as the key stores it."""
    return Decimal(text) if SIGNED.fullmatch(text) else stored_expression(text).constant()


def with_plain_exponents(text: str) -> str:
    """`3.25 E -3` and `3.25e^(-3)` as `3.25e-3`. Only for text in which e cannot be a symbol."""
    return _EXPONENT.sub(lambda found: f"e{found[3] or found[1] + found[2]}", text)


def _conventions(decimal: str) -> tuple[tuple[str, str], ...]:
    """For numerals like 1,250 and 1.250: the signs to take as grouping, and the doubt in doing so."""
    if decimal == "point":
        return ((",", ""),)
    if decimal == "comma":
        # Calculators and the key itself show a decimal point, whatever the course writes.
        return ("", ""), (".", "")
    return (",", ""), ("", SEPARATOR_DOUBT), (".", SEPARATOR_DOUBT)


def spellings(text: str, decimal: str) -> dict[str, str]:
    """Each way to rewrite the text with decimal points and no grouping, and the doubt about it."""
    if " " in text or "'" in text:
        text = _SPACED.sub(lambda run: run[0].replace(" ", "").replace("'", ""), text)
    texts = [text]
    if "10" in text:
        # Pasting turns 10⁻³ into 10-3.
        text = _TIMES_TEN.sub("*10^", text)
        texts = list(dict.fromkeys((_LOST_CARET.sub("*10^", text), text)))
    found: dict[str, str] = {}
    conventions = _conventions(decimal) if TWO_WAYS.search(text) else (("", ""),)
    for (grouping, doubt), each in product(conventions, texts):
        plain = _rewritten(each, grouping)
        found.setdefault(_MIXED.sub(r"(\1+\2)", plain) if "/" in plain else plain, doubt)
    return found


def _rewritten(text: str, grouping: str) -> str:
    def plain(found: re.Match[str]) -> str:
        run = found[0]
        if run.count(",") + run.count(".") == 1:
            scientific = text[found.end() :].startswith(("e", "E-", "E+", "*10^"))
            if (
                grouping
                and grouping in run
                and TWO_WAYS.fullmatch(run)
                and not (scientific and grouping == ".")
            ):
                return run.replace(grouping, "")
            return run.replace(",", ".")
        if grouped := _GROUPED.fullmatch(run):
            return re.sub("[.,]", "", grouped[1]) + (f".{grouped[3]}" if grouped[3] else "")
        raise stopped(text[found.start() :], "its points and commas do not make one number")

    return _RUN.sub(plain, text)
