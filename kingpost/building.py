"""Building an exam from Python."""

from collections.abc import Iterable
from concurrent.futures import Executor
from os import PathLike
from pathlib import Path

from generator.issuing.build import Build, Built, Only
from generator.issuing.workers import Progress
from generator.papers.engines import Engine
from generator.papers.exam import exam_at, open_exam
from grader import limits
from grader.errors import InputError
from grader.key import Student
from grader.roster import read_roster


def build(
    exam: str | PathLike[str],
    out: str | PathLike[str],
    *,
    roster: str | PathLike[str] | None = None,
    variants: int | None = None,
    seed: str | None = None,
    engine: Engine = "typst",
    only: Only | None = None,
    reissue: bool = False,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Built:
    """Do what `kingpost build` does. Give either a `roster` or a number of nameless `variants`.

    The work is shared between `jobs` processes, or handed to any `executor` whose workers have Kingpost
    installed and see the same files. `progress` is told the stage, the count done and the total.
    """
    _check_among("engine", engine, ("typst", "latex"))
    _check_among("only", only or "data", ("papers", "keys", "data"))
    if (roster is None) == (variants is None):
        raise InputError("Give either a roster (--roster FILE) or a number of variants (--variants N).")
    if variants is not None and not 1 <= variants <= limits.STUDENTS:
        raise InputError(f"The number of variants must be from 1 to {limits.STUDENTS}.")
    if seed is not None and not (seed.strip() and seed.isprintable()):
        raise InputError("The seed must be ordinary text. Leave --seed out to have a secret one drawn.")
    numbered = (Student(id=f"V{number:03}") for number in range(1, (variants or 0) + 1))
    students = tuple(numbered) if roster is None else read_roster(Path(roster))
    plan = Build(open_exam(exam_at(Path(exam))), students, Path(out), seed, engine, only, reissue, progress)
    return plan.run(jobs, executor)


def _check_among(name: str, value: str, known: Iterable[str]) -> None:
    if value not in known:
        raise InputError(f"{name} cannot be '{value}'. Use one of: {', '.join(known)}.")
