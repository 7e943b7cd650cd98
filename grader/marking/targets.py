"""What a reading is compared with: a number exactly, and formulas and matrices at seeded points."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from grader.answers.boxes import Reading
from grader.answers.errors import Unreadable
from grader.answers.expressions import NO_VALUE, Expression, stored_expression
from grader.answers.matrices import read_grid
from grader.answers.numerals import Exact, stored_number
from grader.key import Part, Policy
from grader.marking.points import ALONG_X, Points, points_for
from grader.marking.tolerance import NEAR_MISS, WRONG_SIGN, allowance, as_written, explain, slips
from grader.marking.verdicts import Mark, earned

WRONG_UNIT = "The number is right, but the unit is wrong."
_ROUND_OFF = 1e-10


class NumberTarget(NamedTuple):
    """Floats settle nearly every comparison. Exact arithmetic takes over close to a bound."""

    part: Part
    policy: Policy
    key: Exact

    def accepts(self, reading: Reading) -> bool:
        value, key = rough_number_in(reading), float(self.key)
        slack = allowance(key, self.part, self.policy, float)
        if not _borderline(value, key, slack):
            return abs(value - key) <= slack
        exact = Fraction(self.key)
        return abs(number_in(reading) - exact) <= allowance(exact, self.part, self.policy, as_written)

    def is_exact(self, reading: Reading) -> bool:
        return True

    def slips(self, reading: Reading) -> Iterator[Mark]:
        value = rough_number_in(reading)
        for place, (centre, width, credit, reason, feedback) in enumerate(
            slips(float(self.key), self.part, self.policy, float)
        ):
            inside = abs(value - centre) <= width
            if _borderline(value, centre, width):
                exact, reach, *_ = list(slips(Fraction(self.key), self.part, self.policy, as_written))[place]
                inside = abs(number_in(reading) - exact) <= reach
            if inside:
                yield earned(credit, reason, feedback)
        if reading.ratio != 1 and self.accepts(reading._replace(ratio=1)):
            yield earned(self.policy.unit_slip, "unit_slip", WRONG_UNIT)


@dataclass(frozen=True)
class FormulaTarget:
    part: Part
    policy: Policy
    points: Points
    key: list[float]
    """Each entry at each point, entry by entry."""
    rounded: bool

    def accepts(self, reading: Reading, width: float = 1) -> bool:
        values = values_in(reading, self.points)
        if len(values) != len(self.key):
            return False
        if self.part.kind == "formula" and not any(self.key) and self.part.symbols:
            return _cancels(reading.entries[0], self.points)
        rows = zip(values, self.key, self._slacks, strict=True)
        missed = [
            (value, key)
            for value, key, slack in rows
            if not abs(value - key) <= width * slack and math.isfinite(key)
        ]
        if not missed:
            return True
        # Where its terms nearly cancel, a formula with rounded coefficients misses by more than they do.
        if (
            self.part.kind != "formula"
            or 3 * len(missed) > sum(map(math.isfinite, self.key))
            or not reading.entries[0].rounded
        ):
            return False
        slack = width * self._slack(largest(self.key))
        return all(abs(value - key) <= slack for value, key in missed)

    def is_exact(self, reading: Reading) -> bool:
        """False for a formula that passes only because the term it gets wrong is small in this problem."""
        if self.part.kind != "formula" or self.rounded or reading.entries[0].rounded:
            return True
        pairs = zip(values_in(reading, self.points), self.key, strict=True)
        ratios = [value / key for value, key in pairs if key and math.isfinite(key)]
        return not ratios or max(ratios) - min(ratios) < 1e-6

    def slips(self, reading: Reading) -> Iterator[Mark]:
        policy, values = self.policy, values_in(reading, self.points)
        if values and not any(map(math.isfinite, values)):
            raise Unreadable(NO_VALUE)
        if self.accepts(reading._replace(sign=-reading.sign)):
            yield earned(policy.wrong_sign, "wrong_sign", WRONG_SIGN)
        numerical = self.rounded or any(entry.rounded for entry in reading.entries)
        if numerical and self.accepts(reading, policy.near_miss_width):
            yield earned(policy.near_miss, "near_miss", NEAR_MISS)
        if reading.ratio != 1 and self.accepts(reading._replace(ratio=1)):
            yield earned(policy.unit_slip, "unit_slip", WRONG_UNIT)
        for mistake in self.part.mistakes:
            with suppress(Unreadable):
                if _formula_target(mistake.answer, self.part, policy).accepts(reading):
                    yield earned(
                        policy.known_mistake if any(values) else 0, "known_mistake", explain(mistake)
                    )

    @cached_property
    def _slacks(self) -> list[float]:
        sizes = self._sizes()
        slack = {size: self._slack(size) if math.isfinite(size) else 0.0 for size in set(sizes)}
        return [slack[size] for size in sizes]

    def _sizes(self) -> list[float]:
        """What the tolerance is relative to, for each value."""
        key, count, scale = self.key, self.points.count, abs(self.part.scale or 0)
        if self.part.kind == "function":
            peaks = [largest(key[start : start + ALONG_X]) or scale for start in range(0, len(key), ALONG_X)]
            return [peaks[index // ALONG_X] for index in range(len(key))]
        if self.part.kind == "matrix":
            peaks = [largest(key[point::count]) or scale for point in range(count)]
            return [
                abs(value) if abs(value) > 1e-13 * peaks[index % count] else peaks[index % count]
                for index, value in enumerate(key)
            ]
        return [abs(value) or scale for value in key]

    def _slack(self, size: float) -> float:
        policy = self.policy
        if policy.figures and size:
            slack = 10.0 ** (math.floor(math.log10(size)) - policy.figures + 1) / 2
        else:
            slack = size * policy.tolerance
        numerical = self.part.symbols.keys() <= {"x"}
        return max(slack, (policy.absolute or 0) * numerical) + size * _ROUND_OFF


Target = NumberTarget | FormulaTarget


def target_for(part: Part, policy: Policy) -> Target:
    """Raises `Unreadable` if the key itself cannot be read."""
    if part.kind in ("number", "integer"):
        return NumberTarget(part, policy, stored_number(part.answer))
    return _formula_target(part.answer, part, policy)


def _formula_target(text: str, part: Part, policy: Policy) -> FormulaTarget:
    points = points_for(part.symbols, part.kind == "function")
    entries, _ = stored_entries(text, part.kind, tuple(part.symbols))
    key = sampled(entries, points)
    if not any(map(math.isfinite, key)):
        raise Unreadable(NO_VALUE)
    return FormulaTarget(part, policy, points, key, any(entry.rounded for entry in entries))


def stored_values(text: str, part: Part, points: Points) -> list[float]:
    """The values at the points of a part's key or fall-back."""
    if part.kind in ("number", "integer"):
        return [float(stored_number(text))] * points.count
    return sampled(stored_entries(text, part.kind, tuple(part.symbols))[0], points)


