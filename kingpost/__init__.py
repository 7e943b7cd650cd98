"""Exams and homework for structural analysis. This package is Kingpost's whole public interface.

The names are listed once, in `__init__.pyi`. Each loads on first use, so that commands which need
no sympy do not wait for it.
"""

import ast
from importlib import import_module
from pathlib import Path

_HOMES = {
    name.name: statement.module
    for statement in ast.parse(Path(__file__).with_suffix(".pyi").read_bytes()).body
    if isinstance(statement, ast.ImportFrom) and statement.module
    for name in statement.names
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'kingpost' has no attribute '{name}'", name=name)
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
