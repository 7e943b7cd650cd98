import sympy as sp

from generator.notation.formulas import Factors, collapsed, tex

As, fy, fc, b, d = sp.symbols("A_s f_y f_c b d", positive=True)


def test_a_code_factor_prints_as_a_decimal_and_multiplies_exactly():
    depth = As * fy / Factors(0.85, fc, b)
    assert "0.85" in tex(depth)
    assert collapsed(depth) == 20 * As * fy / (17 * fc * b)


def test_a_lever_arm_keeps_its_order():
    assert tex(As * fy * (d - As * fy / (fc * b))).startswith(r"A_{s} f_{y} \left(d - ")
