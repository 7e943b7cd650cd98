"""What authors naturally write is taken as they meant it, or they are told."""

import math

import pytest
import sympy as sp

from generator.papers.engines import typeset
from generator.papers.markup.markdown import _parser
from generator.papers.tree import Prose
from kingpost import Problem
from tests.support.course import SPAN, Course
from tests.support.documents import saying


def _formulas(text):
    return [token.content for token in _parser().parseInline(text)[0].children if token.type == "math_inline"]


@pytest.mark.parametrize(
    ("text", "formulas"),
    [
        ("It costs $5 or $6.", []),
        ("It costs $5 or $6, and $x^2$ is math.", ["x^2"]),
        (r"A lone $ and ($\alpha$).", [r"\alpha"]),
        ("$2 L$ and $ x $ and $3$", ["2 L", " x ", "3"]),
        ("$\theta = \frac{\alpha}{\beta \rho}$, $\nu$", [r"\theta = \frac{\alpha}{\beta \rho}", r"\nu"]),
        ("$a +\nu +\tb$", ["a +\nu +\tb"]),
    ],
)
def test_math_is_found_where_it_was_meant(text, formulas):
    assert _formulas(text) == formulas


def test_pi_from_math_stays_pi():
    problem = Problem("shaft", "Shaft", topics="torsion")
    d = problem.given("d", "50 mm")
    problem.define("J", math.pi * d**4 / 32, "the polar moment")
    problem.define("c", 0.85 * d, "a depth")
    assert [formula.expr for formula in problem.formulas.values()] == [sp.pi * d**4 / 32, 0.85 * d]
    assert problem.topics == ("torsion",)


def test_units_may_be_joined_as_in_a_textbook():
    problem = Problem("shaft", "Shaft")
    problem.given("T", "5 kN.m", us="4 kip-ft")
    assert [own.unit for own in problem.givens["T"].ranges.values()] == ["kN*m", "kip*ft"]


@pytest.mark.parametrize(("mention", "warnings"), [("{EI}", 0), ("constant", 1)])
def test_a_build_warns_of_data_left_off_the_paper(tmp_path, mention, warnings):
    built = Course(tmp_path, '[[question]]\nproblem = "span"', span=SPAN.replace("{EI}", mention)).build(2)
    assert sum("needs EI, which the paper never shows" in each for each in built.warnings) == warnings


def test_a_character_with_no_font_in_a_question_gives_a_warning():
    [result] = typeset([saying(Prose("Find \U000f0001."))])
    [warning] = result.warnings
    assert "question 2" in warning
