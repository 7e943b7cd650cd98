"""What can be asked of a model. Every model answers with one of these four kinds of result.

Concrete results are frozen dataclasses, equal when they ask the same thing of the same model, so a
worked solution can tell that it has already found one.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import sympy as sp

from generator.mechanics.dimensions import NUMBER, Dimension
from generator.mechanics.evaluation import Values, evaluate

if TYPE_CHECKING:
    from generator.mechanics.functions.extremes import Extreme
    from generator.mechanics.functions.ordinates import ValueAt
    from generator.mechanics.functions.sweep import Greatest

X = sp.Symbol("x", real=True)
"""The variable of every function along a member or a span."""


class ModelError(ValueError):
    """The model is described wrongly, or was asked something that it cannot answer."""


class NoClosedForm(ModelError):
    """The result has a value for any numbers but no formula, as with the root of a general quartic."""


@dataclass(frozen=True)
class Input:
    """One expression that a model was built from: `what` reads `the rigidity of AB`."""

    what: str
    expr: sp.Expr
    dimension: Dimension


class Model(ABC):
    """A structure, a cable, a section: something that can be drawn, solved and checked."""

    @abstractmethod
    def inputs(self) -> Iterable[Input]:
        """Everything the author put in, so that its dimensions can be checked."""

    def faults(self, values: Values) -> Iterable[str]:
        """Why these numbers make no sensible problem, in words that do not depend on the numbers."""
        return ()

    def assumptions(self) -> tuple[sp.Expr, ...]:
        """Lengths such as `L - a` that the closed forms take to be positive."""
        return ()


class Result(ABC):
    @property
    @abstractmethod
    def model(self) -> Model | None:
        """What it was asked of. A plain formula has no model."""

    @property
    @abstractmethod
    def name(self) -> str:
        """Plain words that complete "Find ...": `the vertical reaction at C`."""

    @property
    @abstractmethod
    def symbol(self) -> str:
        r"""Its usual symbol, in LaTeX: `\theta_{B}`."""

    @property
    def dimension(self) -> Dimension:
        return NUMBER

    @property
    def sense(self) -> str | None:
        """What positive means: `up`, `right`, `ccw`, `tension`, `sagging`, one of their opposites, or
        `shear` (net force left of the cut points up). A size or a count has none."""
        return None

    def case(self, values: Values) -> Hashable:
        """Which branch governs for these numbers. One worked solution serves all draws of one case."""
        return None


class Quantity(Result):
    """One number."""

    @property
    @abstractmethod
    def expr(self) -> sp.Expr:
        """The exact value, for any values of the symbols. May raise `NoClosedForm`."""

    def governing(self, values: Values) -> sp.Expr:
        """The closed form of the case that governs for these numbers. May raise `NoClosedForm`."""
        return self.expr

    def at(self, values: Values) -> float:
        """The value for these numbers, without calling on sympy after the first time."""
        return evaluate(self.expr, values)

    def second_opinion(self, values: Values) -> float | None:
        """The same value by a numeric route that shares nothing with `expr`, where there is one."""
        return None

    def scale(self, values: Values) -> float | None:
        """The size of like quantities in the model, such as the largest force for a reaction."""
        return None

    def mistakes(self) -> Iterable[tuple[str, "Quantity"]]:
        """The same question put to a misread model, each with its reason: `the load at D was left out`."""
        return ()

    def greatest_over(self, variable: sp.Symbol, low: sp.Expr | float, high: sp.Expr | float) -> "Greatest":
        """Its value of greatest size as one of its symbols varies. `.position()` is that symbol's value."""
        from generator.mechanics.functions.sweep import Greatest

        return Greatest.of(self, variable, low, high)


@dataclass(frozen=True)
class Piece:
    """A function's formula in `X` from `start` to `end`, which lie at the nodes named in `between`."""

    start: sp.Expr
    end: sp.Expr
    expr: sp.Expr
    between: tuple[str, str]


class Function(Result):
    """A quantity that varies along a member or a span."""

    @property
    @abstractmethod
    def pieces(self) -> tuple[Piece, ...]:
        """In order of increasing `X`."""

    @property
    @abstractmethod
    def origin(self) -> str:
        """The node from which `X` is measured."""

    @property
    def expr(self) -> sp.Expr:
        *early, last = self.pieces
        return sp.Piecewise(*((piece.expr, piece.end > X) for piece in early), (last.expr, True))

    def second_opinion(self, values: Values, x: float) -> float | None:
        """Its value at `x` by a numeric route that shares nothing with `pieces`, where there is one."""
        return None

    def turning_points(self, values: Values) -> list[tuple[float, float]] | None:
        """`(x, value)` wherever an extreme could lie, by the same route as `second_opinion`."""
        return None

    def mistakes(self) -> Iterable[tuple[str, "Function"]]:
        """The same function of a misread model, each with its reason."""
        return ()

    def maximum(self) -> "Extreme":
        return self._extreme("maximum")

    def minimum(self) -> "Extreme":
        return self._extreme("minimum")

    def peak(self, signed: bool = True) -> "Extreme":
        """The value of greatest size, with its sign or without."""
        return self._extreme("peak" if signed else "size")

    def value_at(self, x: sp.Expr | float) -> "ValueAt":
        from generator.mechanics.functions.ordinates import ValueAt

        return ValueAt.of(self, x)

    def _extreme(self, kind: str) -> "Extreme":
        from generator.mechanics.functions.extremes import Extreme

        return Extreme(self, kind)


class Array(Result):
    """A matrix."""

    @property
    @abstractmethod
    def expr(self) -> sp.ImmutableMatrix: ...

    @property
    def layout(self) -> str:
        """What its rows and columns stand for, in Markdown. It is printed beside the box."""
        return ""

    @property
    def mixed(self) -> bool:
        """Whether its entries differ in dimension, so that each is a bare number in the working units."""
        return False

    def second_opinion(self, values: Values) -> list[list[float]] | None:
        """Its entries by a numeric route that shares nothing with `expr`, where there is one."""
        return None


class Choice(Result):
    """One of a few words, such as tension or compression. Which one may change with the numbers."""

    @property
    @abstractmethod
    def options(self) -> tuple[str, ...]: ...

    @abstractmethod
    def at(self, values: Values) -> str:
        """The option that is right for these numbers."""

    def case(self, values: Values) -> Hashable:
        return self.at(values)
