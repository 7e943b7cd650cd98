"""Influence lines: what a unit downward load does to one force as it moves along a structure."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values
from generator.mechanics.functions.extremes import Extreme
from generator.mechanics.functions.ordinates import ValueAt
from generator.mechanics.numerical.float_structure import symbol_names
from generator.mechanics.numerical.polynomials import level_places, value_of
from generator.mechanics.results import Function, ModelError, Piece, X
from generator.mechanics.signs import length_sign, vanishes
from generator.mechanics.structure_results.cuts import MomentAt, ShearAt
from generator.mechanics.structure_results.member_forces import Axial
from generator.mechanics.structure_results.quantities import Reaction
from generator.mechanics.structures.equilibrium import equilibrium

if TYPE_CHECKING:
    from generator.mechanics.structures.structure import Structure

Effect = Reaction | ShearAt | MomentAt | Axial
Stretch = tuple[float, float, list[float]]
"""Its two ends, and the coefficients of 1, t, t², ..., where t runs from 0 to 1 between them."""

_SHARE = sp.Symbol("share_", positive=True)
_DIRECTIONS = {
    "up": ("upward", "downward"),
    "right": ("to the right", "to the left"),
    "ccw": ("anticlockwise", "clockwise"),
    "tension": ("in tension", "in compression"),
    "sagging": ("sagging", "hogging"),
    "shear": ("with the net force left of the cut upward", "with the net force left of the cut downward"),
}


def greatest(noun: str, sense: str, kind: str) -> str:
    """Names an extreme by its direction, since "maximum" would change with a course's signs."""
    if kind in ("maximum", "minimum"):
        return f"the greatest {noun} ({_DIRECTIONS[sense][kind == 'minimum']})"
    return f"the {noun} of greatest magnitude" if kind == "peak" else f"the greatest magnitude of the {noun}"


@dataclass(frozen=True)
class Deck:
    """The nodes that a moving load passes, from left to right. `stringers` bring it to those nodes alone."""

    nodes: tuple[str, ...]
    stringers: bool

    @classmethod
    def of(cls, structure: "Structure", named: tuple[str, ...] | None) -> "Deck":
        if named is None:
            run = structure.straight_beam or ()
            level = (
                m.kind in ("beam", "rigid") and vanishes(structure.offset(*m.ends)[1])
                for m in structure.members_along(run)
            )
            if not run or not all(level):
                raise ModelError('name the joints that carry the stringers, as in deck=("A", "B", "C")')
            return cls(run, False)
        if len(named) < 2 or any(
            length_sign(structure.offset(a, b)[0]) in (0, -1) for a, b in pairwise(named)
        ):
            raise ModelError("a deck needs two or more joints, listed from left to right")
        return cls(named, True)


@dataclass(frozen=True)
class InfluenceLine(Function):
    """x is the load's horizontal distance from the left end of the deck."""

    effect: Effect
    deck: Deck

    @classmethod
    def of(cls, structure: "Structure", effect: object, deck: Deck) -> "InfluenceLine":
        if not isinstance(effect, Effect) or (isinstance(effect, Axial) and effect.member.bends):
            raise ModelError("an influence line is for a reaction, a shear_at, a moment_at or a bar's force")
        if effect.structure.unloaded() != structure.unloaded():
            raise ModelError(f"{effect.name} was asked of another structure")
        return cls(replace(effect, structure=structure.unloaded()), deck)

    def ordinate(self, node: str | int) -> "Ordinate":
        """Its value with the load at a node."""
        name = self.model.node(node).name
        if name not in self.deck.nodes:
            raise ModelError(f"{name} is not on the deck, which is {', '.join(self.deck.nodes)}")
        return Ordinate(self, ValueAt.of(self, self.stations[name]).x, name)

    @property
    def model(self) -> "Structure":
        return self.effect.structure

    @property
    def name(self) -> str:
        return f"the influence line for {self.effect.name}"

    @property
    def symbol(self) -> str:
        return rf"\eta_{{{self.effect.symbol}}}"

    @property
    def dimension(self) -> Dimension:
        return self.effect.dimension / dim.FORCE

    @property
    def sense(self) -> str:
        return self.effect.sense

    @property
    def origin(self) -> str:
        return self.deck.nodes[0]

    @cached_property
    def stations(self) -> dict[str, sp.Expr]:
        return {node: sp.expand(self.model.offset(self.origin, node)[0]) for node in self.deck.nodes}

    @cached_property
    def straight(self) -> bool:
        """Whether it is bound to be straight from each node to the next."""
        return self.deck.stringers or not equilibrium(self.model).redundants

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        found = []
        for a, b in pairwise(self.deck.nodes):
            start, end = self.stations[a], self.stations[b]
            if self.deck.stringers:
                shape = self.loaded_at(a).expr * (1 - _SHARE) + self.loaded_at(b).expr * _SHARE
            else:
                shape = self.loaded_between(a, b, _SHARE).expr
            found.append(
                Piece(start, end, sp.factor(shape.xreplace({_SHARE: (X - start) / (end - start)})), (a, b))
            )
        return tuple(found)

    def loaded_at(self, node: str) -> Effect:
        """The effect of a unit load on a node, which is never within the member that is cut."""
        return _loaded(self, node, node, sp.S.Zero)

    def loaded_between(self, a: str, b: str, share: sp.Expr) -> Effect:
        """The effect of a unit load that stands on a beam, this share of the way from `a` to `b`."""
        return _loaded(self, a, b, share)

    def second_opinion(self, values: Values, x: float) -> float:
        stretches = self.stretches(values)
        start, end, series = next((each for each in stretches if x < each[1]), stretches[-1])
        return value_of(series, (x - start) / (end - start))

    def turning_points(self, values: Values) -> list[tuple[float, float]]:
        return [
            (start + t * (end - start), value_of(series, t))
            for start, end, series in self.stretches(values)
            for t in (0, 1, *level_places(series))
        ]

    def stretches(self, values: Values) -> list[Stretch]:
        """The line by the numeric stiffness method."""
        return _stretches(self, tuple([(name, values[name]) for name in symbol_names(self.model)]))

    def _extreme(self, kind: str) -> "ExtremeOrdinate":
        return ExtremeOrdinate(self, kind)


