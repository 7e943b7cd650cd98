"""Tracing a fault to the line of the author's file that caused it."""

import re
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import FrameType

from grader.errors import InputError, nearest

_OURS = str(Path(__file__).parents[1])
_ADVICE = {
    r"unsupported operand type\(s\) for \^": "Write a power with **, as in L**2.",
    "Cannot convert expression to float": "A given is a symbol, so use sympy.sqrt or sympy.sin, not math's.",
    "cannot determine truth value": (
        "A given is a symbol, so `if`, `and`, min and max cannot test it. "
        "Give each condition its own problem.require(...)."
    ),
}
"""What an author can do about Python's and sympy's own messages."""


@dataclass(frozen=True)
class Line:
    file: str
    number: int

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.file, f"line {self.number}")


def calling_line() -> Line:
    """The line outside the generator that is running now."""
    frame: FrameType = sys._getframe(1)
    while frame.f_back and frame.f_code.co_filename.startswith(_OURS):
        frame = frame.f_back
    return Line(frame.f_code.co_filename, frame.f_lineno)


@contextmanager
def blaming(folder: Path, otherwise: Line) -> Iterator[None]:
    """Turn whatever an author's code raises into an error at its last line in a file under `folder`."""
    try:
        yield
    except InputError:
        raise
    except SyntaxError as error:
        raise Line(error.filename or otherwise.file, error.lineno or 1).error(_sentence(error.msg)) from error
    except (Exception, SystemExit) as error:
        theirs = [
            (frame, number)
            for frame, number in traceback.walk_tb(error.__traceback__)
            if _is_authors(Path(frame.f_code.co_filename), folder)
        ]
        if not theirs:
            raise otherwise.error(_cause(error, None)) from error
        frame, number = theirs[-1]
        raise Line(frame.f_code.co_filename, number).error(_cause(error, frame)) from error


def _is_authors(file: Path, folder: Path) -> bool:
    if not file.is_relative_to(folder) or file.is_relative_to(_OURS):
        return False
    return "site-packages" not in file.relative_to(folder).parts


def _cause(error: BaseException, frame: FrameType | None) -> str:
    text = str(error).strip() or type(error).__name__
    name = getattr(error, "name", None) or ""
    hint = ""
    if isinstance(error, NameError) and frame:
        hint = nearest(name, [*frame.f_locals, *frame.f_globals])
    elif isinstance(error, AttributeError):
        hint = nearest(name, [item for item in dir(error.obj) if not item.startswith("_")])
    elif isinstance(error, ImportError) and name in sys.modules and "'" in text:
        hint = nearest(text.split("'")[1], dir(sys.modules[name]))
        text = text.partition(" (")[0]
    elif isinstance(error, TypeError) and "unexpected keyword argument '" in text and "Did you" not in text:
        hint = nearest(text.split("'")[1], _keywords(text.partition("(")[0]))
    elif isinstance(error, (KeyError, IndexError, ArithmeticError)):
        text = f"{type(error).__name__}: {text}"
    hint = hint or next((f" {advice}" for start, advice in _ADVICE.items() if re.match(start, text)), "")
    return _sentence(text) + hint


def _sentence(text: str) -> str:
    return text if text.endswith((".", "?")) else f"{text}."


def _keywords(qualified: str) -> list[str]:
    """The parameters of one of our own methods, such as `Problem.ask`, which a `TypeError` only names."""
    owner, _, method = qualified.partition(".")
    for name, module in list(sys.modules.items()):
        code = getattr(getattr(vars(module).get(owner), method, None), "__code__", None) if module else None
        if code and name.startswith("generator."):
            return list(code.co_varnames[1 : code.co_argcount + code.co_kwonlyargcount])
    return []
