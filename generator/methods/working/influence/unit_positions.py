"""The ordinates of an influence line, from a unit load put at one place after another."""

from dataclasses import dataclass, replace

import sympy as sp

from generator.mechanics.influence.lines import Effect, InfluenceLine
from generator.mechanics.influence.moving_loads import is_straight
from generator.mechanics.results import Piece, X
from generator.mechanics.structure_results.cuts import ShearAt
from generator.mechanics.structure_results.member_forces import Axial
from generator.mechanics.structure_results.quantities import Reaction
from generator.mechanics.structures.equilibrium import equilibrium
from generator.methods.registry import need
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.worksheet import Let, Sketch, Step, Unit, Value, Worksheet

# Further positions only repeat the working, so their results go straight into the table.
_SHOWN_IN_FULL = 2

_STRINGERS = "Stringers pass the load to the deck's joints, so the line is straight from each to the next."
_DETERMINATE = "The structure is statically determinate, so the line is straight from each point to the next."
_CURVED = (
    "By the Müller-Breslau principle the line is a deflected shape, so each stretch of it is a cubic, "
    "which four ordinates fix."
)


@dataclass(frozen=True)
class Ordinates:
    """Those of one piece: at its ends, with its third points between them if it is curved."""

    piece: Piece
    values: tuple[sp.Expr, ...]

    @property
    def length(self) -> sp.Expr:
        return self.piece.end - self.piece.start

    def times(self, sign: int) -> "Ordinates":
        return replace(self, values=tuple(sign * value for value in self.values))

    def at(self, x: sp.Expr) -> sp.Expr:
        """The straight line or the cubic through them."""
        t, first, last = (x - self.piece.start) / self.length, self.values[0], self.values[-1]
        if t in (0, 1) or not self.piece.expr.has(X):
            return last if t == 1 else first
        if len(self.values) == 2:
            arms = (self.piece.end - x, x - self.piece.start)
            return written_sum([y * arm / self.length for y, arm in zip(self.values, arms, strict=True)])
        return self.cubic(t)

    def cubic(self, t: sp.Expr) -> sp.Expr:
        """A curved piece at the share `t` of its length."""
        shares = [sp.Rational(i, len(self.values) - 1) for i in range(len(self.values))]
        weights = [sp.factor(sp.Mul(*((t - s) / (own - s) for s in shares if s != own))) for own in shares]
        return written_sum([written_product(*pair) for pair in zip(self.values, weights, strict=True)])

    def area(self, ends: tuple[bool, bool]) -> sp.Expr:
        """Of the whole piece, or of the triangle at one end of a straight one that crosses the axis."""
        if not any(ends):
            return sp.S.Zero
        if not all(ends):
            own, other = self.values if ends[0] else self.values[::-1]
            return self.length * own**2 / (2 * (own - other))
        weights = (1, 1) if len(self.values) == 2 else (1, 3, 3, 1)
        return (
            self.length * sp.Add(*(w * y for w, y in zip(weights, self.values, strict=True))) / sum(weights)
        )


def ordinates(line: InfluenceLine, sheet: Worksheet) -> tuple[Ordinates, ...]:
    return sheet.once(("ordinates", line), lambda: _Positions(line, sheet).work())


def _under_unit_load(step: Step) -> Step:
    if not isinstance(step, Sketch):
        return step
    return replace(step, draw=lambda view: step.draw(replace(view, unit_load=True)))


class _Positions:
    def __init__(self, line: InfluenceLine, sheet: Worksheet) -> None:
        self.line, self.sheet = line, sheet
        self.worked = 0

    def work(self) -> tuple[Ordinates, ...]:
        line, sheet = self.line, self.sheet
        shape = _STRINGERS if line.deck.stringers else _DETERMINATE if line.straight else _CURVED
        sheet.say(rf"The ordinate $\eta$ is {line.effect.name} when a unit load stands at that point.")
        sheet.once(shape, lambda: sheet.say(f"{shape} A load over a support goes straight into it."))
        at_nodes = {node: self._at_node(node) for node in line.deck.nodes}
        found = tuple(self._piece(piece, at_nodes) for piece in line.pieces)
        if self.worked > _SHOWN_IN_FULL:
            sheet.say("The other positions are worked in the same way.")
        sign = sheet.signs.sign(line.sense, line.dimension)
        sheet.table(
            ["Unit load", (r"Ordinate $\eta$", Unit(line.dimension))],
            [[place, Value(sign * value)] for place, value in self._listed(found)],
        )
        return found

    def _listed(self, found: tuple[Ordinates, ...]) -> list[tuple[str, sp.Expr]]:
        rows = [(f"at {self.line.origin}", found[0].values[0])]
        for each, after in zip(found, (*found[1:], None), strict=True):
            a, b = each.piece.between
            rows += [(f"{i}/3 of the way from {a} to {b}", y) for i, y in enumerate(each.values[1:-1], 1)]
            if after and after.values[0] != each.values[-1]:
                rows += [(f"just left of {b}", each.values[-1]), (f"just right of {b}", after.values[0])]
            else:
                rows.append((f"at {b}", each.values[-1]))
        return rows

    def _at_node(self, node: str) -> sp.Expr:
        effect = self.line.effect
        if (node, "y") in self.line.model.restraints:
            return sp.Integer(isinstance(effect, Reaction) and (effect.node, effect.direction) == (node, "y"))
        return self._ordinate(self.line.loaded_at(node), f"at {node}", node)

    def _piece(self, piece: Piece, at_nodes: dict[str, sp.Expr]) -> Ordinates:
        line, (a, b) = self.line, piece.between
        ends, effect = [at_nodes[a], at_nodes[b]], line.effect
        if isinstance(effect, ShearAt) and not line.deck.stringers and set(effect.axis.member.ends) == {a, b}:
            self.sheet.say(f"As the load crosses the cut at {effect.node}, the shear jumps by 1.")
            jumped = ends[effect.t] + (-1 if effect.t else 1)
            name = rf"\eta({effect.node}^{{{'-' if effect.t else '+'}}})"
            ends[effect.t] = (
                jumped if jumped.is_number else self.sheet.let(name, jumped, line.dimension, line.sense)
            )
        thirds = [
            self._ordinate(
                line.loaded_between(a, b, sp.Rational(i, 3)),
                f"{i}/3 of the way from {a} to {b}",
                f"{a}{b}_{{{i}}}",
            )
            for i in (() if is_straight(piece) else (1, 2))
        ]
        return Ordinates(piece, (ends[0], *thirds, ends[1]))

    def _ordinate(self, loaded: Effect, place: str, label: str) -> sp.Expr:
        sheet, structure = self.sheet, loaded.structure
        start, known = len(sheet.steps), set(sheet.found)
        sheet.say(f"**Unit load {place}.**")
        truss = isinstance(loaded, Axial) and not any(member.bends for member in structure.members)
        value = need(loaded, sheet, "sections" if truss and not equilibrium(structure).redundants else None)
        sheet.steps[start:] = map(_under_unit_load, sheet.steps[start:])
        self.worked += 1
        if self.worked > _SHOWN_IN_FULL:
            sheet.steps[start:] = [replace(s, quiet=True) for s in sheet.steps[start:] if isinstance(s, Let)]
            # Later steps must not lean on working that the reader has not seen.
            sheet.found = {key: item for key, item in sheet.found.items() if key in known}
        return sheet.let(rf"\eta({label})", value, self.line.dimension, self.line.sense, quiet=True)
