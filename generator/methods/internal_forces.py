"""Writing down the shear, moment or axial force at a cut, with the reactions that it needs."""

from collections.abc import Sequence
from dataclasses import replace

import sympy as sp

from generator.figures import portions
from generator.figures.free_body import free_body
from generator.mechanics.cuts import AtCut
from generator.mechanics.diagrams import Diagram
from generator.mechanics.evaluation import evaluate
from generator.mechanics.parts import joined
from generator.mechanics.results import Piece, Quantity, X
from generator.methods.cuts import Cut, cut
from generator.methods.registry import need
from generator.methods.worksheet import Worksheet

_CONVENTIONS = {
    "sagging": "a sagging moment",
    "hogging": "a hogging moment",
    "shear": "a shear force that turns the free body clockwise",
    "reverse-shear": "a shear force that turns the free body anticlockwise",
    "tension": "tension",
    "compression": "compression",
}


def written(
    section: Cut, effect: str, sheet: Worksheet, *, at: sp.Expr = X, sign: int = 1, slip: str = ""
) -> sp.Expr:
    """The `moment`, `shear` or `axial` force with the member's own signs, whichever way the cut walks."""

    def known(force: Quantity) -> sp.Expr:
        found: sp.Expr = need(force, sheet)
        return found

    if effect == "moment":
        forwards = section.structure.axis(section.start, section.end).start == section.start
        return section.moment(known, at=at, sign=sign if forwards else -sign, slip=slip)
    return (section.shear if effect == "shear" else section.axial)(known, at=at, sign=sign)


def cut_in(function: Diagram, piece: Piece, sheet: Worksheet) -> Cut:
    """A cut whose formula holds along the whole piece."""
    first = piece.between[0]
    second = function.nodes[function.nodes.index(first) + 1]
    return cut(function.structure, first, second, sheet.sample, origin=piece.start)


def introduce(section: Cut, datum: str, sheet: Worksheet) -> None:
    """Say where the cut is and draw its free body, the first time."""

    def work() -> bool:
        structure, a, b = section.structure, section.start, section.end
        sheet.say(
            f"Cut {joined(a, b)} at $x$ from {datum}, and keep the part {_side(section, sheet)} the cut."
        )
        where = portions.Cut(a, b, keep=section.kept, origin=datum)
        sheet.sketch(lambda view: free_body(structure, view, cut=where))
        return True

    sheet.once(("cut", section.structure, section.start, section.end, section.kept, datum), work)


def state_convention(result: Quantity | Diagram, sheet: Worksheet) -> None:
    positive = sheet.signs.positive(result.sense, result.dimension) or ""
    sheet.once(("convention", positive), lambda: sheet.say(f"Take {_CONVENTIONS[positive]} as positive."))


def value_at(result: Quantity, section: Cut, effect: str, at: sp.Expr, sheet: Worksheet) -> sp.Expr:
    """Work out `result`, which is the effect where the cut is `at`."""
    wrong = section.slips if effect == "moment" else ()
    slips = [(slip, written(section, effect, sheet, at=at, slip=slip)) for slip in wrong]
    return sheet.let(result, written(section, effect, sheet, at=at), slips=slips)


def beside_nodes(results: Sequence[AtCut], sheet: Worksheet) -> list[sp.Expr]:
    """Effects at nodes, each from whichever side of it is simpler."""
    cuts = [_simpler_side(result, sheet) for result in results]
    for result, section in zip(results, cuts, strict=True):
        written(section, result.effect, sheet, at=section.span[result.t])  # The reactions come first.
    found = []
    for result, section in zip(results, cuts, strict=True):
        state_convention(result, sheet)
        action = "Take moments about the cut for" if result.effect == "moment" else "Resolve the forces on"
        sheet.say(f"Cut {result.place}. {action} the part {_side(section, sheet)} it:")
        found.append(value_at(result, section, result.effect, section.span[result.t], sheet))
    return found


def _simpler_side(result: AtCut, sheet: Worksheet) -> Cut:
    first = cut(result.structure, result.axis.start, result.axis.end, sheet.sample, kept=result.axis.start)
    at = first.span[result.t] if result.effect == "moment" else X
    return min(first, replace(first, kept=first.end), key=lambda side: side.effort(at))


def _side(section: Cut, sheet: Worksheet) -> str:
    other = section.end if section.kept == section.start else section.start
    dx, dy = (evaluate(side, sheet.sample) for side in section.structure.offset(other, section.kept))
    if dx:
        return "to the right of" if dx > 0 else "to the left of"
    return "above" if dy > 0 else "below"
