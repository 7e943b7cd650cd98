"""The reference values of the problems on cables, sections, buckling and concrete."""

import pytest
import sympy as sp

from generator.methods.registry import derive
from generator.methods.worksheet import Worksheet
from kingpost import Column, ConcreteBeam, x
from problem_bank.cables.cable_sinusoidal_load import cable
from problem_bank.columns.steel_column_euler_buckling import column as steel_column
from problem_bank.concrete import rc_beam_moment_capacity, rc_spiral_column_bars, rc_tied_column_bars
from tests.support.bank import answers, formulas

BEAM = {"b": "12 in", "d": "20 in", "A_s": "3 in^2", "f_c": "3000 psi", "f_y": "40000 psi"}
COLUMN = {"h": "18 in", "f_c": "4000 psi", "f_y": "60000 psi", "P_D": "150 kip"}


def printed(*values):
    """Equal to the five figures to which the references are given."""
    return pytest.approx(list(values), rel=5e-5)


def boxes(found, names):
    return [found[name] for name in names]


def test_cable_sinusoidal_load():
    w0, L, k = sp.symbols("w0 L k", positive=True)
    H, V = 4 * w0 * L / (k * sp.pi**2), 2 * w0 * L / sp.pi
    expected = [H, -H, V, V * sp.sqrt(1 + (2 / (k * sp.pi)) ** 2)]
    for found, value in zip(boxes(formulas("cable-sinusoidal-load"), "abcd"), expected, strict=True):
        assert sp.simplify(found - value) == 0
    assert (cable.reaction("B", "x").expr, cable.reaction("B", "y").expr) == (H, V)
    assert cable.reaction("A", "y").expr + cable.reaction("B", "y").expr == 4 * w0 * L / sp.pi
    assert cable.shape().expr == -k * L * sp.sin(sp.pi * x / (2 * L))
    numbers = answers("cable-sinusoidal-load", w0="5 kN/m", L="20 m", k="0.25")
    assert boxes(numbers, "abcd") == printed(*(float(e.subs({w0: 5, L: 20, k: 0.25})) for e in expected))


def test_t_section_centroid():
    found = answers("t-section-centroid", b_f="0.15 m", t_f="0.08 m", b_w="0.05 m", h_w="0.15 m")
    assert boxes(found, "ab") == printed(19_500, 84.231)


def test_steel_column_euler_buckling():
    data = {"L": "32 ft", "A": "27.3 in^2", "r_x": "8.70 in", "r_y": "1.84 in", "E": "29000 ksi"}
    found = answers("steel-column-euler-buckling", "US", **data)
    assert boxes(found, "abd") == printed(88.276, 146.09, 366.13)
    assert found["c"] == "the y axis"
    values = {"L": 384, "A": 27.3, "r_x": 8.7, "r_y": 1.84, "E": 29_000}
    exact = Column(length=384, E=29_000, A=27.3).about("y", r=1.84, base="fixed", K=0.69916)
    assert [steel_column.critical_load("x").at(values), exact.critical_load().at({})] == printed(
        1002.7, 367.02
    )


def test_rc_beam_moment_capacity():
    found = answers("rc-beam-moment-capacity", "US", **BEAM)
    assert boxes(found, [r"\rho", "a", "M_{n}", r"\phi M_{n}"]) == printed(0.0125, 3.9216, 180.39, 162.35)
    values = {"b": 12, "d": 20, "A_s": 3, "f_c": 3000, "f_y": 40_000}
    assert [rc_beam_moment_capacity.beam.steel_strain().at(values)] == printed(0.010005)


def test_rc_beam_live_load_stirrups_balanced_ratio():
    found = answers(
        "rc-beam-live-load-stirrups-balanced-ratio", "US", **BEAM, L="14 ft", P="50 kip", s="12 in"
    )
    assert boxes(found, "abc") == printed(28.992, 0.40564, 0.037121)
    section = ConcreteBeam(b=12, d=20, As=3, fc=3000, fy=40_000)
    older = section.simple_span(168, live_factor=1.7).stirrups(spacing=12, live=50_000, phi=0.85)
    light = section.simple_span(168).stirrups(spacing=12, live=30_000)
    also = [section.concrete_shear(), older.stirrup_area(), light.stirrup_area()]
    assert [result.at({}) for result in also] == printed(26_291, 0.35564, 0.18)


@pytest.mark.parametrize(("phi", "steel", "bar"), [("0.70", 6.6873, "no. 10 "), ("0.75", 5.2224, "no. 9 ")])
def test_rc_spiral_column_bars(phi, steel, bar):
    found = answers("rc-spiral-column-bars", "US", **COLUMN, P_L="350 kip", phi=phi)
    assert boxes(found, "ab") == printed(740, steel)
    assert found["c"].startswith(bar)


def test_rc_tied_column_bars():
    found = answers("rc-tied-column-bars", "US", **COLUMN, P_L="250 kip")
    assert boxes(found, "ab") == printed(580, 3.24)
    assert found["c"].startswith("no. 6 ")
    values = {"h": 18, "f_c": 4000, "f_y": 60_000, "P_D": 150_000, "P_L": 250_000, "phi": 0.65}
    assert [rc_tied_column_bars.column.steel_for_strength().at(values)] == printed(0.24354)


def worked(result, values):
    """Each step of the solution, by its symbol."""
    sheet = Worksheet(values)
    derive(result, sheet, "strength-design")
    return {name.partition("#")[0]: value for name, value in sheet.run(values).items()}


@pytest.mark.parametrize(
    ("module", "live", "phi", "least", "per_bar"),
    [
        (rc_spiral_column_bars, 350_000, 0.70, 2.5447, 1.1146),
        (rc_spiral_column_bars, 350_000, 0.75, 2.5447, 0.87041),
        (rc_tied_column_bars, 250_000, 0.65, 3.24, 0.405),
    ],
)
def test_steps_towards_the_bar_size(module, live, phi, least, per_bar):
    values = {"h": 18, "f_c": 4000, "f_y": 60_000, "P_D": 150_000, "P_L": live, "phi": phi}
    assert boxes(worked(module.column.bar_size(), values), [r"A_{s,\min}", "A_{b}"]) == printed(
        least, per_bar
    )


def test_the_factored_shear():
    beam = ConcreteBeam(b=12, d=20, As=3, fc=3000, fy=40_000).simple_span(168)
    assert [worked(beam.stirrups(spacing=12, live=50_000).stirrup_area(), {})["V_{u}"]] == printed(40_000)
