"""What the reader knows about an answer box, and what it finds there."""

from fractions import Fraction
from typing import NamedTuple

from grader.answers.expressions import Expression
from grader.answers.numerals import Exact


# These are tuples, not dataclasses, because one of each is made and hashed for every answer in a class.
class Box(NamedTuple):
    kind: str
    """`number`, `formula` or `matrix`."""
    unit: str = ""
    sense: str | None = None
    symbols: tuple[str, ...] = ()
    decimal: str = "auto"
    shape: tuple[int, int] | None = None


class Reading(NamedTuple):
    """One way to understand what was typed."""

    number: Exact = Fraction(0)
    """The value in a number box."""
    entries: tuple[Expression, ...] = ()
    """A formula, or a matrix row by row; none for a matrix of the wrong shape."""
    sign: int = 1
    """What a direction word multiplies the value by."""
    ratio: Fraction | int | None = 1
    """Converts the value to the box's unit; None when its unit measures something else."""
    doubt: str = ""
    """Why this reading cannot earn marks until a person has seen it."""
    salvaged: bool = False
    """Picked out of text that cannot be read as a whole. `doubt` then says where reading stopped."""


Claim = tuple[Reading, ...]
"""The readings of one value. `42 or 24` makes two claims."""
