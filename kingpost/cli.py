"""The `kingpost` command. Exit status: 0 done, 1 a check found faults, 2 bad input."""

import atexit
import gc
import os
import sys

import typer

from grader.errors import InputError
from kingpost.commands import authoring, building, exporting, grading, serving

app = typer.Typer(
    help="Exams and homework for structural analysis: papers, worked keys, marks and LMS files.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(authoring.init)
app.command("list")(authoring.list_problems)
app.command()(authoring.preview)
app.command()(authoring.check)
app.command()(building.build)
app.command()(exporting.export)
app.command()(serving.serve)
app.add_typer(grading.commands)


def main() -> None:
    # The matrices are tiny, so numpy's threads would only delay the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules and solved problems live to the end, so looking for garbage among them is time lost.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    try:
        app()
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
