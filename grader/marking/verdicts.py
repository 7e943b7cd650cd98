"""The outcome of marking one answer."""

from dataclasses import dataclass
from typing import Literal

Verdict = Literal["correct", "partial", "incorrect", "invalid", "review"]


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    credit: float = 0.0
    """A share of the part's points, from 0 to 1. Under review it is 0 until a person decides."""
    reason: str = ""
    """A short fixed name, such as `wrong_sign`; empty for an answer that is plainly right or wrong."""
    feedback: str = ""
    """A sentence for the student."""


CORRECT = Mark("correct", 1.0, "", "Correct.")
INCORRECT = Mark("incorrect", 0.0, "", "This is not the right answer.")
BLANK = Mark("invalid", 0.0, "blank", "No answer was given.")
MANUAL = Mark("review", 0.0, "manual", "This part is marked by a person.")


def earned(credit: float, reason: str, feedback: str) -> Mark:
    """The mark for an answer that differs from the key in a way that has a name."""
    return Mark(
        "correct" if credit >= 1 else "partial" if credit > 0 else "incorrect", credit, reason, feedback
    )


def for_review(reason: str, why: str) -> Mark:
    return Mark("review", 0.0, reason, f"{why} A person will decide.")


def unreadable(where: str) -> Mark:
    return Mark("invalid", 0.0, "unreadable", where)
