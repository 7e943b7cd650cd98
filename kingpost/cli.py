"""The `kingpost` command. Exit status: 0 done, 1 a check found faults, 2 bad input."""

import atexit
import gc
import io
import os
import sys
from typing import Annotated

import typer

from grader.errors import InputError
from kingpost.commands import authoring, building, exporting, grading, serving

_INTERRUPTED, _CLOSED_PIPE = 130, 141
"""As a shell reports Ctrl-C, and a reader such as `head` that has seen enough."""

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


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"kingpost {version('kingpost')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # The matrices are tiny, so numpy's threads would only delay the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules and solved problems live to the end, so looking for garbage among them is time lost.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal cannot show is no reason to stop.
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(_status())


def _status() -> int | str | None:
    try:
        try:
            app()
        finally:
            sys.stdout.flush()
    except SystemExit as stop:
        if stop.code == _INTERRUPTED:
            print("Stopped. Run the command again to finish.", file=sys.stderr)
        return _CLOSED_PIPE if isinstance(stop.__context__, BrokenPipeError) else stop.code
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
    except OSError as error:
        # Otherwise Python tries the unwritten output once more as it exits, and complains.
        sys.stdout = io.StringIO()
        if isinstance(error, BrokenPipeError):
            return _CLOSED_PIPE
        print(f"Error: {InputError(f'{error.strerror or error}.', error.filename)}", file=sys.stderr)
    return 2
