"""The results of models that need no structural solver: cables, sections, columns and concrete."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import sympy as sp

from generator.mechanics.dimensions import NUMBER, Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Choice, Model, Quantity, Result

Query = tuple[str, ...]
"""The model's method that was called, then its arguments: `("reaction", "A", "y")`."""

_TIE = 1e-12


class FormulaModel(Model):
    def misreadings(self) -> Iterable[tuple[str, "FormulaModel"]]:
        """The model as a careless student would take it, each time with the reason."""
        return ()


@dataclass(frozen=True)
class FormulaResult(Result):
    owner: Any
    query: Query
    words: str = field(compare=False)
    tex: str = field(compare=False)

    @property
    def model(self) -> FormulaModel:
        model: FormulaModel = self.owner
        return model

    @property
    def name(self) -> str:
        return self.words

    @property
    def symbol(self) -> str:
        return self.tex


@dataclass(frozen=True)
class ClosedForm(FormulaResult, Quantity):
    """One formula, or the greatest or least of several."""

    branches: tuple[sp.Expr, ...] = field(compare=False)
    check: Callable[[Values], float] = field(compare=False)
    """Reaches the same value numerically."""
    measures: Dimension = field(default=NUMBER, compare=False)
    positive: str | None = field(default=None, compare=False)
    least: bool = field(default=False, compare=False)
    size: Callable[[Values], float] | None = field(default=None, compare=False)

    @property
    def dimension(self) -> Dimension:
        return self.measures

    @property
    def sense(self) -> str | None:
        return self.positive

    @cached_property
    def expr(self) -> sp.Expr:
        if len(set(self.branches)) == 1:
            return self.branches[0]
        pick = sp.Min if self.least else sp.Max
        return pick(*self.branches, evaluate=all(branch.is_number for branch in self.branches))

    def case(self, values: Values) -> int:
        """The place of the branch that governs. The first wins a tie."""
        sizes = [evaluate(branch, values) for branch in self.branches]
        best = min(sizes) if self.least else max(sizes)
        return next(place for place, size in enumerate(sizes) if abs(size - best) <= _TIE * abs(best))

    def governing(self, values: Values) -> sp.Expr:
        return self.branches[self.case(values)]

    def at(self, values: Values) -> float:
        return evaluate(self.governing(values), values)

    def second_opinion(self, values: Values) -> float:
        return self.check(values)

    def scale(self, values: Values) -> float | None:
        return self.size(values) if self.size else None

    def mistakes(self) -> Iterable[tuple[str, Quantity]]:
        method, *arguments = self.query
        for reason, misread in self.model.misreadings():
            wrong = getattr(misread, method)(*arguments)
            if wrong.branches != self.branches:
                yield reason, wrong


@dataclass(frozen=True)
class Decision(FormulaResult, Choice):
    """One of a few options, decided for each draw."""

    offered: tuple[str, ...] = field(compare=False)
    decide: Callable[[Values], int] = field(compare=False)
    follows: Result | None = field(default=None, compare=False)
    """A result that the working passes through, whose case therefore matters too."""

    @property
    def options(self) -> tuple[str, ...]:
        return self.offered

    def at(self, values: Values) -> str:
        return self.offered[self.decide(values)]

    def case(self, values: Values) -> Hashable:
        return self.decide(values), self.follows.case(values) if self.follows else None
