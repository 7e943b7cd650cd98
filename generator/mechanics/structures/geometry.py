"""The length and the local axis of every member."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from generator.mechanics.signs import length_sign, square_root, vanishes
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.parts import Member, Node


@dataclass(frozen=True)
class Axis:
    """A member's local x axis, from `start` to `end`: left to right, or as listed if it is vertical.

    Local y is a quarter turn anticlockwise from it, and is the member's top.
    `assumed` is the distance that was taken as positive to settle its length and direction.
    """

    member: Member
    start: str
    end: str
    dx: sp.Expr
    dy: sp.Expr
    length: sp.Expr
    assumed: sp.Expr | None

    @property
    def vertical(self) -> bool:
        return bool(self.dx == 0)

    def parallel_to(self, other: "Axis") -> bool:
        return vanishes(self.dx * other.dy - self.dy * other.dx)


def axes(structure: Framework) -> dict[Member, Axis]:
    return _axes(structure.joints, structure.members)


@lru_cache(maxsize=1024)
def _axes(joints: tuple[Node, ...], members: tuple[Member, ...]) -> dict[Member, Axis]:
    frame = Framework(joints, members)
    offsets = {m: tuple(sp.S.Zero if vanishes(d) else d for d in frame.offset(*m.ends)) for m in members}
    # A sloping bar has no top, and its length is a root, so its direction need not be known.
    runs = {m: dx if dx != 0 else dy for m, (dx, dy) in offsets.items() if m.bends or dx == 0 or dy == 0}
    signs = {m: sign for m, run in runs.items() if (sign := length_sign(run))}

    def clues(member: Member) -> Iterator[int]:
        for other, sign in signs.items():
            if (ratio := sp.cancel(runs[member] / runs[other])).is_number:
                yield sign if ratio > 0 else -sign
        for node in member.ends:
            for other in frame.members_at(node):
                if (
                    other in signs
                    and other.bends == member.bends
                    and "spring" not in (member.kind, other.kind)
                ):
                    (dx, dy), (other_dx, other_dy) = offsets[member], offsets[other]
                    if vanishes(dx * other_dy - dy * other_dx):
                        # Members in line leave the node they share on opposite sides.
                        yield signs[other] * (-1 if (node == member.start) == (node == other.start) else 1)

    while undecided := [member for member in runs if member not in signs]:
        settled = ((member, sign) for member in undecided for sign in clues(member))
        member, sign = next(settled, (undecided[0], 1))
        signs[member] = 1 if member.kind == "rib" else sign

    def axis(member: Member) -> Axis:
        dx, dy = offsets[member]
        sign = signs.get(member) or length_sign(dx) or 1
        assumed = sign * runs[member] if member in runs else None
        length = assumed if dx == 0 or dy == 0 else _hypotenuse(dx, dy)
        if sign < 0 and dx != 0:
            return Axis(member, member.end, member.start, -dx, -dy, length, assumed)
        return Axis(member, member.start, member.end, dx, dy, length, assumed)

    return {member: axis(member) for member in members}


@lru_cache(maxsize=1024)
def _hypotenuse(dx: sp.Expr, dy: sp.Expr) -> sp.Expr:
    square = sp.expand(dx**2 + dy**2)
    return square_root(sp.trigsimp(square) if square.has(sp.sin, sp.cos, sp.tan) else square)
