"""Running a problem's file."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

from generator.problems.blame import Line, blaming
from generator.problems.catalogue import BANK, Entry
from generator.problems.family import Family
from generator.problems.problem import Problem
from grader.errors import InputError

_IMPORTING = threading.RLock()


def load(entry: Entry) -> Problem | Family:
    with _IMPORTING, blaming(BANK if entry.in_bank else entry.path.parent, Line(str(entry.path), 1)):
        if entry.in_bank:
            module = import_module(".".join(entry.path.relative_to(BANK.parent).with_suffix("").parts))
        else:
            beside = tuple(
                file.read_bytes() for file in sorted(entry.path.parent.glob("*.py")) if file.is_file()
            )
            module = _run(entry.path, beside)
    for value in vars(module).values():
        if isinstance(value, (Problem, Family)) and value.id == entry.id:
            return value
    raise InputError(f"keep the problem '{entry.id}' in a variable: problem = Problem(...).", entry.path)


@lru_cache(maxsize=256)
def _run(path: Path, beside: tuple[bytes, ...]) -> ModuleType:
    """`beside` is the text of the folder's files, so that an edit makes a long-running server load afresh."""
    module = ModuleType(f"kingpost_course_{path.stem}")
    module.__file__ = str(path)
    with _importing_from(path.parent):
        sys.modules[module.__name__] = module
        exec(compile(path.read_bytes(), path, "exec"), vars(module))
    return module


@contextmanager
def _importing_from(folder: Path) -> Iterator[None]:
    """Let a problem import its neighbours, then forget them: another course may use the same names."""
    before, caching = set(sys.modules), sys.dont_write_bytecode
    sys.path.append(str(folder))
    sys.dont_write_bytecode = True
    try:
        yield
    finally:
        sys.dont_write_bytecode = caching
        sys.path.remove(str(folder))
        sys.path_importer_cache.pop(str(folder), None)
        for name in set(sys.modules) - before:
            if Path(vars(sys.modules[name]).get("__file__") or "").parent == folder.absolute():
                del sys.modules[name]
