"""The internal virtual work of a unit load: a table for bars, and integrals for members that bend."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.results import Quantity, X
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.parts import (
    Couple,
    Distributed,
    Force,
    Member,
    Misfit,
    Settlement,
    Temperature,
)
from generator.mechanics.structures.structure import Structure
from generator.methods.working.energy.member_sums import (
    Share,
    axial_force,
    integral,
    is_nil,
    let_integral,
    stiffness,
)
from generator.methods.working.energy.stretches import Stretch, moment_convention, stretches
from generator.methods.working.forces.cuts import Known, written_product, written_sum
from generator.methods.working.forces.equation_terms import generic, member_length
from generator.methods.working.forces.statics import Statics
from generator.methods.worksheet import Cell, Unit, Value, Worksheet
from generator.notation.formulas import Terms, collapsed
from grader.wording import listed

UNSIGNED = "the signs of the bar forces were dropped"


@dataclass(frozen=True)
class UnitLoadSums:
    """`virtual` is the structure under the unit load alone, and `answer` the dimension of the movement."""

    real: Statics
    virtual: Statics
    answer: dim.Dimension
    beside_hinge: tuple[Member, Couple] | None = None
    """A unit couple on a member's end at a hinge. `virtual` carries it at the member's other end, which
    changes nothing but the moment in that member."""

    @property
    def structure(self) -> Structure:
        return self.real.structure

    @property
    def sheet(self) -> Worksheet:
        return self.real.sheet

    @property
    def _tension(self) -> int:
        return self.sheet.signs.sign("tension", dim.FORCE)

    @property
    def _unit(self) -> dim.Dimension:
        """Of a force in the virtual system."""
        return self.answer / dim.LENGTH

    @property
    def _arm(self) -> dim.Dimension:
        """Of a moment in the virtual system."""
        return dim.Dimension(*self.answer.powers)

    @property
    def loaded(self) -> bool:
        """Whether members carry forces, as a redundant structure does from heat or settlement alone."""
        forced = any(isinstance(load, Force | Couple | Distributed) for load in self.structure.loads)
        return forced or self.structure.determinacy().verdict == "indeterminate"

    def forces_needed(self) -> tuple[list[Quantity], list[Quantity]]:
        """The real and the virtual forces that the sums will call for, from a trial on scrap paper."""
        trial = replace(self.virtual, sheet=Worksheet(generic(self.sheet), self.sheet.signs), quiet=True)
        real: list[Quantity] = []
        virtual: list[Quantity] = []

        def note_real(force: Quantity) -> sp.Expr:
            real.append(force)
            return sp.S.One

        def note_virtual(force: Quantity) -> sp.Expr:
            virtual.append(force)
            return trial.value(force)

        for member in self.structure.members if self.loaded else ():
            if not member.axially_rigid and _virtual_force(trial, member, note_virtual) != 0:
                axial_force(self.real, member, note_real)
        for stretch in self._stretches if self.loaded else ():
            if not is_nil(self._virtual_moment(stretch, note_virtual)):
                stretch.cut(self.structure, self.sheet).moment(note_real)
        return real, virtual

    def shares(self) -> list[Share]:
        kinds = (self._axial, self._springs, self._bending) if self.loaded else ()
        return [s for kind in (*kinds, self._temperature, self._misfit, self._settlement) for s in kind()]

    def _forces(self, members: list[Member]) -> list[tuple[Member, sp.Expr, sp.Expr]]:
        """Each member with its virtual and its real force, less those that the unit load leaves idle."""
        virtual = [(member, _virtual_force(self.virtual, member)) for member in members]
        if idle := [member.name for member, f in virtual if f == 0]:
            self.sheet.say(f"The unit load puts no axial force in {listed(idle)}, so no work is done there.")
        return [(member, f, axial_force(self.real, member)) for member, f in virtual if f != 0]

    def _axial(self) -> Iterator[Share]:
        sheet, sign = self.sheet, self._tension
        rows = self._forces([m for m in self.structure.members if m.kind != "spring" and not m.axially_rigid])
        if all(F == 0 for _, _, F in rows):
            return
        rigidities = [stiffness(member, "EA") for member, _, _ in rows]
        common = len(set(rigidities)) == 1
        dimension = self.answer * dim.FORCE if common else self.answer
        table: list[list[Cell]] = []
        products = []
        for (member, f, F), EA in zip(rows, rigidities, strict=True):
            span = member_length(self.structure, member, sheet)
            # A load along a beam makes its force vary, and then the mean is what counts.
            mean = sp.expand(collapsed(integral(sp.S.One, F, span)) / span) if F.has(X) else F
            term = f * mean * span / (1 if common else EA)
            products.append(
                sheet.let(f"W_{{{subscript(*member.ends)}}}", term, dimension, quiet=True) if F != 0 else F
            )
            cells = [span, *([] if common else [EA]), sign * mean, sign * f, products[-1]]
            table.append([member.name, *map(Value, cells)])
        header: list[Cell] = [
            "Member",
            ("$L$ ", Unit(dim.LENGTH)),
            *([] if common else [("$EA$ ", Unit(dim.FORCE))]),
            ("$F$ ", Unit(dim.FORCE)),
            ("$f$ ", Unit(self._unit)),
            ("$fFL$ " if common else "$fFL/(EA)$ ", Unit(dim.Dimension(*dimension.powers))),
        ]
        slips = [(UNSIGNED, sp.Add(*map(sp.Abs, products)))] if len(products) > 1 else []
        total = self._tabulate(
            header, table, products, "fFL" if common else r"\frac{fFL}{EA}", dimension, slips
        )
        yield Share("axial", "", total / rigidities[0] if common else total)

    def _tabulate(
        self,
        header: list[Cell],
        rows: list[list[Cell]],
        products: list[sp.Expr],
        summand: str,
        dimension: dim.Dimension,
        slips: list[tuple[str, sp.Expr]],
    ) -> sp.Expr:
        total = self.sheet.let(rf"\sum {summand}", sp.Add(*products), dimension, quiet=True, slips=slips)
        self.sheet.say(f"With {self.sheet.signs.axial} positive:")
        self.sheet.table(header, rows, ["Sum", *[""] * (len(header) - 2), Value(total)])
        return total

    def _springs(self) -> Iterator[Share]:
        rows = self._forces([member for member in self.structure.members if member.kind == "spring"])
        if terms := [f * F / stiffness(member, "k") for member, f, F in rows if F != 0]:
            yield Share("spring", r"\sum \frac{fF}{k}", written_sum(terms))

    @cached_property
    def _stretches(self) -> list[Stretch]:
        hinge = self.beside_hinge[1].node if self.beside_hinge else ""
        return stretches(self.structure, self.sheet, self.virtual.structure, at=hinge)

    def _moment(self, stretch: Stretch, slip: str = "") -> sp.Expr:
        return stretch.cut(self.structure, self.sheet).moment(self.real.value, sign=stretch.sign, slip=slip)

    def _virtual_moment(self, stretch: Stretch, known: Known | None = None) -> sp.Expr:
        cut = stretch.cut(self.virtual.structure, self.sheet)
        moment = cut.moment(known or self.virtual.value, sign=stretch.sign)
        if not self.beside_hinge or self.beside_hinge[0] != stretch.member:
            return moment
        couple, terms = self.beside_hinge[1], list(moment.args if isinstance(moment, Terms) else [moment])
        share = -stretch.sign * couple.m
        if cut.kept == couple.node:
            terms.append(share)
        else:
            terms.remove(share)
        return written_sum(terms)

    def _bending(self) -> Iterator[Share]:
        sheet, working, idle = self.sheet, [], []
        for stretch in self._stretches:
            m = self._virtual_moment(stretch)
            M = sp.S.Zero if is_nil(m) else self._moment(stretch)
            if is_nil(M):
                idle.append(stretch.name)
            else:
                working.append((stretch, m, M))
        if not working:
            return
        skipped = f" In {listed(idle)} one of them is zero throughout." if idle else ""
        convention = moment_convention(self.structure, sheet)
        sheet.say(f"Write the real moment $M$ and the virtual moment $m$. {convention}{skipped}")
        rigidities = {stiffness(stretch.member, "EI") for stretch, _, _ in working}
        terms = []
        for stretch, m, M in working:
            span, slips = stretch.span[1], stretch.cut(self.structure, sheet).slips
            sheet.say(stretch.opening)
            sheet.curve("M", M, dim.MOMENT, stretch.span)
            sheet.curve("m", m, self._arm, stretch.span)
            work = let_integral(
                f"W_{{{stretch.subscript}}}",
                (m, M),
                span,
                self.answer * dim.RIGIDITY,
                sheet,
                rule=r"\int m M \, dx",
                slips=[(why, integral(m, self._moment(stretch, why), span)) for why in slips],
            )
            terms.append(work if len(rigidities) == 1 else work / stretch.member.EI)
        total = written_sum(terms) / (rigidities.pop() if len(rigidities) == 1 else 1)
        yield Share("bending", r"\sum \int \frac{m M}{EI} \, dx", total)

    def _temperature(self) -> Iterator[Share]:
        heated = [
            (member, load)
            for load in self.structure.loads
            if isinstance(load, Temperature)
            for member in self.structure.members_along(self.structure.path(load.start, load.end))
        ]
        changes = [
            (
                member,
                written_product(load.alpha, load.change, member_length(self.structure, member, self.sheet)),
            )
            for member, load in heated
            if load.change != 0
        ]
        yield from self._lengthening(changes, "temperature", r"\alpha \, \Delta T \, L")
        terms = []
        for stretch in self._stretches:
            if bend := sp.Add(*(load.curvature for member, load in heated if member == stretch.member)):
                self.sheet.say(stretch.opening)
                m = self.sheet.curve("m", self._virtual_moment(stretch), self._arm, stretch.span)
                bend *= self.sheet.signs.sign("sagging", dim.MOMENT)
                kappa = self.sheet.let(rf"\kappa_{{{stretch.subscript}}}", bend, dim.CURVATURE)
                terms.append(integral(kappa, m, stretch.span[1]))
        if terms:
            yield Share("gradient", r"\sum \int m \kappa \, dx", written_sum(terms))

    def _misfit(self) -> Iterator[Share]:
        misfits = (load for load in self.structure.loads if isinstance(load, Misfit))
        changes = [(self.structure.member(load.start, load.end), load.extra) for load in misfits]
        yield from self._lengthening(changes, "misfit", "")

    def _lengthening(self, changes: list[tuple[Member, sp.Expr]], cause: str, rule: str) -> Iterator[Share]:
        """The work done through changes of length that no force brings about."""
        if not changes:
            return
        sheet, sign = self.sheet, self._tension
        forces = [_virtual_force(self.virtual, member) for member, _ in changes]
        rows: list[list[Cell]] = []
        products = []
        if not rule:
            sheet.say(
                r"A member's misfit is its change of length $\Delta L$: plus if too long, minus if too short."
            )
        for (member, amount), f in zip(changes, forces, strict=True):
            change = sheet.let(
                rf"\Delta L_{{{subscript(*member.ends)}}}",
                amount,
                dim.DISPLACEMENT,
                rule=rule,
                quiet=not rule,
            )
            product = sheet.let(f"W_{{{subscript(*member.ends)}}}", f * change, self.answer, quiet=True)
            products.append(product)
            rows.append([member.name, *map(Value, (sign * f, change, product))])
        summand = r"f \, \Delta L" if sign == 1 else r"(-f) \, \Delta L"
        header: list[Cell] = [
            "Member",
            ("$f$ ", Unit(self._unit)),
            (r"$\Delta L$ ", Unit(dim.LENGTH)),
            (f"${summand}$ ", Unit(dim.Dimension(*self.answer.powers))),
        ]
        yield Share(cause, "", self._tabulate(header, rows, products, summand, self.answer, []))

    def _settlement(self) -> Iterator[Share]:
        terms = [
            written_product(-self.virtual.value(self.virtual.structure.reaction(node, way)), load.along(way))
            for load in self.structure.loads
            for node, way in self.virtual.structure.restraints
            if isinstance(load, Settlement) and load.node == node and load.along(way) != 0
        ]
        if any(term != 0 for term in terms):
            self.sheet.say(
                "Each virtual reaction does work as its support moves, and that work changes sides."
            )
            yield Share("settlement", "", written_sum(terms))


def _virtual_force(virtual: Statics, member: Member, known: Known | None = None) -> sp.Expr:
    """A bar that was cut to release the structure takes none of the unit load."""
    return axial_force(virtual, member, known) if member in virtual.structure.members else sp.S.Zero
