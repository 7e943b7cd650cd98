"""Building an exam into a folder. It can be stopped at any point, and run again to finish."""

import hashlib
import math
import secrets
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import nullcontext
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Literal

from generator.issuing import folder as layout
from generator.issuing.allotting import allot
from generator.issuing.drawing import draw_variants, exam_code, recall
from generator.issuing.folder import SIDES, Side, Stamps
from generator.issuing.sharing import narrow_ranges
from generator.issuing.workers import Progress, in_chunks, pool
from generator.papers.engines import Engine, require_engine
from generator.papers.exam import Exam
from generator.problems.catalogue import BANK
from grader.errors import InputError
from grader.files import locked
from grader.key import KEY_FILE, Key, Student, load_key, save_key
from grader.markbook.store import STORE_FILE
from grader.sheets import write_sheets
from grader.wording import count

Only = Literal["papers", "keys", "data"]

_LARGEST_CHUNK = 25
_STUDENTS_PER_WORKER = 4


class WouldAlter(InputError):
    """A build was refused, and only a reissue would let it through."""


@dataclass(frozen=True)
class Built:
    folder: Path
    key: Key
    new: int
    """How many students got their first paper."""
    reissued: int
    typeset: int
    """How many PDFs were made; those that were up to date are left alone."""
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Build:
    exam: Exam
    students: Sequence[Student]
    folder: Path
    seed: str | None = None
    engine: Engine = "typst"
    only: Only | None = None
    reissue: bool = False
    progress: Progress | None = None

    def run(self, jobs: int = 1, executor: Executor | None = None) -> Built:
        if self.only != "data":
            require_engine(self.engine)
            import_module("generator.issuing.typesetting")  # Once, and not in each forked worker.
        # Faults in a problem show here, before anything is written, and forked workers inherit the solving.
        draw_variants(self.exam, self.seed or "", self.students[0].id)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot be made a folder: {error.strerror}.", self.folder) from None
        jobs = min(jobs, len(self.students) // _STUDENTS_PER_WORKER)
        with locked(self.folder), nullcontext(executor) if executor else pool(jobs) as workers:
            return self._run(workers, max(jobs, 1))

    def _run(self, workers: Executor | None, jobs: int) -> Built:
        exam, folder = self.exam, self.folder
        issued = load_key(folder) if (folder / KEY_FILE).exists() else None
        if issued is None:
            layout.check_ours(folder, None, ())
        seed = self.seed if self.seed is not None else issued.seed if issued else secrets.token_hex(16)
        allotment = allot(exam, seed, self.students, issued, workers, self.progress)
        changes = list(allotment.changes.values())
        if issued and issued.groups != exam.groups:
            changes += ["the choice of questions would change"] * len(issued.papers)
        if changes and not self.reissue:
            raise _refusal(folder, allotment.changes, changes)
        if changes and (folder / STORE_FILE).exists():
            raise InputError(
                "holds answers to the papers as they were issued, so those cannot be reissued. "
                "To correct a key, use `kingpost amend`. "
                "If the marks were only a trial, move this file away and build again.",
                folder / STORE_FILE,
            )
        layout.check_ours(folder, issued, allotment.papers)
        key = Key(
            title=exam.settings.title,
            course=exam.settings.course,
            code=issued.code if issued and issued.seed == seed else exam_code(seed, exam.settings.title),
            seed=seed,
            units=exam.settings.units,
            policy=exam.course.policy,
            groups=exam.groups,
            papers=tuple(allotment.papers),
            layouts=issued.layouts if issued else {},
        )
        stamps = self._record(key, issued)
        warnings = [
            *_unanswerable(exam, key),
            *narrow_ranges(exam, key.papers, allotment.doubles),
            *self._notes(key, issued, bool(changes)),
        ]
        before = len(issued.papers) if issued else 0
        typeset = 0
        for side in (side for side in SIDES if self.only in (None, side)):
            key, made = self._typeset(key, side, stamps, workers, jobs, warnings)
            typeset += made
        reissued = min(len(changes), before)
        return Built(folder, key, len(key.papers) - before, reissued, typeset, tuple(dict.fromkeys(warnings)))

    def _record(self, key: Key, issued: Key | None) -> Stamps:
        """Write the key, having first removed any page that it would contradict."""
        stamps = Stamps.read(self.folder)
        layout.sweep(self.folder)
        if issued:
            before = dict(stamps.made)
            for paper in key.papers:
                stamps.discard_unless(paper, layout.content_of(self.exam, paper))
            if stamps.made != before or key.papers != issued.papers:
                (self.folder / layout.PRINT).unlink(missing_ok=True)
            stamps.save()
        if key != issued:
            save_key(key, self.folder)
        layout.keep_source(self.exam, self.folder)
        write_sheets(key, self.folder)
        return stamps

    def _notes(self, key: Key, issued: Key | None, changed: bool) -> list[str]:
        notes = []
        if left := [paper.student.id for paper in key.papers[len(self.students) :]]:
            shown = ", ".join(left[:10]) + ", ..." * (len(left) > 10)
            notes.append(f"Not on this roster, but keeping their papers (left out of print.pdf): {shown}.")
        if issued and changed:
            notes.append("Papers were reissued: discard printed copies, and export to the LMS again.")
        return notes

    def _typeset(
        self, key: Key, side: Side, stamps: Stamps, workers: Executor | None, jobs: int, warnings: list[str]
    ) -> tuple[Key, int]:
        # A build of the data alone does not wait for these.
        from generator.issuing.typesetting import Press
        from generator.papers.pdf.binding import print_file

        contents = {paper.file: layout.content_of(self.exam, paper) for paper in key.papers}
        due = [p for p in key.papers if not stamps.is_current(side, p, contents[p.file], self.engine)]
        press = Press(self.exam.file, key.seed, key.code, self.folder.resolve(), self.engine, side)
        size = max(1, min(_LARGEST_CHUNK, math.ceil(len(due) / jobs)))
        results = in_chunks(press, due, size, workers, f"Typesetting {side}", self.progress)
        papers, layouts = {paper.file: paper for paper in key.papers}, dict(key.layouts)
        waiting = {paper.file for paper in due}
        on_roster = key.papers[: len(self.students)]
        reprint = side == "papers" and stamps.discard_print_unless(on_roster, changed=bool(due))
        # Papers are bound as they come, while the workers set the next ones.
        with print_file(self.folder / layout.PRINT) if reprint else nullcontext() as bind:
            for index, paper in enumerate(key.papers):
                if paper.file in waiting:
                    written = next(results)
                    warnings += written.warnings
                    stamps.note(side, paper, contents[paper.file], self.engine)
                    if written.layout:
                        name = hashlib.sha256(written.layout.model_dump_json().encode()).hexdigest()[:10]
                        layouts.setdefault(name, written.layout)
                        papers[paper.file] = paper.model_copy(update={"layout": name})
                if bind and index < len(on_roster):
                    bind(layout.pdf_path(self.folder, side, paper))
            if due and side == "papers":
                used = {paper.layout for paper in papers.values()}
                layouts = {name: layouts[name] for name in sorted(layouts) if name in used}
                key = key.model_copy(update={"papers": tuple(papers.values()), "layouts": layouts})
                save_key(key, self.folder)
            stamps.save()
        return key, len(due)


def _unanswerable(exam: Exam, key: Key) -> Iterator[str]:
    """Data that the course's own problems leave off the paper. The bank's are known to be whole."""
    examples = {
        (index, question.problem, question.shape): paper
        for paper in key.papers
        for index, question in enumerate(paper.questions)
    }
    for (index, problem, _), paper in examples.items():
        if not Path(exam.problems[problem].line.file).is_relative_to(BANK):
            from generator.issuing.audit import missing_data

            with exam.blaming(index):
                faults = list(missing_data(recall(exam, key.seed, paper)[index]))
            for fault in faults:
                yield f"Question {index + 1} ({problem}) cannot be answered: {fault}."


def _refusal(folder: Path, by_student: dict[str, str], changes: list[str]) -> InputError:
    examples = {change: f"student {id}" for id, change in by_student.items()}
    lines = [
        f"  - {change} ({examples[change] if times == 1 and change in examples else count(times, 'paper')})"
        for change, times in Counter(changes).most_common(5)
    ]
    return WouldAlter(
        "this build would alter papers that were issued, so nothing was changed:\n"
        + "\n".join(lines)
        + "\nUse another --out folder, or add --reissue to replace them "
        "(students keep their numbers where possible).",
        folder,
    )
