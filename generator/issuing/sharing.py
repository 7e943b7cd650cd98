"""How much a student would gain by copying a classmate's numbers."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence

from generator.papers.exam import Exam
from grader.key import Paper, Policy, Question

MOST_COPIED = 0.10


def signature(paper: Paper) -> tuple[object, ...] | None:
    """What makes a paper differ from another. One with no numbers on it cannot, so it has none."""
    if not any(question.mode == "numeric" and question.givens for question in paper.questions):
        return None
    return tuple(
        (question.problem, question.shape, *(question.givens.values() if question.mode == "numeric" else ()))
        for question in paper.questions
    )


def copied_points(questions: Sequence[Question], policy: Policy) -> float:
    """The points that one variant's numbers earn on another of these, averaged over all pairs."""
    if len(questions) < 2:
        return 0.0
    by_label = defaultdict(list)
    for part in (part for question in questions for part in question.parts if part.kind == "number"):
        by_label[part.label].append(part)
    earned = 0.0
    for parts in by_label.values():
        keys = sorted(float(part.answer) for part in parts)
        for part in parts:
            key = float(part.answer)
            slack = (part.policy or policy).tolerance * abs(key or part.scale or 0) * (1 + 1e-9)
            earned += part.points * (bisect_right(keys, key + slack) - bisect_left(keys, key - slack) - 1)
    return earned / (len(questions) * (len(questions) - 1))


def narrow_ranges(exam: Exam, papers: Sequence[Paper], doubles: int) -> Iterator[str]:
    """Warnings, each naming the givens to widen. `doubles` papers had to be the same as a classmate's."""
    columns = list(zip(*(paper.questions for paper in papers), strict=True))
    copied = [copied_points(column, exam.course.policy) for column in columns]
    share = math.fsum(copied) / math.fsum(part.points for part in papers[0].parts)
    # In a handful of papers one chance match says nothing about the ranges.
    too_alike = share >= MOST_COPIED and len(papers) >= 20
    if doubles or too_alike:
        numeric = [
            index for index, column in enumerate(columns) if column[0].mode == "numeric" and column[0].givens
        ]
        worst = sorted(numeric, key=lambda index: -copied[index])[:3]
        advice = "; ".join(_to_widen(exam, index, columns[index][0]) for index in sorted(worst))
        same = f"{doubles} of {len(papers)} papers are the same as a classmate's" if doubles else ""
        gain = f"a classmate's numbers would earn {share:.0%} of the points" if too_alike else ""
        yield (
            f"The ranges are too small for this class: {' and '.join(filter(None, [same, gain]))}. "
            f"Widen these givens, or step them more finely, under [question.givens]: {advice}."
        )
    if len(papers) > 1 and all(q.mode == "symbolic" and not q.shape for q in papers[0].questions):
        yield "Every question is symbolic, so students with the same problems have the same answers."


def _to_widen(exam: Exam, index: int, question: Question) -> str:
    ranges = exam.form(index, question.problem, question.shape).ranges
    fewest = sorted(ranges, key=lambda name: len(ranges[name].numbers))
    counts = ", ".join(f"{name} (now {len(ranges[name].numbers)})" for name in fewest)
    return f"in question {index + 1}, {counts}"
