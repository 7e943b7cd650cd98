import math
import random

import pytest
import sympy as sp

from generator.mechanics.dimensions import DISPLACEMENT, FORCE, LENGTH, STRESS
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import X
from generator.notation.combinations import combination
from generator.notation.formulas import Factors, Terms, collapsed, tex, tex_with_numbers
from generator.notation.signs import Signs, direction
from generator.notation.units import SI, US
from generator.notation.view import View

P, a, b, L, EI = sp.symbols("P a b L EI", positive=True)


@pytest.mark.parametrize(
    ("expr", "expected"),
    [
        (P * a**2 * b / (6 * EI), r"\frac{P a^{2} b}{6 EI}"),
        (L - a, "L - a"),
        (-P * (a - L) / L, r"\frac{P \left(L - a\right)}{L}"),
        (Terms(Factors(P, a), Factors(-P, a + b)), r"P a - P \left(a + b\right)"),
        (-Terms(P, a), r"-\left(P + a\right)"),
        (EI**2, "(EI)^{2}"),
    ],
)
def test_formulas_read_as_in_a_textbook(expr, expected):
    assert tex(expr) == expected


def test_negative_numbers_are_bracketed_where_a_sign_would_be_misread():
    force = sp.Symbol("F", real=True)
    assert tex_with_numbers(Terms(P, -force), {"P": 3, "F": -2}) == "3 - (-2)"
    assert tex_with_numbers(force**2, {"F": -2}) == "(-2)^{2}"


def _read_back(latex):
    """LaTeX arithmetic as a Python expression, so that Python can judge what a reader would get."""
    import re

    text = latex.replace(r"\left", "").replace(r"\right", "").replace(r"\,", "")
    while "{" in text:
        text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
        text = re.sub(r"\\sqrt\{([^{}]*)\}", r"((\1)**0.5)", text)
        text = re.sub(r"\^\{([^{}]*)\}", r"**(\1)", text)
    return eval(
        re.sub(r"([\d)])\s*(\()|(\))\s*(\d)|(\d) (\d)", lambda m: "*".join(filter(None, m.groups())), text)
    )


def test_printed_arithmetic_has_the_value_of_the_expression():
    rng = random.Random(5)
    leaves = [*sp.symbols("F G", real=True), P, a, sp.Integer(3), sp.Rational(-1, 2), sp.sqrt(2)]
    values = {"F": -2.0, "G": 1.5, "P": 7.0, "a": 0.25}
    joins = [sp.Add, sp.Mul, Terms, Factors, lambda p, q: p - q, lambda p, q: p / q, lambda p, q: -(p**2) * q]

    def grown(depth):
        return rng.choice(joins)(grown(depth - 1), grown(depth - 1)) if depth else rng.choice(leaves)

    for _ in range(300):
        expr = grown(rng.randint(1, 3))
        exact = collapsed(expr).subs({s: values[s.name] for s in expr.free_symbols})
        if exact.is_finite and not expr.has(sp.zoo, sp.nan):
            assert _read_back(tex_with_numbers(expr, values)) == pytest.approx(float(exact), abs=1e-9), expr


def test_rounding_error_in_a_sum_is_zero_but_a_small_value_is_not():
    assert evaluate(a + b - L, {"a": 0.1, "b": 0.2, "L": 0.3}) == 0
    assert evaluate(a - b, {"a": 3e-20, "b": 1e-20}) == pytest.approx(2e-20, rel=1e-12, abs=0)


def test_a_function_of_x_gets_numeric_coefficients():
    curve = combination(P * X * (L - X) / 2, frozenset([X]))
    assert curve.text({"P": 3, "L": 4}) == "6*x - 1.5*x^2"


def test_data_are_printed_exactly_and_in_the_unit_they_were_given_in():
    view = View({"L": 4.0, "P": 2e8}, SI, {"L": "m", "P": "GPa"})
    assert view.datum(-P, STRESS) == r"200\;\mathrm{GPa}"
    assert view.datum(L / 3, LENGTH) == r"4/3\;\mathrm{m}"
    assert view.datum(sp.sqrt(3) * L, LENGTH) == r"4 \sqrt{3}\;\mathrm{m}"


def test_results_are_given_in_customary_units():
    assert View({}, US).result(0.5, DISPLACEMENT) == r"6\;\mathrm{in}"
    assert math.isclose(US.factor(STRESS, "ksi"), 1 / 144)


def test_a_course_may_count_deflection_down_and_forces_up():
    signs = Signs(deflection="down")
    assert (signs.sign("up", DISPLACEMENT), signs.sign("up", FORCE)) == (-1, 1)
    assert direction("down", -2) == "up"


def test_a_lever_arm_that_is_a_multiple_of_a_length_is_one_number():
    force, length = sp.symbols("P a", positive=True)
    assert tex_with_numbers(Factors(force, 4 * length), {"P": 12, "a": 2.75}) == "(12) (11)"
