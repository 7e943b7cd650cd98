"""Describing a structure step by step. Each call checks its arguments and returns a new structure."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any, Self

import sympy as sp

from generator.mechanics.arguments import Amount, exact, one_of, positive
from generator.mechanics.results import ModelError, X
from generator.mechanics.signs import length_sign, vanishes
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.parts import (
    Arch,
    Couple,
    Direction,
    Distributed,
    Force,
    Load,
    Member,
    MemberKind,
    Misfit,
    Node,
    Settlement,
    Support,
    Temperature,
    joined,
)

MOST_NODES = 100
MOST_MEMBERS = 200
DIRECTIONS: tuple[Direction, ...] = ("x", "y", "m")

Name = str | int


class Builder(Framework):
    def nodes(self, places: Mapping[Any, Amount] | None = None, /, **named: Amount) -> Self:
        """Place nodes at `(x, y)`, or at `x` alone on the x axis."""
        if not isinstance(places, Mapping | None):
            raise ModelError("name each node, as in nodes(A=(0, 0), B=(4, 0))")
        new = [*(places or {}).items(), *named.items()]
        if len(self.joints) + len(new) > MOST_NODES:
            raise ModelError(f"a structure may have at most {MOST_NODES} nodes")
        joints = {node.name: node for node in self.joints}
        for name, place in new:
            if str(name) in joints:
                raise ModelError(f"there is already a node {name}")
            joints[str(name)] = _node(str(name), place)
        return replace(self, joints=tuple(joints.values()))

    def bar(
        self, *nodes: Name, EA: Amount = None, E: Amount = None, A: Amount = None, cable: bool = False
    ) -> Self:
        """Pin-ended bars from each node to the next. A `cable` must end up in tension."""
        stiffness = _stiffness(EA=EA, E=E, A=A)
        return self._join(nodes, "cable" if cable else "bar", **stiffness)

    def spring(self, a: Name, b: Name, k: Amount) -> Self:
        return self._join((a, b), "spring", k=positive(k, "k"))

    def beam(
        self,
        *nodes: Name,
        EI: Amount = None,
        EA: Amount = None,
        E: Amount = None,
        I: Amount = None,
        A: Amount = None,
    ) -> Self:
        """Rigidly joined members from each node to the next. Without `EA` they keep their length."""
        return self._join(nodes, "beam", **_stiffness(EI=EI, EA=EA, E=E, I=I, A=A))

    def rigid(self, *nodes: Name) -> Self:
        """Rigidly joined members that neither bend nor stretch."""
        return self._join(nodes, "rigid")

    def arch(self, left: Name, crown: Name, right: Name, **stations: Amount) -> Self:
        """A parabolic rib through three nodes, hinged at the crown. Its ends still need supports.

        Nodes already on the parabola join the rib, and `D=20` adds a node D on it at x = 20.
        """
        first, top, last = (self.node(name) for name in (left, crown, right))
        if any(length_sign(b.x - a.x) in (0, -1) for a, b in ((first, top), (top, last))):
            raise ModelError("list an arch from left to right: its left end, its crown, its right end")
        shape = sp.factor(sp.interpolate([(node.x, node.y) for node in (first, top, last)], X))
        if not shape.diff(X).has(X):
            raise ModelError(f"the crown {top.name} is in line with the ends of the arch")
        places = {name: exact(x, f"the x coordinate of {name}") for name, x in stations.items()}
        built = self.nodes({name: (x, sp.factor(shape.subs(X, x))) for name, x in places.items()})
        rib = [first, top, last]
        for node in built.joints:
            if node not in rib and vanishes(shape.subs(X, node.x) - node.y):
                place = _place_among(node, rib)
                if 0 < place < len(rib):
                    rib.insert(place, node)
                elif node.name in places:
                    raise ModelError(f"{node.name} lies beyond the ends of the arch")
        names = tuple(node.name for node in rib)
        arch = Arch(first.name, top.name, last.name, names, shape)
        return replace(built._join(names, "rib"), arches=(*self.arches, arch)).hinge(crown)

    def pin(self, node: Name) -> Self:
        return self._hold(node, "x", "y")

    def roller(self, node: Name, holds: str = "y") -> Self:
        return self._hold(node, one_of(holds, DIRECTIONS[:2], "holds"))

    def fixed(self, node: Name) -> Self:
        return self._hold(node, "x", "y", "m")

    def hinge(self, node: Name) -> Self:
        """No moment passes between any of the members that meet here."""
        return replace(self, hinges=tuple(dict.fromkeys((*self.hinges, self.node(node).name))))

    def force(self, node: Name, fx: Amount = 0, fy: Amount = 0) -> Self:
        return self.carrying(Force(self.node(node).name, exact(fx, "fx"), exact(fy, "fy")))

    def couple(self, node: Name, m: Amount) -> Self:
        return self.carrying(Couple(self.node(node).name, exact(m, "the couple")))

    def distributed(
        self,
        a: Name,
        b: Name,
        wy: Amount = 0,
        wy_end: Amount = None,
        *,
        wx: Amount = 0,
        wx_end: Amount = None,
        projected: bool = False,
    ) -> Self:
        """A load per length of member from `a` to `b`: uniform, or linear up to `wy_end` at `b`.

        If `projected`, `wy` is per horizontal length and `wx` per vertical length.
        """
        a, b = self.node(a).name, self.node(b).name
        wy, wx = exact(wy, "wy"), exact(wx, "wx")
        wy_end = wy if wy_end is None else exact(wy_end, "wy_end")
        wx_end = wx if wx_end is None else exact(wx_end, "wx_end")
        for member in self.members_along(self.path(a, b)):
            if not member.bends:
                raise ModelError(f"{member.name} is a {member.kind}, which is loaded only at its ends")
            if member.kind == "rib" and (not projected or wx != 0 or wx_end != 0):
                raise ModelError("a load spread on an arch must be vertical, with projected=True")
        return self.carrying(Distributed(a, b, wy, wy_end, wx, wx_end, projected))

    def settlement(self, node: Name, dx: Amount = 0, dy: Amount = 0, rotation: Amount = 0) -> Self:
        """A support moves by a known amount. Sinking is a negative `dy`."""
        load = Settlement(self.node(node).name, exact(dx, "dx"), exact(dy, "dy"), exact(rotation, "rotation"))
        support = self.support(load.node)
        for direction in DIRECTIONS:
            if load.along(direction) != 0 and (support is None or direction not in support.holds):
                raise ModelError(f"{node} can be moved in {direction!r} only by a support that holds it so")
        return self.carrying(load)

    def temperature(
        self,
        a: Name,
        b: Name,
        change: Amount = 0,
        *,
        alpha: Amount,
        gradient: Amount = 0,
        depth: Amount = None,
    ) -> Self:
        """Warm the members by `change`. A beam's bottom may be `gradient` warmer than its top."""
        a, b = self.node(a).name, self.node(b).name
        members, gradient = self.members_along(self.path(a, b)), exact(gradient, "gradient")
        if gradient != 0 and (depth is None or any(member.kind != "beam" for member in members)):
            raise ModelError("a temperature gradient needs a beam, and its depth=")
        depth = None if depth is None else positive(depth, "depth")
        return self.carrying(
            Temperature(a, b, exact(change, "change"), exact(alpha, "alpha"), gradient, depth)
        )

    def misfit(self, a: Name, b: Name, extra: Amount) -> Self:
        """The member was made `extra` too long, or too short if that is negative."""
        return self.carrying(Misfit(*self.member(a, b).ends, exact(extra, "the misfit")))

    def carrying(self, *loads: Load) -> Self:
        """With these too, taken from the `loads` of a structure of the same shape."""
        return replace(self, loads=(*self.loads, *loads))

    def unloaded(self) -> Self:
        """With no load, settlement, temperature change or misfit."""
        return replace(self, loads=())

    def without(self, part: Load | Member) -> Self:
        """With one of its `loads` or `members` taken away."""
        if isinstance(part, Member) and part in self.members:
            loads = tuple(load for load in self.loads if not self._lies_on(load, part))
            return replace(self, members=tuple(m for m in self.members if m != part), loads=loads)
        if isinstance(part, Member) or part not in self.loads:
            raise ModelError(f"{part!r} is not one of this structure's loads or members")
        index = self.loads.index(part)
        return replace(self, loads=self.loads[:index] + self.loads[index + 1 :])

    def released(self, node: Name, *directions: str) -> Self:
        """With these reaction components removed, or the whole support if none is named."""
        support = self.support(self.node(node).name)
        if support is None:
            raise ModelError(f"there is no support at {node}")
        freed = [one_of(d, support.holds, f"a reaction at {node}") for d in directions or support.holds]
        kept = replace(support, holds=tuple(d for d in support.holds if d not in freed))
        supports = (kept if other == support else other for other in self.supports)
        still: dict[str, Any] = {{"x": "dx", "y": "dy", "m": "rotation"}[d]: sp.S.Zero for d in freed}
        loads = (
            replace(load, **still) if isinstance(load, Settlement) and load.node == support.node else load
            for load in self.loads
        )
        return replace(
            self,
            supports=tuple(other for other in supports if other.holds),
            loads=tuple(load for load in loads if load != Settlement(support.node)),
        )

    def _lies_on(self, load: Load, member: Member) -> bool:
        if isinstance(load, Force | Couple | Settlement):
            return False
        return member in self.members_along(self.path(load.start, load.end))

    def _join(self, nodes: tuple[Name, ...], kind: MemberKind, **stiffness: sp.Expr) -> Self:
        if len(nodes) < 2:
            raise ModelError(f'a {kind} needs at least two nodes, each named on its own: "A", "B"')
        if len(self.members) + len(nodes) - 1 > MOST_MEMBERS:
            raise ModelError(f"a structure may have at most {MOST_MEMBERS} members")
        members = list(self.members)
        for a, b in pairwise(self.node(name).name for name in nodes):
            if any({a, b} == set(member.ends) for member in members):
                raise ModelError(f"there is already a member {joined(a, b)}")
            if all(map(vanishes, self.offset(a, b))):
                raise ModelError(f"{joined(a, b)} has no length: its ends are at the same place")
            members.append(Member(a, b, kind, **stiffness))
        return replace(self, members=tuple(members))

    def _hold(self, node: Name, *holds: Direction) -> Self:
        name = self.node(node).name
        if self.support(name):
            raise ModelError(f"there is already a support at {name}")
        return replace(self, supports=(*self.supports, Support(name, holds)))


