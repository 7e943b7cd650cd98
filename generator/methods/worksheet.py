"""The sheet on which hand methods write a worked solution, once, in symbols.

A worksheet is also a small program: each `Let` gives a symbol its value from the givens and from
earlier symbols. Running it yields a variant's numbers. Running it with rounding shows whether a
tolerance is fair, with a slip gives a wrong option, and from a student's own earlier answer gives
follow-through. So a method must reach each result from its earlier steps, never from the solver.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import sympy as sp

from generator.figures.scene import Scene
from generator.mechanics.dimensions import NUMBER, Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import ModelError, Quantity, Result
from generator.notation.formulas import collapsed, negated
from generator.notation.signs import Signs
from generator.notation.view import View

T = TypeVar("T")


class Unsuitable(ModelError):
    """A method cannot answer this question. The message says why: `the truss is indeterminate`."""


@dataclass(frozen=True)
class Value:
    """An amount inside a sentence or a table: its number, or its closed form in a symbolic variant."""

    expr: sp.Expr
    dimension: Dimension | None = None
    """With a dimension, the working unit is printed too."""


@dataclass(frozen=True)
class Unit:
    """The working unit of a dimension, in brackets, for a table's heading. Nothing in a symbolic variant."""

    dimension: Dimension


Phrase = str | Value | Unit
Cell = Phrase | tuple[Phrase, ...]


@dataclass(frozen=True)
class Say:
    phrases: tuple[Phrase, ...]


@dataclass(frozen=True)
class Integration:
    """The integral of a product of polynomials in `X`, from 0 to `span`."""

    factors: tuple[sp.Expr, sp.Expr]
    antiderivative: sp.Expr
    span: sp.Expr


@dataclass(frozen=True)
class Let:
    symbol: sp.Symbol
    expr: sp.Expr
    written: sp.Expr
    """`expr` as it is printed, perhaps with `Terms` and `Factors`."""
    dimension: Dimension
    sense: str | None
    lead: str = ""
    rule: str = ""
    equation: tuple[sp.Expr, sp.Expr] | None = None
    """The equation that was solved for it, printed instead of `written`."""
    quiet: bool = False
    slips: tuple[tuple[str, sp.Expr], ...] = ()
    root: Callable[[Values], float] | None = None
    """Finds the value numerically, where the equation has no closed-form solution."""
    integration: Integration | None = None
    """The integral that it is the value of, printed instead of `written`."""


@dataclass(frozen=True)
class Relation:
    sides: tuple[sp.Expr | str, ...]
    lead: str = ""
    numbers: bool = True


@dataclass(frozen=True)
class Curve:
    name: str
    written: sp.Expr
    dimension: Dimension
    span: tuple[sp.Expr, sp.Expr] | None = None
    lead: str = ""


@dataclass(frozen=True)
class Grid:
    name: str
    matrix: sp.ImmutableMatrix
    dimension: Dimension | None = None
    factor: sp.Expr = sp.S.One
    remark: str = ""


@dataclass(frozen=True)
class Tabulate:
    header: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    footer: tuple[Cell, ...] = ()


@dataclass(frozen=True)
class Varying:
    """A table whose rows are chosen for each variant."""

    table: Callable[[View], Tabulate]


@dataclass(frozen=True)
class Sketch:
    draw: Callable[[View], Scene]
    caption: str = ""


Step = Say | Let | Relation | Curve | Grid | Tabulate | Varying | Sketch


