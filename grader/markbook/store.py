"""`marks.sqlite`: a log of changes, and the marks that follow from it.

Nothing in the log is ever overwritten. The latest change that has not been undone holds, so any change
can be undone, in any order.
"""

import json
import os
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from grader.errors import InputError
from grader.key import Student
from grader.markbook.amendments import Amendment
from grader.markbook.results import Decision, Move, Result
from grader.scans.pages import Page
from grader.submissions.model import Answer, Notice, Submission

STORE_FILE = "marks.sqlite"
VERSION = 1
_APPLICATION = int.from_bytes(b"KPst", "big")
_SCHEMA = """
CREATE TABLE exam (code TEXT NOT NULL);
CREATE TABLE changes (id INTEGER PRIMARY KEY, time TEXT NOT NULL, summary TEXT NOT NULL, undone TEXT);
CREATE TABLE submissions (change INTEGER NOT NULL, source TEXT NOT NULL, person TEXT NOT NULL, attempts TEXT);
CREATE TABLE notices (change INTEGER NOT NULL, source TEXT NOT NULL, notices TEXT NOT NULL);
CREATE TABLE pages (change INTEGER NOT NULL, id TEXT NOT NULL, page TEXT NOT NULL);
CREATE TABLE decisions (change INTEGER NOT NULL, student TEXT NOT NULL, label TEXT NOT NULL,
    points REAL, ticks TEXT, text TEXT, reason TEXT NOT NULL, about TEXT NOT NULL);
CREATE INDEX decisions_by_student ON decisions (student);
CREATE TABLE amendments (change INTEGER NOT NULL, amendment TEXT NOT NULL);
CREATE TABLE marks (student TEXT, label TEXT, answer TEXT, verdict TEXT, reason TEXT, points REAL,
    PRIMARY KEY (student, label)) WITHOUT ROWID;
CREATE TABLE totals (student TEXT PRIMARY KEY, total REAL NOT NULL, max REAL NOT NULL)
"""
_LIVE = "change NOT IN (SELECT id FROM changes WHERE undone IS NOT NULL)"

Entries = dict[tuple[str, str], list[Submission]]
"""The attempts that each source holds for each person, in the order in which they first arrived."""


@dataclass(frozen=True)
class Change:
    id: int
    time: str
    summary: str
    undone: str | None
    """When it was undone."""


@dataclass(frozen=True)
class Log:
    """Everything that stands."""

    entries: Entries
    notices: dict[str, list[Notice]]
    """By source."""
    decisions: list[Decision]
    amendments: list[Amendment]
    pages: dict[str, Page]
    """By id, in the order in which they were last read or assigned."""


