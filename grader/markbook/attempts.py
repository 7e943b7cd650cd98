"""Whose each submission is, what a source graded again replaces, and which attempt counts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from grader.directory import Directory
from grader.key import Key, Student
from grader.markbook.store import Entries
from grader.submissions.model import Answer, Notice, Reading, Submission
from grader.wording import some

Attempt = tuple[str, Submission]
"""A submission with the name of its source."""


@dataclass
class Sorting:
    students: dict[str, Student]
    """Those in the key, then those who sat it on an LMS without being in the key."""
    attempts: dict[str, list[Attempt]] = field(default_factory=dict)
    """By student, earliest first."""
    notices: list[Notice] = field(default_factory=list)


def replacements(key: Key, stored: Entries, source: str, reading: Reading) -> tuple[Entries, list[Notice]]:
    """What changes when `source` is read anew. A row that has gone is kept; a cleared one is not."""
    directory = Directory(paper.student for paper in key.papers)
    fresh: Entries = {}
    for submission in reading.submissions:
        attempts = fresh.setdefault((source, directory.find(submission.who) or submission.who.id), [])
        if submission.answers or submission.unmatched:
            attempts.append(submission)
    gone = []
    for where, old in stored.items():
        if where[0] != source or not old:
            continue
        student = directory.find(old[0].who)
        if where in fresh:
            others = (
                replace(
                    each,
                    answers={k: v for k, v in each.answers.items() if k not in reading.labels},
                    unmatched={},
                )
                for each in old
            )
            fresh[where][:0] = [each for each in others if each.answers]
        elif (source, student) in fresh or not (student or _on_an_lms(old[0])):
            # A mistyped id that has since been mended.
            fresh[where] = []
        else:
            gone.append(student or where[1])
    text = f"It no longer lists {some(gone)}. Their earlier answers were kept; a row left blank clears them."
    changed = {where: attempts for where, attempts in fresh.items() if attempts != stored.get(where, [])}
    return changed, [Notice("kept", text)] if gone else []


def sort_out(key: Key, entries: Entries) -> Sorting:
    directory = Directory(paper.student for paper in key.papers)
    sorting = Sorting(directory.students)
    everything = [(source, each) for (source, _), attempts in entries.items() for each in attempts]
    for _, submission in everything:
        # An LMS vouches for who sat its quiz, and the variant needs no paper of their own.
        if submission.who.id and _on_an_lms(submission) and not directory.candidates(submission.who):
            directory.add(submission.who)
    for source, submission in everything:
        found = directory.candidates(submission.who)
        if len(found) != 1:
            sorting.notices.append(
                Notice("unknown", f"{_where(source, submission)}: {_stranger(submission.who, found)}")
            )
        elif submission.answers:
            sorting.attempts.setdefault(found[0], []).append((source, submission))
    for student, attempts in sorting.attempts.items():
        if len(attempts) > 1:
            attempts[:] = _in_order(attempts)
            if rivals := _rivals(attempts):
                places = "; ".join(_where(*attempt) for attempt in rivals[:6])
                text = (
                    f"{student} has {len(rivals)} attempts ({places}). The {key.policy.attempts} one counts."
                )
                sorting.notices.append(Notice("duplicate", text))
    return sorting


def counting(
    attempts: list[Attempt], rule: str, score: Callable[[Mapping[str, Answer]], float]
) -> dict[str, Answer]:
    """The answers that count. Each attempt covers only its own parts, so sources may share out a paper."""
    answers: dict[str, Answer] = {}
    for _, attempt in reversed(attempts) if rule == "first" else attempts:
        answers.update(attempt.answers)
    if rule == "best" and len(attempts) > 1:
        trials = [attempt.answers for _, attempt in reversed(attempts)]
        for trial in trials:
            answers = max(answers, {**answers, **trial}, key=score)
    return answers


def _on_an_lms(submission: Submission) -> bool:
    return any(answer.variant for answer in submission.answers.values())


def _where(source: str, submission: Submission) -> str:
    name = PurePath(source).name
    return name if submission.place in ("", name) else f"{name}, {submission.place}"


def _stranger(who: Student, found: list[str]) -> str:
    named = " ".join(filter(None, (f"'{who.id[:80]}'" * bool(who.id), who.name[:80]))) or "a row with no id"
    fault = f"could be {' or '.join(found)}" if found else "is not in the key"
    return f"{named} {fault}. The answers are kept but not marked; mend the id and grade the file again."


def _in_order(attempts: list[Attempt]) -> list[Attempt]:
    # The same timed attempt in two downloads is one attempt, and the later download is the truer.
    def identity(submission: Submission) -> tuple[str, frozenset[str]]:
        return submission.time, frozenset(submission.answers)

    latest = {identity(each): source for source, each in attempts}
    kept = [(source, each) for source, each in attempts if not each.time or latest[identity(each)] == source]
    timed = iter(
        sorted((attempt for attempt in kept if attempt[1].time), key=lambda attempt: attempt[1].time)
    )
    return [next(timed) if attempt[1].time else attempt for attempt in kept]


def _rivals(attempts: list[Attempt]) -> list[Attempt]:
    """Those that answer a part which another also answers, leaving out mere copies in other files."""
    sources: dict[str, list[str]] = {}
    versions: dict[str, set[Answer]] = {}
    for source, attempt in attempts:
        for label, answer in attempt.answers.items():
            if answer.waiting:
                continue
            sources.setdefault(label, []).append(source)
            versions.setdefault(label, set()).add(answer)
    contested = {
        label for label, seen in sources.items() if len(versions[label]) > 1 or len(set(seen)) < len(seen)
    }
    return [attempt for attempt in attempts if contested & attempt[1].answers.keys()]