@dataclass
class Worksheet:
    """One question's solution. Its parts share the sheet, so later ones build on earlier results."""

    sample: Values
    """The givens of one draw. It may settle only what the asked result's `case` settles, and the layout."""
    signs: Signs = field(default_factory=Signs)
    steps: list[Step] = field(default_factory=list)
    found: dict[Hashable, Any] = field(default_factory=dict)
    """What is known so far, in the sheet's symbols and with the signs of mechanics. For a `Quantity` an
    expression, for a `Function` a tuple with one for each piece, for an `Array` a matrix, for a `Choice`
    the option. Methods keep their shared working here too, under keys of their own."""
    meanings: dict[sp.Symbol, tuple[Dimension, str | None]] = field(default_factory=dict)
    turned: set[Result] = field(default_factory=set)
    """Results whose box counts against the course's convention. A method may work that way too."""

    def once(self, key: Hashable, work: Callable[[], T]) -> T:
        """Do a piece of working unless an earlier step or part has done it."""
        if key not in self.found:
            self.found[key] = work()
        known: T = self.found[key]
        return known

    def in_givens(self, expr: sp.Expr) -> sp.Expr:
        """An expression in the sheet's symbols, in terms of the givens alone."""
        for step in reversed(self.lets):
            expr = expr.xreplace({step.symbol: step.expr})
        return expr

    def unknown(self, name: str | Result, dimension: Dimension = NUMBER, sense: str | None = None) -> sp.Expr:
        """A fresh symbol, named in LaTeX or after a result, to write equations in.

        What comes back is positive along `sense`. Where the course counts the other way it is minus
        the symbol, so every equation comes out in the course's convention by itself.
        """
        if isinstance(name, Result):
            return self.unknown(name.symbol, name.dimension, name.sense)
        symbol = sp.Symbol(f"{name}#{len(self.meanings)}", real=True)
        self.meanings[symbol] = (dimension, self.signs.positive(sense, dimension))
        return self.signs.sign(sense, dimension) * symbol

    def let(
        self,
        name: str | Quantity | sp.Expr,
        expr: sp.Expr,
        dimension: Dimension = NUMBER,
        sense: str | None = None,
        *,
        lead: str = "",
        rule: str = "",
        quiet: bool = False,
        slips: Iterable[tuple[str, sp.Expr]] = (),
    ) -> sp.Expr:
        r"""Work out a value, printed as `lead: name = rule = symbols = numbers = result (direction)`.

        `name` is LaTeX, a quantity (which then counts as found) or an `unknown`. `lead` and `rule` are
        LaTeX: `\sum \frac{f F L}{EA}`. A `quiet` value is not printed, for it stands in a table. `slips`
        are wrong versions of `expr` that students really write, each with its reason.
        """
        unknown = name if isinstance(name, sp.Expr) else self.unknown(name, dimension, sense)
        sign, symbol = unknown.as_coeff_Mul()
        written = sp.sympify(expr) if sign == 1 else negated(sp.sympify(expr))
        wrong = tuple((reason, collapsed(sign * slip)) for reason, slip in slips)
        meaning = self.meanings[symbol]
        rule = rule if sign == 1 else ""
        self.steps.append(Let(symbol, collapsed(written), written, *meaning, lead, rule, None, quiet, wrong))
        if isinstance(name, Quantity):
            self.found[name] = unknown
        return unknown

    def solve(
        self,
        unknown: sp.Expr,
        left: sp.Expr,
        right: sp.Expr = sp.S.Zero,
        *,
        lead: str = "",
        slips: Iterable[tuple[str, sp.Expr]] = (),
    ) -> sp.Expr:
        """Solve `left = right`, which is linear in `unknown` and holds no other. `slips` replace `left`."""
        symbol = unknown.as_coeff_Mul()[1]

        def solution(side: sp.Expr) -> sp.Expr:
            residual = collapsed(side - right)
            return -residual.xreplace({symbol: 0}) / residual.diff(symbol)

        wrong = tuple((reason, solution(slip)) for reason, slip in slips)
        expr, equation = solution(left), (left, sp.sympify(right))
        self.steps.append(Let(symbol, expr, expr, *self.meanings[symbol], lead, "", equation, False, wrong))
        return unknown

    def root(
        self, unknown: sp.Expr, left: sp.Expr, find: Callable[[Values], float], *, lead: str = ""
    ) -> sp.Expr:
        """Solve `left = 0` numerically. `find` is given the values of all the symbols so far."""
        meaning = self.meanings[unknown]
        self.steps.append(Let(unknown, unknown, unknown, *meaning, lead, "", (left, sp.S.Zero), root=find))
        return unknown

    def say(self, *phrases: Phrase) -> None:
        """A paragraph of Markdown."""
        self.steps.append(Say(phrases))

    def relate(self, *sides: sp.Expr | str, lead: str = "", numbers: bool = True) -> None:
        """Display an equation, then again with the numbers known so far. A side may be LaTeX."""
        self.steps.append(Relation(sides, lead, numbers))

    def curve(
        self,
        name: str,
        expr: sp.Expr,
        dimension: Dimension,
        span: tuple[sp.Expr, sp.Expr] | None = None,
        *,
        lead: str = "",
    ) -> sp.Expr:
        """Display a function of `X` as written, then with its coefficients worked out.

        It is shown with the sign that it is given: multiply by `signs.sign(...)` to follow the course.
        """
        self.steps.append(Curve(name, sp.sympify(expr), dimension, span, lead))
        return collapsed(sp.sympify(expr))

    def matrix(
        self,
        name: str,
        matrix: sp.MatrixBase,
        dimension: Dimension | None = None,
        *,
        factor: sp.Expr = sp.S.One,
        remark: str = "",
    ) -> None:
        """Display `name = factor * matrix` with its entries worked out."""
        self.steps.append(Grid(name, sp.ImmutableMatrix(matrix), dimension, factor, remark))

    def table(
        self, header: Sequence[Cell], rows: Iterable[Sequence[Cell]], footer: Sequence[Cell] = ()
    ) -> None:
        self.steps.append(Tabulate(tuple(header), tuple(map(tuple, rows)), tuple(footer)))

    def sketch(self, draw: Callable[[View], Scene], caption: str = "") -> None:
        """A figure, drawn for each variant. The view knows the values of the sheet's symbols too."""
        self.steps.append(Sketch(draw, caption))

    @property
    def lets(self) -> list[Let]:
        return [step for step in self.steps if isinstance(step, Let)]

    def run(
        self,
        givens: Values,
        *,
        rounding: Callable[[float], float] | None = None,
        instead: Mapping[sp.Symbol, sp.Expr] | None = None,
    ) -> dict[str, float]:
        """The value of every symbol for these givens, with some steps perhaps done another way."""
        values = dict(givens)
        for step in self.lets:
            expr = instead.get(step.symbol, step.expr) if instead else step.expr
            value = step.root(values) if step.root else evaluate(expr, values)
            values[step.symbol.name] = rounding(value) if rounding else value
        return values
