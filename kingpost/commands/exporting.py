"""`kingpost export`."""

from pathlib import Path
from typing import Annotated

import typer

from grader.limits import MEGABYTE
from grader.wording import plural
from kingpost.commands.console import Jobs, showing_progress, workers

_LARGE = 20 * MEGABYTE


def export(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The build folder.")],
    to: Annotated[str, typer.Option(help="moodle, canvas, qti21, blackboard, gradescope or prairielearn.")],
    out: Annotated[Path, typer.Option(help="The file to write: XML for Moodle, a zip for the others.")],
    variants: Annotated[
        int | None, typer.Option(min=1, help="Only the first so many variants, for a smaller file.")
    ] = None,
    quiz_per_variant: Annotated[
        bool,
        typer.Option("--quiz-per-variant", help="Canvas: a quiz for each student, its parts kept together."),
    ] = False,
    png: Annotated[
        bool, typer.Option("--png", help="Moodle, PrairieLearn: PNG figures instead of SVG.")
    ] = False,
    jobs: Jobs = None,
) -> None:
    """Write one file to import into a learning management system."""
    from kingpost import exporting

    with showing_progress() as progress:
        done = exporting.export(
            folder,
            to,
            out,
            variants=variants,
            quiz_per_variant=quiz_per_variant,
            png=png,
            jobs=workers(jobs),
            progress=progress,
        )
    size = out.stat().st_size
    questions = f"{done.questions} {plural('question', done.questions)} from " * bool(done.questions)
    print(f"{out}: {questions}{done.variants} {plural('paper', done.variants)}, {size / MEGABYTE:.2f} MB.")
    if size > _LARGE and done.questions and not quiz_per_variant:
        fitting = max(1, done.variants * _LARGE // size)
        print(f"If that is too large to upload, --variants {fitting} gives about {_LARGE // MEGABYTE} MB.")
    for heading, lines in (("What differs from the papers", done.changes), ("Next", done.steps)):
        if lines:
            print(f"\n{heading}:", *(f"  {line}" for line in lines), sep="\n")
