"""Results at a node or for a whole structure: reactions, movements and energy."""

import math
from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values
from generator.mechanics.exact.force_method import solve
from generator.mechanics.exact.response import response
from generator.mechanics.results import Quantity
from generator.mechanics.signs import Signs, square_root
from generator.mechanics.structure_results.question import Question, subscript
from generator.mechanics.structures.parts import Direction

SENSES = {"x": "right", "y": "up", "m": "ccw"}
_WORDS = {"x": "horizontal", "y": "vertical", "m": "moment"}


@dataclass(frozen=True)
class Reaction(Question, Quantity):
    """What the support exerts on the structure."""

    node: str
    direction: Direction

    @property
    def name(self) -> str:
        return f"the {_WORDS[self.direction]} reaction at {self.node}"

    @property
    def symbol(self) -> str:
        if self.direction == "m":
            return f"M_{{{subscript(self.node)}}}"
        if len(self.node) == 1 and self.node.isalpha():
            return f"{self.node}_{{{self.direction}}}"
        return f"R_{{{subscript(self.node)}{self.direction}}}"

    @property
    def dimension(self) -> Dimension:
        return dim.MOMENT if self.direction == "m" else dim.FORCE

    @property
    def sense(self) -> str:
        return SENSES[self.direction]

    @cached_property
    def expr(self) -> sp.Expr:
        solution = solve(self.structure)
        return solution.expr(solution.force((self.node, self.direction)))

    def second_opinion(self, values: Values) -> float:
        return self._numeric(values).reaction((self.node, self.direction))

    def scale(self, values: Values) -> float:
        solution = self._numeric(values)
        return solution.moment_scale if self.direction == "m" else solution.force_scale


@dataclass(frozen=True)
class Resultant(Question, Quantity):
    """The size of the force that a support exerts."""

    node: str

    @property
    def components(self) -> tuple[Reaction, Reaction]:
        return Reaction(self.structure, self.node, "x"), Reaction(self.structure, self.node, "y")

    @property
    def name(self) -> str:
        return f"the magnitude of the reaction at {self.node}"

    @property
    def symbol(self) -> str:
        return f"R_{{{subscript(self.node)}}}"

    @property
    def dimension(self) -> Dimension:
        return dim.FORCE

    @cached_property
    def expr(self) -> sp.Expr:
        x, y = (component.expr for component in self.components)
        if 0 in (x, y):
            sign = Signs(self.structure.assumptions()).of(x + y)
            return sp.Abs(x + y) if sign is None else sign * (x + y)
        square = x**2 + y**2
        signed = any(s.is_real and s.is_positive is None for s in square.free_symbols)
        return sp.sqrt(sp.factor(square)) if signed else square_root(square)

    def at(self, values: Values) -> float:
        return abs(super().at(values))

    def second_opinion(self, values: Values) -> float:
        return math.hypot(*(component.second_opinion(values) for component in self.components))

    def scale(self, values: Values) -> float:
        return self._numeric(values).force_scale


@dataclass(frozen=True)
class Displacement(Question, Quantity):
    node: str
    direction: Direction

    @property
    def name(self) -> str:
        return f"the {_WORDS[self.direction]} displacement of {'node ' * self.node.isdigit()}{self.node}"

    @property
    def symbol(self) -> str:
        return f"{'u' if self.direction == 'x' else 'v'}_{{{subscript(self.node)}}}"

    @property
    def dimension(self) -> Dimension:
        return dim.DISPLACEMENT

    @property
    def sense(self) -> str:
        return SENSES[self.direction]

    @cached_property
    def expr(self) -> sp.Expr:
        solution = solve(self.structure)
        return solution.expr(solution.displacement((self.node, self.direction)))

    def second_opinion(self, values: Values) -> float:
        return self._numeric(values).displacement((self.node, self.direction))

    def scale(self, values: Values) -> float:
        return self._numeric(values).displacement_scale


@dataclass(frozen=True)
class StrainEnergy(Question, Quantity):
    @property
    def name(self) -> str:
        return "the strain energy"

    @property
    def symbol(self) -> str:
        return "U"

    @property
    def dimension(self) -> Dimension:
        return dim.ENERGY

    @cached_property
    def expr(self) -> sp.Expr:
        solution = solve(self.structure)
        energies = (response(self.structure, member).energy for member in self.structure.members)
        return solution.expr(solution.algebra.total(energies), power=2)

    def second_opinion(self, values: Values) -> float:
        return self._numeric(values).strain_energy

    def scale(self, values: Values) -> float:
        solution = self._numeric(values)
        return solution.force_scale * solution.displacement_scale
