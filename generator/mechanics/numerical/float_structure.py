"""A structure with numbers put in: plain floats, for one variant."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Model, ModelError, X
from generator.mechanics.structures.framework import Framework, Freedom
from generator.mechanics.structures.geometry import axes
from generator.mechanics.structures.parts import (
    Couple,
    Distributed,
    Force,
    Member,
    Misfit,
    Settlement,
    Temperature,
)


@dataclass
class FloatMember:
    """`start` and `end` are those of its axis. `along` and `across` hold the load per length at each."""

    member: Member
    start: str
    end: str
    length: float
    cos: float
    sin: float
    EA: float | None
    EI: float | None
    rib_curvature: float = 0.0
    along: list[float] = field(default_factory=lambda: [0.0, 0.0])
    across: list[float] = field(default_factory=lambda: [0.0, 0.0])
    extension: float = 0.0
    curvature: float = 0.0


class FloatStructure:
    """`nodes` maps each name to `(x, y)`; `size` is the greater of its width and height."""

    def __init__(self, structure: Framework, values: Values) -> None:
        self.structure, self._values = structure, values
        self.nodes = {node.name: (self._number(node.x), self._number(node.y)) for node in structure.joints}
        self.size = max(
            max(coordinates) - min(coordinates) for coordinates in zip(*self.nodes.values(), strict=True)
        )
        self.members = {m: self._member(m, axis.start, axis.end) for m, axis in axes(structure).items()}
        self.nodal: dict[Freedom, float] = defaultdict(float)
        self.moved: dict[Freedom, float] = defaultdict(float)
        for load in structure.loads:
            match load:
                case Force():
                    self.nodal[load.node, "x"] += self._number(load.fx)
                    self.nodal[load.node, "y"] += self._number(load.fy)
                case Couple():
                    self.nodal[load.node, "m"] += self._number(load.m)
                case Settlement():
                    for node, direction in structure.restraints:
                        if node == load.node:
                            self.moved[node, direction] += self._number(load.along(direction))
                case Misfit():
                    self.members[structure.member(load.start, load.end)].extension += self._number(load.extra)
                case Temperature():
                    self._warm(load)
                case Distributed():
                    self._spread(load)

    def _number(self, expr: sp.Expr) -> float:
        return evaluate(expr, self._values)

    def _member(self, member: Member, start: str, end: str) -> FloatMember:
        (x0, y0), (x1, y1) = self.nodes[start], self.nodes[end]
        length = math.hypot(x1 - x0, y1 - y0)
        if length <= 1e-9 * self.size:
            raise ModelError(f"{start} and {end} are at the same place")
        EA, EI, k = (
            None if given is None else self._number(given) for given in (member.EA, member.EI, member.k)
        )
        if any(stiffness is not None and stiffness <= 0 for stiffness in (EA, EI, k)):
            raise ModelError(f"the stiffness of {member.name} is not positive")
        EA = EA if k is None else k * length
        built = FloatMember(member, start, end, length, (x1 - x0) / length, (y1 - y0) / length, EA, EI)
        for arch in self.structure.arches:
            if member.kind == "rib" and start in arch.nodes and end in arch.nodes:
                built.rib_curvature = self._number(_second_derivative(arch.shape))
        return built

    def _under(self, load: Distributed | Temperature) -> list[FloatMember]:
        return [self.members[member] for member in _members_between(self.structure, load.start, load.end)]

    def _warm(self, load: Temperature) -> None:
        alpha = self._number(load.alpha)
        for member in self._under(load):
            member.extension += alpha * self._number(load.change) * member.length
            if load.depth is not None:
                member.curvature += alpha * self._number(load.gradient) / self._number(load.depth)

    def _spread(self, load: Distributed) -> None:
        wx0, wx1, wy0, wy1 = map(self._number, (load.wx, load.wx_end, load.wy, load.wy_end))
        for member in self._under(load):
            axis = 0 if abs(member.cos) > 1e-6 else 1
            first, last = self.nodes[load.start][axis], self.nodes[load.end][axis]
            for end, node in enumerate((member.start, member.end)):
                share = (self.nodes[node][axis] - first) / (last - first)
                wx, wy = wx0 + (wx1 - wx0) * share, wy0 + (wy1 - wy0) * share
                if load.projected:
                    wx, wy = wx * abs(member.sin), wy * abs(member.cos)
                member.along[end] += wx * member.cos + wy * member.sin
                member.across[end] += wy * member.cos - wx * member.sin


def with_numbers(structure: Framework, values: Values) -> FloatStructure:
    """The same object for as long as the numbers stay the same."""
    try:
        return _with_numbers(structure, tuple([values[name] for name in symbol_names(structure)]))
    except KeyError:
        if missing := [name for name in symbol_names(structure) if name not in values]:
            raise ModelError(f"no value was given for {', '.join(missing)}") from None
        raise


@lru_cache(maxsize=64)
def _with_numbers(structure: Framework, numbers: tuple[float, ...]) -> FloatStructure:
    return FloatStructure(structure, dict(zip(symbol_names(structure), numbers, strict=True)))


@lru_cache(maxsize=1024)
def symbol_names(model: Model) -> tuple[str, ...]:
    return tuple(sorted({symbol.name for given in model.inputs() for symbol in given.expr.free_symbols}))


@lru_cache(maxsize=4096)
def _members_between(structure: Framework, a: str, b: str) -> tuple[Member, ...]:
    return tuple(structure.member(*ends) for ends in pairwise(structure.path(a, b)))


@lru_cache(maxsize=256)
def _second_derivative(shape: sp.Expr) -> sp.Expr:
    return shape.diff(X, 2)
