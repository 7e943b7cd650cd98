"""Seeded property tests: any text gets a verdict, and right answers survive any spelling."""

from decimal import Decimal

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from kingpost import mark

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)

KEYS = [
    {"key": "12 kN", "sense": "tension"},
    {"key": "2", "kind": "integer"},
    {"key": "P*L^3/(3*EI)", "symbols": ["P", "L", "EI"], "sense": "down"},
    {"key": "2*x - x^2", "kind": "function", "unit": "kN*m"},
    {"key": "[[1, 2], [3, 0]]", "unit": "kN/m"},
    {"key": "A", "options": ["12 kN", "Tension", "None of these"]},
    {"key": "N*m^2", "kind": "unit"},
]
PIECES = [
    *"0123.,+-*/^()[]{}|<>=;&_'\" \n\\$±√°²½↑xPLETC",
    *("12", "1e300", "1e-300", "kN", "m", "in", "ft", "EI", " or ", " at ", "up", "sin", "max", "10^"),
    *("\\frac", "\\sqrt", "\\text", "\\begin{bmatrix}", "\\\\"),
]


@seeded
@given(st.text(max_size=40) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_gets_a_verdict(text):
    for key in KEYS:
        found = mark(text, **key)
        assert found.credit == (found.verdict == "correct")
        assert found.verdict != "invalid" or found.reason == "blank" or "Reading stopped" in found.feedback


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9^9",
        "(" * 10_000,
        "(" * 900 + "1" + ")" * 900,
        "1" * 1_000_000,
        "1" * 1900,
        "1e999999999",
        "9^" * 900 + "9",
        "\\frac" * 390,
        "__import__('os').getcwd()",
        "\ud800",
    ],
    ids=range(10),
)
def test_hostile_text_is_refused(text):
    assert {mark(text, **key).verdict for key in KEYS} == {"invalid"}


@seeded
@given(st.integers(-(10**12), 10**12), st.integers(-20, 6), st.sampled_from(["auto", "point", "comma"]))
def test_a_number_survives_every_notation(digits, exponent, decimal):
    value = Decimal(digits).scaleb(exponent)
    mantissa, power = f"{value:e}".split("e")
    way = "down" if value < 0 else "up"
    typed = [
        f"= {value:f}",
        f"{value:E} kN",
        f"{mantissa} × 10^{power}",
        f"{value * 1000:f}N",
        f"{abs(value):f} {way}",
    ]
    if decimal == "comma":
        typed.append(f"{value:,f}".translate(str.maketrans(",.", ".,")))
    else:
        typed.append(f"{value:,f}")
    for text in typed:
        assert mark(text, f"{value:e} kN", sense="up", tolerance=0, decimal=decimal).verdict == "correct", (
            text
        )


SYMBOLS = sympy.symbols("P L a w_0 alpha EI", positive=True)
FORMULAS = st.recursive(
    st.sampled_from([*SYMBOLS, sympy.pi]) | st.integers(1, 48).map(sympy.Integer),
    lambda inner: st.one_of(
        st.builds(lambda a, b: a + b, inner, inner),
        st.builds(lambda a, b: a * b, inner, inner),
        st.builds(lambda a, b: a / b, inner, inner),
        st.builds(lambda a, n: a**n, inner, st.sampled_from([2, 3, -1, sympy.Rational(1, 2)])),
    ),
    max_leaves=7,
)


@seeded
@given(FORMULAS)
def test_a_formula_survives_latex_and_expansion(formula):
    key = {"key": str(formula), "symbols": list(map(str, SYMBOLS)), "kind": "formula"}
    for text in (sympy.latex(formula), f"y = {sympy.expand(formula)}"):
        assert mark(text, **key).verdict == "correct", text
    assert mark(str(formula * sympy.Rational(21, 20)), **key).verdict == "incorrect"
