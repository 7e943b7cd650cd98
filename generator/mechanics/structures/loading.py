"""The loads of a structure, shared out among its nodes and members."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

import sympy as sp

from generator.mechanics.signs import length_sign
from generator.mechanics.structures.framework import Framework, Freedom
from generator.mechanics.structures.geometry import Axis, axes
from generator.mechanics.structures.parts import (
    ZERO,
    Couple,
    Distributed,
    Force,
    Member,
    Misfit,
    Settlement,
    Temperature,
)


@dataclass
class MemberLoad:
    """`wx` and `wy` are the intensities at the two ends of its axis, times the length they are spread on."""

    wx: list[sp.Expr] = field(default_factory=lambda: [ZERO, ZERO])
    wy: list[sp.Expr] = field(default_factory=lambda: [ZERO, ZERO])
    extension: sp.Expr = ZERO
    curvature: sp.Expr = ZERO


class Loading:
    def __init__(self, structure: Framework) -> None:
        self.nodal: dict[Freedom, sp.Expr] = defaultdict(lambda: ZERO)
        self.moved: dict[Freedom, sp.Expr] = defaultdict(lambda: ZERO)
        self.members: dict[Member, MemberLoad] = {member: MemberLoad() for member in structure.members}
        for load in structure.loads:
            match load:
                case Force():
                    self.nodal[load.node, "x"] += load.fx
                    self.nodal[load.node, "y"] += load.fy
                case Couple():
                    self.nodal[load.node, "m"] += load.m
                case Settlement():
                    for node, direction in structure.restraints:
                        self.moved[node, direction] += load.along(direction) if node == load.node else 0
                case Misfit():
                    self.members[structure.member(load.start, load.end)].extension += load.extra
                case Temperature():
                    for member in structure.members_along(structure.path(load.start, load.end)):
                        self.members[member].extension += load.strain * axes(structure)[member].length
                        self.members[member].curvature += load.curvature
                case Distributed():
                    self._spread(structure, load)

    def _spread(self, structure: Framework, load: Distributed) -> None:
        for a, b in pairwise(structure.path(load.start, load.end)):
            axis = axes(structure)[structure.member(a, b)]
            across, up = _projections(axis) if load.projected else (axis.length, axis.length)
            for end, node in enumerate((axis.start, axis.end)):
                wx, wy = intensity(structure, load, node)
                self.members[axis.member].wx[end] += wx * up
                self.members[axis.member].wy[end] += wy * across


def intensity(structure: Framework, load: Distributed, node: str) -> tuple[sp.Expr, sp.Expr]:
    """The load's `(wx, wy)` at a node that it passes over."""
    if load.uniform:
        return load.wx, load.wy
    along = int(axes(structure)[structure.members_along(structure.path(load.start, load.end))[0]].vertical)
    share = sp.cancel(
        structure.offset(load.start, node)[along] / structure.offset(load.start, load.end)[along]
    )
    return load.wx + (load.wx_end - load.wx) * share, load.wy + (load.wy_end - load.wy) * share


def _projections(axis: Axis) -> tuple[sp.Expr, sp.Expr]:
    if axis.vertical:
        return ZERO, axis.length
    sign = length_sign(axis.dy)
    return axis.dx, sp.Abs(axis.dy) if sign is None else sign * axis.dy
