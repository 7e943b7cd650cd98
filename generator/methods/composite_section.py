"""Properties of a section from a table of its parts, with the parallel-axis theorem."""

from dataclasses import dataclass
from typing import Any

import sympy as sp

from generator.figures.sections import section_figure
from generator.mechanics.closed_forms import ClosedForm
from generator.mechanics.dimensions import AREA, INERTIA, SECTION_LENGTH, Dimension
from generator.mechanics.results import Result
from generator.mechanics.sections.section import ACROSS, FACES, Part, Section
from generator.methods.working.formula_working import Working, formula_model
from generator.methods.worksheet import Cell, Unit, Value, Worksheet
from generator.notation.formulas import Terms

HOW = "by dividing the section into simple parts"

_FIRST_MOMENT = Dimension(length=3, role="section")


def derive(result: Result, sheet: Worksheet) -> Any:
    section, answer = formula_model(result, Section, "a section")
    return _Working(sheet, section).find(answer)


@dataclass(frozen=True)
class _Working(Working):
    section: Section

    def area(self, result: ClosedForm) -> sp.Expr:
        return self.sheet.let(result, Terms(*self._areas()))

    def centroid(self, result: ClosedForm) -> sp.Expr:
        sheet, face = self.sheet, result.query[1]
        area, areas, arms = self.find(self.section.area()), self._areas(), self._arms(result)
        s = "xy"[FACES[face][0]]
        sheet.say(f"Measure ${s}_{{i}}$ from the {face} of the section to the centroid of each part.")
        moments = [a * arm for a, arm in zip(areas, arms, strict=True)]
        header = [
            ("$A_{i}$", AREA),
            (f"${s}_{{i}}$", SECTION_LENGTH),
            (f"$A_{{i}} {s}_{{i}}$", _FIRST_MOMENT),
        ]
        self._table(header, [areas, arms, moments], (Value(area), "", Value(sp.Add(*moments))))
        opposite = next(name for name, (along, side) in FACES.items() if (along, -side) == FACES[face])
        slips = [
            ("the parts' distances were averaged without their areas", sp.Add(*arms) / len(arms)),
            (f"it was measured from the {opposite}", self.section.centroid(opposite).governing(sheet.sample)),
        ]
        rule = rf"\frac{{\sum A_{{i}} {s}_{{i}}}}{{A}}"
        return sheet.let(result, Terms(*moments) / area, rule=rule, slips=slips)

    def second_moment(self, result: ClosedForm) -> sp.Expr:
        section, sheet, along = self.section, self.sheet, ACROSS[result.query[1]]
        areas = self._areas()
        if len({part.centre[along] for part in section.parts}) == 1:
            sheet.say("The centroid of every part lies on the axis, so their own second moments simply add.")
            return sheet.let(result, Terms(*(part.own_moment(along) for part in section.parts)))
        centroids = [section.centroid(face) for face in FACES if FACES[face][0] == along]
        centroid = next((each for each in centroids if each in sheet.found), centroids[0])
        centre = self.find(centroid)
        shapes = {
            r"$\pi D^{4}/64$ for a circle" if part.round else "$b h^{3}/12$ for a rectangle"
            for part in section.parts
        }
        sheet.say(
            f"Each part has its own second moment $I_{{i}}$, which is {' and '.join(sorted(shapes))}. By the "
            "parallel-axis theorem it adds $A_{i} d_{i}^{2}$, where $d_{i}$ is the offset of its centroid."
        )
        own = self._column("I", [part.own_moment(along) for part in section.parts], INERTIA)
        offsets = self._column("d", [arm - centre for arm in self._arms(centroid)], SECTION_LENGTH)
        shifts = [a * d**2 for a, d in zip(areas, offsets, strict=True)]
        header = [
            ("$I_{i}$", INERTIA),
            ("$A_{i}$", AREA),
            ("$d_{i}$", SECTION_LENGTH),
            ("$A_{i} d_{i}^{2}$", INERTIA),
        ]
        self._table(
            header, [own, areas, offsets, shifts], (Value(sp.Add(*own)), "", "", Value(sp.Add(*shifts)))
        )
        slips = [
            ("the parallel-axis terms were left out", sp.Add(*own)),
            ("the parts' own second moments were left out", sp.Add(*shifts)),
        ]
        rule = r"\sum \left(I_{i} + A_{i} d_{i}^{2}\right)"
        return sheet.let(result, Terms(*own, *shifts), rule=rule, slips=slips)

    def radius_of_gyration(self, result: ClosedForm) -> sp.Expr:
        moment, area = self.find(self.section.second_moment(result.query[1])), self.find(self.section.area())
        return self.sheet.let(result, sp.sqrt(moment / area))

    def _areas(self) -> list[sp.Expr]:
        def find() -> list[sp.Expr]:
            parts = self.section.parts
            holes = " A hole counts as a negative area." * any(part.hole for part in parts)
            ratios = " Each area is multiplied by its modular ratio." * any(part.n != 1 for part in parts)
            self.sheet.say(f"Divide the section into the numbered parts.{holes}{ratios}")
            self.sheet.sketch(lambda view: section_figure(self.section, view, solved=True))
            return [
                self.sheet.let(f"A_{{{number}}}", part.area, AREA) for number, part in enumerate(parts, 1)
            ]

        return self.sheet.once((self.section, "areas"), find)

    def _arms(self, centroid: ClosedForm) -> list[sp.Expr]:
        face = centroid.query[1]
        along, side = FACES[face]
        edge = self.section.edges(face)[centroid.case(self.sheet.sample)]

        def arm(part: Part) -> sp.Expr:
            return side * (edge - part.centre[along])

        arms = [arm(part) for part in self.section.parts]
        return self.sheet.once((self.section, face), lambda: self._column("xy"[along], arms, SECTION_LENGTH))

    def _column(self, letter: str, exprs: list[sp.Expr], dimension: Dimension) -> list[sp.Expr]:
        return [
            self.sheet.let(f"{letter}_{{{number}}}", expr, dimension, quiet=True)
            for number, expr in enumerate(exprs, 1)
        ]

    def _table(
        self, header: list[tuple[str, Dimension]], columns: list[list[sp.Expr]], totals: tuple[Cell, ...]
    ) -> None:
        headings: list[Cell] = [(f"{heading} ", Unit(dimension)) for heading, dimension in header]
        rows: list[tuple[Cell, ...]] = [
            (str(number), *map(Value, row)) for number, row in enumerate(zip(*columns, strict=True), 1)
        ]
        self.sheet.table(["Part", *headings], rows, ("Sum", *totals))
