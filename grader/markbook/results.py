"""One student's outcome, part by part."""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.key import Part, Question, Student
from grader.marking import Mark
from grader.submissions.model import Answer


@dataclass(frozen=True)
class Decision:
    """What a person settled about one answer. With neither `points` nor `text` it lifts an override."""

    student: str
    label: str
    points: float | None = None
    """An override, or a hand mark."""
    ticks: tuple[int, ...] | None = None
    """The lines of the rubric that were met, counted from 1. They give the points if those are not stated."""
    text: str | None = None
    """A transcription: what the answer should be read as. The usual marking then applies."""
    reason: str = ""
    """The student sees this in their feedback."""
    about: str = ""
    """The digest of the answer that the person saw. The markbook fills it in."""


@dataclass(frozen=True)
class PartResult:
    part: Part
    question: Question
    """The variant that was answered."""
    answer: Answer
    """As marked: after any transcription."""
    raw: Answer
    mark: Mark
    """The automatic mark, which a decision or an amendment may overrule."""
    points: float | None
    """None while it waits for a person."""
    decision: Decision | None = None
    dropped: bool = False

    @property
    def stale(self) -> bool:
        """Whether the answer has changed since a person gave it points. Those points still stand."""
        return self.decision is not None and self.decision.about != self.answer.digest

    @property
    def feedback(self) -> str:
        if self.dropped:
            return "This part does not count."
        if self.decision:
            return self.decision.reason or "Marked by hand."
        return self.mark.feedback


@dataclass(frozen=True)
class Result:
    student: Student
    file: str
    """A safe stem for this student's files."""
    parts: Mapping[str, PartResult]
    total: float
    """What has been earned so far: a pending part adds nothing yet."""
    max: float
    counted: frozenset[int]
    """The questions that count, where the exam offers a choice."""

    @property
    def pending(self) -> list[str]:
        return [label for label, part in self.parts.items() if part.points is None]


@dataclass(frozen=True)
class Move:
    """A student whose marks have changed. A total of None means that nothing of theirs was graded."""

    student: str
    before: float | None
    after: float | None
    labels: tuple[str, ...]
