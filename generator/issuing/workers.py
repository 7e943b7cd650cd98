"""Sharing work between processes. Any `concurrent.futures` executor will do."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from grader.errors import InputError

T = TypeVar("T")
R = TypeVar("R")

Progress = Callable[[str, int, int], None]
"""Told the name of a stage, how much of it is done, and how much there is."""


@contextmanager
def pool(jobs: int) -> Iterator[Executor | None]:
    """Worker processes, or None where the work is to be done in this one."""
    if jobs <= 1:
        yield None
        return
    # A fork inherits the solved problems, but is only safe while no other thread (ours or Typst's) runs.
    forkable = sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1
    context = multiprocessing.get_context("fork" if forkable else "spawn")
    executor = ProcessPoolExecutor(jobs, context, initializer=_follow_parent)
    try:
        yield executor
    except BrokenExecutor:
        raise InputError(
            "a worker process was stopped, perhaps for lack of memory. Run the command again."
        ) from None
    finally:
        executor.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """End when the parent does, even if it is killed: an orphan would hold the folder's lock for ever."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def in_chunks(
    work: Callable[[Sequence[T]], list[R]],
    items: Sequence[T],
    size: int,
    executor: Executor | None,
    stage: str = "",
    progress: Progress | None = None,
) -> Iterator[R]:
    """The results for the items, in their order."""
    chunks = [items[start : start + size] for start in range(0, len(items), size)]
    done = 0
    for results in executor.map(work, chunks) if executor else map(work, chunks):
        done += len(results)
        if progress:
            progress(stage, done, len(items))
        yield from results
