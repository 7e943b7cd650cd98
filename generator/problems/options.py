"""Wrong options for a part that is asked as "most nearly", and the stand-in value for a fall-back."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

import sympy as sp

from generator.notation.numbers import rounded
from generator.problems.chance import Chance

OPTION_FIGURES = 3
LEAST_GAP = 0.08
"""Between any two options, as a share of the larger. A wide tolerance widens it."""

_LOST_FACTORS = {
    Fraction(2): "a factor of 1/2 was lost",
    Fraction(1, 2): "a factor of 2 was lost",
    Fraction(3, 2): "a coefficient of 1/3 was taken as 1/2",
    Fraction(2, 3): "a coefficient of 1/2 was taken as 1/3",
    Fraction(3): "a factor of 1/3 was lost",
    Fraction(1, 3): "a factor of 3 was lost",
}
_LAST_RESORTS = {Fraction(n) ** p: f"it is out by a factor of {n}" for n in (4, 6, 8, 16) for p in (1, -1)}


@dataclass(frozen=True)
class Candidate:
    """A value in the box's unit and sense. The right one has no `reason`."""

    value: float
    reason: str = ""
    expr: sp.Expr | None = None
    """In symbolic mode."""

    def times(self, ratio: Fraction, reason: str) -> "Candidate":
        return Candidate(
            self.value * ratio, reason, None if self.expr is None else self.expr * sp.Rational(ratio)
        )


def apart(first: float, second: float, gap: float) -> bool:
    return abs(first - second) > gap * max(abs(first), abs(second))


def options_for(
    right: Candidate,
    mistakes: Sequence[Candidate],
    count: int,
    gap: float,
    unit_factor: int | None,
    chance: Chance,
) -> list[Candidate]:
    """Options in rising order, so that drawing the right one's rank draws its position too.

    No two differ only in sign, which would give away the right one's size.
    """
    usual = dict(_LOST_FACTORS)
    if unit_factor:
        usual |= {
            Fraction(unit_factor) ** p: f"a factor of {unit_factor} in the units was lost" for p in (1, -1)
        }
    candidates = [
        *chance.shuffled((each for each in mistakes if each.value * right.value > 0), "mistakes"),
        *(right.times(*slip) for slip in chance.shuffled(usual.items(), "slips")),
        *(right.times(*slip) for slip in _LAST_RESORTS.items()),
    ]
    smaller = chance.below(count, "rank")
    wanted = {True: smaller, False: count - 1 - smaller}
    chosen = [right]
    for candidate in candidates:
        side = abs(candidate.value) < abs(right.value)
        printed = rounded(candidate.value, OPTION_FIGURES)
        if wanted[side] and all(apart(printed, rounded(each.value, OPTION_FIGURES), gap) for each in chosen):
            wanted[side] -= 1
            chosen.append(candidate)
    return sorted(chosen, key=lambda each: each.value)


def with_decoy_zero(offered: list[Candidate], chance: Chance) -> list[Candidate]:
    """Sometimes run the options through zero, so that being offered zero does not show that it is right."""
    size = next(abs(each.value) for each in offered if not each.reason)
    smaller = [each for each in offered if abs(each.value) < size]
    if not smaller or chance.below(2, "zero"):
        return offered
    zero = smaller[0].times(Fraction(0), "it was taken to be zero")
    beyond = [each.times(Fraction(-1), f"{each.reason}, and the sign is wrong") for each in smaller[1:]]
    kept = [each for each in offered if each not in smaller]
    return sorted([*beyond, replace(zero, value=0.0), *kept], key=lambda each: each.value)


def options_around(
    right: Candidate, step: Candidate, count: int, whole: bool, chance: Chance
) -> list[Candidate]:
    """Options for a count or for a zero, which no factor can spoil: its neighbours, about `step` apart."""
    lowest = -chance.below(count, "rank")
    if whole and right.value >= 0:
        lowest = max(lowest, -int(right.value))
    reason = "something was miscounted" if whole else "this quantity is zero"
    options = []
    for index in range(lowest, lowest + count):
        # Evenly spaced values would mark out a question whose answer is zero.
        uneven = 1 if whole or step.expr is not None else Fraction(90 + chance.below(20, index), 100)
        wrong = step.times(Fraction(index) * uneven, reason)
        options.append(Candidate(right.value + wrong.value, reason, wrong.expr) if index else right)
    return chance.shuffled(options, "order") if whole else options


def crowded(values: Sequence[float], gap: float) -> bool:
    return not all(apart(*pair, gap) for pair in pairwise(sorted(values)))


def stand_in(right: Candidate, chance: Chance) -> Candidate:
    """A plausible value, well away from the right one by a ratio that a student cannot know."""
    ratios = [Fraction(3, 5), Fraction(2, 3), Fraction(3, 4), Fraction(4, 3), Fraction(7, 5), Fraction(3, 2)]
    if right.expr is not None:
        return right.times(ratios[chance.below(len(ratios), "fallback")], "")
    ratio = (1.2 + chance.below(30, "fallback") / 100) ** (1 if chance.below(2, "side") else -1)
    return Candidate(rounded(right.value * ratio, 2))
