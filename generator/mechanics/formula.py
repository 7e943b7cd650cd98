"""A result that an author gives as a plain formula, with no model behind it."""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Quantity


@dataclass(frozen=True)
class Formula(Quantity):
    words: str
    tex: str
    written: sp.Expr
    measured_in: Dimension
    uses: tuple[tuple[str, "Formula"], ...]
    """The earlier formulas that stand in `written` as symbols, by name."""

    @property
    def model(self) -> None:
        return None

    @property
    def name(self) -> str:
        return self.words

    @property
    def symbol(self) -> str:
        return self.tex

    @property
    def dimension(self) -> Dimension:
        return self.measured_in

    @cached_property
    def expr(self) -> sp.Expr:
        return self.in_terms_of({name: formula.expr for name, formula in self.uses})

    def in_terms_of(self, earlier: dict[str, sp.Expr]) -> sp.Expr:
        symbols = self.written.free_symbols
        return self.written.xreplace({s: earlier[s.name] for s in symbols if s.name in earlier})

    def second_opinion(self, values: Values) -> float:
        """Step by step in numbers, where `expr` merges the steps in symbols first."""
        earlier = {name: formula.second_opinion(values) for name, formula in self.uses}
        return evaluate(self.written, {**values, **earlier})
