"""What the commands share: the number of workers, and showing progress."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Annotated

import typer

from generator.cores import cores

Jobs = Annotated[
    int | None, typer.Option(min=1, max=512, help="Worker processes. [default: one for each core]")
]

_SECONDS_BETWEEN_LINES = 2.0


def workers(jobs: int | None) -> int:
    return jobs or cores()


@contextmanager
def showing_progress() -> Iterator[Callable[[str, int, int], None]]:
    """Bars on a terminal; in a log, a line now and then."""
    if not sys.stderr.isatty():
        last = time.monotonic()

        def line(stage: str, done: int, total: int) -> None:
            nonlocal last
            if time.monotonic() - last >= _SECONDS_BETWEEN_LINES:
                print(f"{stage}: {done} of {total}", file=sys.stderr, flush=True)
                last = time.monotonic()

        yield line
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress, TaskID

    # Refreshing from a thread would keep the workers from being forked.
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), auto_refresh=False, transient=True) as bars:
        tasks: dict[str, TaskID] = {}

        def bar(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage, total=total)
            bars.update(tasks[stage], completed=done, refresh=True)

        yield bar


@contextmanager
def feedback_progress() -> Iterator[Callable[[int, int], None] | None]:
    with showing_progress() as show:
        yield partial(show, "Feedback") if sys.stderr.isatty() else None


def scan_progress(done: int, due: int) -> None:
    if sys.stderr.isatty() or done == due:
        print(f"Reading scans: {done:,} of {due:,}", end="\n" if done == due else "\r", file=sys.stderr)
