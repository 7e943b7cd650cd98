"""Which numbers earn what: the accepted interval and the bands of partial credit, in exact arithmetic."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from grader.answers.errors import Unreadable
from grader.answers.numerals import stored_number
from grader.key import Mistake, Part, Policy
from grader.units import UnitError, measure

WRONG_SIGN = "The size is right, but the sign or direction is wrong."
NEAR_MISS = "This is close, but outside the tolerance. Keep more figures in your working."

# Units that get mixed up. A bare number that is right in another unit of its row is a unit slip.
_CONFUSED = (
    "N kN MN",
    "mm cm m",
    "N*mm N*m kN*m",
    "N/m kN/m kN/mm",
    "Pa kPa MPa GPa",
    "mm^2 cm^2 m^2",
    "mm^3 cm^3 m^3",
    "mm^4 cm^4 m^4",
    "N*mm^2 N*m^2 kN*m^2",
    "rad mrad deg",
    "lb kip",
    "in ft",
    "lb*in lb*ft kip*in kip*ft",
    "lb/ft kip/ft kip/in",
    "psi ksi ksf",
    "in^2 ft^2",
    "in^4 ft^4",
    "kip*in^2 kip*ft^2",
)


@dataclass(frozen=True)
class Band:
    """Values from `low` to `high`, both included, earn the share `credit`."""

    low: Fraction
    high: Fraction
    credit: float
    reason: str
    feedback: str


@dataclass(frozen=True)
class Bounds:
    """Values from `low` to `high`, both included, are right. `value`, the key, lies midway."""

    value: Fraction
    low: Fraction
    high: Fraction
    bands: tuple[Band, ...]
    """Best credit first. They may overlap each other and the accepted interval: the first match counts."""


def bounds(part: Part, policy: Policy) -> Bounds:
    """What a number or integer part accepts, in its own unit. The part's policy replaces `policy`."""
    policy = part.policy or policy
    key = stored_number(part.answer)
    slack = allowance(key, part, policy)
    bands = (
        Band(centre - width, centre + width, credit, reason, feedback)
        for centre, width, credit, reason, feedback in slips(key, part, policy)
    )
    return Bounds(key, key - slack, key + slack, tuple(sorted(bands, key=lambda band: -band.credit)))


def allowance(key: Fraction, part: Part, policy: Policy) -> Fraction:
    """How far an answer may lie from `key`."""
    if part.kind == "integer":
        return Fraction(0)
    size = abs(key or as_written(part.scale or 0))
    if policy.figures and size:
        leading = (Decimal(size.numerator) / size.denominator).adjusted()
        slack = Fraction(10) ** (leading - policy.figures + 1) / 2
    else:
        slack = size * as_written(policy.tolerance)
    return max(slack, as_written(policy.absolute)) if policy.absolute else slack


def slips(
    key: Fraction, part: Part, policy: Policy, near: float | None = None
) -> Iterator[tuple[Fraction, Fraction, float, str, str]]:
    """Each wrong value that has a name: its centre, half-width, credit, reason and feedback.

    Exact arithmetic is slow, so those that plainly cannot hold the value `near` are left out.
    """
    slack = allowance(key, part, policy)
    measured = bool(key) and part.kind != "integer"
    rough, reach = float(key), 1.001 * float(slack) + 1e-9 * abs(float(key))
    if measured and (near is None or abs(near + rough) <= reach):
        yield -key, slack, policy.wrong_sign, "wrong_sign", WRONG_SIGN
    if measured and (near is None or abs(near - rough) <= reach * policy.near_miss_width):
        yield key, slack * as_written(policy.near_miss_width), policy.near_miss, "near_miss", NEAR_MISS
    for mistake in part.mistakes:
        with suppress(Unreadable):
            value = stored_number(mistake.answer)
            # Writing 0 shows no work, whichever mistake happens to lead there.
            credit = policy.known_mistake if value else 0.0
            yield value, allowance(value, part, policy), credit, "known_mistake", explain(mistake)
    for ratio, about, feedback in _unit_slips(part.unit) if measured else ():
        if near is None or abs(near / about - rough) <= reach:
            yield key * ratio, slack * ratio, policy.unit_slip, "unit_slip", feedback


def explain(mistake: Mistake) -> str:
    reason = mistake.reason.strip().rstrip(".")
    return f"This answer matches a known mistake: {reason}."


@lru_cache(maxsize=1024)
def as_written(number: float) -> Fraction:
    """The decimal that a setting was typed as: 0.01 is 1/100, not the float nearest to it."""
    return Fraction(*Decimal(repr(number)).as_integer_ratio())


@lru_cache(maxsize=256)
def _unit_slips(unit: str) -> tuple[tuple[Fraction, float, str], ...]:
    try:
        own = measure(unit)
    except UnitError:
        return ()
    for row in _CONFUSED:
        others = {measure(name): name for name in row.split()}
        if own in others and (own.dimension != (0, 0, 0, 0) or unit in row.split()):
            return tuple(
                (
                    own.size / other.size,
                    float(own.size / other.size),
                    f"This would be right in {name}, but the answer is in {unit}.",
                )
                for other, name in others.items()
                if other != own
            )
    return ()
