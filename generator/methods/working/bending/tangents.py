"""The two moment-area theorems, applied from the supports outwards to any node of a beam."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import sympy as sp

from generator.figures.solutions.tangents import Deviation, construction
from generator.mechanics import dimensions as dim
from generator.mechanics.structure_results.cuts import Rotation
from generator.mechanics.structure_results.question import subscript
from generator.methods.working.bending.curvature_areas import Area, areas
from generator.methods.working.bending.level_beam import LevelBeam
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import collapsed

WRONG_END = "the centroid of an area of M/EI was taken from the wrong end"
NO_TURN = "the deviation from the tangent was taken for the deflection"


@dataclass(frozen=True)
class Span:
    """A length between hinges, along which the slope is continuous.

    The deflections of its `anchors` are known before anything else in it: they are supports, or hinges
    carried by a neighbour.
    """

    nodes: tuple[str, ...]
    anchors: tuple[str, ...]
    clamp: str | None

    @property
    def reference(self) -> str:
        """Where the first tangent is drawn."""
        return self.clamp or self.anchors[0]


@dataclass(frozen=True)
class Tangents:
    beam: LevelBeam
    sheet: Worksheet

    @cached_property
    def spans(self) -> list[Span]:
        """In an order in which each rests only on supports and on earlier ones."""
        beam = self.beam
        joints = [
            0,
            *(i for i, node in enumerate(beam.nodes[1:-1], 1) if beam.hinged(node)),
            len(beam.nodes) - 1,
        ]
        waiting = [beam.nodes[first : last + 1] for first, last in pairwise(joints)]
        known, spans = {node for node in beam.nodes if beam.holds(node, "y")}, []
        while waiting:
            for nodes in waiting:
                anchors = tuple(node for node in nodes if node in known)
                clamp = next((node for node in nodes if beam.holds(node, "m")), None)
                if len(anchors) >= (1 if clamp else 2):
                    break
            else:
                raise Unsuitable("no part of the beam has a tangent to start from")
            spans.append(Span(nodes, anchors, clamp))
            waiting.remove(nodes)
            known.update(nodes)
        return spans

    def span_of(self, *nodes: str) -> Span:
        return next(span for span in self.spans if set(nodes) <= set(span.nodes))

    def slope(self, node: str, span: Span, asked: Rotation | None = None) -> sp.Expr:
        """The one on the sheet, unless it is `asked` for."""
        beam, sheet = self.beam, self.sheet
        side = ("right" if node == span.nodes[0] else "left") if beam.hinged(node) else None
        result = asked or beam.structure.rotation(node, side)
        if not asked and beam.holds(node, "m"):
            return beam.moved(node, "m")
        if not asked and result in sheet.found:
            return sp.sympify(sheet.found[result])
        if node == span.clamp:
            sheet.say(f"The support sets the slope at {node}.")
            return sheet.let(result, beam.moved(node, "m"))
        if node == span.reference:
            return self._first_slope(result, span)
        start, between = self.slope(span.reference, span), self._between(span.reference, node)
        way = 1 if beam.nodes.index(node) > beam.nodes.index(span.reference) else -1
        sheet.say(
            f"By the first theorem, the change of slope from {span.reference} to {node} is the area between."
        )
        return sheet.let(result, written_sum([start, *(way * area.size for area in between)]))

    def deflection(self, node: str, *, asked: bool = False) -> sp.Expr:
        beam, sheet = self.beam, self.sheet
        result = beam.structure.displacement(node, "y")
        if beam.holds(node, "y"):
            if asked:
                sheet.say(f"The support sets the deflection at {node}.")
            return sheet.let(result, beam.moved(node, "y")) if asked else beam.moved(node, "y")
        if not asked and result in sheet.found:
            return sp.sympify(sheet.found[result])
        span = self.span_of(node)
        base = self.base(node, span)
        start, slope = self.deflection(base), self.slope(base, span)
        deviation, run = self.deviation(node, base), beam.x(node) - beam.x(base)
        way = 1 if beam.nodes.index(node) > beam.nodes.index(base) else -1
        carried = written_product(way * slope, way * run)
        if start == carried == 0:
            sheet.say(
                f"The tangent at {base} is level and does not move, so this deviation is the deflection."
            )
        else:
            added = ", and add the deviation" if deviation != 0 else ""
            sheet.say(f"Follow the tangent at {base} as far as {node}{added}.")
        slips = [(NO_TURN, start + deviation)] if carried != 0 else []
        return sheet.let(result, written_sum([start, carried, deviation]), slips=slips)

    def base(self, node: str, span: Span) -> str:
        """The anchor whose tangent leads most simply to a node: the last one before it, or else the first."""
        before = [anchor for anchor in span.anchors if span.nodes.index(anchor) < span.nodes.index(node)]
        return (
            span.clamp
            if span.clamp in span.anchors and span.clamp
            else before[-1]
            if before
            else span.anchors[0]
        )

    def deviation(self, point: str, tangent: str) -> sp.Expr:
        """How far a point lies above the tangent at another."""

        def work() -> sp.Expr:
            beam, sheet, between = self.beam, self.sheet, self._between(point, tangent)
            if not between:
                sheet.say(f"There is no moment between {tangent} and {point}, so the beam is straight there.")
                return sp.S.Zero
            way = 1 if beam.nodes.index(point) > beam.nodes.index(tangent) else -1
            arms = [
                [sp.expand(way * (beam.x(point) - x)) for x in (area.x, area.mirrored)] for area in between
            ]
            right, wrong = (
                written_sum(
                    [written_product(area.size, arm[i]) for area, arm in zip(between, arms, strict=True)]
                )
                for i in (0, 1)
            )
            sheet.say(
                f"By the second theorem, the deviation of {point} from the tangent at {tangent} is the "
                f"moment about {point} of the area between them."
            )
            self.draw([(point, tangent)])
            slips = [(WRONG_END, wrong)] if collapsed(right) != collapsed(wrong) else []
            return sheet.let(_name(point, tangent), right, dim.DISPLACEMENT, "up", slips=slips)

        return self.sheet.once(("deviation", self.beam.structure, point, tangent), work)

    def draw(self, pairs: list[tuple[str, str]]) -> None:
        """Sketch these deviations, each a point and where its tangent is, unless all have been drawn."""
        structure, sheet = self.beam.structure, self.sheet
        keys = [("construction", structure, *pair) for pair in pairs]
        if any(key not in sheet.found for key in keys):
            deviations = [Deviation(*pair, _name(*pair)) for pair in pairs]
            sheet.sketch(lambda view: construction(structure, view, deviations))
            sheet.found.update(dict.fromkeys(keys, True))

    def _first_slope(self, result: Rotation, span: Span) -> sp.Expr:
        first, second = span.anchors[:2]
        low, high = self.deflection(first), self.deflection(second)
        deviation = self.deviation(second, first)
        if low == high == 0:
            self.sheet.say(
                f"Neither {first} nor {second} moves, so the turn of the tangent must cancel this deviation."
            )
        else:
            self.sheet.say(
                f"The tangent at {first} and the deviation together must reach {second} where it now is."
            )
        return self.sheet.let(
            result, written_sum([high, -low, -deviation]) / (self.beam.x(second) - self.beam.x(first))
        )

    def _between(self, a: str, b: str) -> list[Area]:
        first, last = sorted(map(self.beam.nodes.index, (a, b)))
        return [
            area for area in areas(self.beam, self.sheet) if area.shape.start in self.beam.nodes[first:last]
        ]


def _name(point: str, tangent: str) -> str:
    return f"t_{{{subscript(point)}/{subscript(tangent)}}}"
