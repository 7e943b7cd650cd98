"""Checks what a person decides before it is stored."""

from dataclasses import replace
from math import fsum

from grader import limits
from grader.errors import InputError
from grader.markbook.results import Decision, Result
from grader.tables.writing import figure


def completed(decision: Decision, result: Result) -> Decision:
    """The decision with its points worked out, tied to the answer that it is about."""
    label = decision.label.strip().casefold()
    if label not in result.parts:
        raise InputError(
            f"{result.student.id} has no part '{label}'. Their parts are {', '.join(result.parts)}."
        )
    found = result.parts[label]
    decision = replace(decision, student=result.student.id, label=label)
    name = f"part {label} of {result.student.id}"
    if max(len(decision.reason), len(decision.text or "")) > limits.ANSWER_CHARACTERS:
        raise InputError(f"the text for {name} is over the limit of {limits.ANSWER_CHARACTERS:,} characters.")
    if decision.text is not None:
        if decision.points is not None or decision.ticks is not None:
            raise InputError(f"give {name} either points or a text to read it as, not both.")
        return replace(decision, about=found.raw.digest)
    if found.dropped or found.mark.reason == "credited":
        raise InputError(
            f"part {label} was {'dropped' if found.dropped else 'credited'} for the whole class."
        )
    points, rubric = decision.points, found.part.rubric
    if decision.ticks is not None:
        if not set(decision.ticks) <= set(range(1, len(rubric) + 1)):
            raise InputError(f"the rubric for {name} has {len(rubric)} lines, numbered from 1.")
        if points is None:
            # Lines that were scaled and rounded may add up to a hair more than the part.
            points = min(
                max(fsum(rubric[tick - 1].points for tick in set(decision.ticks)), 0), found.part.points
            )
    # Sheets show points to four decimals, and typing back the maximum shown must give full marks.
    if points is not None and abs(points - found.part.points) < 1e-4:
        points = found.part.points
    if points is not None and not 0 <= points <= found.part.points:
        raise InputError(f"{name} takes from 0 to {figure(found.part.points)} points, not {points:g}.")
    return replace(decision, points=points, about=found.answer.digest)


def summary(decisions: list[Decision]) -> str:
    """Their line in the history."""
    if len(decisions) > 1:
        return f"Settle {len(decisions)} answers"
    (only,) = decisions
    if only.text is not None:
        done = f"read as {only.text!r}"
    else:
        done = "override lifted" if only.points is None else f"{figure(only.points)} points"
    return f"{only.student} {only.label}: {done}" + (f" ({only.reason})" if only.reason else "")
