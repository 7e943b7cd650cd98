"""The force in a member, its stress, and whether it pulls or pushes."""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.exact.response import response
from generator.mechanics.results import Choice, ModelError, Quantity
from generator.mechanics.structure_results.question import Question, subscript
from generator.mechanics.structures.parts import Member

STATES = ("tension", "compression", "zero")


def state_of(tension: float) -> str:
    return STATES[0 if tension > 0 else 1 if tension < 0 else 2]


@dataclass(frozen=True)
class InMember(Question, Quantity):
    """`a` and `b` are its ends in the member's own order, so that AB and BA are one question."""

    a: str
    b: str

    @cached_property
    def member(self) -> Member:
        return self.structure.member(self.a, self.b)

    @property
    def sense(self) -> str:
        return "tension"

    def state(self) -> "AxialState":
        return AxialState(self.structure, self.a, self.b)


@dataclass(frozen=True)
class Axial(InMember):
    @property
    def name(self) -> str:
        if self.member.bends:
            return f"the axial force in {self.member.name}"
        return f"the force in {self.member.kind} {self.member.name}"

    @property
    def symbol(self) -> str:
        return f"F_{{{subscript(self.a, self.b)}}}"

    @property
    def dimension(self) -> Dimension:
        return dim.FORCE

    @cached_property
    def expr(self) -> sp.Expr:
        along = response(self.structure, self.member)
        if self.member.kind == "rib" or not along.stretches_evenly:
            raise ModelError(f"the axial force varies along {self.member.name}: ask for axial_at(node)")
        return along.at("axial", 0)

    def second_opinion(self, values: Values) -> float:
        return self._numeric(values).tension(self.member)

    def scale(self, values: Values) -> float:
        return self._numeric(values).force_scale


@dataclass(frozen=True)
class Stress(InMember):
    """The axial force over the area."""

    @cached_property
    def force(self) -> Axial:
        return Axial(self.structure, self.a, self.b)

    @property
    def name(self) -> str:
        return f"the axial stress in {self.member.name}"

    @property
    def symbol(self) -> str:
        return rf"\sigma_{{{subscript(self.a, self.b)}}}"

    @property
    def dimension(self) -> Dimension:
        return dim.STRESS

    @cached_property
    def expr(self) -> sp.Expr:
        return self.force.expr / self.member.A

    def second_opinion(self, values: Values) -> float:
        return self.force.second_opinion(values) / evaluate(self.member.A, values)

    def scale(self, values: Values) -> float:
        return self.force.scale(values) / evaluate(self.member.A, values)


@dataclass(frozen=True)
class AxialState(Question, Choice):
    a: str
    b: str

    @cached_property
    def force(self) -> Axial:
        return Axial(self.structure, self.a, self.b)

    @property
    def name(self) -> str:
        return f"whether {self.force.member.name} is in tension or compression"

    @property
    def symbol(self) -> str:
        return self.force.symbol

    @property
    def options(self) -> tuple[str, ...]:
        return STATES

    def at(self, values: Values) -> str:
        return state_of(self.force.at(values))