def aimed_at(target: Target, values: list[float], rounded: bool) -> Target:
    """The same target, with other values as its key."""
    if isinstance(target, NumberTarget):
        return target._replace(key=Decimal(f"{values[0]:.13g}"))
    return replace(target, key=values, rounded=target.rounded or rounded)


@lru_cache(maxsize=4096)
def stored_entries(
    text: str, kind: str, symbols: tuple[str, ...]
) -> tuple[tuple[Expression, ...], tuple[int, int]]:
    """A formula or matrix from the key, and its shape."""
    if kind != "matrix":
        return (stored_expression(text, symbols),), (1, 1)
    grid = read_grid(text)
    template = f"({grid.before or 1})*({{}}){grid.after}".replace("{}", "\0")
    cells = (
        template.replace("\0", cell) if grid.before or grid.after else cell
        for row in grid.rows
        for cell in row
    )
    return tuple(stored_expression(cell, symbols) for cell in cells), (len(grid.rows), len(grid.rows[0]))


@lru_cache(maxsize=4096)
def sampled(entries: tuple[Expression, ...], points: Points) -> list[float]:
    return [value for entry in entries for value in entry.at(points.columns, points.count)]


def number_in(reading: Reading) -> Fraction:
    """A reading's value in the box's unit and sense. Its unit must be one that converts."""
    return Fraction(reading.number) * reading.sign * (reading.ratio or 0)


def rough_number_in(reading: Reading) -> float:
    """The same as a float; NaN for a unit that does not convert."""
    return math.nan if reading.ratio is None else float(reading.number) * reading.sign * float(reading.ratio)


def _borderline(value: float, centre: float, width: float) -> bool:
    return abs(abs(value - centre) - width) <= _ROUND_OFF * (abs(centre) + width)


def values_in(reading: Reading, points: Points) -> list[float]:
    """A reading's values at the points, in the box's unit and sense."""
    if reading.ratio is None:
        return []
    values = sampled(reading.entries, points) if reading.entries else []
    scale = reading.sign * float(reading.ratio)
    return values if scale == 1 else [scale * value for value in values]


def _cancels(formula: Expression, points: Points) -> bool:
    """Whether a formula is zero but for round-off, judged against the same terms all added up."""
    added = replace(formula, program=formula.program.replace("-", "+").replace("~", ""))
    pairs = zip(sampled((formula,), points), sampled((added,), points), strict=True)
    return all(abs(value) <= 1e-14 * abs(size) < math.inf for value, size in pairs)


def largest(values: list[float]) -> float:
    return max(map(abs, filter(math.isfinite, values)), default=0.0)