class Store:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._run = connection.execute
        self._run_many = connection.executemany

    def log(self) -> Log:
        try:
            return Log(self._entries(), self._notices(), self.decisions(), self._amendments(), self.pages())
        except (ValueError, TypeError, AttributeError) as error:
            raise sqlite3.DataError("a record cannot be decoded") from error

    def changes(self) -> list[Change]:
        return [
            Change(*row) for row in self._run("SELECT id, time, summary, undone FROM changes ORDER BY id")
        ]

    def revision(self) -> tuple[int, int]:
        """Differs after every change and every undo."""
        made, undone = self._run("SELECT count(*), count(undone) FROM changes").fetchone()
        return made, undone

    def begin(self, summary: str) -> int:
        return (
            self._run("INSERT INTO changes (time, summary) VALUES (?, ?)", (_now(), summary)).lastrowid or 0
        )

    def undo(self, change: int) -> None:
        self._run("UPDATE changes SET undone = ? WHERE id = ?", (_now(), change))

    def decided_in(self, change: int) -> set[str]:
        """The students about whom a change made decisions."""
        return {row[0] for row in self._run("SELECT student FROM decisions WHERE change = ?", (change,))}

    def add_entries(self, change: int, entries: Entries) -> None:
        rows = ((change, *where, _dump(attempts)) for where, attempts in entries.items())
        self._run_many("INSERT INTO submissions VALUES (?, ?, ?, ?)", rows)

    def _entries(self) -> Entries:
        rows = self._run(f"SELECT source, person, attempts FROM submissions WHERE {_LIVE} ORDER BY rowid")
        latest = {(source, person): attempts for source, person, attempts in rows}
        return {where: _load(attempts) for where, attempts in latest.items()}

    def add_notices(self, change: int, source: str, notices: list[Notice]) -> None:
        text = json.dumps([[notice.kind, notice.text] for notice in notices])
        self._run("INSERT INTO notices VALUES (?, ?, ?)", (change, source, text))

    def _notices(self) -> dict[str, list[Notice]]:
        rows = self._run(f"SELECT source, notices FROM notices WHERE {_LIVE} ORDER BY rowid")
        return {source: [Notice(*notice) for notice in json.loads(text)] for source, text in rows}

    def add_pages(self, change: int, pages: Iterable[Page]) -> None:
        rows = (
            (change, page.id, json.dumps({**vars(page), "answers": _plain(page.answers)})) for page in pages
        )
        self._run_many("INSERT INTO pages VALUES (?, ?, ?)", rows)

    def pages(self) -> dict[str, Page]:
        latest = f"SELECT max(rowid) FROM pages WHERE {_LIVE} GROUP BY id"
        rows = self._run(f"SELECT page FROM pages WHERE rowid IN ({latest}) ORDER BY rowid")
        try:
            records = [json.loads(text) for (text,) in rows]
            return {each["id"]: Page(**{**each, "answers": _answers(each["answers"])}) for each in records}
        except (ValueError, TypeError, AttributeError, KeyError) as error:
            raise sqlite3.DataError("a page cannot be decoded") from error

    def add_decisions(self, change: int, decisions: Iterable[Decision]) -> None:
        rows = (
            (
                change,
                each.student,
                each.label,
                each.points,
                json.dumps(each.ticks),
                each.text,
                each.reason,
                each.about,
            )
            for each in decisions
        )
        self._run_many("INSERT INTO decisions VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def decisions(self, student: str | None = None) -> list[Decision]:
        """Oldest first, for one student or for all."""
        rows = self._run(
            f"SELECT student, label, points, ticks, text, reason, about FROM decisions WHERE {_LIVE} "
            f"{'' if student is None else 'AND student = ?'} ORDER BY rowid",
            () if student is None else (student,),
        )
        return [
            Decision(who, label, points, None if ticks == "null" else tuple(json.loads(ticks)), *rest)
            for who, label, points, ticks, *rest in rows
        ]

    def add_amendment(self, change: int, amendment: Amendment) -> None:
        self._run(
            "INSERT INTO amendments VALUES (?, ?)", (change, amendment.model_dump_json(exclude_defaults=True))
        )

    def _amendments(self) -> list[Amendment]:
        rows = self._run(f"SELECT amendment FROM amendments WHERE {_LIVE} ORDER BY rowid")
        return [Amendment.model_validate_json(text) for (text,) in rows]

    def graded(self) -> list[str]:
        return [student for (student,) in self._run("SELECT student FROM totals")]

    def save_marks(self, student: str, result: Result | None) -> Move | None:
        """Record one student's marks, and say how they differ from those recorded before."""
        old = {row[1]: row for row in self._run("SELECT * FROM marks WHERE student = ?", (student,))}
        new = {
            label: (student, label, each.answer.text, each.mark.verdict, each.mark.reason, each.points)
            for label, each in (result.parts if result else {}).items()
        }
        before = self._run("SELECT total, max FROM totals WHERE student = ?", (student,)).fetchone()
        after = (result.total, result.max) if result else None
        if old == new and before == after:
            return None
        self._run("DELETE FROM marks WHERE student = ?", (student,))
        self._run("DELETE FROM totals WHERE student = ?", (student,))
        self._run_many("INSERT INTO marks VALUES (?, ?, ?, ?, ?, ?)", new.values())
        if after:
            self._run("INSERT INTO totals VALUES (?, ?, ?)", (student, *after))
        moved = tuple(label for label in new if label in old and old[label][-1] != new[label][-1])
        totals = (before[0] if before else None, after[0] if after else None)
        return Move(student, *totals, moved) if moved or totals[0] != totals[1] else None


@contextmanager
def open_store(folder: Path, exam: str, *, verify: bool = False) -> Iterator[Store]:
    """One transaction: everything in the block is saved, or nothing. `verify` first checks every page."""
    path = folder / STORE_FILE
    unused = not os.path.lexists(path)
    try:
        with closing(sqlite3.connect(path, isolation_level=None)) as connection:
            connection.execute("BEGIN")
            _prepare(connection, path, exam)
            if verify and (fault := connection.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(" ".join(fault.split()))
            yield (store := Store(connection))
            unused = unused and store.revision() == (0, 0)
            connection.execute("ROLLBACK" if unused else "COMMIT")
    except sqlite3.Error as error:
        if any(word in str(error) for word in ("full", "readonly", "unable to open", "I/O", "locked")):
            raise InputError(f"cannot be used: {error}. The earlier marks are unchanged.", path) from None
        raise InputError(
            f"is damaged ({error}). It was left untouched. Restore it from a copy, or move it away "
            "and grade the submissions again, which loses overrides and amendments.",
            path,
        ) from None
    finally:
        # Only looking must leave no file, which would be taken for marks and stand in the way of a reissue.
        if unused and path.exists():
            path.unlink()


def _prepare(connection: sqlite3.Connection, path: Path, exam: str) -> None:
    application, version = (
        connection.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version")
    )
    if version > VERSION:
        raise InputError(
            f"was written by a newer Kingpost (format {version}; this one reads up to {VERSION}). "
            "Upgrade Kingpost.",
            path,
        )
    if not path.stat().st_size:
        for statement in _SCHEMA.split(";"):
            connection.execute(statement)
        connection.execute(f"PRAGMA application_id = {_APPLICATION}")
        connection.execute(f"PRAGMA user_version = {VERSION}")
        connection.execute("INSERT INTO exam VALUES (?)", (exam,))
    elif application != _APPLICATION:
        raise sqlite3.DatabaseError("it is not a Kingpost marks file")
    elif connection.execute("SELECT code FROM exam").fetchone() != (exam,):
        if connection.execute("SELECT 1 FROM changes").fetchone():
            raise InputError("holds the marks of another exam than key.json. Move it away first.", path)
        connection.execute("UPDATE exam SET code = ?", (exam,))


def _now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


def _plain(answers: Mapping[str, Answer]) -> dict[str, object]:
    def stored(answer: Answer) -> object:
        plain = not (answer.variant or answer.doubt or answer.waiting or answer.image)
        return answer.text if plain else {name: value for name, value in vars(answer).items() if value}

    return {label: stored(answer) for label, answer in answers.items()}


def _answers(stored: dict[str, Any]) -> dict[str, Answer]:
    return {
        label: Answer(each) if isinstance(each, str) else Answer(**each) for label, each in stored.items()
    }


def _dump(attempts: list[Submission]) -> str:
    rows = [
        {
            **vars(attempt),
            "who": attempt.who.model_dump(exclude_defaults=True),
            "answers": _plain(attempt.answers),
        }
        for attempt in attempts
    ]
    return json.dumps(rows, ensure_ascii=False)


def _load(text: str) -> list[Submission]:
    def submission(who: dict[str, Any], answers: dict[str, Any], **rest: Any) -> Submission:
        return Submission(Student(**who), _answers(answers), **rest)

    return [submission(**row) for row in json.loads(text)]
