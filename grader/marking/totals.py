"""Adding up a paper, counting the best k of each group of n questions."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import fsum

from grader.key import Group, Paper


@dataclass(frozen=True)
class Total:
    total: float
    max: float
    counted: frozenset[int]
    """The numbers of the questions that count."""


def total(paper: Paper, points_by_label: Mapping[str, float | None], groups: Iterable[Group] = ()) -> Total:
    """A part that is missing from `points_by_label`, or is None there, has earned nothing so far.

    The maximum does not depend on which questions were chosen, so it is the same for the whole class.
    """
    got = {q.number: fsum(points_by_label.get(part.label) or 0 for part in q.parts) for q in paper.questions}
    worth = {q.number: fsum(part.points for part in q.parts) for q in paper.questions}
    counted, possible = set(got), set(got)
    for group in groups:
        offered = sorted(set(group.questions) & got.keys())
        counted -= set(sorted(offered, key=lambda number: -got[number])[group.choose :])
        possible -= set(sorted(offered, key=lambda number: -worth[number])[group.choose :])
    return Total(
        round(fsum(got[number] for number in counted), 9),
        round(fsum(worth[number] for number in possible), 9),
        frozenset(counted),
    )
