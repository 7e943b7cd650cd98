"""Finds students whose wrong answers are a classmate's right ones. It gives evidence, never a verdict."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from math import comb, inf

from grader.answers.boxes import Reading
from grader.answers.errors import Unreadable
from grader.answers.numerals import stored_number
from grader.key import Key, Paper, Part
from grader.marking.judging import claims_in
from grader.marking.targets import rough_number_in
from grader.marking.verdicts import Mark, for_review

FEWEST_MATCHES = 3
LARGEST_CHANCE = 1e-3
HELD = for_review("held", "Follow-through credit for this part has not been settled yet.")

_WINDOW = 0.005
"""Values match within this share, which is the most that rounding to three figures can move one."""
_WORKING_ERROR = 0.0005
_FEWEST_UNRELATED = 2
"""One slip, carried on correctly, is what follow-through is for."""
_NEIGHBOURHOOD = 0.25
_RAREST = 0.005
_MOST_NEIGHBOURS = 128
"""The classmates looked at for one answer: a bound that keeps the work in proportion to the class."""


@dataclass(frozen=True)
class Evidence:
    student: str
    classmate: str
    labels: tuple[str, ...]
    """The parts where the student's wrong answer is the classmate's right one."""
    chance: float
    """The estimated probability that some classmate's key would match this well by coincidence."""
    held: tuple[str, ...]
    """The parts whose follow-through credit now waits for a person."""


@dataclass(frozen=True)
class Copying:
    evidence: tuple[Evidence, ...]
    """The least likely coincidence first."""
    marks: dict[str, dict[str, Mark]]
    """Everyone's marks, with the held ones under review."""


def copying(
    key: Key, answers: Mapping[str, Mapping[str, str]], marks: Mapping[str, Mapping[str, Mark]]
) -> Copying:
    """`answers` and `marks` go by student id, then by label."""
    keys = _ClassKeys(key.papers)
    evidence, result = [], {student: dict(own) for student, own in marks.items()}
    for index, paper in enumerate(key.papers):
        student = paper.student.id
        own = marks.get(student, {})
        wrong = _unexplained(paper, answers.get(student, {}), own, key)
        carried = tuple(
            label for label, mark in own.items() if mark.reason == "follow_through" and mark.credit
        )
        found = keys.best_match(index, wrong, carried)
        if not found and carried and len(wrong.keys() - carried) >= _FEWEST_UNRELATED:
            typed = _numbers(paper, answers[student], own, key)
            found = keys.whole_match(index, typed, wrong, carried)
        if found:
            chance, classmate, labels = found
            evidence.append(Evidence(student, key.papers[classmate].student.id, labels, chance, carried))
            result[student].update(dict.fromkeys(carried, HELD))
    return Copying(tuple(sorted(evidence, key=lambda each: each.chance)), result)


def _unexplained(
    paper: Paper, answers: Mapping[str, str], marks: Mapping[str, Mark], key: Key
) -> dict[str, float]:
    """The wrong numbers for which no slip accounts. Choices and counts match too easily to be evidence."""
    parts = [
        part
        for part in paper.parts
        if part.kind == "number"
        and (mark := marks.get(part.label))
        and (mark.reason == "follow_through" or (mark.verdict, mark.reason) == ("incorrect", ""))
    ]
    typed = _readings(parts, answers, key) if len(parts) >= FEWEST_MATCHES else {}
    return {label: rough_number_in(reading) for label, reading in typed.items()}


def _numbers(
    paper: Paper, answers: Mapping[str, str], marks: Mapping[str, Mark], key: Key
) -> dict[str, tuple[float, float]]:
    """Every number on a paper, and how far from it the value that was rounded may lie."""
    parts = [part for part in paper.parts if part.kind == "number" and marks[part.label].verdict != "review"]
    numbers = {}
    for label, reading in _readings(parts, answers, key).items():
        digits = reading.number.as_tuple().digits if isinstance(reading.number, Decimal) else ()
        rounding = 0.5 / int("".join(map(str, digits[:15]))) if digits else 0
        value = rough_number_in(reading)
        numbers[label] = value, abs(value) * min(_WINDOW, rounding + _WORKING_ERROR)
    return numbers


def _readings(parts: Iterable[Part], answers: Mapping[str, str], key: Key) -> dict[str, Reading]:
    """The usual reading of each box that holds a number other than zero."""
    readings = {}
    for part in parts:
        with suppress(Unreadable):
            claims = claims_in(part, answers.get(part.label, "").strip(), part.policy or key.policy)
            if claims and claims[0][0].ratio and claims[0][0].number:
                readings[part.label] = claims[0][0]
    return readings


