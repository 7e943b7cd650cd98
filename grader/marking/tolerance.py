"""Which numbers earn what: the accepted interval and the bands of partial credit, in exact arithmetic."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from grader.answers.errors import Unreadable
from grader.answers.numerals import Exact, stored_number
from grader.key import Mistake, Part, Policy
from grader.units import UnitError, measure

N = TypeVar("N", float, Fraction)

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
    key = Fraction(stored_number(part.answer))
    slack = allowance(key, part, policy, as_written)
    bands = (
        Band(centre - width, centre + width, credit, reason, feedback)
        for centre, width, credit, reason, feedback in slips(key, part, policy, as_written)
    )
    return Bounds(key, key - slack, key + slack, tuple(sorted(bands, key=lambda band: -band.credit)))


def allowance(key: N, part: Part, policy: Policy, number: Callable[[Any], N]) -> N:
    """How far an answer may lie from `key`. `number` is `as_written` to be exact, or `float` to be quick."""
    if part.kind == "integer":
        return number(0)
    size = abs(key or number(part.scale or 0))
    if policy.figures and size:
        leading = Decimal(repr(float(size))).adjusted()
        slack = number(Decimal(5).scaleb(leading - policy.figures))
    else:
        slack = size * number(policy.tolerance)
    return max(slack, number(policy.absolute)) if policy.absolute else slack


def slips(
    key: N, part: Part, policy: Policy, number: Callable[[Any], N]
) -> Iterator[tuple[N, N, float, str, str]]:
    """Each wrong value that has a name: its centre, half-width, credit, reason and feedback."""
    slack = allowance(key, part, policy, number)
    measured = bool(key) and part.kind != "integer"
    if measured:
        yield -key, slack, policy.wrong_sign, "wrong_sign", WRONG_SIGN
        yield key, slack * number(policy.near_miss_width), policy.near_miss, "near_miss", NEAR_MISS
    for mistake in part.mistakes:
        try:
            value = number(stored_number(mistake.answer))
        except Unreadable:
            continue
        # Writing 0 shows no work, whichever mistake happens to lead there.
        credit = policy.known_mistake if value else 0.0
        yield value, allowance(value, part, policy, number), credit, "known_mistake", explain(mistake)
    for ratio, feedback in _unit_slips(part.unit) if measured else ():
        scale = number(ratio)
        yield key * scale, slack * scale, policy.unit_slip, "unit_slip", feedback


def explain(mistake: Mistake) -> str:
    reason = mistake.reason.strip().rstrip(".")
    return f"This answer matches a known mistake: {reason}."


def as_written(number: float | Exact) -> Fraction:
    """The decimal that a setting was typed as: 0.01 is 1/100, not the float nearest to it."""
    return Fraction(Decimal(repr(number)) if isinstance(number, float) else number)


@lru_cache(maxsize=256)
def _unit_slips(unit: str) -> tuple[tuple[Fraction, str], ...]:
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
                    f"This would be right in {name}, but the answer is in {unit}.",
                )
                for other, name in others.items()
                if other != own
            )
    return ()
