"""The truss problems at their textbook data."""

import pytest
import sympy as sp

from generator.methods.registry import derive
from generator.methods.worksheet import Worksheet
from problem_bank.trusses import (
    four_bar_truss_virtual_forces,
    pratt_truss_camber,
    three_panel_truss_forces,
    tower_truss_load_temperature_misfit,
    triangular_bracket_truss_deflection,
    truss_determinacy_counts,
    two_bar_truss_deflection,
    warren_truss_deflection,
)
from problem_bank.trusses._shapes import polygonal_truss
from tests.support.bank import answers, assert_formulas, five_figures, formulas

P, L, E, EA, A0, a, h, r = sp.symbols("P L E EA A0 a h r", positive=True)


def forces(truss, bars, **values):
    return [truss.axial(*(bar.split("-") if "-" in bar else bar)).at(values) for bar in bars.split()]


def unit_forces(truss, node, bars, load, **values):
    return forces(truss.unloaded().force(node, *load), bars, **values)


def test_four_bar_truss():
    assert_formulas(
        "four-bar-truss-virtual-forces",
        [
            P,
            2 * P,
            0,
            0,
            -2 * sp.sqrt(2) * P,
            -2 * P,
            sp.sqrt(5) * P,
            -2 * P,
            (1 + 5 * sp.sqrt(5) / 2) * P * L / EA,
        ],
    )
    unit = unit_forces(four_bar_truss_virtual_forces.truss, "C", "AD CD AC BC", (1, 0), L=2)
    assert unit == pytest.approx([0, 0, 5**0.5 / 2, -0.5])


def test_two_bar_truss_by_energy():
    force, reach = -sp.sqrt(3) * P / 3, P * L / (E * A0)
    energy, down, left = 5 * sp.sqrt(2) * P * reach / 24, 5 * sp.sqrt(2) * reach / 12, sp.sqrt(6) * reach / 4
    assert_formulas("two-bar-truss-energy-methods", [force, force, energy, -down, -left, force])
    found = formulas("two-bar-truss-energy-methods")
    assert sp.simplify(found["u_{C}"] / found["v_{C}"]) == 3 * sp.sqrt(3) / 5


def test_roof_truss():
    found = answers("roof-truss-end-member-force", P="2224 N", a="3 m", h="1.5 m")
    assert [found[letter] for letter in "abc"] == five_figures([1.1120, -2.4865, 2.2240])


def test_three_panel_truss_forces():
    found = answers("three-panel-truss-forces", P="20 kN", a="5 m", h="4 m")
    assert [found[letter] for letter in "abc"] == five_figures([6.6667, -10.672, 8.3333])
    truss, data = three_panel_truss_forces.truss, {"P": 20, "a": 5, "h": 4}
    assert truss.reaction("D", "y").at(data) == five_figures(13.333)
    others = [-16.667, -21.344, 8.3333, 16.667, 0, -6.6667, 10.672]
    assert forces(truss, "BC CD AE FD BE CF BF", **data) == five_figures(others)


def test_three_panel_truss_deflection():
    found = answers("truss-unit-load-deflection", P="20 kN", a="5 m", h="4 m", A="1000 mm^2", E="210 GPa")
    assert found["v_{E}"] == five_figures(1.1399)
    assert found["v_{E}"] * 210 == five_figures(239.39)
    unit = unit_forces(three_panel_truss_forces.truss, "E", "AB BC CD AE EF FD BE CF BF", (0, -1), a=5, h=4)
    assert unit == five_figures(
        [-1.0672, -0.41667, -0.53359, 0.83333, 0.83333, 0.41667, 1, 0.33333, -0.53359]
    )


def test_bracket():
    givens = {"W": "4448 N", "L": "4.6 m", "h": "3 m", "A": "2580.6 mm^2", "E": "200 GPa"}
    found = answers("triangular-bracket-truss-deflection", **givens)
    assert [found[letter] for letter in "abc"] == five_figures([8.1425, -6.8203, 0.25181])
    assert found["c"] * 2580.6 * 0.2 == five_figures(129.97)
    bracket, data = triangular_bracket_truss_deflection.bracket, {"W": 4448, "L": 4.6, "h": 3}
    assert [bracket.reaction(*held).at(data) for held in ("Mx", "My", "Nx")] == five_figures(
        [-6820.3, 4448, 6820.3]
    )
    assert forces(bracket, "MN", **data) == [0]
    assert unit_forces(bracket, "P", "MP NP MN", (0, -1), **data) == five_figures([1.8306, -1.5333, 0])


