"""The one way to read and change a class's marks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from grader.errors import InputError
from grader.files import locked
from grader.key import KEY_FILE, Key, Student, load_key
from grader.markbook.amendments import Amendment, check
from grader.markbook.attempts import replacements
from grader.markbook.decisions import completed, summary
from grader.markbook.marks import ClassMarks
from grader.markbook.results import Decision, Move, PartResult, Result
from grader.markbook.store import Change, Log, Store, open_store
from grader.marking import Evidence
from grader.scans import album
from grader.scans.pages import Page
from grader.submissions.model import Notice, Reading
from grader.wording import some


class Markbook:
    """The marks of one build folder. Each change is logged and saved at once, and returns whose marks moved.

    Keep one open to make many changes: a decision marks only that student again, and work done meanwhile
    by another command is picked up. Changes hold the folder's lock, so threads may share it.
    """

    def __init__(self, folder: str | Path) -> None:
        self.folder = Path(folder)
        self._key_stamp = self._stamp()
        self.issued = load_key(self.folder)
        self._marks: ClassMarks | None = None
        self._revision: tuple[int, int] | None = None

    @property
    def results(self) -> Mapping[str, Result]:
        """By student id, for those who have something graded."""
        return self._class.results

    @property
    def students(self) -> list[Student]:
        """The class. Numbered variants are not people, and are left out once an LMS has supplied some."""
        return self._class.students()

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
    def key(self) -> Key:
        """With its amendments, unlike `issued`."""
        return self._class.key

    @property
    def amendments(self) -> list[Amendment]:
        return self._class.amendments

    @property
    def evidence(self) -> list[Evidence]:
        """Of copying, the least likely coincidence first."""
        return self._class.evidence

    @property
    def notices(self) -> list[Notice]:
        return list(self._class.notices())

    def result_of(self, name: str) -> Result:
        """By id, email or alias. Someone who handed nothing in gets a blank paper, to be marked by hand."""
        return self._class.result_of(name)

    def history(self) -> list[Change]:
        with self._open() as store:
            return store.changes()

    def image(self, name: str) -> bytes | None:
        """The PNG that an `Answer.image` names."""
        return album.crop(self.folder, name)

    @property
    def pages(self) -> Mapping[str, Page]:
        """Every scanned page, by id."""
        with self._open() as store:
            return self._class.pages if self._revision == store.revision() else store.pages()

    @property
    def loose_pages(self) -> list[Page]:
        """Those that need a person: unreadable, foreign, or different sheets with one code."""
        return self._class.collation.loose

    @property
    def missing_pages(self) -> Mapping[str, list[int]]:
        """By student, for those who have some pages scanned."""
        return self._class.collation.missing

    def pages_of(self, student: str) -> list[Page]:
        """The scans that count, in order, and then any extra sheets."""
        return self._class.collation.scripts.get(student, [])

    def page_file(self, page: Page) -> Path:
        """Its JPEG."""
        return album.page_file(self.folder, page.image)

    def assign_page(self, id: str, student: str, number: int) -> list[Move]:
        """Take a scan as this page of a student's paper, in place of any other. 0 is an extra sheet."""
        from grader.scans.assigning import assigned

        with self._open() as store:
            moves = self._catch_up(store)
            student = self.result_of(student).student.id
            page = assigned(self.folder, self.issued, self._page(id), student, number)
            what = f"page {number}" if number else "an extra sheet"
            return moves + self._log_page(store, page, f"Take {page.where} as {what} of {student}")

    def discard_page(self, id: str) -> list[Move]:
        """Set a scan aside as no part of anyone's paper."""
        with self._open() as store:
            moves = self._catch_up(store)
            page = replace(self._page(id), status="discarded")
            return moves + self._log_page(store, page, f"Discard {page.where}")

    def refresh(self) -> list[Move]:
        """Catch up with what other commands have done in the folder. Quick when nothing has changed."""
        with self._open() as store:
            return self._catch_up(store)

    def submit(self, readings: Mapping[Path, Reading], pages: Sequence[Page] = ()) -> list[Move]:
        """Take in what each source holds. A source that was graded before replaces its earlier self."""
        sources = {self._source(path): reading for path, reading in readings.items()}
        with self._open() as store:
            log = store.log()
            change = None
            done = f"Grade {some(Path(each).name for each in sources)}"
            if pages:
                change = store.begin(done)
                store.add_pages(change, pages)
                log = replace(log, pages=store.pages())
            for source, reading in sources.items():
                entries, kept = replacements(self.issued, log.entries, source, reading)
                notices = reading.notices + kept
                if entries or notices != log.notices.get(source, []):
                    change = change or store.begin(done)
                    store.add_entries(change, entries)
                    store.add_notices(change, source, notices)
                    log = replace(log, entries=log.entries | entries, notices=log.notices | {source: notices})
            return self._mark_class(store, log)

    def decide(self, *decisions: Decision) -> list[Move]:
        """Record overrides, hand marks and transcriptions as one change. If one is refused, none is kept."""
        with self._open() as store:
            moves = self._catch_up(store)
            checked = [completed(each, self.result_of(each.student)) for each in decisions]
            if checked:
                store.add_decisions(store.begin(summary(checked)), checked)
                moves += self._mark_students(store, {each.student for each in checked})
            return moves

    def amend(self, amendment: Amendment) -> list[Move]:
        with self._open() as store:
            check(amendment, self.issued)
            store.add_amendment(store.begin(str(amendment)), amendment)
            return self._mark_class(store, store.log())

    def undo(self, change: int | None = None) -> tuple[Change, list[Move]]:
        """Take back the change with this number, or else the latest that stands."""
        with self._open() as store:
            standing = [each for each in store.changes() if not each.undone and change in (None, each.id)]
            if not standing:
                raise InputError(f"there is no change {f'{change} ' if change is not None else ''}to undo.")
            students = store.decided_in(standing[-1].id) if self._revision == store.revision() else set()
            store.undo(standing[-1].id)
            moves = self._mark_students(store, students) if students else self._mark_class(store, store.log())
            return standing[-1], moves

    @property
    def _class(self) -> ClassMarks:
        if self._marks is None:
            self.refresh()
        assert self._marks
        return self._marks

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
            results = self._marks and self._marks.results
            try:
                with open_store(self.folder, self.issued.code, verify=self._revision is None) as store:
                    yield store
            except BaseException:
                if self._marks and self._marks.results is not results:
                    # What is in memory ran ahead of a transaction that was not saved.
                    self._marks = self._revision = None
                raise

    def _page(self, id: str) -> Page:
        if id not in self._class.pages:
            raise InputError(f"there is no scanned page '{id}'. `kingpost pages` lists them.")
        return self._class.pages[id]

    def _log_page(self, store: Store, page: Page, done: str) -> list[Move]:
        store.add_pages(store.begin(done), [page])
        return self._mark_class(store, store.log())

    def _catch_up(self, store: Store) -> list[Move]:
        return [] if self._revision == store.revision() else self._mark_class(store, store.log())

    def _mark_class(self, store: Store, log: Log) -> list[Move]:
        self._marks = ClassMarks(self.issued, log)
        return self._save(store, dict.fromkeys([*(each.id for each in self.students), *store.graded()]))

    def _mark_students(self, store: Store, students: set[str]) -> list[Move]:
        self._class.mark({student: store.decisions(student) for student in students})
        return self._save(store, sorted(students))

    def _save(self, store: Store, students: Iterable[str]) -> list[Move]:
        moves = [store.save_marks(student, self.results.get(student)) for student in students]
        self._revision = store.revision()
        return [move for move in moves if move]
