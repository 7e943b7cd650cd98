"""Writing down the shear, moment or axial force at a cut, with the reactions that it needs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import sympy as sp

from generator.figures.solutions import portions
from generator.figures.solutions.free_body import free_body
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import Piece, Quantity, X
from generator.mechanics.structure_results.cuts import AtCut
from generator.mechanics.structure_results.diagrams import Diagram
from generator.mechanics.structures.parts import joined
from generator.methods.registry import need
from generator.methods.working.forces.cuts import Cut, Known, cut
from generator.methods.working.other_routes import add_route
from generator.methods.worksheet import Worksheet
from generator.notation.formulas import Terms
from grader.wording import listed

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
    return _effect(section, effect, lambda force: need(force, sheet), at, sign, slip)


def _effect(section: Cut, effect: str, known: Known, at: sp.Expr, sign: int = 1, slip: str = "") -> sp.Expr:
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
    cuts = [_sides(result, sheet) for result in results]
    for result, (section, _) in zip(results, cuts, strict=True):
        if missing := [force for force in _workload(result, section)[0] if force not in sheet.found]:
            sheet.say(f"For {result.name}, first find {listed([f'${force.symbol}$' for force in missing])}.")
        written(section, result.effect, sheet, at=section.span[result.t])
    found = []
    for result, (section, other) in zip(results, cuts, strict=True):
        add_route(result, sheet, partial(_from_side, result, other))
        state_convention(result, sheet)
        action = "Take moments about the cut for" if result.effect == "moment" else "Resolve the forces on"
        sheet.say(f"Cut {result.place}. {action} the part {_side(section, sheet)} it:")
        found.append(value_at(result, section, result.effect, section.span[result.t], sheet))
    return found


def _from_side(result: AtCut, side: Cut, sheet: Worksheet) -> sp.Expr:
    return _effect(side, result.effect, lambda force: need(force, sheet, "equilibrium"), side.span[result.t])


def _sides(result: AtCut, sheet: Worksheet) -> list[Cut]:
    """The simpler first: with the fewest forces still to find, then with none, then with the shorter sum."""

    def effort(side: Cut) -> tuple[int, bool, int]:
        forces, terms = _workload(result, side)
        return sum(force not in sheet.found for force in forces), bool(forces), terms

    ends = result.axis.start, result.axis.end
    first = cut(result.structure, *ends, sheet.sample, kept=ends[0])
    return sorted((replace(first, kept=end, whole_member=end != ends[result.t]) for end in ends), key=effort)


def _workload(result: AtCut, side: Cut) -> tuple[list[Quantity], int]:
    """The reactions and bar forces in the sum for this side, and the number of its terms."""
    forces: dict[Quantity, sp.Expr] = {}
    total = _effect(
        side, result.effect, lambda force: forces.setdefault(force, sp.Dummy()), side.span[result.t]
    )
    return list(forces), len(total.args) if isinstance(total, Terms) else int(total != 0)


def _side(section: Cut, sheet: Worksheet) -> str:
    other = section.end if section.kept == section.start else section.start
    dx, dy = (evaluate(side, sheet.sample) for side in section.structure.offset(other, section.kept))
    if dx:
        return "to the right of" if dx > 0 else "to the left of"
    return "above" if dy > 0 else "below"
