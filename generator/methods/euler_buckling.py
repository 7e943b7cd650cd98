"""Euler's formula with an effective length, about each axis of a column."""

from dataclasses import dataclass
from typing import Any

import sympy as sp

from generator.figures.columns import column_figure
from generator.mechanics.closed_forms import ClosedForm, Decision
from generator.mechanics.dimensions import SECTION_LENGTH
from generator.mechanics.results import Result
from generator.mechanics.sections.column import Column
from generator.methods.working.formula_working import Working, decimal, formula_model
from generator.methods.worksheet import Worksheet
from generator.notation.formulas import Factors

HOW = "by Euler's formula"


def derive(result: Result, sheet: Worksheet) -> Any:
    column, answer = formula_model(result, Column, "a column")
    return _Working(sheet, column).find(answer)


@dataclass(frozen=True)
class _Working(Working):
    column: Column

    def slenderness(self, result: ClosedForm) -> sp.Expr:
        column, sheet, axis = self.column, self.sheet, result.query[1]
        if not axis:
            return sheet.let(result, self.find(column.slenderness(self._weakest())))
        sheet.once((column, "modes"), self._show_modes)
        (plane,) = column.bending(axis)
        r = plane.r
        if r is None:
            r = sheet.let(f"r_{{{axis}}}", sp.sqrt(plane.I / column.A), SECTION_LENGTH)
        slips = [("the effective length factor was left out", column.length / r)] * (plane.K != 1)
        return sheet.let(result, Factors(decimal(plane.K), column.length) / r, slips=slips)

    def critical_load(self, result: ClosedForm) -> sp.Expr:
        return self._euler(result, result.query[1], self.column.A)

    def critical_stress(self, result: ClosedForm) -> sp.Expr:
        return self._euler(result, "", sp.S.One)

    def buckling_axis(self, result: Decision) -> str:
        self._weakest()
        return result.at(self.sheet.sample)

    def _euler(self, result: ClosedForm, axis: str, area: sp.Expr) -> sp.Expr:
        column = self.column
        about = axis or self._weakest()
        ratio, top = self.find(column.slenderness(about)), sp.pi**2 * column.E * area
        slips = [("π was not squared", top / (sp.pi * ratio**2))]
        for plane in () if axis else column.planes:
            if plane.axis != about:
                other = self.find(column.slenderness(plane.axis))
                slips.append(("the less slender axis was used", top / other**2))
        return self.sheet.let(result, top / ratio**2, slips=slips)

    def _weakest(self) -> str:
        def compare() -> str:
            column = self.column
            axis = column.planes[column.critical_load().case(self.sheet.sample)].axis
            if len(column.planes) > 1:
                for plane in column.planes:
                    self.find(column.slenderness(plane.axis))
                self.sheet.say(
                    f"The column buckles about the axis with the greater slenderness: the ${axis}$ axis."
                )
            return axis

        return self.sheet.once((self.column, "weakest"), compare)

    def _show_modes(self) -> None:
        self.sheet.say(
            "The effective length $KL$ is that of a pin-ended column which buckles under the same load."
        )
        self.sheet.sketch(lambda view: column_figure(self.column, view, buckled=True), "Buckled shapes")
