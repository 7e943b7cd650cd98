"""The moving-load and stiffness problems at their reference data."""

import json

import numpy as np
import pytest
import sympy as sp
from sympy import sqrt

import kingpost
from problem_bank.influence import absolute_maximum_moment as absolute
from problem_bank.influence import truss_diagonal_influence_line as diagonal
from problem_bank.influence._overhang import overhanging_beam
from problem_bank.stiffness import four_bar_truss_stiffness_assembly as four_bar
from tests.support.bank import answers, assert_formulas, five_figures, formulas
from tests.support.structures import same

P, L, a, d, h, E, A0 = sp.symbols("P L a d h E A0", positive=True)


def entries(text):
    return np.ravel(json.loads(text)).tolist()


def test_truss_diagonal():
    found = answers("truss-diagonal-influence-line", a="5 m", h="4 m")
    assert [found["b"], found["c"]] == five_figures([0.53359, -0.53359])
    assert same(formulas("truss-diagonal-influence-line")["b"], sqrt(a**2 + h**2) / (3 * h))
    assert [diagonal.line.value_at(x).at({"a": 5, "h": 4}) for x in (0, 7.5, 15)] == five_figures([0, 0, 0])
    assert diagonal.line.ordinate("F").at({"a": 5, "h": 4}) == five_figures(0.53359)


def test_truck():
    found = answers("overhang-beam-moving-truck", P1="71.17 kN", P2="17.79 kN", d="4.27 m", L="10 m", a="5 m")
    assert [found[letter] for letter in "abc"] == five_figures([106.76, 88.960, -355.85])
    beam = overhanging_beam(10, 5)
    either = beam.crossed_by(71.17, 17.79, spacings=[4.27], either_way=True)
    assert either.maximum(beam.reaction("B", "y")).at({}) == five_figures(125.84)
    assert either.minimum(beam.moment_at("B")).at({}) == five_figures(-368.84)


def test_load_pair():
    found = answers("overhang-beam-moving-load-pair", P="1000 N", d="2 m", L="10 m", a="10 m")
    assert [found[letter] for letter in "abc"] == five_figures([3.8, 2, -18])
    assert_formulas("overhang-beam-moving-load-pair", [P * (2 * L + 2 * a - d) / L, 2 * P, -P * (2 * a - d)])


def test_absolute_maximum_moment():
    found = answers("absolute-maximum-moment", P1="40 kN", P2="20 kN", d="4 m", L="12 m")
    assert [found["a"], found["b"]] == five_figures([5.3333, 142.22])
    values = {"P1": 40, "P2": 20, "d": 4, "L": 12}
    other = absolute.greatest.possible(values)[1]
    numbers = {sp.Symbol(name, positive=True): value for name, value in values.items()}
    assert [other.moment.subs(numbers), other.position.subs(numbers)] == five_figures([108.89, 7.3333])


def test_one_load_alone_can_beat_the_rule():
    found = answers("absolute-maximum-moment", P1="1 kN", P2="1 kN", d="7.5 m", L="12 m")
    assert [found["a"], found["b"]] == five_figures([6, 3])
    both = absolute.greatest.possible({"P1": 1, "P2": 1, "d": 7.5, "L": 12})[0].moment
    assert float(both.subs({absolute.P1: 1, absolute.P2: 1, d: 7.5, L: 12})) == five_figures(2.8359)


def test_two_freedom_truss():
    data = {
        "P": "20 kip",
        "Q": "10 kip",
        "a": "6 ft",
        "b": "8 ft",
        "h": "8 ft",
        "A": "10 in^2",
        "E": "30000 ksi",
    }
    found, upright = answers("two-dof-truss-direct-stiffness", "US", **data), 3125 + 3125 * 2**0.5 / 4
    assert [found[letter] for letter in "abcdef"] == [5, 5, 0, 2, 2, 8]
    assert [found[letter] for letter in "ghi"] == five_figures([4025, upright, 0])
    assert [found["j"], found["k"]] == five_figures([-4 / 805, -10 / upright])
    parts = kingpost.solve("two-dof-truss-direct-stiffness", data, units="US").parts
    assert "q1g" in parts[9].follow
    assert all(part.kind != "matrix" for part in parts), "a matrix's box shows how many rows it has"


def test_springs():
    data = {f"k{i}": f"{k} kip/in" for i, k in enumerate((300, 750, 400, 500), 1)} | {
        "d1": "0.25 in",
        "d2": "0.75 in",
    }
    found = answers("spring-system-prescribed-displacements", "US", **data)
    assert entries(found["a"]) == five_figures([-300, 0, -400, 1200, -500])
    assert [found["b"], found["c"]] == five_figures([11 / 48, 575 / 3])
    parts = kingpost.solve("spring-system-prescribed-displacements", data, units="US").parts
    assert "q1b" in parts[2].follow


def test_four_bar_truss():
    data = {
        "P": "10 kip",
        "L": "12 in",
        "A0": "1 in^2",
        "E": "10000 ksi",
        "d1": "0.000413 in",
        "d2": "0.000398 in",
    }
    found = answers("four-bar-truss-stiffness-assembly", "US", **data)
    assert [found["a"], found["b"], found["j"]] == [8, 3, "compression"]
    assert [found["g"], found["h"]] == pytest.approx([-4.961e-3, -4.774e-3], abs=5e-7)
    assert found["i"] == five_figures(-0.22966)
    values = {"P": 10, "L": 12, "A0": 1, "E": 10000}
    assert four_bar.truss.stress(1, 3).at(values) == five_figures(-2.7563)


def test_four_bar_truss_in_symbols():
    def bar(area, length, c, s):
        return E * area * sqrt(2) * A0 / length * sp.Matrix([[c * c, c * s], [c * s, s * s]])

    half, found = sp.S.Half, formulas("four-bar-truss-stiffness-assembly")
    K1, K2, K3 = (
        bar(1, 2 * L, half, sqrt(3) / 2),
        bar(4, 2 * L, -half, sqrt(3) / 2),
        bar(1, sqrt(3) * L, 0, 1),
    )
    for letter, block in zip("cdef", (-K1, K2, K1 + K2 + K3, sp.zeros(2)), strict=True):
        assert sp.simplify(found[letter] - block) == sp.zeros(2)
    assert sp.simplify(four_bar.K.block(1, 1).expr - K1 - bar(1, L, 1, 0)) == sp.zeros(2)
    unit = P * L / (sqrt(2) * (18 + 5 * sqrt(3)) * E * A0)
    assert same(found["g"], -9 * sqrt(3) * unit)
    assert same(found["h"], -15 * unit)
    assert four_bar.truss.displacement(4, "x").expr == 0
    assert same(four_bar.truss.axial(1, 3).expr, -6 * sqrt(3) * P / (18 + 5 * sqrt(3)))
