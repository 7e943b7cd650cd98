"""The part of a structure that a free-body diagram keeps."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import sympy as sp

from generator.figures.structures.layout import route
from generator.mechanics.results import ModelError, X
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.parts import Couple, Distributed, Force, Load, Member, Node

FACE = ""
"""The name of the node at a cut, which no author's node can have."""

_SHARE_KEPT = sp.Rational(7, 10)


@dataclass(frozen=True)
class Cut:
    """A section through the member from `a` to `b`, keeping the side of its end `keep`.

    The LaTeX `distance` labels the way to the section from the node `origin`.
    """

    a: str
    b: str
    keep: str | None = None
    origin: str | None = None
    distance: str = "x"

    @property
    def near(self) -> str:
        return self.keep or self.a

    @property
    def far(self) -> str:
        return self.b if self.near == self.a else self.a


@dataclass(frozen=True)
class Portion:
    body: Framework
    severed: tuple[tuple[str, Member], ...]
    """Each member that leaves the body, with the node at which it does."""
    varying: tuple[Load, ...]
    """The spread loads whose intensity at the cut depends on where that is."""
    pivots: tuple[str, ...]
    """The joints beyond a section at which its bars meet. The body has them as bare nodes."""


@lru_cache(maxsize=2000)
def portion(structure: Framework, nodes: frozenset[str] | None, cut: Cut | None) -> Portion:
    sliced = structure.member(cut.a, cut.b) if cut else None
    if nodes is None:
        nodes = _side_of(structure, cut) if cut else frozenset(node.name for node in structure.joints)
    joints = [node for node in structure.joints if node.name in nodes]
    members = [member for member in structure.members if nodes >= set(member.ends) and member != sliced]
    severed = [
        (end, m)
        for m in structure.members
        if m != sliced and m not in members
        for end in m.ends
        if end in nodes
    ]
    arches = structure.arches
    if cut and sliced:
        joints.append(_face(structure, cut))
        members.append(replace(sliced, start=cut.near, end=FACE))
        arches = tuple(replace(arch, nodes=_with_face(arch.nodes, cut)) for arch in arches)
    places = {node.name: node for node in joints}
    spread = [
        clipped
        for load in structure.loads
        if isinstance(load, Distributed)
        for clipped in _clipped(structure, load, places, cut)
    ]
    beyond = Counter(member.other(end) for end, member in severed if not member.bends and not cut)
    pivots = tuple(name for name, bars in beyond.items() if bars > 1 and name not in nodes)
    body = Framework(
        (*joints, *map(structure.node, pivots)),
        tuple(members),
        tuple(support for support in structure.supports if support.node in nodes),
        tuple(name for name in structure.hinges if name in nodes),
        tuple(replace(arch, nodes=tuple(name for name in arch.nodes if name in places)) for arch in arches),
        (
            *(load for load in structure.loads if isinstance(load, Force | Couple) and load.node in nodes),
            *spread,
        ),
    )
    varying = tuple(load for load in spread if load.end == FACE and not load.uniform)
    return Portion(body, tuple(severed), varying, pivots)


def _side_of(structure: Framework, cut: Cut) -> frozenset[str]:
    """All that hangs together with the kept end. If bars lead round the cut, they are cut too."""
    sliced = structure.member(cut.a, cut.b)
    for bending_only in (False, True):
        reached, frontier = {cut.near}, [cut.near]
        while frontier:
            node = frontier.pop()
            onward = (
                m.other(node)
                for m in structure.members_at(node)
                if m != sliced and (m.bends or not bending_only)
            )
            frontier += (new := set(onward) - reached)
            reached |= new
        if cut.far not in reached:
            return frozenset(reached)
    raise ModelError(f"one cut through {sliced.name} does not part a closed frame: say which nodes to keep")


def _face(structure: Framework, cut: Cut) -> Node:
    near, (dx, dy) = structure.node(cut.near), structure.offset(cut.near, cut.far)
    x = near.x + _SHARE_KEPT * dx
    ribs = [arch.shape.subs(X, x) for arch in structure.arches if {cut.a, cut.b} <= set(arch.nodes)]
    return Node(FACE, x, ribs[0] if ribs else near.y + _SHARE_KEPT * dy)


def _with_face(nodes: tuple[str, ...], cut: Cut) -> tuple[str, ...]:
    if not {cut.a, cut.b} <= set(nodes):
        return nodes
    index = max(nodes.index(cut.a), nodes.index(cut.b))
    return (*nodes[:index], FACE, *nodes[index:])


def _clipped(
    structure: Framework, load: Distributed, places: dict[str, Node], cut: Cut | None
) -> Iterator[Distributed]:
    """What is left of a spread load on the body, ending at the cut if it reaches it."""
    nodes = route(structure, load.start, load.end)[0]
    kept = [name for name in (_with_face(nodes, cut) if cut else nodes) if name in places]
    if len(kept) < 2:
        return
    if (kept[0], kept[-1]) == (load.start, load.end):
        yield load
        return
    first, last = (kept[-1], kept[0]) if kept[0] == FACE else (kept[0], kept[-1])
    origin, (dx, dy) = structure.node(load.start), structure.offset(load.start, load.end)
    shares = [
        (places[name].x - origin.x) / dx if dx != 0 else (places[name].y - origin.y) / dy
        for name in (first, last)
    ]
    wy, wy_end = (sp.factor(load.wy + (load.wy_end - load.wy) * share) for share in shares)
    wx, wx_end = (sp.factor(load.wx + (load.wx_end - load.wx) * share) for share in shares)
    yield Distributed(first, last, wy, wy_end, wx, wx_end, load.projected)
