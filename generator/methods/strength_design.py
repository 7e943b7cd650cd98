"""ACI strength design of concrete beams and short columns, in pounds and inches."""

from dataclasses import dataclass
from typing import Any

import sympy as sp

from generator.figures.concrete import stress_block
from generator.mechanics.closed_forms import ClosedForm, Decision
from generator.mechanics.dimensions import AREA, FORCE, SECTION_LENGTH
from generator.mechanics.results import Result
from generator.mechanics.sections.concrete_beam import BLOCK_STRESS, CRUSHING_STRAIN, ConcreteBeam
from generator.mechanics.sections.concrete_column import LEAST_RATIO, ConcreteColumn
from generator.methods.working.formula_working import Working, decimal, formula_model
from generator.methods.worksheet import Value, Worksheet
from generator.notation.formulas import Factors, Terms

HOW = "by strength design"

_BLOCK, _CRUSHING = decimal(BLOCK_STRESS), decimal(CRUSHING_STRAIN)


def derive(result: Result, sheet: Worksheet) -> Any:
    if isinstance(result.model, ConcreteColumn):
        column, answer = formula_model(result, ConcreteColumn, "a concrete column")
        return _Column(sheet, column).find(answer)
    beam, answer = formula_model(result, ConcreteBeam, "a concrete beam or column")
    return _Beam(sheet, beam).find(answer)


def _at_least(sheet: Worksheet, result: ClosedForm, needed: sp.Expr, least: sp.Expr) -> sp.Expr:
    """The area that strength needs or the code's minimum, whichever this draw makes the greater."""
    if result.case(sheet.sample) == 0:
        sheet.say("Strength needs more than the code's minimum, and so governs.")
        return sheet.let(result, needed)
    sheet.say("The code's minimum is more than strength needs, and so governs.")
    return sheet.let(result, least, slips=[("the code's minimum was not checked", needed)])


@dataclass(frozen=True)
class _Beam(Working):
    beam: ConcreteBeam

    def steel_ratio(self, result: ClosedForm) -> sp.Expr:
        return self.sheet.let(result, self.beam.As / Factors(self.beam.b, self.beam.d))

    def block_depth(self, result: ClosedForm) -> sp.Expr:
        beam, sheet = self.beam, self.sheet
        sheet.say(
            "At failure the steel has yielded, and the concrete's compression is taken as a uniform "
            "$0.85 f'_{c}$ over a depth $a$. The two forces balance."
        )
        sheet.sketch(lambda view: stress_block(beam, view), "Section, strains and stresses at failure")
        T = beam.As * beam.fy
        slips = [("the factor 0.85 was left out of the stress block", T / (beam.fc * beam.b))]
        return sheet.let(result, T / Factors(_BLOCK, beam.fc, beam.b), lead="C = T", slips=slips)

    def steel_strain(self, result: ClosedForm) -> sp.Expr:
        a, beta1, d = self.find(self.beam.block_depth()), self._beta1(), self.beam.d
        self.sheet.say("The strain is linear over the depth: 0.003 at the top and zero at the neutral axis.")
        slips = [("the stress block was taken to reach the neutral axis", a)]
        c = self.sheet.let("c", a / beta1, SECTION_LENGTH, slips=slips)
        return self.sheet.let(result, Factors(_CRUSHING, Terms(d, -c)) / c)

    def nominal_moment(self, result: ClosedForm) -> sp.Expr:
        beam, a = self.beam, self.find(self.beam.block_depth())
        self.sheet.say(
            "The two forces form a couple, whose arm runs from the steel to the middle of the block."
        )
        T = beam.As * beam.fy
        slips = [
            ("the lever arm was taken as d − a", T * (beam.d - a)),
            ("the lever arm was taken as d", T * beam.d),
        ]
        return self.sheet.let(result, Factors(beam.As, beam.fy, Terms(beam.d, -a / 2)), slips=slips)

    def design_moment(self, result: ClosedForm) -> sp.Expr:
        nominal = self.find(self.beam.nominal_moment())
        slips = [("the strength reduction factor was left out", nominal)]
        return self.sheet.let(result, Factors(decimal(self.beam.phi), nominal), slips=slips)

    def max_live_load(self, result: ClosedForm) -> sp.Expr:
        beam, strength = self.beam, self.find(self.beam.design_moment())
        self.sheet.say("The factored moment at midspan may just reach the design strength.")
        P = self.sheet.unknown(result)
        moment = Factors(decimal(beam.live_factor), P, beam.span) / 4
        slips = [
            ("the load factor was left out", P * beam.span / 4),
            ("the moment was taken as PL/8", moment / 2),
        ]
        return self.sheet.solve(P, moment, strength, slips=slips)

    def balanced_ratio(self, result: ClosedForm) -> sp.Expr:
        beam, sheet, beta1 = self.beam, self.sheet, self._beta1()
        sheet.say(
            "In a balanced section the steel yields just as the concrete crushes. "
            "The strains place the neutral axis, and $C = T$ then gives the steel."
        )
        yields = sheet.let(
            r"\varepsilon_{y}", beam.fy / (Factors(sp.Float(beam.Es)) if beam.Es.is_number else beam.Es)
        )
        depth = sheet.let("k_{b}", _CRUSHING / Terms(_CRUSHING, yields), rule="c_{b}/d")
        slips = [(r"the factor β₁ was left out", _BLOCK * beam.fc * depth / beam.fy)]
        return sheet.let(result, Factors(_BLOCK, beta1, beam.fc, depth) / beam.fy, slips=slips)

    def concrete_shear(self, result: ClosedForm) -> sp.Expr:
        beam = self.beam
        return self.sheet.let(result, Factors(2 * sp.sqrt(beam.fc), beam.b, beam.d))

    def stirrup_area(self, result: ClosedForm) -> sp.Expr:
        beam, sheet = self.beam, self.sheet
        sheet.say(
            "Each support takes half of the factored load. The stirrups carry what the concrete cannot."
        )
        factored = Factors(decimal(beam.live_factor), beam.live)
        slips = [
            ("the load factor was left out", beam.live / 2),
            ("the whole load was taken as the shear", factored),
        ]
        Vu = sheet.let("V_{u}", factored / 2, FORCE, slips=slips)
        Vc, phi = self.find(beam.concrete_shear()), decimal(beam.phi_shear)
        nominal = Vu / (Factors(phi) if phi.is_number else phi)
        slips = [
            ("the strength reduction factor was left out", Vu - Vc),
            ("the concrete's share was left out", nominal),
        ]
        Vs = sheet.let("V_{s}", Terms(nominal, -Vc), FORCE, slips=slips)
        stress = sp.Max(50, Factors(sp.Float(0.75), sp.sqrt(beam.fc)), evaluate=False)
        needed = sheet.let("A_{v,V}", Factors(Vs, beam.spacing) / Factors(beam.fy, beam.d), AREA)
        least = sheet.let(r"A_{v,\min}", Factors(stress, beam.b, beam.spacing) / beam.fy, AREA)
        return _at_least(sheet, result, needed, least)

    def _beta1(self) -> sp.Expr:
        def find() -> sp.Expr:
            self.sheet.say(
                r"$\beta_{1}$ is 0.85 up to $f'_{c}$ = 4000 psi, and 0.05 less for each further 1000 psi, "
                "but at least 0.65."
            )
            beta1 = self.sheet.let(r"\beta_{1}", self.beam.beta1, quiet=True)
            self.sheet.say(r"Here $\beta_{1}$ = ", Value(beta1), ".")
            return beta1

        return self.sheet.once((self.beam, "beta1"), find)


