"""The description of a structure, and ways to look things up in it."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import pairwise
from typing import Any

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.arguments import nearest
from generator.mechanics.results import Input, Model, ModelError
from generator.mechanics.signs import vanishes
from generator.mechanics.structures.parts import Arch, Direction, Load, Member, Node, Support, joined

Freedom = tuple[str, Direction]
"""A node and a direction in which it may move or be held."""

_INPUTS = {
    "x": ("x coordinate", dim.LENGTH),
    "y": ("y coordinate", dim.LENGTH),
    "EA": ("axial rigidity", dim.FORCE),
    "EI": ("flexural rigidity", dim.RIGIDITY),
    "k": ("stiffness", dim.STIFFNESS),
    "E": ("modulus", dim.STRESS),
    "A": ("area", dim.AREA),
    "I": ("second moment of area", dim.INERTIA),
    "fx": ("x component", dim.FORCE),
    "fy": ("y component", dim.FORCE),
    "m": ("size", dim.MOMENT),
    **dict.fromkeys(("wx", "wy", "wx_end", "wy_end"), ("intensity", dim.LINE_LOAD)),
    "dx": ("x component", dim.DISPLACEMENT),
    "dy": ("y component", dim.DISPLACEMENT),
    "rotation": ("rotation", dim.ROTATION),
    "change": ("size", dim.TEMPERATURE),
    "gradient": ("gradient", dim.TEMPERATURE),
    "alpha": ("coefficient of expansion", dim.EXPANSION),
    "depth": ("depth", dim.SECTION_LENGTH),
    "extra": ("size", dim.DISPLACEMENT),
}


@dataclass(frozen=True, eq=False, repr=False)
class Framework(Model):
    """Equal, and hashed, by value."""

    joints: tuple[Node, ...] = ()
    members: tuple[Member, ...] = ()
    supports: tuple[Support, ...] = ()
    hinges: tuple[str, ...] = ()
    arches: tuple[Arch, ...] = ()
    loads: tuple[Load, ...] = ()

    @cached_property
    def _value(self) -> tuple[Any, ...]:
        return tuple(getattr(self, field.name) for field in fields(self))

    @cached_property
    def _hash(self) -> int:
        return hash(self._value)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Framework) and self._value == other._value)

    def __reduce__(self) -> tuple[Any, ...]:
        # The cached hash must not travel: strings hash differently in another process.
        return type(self), self._value

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {' '.join(member.name for member in self.members)}>"

    def inputs(self) -> Iterator[Input]:
        parts: list[Node | Member | Load] = [*self.joints, *self.members, *self.loads]
        for part in parts:
            for field in fields(part):
                value = getattr(part, field.name)
                if field.name in _INPUTS and value is not None and value != 0:
                    what, dimension = _INPUTS[field.name]
                    yield Input(f"the {what} of {part.name}", value, dimension)

    @cached_property
    def _nodes(self) -> dict[str, Node]:
        return {node.name: node for node in self.joints}

    def node(self, name: str | int) -> Node:
        if str(name) not in self._nodes:
            raise ModelError(f"there is no node {name!r}; {nearest(str(name), self._nodes)}")
        return self._nodes[str(name)]

    def offset(self, a: str, b: str) -> tuple[sp.Expr, sp.Expr]:
        """How far `b` lies to the right of `a`, and how far above."""
        start, end = self.node(a), self.node(b)
        return end.x - start.x, end.y - start.y

    def member(self, a: str | int, b: str | int) -> Member:
        """The member that joins two nodes, whichever way round it was listed."""
        a, b = self.node(a).name, self.node(b).name
        for member in self.members_at(a):
            if member.other(a) == b:
                return member
        others = ", ".join(member.name for member in self.members_at(a)) or "none"
        raise ModelError(f"there is no member {joined(a, b)}; the members at {a} are: {others}")

    @cached_property
    def _meeting(self) -> dict[str, tuple[Member, ...]]:
        return {name: tuple(m for m in self.members if name in m.ends) for name in self._nodes}

    def members_at(self, node: str) -> tuple[Member, ...]:
        return self._meeting[self.node(node).name]

    def support(self, node: str) -> Support | None:
        return next((support for support in self.supports if support.node == node), None)

    def path(self, a: str, b: str) -> tuple[str, ...]:
        """The nodes from `a` to `b` along members in one straight line, or along a rib."""
        dx, dy = self.offset(a, b)

        def in_line(node: str) -> bool:
            x, y = self.offset(a, node)
            return vanishes(x * dy - y * dx)

        for arch in self.arches:
            if a != b and {a, b} <= set(arch.nodes):
                first, last = arch.nodes.index(a), arch.nodes.index(b)
                return arch.nodes[min(first, last) : max(first, last) + 1][:: 1 if first < last else -1]
        routes: deque[tuple[str, ...]] = deque([(a,)])
        seen = {a}
        while routes:
            route = routes.popleft()
            for member in self.members_at(route[-1]):
                node = member.other(route[-1])
                if node not in seen and member.kind != "rib" and in_line(node):
                    if node == b:
                        return (*route, b)
                    seen.add(node)
                    routes.append((*route, node))
        raise ModelError(f"no straight run of members leads from {a} to {b}")

    def members_along(self, nodes: Iterable[str]) -> tuple[Member, ...]:
        return tuple(self.member(a, b) for a, b in pairwise(nodes))

    @cached_property
    def is_chain(self) -> bool:
        """Whether it is springs (or bars placed by x alone) in one level line, moving only along x."""
        if any(member.bends for member in self.members) or len({node.y for node in self.joints}) > 1:
            return False
        return all(m.kind == "spring" for m in self.members) or all(node.on_axis for node in self.joints)

    @cached_property
    def freedoms(self) -> tuple[Freedom, ...]:
        """One for each equation of equilibrium, held or not. Truss joints and hinges have no `m`."""
        found: list[Freedom] = []
        for name, members in self._meeting.items():
            if members:
                found += [(name, "x")] if self.is_chain else [(name, "x"), (name, "y")]
            if name not in self.hinges and any(member.bends for member in members):
                found.append((name, "m"))
        return tuple(found)

    @cached_property
    def restraints(self) -> tuple[Freedom, ...]:
        """The reaction components."""
        held = ((support.node, direction) for support in self.supports for direction in support.holds)
        return tuple(freedom for freedom in held if freedom in self.freedoms)
