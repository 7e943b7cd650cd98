"""Grading from Python: `grade`, and `publish` for after a markbook has been changed."""

import gc
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from generator.cores import cores
from grader.errors import InputError
from grader.files import locked
from grader.markbook.book import Markbook
from grader.markbook.results import Move, Result
from grader.markbook.store import STORE_FILE
from grader.reports.class_report import write_class_report
from grader.reports.grades import GRADES_CSV, GRADES_XLSX, write_grades
from grader.scans.pages import Page
from grader.submissions.model import Notice, Reading
from grader.submissions.sources import read_source

Progress = Callable[[int, int], None]
"""Told how many feedback PDFs or scanned pages are done, and how many are due."""


@dataclass(frozen=True)
class Grades:
    results: Mapping[str, Result]
    """By student id. Those who handed nothing in are absent."""
    moves: list[Move]
    notices: list[Notice]
    markbook: Markbook
    """For overrides, amendments and undoing."""


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A class is a million small objects and no cycles, which the collector would search again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collecting()
def grade(
    folder: str | PathLike[str],
    *submissions: str | PathLike[str],
    columns: Mapping[str, str] | None = None,
    feedback: bool = True,
    progress: Progress | None = None,
    scan_progress: Progress | None = None,
    jobs: int | None = None,
) -> Grades:
    """Mark sheets, quiz reports, PDFs and scans against a build folder, and write the grades there.

    With no submission, what was handed in before is marked again. `columns` maps a sheet's heading to a
    part's label, or to `id`, `email`, `name` or `ignore`. If one file is refused, nothing changes.
    `jobs` processes read scanned pages: by default, one to a core.
    """
    book = Markbook(Path(folder))
    paths = [Path(each) for each in submissions]
    if not paths and not ((book.folder / STORE_FILE).exists() and book.history()):
        raise InputError("has nothing graded yet. Give the sheets, PDFs or reports to grade.", folder)
    for path in paths:
        if path.resolve() in (book.folder.resolve() / name for name in (GRADES_CSV, GRADES_XLSX)):
            raise InputError("holds marks, not answers. To change a mark, use `kingpost override`.", path)
    readings = {path: read_source(path, book.issued, columns) for path in paths}
    with locked(book.folder):
        pages = _read_scans(book, readings.values(), jobs, scan_progress)
        moves = book.submit(readings, pages)
        publish(book, feedback=feedback, progress=progress)
    return Grades(book.results, moves, book.notices, book)


def _read_scans(
    book: Markbook, readings: Collection[Reading], jobs: int | None, progress: Progress | None
) -> list[Page]:
    if not any(reading.scans for reading in readings):
        return []
    from generator.issuing.workers import pool
    from grader.scans.pile import Pile, Task

    pile = Pile(book.folder, book.issued, readings, book.pages)
    # A process must have a few tasks to repay its start.
    with pool(min(jobs or cores(), len(pile.tasks) // 3)) as executor:
        return pile.gather((executor.map if executor else map)(Task.run, pile.tasks), progress)


def publish(book: Markbook, *, feedback: bool = True, progress: Progress | None = None) -> None:
    """Write `grades.csv`, `grades.xlsx`, `report.html` and `feedback/` from the marks as they now stand."""
    with locked(book.folder):
        book.refresh()
        write_grades(book)
        write_class_report(book)
        if feedback:
            from generator.papers.feedback import write_feedback

            write_feedback(book.folder, book.key, book.results.values(), progress)
