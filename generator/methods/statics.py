"""Writing out a route through the equations of equilibrium: the working that all the methods of statics share."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from zlib import crc32

import sympy as sp

from generator.figures.free_body import free_body
from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.parts import Direction, Member, joined
from generator.mechanics.signs import vanishes
from generator.mechanics.structure import Structure
from generator.methods.balances import Balance, Move, balances, route
from generator.methods.cuts import length, written_product, written_sum
from generator.methods.free_bodies import (
    AXES,
    Action,
    CutBar,
    FreeBody,
    HingeForce,
    Unknown,
    pins,
    place,
    portions,
    whole,
)
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import Terms, collapsed, symbol_tex
from generator.notation.signs import WORDS

SWAPPED = "sine and cosine were swapped in resolving a bar force"
SENSES = {"x": "right", "y": "up", "m": "ccw"}


def generic(sheet: Worksheet) -> Values:
    """The sheet's values for givens close to the sample, where nothing is zero or equal by accident."""
    return sheet.run(
        {name: value * (1 + crc32(name.encode()) / 2**41) for name, value in sheet.sample.items()}
    )


def listed(names: list[str]) -> str:
    """`A, B and C`."""
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def member_length(structure: Structure, member: Member, sheet: Worksheet) -> sp.Expr:
    """Its length. One that takes Pythagoras is worked out once, for all the members that share it."""
    exact = length(structure, *member.ends, sheet.sample)
    if not any(power.exp == sp.S.Half and power.base.free_symbols for power in exact.atoms(sp.Pow)):
        return exact

    def work() -> sp.Expr:
        twins = [m.name for m in structure.members if length(structure, *m.ends, sheet.sample) == exact]
        sides = (
            side if evaluate(side, sheet.sample) > 0 else -side for side in structure.offset(*member.ends)
        )
        lead = rf"\text{{Length of {listed(twins)}}}" if 1 < len(twins) <= 4 else ""
        name = rf"L_{{{member.name}}}" if len(twins) <= 4 else r"L_{d}"
        if len(twins) > 4:
            sheet.say(f"The inclined members {listed(twins)} have the same length.")
        return sheet.let(name, sp.sqrt(sum(side**2 for side in sides)), dim.LENGTH, lead=lead)

    return sheet.once(("length", exact), work)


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
        bodies = [whole(structure), *portions(structure), *pins(structure)]
        return self.sheet.once(("balances", structure), lambda: balances(bodies, generic(self.sheet)))

    def value(self, unknown: Unknown) -> sp.Expr:
        """A force, found now unless it is on the sheet. It is plain zero if no draw makes it anything else."""
        known = self.sheet.found[unknown] if unknown in self.sheet.found else self.find(unknown, self.pool())
        return known if evaluate(known, generic(self.sheet)) else sp.S.Zero

    def find(self, target: Unknown, pool: list[Balance]) -> sp.Expr:
        moves = route(target, pool, self.sheet.found.__contains__)
        if moves is None:
            raise Unsuitable("the equations of equilibrium are not enough: the structure is indeterminate")
        for move in moves:
            self.sheet.found[move.unknown] = self._carry_out(move)
        found: sp.Expr = self.sheet.found[target]
        return found

    def find_all(self, wanted: Sequence[Unknown], opening: str) -> None:
        """Find those that are not on the sheet yet, under one sentence and one diagram of the whole."""
        if missing := [unknown for unknown in wanted if unknown not in self.sheet.found]:
            self.sheet.say(opening)
            replace(self, sketches=True).introduce(whole(self.structure))
            # The nearest first, so that each one can build on the last.
            known = self.sheet.found.__contains__
            for unknown in sorted(missing, key=lambda each: len(route(each, self.pool(), known) or ())):
                self.value(unknown)

    def introduce(self, body: FreeBody) -> None:
        """Say what is cut free and draw it, the first time."""

        def work() -> bool:
            self.sheet.say(self._description(body))
            nodes = None if body.is_whole else body.nodes
            self.sheet.sketch(lambda view: free_body(self.structure, view, nodes=nodes))
            return True

        if self.sketches:
            self.sheet.once(body, work)

    def total(self, body: FreeBody, direction: Direction, pivot: str | None = None) -> sp.Expr:
        """The left side of an equation in which every force is known."""
        terms = self._terms(body, direction, pivot, {})
        return written_sum([term for term, _ in terms])

    def _carry_out(self, move: Move) -> sp.Expr:
        for balance in move.balances:
            self.introduce(balance.body)
        sought = {unknown: self._symbol(unknown) for unknown in (move.unknown, *move.others)}
        if move.others:
            return self._eliminate(move, sought)
        (balance,), unknown = move.balances, sought[move.unknown]
        terms = self._terms(balance.body, balance.direction, balance.pivot, sought)
        left = written_sum([term for term, _ in terms])
        if self.quiet:
            return self.sheet.let(unknown, _solved(unknown, collapsed(left)), quiet=True)
        slips = [] if self.per else list(_slips(terms, unknown))
        return self.sheet.solve(unknown, left, lead=self._lead(balance), slips=slips)

    def _eliminate(self, move: Move, sought: dict[Unknown, sp.Expr]) -> sp.Expr:
        sheet, lefts = self.sheet, []
        sides = [self._terms(b.body, b.direction, b.pivot, sought) for b in move.balances]
        names = [f"${symbol_tex(unknown.as_coeff_Mul()[1].name)}$" for unknown in sought.values()]
        if not self.quiet:
            sheet.say(f"No equation holds {names[0]} alone, so solve these together for {listed(names)}.")
        for balance, terms in zip(move.balances, sides, strict=True):
            lefts.append(written_sum([term for term, _ in terms]))
            if not self.quiet:
                sheet.relate(lefts[-1], sp.S.Zero, lead=self._lead(balance))
        symbols = [unknown.as_coeff_Mul()[1] for unknown in sought.values()]
        (solution,) = sp.linsolve([sp.expand(collapsed(left)) for left in lefts], symbols[::-1])
        value = sp.factor(sought[move.unknown].as_coeff_Mul()[0] * solution[-1])
        lead = rf"\text{{Eliminating }} {', '.join(name.strip('$') for name in names[1:])}"
        return sheet.let(sought[move.unknown], value, lead=lead, quiet=self.quiet)

    def _symbol(self, unknown: Unknown) -> sp.Expr:
        if isinstance(unknown, HingeForce):
            name = rf"H_{{{joined(unknown.node, unknown.member.other(unknown.node))},{unknown.direction}}}"
            dimension, sense = dim.FORCE, SENSES[unknown.direction]
        else:
            name, dimension, sense = unknown.symbol, unknown.dimension, unknown.sense or ""
        if self.per:
            name = f"f{name[1:]}" if sense == "tension" else re.sub("^[A-Za-z]", r"\\bar{\g<0>}", name)
            dimension /= self.per
        return self.sheet.unknown(name, dimension, sense)

    def _terms(
        self, body: FreeBody, direction: Direction, pivot: str | None, sought: dict[Unknown, sp.Expr]
    ) -> list["_Term"]:
        """Each action's share of the equation, with its wrong versions. What is sought comes first."""
        values = generic(self.sheet)
        sign = self.sheet.signs.sign(SENSES[direction], dim.FORCE)
        centre = place(self.structure, pivot or body.nodes[0])

        def arm(action: Action) -> sp.Expr:
            if direction != "m" or action.direction == "m":
                return sp.Integer(action.direction == direction)
            reach = action.at[0] - centre[0] if action.direction == "y" else centre[1] - action.at[1]
            return sp.S.Zero if vanishes(reach) else sp.expand(reach)

        def term(action: Action) -> sp.Expr:
            reach, unknown = arm(action), action.unknown
            if reach == 0:
                return reach
            size = [] if unknown is None else [sought.get(unknown) or self.sheet.found[unknown]]
            if size and unknown not in sought and not evaluate(size[0], values):
                return sp.S.Zero
            turn = -1 if evaluate(reach, values) < 0 else 1
            return written_product(sp.Integer(sign * turn), *size, *action.factors, turn * reach)

        actions = list(body.actions(values))
        for bar in body.cut_bars():
            if bar.unknown in sought or evaluate(self.sheet.found.get(bar.unknown, sp.S.Zero), values):
                actions += self._components(bar, direction, pivot)
        actions.sort(key=lambda action: (action.unknown not in sought, action.unknown is None))

        def wrong(action: Action) -> dict[str, sp.Expr]:
            # A block of load has two ends to be misplaced at. The later entry wins, so that is the far one.
            by_arm = sorted(action.slips, key=lambda slip: abs(evaluate(arm(slip[1]), values)))
            return {reason: term(slip) for reason, slip in by_arm}

        return [(right, wrong(action)) for action in actions if (right := term(action)) != 0]

    def _components(self, bar: CutBar, direction: Direction, pivot: str | None) -> list[Action]:
        """A bar's pull along the axes. For moments it slides to whichever end leaves one component no arm."""
        structure, ends = self.structure, (bar.inside, bar.member.other(bar.inside))
        offset = structure.offset(*ends)
        at = bar.inside
        if pivot:
            x, y = structure.offset(pivot, at)
            if vanishes(x * offset[1] - y * offset[0]):
                return []
            at = max(ends, key=lambda end: any(map(vanishes, structure.offset(pivot, end))))
        signs = [
            0 if vanishes(side) else 1 if evaluate(side, self.sheet.sample) > 0 else -1 for side in offset
        ]
        if 0 in signs:
            index = 1 - signs.index(0)
            return [Action(AXES[index], place(structure, at), (sp.Integer(signs[index]),), bar.unknown)]
        span, actions = member_length(structure, bar.member, self.sheet), []
        shares = [sp.factor(sign * side / span) for sign, side in zip(signs, offset, strict=True)]
        for axis, sign, share, other in zip(AXES, signs, shares, shares[::-1], strict=True):
            action = Action(axis, place(structure, at), (sp.Integer(sign), share), bar.unknown)
            swapped = replace(action, factors=(sp.Integer(sign), other))
            actions.append(replace(action, slips=((SWAPPED, swapped),) * (share != other)))
        return actions

    def _lead(self, balance: Balance) -> str:
        body = balance.body
        name = rf"\sum M_{{{balance.pivot}}} = 0" if balance.pivot else rf"\sum F_{{{balance.direction}}} = 0"
        if body.is_whole and not self.structure.hinges and all(m.bends for m in self.structure.members):
            return name
        label = (
            "Whole" if body.is_whole else f"Joint {body.nodes[0]}" if body.is_joint else f"Part {_name(body)}"
        )
        return rf"\text{{{label}, }} {name}"

    def _description(self, body: FreeBody) -> str:
        signs = self.sheet.signs
        bars = [bar.member.name for bar in body.cut_bars()]
        if body.is_whole:
            turning = WORDS[signs.rotation].capitalize()
            return f"Free the whole structure from its supports. {turning} moments count as positive."
        drawn = self.sheet.once("sense of bars said", lambda: len(self.sheet.steps)) if bars else None
        note = f" Each bar force is drawn as {signs.axial}." if drawn == len(self.sheet.steps) else ""
        if body.is_joint:
            return f"Isolate joint {body.nodes[0]}.{note}"
        hinges = list(dict.fromkeys(node for node, member in body.leaving() if member.bends))
        cuts = [f"at the hinge{'s' * (len(hinges) > 1)} {listed(hinges)}"] if hinges else []
        cuts += [f"through {listed(bars)}"] if bars else []
        reason = " A hinge passes force but no moment." if hinges else ""
        return f"Cut {' and '.join(cuts)}, and keep part {_name(body)}.{reason}{note}"


_Term = tuple[sp.Expr, dict[str, sp.Expr]]


def _name(body: FreeBody) -> str:
    return joined(*body.nodes) if len(body.nodes) <= 6 else f"{body.nodes[0]} to {body.nodes[-1]}"


def _solved(unknown: sp.Expr, left: sp.Expr) -> sp.Expr:
    sign, symbol = unknown.as_coeff_Mul()
    return -sign * left.xreplace({symbol: 0}) / left.diff(symbol)


def _slips(terms: list[_Term], unknown: sp.Expr) -> Iterator[tuple[str, sp.Expr]]:
    """The equation with each kind of mistake made throughout."""
    for reason in dict.fromkeys(why for _, slips in terms for why in slips):
        left = Terms(*(slips.get(reason, term) for term, slips in terms))
        if not vanishes(collapsed(left).diff(unknown.as_coeff_Mul()[1])):
            yield reason, left
