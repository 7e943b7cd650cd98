"""Writing out a route through the equations of equilibrium, which every method of statics does."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from generator.figures.solutions.free_body import free_body
from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import evaluate
from generator.mechanics.structure_results.quantities import SENSES
from generator.mechanics.structures.structure import Structure
from generator.methods.working.forces.balances import Balance, Move, balances, route
from generator.methods.working.forces.cuts import written_sum
from generator.methods.working.forces.equation_terms import Term, equation_terms, generic, slipped
from generator.methods.working.forces.free_bodies import (
    AXES,
    FreeBody,
    HingeForce,
    Unknown,
    pins,
    portions,
    whole,
)
from generator.methods.working.simultaneous import eliminated
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import symbol_tex
from generator.notation.signs import WORDS
from grader.wording import listed, plural

_IN_HAND = "the free body last drawn"


@dataclass(frozen=True)
class Statics:
    """Finds the forces in one structure, and writes down how."""

    structure: Structure
    sheet: Worksheet
    sketches: bool = True
    """Introduce and draw each free body, where otherwise an equation only names it."""
    quiet: bool = False
    """Write nothing, for the values will stand in a table."""
    per: dim.Dimension | None = None
    """In a virtual system, the dimension of the unit load."""

    def pool(self) -> list[Balance]:
        """The equations of the whole, of its portions and of its pins."""
        structure = self.structure

        def work() -> list[Balance]:
            values = generic(self.sheet)
            # In a truss the joints come first, and a portion is for when they are not enough.
            extra = 0.0 if any(member.bends for member in structure.members) else 3.0
            outer = balances([whole(structure)], values)
            return [*outer, *balances(portions(structure), values, extra), *balances(pins(structure), values)]

        return self.sheet.once(("balances", structure), work)

    def value(self, unknown: Unknown) -> sp.Expr:
        """A force, found now unless it is on the sheet. It is plain zero if every draw makes it so."""
        known = self.sheet.found[unknown] if unknown in self.sheet.found else self.find(unknown, self.pool())
        return known if evaluate(known, generic(self.sheet)) else sp.S.Zero

    def find(self, target: Unknown, pool: list[Balance]) -> sp.Expr:
        moves = self._route(target, pool)
        hinged = any(isinstance(u, HingeForce) for move in moves for u in (move.unknown, *move.others))
        for move in moves:
            for balance in move.balances if self.sketches else ():
                self._introduce(balance.body, hinged)
            self.sheet.found[move.unknown] = self._carry_out(move)
        found: sp.Expr = self.sheet.found[target]
        return found

    def find_all(self, wanted: Sequence[Unknown], opening: str = "") -> None:
        """Find those that are not on the sheet yet, the nearest first so that each builds on the last."""
        routes = {each: self._route(each, self.pool()) for each in wanted if each not in self.sheet.found}
        if routes and opening:
            self.sheet.say(opening)
            if any(b.body.is_whole for moves in routes.values() for move in moves for b in move.balances):
                self._introduce(whole(self.structure), hinged=False)
        for unknown in sorted(routes, key=lambda each: len(routes[each])):
            self.value(unknown)

    def _route(self, target: Unknown, pool: list[Balance]) -> list[Move]:
        moves = route(target, pool, self.sheet.found.__contains__)
        if moves is None:
            raise Unsuitable("the equations of equilibrium are not enough: the structure is indeterminate")
        return moves

    def _introduce(self, body: FreeBody, hinged: bool) -> None:
        """Say what is cut free and draw it, the first time."""
        if body not in self.sheet.found:
            self.sheet.found[body] = True
            self.sheet.found[_IN_HAND] = body
            self.sheet.say(self._description(body))
            nodes, labels = None if body.is_whole else body.nodes, _hinge_labels(body) if hinged else None
            self.sheet.sketch(lambda view: free_body(self.structure, view, nodes=nodes, labels=labels))

    def _carry_out(self, move: Move) -> sp.Expr:
        sought = {unknown: self._symbol(unknown) for unknown in (move.unknown, *move.others)}
        sides = [equation_terms(b.body, b.direction, b.pivot, self.sheet, sought) for b in move.balances]
        unknown = sought[move.unknown]
        if move.others:
            return self._eliminate(move, list(sought.values()), sides)
        left = written_sum([term for term, _ in sides[0]])
        if self.quiet:
            return self.sheet.let(unknown, eliminated([left], [unknown], generic(self.sheet)), quiet=True)
        if self.sketches:
            self._explain_pivot(move.balances[0])
        slips = [] if self.per else list(slipped(sides[0], unknown))
        return self.sheet.solve(unknown, left, lead=self._lead(move.balances[0]), slips=slips)

    def _explain_pivot(self, balance: Balance) -> None:
        idle = [bar.member.name for bar in balance.body.cut_bars() if bar.unknown not in balance.weights]
        if balance.pivot and len(idle) > 1:
            self.sheet.say(f"The lines of {listed(idle)} meet at {balance.pivot}, so take moments about it.")

    def _eliminate(self, move: Move, sought: list[sp.Expr], sides: list[list[Term]]) -> sp.Expr:
        sheet, rows = self.sheet, []
        names = [symbol_tex(unknown.as_coeff_Mul()[1].name) for unknown in sought]
        if not self.quiet:
            sheet.say(f"Solve these equations together for {listed([f'${name}$' for name in names])}.")
        for balance, terms in zip(move.balances, sides, strict=True):
            left = self._shortened(balance, terms, sought)
            if not self.quiet:
                sheet.relate(left, sp.S.Zero, lead=self._lead(balance))
            rows.append(left)
        lead = rf"\text{{Eliminating }} {', '.join(names[1:])}"
        return sheet.let(sought[0], eliminated(rows, sought, generic(sheet)), lead=lead, quiet=self.quiet)

    def _shortened(self, balance: Balance, terms: list[Term], sought: list[sp.Expr]) -> sp.Expr:
        """The left side, with its known part worked out first if that is long or if a slip may enter it."""
        known = [term for term in terms if not term[0].has(*(u.as_coeff_Mul()[1] for u in sought))]
        if self.quiet or (len(known) < 2 and not any(slips for _, slips in known)):
            return written_sum([term for term, _ in terms])
        total = self.sheet.let(
            f"S_{{{balance.pivot or balance.direction}}}",
            written_sum([term for term, _ in known]),
            (dim.MOMENT if balance.pivot else dim.FORCE) / (self.per or dim.NUMBER),
            lead=rf"\text{{Known part of }} {_sum(balance)}",
            slips=() if self.per else slipped(known),
        )
        return written_sum([*(term[0] for term in terms if term not in known), total])

    def _symbol(self, unknown: Unknown) -> sp.Expr:
        name = unknown.symbol
        if isinstance(unknown, HingeForce):
            dimension, sense = dim.FORCE, SENSES[unknown.direction]
        else:
            dimension, sense = unknown.dimension, unknown.sense or ""
        if self.per:
            name = f"f{name[1:]}" if sense == "tension" else re.sub("^[A-Za-z]", r"\\bar{\g<0>}", name)
            dimension /= self.per
        return self.sheet.unknown(name, dimension, sense)

    def _lead(self, balance: Balance) -> str:
        """Which equation this is and, unless that is plain, of which free body."""
        body, structure = balance.body, self.structure
        in_one_piece = not structure.hinges and all(member.bends for member in structure.members)
        if in_one_piece or (self.sketches and body == self.sheet.found.get(_IN_HAND)):
            return f"{_sum(balance)} = 0"
        self.sheet.found[_IN_HAND] = None
        return rf"\text{{{body.name[0].upper()}{body.name[1:]}, }} {_sum(balance)} = 0"

    def _description(self, body: FreeBody) -> str:
        signs, turning = self.sheet.signs, ""
        if not body.is_joint and "the sense of a moment" not in self.sheet.found:
            turning = f" {WORDS[signs.rotation].capitalize()} moments count as positive."
            self.sheet.found["the sense of a moment"] = True
        if body.is_whole:
            return f"Free the whole structure from its supports.{turning}"
        bars, note = [bar.member.name for bar in body.cut_bars()], ""
        if bars and "the sense of a bar force" not in self.sheet.found:
            note = self.sheet.found["the sense of a bar force"] = (
                f" Each cut member is drawn in {signs.axial}."
            )
        if body.is_joint:
            return f"Isolate {body.name}.{note}"
        hinges = list(dict.fromkeys(node for node, member in body.leaving() if member.bends))
        cuts = [f"at the {plural('hinge', len(hinges))} {listed(hinges)}"] if hinges else []
        cuts += [f"through {listed(bars)}"] if bars else []
        reason = " A hinge passes force but no moment." if hinges else ""
        return f"Cut {' and '.join(cuts)}, and keep {body.name}.{reason}{note}{turning}"


def _sum(balance: Balance) -> str:
    return rf"\sum M_{{{balance.pivot}}}" if balance.pivot else rf"\sum F_{{{balance.direction}}}"


def _hinge_labels(body: FreeBody) -> dict[tuple[str, str], str]:
    """The force of each member that is cut away at a hinge, by the name that the equations give it."""
    forces: dict[tuple[str, str], list[str]] = {}
    for node, member in body.leaving():
        for axis in AXES if member.bends else ():
            force = HingeForce(body.structure, node, member, axis)
            forces.setdefault((node, f"hinge {axis}"), []).append(force.symbol)
    return {arrow: " + ".join(symbols) for arrow, symbols in forces.items()}