def _node(name: str, place: Amount) -> Node:
    if not name.replace("_", "").replace("'", "").isalnum():
        raise ModelError(f"a node's name is made of letters and digits, unlike {name!r}")
    on_axis = not isinstance(place, tuple | list)
    if not on_axis and len(place) != 2:
        raise ModelError(f"place {name} at (x, y), not at {place!r}")
    x, y = (place, 0) if on_axis else place
    return Node(
        name, exact(x, f"the x coordinate of {name}"), exact(y, f"the y coordinate of {name}"), on_axis
    )


def _stiffness(**arguments: Amount) -> dict[str, sp.Expr]:
    given = {name: positive(value, name) for name, value in arguments.items() if value is not None}
    for section in ("A", "I"):
        if "E" in given and section in given:
            if f"E{section}" in given:
                raise ModelError(f"give either E{section}, or E and {section}, but not both")
            given[f"E{section}"] = given["E"] * given[section]
    if "E" in given and not given.keys() & {"A", "I"}:
        raise ModelError("E needs a section to go with it: give A= for a bar or I= for a beam")
    return given


def _place_among(node: Node, rib: list[Node]) -> int:
    """Where the node falls on the rib. If the symbols leave that open, as far left as it can."""
    signs = [length_sign(node.x - other.x) for other in rib]
    if signs[0] == -1:
        return 0
    return max((index + 1 for index, sign in enumerate(signs) if sign == 1), default=1)
