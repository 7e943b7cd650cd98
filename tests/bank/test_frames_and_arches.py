"""The frame and arch problems at their textbook data."""

import pytest
import sympy as sp

from problem_bank.arches import three_hinged_arch_deck_udl, three_hinged_arch_point_loads
from problem_bank.frames import cable_stayed_beam_deflection, t_frame_virtual_work
from tests.support.bank import answers, assert_formulas, five_figures

P, L, EI, EA = sp.symbols("P L EI EA", positive=True)


def test_t_frame():
    assert_formulas("t-frame-virtual-work", [-P / 2, P * L**3 / (2 * EI) + P * L / EA])
    frame = t_frame_virtual_work.frame
    assert [frame.reaction("C", "y").expr, frame.reaction("A", "x").expr] == [P / 2, -P]


def test_boom_held_by_a_cable():
    givens = {"P": "10 kN", "a": "2 m", "b": "0.5 m"}
    found = answers("rigid-bar-with-cable", h="1.75 m", **givens)
    assert [found[letter] for letter in "abcd"] == five_figures([18.982, 14.286, -2.5, 14.503])
    assert answers("rigid-bar-with-cable", h="1.76 m", **givens)["R_{B}"] == five_figures(14.423)


def test_cable_stayed_beam():
    shape = {"P": "2 kip", "a": "80 in", "b": "160 in", "h": "60 in", "I": "171 in^4", "E": "10000 ksi"}
    found = answers("cable-stayed-beam-deflection", "US", A_b="10 in^2", A_c="1 in^2", **shape)
    assert [found[letter] for letter in "abc"] == five_figures([10, -8, 2.9209])
    beam = cable_stayed_beam_deflection.beam
    data = {"P": 2, "a": 80, "b": 160, "h": 60, "I": 171, "E": 1e4, "A_b": 10, "A_c": 1}
    others = [beam.reaction("A", "y"), beam.reaction("D", "y"), beam.moment_at("B")]
    assert [result.at(data) for result in others] == five_figures([-4, 6, -320])
    tip = beam.displacement("C", "y")
    parts = [tip.at({**data, "I": 1e15}), tip.at({**data, "A_b": 1e15, "A_c": 1e15})]
    assert parts == five_figures([-0.5256, -2.3953])


def test_arch_under_a_deck():
    found = answers("three-hinged-arch-deck-udl", w="20 kN/m", a="15 m", b="10 m", h="10 m", c="4 m")
    assert [found[letter] for letter in "abc"] == five_figures([197.37, 281.58, 218.42])
    thrust = three_hinged_arch_deck_udl.arch.reaction("C", "x")
    assert thrust.at({"w": 20, "a": 15, "b": 10, "h": 10, "c": 4}) == five_figures(-197.37)


def test_arch_with_point_loads():
    found = answers(
        "three-hinged-arch-point-loads", "US", Q="80 kip", P1="30 kip", P2="20 kip", a="20 ft", h="60 ft"
    )
    assert [found[letter] for letter in "abcd"] == five_figures([15.119, -29.841, 34.881, -50.159])
    pushed = three_hinged_arch_point_loads.arch.at({"Q": 80, "P1": 30, "P2": 20, "a": 20, "h": 60}).nodes["D"]
    assert pushed == pytest.approx((23.431, 30), abs=5e-4)
