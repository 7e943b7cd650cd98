"""What the marks say about the exam itself. Pending, dropped and unchosen parts are left out."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from statistics import NormalDist, StatisticsError, correlation, fmean, linear_regression

from grader.markbook.results import PartResult, Result
from grader.sheets import in_order

_SMALLEST_GROUP = 5
_SMALLEST_GAP = 0.1
_FALSE_ALARM = 0.01
"""The chance of calling any variant harder when none is."""
_UNNAMED = {"", "blank", "unreadable", "follow_through"}


@dataclass(frozen=True)
class PartStatistics:
    label: str
    name: str
    marked: int
    pending: int
    blank: int
    mean: float | None
    """The share of its points that the class earned: low is difficult."""
    discrimination: float | None
    """Its correlation with the rest of the exam."""


@dataclass(frozen=True)
class CommonMistake:
    label: str
    feedback: str
    count: int
    share: float


@dataclass(frozen=True)
class HarderVariant:
    question: int
    feature: str
    students: int
    mean: float
    others: float


def distribution(results: Collection[Result]) -> list[int]:
    """How many scored in each tenth of the maximum. Full marks fall in the last."""
    tenths = Counter(min(int(10 * each.total / each.max + 1e-9), 9) for each in results if each.max)
    return [tenths[tenth] for tenth in range(10)]


def part_statistics(results: Collection[Result]) -> list[PartStatistics]:
    found = []
    for label, sat in _by_part(results).items():
        marked = [(total, part, part.points) for total, part in sat if part.points is not None]
        shares = [points / part.part.points for _, part, points in marked]
        rest = [total - points for total, _, points in marked]
        names = {part.part.name for _, part in sat}
        found.append(
            PartStatistics(
                label,
                names.pop() if len(names) == 1 else "(differs between variants)",
                len(marked),
                len(sat) - len(marked),
                sum(part.mark.reason == "blank" for _, part, _ in marked),
                fmean(shares) if shares else None,
                correlation(shares, rest) if len(marked) >= _SMALLEST_GROUP and _vary(shares, rest) else None,
            )
        )
    return found


def commonest_mistakes(results: Collection[Result], most: int = 12) -> list[CommonMistake]:
    found = []
    for label, sat in _by_part(results).items():
        named = Counter(
            part.mark.feedback
            for _, part in sat
            if part.mark.verdict in ("partial", "incorrect")
            and part.mark.reason not in _UNNAMED
            and not part.decision
        )
        found += [CommonMistake(label, text, count, count / len(sat)) for text, count in named.items()]
    return sorted(found, key=lambda mistake: -mistake.count)[:most]


def harder_variants(results: Collection[Result]) -> list[HarderVariant]:
    """Groups that shared a variant, a shape or a given, and did worse than their other marks predict."""
    questions: dict[int, list[tuple[float, float, set[str]]]] = {}
    for result in results:
        parts: dict[int, list[PartResult]] = {}
        for part in _counted(result):
            if part.points is not None:
                parts.setdefault(part.question.number, []).append(part)
        for number, marked in parts.items():
            got = sum(part.points or 0 for part in marked)
            share = got / sum(part.part.points for part in marked)
            questions.setdefault(number, []).append((share, result.total - got, _features(marked)))
    trials = [trial for number in sorted(questions) for trial in _trials(number, questions[number])]
    # Hundreds of groups are compared, so each must clear a bar that allows for all the others.
    return [
        variant
        for chance, variant in trials
        if chance * len(trials) < _FALSE_ALARM and variant.others - variant.mean >= _SMALLEST_GAP
    ]


def _counted(result: Result) -> Iterator[PartResult]:
    return (
        part for part in result.parts.values() if part.part.points and part.question.number in result.counted
    )


def _by_part(results: Collection[Result]) -> dict[str, list[tuple[float, PartResult]]]:
    """Each part that was sat, with a total that includes it.

    A question that was answered but outscored is kept, or its parts would seem easier than they were.
    """
    sat: dict[str, list[tuple[float, PartResult]]] = {}
    for result in results:
        answered = {part.question.number for part in result.parts.values() if not part.answer.blank}
        for label, part in result.parts.items():
            counts = part.question.number in result.counted
            if part.part.points and (counts or part.question.number in answered):
                total = result.total if counts else result.total + (part.points or 0)
                sat.setdefault(label, []).append((total, part))
    return {label: sat[label] for label in in_order(sat)}


def _vary(*series: Sequence[float]) -> bool:
    return all(max(values) - min(values) > 1e-9 for values in series)


def _features(parts: list[PartResult]) -> set[str]:
    features = {
        f"the key of {each.part.label} is negative" for each in parts if each.part.answer.startswith("-")
    }
    for question in {each.question.code: each.question for each in parts}.values():
        features |= {f"variant {question.code}", f"{question.title} {question.shape}".strip()}
        features |= {f"{name} = {value}" for name, value in question.givens.items()}
    return features


def _trials(number: int, sat: list[tuple[float, float, set[str]]]) -> Iterator[tuple[float, HarderVariant]]:
    """Each group that is large enough, with the chance of its doing so badly by luck."""
    shares, rest = [each[0] for each in sat], [each[1] for each in sat]
    try:
        slope, intercept = linear_regression(rest, shares)
    except StatisticsError:
        slope, intercept = 0.0, fmean(shares)
    residuals = [share - intercept - slope * other for share, other in zip(shares, rest, strict=True)]
    if not _vary(residuals):
        return
    variance, everyone, earned = fmean(each * each for each in residuals), len(sat), sum(shares)
    groups: dict[str, list[int]] = {}
    for index, (_, _, features) in enumerate(sat):
        for feature in features:
            groups.setdefault(feature, []).append(index)
    # A variant and its givens can describe the very same students, who are one finding.
    distinct = {tuple(members): feature for feature, members in sorted(groups.items())}
    for members, feature in distinct.items():
        size = len(members)
        if _SMALLEST_GROUP <= size <= everyone - _SMALLEST_GROUP:
            spread = (variance * (everyone - size) / (size * (everyone - 1))) ** 0.5
            chance = NormalDist(0, spread).cdf(fmean(residuals[index] for index in members))
            theirs = sum(shares[index] for index in members)
            yield (
                chance,
                HarderVariant(number, feature, size, theirs / size, (earned - theirs) / (everyone - size)),
            )
