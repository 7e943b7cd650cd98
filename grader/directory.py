"""Finds a student from the way a sheet names them, and never guesses between two."""

import re
from collections.abc import Iterable

from grader.key import Student


class Directory:
    def __init__(self, students: Iterable[Student]) -> None:
        self.students: dict[str, Student] = {}
        self._loose_ids: dict[str, set[str]] = {}
        self._others: dict[str, set[str]] = {}
        for student in students:
            self.add(student)

    def add(self, student: Student) -> None:
        self.students[student.id] = student
        self._loose_ids.setdefault(_loose(student.id), set()).add(student.id)
        for name in filter(None, (student.email, *student.aliases)):
            self._others.setdefault(_loose(name), set()).add(student.id)

    def candidates(self, who: Student) -> list[str]:
        """The ids that `who` may stand for. More than one means that the id and the email disagree."""
        by_id = {who.id} if who.id in self.students else self._look_up(who.id)
        by_email = self._look_up(who.email)
        # An LMS's own number for one student can be another's student number, so aliases come last.
        found = by_id & by_email or by_id | by_email or set().union(*map(self._look_up, who.aliases))
        return sorted(found)

    def find(self, who: Student) -> str | None:
        found = self.candidates(who)
        return found[0] if len(found) == 1 else None

    def _look_up(self, name: str) -> set[str]:
        loose = _loose(name) if name else ""
        return self._loose_ids.get(loose) or self._others.get(loose) or set()


def _loose(name: str) -> str:
    """What is left of an id after retyping or a spreadsheet: no case, leading zeros or `.0`."""
    name = name.casefold().lstrip("'")
    number = re.fullmatch(r"0*(\d+)(?:[.,]0+)?", name[:400])
    return number[1] if number else name
