"""What a worked key prints."""

import pytest
import sympy as sp

from generator.figures.solutions.deflection import deflected_shape
from generator.mechanics.dimensions import STRESS
from generator.methods.registry import derive
from generator.methods.working.deflected_shapes import draw_shape
from generator.methods.worksheet import Worksheet
from generator.notation.formulas import Factors, Terms, collapsed, negated, tex
from generator.notation.signs import Signs
from generator.notation.units import Units
from generator.notation.view import View
from generator.papers.pages.arrangement import Row
from generator.papers.tree import Box
from generator.papers.typst.writer import TypstWriter
from generator.problems.working import tidy
from kingpost import Cable, Structure
from tests.support.course import Course, pdf_text
from tests.support.drawn import texts

P, w, a, b, EI = sp.symbols("P w a b EI", positive=True)
VALUES = {"P": 12, "a": 2, "b": 6, "EI": 1000}
BEAM = Structure().nodes(A=0, B=b, C=a + b).beam("A", "B", "C", EI=EI).pin("A").roller("B").force("C", fy=-P)


@pytest.mark.parametrize(
    "written",
    [
        Terms(Factors(-P, a), w),
        Factors(-P, a),
        Factors(P, a),
        Terms(-P, -w) / a,
        Factors(1 / EI, Terms(-P, w)),
    ],
)
def test_negating_changes_the_sign_and_doubles_no_minus(written):
    assert sp.expand(collapsed(negated(written)) + collapsed(written)) == 0
    assert r"-\left(-" not in tex(negated(written))
    assert not tex(negated(written)).startswith(r"-\frac{-")


def test_the_other_sign_convention_doubles_no_minus():
    sheet = Worksheet(VALUES, Signs(vertical="down", deflection="down", rotation="cw", moment="hogging"))
    derive(BEAM.displacement("C", "y"), sheet, "moment-area")
    assert [step for step in sheet.lets if r"-\left(-" in tex(step.written)] == []


def test_a_formula_has_no_fraction_inside_a_fraction():
    assert tex(tidy((P * b - w * a**2 / 2) / (a + b))).count(r"\frac") == 1


def test_the_deflected_shape_marks_what_was_asked_and_not_the_greatest_movement():
    # P a b^2 / (9 sqrt(3) EI), while the tip drops 128 mm.
    assert "55.43mmup" in texts(deflected_shape(BEAM, View(VALUES), BEAM.deflection("A", "B").maximum()))


def test_an_extreme_is_named_by_its_direction():
    assert BEAM.moment().minimum().name == "the greatest hogging moment"
    assert BEAM.deflection("A", "B").maximum().name == "the greatest upward deflection in AB"


def test_a_key_shows_the_deflected_shape_and_the_paper_does_not(tmp_path):
    course = Course(tmp_path, '[[question]]\nproblem = "simple-beam-midspan-deflection"\n')
    course.build(1, only=None)
    assert pdf_text(course.out / "keys/S0.pdf").count("deflected shape") == 1
    assert "deflected shape" not in pdf_text(course.out / "papers/S0.pdf")


@pytest.mark.parametrize(("count", "columns"), [(4, 2), (6, 3)])
def test_long_options_fill_their_rows(count, columns):
    box = Box("1a", "a", "choice", 1, "the force", options=("a fairly long one",) * count)
    assert Row("choice", (box,)).columns == columns


def test_a_given_is_not_split_across_lines():
    assert "#box($" in TypstWriter().inline(r"It has $I = 3.2 \times 10^{9}\;\mathrm{mm}^{4}$.")


def test_a_row_of_springs_has_no_deflected_shape():
    row = Structure().nodes(A=0, B=a).spring("A", "B", k=5).pin("A").roller("B").force("B", fx=P)
    sheet = Worksheet(VALUES)
    draw_shape(row.displacement("B", "x"), sheet)
    assert sheet.steps == []


@pytest.mark.parametrize(("rotation", "sign"), [("ccw", 1), ("cw", -1)])
def test_the_moments_on_a_cable_turn_the_way_of_the_course(rotation, sign):
    cable = Cable().supports(A=(0, 0), B=(a + b, 0)).points(C=a).force("C", fy=-P).through("C", -a)
    sheet = Worksheet(VALUES, Signs(rotation=rotation))
    derive(cable.reaction("A", "y"), sheet, "cable")
    (about_B,) = sheet.lets
    assert collapsed(about_B.equation[0]).diff(P) == sign * b


def test_a_stress_is_printed_by_the_usual_name_of_its_working_unit():
    assert Units("US", "kip", "in").printed(STRESS) == "ksi"
    assert Units("SI", "N", "mm").printed(STRESS) == "MPa"
    assert Units("SI", "kN", "m").printed(STRESS) == "kN/m^2"
