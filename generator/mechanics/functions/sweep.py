"""The greatest value of a quantity as one of its symbols varies."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import sympy as sp

from generator.mechanics.arguments import Amount, exact
from generator.mechanics.dimensions import LENGTH, Dimension
from generator.mechanics.evaluation import Values
from generator.mechanics.functions.extremes import Extreme, Position
from generator.mechanics.results import Function, Model, ModelError, Piece, Quantity, X


@dataclass(frozen=True)
class Sweep(Function):
    """A quantity seen as a function of one of its symbols, which `X` replaces."""

    quantity: Quantity
    variable: sp.Symbol
    low: sp.Expr
    high: sp.Expr

    @property
    def model(self) -> Model | None:
        return self.quantity.model

    @property
    def name(self) -> str:
        return self.quantity.name

    @property
    def symbol(self) -> str:
        return self.quantity.symbol

    @property
    def dimension(self) -> Dimension:
        return self.quantity.dimension

    @property
    def sense(self) -> str | None:
        return self.quantity.sense

    @property
    def origin(self) -> str:
        return ""

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        return (Piece(self.low, self.high, self.quantity.expr.xreplace({self.variable: X}), ("", "")),)

    def mistakes(self) -> Iterator[tuple[str, "Sweep"]]:
        for reason, quantity in self.quantity.mistakes():
            yield reason, replace(self, quantity=quantity)


@dataclass(frozen=True)
class Greatest(Extreme):
    """A quantity at the value of one of its symbols that makes it greatest in size."""

    function: Sweep

    @classmethod
    def of(cls, quantity: Quantity, variable: Amount, low: Amount, high: Amount) -> "Greatest":
        variable = exact(variable, "the variable")
        if variable not in quantity.expr.free_symbols:
            raise ModelError(f"{quantity.name} does not depend on a symbol {variable}")
        return cls(
            Sweep(quantity, variable, exact(low, "the lower limit"), exact(high, "the upper limit")), "peak"
        )

    @property
    def name(self) -> str:
        return f"the greatest value of {self.function.name} as {self.function.variable.name} varies"

    def position(self) -> "Worst":
        return Worst(self)

    def second_opinion(self, values: Values) -> float | None:
        there = {**values, self.function.variable.name: self.find(values).x}
        try:
            return self.function.quantity.second_opinion(there)
        except ModelError:
            return None  # At the end of the range two nodes may coincide.


@dataclass(frozen=True)
class Worst(Position):
    """The value of the symbol at which the quantity is greatest."""

    extreme: Greatest

    @property
    def name(self) -> str:
        sweep = self.extreme.function
        return f"the value of {sweep.variable.name} that makes {sweep.name} greatest"

    @property
    def symbol(self) -> str:
        return f"{sp.latex(self.extreme.function.variable)}^{{*}}"

    @property
    def dimension(self) -> Dimension:
        inputs = self.model.inputs() if self.model else ()
        return next(
            (i.dimension for i in inputs if (i.expr / self.extreme.function.variable).is_number), LENGTH
        )