@dataclass(frozen=True)
class _Column(Working):
    column: ConcreteColumn

    def factored_load(self, result: ClosedForm) -> sp.Expr:
        return self.sheet.let(
            result, Terms(*(Factors(decimal(factor), load) for factor, load in self.column.service))
        )

    def steel_area(self, result: ClosedForm) -> sp.Expr:
        needed = self.find(self.column.steel_for_strength())
        least = self.sheet.let(r"A_{s,\min}", Factors(decimal(LEAST_RATIO), self._gross()), AREA)
        return _at_least(self.sheet, result, needed, least)

    def bar_size(self, result: Decision) -> str:
        steel, option = self.find(self.column.steel_area()), result.at(self.sheet.sample)
        self.sheet.say(f"The {self.column.bars} bars share this area.")
        self.sheet.let("A_{b}", steel / self.column.bars, AREA)
        self.sheet.say(f"The smallest bar with at least that area is {option}.")
        return option

    def _gross(self) -> sp.Expr:
        return self.sheet.once(
            (self.column, "Ag"), lambda: self.sheet.let("A_{g}", self.column.gross_area, AREA)
        )

    def steel_for_strength(self, result: ClosedForm) -> sp.Expr:
        column, sheet = self.column, self.sheet
        Pu, Ag = self.find(column.factored_load()), self._gross()
        alpha, phi, concrete = decimal(column.alpha), decimal(column.phi), Factors(_BLOCK, column.fc)
        sheet.say(
            "Set the design strength equal to the factored load. The concrete carries $0.85 f'_{c}$ on "
            "the area that the bars leave, and the bars yield."
        )
        As = sheet.unknown(result)
        squash = Terms(Factors(_BLOCK, column.fc, Terms(Ag, -As)), Factors(column.fy, As))
        sheet.relate(Pu, Factors(alpha, phi, squash), numbers=False)
        Pn = sheet.let(
            "P_{0}",
            Pu / Factors(alpha, phi),
            FORCE,
            slips=[("the strength reduction factor was left out", Pu / alpha)],
        )
        spare = Terms(Pn, -Factors(_BLOCK, column.fc, Ag))
        slips = [("the concrete that the bars displace was not taken away", spare / column.fy)]
        sheet.let(As, spare / Terms(column.fy, -concrete), slips=slips)
        return As
