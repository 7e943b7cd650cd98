"""Cross-sections built from rectangles and circles, with holes and more than one material."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Self

import sympy as sp

from generator.mechanics.arguments import Amount, exact, one_of, positive
from generator.mechanics.closed_forms import ClosedForm, FormulaModel, Query
from generator.mechanics.dimensions import AREA, INERTIA, NUMBER, SECTION_LENGTH, Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.numerical.quadrature import strips
from generator.mechanics.results import Input, ModelError

FACES = {"left": (0, -1), "right": (0, 1), "bottom": (1, -1), "top": (1, 1)}
"""For each face, the coordinate that is measured from it and the way that it faces."""

ACROSS = {"x": 1, "y": 0}
"""For each axis, the coordinate that measures distance from it."""

_TOUCHING = 1e-9


@dataclass(frozen=True)
class Part:
    round: bool
    size: tuple[sp.Expr, sp.Expr]
    centre: tuple[sp.Expr, sp.Expr]
    n: sp.Expr
    hole: bool

    @property
    def weight(self) -> sp.Expr:
        return -self.n if self.hole else self.n

    @property
    def area(self) -> sp.Expr:
        """Transformed by the modular ratio, and negative for a hole."""
        return self.weight * self.size[0] * self.size[1] * (sp.pi / 4 if self.round else 1)

    def own_moment(self, along: int) -> sp.Expr:
        return self.area * self.size[along] ** 2 / (16 if self.round else 12)

    def edge(self, along: int, side: int) -> sp.Expr:
        return self.centre[along] + side * self.size[along] / 2

    def box(self, values: Values) -> tuple[float, float, float, float]:
        """The x and y of its centre, and half of its width and of its depth."""
        x, y, width, depth = (evaluate(expr, values) for expr in (*self.centre, *self.size))
        return x, y, width / 2, depth / 2


@dataclass(frozen=True)
class Section(FormulaModel):
    """A cross-section. `n` is a part's modular ratio, and results are those of the transformed section.

    >>> Section().rectangle(4, 6).rectangle(2, 2, bottom=2, hole=True).second_moment("x").expr
    212/3
    """

    parts: tuple[Part, ...] = ()

    def rectangle(
        self,
        width: Amount,
        depth: Amount,
        *,
        bottom: Amount = 0,
        left: Amount = None,
        n: Amount = 1,
        hole: bool = False,
    ) -> Self:
        """Without `left` it is centred on x = 0."""
        size = positive(width, "the width"), positive(depth, "the depth")
        x = sp.S.Zero if left is None else exact(left, "left") + size[0] / 2
        return self._with(
            Part(False, size, (x, exact(bottom, "bottom") + size[1] / 2), positive(n, "n"), hole)
        )

    def circle(
        self, diameter: Amount, *, x: Amount = 0, y: Amount = 0, n: Amount = 1, hole: bool = False
    ) -> Self:
        """`x` and `y` place its centre."""
        size = positive(diameter, "the diameter")
        centre = exact(x, "the x of the centre"), exact(y, "the y of the centre")
        return self._with(Part(True, (size, size), centre, positive(n, "n"), hole))

    def area(self) -> ClosedForm:
        words = f"the {self._kind}area of the section"
        return self._result(("area",), words, "A", self._area, AREA, lambda v: self._moments(v, 0)[0])

    def centroid(self, face: str = "bottom") -> ClosedForm:
        """How far the centroid lies from the `top`, `bottom`, `left` or `right` of the section."""
        along, side = FACES[one_of(face, tuple(FACES), "the face")]
        edges = self.edges(face)

        def check(values: Values) -> float:
            area, first, _ = self._moments(values, along)
            return max(side * (evaluate(edge, values) - first / area) for edge in edges)

        words = {
            "top": "the depth of the centroid below the top",
            "bottom": "the height of the centroid above the bottom",
        }.get(face, f"the distance of the centroid from the {face} edge")
        branches = tuple(sp.factor(side * (edge - self.centre[along])) for edge in edges)
        tex = rf"\bar{{{'xy'[along]}}}" + (f"_{{{face[0]}}}" if side > 0 else "")
        return ClosedForm(self, ("centroid", face), words, tex, branches, check, SECTION_LENGTH)

    def second_moment(self, axis: str = "x") -> ClosedForm:
        """About the horizontal (`x`) or vertical (`y`) axis through the centroid."""
        along = ACROSS[one_of(axis, tuple(ACROSS), "the axis")]
        about_origin = sum(
            part.own_moment(along) + part.area * part.centre[along] ** 2 for part in self.parts
        )
        expr = sp.factor(about_origin - self._area * self.centre[along] ** 2)

        def check(values: Values) -> float:
            area, first, second = self._moments(values, along)
            return second - first**2 / area

        words = f"the {self._kind}second moment of area about {_axis_words(axis)}"
        return self._result(("second_moment", axis), words, f"I_{{{axis}}}", expr, INERTIA, check)

    def radius_of_gyration(self, axis: str = "x") -> ClosedForm:
        moment, area = self.second_moment(axis), self.area()
        return self._result(
            ("radius_of_gyration", axis),
            f"the radius of gyration about {_axis_words(axis)}",
            f"r_{{{axis}}}",
            sp.sqrt(moment.expr / area.expr),
            SECTION_LENGTH,
            lambda values: math.sqrt(moment.check(values) / area.check(values)),
        )

    @cached_property
    def centre(self) -> tuple[sp.Expr, ...]:
        """The x and y of the centroid."""
        return tuple(
            sum(part.area * part.centre[along] for part in self.parts) / self._area for along in (0, 1)
        )

    def edges(self, face: str) -> tuple[sp.Expr, ...]:
        """The coordinates at which a face may lie. Which of them is outermost can change with the draw."""
        along, side = FACES[face]
        edges = dict.fromkeys(part.edge(along, side) for part in self._solids)
        return tuple(a for a in edges if not any((side * (b - a)).is_positive for b in edges))

    def inputs(self) -> Iterable[Input]:
        for number, part in enumerate(self.parts, 1):
            yield from (Input(f"a size of part {number}", size, SECTION_LENGTH) for size in part.size)
            yield from (Input(f"the place of part {number}", at, SECTION_LENGTH) for at in part.centre)
            yield Input(f"the modular ratio of part {number}", part.n, NUMBER)

    def faults(self, values: Values) -> Iterable[str]:
        if any(min(part.box(values)[2:]) <= 0 for part in self.parts):
            yield "a part of the section has no size"
            return
        holes = [part for part in self.parts if part.hole]
        for hole in holes:
            if not any(part.n == hole.n and _holds(part, hole, values) for part in self._solids):
                yield "a hole does not lie within one part of the same modular ratio"
        for a, b in (*combinations(self._solids, 2), *combinations(holes, 2)):
            nested = any(_holds(hole, a, values) or _holds(hole, b, values) for hole in holes if not a.hole)
            if _overlap(a, b, values) and not nested:
                yield "two parts of the section overlap"

    def misreadings(self) -> Iterable[tuple[str, "Section"]]:
        if len(self._solids) < len(self.parts):
            yield "the hole was not taken away", Section(self._solids)
        if self._kind:
            same = tuple(replace(part, n=sp.S.One) for part in self.parts)
            yield "the modular ratio was left out", Section(same)

    @property
    def _solids(self) -> tuple[Part, ...]:
        if not self.parts:
            raise ModelError("the section is empty: add a rectangle or a circle")
        return tuple(part for part in self.parts if not part.hole)

    @property
    def _kind(self) -> str:
        return "transformed " if any(part.n != 1 for part in self._solids) else ""

    @cached_property
    def _area(self) -> sp.Expr:
        return sp.factor(sum(part.area for part in self.parts))

    def _with(self, part: Part) -> Self:
        if part.hole and not self.parts:
            raise ModelError("add a hole after the part that it is cut from")
        built = replace(self, parts=(*self.parts, part))
        if not any(given.expr.free_symbols for given in built.inputs()):
            for fault in built.faults({}):
                raise ModelError(fault)
        return built

    def _result(
        self,
        query: Query,
        words: str,
        tex: str,
        expr: sp.Expr,
        of: Dimension,
        check: Callable[[Values], float],
    ) -> ClosedForm:
        return ClosedForm(self, query, words, tex, (expr,), check, of)

    def _moments(self, values: Values, along: int) -> tuple[float, float, float]:
        """The area and its first and second moments about the origin, summed over thin strips."""
        area = first = second = 0.0
        for part in self.parts:
            box, weight = part.box(values), evaluate(part.weight, values)
            centre, half, other = box[along], box[2 + along], box[3 - along]
            for offset, thickness in strips(-half, half):
                strip = weight * thickness * 2 * (math.sqrt(half**2 - offset**2) if part.round else other)
                area += strip
                first += strip * (centre + offset)
                second += strip * (centre + offset) ** 2
        return area, first, second


def _axis_words(axis: str) -> str:
    return f"the {'horizontal' if axis == 'x' else 'vertical'} axis through the centroid"


def _core(part: Part, values: Values) -> tuple[float, float, float, float, float]:
    """A part as a box with a rounded margin: a rectangle is all box, and a circle all margin."""
    x, y, across, up = part.box(values)
    return (x, y, 0, 0, across) if part.round else (x, y, across, up, 0)


def _overlap(a: Part, b: Part, values: Values) -> bool:
    (xa, ya, wa, ha, ra), (xb, yb, wb, hb, rb) = _core(a, values), _core(b, values)
    gaps = abs(xa - xb) - wa - wb, abs(ya - yb) - ha - hb
    distance = math.hypot(*(max(gap, 0) for gap in gaps)) + min(max(gaps), 0)
    return distance - ra - rb < -_TOUCHING * (wa + ra)


def _holds(outer: Part, inner: Part, values: Values) -> bool:
    x, y, across, up = outer.box(values)
    xi, yi, wi, hi, ri = _core(inner, values)
    dx, dy, slack = abs(xi - x) + wi, abs(yi - y) + hi, _TOUCHING * across
    if outer.round:
        return math.hypot(dx, dy) + ri <= across + slack
    return dx + ri <= across + slack and dy + ri <= up + slack
