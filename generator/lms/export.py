"""A build folder, exported: the variants in its key, rendered in parallel and streamed to a file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryFile

from generator.issuing.issued import exam_of_folder, issued_questions
from generator.issuing.workers import Progress, in_chunks, pool
from generator.lms.blackboard import BLACKBOARD
from generator.lms.canvas import CANVAS, CANVAS_PER_VARIANT
from generator.lms.converting import item_of
from generator.lms.gradescope import autograder_changes, write_autograder
from generator.lms.moodle import MOODLE
from generator.lms.package import Piece, Spool, Target, check_replaceable
from generator.lms.page import Page
from generator.lms.plan import Plan, changes, plan_for
from generator.lms.prairielearn import PRAIRIELEARN
from generator.lms.qti21 import QTI21
from generator.papers.exam import Exam
from grader.errors import InputError, nearest
from grader.files import replacing
from grader.key import Key, Paper, load_key
from grader.markbook.book import Markbook
from grader.markbook.store import STORE_FILE
from grader.wording import listed

TARGETS = {
    "moodle": MOODLE,
    "canvas": CANVAS,
    "qti21": QTI21,
    "blackboard": BLACKBOARD,
    "prairielearn": PRAIRIELEARN,
}
GRADESCOPE = "gradescope"

_CHUNK = 8
_VARIANTS_PER_WORKER = 100


@dataclass(frozen=True)
class Exported:
    path: Path
    variants: int
    """How many papers' variants it holds."""
    questions: int
    """How many questions the import should report. An autograder has none."""
    changes: tuple[str, ...]
    """How it differs from the papers."""
    steps: tuple[str, ...]
    """What to do with it."""


@dataclass(frozen=True)
class _Renderer:
    folder: Path
    seed: str
    target: Target
    plan: Plan

    def __call__(self, papers: Sequence[Paper]) -> list[tuple[list[Piece], dict[str, bytes]]]:
        exam = exam_of_folder(self.folder)
        return [self._paper(exam, paper) for paper in papers]

    def _paper(self, exam: Exam, paper: Paper) -> tuple[list[Piece], dict[str, bytes]]:
        target = self.target
        page = Page(target.address, target.math, target.vector)
        issued = issued_questions(self.folder, exam, self.seed, paper)
        items = (item_of(each, paper.student.id, self.plan, self.seed) for each in issued)
        pieces = [piece for item in items for piece in target.pieces(item, page)]
        return pieces, {name: page.files[name] for piece in pieces for name in piece.figures}


def export(
    folder: Path,
    to: str,
    out: Path,
    variants: int | None,
    quiz_per_variant: bool,
    png: bool,
    jobs: int,
    progress: Progress | None,
) -> Exported:
    known = [*TARGETS, GRADESCOPE]
    if to not in known:
        raise InputError(f"--to cannot be '{to}'.{nearest(to, known)} The targets are {listed(known)}.")
    if quiz_per_variant and to != "canvas":
        raise InputError("--quiz-per-variant is only for --to canvas.")
    if variants is not None and (variants < 1 or to == GRADESCOPE):
        raise InputError(
            "--variants must be at least 1, and is not for Gradescope, which needs every student."
        )
    key = load_key(folder)
    key = key.model_copy(update={"papers": key.papers[:variants]})
    if not key.papers:
        raise InputError("holds no papers.", folder)
    check_replaceable(out)
    with replacing(out) as scratch:
        if to == GRADESCOPE:
            questions, changed, steps = 0, list(autograder_changes(key)), write_autograder(key, scratch)
        else:
            target = CANVAS_PER_VARIANT if quiz_per_variant else TARGETS[to]
            plan = plan_for(key, target.abilities)
            render = _Renderer(folder, key.seed, replace(target, vector=target.vector and not png), plan)
            questions, steps = _write(key, render, scratch, jobs, progress)
            changed = [
                *changes(key, plan),
                *([] if quiz_per_variant else _shared_pools(exam_of_folder(folder))),
            ]
        changed += _amendments(folder)
        check_replaceable(out)
    return Exported(out, len(key.papers), questions, tuple(changed), tuple(steps))


def _write(
    key: Key, render: _Renderer, path: Path, jobs: int, progress: Progress | None
) -> tuple[int, list[str]]:
    jobs = min(jobs, sum(len(paper.questions) for paper in key.papers) // _VARIANTS_PER_WORKER)
    # Solved before the workers are forked, the problems are solved once.
    issued_questions(render.folder, exam_of_folder(render.folder), key.seed, key.papers[0])
    with TemporaryFile(dir=path.parent) as file, pool(jobs) as workers:
        spool = Spool(file)
        for pieces, figures in in_chunks(render, key.papers, _CHUNK, workers, "Exporting", progress):
            spool.add(pieces, figures)
        return spool.count, render.target.write(key, spool, path)


def _amendments(folder: Path) -> list[str]:
    if not (folder / STORE_FILE).exists():
        return []
    return [
        f"The export marks by the key as it was issued, without this change: {amendment}."
        for amendment in Markbook(folder).amendments
    ]


def _shared_pools(exam: Exam) -> list[str]:
    numbers: dict[frozenset[str], list[str]] = {}
    for number, problems in enumerate(exam.pools, 1):
        numbers.setdefault(frozenset(problems), []).append(str(number))
    return [
        f"Questions {listed(sharing)} share a pool but are drawn apart: a student may get a problem twice."
        for problems, sharing in numbers.items()
        if len(problems) > 1 and len(sharing) > 1
    ]