def test_tie_and_strut():
    givens = {"P": "20 kip", "L": "8 ft", "h": "10 ft", "A1": "2 in^2", "A2": "3 in^2", "E": "29000 ksi"}
    found = answers("two-bar-truss-deflection", "US", **givens)
    assert [found[letter] for letter in "abc"] == five_figures([25.612, -16, 0.10103])
    assert unit_forces(two_bar_truss_deflection.truss, "B", "AB BC", (0, -1), L=8, h=10) == five_figures(
        [1.2806, -0.8]
    )


def test_polygonal_chord_truss():
    loads = {"P1": "20 kip", "P2": "40 kip", "P3": "40 kip", "Q1": "12 kip", "Q2": "8 kip"}
    found = answers("polygonal-chord-truss-method-of-joints", "US", a="24 ft", h="32 ft", r="10 ft", **loads)
    left, right = [-72.5, 43.5, 43.5, 20, -52, 7.5], [-77.5, 46.5, 46.5, 40, -52, 2.5, 32]
    assert [found[letter] for letter in "abcdefghijklmno"] == five_figures([58, 62, *left, *right])


def test_warren_truss():
    givens = {"P": "60 kip", "Q": "120 kip", "L": "12 ft", "h": "12 ft", "A": "5 in^2", "E": "10000 ksi"}
    found = answers("warren-truss-deflection", "US", **givens)
    assert [found[letter] for letter in "abcd"] == five_figures([75, 105, -45, 0.49184])
    truss, bars, data = (
        warren_truss_deflection.truss,
        "12 23 14 42 25 53",
        {"P": 60, "Q": 120, "L": 12, "h": 12},
    )
    assert forces(truss, bars, **data) == five_figures([37.5, 52.5, -83.853, 16.771, -16.771, -117.39])
    unit = [0.25, 0.25, -0.55902, 0.55902, 0.55902, -0.55902, -0.5]
    assert unit_forces(truss, 2, f"{bars} 45", (0, -1), **data) == five_figures(unit)


@pytest.mark.parametrize(("extra", "rise"), [("0.1 in", 0.5), ("0.625 in", 3.125)])
def test_camber(extra, rise):
    found = answers("pratt-truss-camber", "US", a="27 ft", h="36 ft", e=extra, c="3 in")
    assert [found["a"], found["b"]] == five_figures([rise, 0.6])
    unit = unit_forces(pratt_truss_camber.truss, "L3", "L0-U1 U1-U2 U2-U3", (0, 1), a=27, h=36)
    assert unit == five_figures([0.625, 0.75, 1.125])


@pytest.mark.parametrize(("alpha", "sway"), [("1e-6 1/degF", 0.0768), ("6.5e-6 1/degF", 0.4992)])
def test_tower(alpha, sway):
    givens = {"P": "600 lb", "Q": "1500 lb", "b": "96 in", "h": "96 in", "A": "2 in^2", "E": "29000 ksi"}
    found = answers(
        "tower-truss-load-temperature-misfit", "US", DeltaT="200 degF", alpha=alpha, e="0.5 in", **givens
    )
    assert [found[letter] for letter in "abc"] == five_figures([0.025988, sway, 1.1180])
    assert found["a"] * 2 * 29e6 == five_figures(1.5073e6)


def test_tower_forces():
    tower, bars = tower_truss_load_temperature_misfit.loaded, "AB BC BD CD AD DE"
    data = {"P": 600, "Q": 1500, "b": 96, "h": 96}
    assert forces(tower, bars, **data) == five_figures([1200, 1200, -1500, -1341.6, 1677.1, -3018.7])
    assert unit_forces(tower, "C", bars, (1, 0), **data) == five_figures([2, 2, 0, -2.2361, 0, -2.2361])


def test_the_polygonal_truss_counts_sixteen_on_each_side():
    sheet = Worksheet({"a": 24, "h": 32, "r": 10})
    assert derive(polygonal_truss(a, h, r).determinacy(), sheet, "counting") == "determinate"
    assert [step.expr for step in sheet.lets[:3]] == [13, 3, 8]


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("tower", "determinate"),
        ("simple", "determinate"),
        ("rollers", "unstable"),
        ("open-panel", "unstable"),
        ("crossed", "indeterminate"),
        ("two-pins", "indeterminate"),
    ],
)
def test_verdicts_that_the_count_alone_may_not_give(name, verdict):
    question = truss_determinacy_counts.SECOND_TRUSSES[name](a, h).determinacy()
    assert derive(question, Worksheet({"a": 5, "h": 4}), "counting") == question.verdict == verdict
