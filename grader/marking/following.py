"""Follow-through: is a wrong answer right for the student's own earlier ones?"""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, product

from grader.answers.boxes import Reading
from grader.answers.errors import Unreadable
from grader.answers.expressions import stored_expression
from grader.key import Part, Policy
from grader.marking.judging import claims_in, judge
from grader.marking.points import Points, integrals, points_for, spanning
from grader.marking.targets import (
    NumberTarget,
    Target,
    aimed_at,
    largest,
    rough_number_in,
    stored_entries,
    stored_values,
    target_for,
    values_in,
)
from grader.marking.verdicts import CORRECT, Mark, earned, for_review

ABSURD = 20
"""An early value this many times too large or too small is carried only if its slip has a name."""
_MOST_TRIALS = 256
_VARIABLE = re.compile(r"\bq(\d+[a-z]*)\b")
_EXPLAINED = ("unit_slip", "known_mistake", "follow_through")
_CARRIED_KINDS = ("number", "integer", "formula", "function")


@dataclass(frozen=True)
class Source:
    """Values that the student may have used for a part, with the earlier boxes that make them differ."""

    values: list[float]
    wrong: frozenset[str] = frozenset()
    fallen_back: frozenset[str] = frozenset()
    rounded: bool = False


@dataclass(frozen=True)
class Script:
    """One student's paper, with the marks that its answers earn on their own."""

    parts: Mapping[str, Part]
    answers: Mapping[str, str]
    marks: Mapping[str, Mark]
    policy: Policy
    _known: dict[tuple[str, Points], list[Source]] = field(default_factory=dict)

    def followed(self, part: Part) -> Mark | None:
        """The best mark that any mix of own, right and fall-back values gives this part."""
        with suppress(Unreadable):
            marks = (mark for route in _routes(part) for mark in self._marks(route))
            return max(marks, key=lambda mark: (mark.credit, mark.reason == "fallback"), default=None)
        return None

    def _marks(self, part: Part) -> Iterator[Mark]:
        policy = part.policy or self.policy
        target = target_for(part, policy)
        points = _points_of(target)
        key = stored_values(part.answer, part, points)
        results = self._results(part, points, frozenset())
        # The first result uses only right values. If the key was corrected since, the formula is stale.
        if len(results) < 2 or not _agree(results[0].values, key):
            return
        claims = claims_in(part, self.answers[part.label].strip(), policy)
        for result in results[1:]:
            defined = all(
                math.isfinite(a) for a, b in zip(result.values, key, strict=True) if math.isfinite(b)
            )
            if not defined or not 1e-9 * largest(key) < largest(result.values) < 1e150:
                continue
            found = judge(claims, aimed_at(target, result.values, result.rounded))
            if found and found.verdict == "correct":
                yield _credit(result, policy)
            elif found and _credit(result, policy).credit:
                yield for_review(
                    found.reason, "This may follow from your earlier answers, but it is unclear."
                )

    def _results(self, part: Part, points: Points, waiting: frozenset[str]) -> list[Source]:
        """What a part's formula gives for each mix of sources."""
        labels = _labels(part)
        waiting |= {part.label}
        if (
            not part.follow
            or len(waiting) > 6
            or any(label in waiting or label not in self.parts for label in labels)
        ):
            return []
        inputs, _ = _inputs(part, points)
        for label in labels:
            if (label, inputs) not in self._known:
                self._known[label, inputs] = self._sources(self.parts[label], inputs, waiting)
        choices = [self._known[label, inputs] for label in labels]
        if not all(choices) or all(len(sources) == 1 for sources in choices):
            return []
        # With many inputs not every mix is tried, but the likeliest, all the student's own, always is.
        own = tuple(sources[min(1, len(sources) - 1)] for sources in choices)
        mixes = list(islice(product(*choices), _MOST_TRIALS))
        results = []
        for mix in mixes if len(mixes) < _MOST_TRIALS else [*mixes, own]:
            results.append(
                Source(
                    _carried(part, labels, [each.values for each in mix], points),
                    frozenset().union(*(each.wrong for each in mix)),
                    frozenset().union(*(each.fallen_back for each in mix)),
                    any(each.rounded for each in mix),
                )
            )
        return results

    def _sources(self, part: Part, points: Points, waiting: frozenset[str]) -> list[Source]:
        """The right value first, then the student's own, the fall-back, and any carried past this box."""
        if part.kind not in _CARRIED_KINDS:
            return []
        label, key = frozenset({part.label}), stored_values(part.answer, part, points)
        mark, sources = self.marks[part.label], [Source(key)]
        fallback = stored_values(part.fallback, part, points) if part.fallback else None
        for reading in self._readings(part):
            values = _values(reading, points)
            if not values or values in (key, fallback):
                continue
            rounded = any(entry.rounded for entry in reading.entries)
            if mark == CORRECT or mark.reason == "carried_rounding":
                sources.append(Source(values, rounded=rounded))
            elif mark.reason == "fallback":
                sources.append(Source(values, fallen_back=label, rounded=rounded))
            elif _plausible(values, key, part) or (mark.reason in _EXPLAINED and any(values)):
                sources.append(Source(values, wrong=label, rounded=rounded))
        if fallback:
            sources.append(Source(fallback, fallen_back=label))
        # A student may pass over a box, or go round it: from a wrong reaction straight to a shear force.
        if mark.reason != "follow_through":
            past = self._results(part, points, waiting)[1:9]
            sources += [each for each in past if mark.verdict == "invalid" or each.wrong]
        return sources

    def _readings(self, part: Part) -> list[Reading]:
        if self.marks[part.label].verdict == "invalid":
            return []
        claims = claims_in(part, self.answers[part.label].strip(), part.policy or self.policy)
        readings = [reading for claim in claims[:1] for reading in claim]
        if self.marks[part.label] == CORRECT:
            return [each for each in readings if target_for(part, part.policy or self.policy).accepts(each)][
                :1
            ]
        # A right number with a wrong unit is usually carried on as written.
        return [*readings[:3], *(each._replace(ratio=1) for each in readings[:1] if each.ratio != 1)]


