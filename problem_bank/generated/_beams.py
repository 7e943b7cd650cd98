"""The shapes of beams: supports from a table, and every sensible way to place the loads on them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, combinations, permutations
from string import ascii_uppercase

from sympy import Expr, S

from kingpost import Structure

# A character for each node: pin, roller, fixed end, hinge, or a dot for a node that only a load marks.
# Then one for each stretch: a given length, or a multiple of a, which keeps compatibility short in symbols.
LAYOUTS = {
    "simple": ("p..r", "bac"),
    "overhang-right": ("p.r.", "bca"),
    "overhang-left": (".p.r", "abc"),
    "cantilever-left": ("f...", "abc"),
    "cantilever-right": ("...f", "cba"),
    "hinged-wall-left": ("fh.r", "abc"),
    "hinged-wall-right": ("r.hf", "bca"),
    "hinged-span-right": ("prh.r", "cabc"),
    "hinged-span-left": ("p.hrr", "bcac"),
    "propped-right": ("f..r", "111"),
    "propped-left": ("r..f", "111"),
    "propped-overhang-right": ("f.r.", "211"),
    "propped-overhang-left": (".r.f", "112"),
    "two-spans-long-left": ("p.rr", "212"),
    "two-spans-long-right": ("pr.r", "212"),
    "two-spans-overhang-left": (".pr.r", "1221"),
    "two-spans-overhang-right": ("p.rr.", "1121"),
    "wall-left-long-inner": ("f.rr", "212"),
    "wall-left-long-outer": ("fr.r", "212"),
    "wall-right-long-inner": ("rr.f", "212"),
    "wall-left-two-spans": ("f.r.r", "1111"),
    "wall-left-two-spans-overhang": ("f.rr.", "1121"),
    "three-spans-long-left": ("p.rrr", "2122"),
    "three-spans-long-middle": ("pr.rr", "2122"),
}


@dataclass(frozen=True)
class Beam:
    """`spread` is `uniform`, or a triangle that is `rising` or `falling` to the right, along `run`."""

    layout: str
    spread: str
    run: str
    point: str
    couple: str = ""

    @property
    def name(self) -> str:
        couple = f"/couple-{self.couple}" * bool(self.couple)
        return f"{self.layout}/{self.spread}-{self.run}/point-{self.point}{couple}"

    @property
    def nodes(self) -> str:
        return self.marked("prfh.")

    def marked(self, marks: str) -> str:
        pairs = zip(ascii_uppercase, LAYOUTS[self.layout][0], strict=False)
        return "".join(node for node, mark in pairs if mark in marks)

    @property
    def supports(self) -> str:
        """In the order of the working: from a suspended span onwards, or else inner rollers before outer."""
        held = self.marked("prf")
        if hinge := self.marked("h"):
            return held if self.point < hinge else held[::-1]
        return "".join(sorted(self.marked("r"), key=(held[0] + held[-1]).__contains__)) + self.marked("pf")

    @property
    def station(self) -> str:
        """The first node between the supports that is no support or hinge."""
        return next(node for node in self.marked(".") if min(self.supports) < node < max(self.supports))

    @property
    def shear_cuts(self) -> list[tuple[str, str]]:
        """Those between the supports with load on both sides, so that the shear is not just a reaction."""
        nodes, start, end = self.nodes, self.run[0], self.run[1]
        cuts = [(node, side) for node in nodes for side in ("left", "right")]
        inside = cuts[2 * nodes.index(min(self.supports)) + 1 : 2 * nodes.index(max(self.supports)) + 1]

        def parts_the_loads(node: str, side: str) -> bool:
            point_is_left = self.point < node or (self.point == node and side == "right")
            return end > node if point_is_left else start < node

        return [cut for cut in inside if parts_the_loads(*cut)]

    def built(self, givens: Mapping[str, Expr]) -> Structure:
        lengths = (
            int(size) * givens["a"] if size.isdigit() else givens[size] for size in LAYOUTS[self.layout][1]
        )
        places = dict(zip(self.nodes, accumulate(lengths, initial=S.Zero), strict=True))
        beam = Structure().nodes(places).beam(*self.nodes, EI=givens.get("EI"))
        for mark, fitting in {"p": "pin", "r": "roller", "f": "fixed", "h": "hinge"}.items():
            for node in self.marked(mark):
                beam = getattr(beam, fitting)(node)
        w = -givens["w"]
        first, last = {"uniform": (w, w), "rising": (0, w), "falling": (w, 0)}[self.spread]
        beam = beam.distributed(self.run[0], self.run[1], wy=first, wy_end=last)
        beam = beam.force(self.point, fy=-givens["P"])
        return beam.couple(self.couple, givens["M0"]) if self.couple else beam


def beams(layout: str, spreads: Sequence[str], reaches: Sequence[int], *, couple: bool) -> Iterator[Beam]:
    """Loadings that mark every free node. `reaches` says how many stretches the spread load may cover."""
    bare = Beam(layout, "", "", "")
    free = bare.marked(".")
    for spots in permutations(free, 1 + couple):
        for start, end in combinations(bare.nodes, 2):
            if ord(end) - ord(start) in reaches and set(free) <= {*spots, start, end}:
                shapes = (Beam(layout, spread, start + end, *spots) for spread in spreads)
                yield from (shape for shape in shapes if shape.shear_cuts)
