"""Wrong options for a part that is asked as "most nearly", and the stand-in value for a fall-back."""

from collections.abc import Sequence
from dataclasses import dataclass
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
    """Options in rising order of size, so that drawing the right one's rank draws its position too.

    All have the right one's sign: a pair that differed only in sign would give away its size.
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
    return sorted(chosen, key=lambda each: abs(each.value))


def options_around(
    right: Candidate, step: Candidate, count: int, whole: bool, chance: Chance
) -> list[Candidate]:
    """Options for a count or for a zero, which no factor can spoil: its neighbours, `step` apart."""
    lowest = -chance.below(count, "rank")
    if whole and right.value >= 0:
        lowest = max(lowest, -int(right.value))
    reason = "something was miscounted" if whole else "this quantity is zero"
    options = []
    for index in range(lowest, lowest + count):
        wrong = step.times(Fraction(index), reason)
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
