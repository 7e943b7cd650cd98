"""What a structure is made of. Plain data: every number is an exact sympy expression."""

from dataclasses import dataclass
from typing import Literal

import sympy as sp

Direction = Literal["x", "y", "m"]
MemberKind = Literal["bar", "cable", "spring", "beam", "rigid", "rib"]

ZERO = sp.S.Zero


@dataclass(frozen=True)
class Node:
    """`on_axis` marks a node that was placed by its x alone."""

    name: str
    x: sp.Expr
    y: sp.Expr
    on_axis: bool = False


def joined(*names: str) -> str:
    """`AB`, but `L0-U1` or `1-2` where the names would run together."""
    return ("" if all(len(name) == 1 and name.isalpha() for name in names) else "-").join(names)


@dataclass(frozen=True)
class Member:
    """One length between two nodes, in the order they were listed. A stiffness not given is `None`.

    `E`, `A` and `I` are kept only when they were given apart; `EA` and `EI` then hold their products.
    """

    start: str
    end: str
    kind: MemberKind
    EA: sp.Expr | None = None
    EI: sp.Expr | None = None
    k: sp.Expr | None = None
    E: sp.Expr | None = None
    A: sp.Expr | None = None
    I: sp.Expr | None = None

    @property
    def name(self) -> str:
        return joined(self.start, self.end)

    @property
    def ends(self) -> tuple[str, str]:
        return (self.start, self.end)

    @property
    def bends(self) -> bool:
        """Whether it carries moment. The others are pinned at both ends."""
        return self.kind in ("beam", "rigid", "rib")

    @property
    def axially_rigid(self) -> bool:
        return self.bends and self.EA is None

    def other(self, node: str) -> str:
        return self.end if node == self.start else self.start


@dataclass(frozen=True)
class Support:
    node: str
    holds: tuple[Direction, ...]

    @property
    def kind(self) -> Literal["pin", "roller", "fixed", "guide"]:
        """A guide holds rotation but lets the node slide."""
        if "m" in self.holds:
            return "fixed" if len(self.holds) == 3 else "guide"
        return "pin" if len(self.holds) == 2 else "roller"


@dataclass(frozen=True)
class Arch:
    """A parabolic rib. `nodes` are all those on it, from left to right; `shape` is its y in `X`."""

    left: str
    crown: str
    right: str
    nodes: tuple[str, ...]
    shape: sp.Expr


@dataclass(frozen=True)
class Force:
    node: str
    fx: sp.Expr = ZERO
    fy: sp.Expr = ZERO

    @property
    def name(self) -> str:
        return f"the load at {self.node}"


@dataclass(frozen=True)
class Couple:
    node: str
    m: sp.Expr

    @property
    def name(self) -> str:
        return f"the couple at {self.node}"


@dataclass(frozen=True)
class Distributed:
    """Varies linearly from `wx`, `wy` at `start` to `wx_end`, `wy_end` at `end`, over one or more members.

    It is per length of member or, if `projected`, `wy` is per horizontal and `wx` per vertical length.
    """

    start: str
    end: str
    wy: sp.Expr = ZERO
    wy_end: sp.Expr = ZERO
    wx: sp.Expr = ZERO
    wx_end: sp.Expr = ZERO
    projected: bool = False

    @property
    def name(self) -> str:
        return f"the distributed load on {joined(self.start, self.end)}"

    @property
    def uniform(self) -> bool:
        return bool(self.wy == self.wy_end and self.wx == self.wx_end)


@dataclass(frozen=True)
class Settlement:
    node: str
    dx: sp.Expr = ZERO
    dy: sp.Expr = ZERO
    rotation: sp.Expr = ZERO

    @property
    def name(self) -> str:
        return f"the movement of support {self.node}"

    def along(self, direction: Direction) -> sp.Expr:
        return {"x": self.dx, "y": self.dy, "m": self.rotation}[direction]


@dataclass(frozen=True)
class Temperature:
    """`change` is the mean rise; `gradient` is how much warmer the bottom is than the top, `depth` above."""

    start: str
    end: str
    change: sp.Expr
    alpha: sp.Expr
    gradient: sp.Expr = ZERO
    depth: sp.Expr | None = None

    @property
    def name(self) -> str:
        return f"the temperature change of {joined(self.start, self.end)}"

    @property
    def strain(self) -> sp.Expr:
        return self.alpha * self.change

    @property
    def curvature(self) -> sp.Expr:
        return ZERO if self.depth is None else self.alpha * self.gradient / self.depth


@dataclass(frozen=True)
class Misfit:
    """The member was made `extra` too long."""

    start: str
    end: str
    extra: sp.Expr

    @property
    def name(self) -> str:
        return f"the misfit of {joined(self.start, self.end)}"


Load = Force | Couple | Distributed | Settlement | Temperature | Misfit
