"""Exporting a build from Python."""

from os import PathLike
from pathlib import Path

from generator.issuing.workers import Progress
from generator.lms import export as lms


def export(
    folder: str | PathLike[str],
    to: str,
    out: str | PathLike[str],
    *,
    variants: int | None = None,
    quiz_per_variant: bool = False,
    png: bool = False,
    jobs: int = 1,
    progress: Progress | None = None,
) -> lms.Exported:
    """Do what `kingpost export` does. The result's `changes` say how the export differs from the papers.

    `to` is `moodle`, `canvas`, `qti21`, `blackboard`, `gradescope` or `prairielearn`.
    """
    return lms.export(Path(folder), to, Path(out), variants, quiz_per_variant, png, jobs, progress)
