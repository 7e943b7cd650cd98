"""Reads whole files of scans, a few pages to a task, so that memory does not grow with the pile."""

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from grader.errors import InputError
from grader.key import Key
from grader.scans import album
from grader.scans.files import FAULTS, digest, opened
from grader.scans.ink import same_sheet
from grader.scans.originals import originals
from grader.scans.pages import Page
from grader.scans.reading import PageReader
from grader.submissions.model import Notice, Reading, Scan

_PAGES_TO_A_TASK = 12


@dataclass(frozen=True)
class Task:
    reader: PageReader
    scan: Scan
    pages: tuple[Page, ...]

    def run(self) -> list[Page]:
        with opened(self.scan) as file:
            read = [self.reader.read(file, page) for page in self.pages]
        # Grading turns the collector off, and bitmaps hang from pdfium's cycles.
        gc.collect(0)
        return read


class Pile:
    """The scans among some readings. Making one checks the limits, before any page is drawn."""

    def __init__(
        self, folder: Path, key: Key, readings: Iterable[Reading], known: Mapping[str, Page]
    ) -> None:
        self._folder = folder
        self._known = known
        self._files: list[tuple[Reading, Scan, list[Page]]] = []
        self.tasks: list[Task] = []
        reader = PageReader(folder, key.code, originals(key, folder))
        taken: set[str] = set()
        for reading in readings:
            for scan in reading.scans:
                pages = _listed(scan, reading)
                self._files.append((reading, scan, pages))
                due = [page for page in pages if page.id not in taken and not self._settled(page.id)]
                taken.update(page.id for page in due)
                for start in range(0, len(due), _PAGES_TO_A_TASK):
                    self.tasks.append(Task(reader, scan, tuple(due[start : start + _PAGES_TO_A_TASK])))

    def gather(self, done: Iterable[list[Page]], progress: Callable[[int, int], None] | None) -> list[Page]:
        """From the tasks' results, in any order: the pages that are new or now read differently."""
        due = sum(len(task.pages) for task in self.tasks)
        read: dict[str, Page] = {}
        for pages in done:
            read |= {page.id: page for page in pages}
            if progress:
                progress(len(read), due)
        for reading, scan, listed in self._files:
            if listed and all((read.get(p.id) or self._known[p.id]).status == "blank" for p in listed):
                reading.notices.append(Notice("unread", f"{scan.name} has only blank pages."))
        in_order = (read[page.id] for task in self.tasks for page in task.pages)
        return [page for page in self._with_copies(in_order) if self._is_news(page)]

    def _settled(self, id: str) -> bool:
        page = self._known.get(id)
        if page is None or not album.page_file(self._folder, page.image).is_file():
            return False
        return (
            page.chosen
            or page.status in ("blank", "discarded")
            or (page.status == "placed" and not page.note)
        )

    def _is_news(self, page: Page) -> bool:
        old = self._known.get(page.id)
        # A person's word stands, even where the image had to be made again.
        return old is None or not (
            old.chosen or old.status == "discarded" or replace(page, file=old.file) == old
        )

    def _with_copies(self, pages: Iterable[Page]) -> Iterator[Page]:
        earlier: dict[tuple[str, int], list[Page]] = {}
        for page in self._known.values():
            if page.status == "placed":
                earlier.setdefault((page.paper, page.page), []).append(page)
        for page in pages:
            if page.id in self._known and self._known[page.id].image == page.image:
                page = replace(page, copy_of=self._known[page.id].copy_of)
            elif page.status == "placed":
                others = earlier.setdefault((page.paper, page.page), [])
                twins = (other.sheet for other in others if other.id != page.id and self._same(page, other))
                page = replace(page, copy_of=next(twins, ""))
                others.append(page)
            yield page

    def _same(self, page: Page, other: Page) -> bool:
        for label, answer in page.answers.items():
            theirs = other.answers.get(label)
            if theirs is None or (answer.text and theirs.text not in ("", answer.text)):
                return False
        if not album.page_file(self._folder, other.image).is_file():
            return False
        return same_sheet(album.load(self._folder, page.image), album.load(self._folder, other.image))


def _listed(scan: Scan, reading: Reading) -> list[Page]:
    try:
        name = digest(scan)
        with opened(scan) as file:
            count = file.check()
    except InputError as error:
        if scan.alone:
            raise
        reading.notices.append(Notice("unread", f"{error} It was not read."))
        return []
    except FAULTS:
        reading.notices.append(Notice("unread", f"{scan.name} is damaged or protected, and was not read."))
        return []
    return [Page(f"{name}-{number}", scan.name, number, "unreadable") for number in range(1, count + 1)]
