"""An exam, ready to draw from: its settings joined to its problems."""

import hashlib
import json
import math
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from pathlib import Path

from generator.mechanics.results import ModelError
from generator.papers.exam_file import ExamFile
from generator.problems.catalogue import Entry, catalogue, course_files, entries_in, find
from generator.problems.chance import Chance
from generator.problems.family import Family
from generator.problems.form import Form
from generator.problems.loading import load
from generator.problems.problem import Problem
from generator.problems.requests import Image
from generator.problems.settings import SettingError
from generator.problems.slots import Course
from grader.errors import InputError
from grader.key import Group
from grader.text import read_text

TEMPLATES = "templates"


class Exam:
    def __init__(self, file: ExamFile) -> None:
        self.file = file
        self.settings, declared = file.read()
        settings = self.settings
        self.course = Course(settings.units, settings.mode, settings.signs, declared, settings.marking)
        self.groups = tuple(Group(choose=each.count, questions=each.questions) for each in settings.choose)
        self.pools = [question.pool or (str(question.problem),) for question in settings.question]
        self.entries: dict[str, Entry] = {}
        known = catalogue(file.folder)
        for index, pool in enumerate(self.pools):
            try:
                self.entries |= {id: find(id, known) for id in pool}
            except InputError as error:
                setting = "pool" if settings.question[index].pool else "problem"
                raise file.error(error.cause, "question", index, setting) from None
        self.problems = {id: load(entry) for id, entry in self.entries.items()}
        self._forms: dict[tuple[int, str, str], Form] = {}
        self._shapes: dict[tuple[int, str], list[str]] = {}
        self._setting_up = threading.RLock()
        for index, pool in enumerate(self.pools):
            for id in pool:
                self.form(index, id, self.shapes(index, id)[0])

    @contextmanager
    def blaming(self, index: int) -> Iterator[None]:
        """Trace a setting that does not fit its problem to its line in the exam file."""
        try:
            yield
        except SettingError as error:
            raise self.file.error(error.cause, "question", index, *error.path) from None

    def shapes(self, index: int, id: str) -> list[str]:
        """The shapes that a question may take. An ordinary problem has one, with no name."""
        if (index, id) not in self._shapes:
            problem, question = self.problems[id], self.settings.question[index]
            setting = "difficulty" if question.difficulty is not None else "indeterminacy"
            try:
                if isinstance(problem, Family):
                    self._shapes[index, id] = problem.names(question.difficulty, question.indeterminacy)
                elif getattr(question, setting) is None or question.pool:
                    self._shapes[index, id] = [""]
                else:
                    raise ModelError(f"'{id}' has a fixed shape; only generated problems take {setting}.")
            except ModelError as error:
                raise self.file.error(str(error), "question", index, setting) from None
        return self._shapes[index, id]

    def form(self, index: int, id: str, shape: str) -> Form:
        with self._setting_up, self.blaming(index):
            if (index, id, shape) not in self._forms:
                source, settings = self.problems[id], self.settings.question[index]
                problem = source if isinstance(source, Problem) else source.problem(shape)
                first = (index, self.pools[index][0], self.shapes(index, self.pools[index][0])[0])
                if (index, id, shape) != first:
                    # Whatever a student draws, the question is worth the same.
                    worth = round(math.fsum(slot.points for slot in self.form(*first).slots), 6)
                    settings = settings.model_copy(update={"points": worth})
                self._forms[index, id, shape] = Form(problem, settings, self.course, shape)
            return self._forms[index, id, shape]

    def drawn_problems(self, student: Chance) -> list[str]:
        """The problem of each question. Questions that share a pool get different ones while they last."""
        ids = []
        for index, pool in enumerate(self.pools):
            shuffled = student.shuffled(sorted(pool), f"pool {' '.join(sorted(pool))}") if pool[1:] else pool
            earlier = sum(sorted(other) == sorted(pool) for other in self.pools[:index])
            ids.append(shuffled[earlier % len(pool)])
        return ids

    @cached_property
    def templates(self) -> Path | None:
        folder = self.file.templates or self.file.folder / (self.settings.templates or TEMPLATES)
        if self.settings.templates and not self.file.templates and not folder.is_dir():
            raise self.file.error(f"there is no folder '{self.settings.templates}'.", "templates")
        return folder if folder.is_dir() else None

    @cached_property
    def own_files(self) -> list[Path]:
        """The course's files that the papers are made from."""
        files: set[Path] = set()
        for entry in self.entries.values():
            if not entry.in_bank:
                beside = entry.path.parent.glob("*.py")
                files |= {file for file in beside if file == entry.path or _is_imported(file, entry.path)}
        for form in self._forms.values():
            files |= {each.figure.path for each in form.problem.statements if isinstance(each.figure, Image)}
        for kind in ("latex", "typst", "html") if self.templates else ():
            files |= {file for file in Path(self.templates or "", kind).rglob("*") if file.is_file()}
        return sorted(files)

    @cached_property
    def look(self) -> str:
        """A digest of all that shapes the printed pages, apart from the variants themselves."""
        settings = json.dumps(_unmarked(self.settings.model_dump(mode="json", exclude_defaults=True)))
        files = map(Path.read_bytes, self.own_files)
        return hashlib.sha256(b"".join([settings.encode(), *files])).hexdigest()


def _unmarked(settings: object) -> object:
    """Settings without their marking policies, which no page shows."""
    if isinstance(settings, dict):
        kept = {name: _unmarked(value) for name, value in settings.items() if name != "marking"}
        return {name: value for name, value in kept.items() if value != {}}
    return [_unmarked(item) for item in settings] if isinstance(settings, list) else settings


def _is_imported(file: Path, problem: Path) -> bool:
    """Whether a problem may import a neighbour, directly or through another."""
    texts = (other.read_bytes() for other in problem.parent.glob("*.py") if other != file)
    return any(f"{word} {file.stem}".encode() in text for text in texts for word in ("from", "import"))


def chances(student: Chance, ids: Sequence[str]) -> list[Chance]:
    """What each question's numbers depend on: its problem, and not its place in the exam."""
    return [student.within(id, ids[:index].count(id)) for index, id in enumerate(ids)]


def open_exam(file: ExamFile) -> Exam:
    """Problems are solved once in a process, however often the same exam is opened."""
    return _opened(file, tuple((path, path.stat().st_mtime_ns) for path in course_files(file.folder)))


@lru_cache(maxsize=16)
def _opened(file: ExamFile, edits: tuple[tuple[Path, int], ...]) -> Exam:
    return Exam(file)


def exam_at(path: Path) -> ExamFile:
    return ExamFile(read_text(path), path.resolve().parent, path)


def exam_of(problem: str, folder: Path, **settings: object) -> ExamFile:
    """A one-question exam of a problem, given by its id or its file. `settings` go to the question."""
    if problem.endswith(".py"):
        path = Path(problem).resolve()
        entries = entries_in(path)
        if not entries:
            raise InputError("holds no problem. It should have: problem = Problem(id, title).", problem)
        entry, folder = entries[0], path.parent
    else:
        entry = find(problem, catalogue(folder))
    top = {"title": entry.title or entry.id, "units": settings.pop("units", "SI")}
    question = {"problem": entry.id} | {name: value for name, value in settings.items() if value is not None}
    return ExamFile(f"{_toml(top)}\n[[question]]\n{_toml(question)}", folder.resolve())


def _toml(table: dict[str, object]) -> str:
    return "\n".join(f"{name} = {json.dumps(value, ensure_ascii=False)}" for name, value in table.items())
