"""The one way to read and change a class's marks."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from grader.directory import Directory
from grader.errors import InputError, nearest
from grader.files import locked
from grader.key import KEY_FILE, Student, load_key
from grader.markbook.amendments import Amendment, amended, check, standings
from grader.markbook.attempts import replacements, some, sort_out
from grader.markbook.decisions import completed
from grader.markbook.results import Decision, Move, PartResult, Result
from grader.markbook.scripts import Marker, Script
from grader.markbook.store import STORE_FILE, Change, Entries, Store, damaged, open_store
from grader.marking import Evidence, Mark, copying
from grader.submissions.model import Notice, Reading
from grader.tables.writing import figure


class Markbook:
    """The marks of one build folder. Each change is logged and saved at once, and returns whose marks moved.

    Keep one open to make many changes: a decision marks only that student again, and work done meanwhile
    by another command is picked up. Changes hold the folder's lock, so threads may share it.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._key_stamp = self._stamp()
        self.issued = load_key(folder)
        self.key = self.issued
        """The key with its amendments."""
        self.results: dict[str, Result] = {}
        """By student id, for those who have something graded. `refresh` or any change fills it."""
        self.evidence: tuple[Evidence, ...] = ()
        self.amendments: list[Amendment] = []
        self._revision: tuple[int, int] | None = None

    def refresh(self) -> list[Move]:
        """Bring `results` up to date with the folder. Quick when nothing has changed."""
        with self._open() as store:
            return [] if self._revision == store.revision() else self._mark_class(store)

    def submit(self, readings: Mapping[Path, Reading]) -> list[Move]:
        """Take in what each source holds. A source that was graded before replaces its earlier self."""
        with self._open() as store:
            with self._decoding():
                stored, noticed = store.entries(), store.notices()
            change = None
            for path, reading in readings.items():
                source = self._source(path)
                entries, kept = replacements(self.issued, stored, source, reading)
                notices = reading.notices + kept
                if entries or notices != noticed.get(source, []):
                    change = change or store.begin(f"Grade {some(_name(each) for each in readings)}")
                    store.add_entries(change, entries)
                    store.add_notices(change, source, notices)
                    store.add_images(reading.images)
                    stored |= entries
            return self._mark_class(store, stored)

    def decide(self, *decisions: Decision) -> list[Move]:
        """Record overrides, hand marks and transcriptions as one change. If one is refused, none is kept."""
        with self._open() as store:
            moves = [] if self._revision == store.revision() else self._mark_class(store)
            checked = [completed(each, self.result_of(each.student)) for each in decisions]
            if not checked:
                return moves
            store.add_decisions(store.begin(_summary(checked)), checked)
            return moves + self._mark_students(store, {each.student for each in checked})

    def amend(self, amendment: Amendment) -> list[Move]:
        with self._open() as store:
            check(amendment, self.issued)
            store.add_amendment(store.begin(str(amendment)), amendment)
            return self._mark_class(store)

    def undo(self, change: int | None = None) -> tuple[Change, list[Move]]:
        """Take back the change with this number, or else the latest that stands."""
        with self._open() as store:
            standing = [each for each in store.changes() if not each.undone and change in (None, each.id)]
            if not standing:
                raise InputError(f"there is no change {f'{change} ' if change is not None else ''}to undo.")
            students = store.decided_in(standing[-1].id) if self._revision == store.revision() else set()
            store.undo(standing[-1].id)
            return standing[-1], self._mark_students(store, students) if students else self._mark_class(store)

    def history(self) -> list[Change]:
        with self._open() as store:
            return store.changes()

    def image(self, name: str) -> bytes | None:
        """The PNG that an `Answer.image` names."""
        with self._open() as store:
            return store.image(name)

    def result_of(self, name: str) -> Result:
        """By id, email or alias. Someone who handed nothing in gets a blank paper, to be marked by hand."""
        students = self._sorting.students
        student = name if name in students else Directory(students.values()).find(Student(id=name))
        if student is None:
            raise InputError(f"there is no student '{name}'.{nearest(name, students)}")
        if student in self.results:
            return self.results[student]
        script = self._marker.script(students[student], [], ())
        return self._marker.result(script, script.marks, ())

    def maximum(self, student: str) -> float:
        """What this student's paper is out of, whether or not they handed it in."""
        return self._marker.maximum(self._sorting.students[student])

    @property
    def students(self) -> list[Student]:
        """The class. Numbered variants are not people, and are left out once an LMS has supplied some."""
        everyone = list(self._sorting.students.values())
        if len(everyone) == len(self.issued.papers):
            return everyone
        return [each for each in everyone if each.id in self.results or not _is_variant(each)]

    @property
    def queue(self) -> list[tuple[Result, PartResult]]:
        """What needs a person: pending parts, and points given to an answer that has since changed."""
        return [
            (result, part)
            for result in self.results.values()
            for part in result.parts.values()
            if part.points is None or part.stale
        ]

    @property
    def notices(self) -> list[Notice]:
        found = [
            notice
            if notice.text.startswith(_name(source))
            else Notice(notice.kind, f"{_name(source)}: {notice.text}")
            for source, notices in self._source_notices.items()
            for notice in notices
        ]
        found += self._sorting.notices
        for student, script in self._scripts.items():
            if extra := [
                k for k, answer in script.answers.items() if k not in script.variants and not answer.blank
            ]:
                found.append(
                    Notice("unmatched", f"{student} answered {some(extra)}, which is not on their paper.")
                )
        found += [
            Notice(
                "check",
                f"The answer of {result.student.id} to {part.part.label} has changed since it was given points by hand. Those points still stand.",
            )
            for result, part in self.queue
            if part.stale
        ]
        guests = list(self._sorting.students)[len(self.issued.papers) :]
        if guests and not all(_is_variant(paper.student) for paper in self.issued.papers):
            found.append(
                Notice("guest", f"Not on the roster, and graded as the LMS names them: {some(guests)}.")
            )
        if missing := [student.id for student in self.students if student.id not in self.results]:
            found.append(Notice("missing", f"No submission from {len(missing)}: {some(missing)}."))
        return found

    def _stamp(self) -> tuple[int, int] | None:
        try:
            status = (self.folder / KEY_FILE).stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size

    def _source(self, path: Path) -> str:
        """Relative inside the build folder, so that the folder can be moved."""
        path, folder = path.resolve(), self.folder.resolve()
        name = (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()
        return name.encode(errors="replace").decode()

    @contextmanager
    def _open(self) -> Iterator[Store]:
        with locked(self.folder):
            if (stamp := self._stamp()) != self._key_stamp:
                self.issued, self._key_stamp, self._revision = load_key(self.folder), stamp, None
            results = self.results
            try:
                with open_store(self.folder, self.issued.code, verify=self._revision is None) as store:
                    yield store
            except BaseException:
                if self.results is not results:
                    # What is in memory ran ahead of a transaction that was not saved.
                    self._revision = None
                raise

    @contextmanager
    def _decoding(self) -> Iterator[None]:
        try:
            yield
        except (ValueError, TypeError, AttributeError) as error:
            raise damaged(self.folder / STORE_FILE, error) from None

    def _mark_class(self, store: Store, entries: Entries | None = None) -> list[Move]:
        with self._decoding():
            entries = store.entries() if entries is None else entries
            self.amendments, decisions = store.amendments(), store.decisions()
            self._source_notices = store.notices()
        self.key = amended(self.issued, self.amendments)
        self._marker = Marker(self.key, standings(self.amendments))
        self._sorting = sort_out(self.key, entries)
        self._decisions: dict[str, list[Decision]] = {}
        for decision in decisions:
            self._decisions.setdefault(decision.student, []).append(decision)
        self._scripts: dict[str, Script] = {}
        self._marks: dict[str, Mapping[str, Mark]] = {}
        self.results, self.evidence = {}, ()
        return self._settle(store, dict.fromkeys([*self._sorting.students, *store.graded()]))

    def _mark_students(self, store: Store, students: set[str]) -> list[Move]:
        self._decisions |= {student: store.decisions(student) for student in students}
        return self._settle(store, sorted(students))

    def _settle(self, store: Store, students: Iterable[str]) -> list[Move]:
        touched = dict.fromkeys(students)
        answers_changed = False
        for student in touched:
            old = self._scripts.pop(student, None)
            attempts, decisions = self._sorting.attempts.get(student, []), self._decisions.get(student, [])
            if student in self._sorting.students and (attempts or decisions):
                self._scripts[student] = self._marker.script(
                    self._sorting.students[student], attempts, decisions
                )
            answers_changed |= old != self._scripts.get(student)
        if answers_changed:
            before, self._marks = self._marks, self._compare()
            touched |= dict.fromkeys(each for each, marks in self._marks.items() if marks != before.get(each))
        results = dict(self.results)
        for student in touched:
            results.pop(student, None)
            if student in self._scripts:
                script, decisions = self._scripts[student], self._decisions.get(student, [])
                results[student] = self._marker.result(script, self._marks[student], decisions)
        self.results = {student: results[student] for student in self._sorting.students if student in results}
        moves = [store.save_marks(student, results.get(student)) for student in touched]
        self._revision = store.revision()
        return [move for move in moves if move]

    def _compare(self) -> dict[str, Mapping[str, Mark]]:
        """Everyone's marks after the check for copying, which needs each student to have sat their own paper."""
        own = {student: script for student, script in self._scripts.items() if script.own_paper}
        own = {
            paper.student.id: own[paper.student.id] for paper in self.key.papers if paper.student.id in own
        }
        found = copying(
            self.key,
            {
                student: {label: answer.text for label, answer in each.answers.items()}
                for student, each in own.items()
            },
            {student: script.marks for student, script in own.items()},
        )
        self.evidence = found.evidence
        return {student: found.marks.get(student, script.marks) for student, script in self._scripts.items()}


def _name(source: Path | str) -> str:
    return Path(source).name.encode(errors="replace").decode()


def _is_variant(student: Student) -> bool:
    return not student.email and bool(re.fullmatch(r"V\d+", student.id))


def _summary(decisions: list[Decision]) -> str:
    if len(decisions) > 1:
        return f"Settle {len(decisions)} answers"
    (only,) = decisions
    if only.text is not None:
        done = f"read as {only.text!r}"
    else:
        done = "override lifted" if only.points is None else f"{figure(only.points)} points"
    return f"{only.student} {only.label}: {done}" + (f" ({only.reason})" if only.reason else "")
