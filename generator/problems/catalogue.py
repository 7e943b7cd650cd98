"""Finding problems by reading their files, without running them: listing needs no sympy."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from grader.errors import InputError, nearest

BANK = Path(__file__).parents[2] / "problem_bank"
COURSE_PROBLEMS = "problems"


@dataclass(frozen=True)
class Entry:
    id: str
    title: str
    topics: tuple[str, ...]
    methods: tuple[str, ...]
    generated: bool
    path: Path

    @property
    def in_bank(self) -> bool:
        return self.path.is_relative_to(BANK)


def catalogue(course: Path | None = None) -> dict[str, Entry]:
    """The bank's problems by id, and a course's own, which come first where an id is in both."""
    entries = _by_id(sorted(BANK.rglob("*.py")))
    if course:
        entries |= _by_id(course_files(course))
    return dict(sorted(entries.items()))


def course_files(course: Path) -> list[Path]:
    """The Python files beside an exam file, and those anywhere in its `problems` folder."""
    course = course.resolve()
    files = [*course.glob("*.py"), *(course / COURSE_PROBLEMS).rglob("*.py")]
    return sorted(file for file in files if file.is_file() and not file.name.startswith("."))


def find(id: str, entries: dict[str, Entry]) -> Entry:
    if id not in entries:
        hint = nearest(id, entries) or " `kingpost list` shows them all."
        raise InputError(f"There is no problem '{id}'.{hint}")
    return entries[id]


def _by_id(files: list[Path]) -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for entry in (entry for file in files if not file.name.startswith("_") for entry in entries_in(file)):
        if entry.id in entries:
            raise InputError(f"the id '{entry.id}' is also used in {entries[entry.id].path}.", entry.path)
        entries[entry.id] = entry
    return entries


def entries_in(path: Path) -> tuple[Entry, ...]:
    try:
        return _entries(path, path.read_bytes())
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", path) from None


@lru_cache(maxsize=1024)
def _entries(path: Path, source: bytes) -> tuple[Entry, ...]:
    if b"kingpost" not in source:
        return ()
    try:
        calls = [node for node in ast.walk(ast.parse(source, path)) if isinstance(node, ast.Call)]
    except (SyntaxError, ValueError) as error:
        cause = getattr(error, "msg", error)
        raise InputError(f"{cause}.", path, f"line {getattr(error, 'lineno', None) or 1}") from None
    methods = tuple(sorted({text for call in calls for text in _texts(_argument(call, "method"))}))
    entries = []
    for call in calls:
        kind = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        if kind not in ("Problem", "Family"):
            continue
        id = _argument(call, "id", 0)
        if not isinstance(id, ast.Constant) or not isinstance(id.value, str):
            raise InputError("a problem's id must be written out in quotes.", path, f"line {call.lineno}")
        title = "".join(_texts(_argument(call, "title", 1)))
        topics = tuple(_texts(_argument(call, "topics", 2)))
        entries.append(Entry(id.value, title, topics, methods, kind == "Family", path))
    return tuple(entries)


def _argument(call: ast.Call, name: str, position: int | None = None) -> ast.expr | None:
    if position is not None and position < len(call.args):
        return call.args[position]
    return next((keyword.value for keyword in call.keywords if keyword.arg == name), None)


def _texts(node: ast.expr | None) -> Iterator[str]:
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.IfExp):
        yield from (*_texts(node.body), *_texts(node.orelse))
    elif isinstance(node, (ast.List, ast.Tuple)):
        yield from (text for item in node.elts for text in _texts(item))
