"""Trying problems out from Python: the key for chosen numbers, a preview, and the check."""

import math
from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from contextlib import nullcontext
from os import PathLike
from pathlib import Path

from generator.issuing.audit import Findings, Subject, audit
from generator.issuing.drawing import draw_variants, exam_code, record
from generator.issuing.workers import Progress, in_chunks, pool
from generator.mechanics.results import ModelError
from generator.notation.units import System
from generator.papers.composing.compose import compose
from generator.papers.engines import Engine, typeset
from generator.papers.exam import exam_at, exam_of, open_exam
from generator.problems.catalogue import catalogue, entries_in, find
from generator.problems.chance import Chance
from generator.problems.checks import Rejected
from generator.problems.family import Family
from generator.problems.loading import load
from generator.problems.ranges import read_range
from generator.problems.requests import Mode
from generator.problems.variants import draw, realise
from grader.errors import InputError, nearest
from grader.files import write_whole
from grader.key import Question, Student

_SYMBOLIC_SHARE = 10
"""Symbolic variants differ only in their figures' proportions, so a tenth as many are drawn."""


def solve(
    problem: str, givens: Mapping[str, str] | None = None, *, units: System = "SI", mode: Mode = "numeric"
) -> Question:
    """The key of a problem for chosen givens, such as `{"P": "20 kN"}`. Any that are left out are drawn."""
    exam = open_exam(exam_of(problem, Path.cwd(), units=units, mode=mode))
    id = exam.pools[0][0]
    form, chance = exam.form(0, id, exam.shapes(0, id)[0]), Chance(("solve",))
    for name in (name for name in givens or () if name not in form.ranges):
        raise InputError(f"'{id}' has no given '{name}'.{nearest(name, form.ranges)}")
    try:
        stated = {name: read_range(text) for name, text in (givens or {}).items()}
        for name in (name for name, own in stated.items() if own.dimension != form.ranges[name].dimension):
            raise ModelError(f"{name} needs a unit like {form.ranges[name].unit or 'none'}.")
        with exam.blaming(0):
            drawn = {} if stated.keys() == form.ranges.keys() else draw(form, 1, chance).question.givens
            chosen = {
                name: stated[name].printed(0) if name in stated else drawn[name] for name in form.ranges
            }
            return realise(form, 1, chosen, chance).question
    except (ModelError, Rejected) as error:
        raise InputError(str(error)) from None


def preview(
    problem: str,
    out: str | PathLike[str],
    *,
    units: System = "SI",
    mode: Mode = "numeric",
    seed: str = "1",
    engine: Engine = "typst",
    difficulty: int | None = None,
    indeterminacy: int | None = None,
    png: bool = False,
) -> list[Path]:
    """Write one variant's paper and key into the folder `out`. `problem` is an id or a file."""
    from generator.papers.pdf.page_images import page_images

    level = {"difficulty": difficulty, "indeterminacy": indeterminacy}
    exam = open_exam(exam_of(problem, Path.cwd(), units=units, mode=mode, **level))
    variants = draw_variants(exam, seed, "preview")
    paper = record(seed, Student(id="preview"), "preview", variants)
    documents = [compose(exam, exam_code(seed, ""), paper, variants, key=key) for key in (False, True)]
    files = {}
    for side, result in zip(("paper", "key"), typeset(documents, engine), strict=True):
        stem = f"{Path(exam.pools[0][0]).name}-{side}"
        files[Path(out, f"{stem}.pdf")] = result.pdf
        pages = page_images(result.pdf) if png else []
        files |= {Path(out, f"{stem}-{number}.png"): page for number, page in enumerate(pages, 1)}
    for path, content in files.items():
        write_whole(path, content)
    return list(files)


def check(
    target: str | PathLike[str] | None = None,
    *,
    variants: int = 100,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Findings]:
    """Draw many variants of a problem (id or file), of an exam file, or of every problem there is."""
    subjects = list(_subjects(None if target is None else str(target), variants))
    with nullcontext(executor) if executor else pool(min(jobs, len(subjects))) as workers:
        return list(
            in_chunks(audit, subjects, min(3, len(subjects) // jobs) or 1, workers, "Checking", progress)
        )


def _subjects(target: str | None, variants: int) -> Iterator[Subject]:
    if target and not target.endswith(".py") and (target.endswith(".toml") or Path(target).is_file()):
        file = exam_at(Path(target))
        for index, question in enumerate(file.read()[0].question):
            yield from (Subject(file, index, id, variants) for id in question.pool or [str(question.problem)])
        return
    folder = Path(target).resolve().parent if target and target.endswith(".py") else Path.cwd()
    if target and target.endswith(".py"):
        exam_of(target, folder)
        entries = list(entries_in(Path(target).resolve()))
    else:
        entries = [find(target, catalogue(folder))] if target else list(catalogue(folder).values())
    for entry in entries:
        try:
            problem = load(entry)
        except InputError:
            if target:
                raise
            # Its audit meets the same error, and reports it beside the other problems' findings.
            yield Subject(exam_of(entry.id, folder), 0, entry.id, variants)
            continue
        settings: list[tuple[str, str]] = [("SI", "numeric"), ("US", "numeric"), ("SI", "symbolic")]
        levels = problem.levels() if isinstance(problem, Family) else [(None, None)]
        for difficulty, indeterminacy in levels:
            for units, mode in settings:
                if mode == "symbolic" and not problem.symbolic:
                    continue
                if mode == "numeric" and problem.only not in (None, units):
                    continue
                level = {"difficulty": difficulty, "indeterminacy": indeterminacy}
                count = math.ceil(variants / len(levels) / (1 if mode == "numeric" else _SYMBOLIC_SHARE))
                yield Subject(exam_of(entry.id, folder, units=units, mode=mode, **level), 0, entry.id, count)
