"""Writing into a build folder so that a crash, a full disk or a second command cannot damage it."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from grader.errors import InputError

PARTIAL = ".partial"
LOCK = ".kingpost.lock"


@contextmanager
def replacing(path: Path, *, durable: bool = False) -> Iterator[Path]:
    """Give a scratch path to write to, which takes the name `path` only once it is whole.

    `durable` also waits for the disk, which records such as the key deserve and papers do not.
    """
    scratch = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_ident()}{PARTIAL}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        if durable:
            with scratch.open("rb+") as written:
                os.fsync(written.fileno())
        scratch.replace(path)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}.", path) from error
    finally:
        if os.path.lexists(scratch):
            scratch.unlink()


def write_whole(path: Path, content: str | bytes, *, durable: bool = False) -> None:
    """Write a file completely or not at all. Text is saved as UTF-8."""
    with replacing(path, durable=durable) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)


@cache
def _lock_of(folder: Path) -> BaseFileLock:
    return FileLock(folder / LOCK)


@contextmanager
def locked(folder: Path, *, wait: float = 2.0) -> Iterator[None]:
    """Keep other commands out of `folder`. A thread may nest it, and a killed holder releases it."""
    lock = _lock_of(folder.resolve())
    try:
        lock.acquire(timeout=wait)
    except Timeout:
        raise InputError(
            "another Kingpost command is working here. Try again when it ends.", folder
        ) from None
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}.", folder) from error
    try:
        yield
    finally:
        lock.release()
