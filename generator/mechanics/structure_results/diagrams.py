"""Shear, moment, deflection and the like, as functions of the distance along a straight run of members."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import ClassVar

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values
from generator.mechanics.exact.force_method import solve
from generator.mechanics.exact.response import response
from generator.mechanics.numerical.direct_stiffness import FloatResponse
from generator.mechanics.numerical.polynomials import level_places, value_of
from generator.mechanics.results import Function, ModelError, Piece, X
from generator.mechanics.structure_results.question import Question
from generator.mechanics.structures.geometry import Axis, axes
from generator.mechanics.structures.parts import joined


@dataclass(frozen=True)
class Diagram(Question, Function):
    """`nodes` are all those on the run, in order of increasing x. `datum` is the one where x is zero.

    Signs are the members' own (sagging, up, anticlockwise), whichever way x runs.
    """

    nodes: tuple[str, ...]
    datum: str

    effect: ClassVar[str]
    noun: ClassVar[str]
    letter: ClassVar[str]
    unit: ClassVar[Dimension]
    positive: ClassVar[str]

    def __post_init__(self) -> None:
        super().__post_init__()
        for axis in self.axes:
            if axis.member.kind == "rib" and self.effect != "moment":
                raise ModelError("only the moment is a function along an arch: ask for the rest at a node")
            if not axis.member.bends and self.effect != "axial":
                raise ModelError(f"{axis.member.name} is a {axis.member.kind}, so it has no {self.noun}")
        if self.effect not in ("axial", "slope") and len(set(self._forwards)) > 1:
            raise ModelError(f"list all the members of {joined(*self.nodes)} in one direction")

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return tuple(axes(self.structure)[member] for member in self.structure.members_along(self.nodes))

    @property
    def origin(self) -> str:
        return self.datum

    @property
    def name(self) -> str:
        whole = len(self.axes) == sum(member.bends for member in self.structure.members)
        return f"the {self.noun}" if whole else f"the {self.noun} in {joined(self.nodes[0], self.nodes[-1])}"

    @property
    def symbol(self) -> str:
        return self.letter

    @property
    def dimension(self) -> Dimension:
        return self.unit

    @property
    def sense(self) -> str:
        return self.positive

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        merged: list[Piece] = []
        for piece in self.member_pieces:
            if merged and merged[-1].expr == piece.expr:
                merged[-1] = replace(
                    merged[-1], end=piece.end, between=(merged[-1].between[0], piece.between[1])
                )
            else:
                merged.append(piece)
        return tuple(merged)

    @property
    def member_pieces(self) -> tuple[Piece, ...]:
        """One for each member, even where neighbours share a formula."""
        return _member_pieces(self)

    def second_opinion(self, values: Values, x: float) -> float:
        stretches = self._stretches(values)
        start, end, along = next((s for s in stretches if x < max(s[0], s[1])), stretches[-1])
        return along.at(self._effect, (x - start) / (end - start))

    def turning_points(self, values: Values) -> list[tuple[float, float]]:
        points = []
        for start, end, along in self._stretches(values):
            series = getattr(along, self._effect)
            level = level_places(series)
            points += [(start + t * (end - start), value_of(series, t)) for t in (0, 1, *level)]
        return points

    @property
    def _effect(self) -> str:
        return self.effect

    @cached_property
    def _forwards(self) -> tuple[bool, ...]:
        """Whether each member's own axis points the way that x grows."""
        return tuple(axis.start == node for axis, node in zip(self.axes, self.nodes, strict=False))

    def _stretches(self, values: Values) -> list[tuple[float, float, FloatResponse]]:
        """For each member, x at the start and at the end of its axis."""
        members = [self._numeric(values).members[axis.member] for axis in self.axes]
        runs = (m.member.length * (m.member.cos if m.member.rib_curvature else 1) for m in members)
        stations = list(accumulate(runs, initial=0.0))
        zero = stations[self.nodes.index(self.datum)]
        return [
            (a - zero, b - zero, along) if forwards else (b - zero, a - zero, along)
            for (a, b), along, forwards in zip(pairwise(stations), members, self._forwards, strict=True)
        ]


@lru_cache(maxsize=2048)
def _member_pieces(diagram: Diagram) -> tuple[Piece, ...]:
    algebra = solve(diagram.structure).algebra
    members = [response(diagram.structure, axis.member) for axis in diagram.axes]
    stations = list(accumulate((along.run for along in members), initial=algebra.zero))
    stations = [station - stations[diagram.nodes.index(diagram.datum)] for station in stations]
    pieces = []
    for along, (start, end), between in zip(
        members, pairwise(stations), pairwise(diagram.nodes), strict=True
    ):
        t = (algebra(X) - start) / along.run
        expr = along.at(diagram._effect, t if along.axis.start == between[0] else 1 - t)
        pieces.append(Piece(start.as_expr(), end.as_expr(), expr, between))
    return tuple(pieces)


class Shear(Diagram):
    effect, noun, letter, unit, positive = "shear", "shear force", "V", dim.FORCE, "shear"


class Moment(Diagram):
    effect, noun, letter, unit, positive = "moment", "bending moment", "M", dim.MOMENT, "sagging"


class AxialForce(Diagram):
    effect, noun, letter, unit, positive = "axial", "axial force", "N", dim.FORCE, "tension"


class Curvature(Diagram):
    effect, noun, letter, unit, positive = "curvature", "curvature", "M/EI", dim.CURVATURE, "sagging"


class Slope(Diagram):
    effect, noun, letter, unit, positive = "slope", "slope", r"\theta", dim.ROTATION, "ccw"


class Deflection(Diagram):
    """Across the members: towards their top, or to the right for a column."""

    effect, noun, letter, unit, positive = "deflection", "deflection", "v", dim.DISPLACEMENT, "up"

    @property
    def symbol(self) -> str:
        return "u" if self.axes[0].vertical else self.letter

    @property
    def sense(self) -> str:
        return "right" if self.axes[0].vertical else self.positive

    @property
    def _effect(self) -> str:
        return "ux" if self.axes[0].vertical else self.effect
