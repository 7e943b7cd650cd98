"""Numbering the freedoms, writing each member's matrix and fixed-end forces, and adding them up."""

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from generator.figures.solutions.freedoms import numbered_freedoms
from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.results import ModelError
from generator.mechanics.signs import vanishes
from generator.mechanics.structure_results.elements import (
    Assembly,
    Element,
    Movement,
    assembly,
    local_matrix,
    rotation,
)
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.loading import Loading
from generator.mechanics.structures.structure import Structure
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.working.forces.equation_terms import SWAPPED, member_length
from generator.methods.worksheet import Let, Say, Unsuitable, Value, Worksheet
from grader.wording import plural


@dataclass(frozen=True)
class Worked:
    """A member in the sheet's symbols. `axial` is its EA/L and `flexural` its EI/L."""

    axial: sp.Expr
    flexural: sp.Expr
    length: sp.Expr
    turn: sp.ImmutableMatrix

    @cached_property
    def local(self) -> sp.ImmutableMatrix:
        """The end forces along and across the member that unit global movements cause."""
        return local_matrix(self.axial, self.flexural, self.length) * self.turn

    @cached_property
    def matrix(self) -> sp.ImmutableMatrix:
        return self.turn.T * self.local


def action(freedom: Movement) -> Dimension:
    return dim.MOMENT if freedom.direction == "m" else dim.FORCE


