"""Sorts the logged pages into students' scripts, and says what is missing, doubled or loose."""

from collections.abc import Iterable
from dataclasses import replace

from grader.key import Key, Layout, Paper, Student
from grader.scans.pages import EXTRA_SHEET, SUPERSEDED, Page
from grader.submissions.model import Answer, Notice, NoticeKind, Submission
from grader.wording import plural

_NO_PLACE = Answer(doubt="This part has no box on the paper. Look for it on the student's pages.")


class Collation:
    def __init__(self, key: Key, pages: Iterable[Page]) -> None:
        self.submissions: list[Submission] = []
        self.notices: list[Notice] = []
        self.scripts: dict[str, list[Page]] = {}
        """By student: the pages that count, and then extra sheets."""
        self.missing: dict[str, list[int]] = {}
        self.loose: list[Page] = []
        """Those that need a person."""
        issued = {paper.code for paper in key.papers}
        placed: dict[str, dict[int, list[Page]]] = {}
        for page in pages:
            if page.status == "placed" and page.paper in issued:
                placed.setdefault(page.paper, {}).setdefault(page.page, []).append(page)
            elif page.status == "placed":
                self.loose.append(replace(page, status="foreign", note=SUPERSEDED))
            elif page.status in ("unreadable", "foreign"):
                self.loose.append(page)
        self._report("unread", self.loose, "See `kingpost pages`.")
        for paper in key.papers:
            if paper.code in placed:
                self._collate(paper, key.layouts.get(paper.layout or ""), placed[paper.code])
        crooked = [page for script in self.scripts.values() for page in script if page.note]
        self._report("check", crooked, "Each answer there is shown with the whole page.")

    def _report(self, kind: NoticeKind, pages: list[Page], advice: str) -> None:
        groups: dict[tuple[str, str], list[int]] = {}
        for page in pages:
            groups.setdefault((page.file, page.note), []).append(page.number)
        for (file, note), numbers in groups.items():
            each = "each of " * (len(numbers) > 1)
            self.notices.append(Notice(kind, f"{file}: {each}{_pages(numbers)} {note}. {advice}"))

    def _collate(self, paper: Paper, layout: Layout | None, scans: dict[int, list[Page]]) -> None:
        student = paper.student.id
        extras = scans.pop(EXTRA_SHEET, [])
        answers = {part.label: Answer() if part.kind == "manual" else _NO_PLACE for part in paper.parts}
        for place in layout.places if layout else ():
            if place.page not in scans:
                answers[place.label] = Answer(doubt=f"Page {place.page} is missing from the scans.")
        script = []
        for number in sorted(scans):
            page, read = self._prevailing(scans[number])
            script.append(page)
            answers |= read
        self.scripts[student] = script + extras
        missing = [n for n in range(1, layout.pages + 1 if layout else 0) if n not in scans]
        if not (missing or extras) and not any(page.written for page in script):
            text = f"The scanned paper of {student} ({script[0].where}) has no writing, and was not graded."
            self.notices.append(Notice("check", text))
            return
        if missing:
            self.missing[student] = missing
            text = f"The scans lack {_pages(missing)} of {student}. The parts there stay pending."
            self.notices.append(Notice("missing", text))
        self.submissions.append(Submission(Student(id=student), answers))

    def _prevailing(self, scans: list[Page]) -> tuple[Page, dict[str, Answer]]:
        """Of the scans of one page. The first stands, since people may have transcribed from it."""
        scans = scans[max((index for index, page in enumerate(scans) if page.chosen), default=0) :]
        # An unused copy gives way to a written one, and a scan that could not be straightened to a rescan.
        usable = [page for page in scans if page.written or page.chosen] or scans[:1]
        usable = [page for page in usable if not page.note or page.chosen] or usable
        first = usable[0]
        sheets = {page.sheet: page for page in reversed(usable)}
        which = f"Page {first.page} of {first.student}"
        places = "; ".join(page.where for page in scans[:6])
        if len(sheets) == 1:
            if len(scans) > 1:
                text = f"{which} was scanned {len(scans)} times ({places}). {first.where} is used."
                self.notices.append(Notice("duplicate", text))
            return first, dict(first.answers)
        doubt = f"{which} came on {len(sheets)} sheets that differ ({places})."
        self.notices.append(Notice("duplicate", f"{doubt} Choose one: see `kingpost pages`."))
        note = f"is one of {len(sheets)} different sheets for page {first.page} of {first.student}"
        self.loose += [replace(page, note=note) for page in usable if page in sheets.values()]
        return first, {k: replace(each, doubt=doubt, waiting=False) for k, each in first.answers.items()}


def _pages(numbers: list[int]) -> str:
    """`page 4`, or `pages 1-3, 7`."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and number == runs[-1][-1] + 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    return f"{plural('page', len(numbers))} {', '.join('-'.join(map(str, run)) for run in runs)}"
