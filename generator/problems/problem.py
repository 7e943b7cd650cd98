"""`Problem`: all that an author writes."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from pathlib import Path

import sympy as sp

from generator.mechanics.dimensions import FORCE, LENGTH, Dimension
from generator.mechanics.evaluation import Values, evaluator
from generator.mechanics.formula import Formula
from generator.mechanics.results import Function, Model, ModelError, Result, X
from generator.methods.registry import method_named
from generator.notation.formulas import symbol_tex
from generator.notation.signs import OPPOSITE
from generator.notation.units import System, Units
from generator.problems.blame import calling_line
from generator.problems.dimensions import dimension_of, in_words
from generator.problems.ranges import dimension_of_unit, read_range, standard_unit
from generator.problems.requests import ByHand, Given, Image, Mode, Request, Requirement, Statement, UnitOf
from grader.errors import nearest

Rubric = Mapping[str, float] | Iterable[str]

_DIRECTIONS = {"clockwise": "cw", "anticlockwise": "ccw", "counterclockwise": "ccw"} | {
    s: s for s in OPPOSITE
}


class Problem:
    """A question with givens that vary. Its figure, key, solution and marking come from the model.

    `units` and `us_units` name the force and length in which the solution is worked. `only` keeps one
    system of units in every exam, as a design code may need. `symbolic=False` says that the answers
    have no closed form.
    """

    def __init__(
        self,
        id: str,
        title: str,
        topics: Iterable[str] = (),
        *,
        units: str = "kN, m",
        us_units: str = "kip, ft",
        symbolic: bool = True,
        only: System | None = None,
    ) -> None:
        self.id = id
        self.title = title
        self.topics = (topics,) if isinstance(topics, str) else tuple(topics)
        self.units = {"SI": _working_units("SI", units), "US": _working_units("US", us_units)}
        self.symbolic = symbolic
        self.only = _one_of("only", only, ("SI", "US"))
        self.line = calling_line()
        self.givens: dict[str, Given] = {}
        self.formulas: dict[str, Formula] = {}
        self.formula_units: dict[Formula, dict[str, str | None]] = {}
        self.requirements: list[Requirement] = []
        self.statements: list[Statement] = []
        self.requests: list[Request] = []

    @property
    def dimensions(self) -> dict[str, Dimension]:
        """Of each given and each defined symbol."""
        givens = {name: given.ranges["SI"].dimension for name, given in self.givens.items()}
        return givens | {name: formula.dimension for name, formula in self.formulas.items()}

    def given(self, name: str, values: str, *, us: str | None = None) -> sp.Symbol:
        """A positive quantity that is drawn for each student. Without `us`, `values` serves both systems."""
        symbol = sp.Symbol(self._new_name(name), positive=True)
        if not isinstance(values, str) or not isinstance(us or "", str):
            raise ModelError(f"Write the range of {name} in quotes, with its unit: '10..60 by 2 kN'.")
        ranges = {"SI": read_range(values), "US": read_range(us or values)}
        if ranges["SI"].dimension != ranges["US"].dimension:
            raise ModelError(f"'{values}' and '{us}' do not measure the same thing.")
        self.givens[name] = Given(symbol, ranges, calling_line())
        return symbol

    def define(
        self, name: str, expr: sp.Expr, words: str, *, unit: str | None = None, us: str | None = None
    ) -> sp.Symbol:
        """A step of a plain formula problem, in terms of givens and earlier steps. It can then be asked."""
        symbol = sp.Symbol(self._new_name(name), real=True)
        expr = sp.sympify(expr, strict=True)
        expr = expr.xreplace({number: _with_pi(number) for number in expr.atoms(sp.Float)})
        dimension = dimension_of(expr, self.dimensions)
        for asked in filter(None, (unit, us)):
            if dimension_of_unit(standard_unit(asked)) != dimension:
                raise ModelError(f"{expr} is {in_words(dimension)}, which cannot be given in {asked}.")
        uses = tuple((step, formula) for step, formula in self.formulas.items() if _uses(expr, step))
        self.formulas[name] = Formula(words, symbol_tex(name), expr, dimension, uses)
        self.formula_units[self.formulas[name]] = {"SI": unit, "US": us}
        return symbol

    def require(
        self, condition: sp.Basic | bool | Callable[[Values], object], reason: str | None = None
    ) -> None:
        """Draw again unless this holds. A function is given the values by name, in the working units."""
        if isinstance(condition, bool):
            raise ModelError(
                "== and != compare the symbols, not their values. Write sympy.Ne(a, b) or sympy.Eq(a, b)."
            )
        if isinstance(condition, sp.Basic):
            test = sp.sympify(condition)
            if stray := sorted(s.name for s in test.free_symbols if s.name not in self.dimensions):
                raise ModelError(f"'{stray[0]}' is not a given of this problem.")
            if test is sp.false:
                raise ModelError("This condition can never hold.")
            steps = {s: self.formulas[s.name].expr for s in test.free_symbols if s.name in self.formulas}
            holds: Callable[[Values], object] = evaluator(test.xreplace(steps))
            reason = reason or str(test)
        else:
            holds = condition
        line = calling_line()
        self.requirements.append(Requirement(holds, reason or f"the condition on line {line.number}", line))

    def state(
        self,
        text: str = "",
        *,
        figure: Model | str | Path | None = None,
        symbolic: str | None = None,
        alt: str = "",
        width: float = 90,
    ) -> None:
        """Add to the statement: Markdown with `$math$`, in which `{P}` prints the given P.

        `figure` is a model, or an image or TikZ file beside the problem's, with its `alt` text and its
        `width` in millimetres. `symbolic` replaces `text` in symbolic mode.
        """
        self.statements.append(Statement(text, symbolic, _figure(figure, alt, width), calling_line()))

    def ask(
        self,
        *results: Result | sp.Symbol,
        points: float = 1,
        method: str | None = None,
        prompt: str | None = None,
        positive: str | None = None,
        unit: str | None = None,
        us_unit: str | None = None,
        hint: str | None = None,
        show: bool = False,
        options: bool | int = False,
        fallback: bool = False,
        only: Mode | None = None,
        figure: Model | None = None,
        space: float | None = None,
    ) -> None:
        """Ask for results, each in its own lettered box; they share the `points`.

        `show` prints the result and asks for its derivation, `options` asks which of several values is
        nearest, and `fallback` offers a stand-in value to the later parts. `only` keeps the part to one
        mode. `space` is the least working space, in millimetres.
        """
        if not results:
            raise ModelError("Say what to ask for, such as beam.reaction('A', 'y').")
        asked = tuple(map(self._result, results))
        positive = _one_of("positive", positive, _DIRECTIONS) and _DIRECTIONS[str(positive)]
        if positive and not any(result.sense in (positive, OPPOSITE[positive]) for result in asked):
            raise ModelError(f"'{positive}' is not a direction of {asked[0].name}.")
        settings = (method, prompt, positive, unit, us_unit, hint, show, options, fallback, only)
        self._add(Request(asked, points, calling_line(), *settings, _figure(figure), space))

    def ask_unit(self, expr: sp.Expr, name: str, *, points: float = 1, prompt: str | None = None) -> None:
        """Ask for the unit of an expression in the givens, in terms of N and m (or lb and in)."""
        asked = UnitOf(name, dimension_of(expr, self.dimensions))
        self._add(Request((asked,), points, calling_line(), prompt=prompt))

    def draw(
        self,
        subject: Model | Result,
        prompt: str | None = None,
        *,
        points: float = 1,
        method: str | None = None,
        topic: str = "",
        rubric: Rubric = (),
        on: Model | None = None,
        hint: str | None = None,
        only: Mode | None = None,
        figure: Model | None = None,
        space: float | None = None,
    ) -> None:
        """Ask for a drawing, marked by a person: a function's diagram, or what `method` draws of `subject`.

        A diagram gets blank axes, and `on` prints a structure's outline to draw on.
        """
        if not isinstance(subject, Function) and not (method and prompt):
            raise ModelError("A drawing needs a prompt and a method, unless it is the diagram of a function.")
        asked = ByHand(True, subject, topic, "", _rubric(rubric), on)
        line, shown = calling_line(), _figure(figure)
        self._add(
            Request((asked,), points, line, method, prompt, hint=hint, only=only, figure=shown, space=space)
        )

    def explain(
        self,
        prompt: str,
        *,
        answer: str = "",
        points: float = 1,
        rubric: Rubric = (),
        about: Model | Result | None = None,
        method: str | None = None,
        topic: str = "",
        hint: str | None = None,
        only: Mode | None = None,
        figure: Model | None = None,
        space: float | None = None,
    ) -> None:
        """Ask for words or a proof, marked by a person against `answer`, or what `method` says `about`."""
        if not answer and (about is None or not method):
            raise ModelError("A written part needs a model answer: give answer=, or about= with method=.")
        asked = ByHand(False, about, topic, answer, _rubric(rubric))
        line, shown = calling_line(), _figure(figure)
        self._add(
            Request((asked,), points, line, method, prompt, hint=hint, only=only, figure=shown, space=space)
        )

    def _add(self, request: Request) -> None:
        if not isinstance(request.points, (int, float)) or not 0 < request.points <= 10_000:
            raise ModelError(f"points must be a positive number, not {request.points!r}.")
        if request.method:
            method_named(request.method)
        _one_of("only", request.only, ("numeric", "symbolic"))
        self.requests.append(request)

    def _result(self, asked: Result | sp.Symbol) -> Result:
        if isinstance(asked, Result):
            return asked
        if isinstance(asked, sp.Symbol) and asked.name in self.formulas:
            return self.formulas[asked.name]
        raise ModelError(
            "Only a model's result, such as beam.reaction('A', 'y'), can be asked. "
            "Give a plain formula a name first, with problem.define(...)."
        )

    def _new_name(self, name: str) -> str:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)?", name):
            raise ModelError(f"'{name}' cannot be a symbol. Use letters and digits, as in P, w0, EI or f_c.")
        if name in self.dimensions or name in (X.name, "pi") or re.fullmatch(r"q\d+[a-z]+", name):
            raise ModelError(f"The name '{name}' is taken.")
        return name


def _with_pi(number: sp.Float) -> sp.Expr:
    """`math.pi / 32` as π/32, so that the key does not print 0.0981748."""
    for power in (1, -1, 2):
        ratio = float(number) / math.pi**power
        simple = Fraction(ratio).limit_denominator(1000)
        if simple and abs(simple) <= 1000 and math.isclose(simple, ratio, rel_tol=1e-14):
            return sp.Rational(simple.numerator, simple.denominator) * sp.pi**power
    return number


def _uses(expr: sp.Expr, name: str) -> bool:
    return any(symbol.name == name for symbol in expr.free_symbols)


def _one_of(argument: str, value: str | None, known: Iterable[str]) -> str | None:
    if value is not None and value not in known:
        hint = nearest(str(value), known) or f" Use one of: {', '.join(known)}."
        raise ModelError(f"{argument}='{value}' is not known.{hint}")
    return value


def _working_units(system: System, text: str) -> Units:
    force, _, length = (name.strip() for name in text.partition(","))
    if (dimension_of_unit(force), dimension_of_unit(length)) != (FORCE, LENGTH):
        raise ModelError(f"The working units '{text}' should be a force and a length, such as 'kN, m'.")
    return Units(system, force, length)


def _figure(figure: Model | str | Path | None, alt: str = "", width: float = 90) -> Model | Image | None:
    if figure is None or isinstance(figure, Model):
        return figure
    if not isinstance(figure, (str, Path)):
        raise ModelError("A figure is a model, such as a Structure, or the name of an image or TikZ file.")
    path = Path(calling_line().file).parent / figure
    if not path.is_file():
        beside = [file.name for file in path.parent.glob("*")]
        raise ModelError(f"The figure '{figure}' does not exist.{nearest(path.name, beside)}")
    if not alt:
        raise ModelError(f"Describe '{figure}' with alt=\"...\", for students who use a screen reader.")
    return Image(path, alt, width)


def _rubric(rubric: Rubric) -> tuple[tuple[str, float], ...]:
    lines = [rubric] if isinstance(rubric, str) else rubric
    weighted = tuple(lines.items()) if isinstance(lines, Mapping) else tuple((text, 1.0) for text in lines)
    if any(weight <= 0 for _, weight in weighted):
        raise ModelError("Every line of a rubric needs a positive weight.")
    return weighted