@lru_cache(maxsize=4096)
def _loaded(line: InfluenceLine, a: str, b: str, share: sp.Expr) -> Effect:
    structure, effect, node = line.model, line.effect, a
    if a != b:
        node = next(name for name in (*"XYZ", f"X_{a}_{b}") if all(name != n.name for n in structure.joints))
        first, member = structure.node(a), structure.member(a, b)
        halves = (replace(member, start=a, end=node), replace(member, start=node, end=b))
        members = tuple(part for m in structure.members for part in (halves if m == member else (m,)))
        place = (first.x + share * structure.offset(a, b)[0], first.y)
        structure = replace(structure.nodes({node: place}), members=members)
    structure = structure.force(node, fy=-1)
    if isinstance(effect, ShearAt | MomentAt) and (effect.side or isinstance(effect, ShearAt)):
        # The load makes a jump, and may part the node from the neighbour that named the side.
        cut = effect.axis.member
        side = node if {a, b} == set(cut.ends) else cut.other(effect.node)
        if not line.deck.stringers and set(cut.ends) <= set(line.deck.nodes):
            side = "left" if effect.t else "right"
        return replace(effect, structure=structure, side=side)
    return replace(effect, structure=structure)


@lru_cache(maxsize=64)
def _stretches(line: InfluenceLine, numbers: tuple[tuple[str, float], ...]) -> list[Stretch]:
    values, found = dict(numbers), []
    places = line.model.at(values).nodes
    for a, b in pairwise(line.deck.nodes):
        if line.deck.stringers:
            shares = [0.0, 1.0]
            ordinates = [line.loaded_at(node).second_opinion(values) for node in (a, b)]
        else:
            shares = [0.3, 0.7] if line.straight else [0.2, 0.4, 0.6, 0.8]
            loaded = line.loaded_between(a, b, _SHARE)
            ordinates = [loaded.second_opinion({**values, _SHARE.name: share}) for share in shares]
        series = np.linalg.solve(np.vander(shares, increasing=True), ordinates).tolist()
        found.append((places[a][0] - places[line.origin][0], places[b][0] - places[line.origin][0], series))
    return found


@dataclass(frozen=True)
class Ordinate(ValueAt):
    node: str

    @property
    def name(self) -> str:
        return f"the ordinate at {self.node} of {self.function.name}"

    @property
    def symbol(self) -> str:
        return rf"\eta({self.node})"


@dataclass(frozen=True)
class ExtremeOrdinate(Extreme):
    function: InfluenceLine

    @property
    def name(self) -> str:
        return f"{greatest('ordinate', self.function.sense, self.kind)} of {self.function.name}"

    @property
    def symbol(self) -> str:
        if self.function.sense == "tension" and self.kind in ("maximum", "minimum"):
            # Where a course counts compression as positive, the "maximum" would be the lower of the two.
            return rf"\eta_{{\mathrm{{{'tens' if self.kind == 'maximum' else 'comp'}}}}}"
        return (
            super()
            .symbol.replace(f"({self.function.symbol})", r"\eta")
            .replace(self.function.symbol, r"\eta")
        )
