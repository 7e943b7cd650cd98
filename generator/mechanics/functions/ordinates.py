"""The value of a function at one place."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import sympy as sp

from generator.mechanics.arguments import Amount, exact
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.functions.candidates import points
from generator.mechanics.results import Function, Model, ModelError, Piece, Quantity, X
from generator.mechanics.signs import Signs, vanishes


def signs_along(function: Function) -> Signs:
    assumed = function.model.assumptions() if function.model else ()
    lengths = (*assumed, *(piece.end - piece.start for piece in function.pieces))
    return Signs(tuple(dict.fromkeys(lengths)))


@dataclass(frozen=True)
class ValueAt(Quantity):
    function: Function
    x: sp.Expr

    @classmethod
    def of(cls, function: Function, x: Amount) -> "ValueAt":
        asked = cls(function, exact(x, "the position"))
        _ = asked._formulas
        return asked

    @property
    def model(self) -> Model | None:
        return self.function.model

    @property
    def name(self) -> str:
        return f"{self.function.name} at x = {self.x} from {self.function.origin}"

    @property
    def symbol(self) -> str:
        return f"{self.function.symbol.removesuffix('(x)')}({sp.latex(self.x)})"

    @property
    def dimension(self) -> Dimension:
        return self.function.dimension

    @property
    def sense(self) -> str | None:
        return self.function.sense

    @cached_property
    def expr(self) -> sp.Expr:
        *early, (_, last) = self._formulas.items()
        return sp.Piecewise(*((value, self.x <= piece.end) for piece, value in early), (last, True))

    def governing(self, values: Values) -> sp.Expr:
        return self._formulas[self._piece(values)]

    def case(self, values: Values) -> Hashable:
        return self._piece(values).between

    def at(self, values: Values) -> float:
        return evaluate(self.governing(values), values)

    def second_opinion(self, values: Values) -> float | None:
        return self.function.second_opinion(values, evaluate(self.x, values))

    def scale(self, values: Values) -> float | None:
        try:
            return max(abs(value) for piece in self.function.pieces for _, value in points(piece, values))
        except ModelError:
            return None  # Only polynomials can be searched.

    def mistakes(self) -> Iterator[tuple[str, "ValueAt"]]:
        for reason, function in self.function.mistakes():
            yield reason, replace(self, function=function)

    @cached_property
    def _formulas(self) -> dict[Piece, sp.Expr]:
        """The value in each piece that may hold the place."""
        signs = signs_along(self.function)
        found = {
            piece: signs.upright(sp.factor(piece.expr.xreplace({X: self.x})))
            for piece in self.function.pieces
            if -1 not in (signs.of(self.x - piece.start), signs.of(piece.end - self.x))
        }
        if not found:
            raise ModelError(f"x = {self.x} lies beyond the ends of {self.function.name}")
        meeting = [
            value for p, value in found.items() if vanishes(self.x - p.start) or vanishes(self.x - p.end)
        ]
        if meeting and not vanishes(meeting[0] - meeting[-1]):
            raise ModelError(
                f"{self.function.name} jumps at x = {self.x}: ask for it on one side of the node"
            )
        return found

    def _piece(self, values: Values) -> Piece:
        x = evaluate(self.x, values)
        ends = {
            piece: (evaluate(piece.start, values), evaluate(piece.end, values)) for piece in self._formulas
        }
        holding = [piece for piece, (a, b) in ends.items() if abs(2 * x - a - b) <= (b - a) * (1 + 1e-9)]
        if not holding:
            raise ModelError(f"x = {self.x} lies beyond the ends of {self.function.name}")
        left, right = (evaluate(self._formulas[piece], values) for piece in (holding[0], holding[-1]))
        if abs(left - right) > 1e-9 * (abs(left) + abs(right)):
            raise ModelError(f"{self.function.name} jumps at x = {self.x}")
        return holding[0]