class _Spread:
    """One quantity across the class, in order of size."""

    def __init__(self, values: Mapping[int, float]) -> None:
        self.of = values
        self.owners = sorted(values, key=values.__getitem__)
        self.values = [values[owner] for owner in self.owners]

    def span(self, value: float, window: float = _WINDOW) -> tuple[int, int]:
        reach = abs(value) * window
        return bisect_left(self.values, value - reach), bisect_right(self.values, value + reach)

    def near(self, value: float) -> list[int]:
        low, high = self.span(value)
        middle = (bisect_left(self.values, value) + bisect_right(self.values, value)) // 2
        low = max(low, min(middle - _MOST_NEIGHBOURS // 2, high - _MOST_NEIGHBOURS))
        return self.owners[low : min(high, low + _MOST_NEIGHBOURS)]

    def matches(self, owner: int, value: float) -> bool:
        return owner in self.of and abs(self.of[owner] - value) <= abs(value) * _WINDOW

    def share(self, value: float) -> float:
        """How common a value is, not counting the one classmate whom it is known to match."""
        (low, high), (first, last) = self.span(value), self.span(value, _NEIGHBOURHOOD)
        smoothed = (last - first) / len(self.values) * _WINDOW / _NEIGHBOURHOOD
        return max((high - low - 1) / max(1, len(self.values) - 1), smoothed, _RAREST)


class _ClassKeys:
    def __init__(self, papers: tuple[Paper, ...]) -> None:
        self.papers = papers
        self.ratios: dict[tuple[str, str], _Spread] = {}
        values: dict[str, dict[int, float]] = {}
        for index, paper in enumerate(papers):
            for part in paper.parts:
                if part.kind == "number":
                    values.setdefault(part.label, {})[index] = _rough(part.answer)
        self.spreads = {label: _Spread(column) for label, column in values.items()}

    def best_match(
        self, student: int, wrong: Mapping[str, float], carried: Iterable[str]
    ) -> tuple[float, int, tuple[str, ...]] | None:
        hits: Counter[int] = Counter()
        for label, value in wrong.items():
            hits.update(self.spreads[label].near(value))
        found = []
        for classmate, _ in hits.most_common(4):
            matched = {label: v for label, v in wrong.items() if self.spreads[label].matches(classmate, v)}
            if classmate != student and len(matched) >= FEWEST_MATCHES:
                # Any classmate would have been noticed, on any such set of the wrong answers.
                chance = float((len(self.papers) - 1) * comb(len(wrong), len(matched)))
                chance *= self._coincidence(student, classmate, matched, set(carried))
                found.append((chance, classmate, tuple(matched)))
        return min((each for each in found if each[0] <= LARGEST_CHANCE), default=None)

    def whole_match(
        self,
        student: int,
        typed: Mapping[str, tuple[float, float]],
        wrong: Mapping[str, float],
        carried: Iterable[str],
    ) -> tuple[float, int, tuple[str, ...]] | None:
        """A classmate whose key holds every number on the paper, where no one slip would explain it.

        A short quiz has too few answers to reach long odds, and yet follow-through would pay a copier well.
        """
        factors = [self.spreads[label].of[student] / value for label, value in wrong.items()]
        if max(factors) - min(factors) <= 2 * _WINDOW * abs(factors[0]):
            return None
        label = min(wrong, key=lambda each: self.spreads[each].share(wrong[each]))
        for classmate in self.spreads[label].near(wrong[label]):
            if all(
                abs(self.spreads[each].of.get(classmate, inf) - value) <= reach
                for each, (value, reach) in typed.items()
            ):
                one = min(1.0, self._coincidence(student, classmate, wrong, set(carried)))
                return 1 - (1 - one) ** (len(self.papers) - 1), classmate, tuple(wrong)
        return None

    def _coincidence(
        self, student: int, classmate: int, matched: Mapping[str, float], carried: set[str]
    ) -> float:
        """The probability that one given classmate's key holds all these values."""
        chance = 1.0
        theirs = {question.number: question.givens for question in self.papers[classmate].questions}
        for question in self.papers[student].questions:
            labels = [part.label for part in question.parts if part.label in matched]
            shares = [
                1.0 if place and label in carried else self._share(label, labels[:place], matched, classmate)
                for place, label in enumerate(labels)
            ]
            others = theirs.get(question.number, {})
            # Misreading one given yields the whole key of anyone who was issued that value: one coincidence.
            if (
                question.givens
                and sum(others.get(name) != text for name, text in question.givens.items()) <= 1
            ):
                shares = shares[:1]
            for share in shares:
                chance *= share
        return chance

    def _share(self, label: str, earlier: list[str], matched: Mapping[str, float], classmate: int) -> float:
        """How common a value is, allowing for the way it goes with earlier values of the same question."""
        spread, value = self.spreads[label], matched[label]
        shares = [spread.share(value)]
        for other in earlier:
            before = self.spreads[other]
            if (label, other) not in self.ratios:
                ratios = {
                    owner: own / before.of[owner] for owner, own in spread.of.items() if before.of.get(owner)
                }
                self.ratios[label, other] = _Spread(ratios)
            shares.append(self.ratios[label, other].share(spread.of[classmate] / before.of[classmate]))
        if earlier:
            alike = [
                owner
                for owner in self.spreads[earlier[0]].near(matched[earlier[0]])
                if owner != classmate
                and all(self.spreads[each].matches(owner, matched[each]) for each in earlier)
            ]
            shares.append(sum(spread.matches(owner, value) for owner in alike) / (len(alike) + 1))
        return max(shares)


def _rough(answer: str) -> float:
    with suppress(Unreadable):
        return float(stored_number(answer))
    return 0.0