class Assembling:
    """Each piece of working is written the first time that it is needed."""

    def __init__(self, structure: Structure, sheet: Worksheet) -> None:
        self.structure, self.sheet = structure, sheet
        try:
            self.whole: Assembly = assembly(structure)
        except ModelError as error:
            raise Unsuitable(str(error)) from error
        self.loading = Loading(structure)
        self._bare = structure.unloaded()
        sheet.once(("freedoms", self._bare), self._number)

    def numbered(self, noun: str, movements: tuple[Movement, ...]) -> str:
        numbers = ", ".join(str(self.whole.number(movement)) for movement in movements)
        return f"{plural(noun, len(movements))} {numbers}"

    def element(self, element: Element) -> Worked:
        return self.sheet.once(("element", self._bare, element.member), lambda: self._element(element))

    def entry(self, row: Movement, column: Movement, *, quiet: bool = True) -> sp.Expr:
        """One entry of the assembled matrix. Its members' matrices must be on the sheet to keep it tidy."""
        i, j = sorted(map(self.whole.number, (row, column)))

        def work() -> sp.Expr:
            terms = [
                self.element(element).matrix[a, b]
                for element in self.whole.elements.values()
                for a in self.whole.places(element, row)
                for b in self.whole.places(element, column)
            ]
            if vanishes(self.sheet.in_givens(sp.Add(*terms))):
                return sp.S.Zero
            dimension = (
                dim.STIFFNESS
                if "m" not in (row.direction, column.direction)
                else dim.MOMENT
                if row.direction == column.direction
                else dim.FORCE
            )
            kept = [term for term in terms if term != 0]
            slips = [(f"a member at {row.node} was left out of the stiffness", sp.Add(*kept[:-1]))]
            name = f"K_{{{i}{',' * (j > 9)}{j}}}"
            return self.sheet.let(
                name,
                written_sum(kept),
                dimension,
                quiet=quiet or len(kept) == 1,
                slips=slips * (i == j and len(kept) > 1),
            )

        return self.sheet.once(("entry", self._bare, i, j), work)

    def block(self, rows: tuple[Movement, ...], columns: tuple[Movement, ...]) -> sp.ImmutableMatrix:
        """The sums are written out when they are few."""
        sources = [
            element
            for element in self.whole.elements.values()
            if all(any(self.whole.places(element, each) for each in side) for side in (rows, columns))
        ]
        for element in sources:
            self.element(element)
        start, quiet = len(self.sheet.steps), len(rows) * len(columns) > 9
        found = sp.ImmutableMatrix(
            [[self.entry(row, column, quiet=quiet) for column in columns] for row in rows]
        )
        if quiet or not all(isinstance(step, Let) and step.quiet for step in self.sheet.steps[start:]):
            self.sheet.once(_SUMS, lambda: self.sheet.steps.insert(start, Say((_SUMS,))))
        return found

    def fixed_end(self, element: Element) -> sp.ImmutableMatrix:
        """What clamps at its ends would exert on a loaded member, along and across it."""
        return self.sheet.once(
            ("fixed ends", self.structure, element.member), lambda: self._fixed_end(element)
        )

    def locked(self, freedom: Movement) -> list[sp.Expr]:
        """The fixed-end forces along one freedom."""
        return [
            written_product(self.element(element).turn[own, place], force)
            for element in self.whole.elements.values()
            for place, movement in enumerate(element.movements)
            if movement and self.whole.freedom_of[movement] == freedom
            for own, force in enumerate(self.fixed_end(element))
            if force != 0
        ]

    def applied(self, freedom: Movement) -> list[sp.Expr]:
        together = (m for m, own in self.whole.freedom_of.items() if own == freedom and not m.member)
        return [self.loading.nodal[movement.node, movement.direction] for movement in together]

    def prescribed(self, freedom: Movement) -> sp.Expr:
        moves = {self.loading.moved[held.node, held.direction] for held in self.whole.supports[freedom]}
        if len(moves) > 1:
            raise Unsuitable("its supports move so as to stretch a member that has no EA")
        return moves.pop()

    def _number(self) -> None:
        whole, structure = self.whole, self._bare
        free = ", ".join(f"{whole.number(each)} (${each.symbol}$)" for each in whole.free)
        tied = " Members without $EA$ keep their length, so their ends move together along them."
        held = f"The supports leave free only {free}." if free else "All are held."
        self.sheet.say(
            f"Number the freedoms node by node. {held}"
            + tied * any(element.tied for element in whole.elements.values())
        )
        self.sheet.sketch(lambda view: numbered_freedoms(structure, view))

    def _element(self, element: Element) -> Worked:
        sheet, member, axis = self.sheet, element.member, element.axis
        name, chain = subscript(*member.ends), self.structure.is_chain
        if not member.bends and not chain:
            sheet.once("bar matrix", lambda: sheet.say(_BAR))
        opening = f"**{member.kind.capitalize()} {member.name}** runs from {axis.start} to {axis.end}"
        start = len(sheet.steps)
        length = sp.S.One if chain and member.k else member_length(self.structure, member, sheet)
        unsaid = length not in sheet.meanings and not (chain and member.k)
        closing = (" and is ", Value(length, dim.LENGTH), " long.") if unsaid else (".",)
        sheet.steps.insert(start, Say((opening, *closing)))
        cos, sin = (sp.S.One, sp.S.Zero) if chain else (axis.dx / axis.length, axis.dy / axis.length)
        if cos != 0 and sin != 0:
            cos, sin = (
                sheet.let(
                    f"{letter}_{{{name}}}", own / length, slips=[(SWAPPED, other / length)] * (own != other)
                )
                for letter, own, other in (("c", axis.dx, axis.dy), ("s", axis.dy, axis.dx))
            )
        elif not chain:
            cos, sin = sp.cancel(cos), sp.cancel(sin)
        axial = member.k or (
            sheet.let(f"k_{{{name}}}", member.EA / length, dim.STIFFNESS) if member.EA else sp.S.Zero
        )
        flexural = member.EI / length if member.EI else sp.S.Zero
        worked, places = Worked(axial, flexural, length, rotation(cos, sin)), list(element.stiff)
        shown, factor = worked.matrix.extract(places, places), sp.S.One if member.bends else axial
        remark = self.numbered("freedom", tuple(element.stiff.values()))
        dimension = None if member.bends else dim.STIFFNESS
        sheet.matrix(f"K^{{({name})}}", shown / factor, dimension, factor=factor, remark=remark)
        return worked

    def _fixed_end(self, element: Element) -> sp.ImmutableMatrix:
        member, load = element.member, self.loading.members[element.member]
        if not any([*load.wx, *load.wy, load.extension, load.curvature]):
            return sp.ImmutableMatrix.zeros(6, 1)
        if element.tied and load.extension != 0:
            raise Unsuitable(f"{member.name} changes its length but has no EA")
        worked, axis = self.element(element), element.axis
        cos, sin = axis.dx / axis.length, axis.dy / axis.length
        along = [wx * cos + wy * sin for wx, wy in zip(load.wx, load.wy, strict=True)]
        across = [wy * cos - wx * sin for wx, wy in zip(load.wx, load.wy, strict=True)]
        self.sheet.say(
            f"With both its ends clamped, {member.name} takes these forces along it ($N$) and across it "
            "($V$), and these anticlockwise moments."
        )
        forces = []
        for near, far, node, sign in ((0, 1, axis.start, 1), (1, 0, axis.end, -1)):
            bending = (member.EI or 0) * load.curvature - axis.length * (
                3 * across[near] + 2 * across[far]
            ) / 60
            for letter, value, dimension in (
                ("N", sign * worked.axial * load.extension - (2 * along[near] + along[far]) / 6, dim.FORCE),
                ("V", -(7 * across[near] + 3 * across[far]) / 20, dim.FORCE),
                ("M", sign * bending, dim.MOMENT),
            ):
                name = f"{letter}^{{F}}_{{{node},{member.other(node)}}}"
                forces.append(
                    sp.S.Zero if vanishes(value) else self.sheet.let(name, sp.factor(value), dimension)
                )
        return sp.ImmutableMatrix(forces)


_SUMS = "Each entry of $K$ is the sum of the members' entries for the same two freedoms."
_BAR = (
    "In global axes a bar's matrix is $k\\,t\\,t^{T}$, where $k = EA/L$ and the column $t$ holds "
    "$-c, -s, c, s$. Here $c$ and $s$ are the cosine and sine of its angle from the $x$ axis."
)
