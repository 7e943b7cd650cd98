"""A design question: which value of a symbol gives a quantity the value that is wanted."""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from generator.mechanics.arguments import Amount, exact
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Model, ModelError, Quantity
from generator.mechanics.signs import vanishes


@dataclass(frozen=True)
class RequiredValue(Quantity):
    """The value of `variable` at which `quantity`, which is linear in it, equals `target`."""

    variable: sp.Symbol
    quantity: Quantity
    target: sp.Expr
    words: str

    @property
    def model(self) -> Model | None:
        return self.quantity.model

    @property
    def name(self) -> str:
        return self.words

    @property
    def symbol(self) -> str:
        return rf"{{{sp.latex(self.variable)}}}_{{\mathrm{{req}}}}"

    @cached_property
    def dimension(self) -> Dimension:
        for given in self.model.inputs() if self.model else ():
            if given.expr.as_coeff_Mul()[1] == self.variable:
                return given.dimension
        raise ModelError(
            f"{self.variable} must stand on its own somewhere in the model, as a load or a misfit does"
        )

    @cached_property
    def expr(self) -> sp.Expr:
        slope = sp.factor(self.quantity.expr.diff(self.variable))
        if vanishes(slope) or not vanishes(slope.diff(self.variable)):
            raise ModelError(f"{self.quantity.name} must change in a straight line with {self.variable}")
        return sp.factor((self.target - self.quantity.expr.subs(self.variable, 0)) / slope)

    def second_opinion(self, values: Values) -> float | None:
        name = self.variable.name
        trial = values.get(name, 1.0)
        once, twice = (self.quantity.second_opinion({**values, name: n * trial}) for n in (1, 2))
        if once is None or twice is None:
            return None
        return trial * (1 + (evaluate(self.target, values) - once) / (twice - once))


def required_value(variable: sp.Symbol, quantity: Quantity, target: Amount, name: str = "") -> RequiredValue:
    """The value of a given that makes `quantity` equal `target`. `name` completes "Find ..."."""
    if not isinstance(variable, sp.Symbol) or not isinstance(quantity, Quantity):
        raise ModelError("required_value takes a given, then a quantity asked of a model, then its target")
    words = name or f"the value of ${sp.latex(variable)}$ that brings {quantity.name} to its target"
    return RequiredValue(variable, quantity, exact(target, "the target"), words)
