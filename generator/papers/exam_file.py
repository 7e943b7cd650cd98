"""Reading an exam file, with every fault traced to its line."""

import dataclasses
import datetime
import re
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from pydantic import Field, ValidationError
from pydantic_core import ErrorDetails

from generator.notation.signs import Signs
from generator.notation.units import System
from generator.problems.requests import Mode
from generator.problems.settings import PartSettings, QuestionSettings, Settings
from grader.errors import InputError, nearest
from grader.key import Policy

MOST_QUESTIONS = 200

Step = str | int


class Choose(Settings):
    """`[[choose]]`: answer `count` of these questions."""

    count: int = Field(ge=1)
    questions: tuple[int, ...] = Field(min_length=2)


class ExamSettings(Settings):
    title: str
    course: str = ""
    units: System = "SI"
    mode: Mode = "numeric"
    date: str | datetime.datetime | datetime.date = ""
    time_limit: str | int = ""
    instructions: str | tuple[str, ...] = ""
    honour: str | bool = False
    cover: bool = False
    score_table: bool = False
    formula_sheet: str | bool = False
    paper: Literal["A4", "Letter"] | None = None
    layout: Literal["exam", "homework"] = "exam"
    fillable: bool = False
    templates: str | None = None
    marking: Policy = Policy()
    signs: Signs = Signs()
    choose: tuple[Choose, ...] = ()
    question: tuple[QuestionSettings, ...] = Field(min_length=1, max_length=MOST_QUESTIONS)


_TABLES = {
    "marking": list(Policy.model_fields),
    "signs": [field.name for field in dataclasses.fields(Signs)],
    "choose": list(Choose.model_fields),
    "part": list(PartSettings.model_fields),
    "question": list(QuestionSettings.model_fields),
}


@dataclasses.dataclass(frozen=True)
class ExamFile:
    """An exam file's text, which a worker process is sent so that it cannot see a later edit."""

    text: str
    folder: Path
    """Where the course's own problems and templates are."""
    path: Path | None = None
    """None when the text was made up to preview or check one problem."""
    templates: Path | None = None
    """Where a build folder keeps its copy of the course's templates, whatever the text says."""

    def error(self, cause: str, *where: Step) -> InputError:
        if self.path is None:
            return InputError(cause)
        question = f" (question {int(where[1]) + 1})" if where[:1] == ("question",) and where[1:] else ""
        line = _line_of(self.text, where)
        return InputError(
            cause, self.path, f"line {line}{question}" if line else question.strip(" ()") or None
        )

    def read(self) -> tuple[ExamSettings, frozenset[str]]:
        """The settings, and which sign conventions the file states."""
        try:
            table = tomllib.loads(self.text)
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            cause, _, place = str(error).rstrip(")").partition(" (at ")
            quotes = ' Use straight quotes ("), not curly ones.' if re.search("[“”]", self.text) else ""
            raise InputError(f"this is not valid TOML: {cause}.{quotes}", self.path, place or None) from None
        if table.get("question") in (None, []) and not set(table) - set(ExamSettings.model_fields):
            raise self.error('there are no questions. Add [[question]] with problem = "..." under it.')
        try:
            settings = ExamSettings.model_validate(table)
        except ValidationError as error:
            raise self._invalid(error) from None
        for index, question in enumerate(settings.question):
            self._check_question(index, question)
        self._check_choices(settings)
        return settings, frozenset(table.get("signs", ()))

    def _check_question(self, index: int, question: QuestionSettings) -> None:
        if bool(question.problem) == bool(question.pool):
            raise self.error('give either problem = "..." or pool = ["...", "..."].', "question", index)
        markings = {("marking",): question.marking} | {
            ("part", letter, "marking"): part.marking for letter, part in question.part.items()
        }
        for where, marking in markings.items():
            try:
                Policy.model_validate(marking)
            except ValidationError as error:
                raise self._invalid(error, "question", index, *where) from None

    def _check_choices(self, settings: ExamSettings) -> None:
        free = set(range(1, len(settings.question) + 1))
        for index, choose in enumerate(settings.choose):
            for number in choose.questions:
                if number not in free:
                    known = 0 < number <= len(settings.question)
                    cause = (
                        f"question {number} is listed twice." if known else f"there is no question {number}."
                    )
                    raise self.error(cause, "choose", index, "questions")
                free.remove(number)
            if choose.count >= len(choose.questions):
                raise self.error(
                    "count should be less than the number of questions.", "choose", index, "count"
                )

    def _invalid(self, error: ValidationError, *within: Step) -> InputError:
        # A misspelt name also leaves the right one missing, and the spelling is what to report.
        first = min(error.errors(), key=lambda each: not _is_unknown(each))
        where = [
            step
            for step in (*within, *first["loc"])
            if not re.match(r"(constrained-)?(bool|str|int)$", str(step))
        ]
        name = next(step for step in reversed(where) if isinstance(step, str))
        if _is_unknown(first):
            table = next((str(step) for step in reversed(where[:-1]) if step in _TABLES), None)
            hint = nearest(name, _TABLES[table] if table else ExamSettings.model_fields)
            if table and name in ExamSettings.model_fields and name not in _TABLES:
                hint = " It belongs at the top of the file, before any [table]."
            elif name in Policy.model_fields and table != "marking":
                hint = f" It belongs under marking, as in marking.{name} = ..."
            return self.error(f"there is no setting '{name}' here.{hint}", *where)
        if first["type"] in ("missing", "missing_argument"):
            return self.error(f"'{name}' is missing.", *where)
        choices = re.findall(r"'([^']+)'", first["msg"]) if first["type"] == "literal_error" else []
        message = (
            first["msg"].replace("Input should", "it should").replace("valid tuple", "list, in brackets")
        )
        message = re.sub(r"a valid dictionary.*|a dictionary or.*", "a table", message).replace("Tuple", "it")
        shown = repr(first["input"])[:60]
        return self.error(
            f"{name} cannot be {shown}: {message}.{nearest(str(first['input']), choices)}", *where
        )


def _is_unknown(error: ErrorDetails) -> bool:
    return error["type"] in ("extra_forbidden", "unexpected_keyword_argument")


def _line_of(text: str, where: Sequence[Step]) -> int | None:
    """The line that comes closest to a setting: tomllib keeps no positions."""
    best, closest = None, 0
    counts: dict[str, int] = {}
    table: list[Step] = []
    for number, line in enumerate(text.splitlines(), 1):
        if header := re.match(r"\s*(\[\[?)([^\]]+)\]", line):
            first, *rest = re.findall(r"[\w-]+", header[2]) or [""]
            if header[1] == "[[":
                counts[first] = counts.get(first, -1) + 1
            here = table = [first, *([counts[first]] if first in counts else []), *rest]
        elif key := re.match(r"\s*([\w\-.\"' ]+)=", line):
            here = [*table, *re.findall(r"[\w-]+", key[1])]
        else:
            continue
        if len(here) > closest and list(where[: len(here)]) == here:
            best, closest = number, len(here)
    return best