def follows_from_key(part: Part, parts: Mapping[str, Part], policy: Policy) -> bool:
    """Whether a part's formulas give its key from the keys of earlier parts, as follow-through needs."""
    return all(_leads_to_key(route, parts, policy) for route in _routes(part))


def _routes(part: Part) -> list[Part]:
    return [part, *(part.model_copy(update={"follow": formula}) for formula in part.follow_also)]


def _leads_to_key(part: Part, parts: Mapping[str, Part], policy: Policy) -> bool:
    labels = _labels(part)
    if any(label not in parts or parts[label].kind not in _CARRIED_KINDS for label in labels):
        return False
    with suppress(Unreadable):
        points = _points_of(target_for(part, policy))
        keys = [
            stored_values(parts[label].answer, parts[label], _inputs(part, points)[0]) for label in labels
        ]
        return _agree(_carried(part, labels, keys, points), stored_values(part.answer, part, points))
    return False


def _labels(part: Part) -> list[str]:
    return list(dict.fromkeys(_VARIABLE.findall(part.follow or "")))


def _points_of(target: Target) -> Points:
    return points_for({}, False) if isinstance(target, NumberTarget) else target.points


def _carried(part: Part, labels: list[str], earlier: list[list[float]], points: Points) -> list[float]:
    """What a part's formula gives when the boxes with these labels hold these values."""
    names = tuple(f"q{label}" for label in labels)
    entries, _ = stored_entries(part.follow, part.kind, (*part.symbols, *names))
    inputs, weights = _inputs(part, points)
    columns = {**inputs.columns, **dict(zip(names, earlier, strict=True))}
    values = [value for entry in entries for value in entry.at(columns, inputs.count)]
    return integrals(values, weights) if weights else values


def _inputs(part: Part, points: Points) -> tuple[Points, list[float]]:
    """Where a part's formula needs the earlier answers, with their weights if it is an integral."""
    if not part.follow_span:
        return points, []
    return spanning(points, *(stored_expression(limit, tuple(part.symbols)) for limit in part.follow_span))


def _values(reading: Reading, points: Points) -> list[float]:
    if reading.entries:
        return values_in(reading, points)
    return [] if reading.ratio is None else [rough_number_in(reading)] * points.count


def _size(values: list[float]) -> float:
    sizes = sorted(map(abs, filter(math.isfinite, values)))
    return sizes[len(sizes) // 2] if sizes else 0.0


def _plausible(values: list[float], key: list[float], part: Part) -> bool:
    size, expected = _size(values), _size(key)
    # In a formula a wrong power changes the size without limit, and the slip is no less honest for that.
    limit = 1e6 if part.symbols.keys() - {"x"} else ABSURD
    if not expected:
        return 0 < size <= limit * abs(part.scale or size)
    return expected / limit <= size <= limit * max(expected, abs(part.scale or 0) / limit**0.5)


def _agree(values: list[float], key: list[float]) -> bool:
    slack = 1e-3 * largest(key) or math.inf
    pairs = zip(values, key, strict=False)
    return len(values) == len(key) and all(abs(a - b) <= slack for a, b in pairs if math.isfinite(b))


def _credit(source: Source, policy: Policy) -> Mark:
    if source.wrong:
        earlier = " and ".join(sorted(source.wrong))
        return earned(
            policy.follow_through, "follow_through", f"This follows correctly from your answer to {earlier}."
        )
    if source.fallen_back:
        earlier = " and ".join(sorted(source.fallen_back))
        return earned(1.0, "fallback", f"Correct for the value that the paper offers in place of {earlier}.")
    return earned(1.0, "carried_rounding", "Correct for your earlier answers as you rounded them.")
