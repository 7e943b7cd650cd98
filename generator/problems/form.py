"""A problem as one exam sets it: its mode, units, ranges and boxes. Variants differ only in their givens."""

import hashlib
import threading
from collections.abc import Hashable, Iterator, Mapping
from functools import cached_property

from generator.mechanics.evaluation import Values
from generator.mechanics.results import Model, ModelError, Result
from generator.notation.view import View
from generator.problems.blame import Line
from generator.problems.dimensions import dimension_of, in_words
from generator.problems.problem import Problem
from generator.problems.ranges import Range, read_range, working_value
from generator.problems.requests import MENTION, ByHand, Statement
from generator.problems.settings import QuestionSettings, SettingError
from generator.problems.slots import Course, slots_of
from generator.problems.working import Working
from grader.errors import nearest


class Form:
    def __init__(self, problem: Problem, settings: QuestionSettings, course: Course, shape: str = "") -> None:
        self.problem = problem
        self.settings = settings
        self.course = course
        self.shape = shape
        self.mode = settings.mode or (course.mode if problem.symbolic else "numeric")
        if self.symbolic and not problem.symbolic:
            raise SettingError(f"'{problem.id}' has no closed form, so it can only be numeric.", "mode")
        self.units = problem.units[problem.only or course.system]
        self._check_texts()
        self.ranges = self._ranges()
        self._check_dimensions()
        self.slots = slots_of(problem, settings, course, self.mode, self.units)
        self.results = list(
            dict.fromkeys(slot.asked for slot in self.slots if isinstance(slot.asked, Result))
        )
        subjects = [slot.asked.subject for slot in self.slots if isinstance(slot.asked, ByHand)]
        self._branching = self.results + [subject for subject in subjects if isinstance(subject, Result)]
        asked_of = [each.model if isinstance(each, Result) else each for each in (*self.results, *subjects)]
        self.models = list(dict.fromkeys(model for model in asked_of if model is not None))
        self._workings: dict[Hashable, Working] = {}
        self._deriving = threading.Lock()

    @property
    def symbolic(self) -> bool:
        return self.mode == "symbolic"

    @property
    def title(self) -> str:
        return self.settings.title or self.problem.title

    def text_of(self, statement: Statement) -> str:
        return statement.symbolic if self.symbolic and statement.symbolic is not None else statement.text

    def values(self, givens: Mapping[str, str]) -> dict[str, float]:
        return {name: working_value(printed, self.units) for name, printed in givens.items()}

    def view(self, givens: Mapping[str, str], values: Values, *, named: bool = False) -> View:
        units = {name: printed.partition(" ")[2] for name, printed in givens.items()}
        return View(values, self.units, units, self.symbolic, self.course.signs, named)

    def working(self, values: Values) -> Working:
        case = tuple(result.case(values) for result in self._branching)
        with self._deriving:
            if case not in self._workings:
                self._workings[case] = Working(self.slots, values, self.course.signs)
        return self._workings[case]

    @cached_property
    def wording(self) -> str:
        """A digest of the author's words and data. Kingpost's own wording may improve without changing it."""
        requests = dict.fromkeys(slot.request for slot in self.slots)
        figures = [each.figure for each in self.problem.statements] + [each.figure for each in requests]
        content = (
            [self.text_of(statement) for statement in self.problem.statements],
            [(request.prompt, request.hint, request.method) for request in requests],
            [self.settings.hint, *(slot.hint for slot in self.slots)],
            [
                sorted({str(i.expr) for i in figure.inputs()} - {"0"})
                for figure in figures
                if isinstance(figure, Model)
            ],
        )
        return hashlib.sha256(repr(content).encode()).hexdigest()[:10]

    def _ranges(self) -> dict[str, Range]:
        ranges = {name: given.ranges[self.units.system] for name, given in self.problem.givens.items()}
        for name, text in self.settings.givens.items():
            if name not in ranges:
                hint = nearest(name, ranges) or f" It has {', '.join(ranges)}."
                raise SettingError(f"'{self.problem.id}' has no given '{name}'.{hint}", "givens", name)
            try:
                wanted = read_range(text)
            except ModelError as error:
                raise SettingError(str(error), "givens", name) from None
            if wanted.dimension != ranges[name].dimension:
                usual = f"a unit like {ranges[name].unit}" if ranges[name].unit else "no unit"
                raise SettingError(f"{name} needs {usual}, so it cannot be '{text}'.", "givens", name)
            ranges[name] = wanted
        return ranges

    def _texts(self) -> Iterator[tuple[str | None, Line]]:
        for statement in self.problem.statements:
            yield from ((text, statement.line) for text in (statement.text, statement.symbolic))
        for request in self.problem.requests:
            answers = [asked.answer for asked in request.asked if isinstance(asked, ByHand)]
            yield from ((text, request.line) for text in (request.prompt, request.hint, *answers))

    def _check_texts(self) -> None:
        for text, line in self._texts():
            if not isinstance(text, str | None):
                raise line.error("The first argument should be text. Give a figure as figure=...")
            for name in filter(None, MENTION.findall(text or "")):
                if name not in self.problem.givens:
                    raise line.error(f"{{{name}}} is not a given.{nearest(name, self.problem.givens)}")

    def _check_dimensions(self) -> None:
        drawn = [(each.figure, each.line) for each in self.problem.statements]
        drawn += [(each.figure, each.line) for each in self.problem.requests]
        asked = [(a.model, r.line) for r in self.problem.requests for a in r.asked if isinstance(a, Result)]
        lines = {model: line for model, line in reversed(drawn + asked) if isinstance(model, Model)}
        known = self.problem.dimensions
        for model, line in lines.items():
            for each in model.inputs():
                if not each.expr.free_symbols:
                    continue
                try:
                    found = dimension_of(each.expr, known, bare_numbers=True)
                except ModelError as error:
                    raise line.error(f"In {each.what}: {error}") from None
                if found.powers != each.dimension.powers:
                    raise line.error(
                        f"Dimension error: {each.what} should be {in_words(each.dimension)}, "
                        f"but {each.expr} is {in_words(found)}."
                    )
