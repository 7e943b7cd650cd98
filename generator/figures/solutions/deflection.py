"""The deflected shape, much exaggerated, over a ghost of the structure."""

from dataclasses import dataclass

import sympy as sp

from generator.figures.drafting import supports
from generator.figures.drafting.geometry import RIGHT, UP, between, reverse
from generator.figures.drafting.lettering import words
from generator.figures.scene import Pen, Point, Scene
from generator.figures.solutions.traces import Footnotes, signed
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.members import name_nodes
from generator.figures.structures.restraints import draw_supports
from generator.figures.style import GHOST, RESULT
from generator.mechanics.dimensions import DISPLACEMENT
from generator.mechanics.functions.extremes import Extreme
from generator.mechanics.numerical.direct_stiffness import FloatResponse
from generator.mechanics.numerical.polynomials import level_places
from generator.mechanics.results import ModelError, NoClosedForm, Result
from generator.mechanics.structure_results.diagrams import Deflection
from generator.mechanics.structure_results.quantities import Displacement
from generator.mechanics.structures.structure import Structure
from generator.notation.signs import direction
from generator.notation.view import View

_SAMPLES = 16


@dataclass(frozen=True)
class _Peak:
    """The greatest component of displacement: `effect` is `ux` or `uy`, `t` the share of the way along."""

    response: FloatResponse
    effect: str
    t: float

    @property
    def value(self) -> float:
        return self.response.at(self.effect, self.t)


def deflected_shape(structure: Structure, view: View, asked: Result | None = None) -> Scene:
    """With the movement that was `asked` for labelled, or else the greatest."""
    if structure.arches:
        raise ModelError("the deflected shape of an arch cannot be drawn")
    responses = list(structure.solved_at(view.values).members.values())
    peak = _greatest(responses, at_nodes=False)
    reach = abs(peak.value)
    if isinstance(asked, Displacement | Extreme):
        peak = _place_of(asked, responses, view)
    elif view.symbolic and not structure.straight_beam:
        peak = _greatest(responses, at_nodes=True)
    # The formula for a peak that nobody asked for would only baffle.
    labelled = abs(peak.value) > 1e-9 * reach and not (view.symbolic and isinstance(asked, Deflection))
    tex = _peak_tex(structure, peak, view, asked) if labelled else ""

    def draw(shrink: float) -> Scene:
        layout, footnotes = Layout(structure, view, shrink), Footnotes(60.0)
        canvas, magnified = layout.canvas, (9.0 if layout.level else 6.0) / reach if reach else 0.0

        def place(response: FloatResponse, t: float, moved: float = 1.0) -> Point:
            x, y = between(layout.at[response.member.start], layout.at[response.member.end], t)
            return (
                x + moved * magnified * response.at("ux", t),
                y + moved * magnified * response.at("uy", t),
            )

        layout.half_depth_at = dict.fromkeys(layout.at, 0.3 if layout.level else 0.8)
        canvas.path(map(layout.course, structure.members), GHOST)
        for name, at in layout.at.items():
            if layout.level and not structure.support(name):
                canvas.circle(at, 0.3, None, GHOST.colour)
        draw_supports(layout)
        counts = [_SAMPLES if response.member.member.bends else 1 for response in responses]
        curves = [
            [place(r, index / count) for index in range(count + 1)]
            for r, count in zip(responses, counts, strict=True)
        ]
        canvas.path(curves, Pen(0.55, RESULT))
        ends = {
            name: (response, t)
            for response in responses
            for name, t in ((response.member.start, 0.0), (response.member.end, 1.0))
        }
        for name, (response, t) in ends.items():
            if name in structure.hinges or not any(member.bends for member in structure.members_at(name)):
                supports.hinge(canvas, place(response, t))
        name_nodes(layout, None if layout.level else {name: place(*end) for name, end in ends.items()})
        if tex:
            at, way = place(peak.response, peak.t), RIGHT if peak.effect == "ux" else UP
            canvas.line(place(peak.response, peak.t, 0.0), at, pen=Pen(0.2, RESULT))
            going = words(" " + direction("right" if peak.effect == "ux" else "up", peak.value))
            canvas.label(
                footnotes.shortened(tex, r"\delta") + going,
                at,
                (way if peak.value > 0 else reverse(way),),
                1.3,
                RESULT,
            )
        canvas.caption(footnotes.lines, RESULT)
        return canvas.scene("The deflected shape, exaggerated, over a dashed outline of the structure.")

    return fitted(draw)


def _greatest(responses: list[FloatResponse], *, at_nodes: bool) -> _Peak:
    return max(_peaks(responses, at_nodes=at_nodes), key=lambda peak: abs(peak.value))


def _peaks(responses: list[FloatResponse], *, at_nodes: bool) -> list[_Peak]:
    peaks = []
    for response in responses:
        for effect in ("uy", "ux"):
            peaks += [
                _Peak(response, effect, t)
                for t in (0.0, 1.0, *(() if at_nodes else level_places(getattr(response, effect))))
            ]
    return peaks


def _place_of(asked: Displacement | Extreme, responses: list[FloatResponse], view: View) -> _Peak:
    if isinstance(asked, Displacement):
        response = next(each for each in responses if asked.node in (each.member.start, each.member.end))
        return _Peak(response, f"u{asked.direction}", float(asked.node == response.member.end))
    curve, size = asked.function, abs(asked.at(view.values))
    assert isinstance(curve, Deflection)
    along = [each for each in responses if {each.member.start, each.member.end} <= set(curve.nodes)]
    return min(_peaks(along, at_nodes=False), key=lambda peak: abs(abs(peak.value) - size))


def _peak_tex(structure: Structure, peak: _Peak, view: View, asked: Result | None) -> str:
    """Empty when a stiffness is not given, so that only the shape is known, or when there is no formula."""
    stiffnesses = (m.EI if m.bends else m.k or m.EA for m in structure.members if m.kind != "rigid")
    if any(stiffness is None for stiffness in stiffnesses):
        return ""
    if not view.symbolic:
        return view.result(abs(peak.value), DISPLACEMENT)
    member = peak.response.member
    exact: sp.Expr
    if peak.t in (0.0, 1.0):
        exact = structure.displacement(member.end if peak.t else member.start, peak.effect[1]).expr
    elif member.cos * member.sin:
        return ""
    else:
        try:
            greatest = structure.deflection(member.start, member.end).peak()
            exact = (asked if isinstance(asked, Extreme) else greatest).governing(view.values)
        except NoClosedForm:
            return ""
    if exact.has(sp.CRootOf):
        exact = sp.factor_terms(
            sp.expand(exact.xreplace({root: root.evalf(17) for root in exact.atoms(sp.CRootOf)}))
        ).evalf(4)
    return view.result(signed(exact, 1 if view(exact) > 0 else -1), DISPLACEMENT)
