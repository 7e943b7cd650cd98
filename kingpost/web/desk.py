"""One build folder's open markbook, and the output files that follow it."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from generator.papers.feedback import FEEDBACK_FOLDER
from grader.errors import InputError
from grader.files import locked
from grader.key import Paper
from grader.markbook.book import Markbook
from grader.markbook.results import Move
from grader.markbook.store import Change
from kingpost.grading import publish

_IDLE_SECONDS = 30


@dataclass(frozen=True)
class Step:
    """A change made here, and the page on which it was made."""

    change: Change
    page: str
    outcome: str
    """What a transcription earned, which its line in the history does not say."""


class Desk:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.book = Markbook(folder)
        self._steps: list[Step] = []
        self._lock = threading.RLock()
        self._unpublished: threading.Timer | None = None

    @contextmanager
    def held(self) -> Iterator[Markbook]:
        """The markbook, up to date. Our own threads queue here, where they wait longer than for a command."""
        with self._lock, locked(self.folder):
            self.book.refresh()
            yield self.book

    def change(self, make: Callable[[Markbook], list[Move]]) -> tuple[Change, list[Move]]:
        with self.held() as book:
            moves = make(book)
            change = book.history()[-1]
            self._publish_when_idle()
        return change, moves

    def undo(self, number: int) -> tuple[Change, list[Move]]:
        with self.held() as book:
            self._steps = [step for step in self._steps if step.change.id != number]
            undone = book.undo(number)
            self._publish_when_idle()
        return undone

    def remember(self, step: Step) -> None:
        self._steps.append(step)

    @property
    def last_step(self) -> Step | None:
        return self._steps[-1] if self._steps else None

    def paper_with(self, code: str, student: str) -> Paper | None:
        """The paper that holds a variant: the student's own, unless they drew another on an LMS."""
        holders = [paper for paper in self.book.issued.papers if any(q.code == code for q in paper.questions)]
        return min(holders, key=lambda paper: paper.student.id != student, default=None)

    def settle(self) -> None:
        """Rewrite the grades and the report, if marks have changed. That is too slow to do at each save."""
        with self._lock:
            if timer := self._unpublished:
                timer.cancel()
                try:
                    publish(self.book, feedback=(self.folder / FEEDBACK_FOLDER).is_dir())
                    self._unpublished = None
                except InputError as error:
                    logging.getLogger(__name__).warning("The marks are saved, but not the reports: %s", error)

    def _publish_when_idle(self) -> None:
        if self._unpublished:
            self._unpublished.cancel()
        self._unpublished = threading.Timer(_IDLE_SECONDS, self.settle)
        self._unpublished.daemon = True
        self._unpublished.start()
