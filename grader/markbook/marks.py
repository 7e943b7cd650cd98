"""The marks that follow from a key and a log, held in memory so that one student can be marked again."""

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import PurePath

from grader.directory import Directory
from grader.errors import InputError, nearest
from grader.key import Key, Student
from grader.markbook.amendments import amended, standings
from grader.markbook.attempts import sort_out
from grader.markbook.results import Decision, Result
from grader.markbook.scripts import Marker, Script
from grader.markbook.store import Log
from grader.marking import Evidence, Mark, copying
from grader.scans.collation import Collation
from grader.submissions.model import Notice
from grader.wording import some

_SCANNED = "the scanned paper"


class ClassMarks:
    def __init__(self, issued: Key, log: Log) -> None:
        self.amendments = log.amendments
        self.key = amended(issued, log.amendments)
        self.results: dict[str, Result] = {}
        self.evidence: list[Evidence] = []
        self._source_notices = log.notices
        self._marker = Marker(self.key, standings(log.amendments))
        self.pages = log.pages
        self.collation = Collation(issued, log.pages.values())
        # Scans come first, so that answers typed up from the same papers count as the later attempt.
        scanned = {(_SCANNED, each.who.id): [each] for each in self.collation.submissions}
        self._sorting = sort_out(self.key, scanned | log.entries)
        self._scripts: dict[str, Script | None] = {}
        self._marks: dict[str, Mapping[str, Mark]] = {}
        decisions: dict[str, list[Decision]] = {student: [] for student in self._sorting.students}
        for decision in log.decisions:
            decisions.get(decision.student, []).append(decision)
        self.mark(decisions)

    def mark(self, decisions: Mapping[str, list[Decision]]) -> None:
        """Mark these students afresh, each with all of their decisions."""
        students, attempts = self._sorting.students, self._sorting.attempts
        scripts = {
            student: self._marker.script(students[student], attempts.get(student, []), decided)
            for student, decided in decisions.items()
            if student in students and (decided or student in attempts)
        }
        self._compare({student: scripts.get(student) for student in decisions})
        results = {student: result for student, result in self.results.items() if student not in decisions}
        for student, script in scripts.items():
            results[student] = self._marker.result(script, self._marks[student], decisions[student])
        # A new dictionary, because another thread may be reading the old one.
        self.results = {student: results[student] for student in students if student in results}

    def _compare(self, scripts: Mapping[str, Script | None]) -> None:
        """Check for copying. It is judged against classmates' keys, so nobody else's marks can move."""
        changed = {student: each for student, each in scripts.items() if each != self._scripts.get(student)}
        self._scripts |= changed
        self._marks |= {student: script.marks for student, script in changed.items() if script}
        evidence = [each for each in self.evidence if each.student not in changed]
        if own := {student: script for student, script in changed.items() if script and script.own_paper}:
            texts = {student: _texts(script) for student, script in own.items()}
            found = copying(self.key, texts, {student: script.marks for student, script in own.items()})
            self._marks |= found.marks
            evidence += found.evidence
        self.evidence = sorted(evidence, key=lambda each: each.chance)

    def result_of(self, name: str) -> Result:
        students = self._sorting.students
        student = name if name in students else Directory(students.values()).find(Student(id=name))
        if student is None:
            raise InputError(f"there is no student '{name}'.{nearest(name, students)}")
        if student in self.results:
            return self.results[student]
        script = self._marker.script(students[student], [], ())
        return self._marker.result(script, script.marks, ())

    def students(self) -> list[Student]:
        everyone = list(self._sorting.students.values())
        if len(everyone) == len(self.key.papers):
            return everyone
        return [each for each in everyone if each.id in self.results or not _are_variants([each])]

    def notices(self) -> Iterator[Notice]:
        for source, notices in self._source_notices.items():
            name = PurePath(source).name
            for notice in notices:
                yield (
                    notice if notice.text.startswith(name) else Notice(notice.kind, f"{name}: {notice.text}")
                )
        yield from self.collation.notices
        if both := [each for each in self.collation.scripts if len(self._sorting.attempts.get(each, ())) > 1]:
            text = f"Besides scanned pages, there are other submissions from {some(both)}."
            yield Notice("check", f"{text} Where both answer a part, the scan is the earlier attempt.")
        yield from self._sorting.notices
        for student, result in self.results.items():
            script = self._scripts[student]
            if surplus := script and script.surplus:
                yield Notice("unmatched", f"{student} answered {some(surplus)}, which is not on their paper.")
            if stale := [label for label, part in result.parts.items() if part.stale]:
                changed = f"The answer of {student} to {some(stale)} has changed"
                yield Notice(
                    "check", f"{changed} since it was given points by hand. Those points still stand."
                )
        guests = list(self._sorting.students)[len(self.key.papers) :]
        if guests and not _are_variants(paper.student for paper in self.key.papers):
            yield Notice("guest", f"Not on the roster, and graded as the LMS names them: {some(guests)}.")
        if missing := [student.id for student in self.students() if student.id not in self.results]:
            yield Notice("missing", f"No submission from {len(missing)}: {some(missing)}.")


def _texts(script: Script) -> dict[str, str]:
    return {label: answer.text for label, answer in script.answers.items()}


def _are_variants(students: Iterable[Student]) -> bool:
    return all(not each.email and re.fullmatch(r"V\d+", each.id) for each in students)
