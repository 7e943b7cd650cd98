"""Numbers as a textbook prints them."""

from collections.abc import Sequence
from decimal import Decimal

FIGURES = 4
"""Significant figures in worked solutions. A student who keeps this many must pass."""

KEY_FIGURES = 12


def rounded(value: float, figures: int = FIGURES) -> float:
    return float(f"{value:.{figures}g}")


def is_short(value: float, figures: int = 6) -> bool:
    """Whether so many figures give the value exactly, so that printing them loses nothing."""
    return abs(rounded(value, figures) - value) <= 1e-11 * abs(value)


def decimal(value: float, figures: int = KEY_FIGURES) -> str:
    """Plain text with no exponent and no trailing zeros.

    >>> decimal(0.000012), decimal(2e8), decimal(-0.0)
    ('0.000012', '200000000', '0')
    """
    text = f"{value + 0.0:.{figures}g}"
    return format(Decimal(text), "f") if "e" in text else text


def result_tex(value: float) -> str:
    """A worked value: rounded, unless one more figure makes it exact.

    >>> result_tex(106.25), result_tex(5.29375)
    ('106.25', '5.294')
    """
    return number_tex(value, FIGURES + is_short(value, FIGURES + 1))


def column_tex(values: Sequence[float]) -> list[str]:
    r"""Worked values that stand in one column. If one needs a power of ten, they all share it.

    >>> print(*column_tex([0.00089, 0.000049, 0]), sep=", ")
    890 \times 10^{-6}, 49 \times 10^{-6}, 0
    """
    apart = [result_tex(value) for value in values]
    sizes = [abs(rounded(value)) for value in values if value]
    if not any("times" in text for text in apart) or max(sizes) > 1e5 * min(sizes):
        return apart
    power = _power(max(sizes))
    scale = rf" \times 10^{{{power}}}" * bool(power)
    return [decimal(value / 10.0**power, FIGURES) + scale * bool(value) for value in values]


def _power(value: float) -> int:
    return Decimal(repr(value)).adjusted() // 3 * 3


def number_tex(value: float, figures: int = FIGURES) -> str:
    r"""LaTeX, with thin spaces in long numbers and the engineer's powers of ten for extreme ones.

    >>> print(number_tex(52345.6), number_tex(-0.0000125))
    52\,350 -12.5 \times 10^{-6}
    """
    value = rounded(value, figures)
    if value and not 1e-4 <= abs(value) < 1e6:
        power = _power(value)
        return rf"{decimal(value / 10.0**power, figures)} \times 10^{{{power}}}"
    whole, point, fraction = decimal(value, figures).partition(".")
    if abs(value) >= 10_000:
        whole = rf"{whole[:-3]}\,{whole[-3:]}"
    return whole + point + fraction
