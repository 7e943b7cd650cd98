"""The shapes of frames, in multiples of one length. Every slope is that of a 3-4-5 triangle."""

from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_uppercase

from sympy import Expr

from kingpost import Structure

# Clockwise from the left foot. B is the left knee, and C the middle of the beam or the ridge.
OUTLINES = {
    "ell": ((0, 0), (0, 4), (3, 4), (6, 4)),
    "leaning-ell": ((0, 0), (3, 4), (6, 4), (9, 4)),
    "portal": ((0, 0), (0, 4), (3, 4), (6, 4), (6, 0)),
    "stepped-portal": ((0, 0), (0, 5), (3, 5), (6, 5), (6, 2)),
    "leaning-portal": ((0, 0), (3, 4), (6, 4), (9, 4), (9, 0)),
    "propped-portal": ((0, 0), (0, 4), (3, 4), (6, 4), (9, 0)),
    "gable": ((0, 0), (0, 4), (4, 7), (8, 4), (8, 0)),
    "stepped-gable": ((0, 0), (0, 5), (4, 8), (8, 5), (8, 2)),
}

# For each loading, the members under w and the way it acts, then the node under P and the way it acts.
LOADINGS = {
    "roof-sway": ("BD", "down", "B", "right"),
    "left-roof-sway": ("BC", "down", "B", "right"),
    "right-roof-sway": ("CD", "down", "B", "right"),
    "wind-point": ("AB", "right", "C", "down"),
    "left-roof-point": ("BC", "down", "C", "down"),
    "right-roof-point": ("CD", "down", "C", "down"),
}


@dataclass(frozen=True)
class Frame:
    """`supports` names the left one and the right one, and `hinged` puts a hinge at C."""

    outline: str
    supports: str
    loading: str
    hinged: bool = False

    @property
    def name(self) -> str:
        return f"{self.outline}/{self.supports}{'-hinged' * self.hinged}/{self.loading}"

    @property
    def nodes(self) -> str:
        return ascii_uppercase[: len(OUTLINES[self.outline])]

    @property
    def sloping_load(self) -> bool:
        """Whether w lies on a member that is not square to it."""
        places = dict(zip(self.nodes, OUTLINES[self.outline], strict=True))
        start = LOADINGS[self.loading][0][0]
        (x1, y1), (x2, y2) = places[start], places[chr(ord(start) + 1)]
        return x1 != x2 and y1 != y2

    def built(self, a: Expr, loads: Mapping[str, Expr], EI: Expr | None) -> Structure:
        nodes = self.nodes
        places = {node: (x * a, y * a) for node, (x, y) in zip(nodes, OUTLINES[self.outline], strict=True)}
        frame = Structure().nodes(places).beam(*nodes, EI=EI)
        for node, kind in zip((nodes[0], nodes[-1]), self.supports.split("-"), strict=True):
            frame = getattr(frame, kind)(node)
        frame = frame.hinge("C") if self.hinged else frame
        run, spread, node, way = LOADINGS[self.loading]
        w, P, sloping = loads["w"], loads["P"], self.sloping_load
        wx, wy = (w, 0) if spread == "right" else (0, -w)
        for start, end in ("BC", "CD") if run == "BD" and sloping else (run,):
            frame = frame.distributed(start, end, wx=wx, wy=wy, projected=sloping)
        return frame.force(node, fx=P) if way == "right" else frame.force(node, fy=-P)
