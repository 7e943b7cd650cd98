"""Results at a cut just beside a node: shear, moment, axial force and rotation."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values
from generator.mechanics.exact.force_method import solve
from generator.mechanics.exact.response import response
from generator.mechanics.results import Choice, ModelError, Quantity, X
from generator.mechanics.signs import length_sign, square_root
from generator.mechanics.structure_results.member_forces import STATES, state_of
from generator.mechanics.structure_results.question import Question, subscript
from generator.mechanics.structures.geometry import Axis, axes
from generator.mechanics.structures.parts import Couple, Force

_SIDES = {"left": "just left of", "right": "just right of", "below": "just below", "above": "just above"}


@dataclass(frozen=True)
class AtCut(Question, Quantity):
    """`side` is `left`, `right`, `below`, `above` or the next node. It is needed only at a jump."""

    node: str
    side: str | None = None

    effect: ClassVar[str]
    noun: ClassVar[str]
    letter: ClassVar[str]

    def __post_init__(self) -> None:
        super().__post_init__()
        _ = self.axis

    @cached_property
    def axis(self) -> Axis:
        """That of the member which is cut."""
        meeting = [axes(self.structure)[m] for m in self.structure.members_at(self.node) if m.bends]
        if not meeting:
            raise ModelError(f"there is no {self.noun} at {self.node}, since no beam meets it")
        if self.side is None:
            chosen = meeting[:1] if len(meeting) == 1 or self._continuous(meeting) else []
        else:
            chosen = [axis for axis in meeting if self.side in self._sides(axis)]
        if len(chosen) != 1:
            sides = " or ".join(repr(side) for axis in meeting for side in self._sides(axis))
            raise ModelError(f"say on which side of {self.node} the {self.noun} is wanted: side={sides}")
        return chosen[0]

    @property
    def t(self) -> int:
        """0 at the start of the member's axis and 1 at its end."""
        return int(self.node == self.axis.end)

    @property
    def place(self) -> str:
        if self.side is None:
            return f"at {self.node}"
        if self.side in _SIDES:
            return f"{_SIDES[self.side]} {self.node}"
        return f"at {self.node} in {self.axis.member.name}"

    @property
    def name(self) -> str:
        return f"the {self.noun} {self.place}"

    @property
    def symbol(self) -> str:
        plain = f"{self.letter}_{{{subscript(self.node)}}}"
        if self.side is None:
            return plain
        if self.side in _SIDES:
            return f"{plain}^{{{'-' if self.side in ('left', 'below') else '+'}}}"
        return f"{plain}^{{{subscript(*self.axis.member.ends)}}}"

    @cached_property
    def expr(self) -> sp.Expr:
        return response(self.structure, self.axis.member).at(self.effect, self.t)

    def second_opinion(self, values: Values) -> float:
        return self._numeric(values).members[self.axis.member].at(self.effect, self.t)

    def _sides(self, axis: Axis) -> tuple[str, str]:
        leaves, other = self.node == axis.start, axis.member.other(self.node)
        if not axis.vertical:
            return "right" if leaves else "left", other
        return "above" if leaves == (length_sign(axis.dy / axis.length) == 1) else "below", other

    def _runs_through(self, meeting: list[Axis]) -> bool:
        return len(meeting) == 2 and (meeting[0].start == self.node) != (meeting[1].start == self.node)

    def _continuous(self, meeting: list[Axis]) -> bool:
        raise NotImplementedError


@dataclass(frozen=True)
class Rotation(AtCut):
    effect, noun, letter = "slope", "rotation", r"\theta"

    @property
    def dimension(self) -> Dimension:
        return dim.ROTATION

    @property
    def sense(self) -> str:
        return "ccw"

    @cached_property
    def expr(self) -> sp.Expr:
        if self.node in self.structure.hinges:
            return response(self.structure, self.axis.member).at(self.effect, self.t)
        solution = solve(self.structure)
        return solution.expr(solution.displacement((self.node, "m")))

    def scale(self, values: Values) -> float:
        return self._numeric(values).rotation_scale

    def _continuous(self, meeting: list[Axis]) -> bool:
        return self.node not in self.structure.hinges


