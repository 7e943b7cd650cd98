"""Runs of digits, with their points, commas and grouping."""

from decimal import Decimal
from fractions import Fraction


def stored_number(text: str) -> Fraction:
    """A number as the key stores it."""
    return Fraction(*Decimal(text).as_integer_ratio())