@dataclass(frozen=True)
class MomentAt(AtCut):
    effect, noun, letter = "moment", "bending moment", "M"

    @property
    def symbol(self) -> str:
        # M with a plain subscript is the moment that a fixed support exerts, whose sign may differ.
        if self.side is None and (self.node, "m") in self.structure.restraints:
            return f"M({subscript(self.node)})"
        return super().symbol

    @property
    def dimension(self) -> Dimension:
        return dim.MOMENT

    @property
    def sense(self) -> str:
        return "sagging"

    def scale(self, values: Values) -> float:
        return self._numeric(values).moment_scale

    def _continuous(self, meeting: list[Axis]) -> bool:
        structure = self.structure
        turned = any(isinstance(load, Couple) and load.node == self.node for load in structure.loads)
        held = (self.node, "m") in structure.restraints
        return self.node in structure.hinges or (self._runs_through(meeting) and not turned and not held)


@dataclass(frozen=True)
class ForceAtCut(AtCut):
    """On a rib it is resolved along and across the tangent."""

    @property
    def dimension(self) -> Dimension:
        return dim.FORCE

    @cached_property
    def expr(self) -> sp.Expr:
        along, axis = response(self.structure, self.axis.member), self.axis
        if axis.member.kind != "rib":
            return along.at(self.effect, self.t)
        arch = next(arch for arch in self.structure.arches if {axis.start, axis.end} <= set(arch.nodes))
        slope = arch.shape.diff(X).subs(X, self.structure.node(self.node).x)
        axial, shear = (along.at(effect, self.t) / axis.length for effect in ("axial", "shear"))
        force = self._resolve(axial, shear, axis.dx + axis.dy * slope, axis.dx * slope - axis.dy)
        return sp.factor(force) / square_root(1 + slope**2)

    def second_opinion(self, values: Values) -> float:
        along = self._numeric(values).members[self.axis.member]
        chord = along.member
        if not chord.rib_curvature:
            return along.at(self.effect, self.t)
        slope = chord.sin / chord.cos + chord.rib_curvature * chord.length * chord.cos * (self.t - 0.5)
        turn = math.atan(slope) - math.atan2(chord.sin, chord.cos)
        axial, shear = along.at("axial", self.t), along.at("shear", self.t)
        return float(self._resolve(axial, shear, math.cos(turn), math.sin(turn)))

    def scale(self, values: Values) -> float:
        return self._numeric(values).force_scale

    def _resolve(self, axial: Any, shear: Any, cos: Any, sin: Any) -> Any:
        return axial * cos - shear * sin if self.effect == "axial" else axial * sin + shear * cos

    def _continuous(self, meeting: list[Axis]) -> bool:
        structure, first, last = self.structure, meeting[0], meeting[-1]
        smooth = first.parallel_to(last) or any(self.node in arch.nodes[1:-1] for arch in structure.arches)
        pushed: set[str] = {direction for node, direction in structure.restraints if node == self.node}
        for load in structure.loads:
            if isinstance(load, Force) and load.node == self.node:
                pushed |= {direction for direction, size in (("x", load.fx), ("y", load.fy)) if size != 0}
        if first.member.kind != "rib" and (first.vertical or first.dy == 0):
            pushed &= {"x" if first.vertical == (self.effect == "shear") else "y"}
        alone = len(structure.members_at(self.node)) == 2
        return smooth and alone and self._runs_through(meeting) and not pushed


@dataclass(frozen=True)
class ShearAt(ForceAtCut):
    effect, noun, letter = "shear", "shear force", "V"

    @property
    def sense(self) -> str:
        return "shear"


@dataclass(frozen=True)
class AxialAt(ForceAtCut):
    effect, noun, letter = "axial", "axial force", "N"

    @property
    def sense(self) -> str:
        return "tension"


@dataclass(frozen=True)
class Fibre(Question, Choice):
    """What bending alone does to the top or the bottom of a beam."""

    node: str
    face: str
    side: str | None = None

    def __post_init__(self) -> None:
        _ = self.moment

    @cached_property
    def moment(self) -> MomentAt:
        return MomentAt(self.structure, self.node, self.side)

    @property
    def name(self) -> str:
        return f"whether the {self.face} fibre {self.moment.place} is in tension or compression"

    @property
    def symbol(self) -> str:
        return rf"\sigma_{{\mathrm{{{self.face}}}}}"

    @property
    def options(self) -> tuple[str, ...]:
        return STATES

    def at(self, values: Values) -> str:
        return state_of(self.moment.at(values) * (1 if self.face == "bottom" else -1))
