"""Published exam and review problems, each solved independently."""

import pytest
import sympy as sp
from pytest import approx
from sympy import sqrt

from generator.mechanics.results import X
from kingpost import Structure
from tests.support.structures import same, with_bars

P, L, a, b, w, EI, EA, M0 = sp.symbols("P L a b w EI EA M0", positive=True)


def five_figures(value):
    return approx(value, rel=6e-5)


def check(quantity, expected):
    assert quantity.at({}) == five_figures(expected)
    assert quantity.second_opinion({}) == five_figures(expected)


def test_stepped_beam():
    beam = Structure().nodes(A=0, C=L, B=2 * L, D=3 * L, E=4 * L).pin("A").roller("E")
    beam = beam.beam("A", "C", EI=EI).beam("C", "B", "D", EI=2 * EI).beam("D", "E", EI=EI)
    beam = beam.force("C", fy=-P).force("D", fy=-P)
    assert beam.rotation("A").expr == -P * L**2 / EI
    assert beam.displacement("B", "y").expr == -13 * P * L**3 / (12 * EI)
    assert [piece.between for piece in beam.curvature().pieces] == [("A", "C"), ("C", "D"), ("D", "E")]


def test_load_position_for_the_greatest_end_rotation():
    beam = Structure().nodes(A=0, C=a, B=L).beam(*"ACB", EI=EI).pin("A").roller("B").force("C", fy=-P)
    assert beam.rotation("A").expr == -P * a * (L - a) * (2 * L - a) / (6 * EI * L)
    assert beam.curvature().maximum().expr == P * a * (L - a) / (L * EI)
    greatest = beam.rotation("A").greatest_over(a, 0, L)
    assert greatest.expr == -sqrt(3) * P * L**2 / (27 * EI)
    assert greatest.position().expr == L * (1 - sqrt(3) / 3)
    values = {"P": 1, "L": 1, "EI": 1}
    assert greatest.position().at(values) == five_figures(0.42265)
    assert greatest.second_opinion(values) == five_figures(-0.06415)


def test_four_bar_truss():
    truss = Structure().nodes(A=(0, 0), B=(2 * L, 0), C=(2 * L, L), D=(L, L)).pin("A").pin("B")
    truss = with_bars(truss, "AD CD AC BC", EA=EA).force("D", fy=-2 * P).force("C", fy=-P)
    forces = [truss.axial(*name).expr for name in ("AD", "CD", "AC", "BC")]
    assert forces == [-2 * sqrt(2) * P, -2 * P, sqrt(5) * P, -2 * P]
    assert same(truss.displacement("C", "x").expr, (1 + 5 * sqrt(5) / 2) * P * L / EA)
    assert truss.axial("C", "A").state().at({"P": 1}) == "tension"


def test_t_frame():
    frame = (
        Structure().nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0), D=(L, L)).pin("A").roller("C").force("D", fx=P)
    )
    frame = frame.beam("A", "B", EI=EI, EA=EA).beam("B", "C", EI=EI).beam("B", "D", EI=EI)
    assert frame.reaction("A", "y").expr == -P / 2
    assert same(frame.displacement("D", "x").expr, P * L**3 / (2 * EI) + P * L / EA)
    assert frame.moment_at("B", side="above").expr == frame.moment_at("B", side="D").expr == -P * L


def test_two_freedom_truss():
    truss = Structure().nodes(C=(0, 0), D=(72, 0), E=(168, 0), A=(72, 96), B=(168, 96))
    truss = with_bars(truss, "CA DA AB DB EB CD DE", E=30000, A=10).force("A", fx=-20).force("B", fy=-10)
    truss = truss.pin("C").pin("D").pin("E").roller("A").roller("B", holds="x")
    assert truss.displacement("A", "x").expr == sp.Rational(-4, 805)
    assert same(truss.displacement("B", "y").expr, -10 / (3125 + 3125 * sqrt(2) / 4))
    kinds = ("total", "external", "internal", "kinematic")
    assert [truss.indeterminacy(kind).expr for kind in kinds] == [5, 5, 0, 2]


def test_springs_with_prescribed_displacements():
    chain = Structure().nodes(A=0, B=1, C=2, D=3, E=4).fixed("A").fixed("B")
    chain = (
        chain.spring("A", "D", k=300).spring("B", "C", k=750).spring("C", "D", k=400).spring("D", "E", k=500)
    )
    chain = chain.roller("C", holds="x").settlement("C", dx=-0.25).fixed("E").settlement("E", dx=0.75)
    assert chain.displacement("D", "x").expr == sp.Rational(11, 48)
    check(chain.axial("C", "D"), 575 / 3)
    assert not list(chain.faults({}))


def test_propped_cantilever():
    beam = Structure().nodes(A=0, B=L).beam("A", "B", EI=EI).fixed("A").pin("B").distributed("A", "B", wy=-w)
    assert same(beam.deflection().expr, -w * X**2 * (3 * L**2 - 5 * L * X + 2 * X**2) / (48 * EI))
    assert beam.moment().maximum().expr == 9 * w * L**2 / 128
    assert beam.moment().maximum().position().expr == 5 * L / 8
    assert (
        beam.moment().peak().expr
        == beam.moment_at("A").expr
        == -beam.reaction("A", "m").expr
        == -w * L**2 / 8
    )
    assert beam.moment().value_at(L / 4).expr == 0
    assert beam.shear().minimum().expr == -3 * w * L / 8
    assert beam.moment_at("A").symbol != beam.reaction("A", "m").symbol


OVERHANG = Structure().nodes(A=-a, B=0, C=b, D=a + b).beam(*"ABCD", EI=EI).pin("B").roller("C")


def test_overhanging_beam():
    beam = OVERHANG.force("D", fy=-P)
    assert beam.rotation("C").expr == -P * a * b / (3 * EI)
    assert beam.displacement("D", "y").expr == -P * a**2 * (a + b) / (3 * EI)
    assert same(beam.deflection(origin="B").pieces[1].expr, P * a * X * (b**2 - X**2) / (6 * EI * b))
    rise = beam.deflection(origin="B").maximum()
    assert (rise.position().expr, rise.expr) == (b / sqrt(3), P * a * b**2 / (9 * sqrt(3) * EI))


def test_two_span_beam():
    beam = OVERHANG.roller("A").distributed("B", "C", wy=-w)
    assert beam.indeterminacy().expr == 1
    assert beam.reaction("A", "y").expr == -w * b**3 / (8 * a * (a + b))
    assert same(beam.reaction("C", "y").expr, w * b / 2 - w * b**2 / (8 * (a + b)))
    assert beam.released("A").displacement("A", "y").expr == w * a * b**3 / (24 * EI)


def test_cantilever():
    beam = Structure().nodes(A=0, B=L / 3, C=L).beam(*"ABC", EI=EI).fixed("A").distributed("A", "C", wy=-w)
    assert beam.moment().expr == -w * (L - X) ** 2 / 2
    assert beam.moment(origin="C").expr == -w * X**2 / 2
    assert beam.strain_energy().expr == w**2 * L**5 / (40 * EI)
    assert beam.fibre("B", "bottom").at({"w": 1, "L": 1}) == "compression"
    tip = beam.couple("B", M0).displacement("C", "y")
    assert same(tip.expr, 5 * M0 * L**2 / (18 * EI) - w * L**4 / (8 * EI))


def test_trusses_with_roots_in_their_geometry_and_areas():
    truss = Structure().nodes({1: (0, 0), 2: (2 * L, 0), 3: (L, sqrt(3) * L)}).pin(1).pin(2).force(3, fy=-P)
    truss = truss.bar(1, 3, EA=sqrt(2) * EA).bar(2, 3, EA=4 * sqrt(2) * EA)
    assert truss.strain_energy().expr == 5 * sqrt(2) * P**2 * L / (24 * EA)
    assert truss.displacement(3, "x").expr == -sqrt(6) * P * L / (4 * EA)
    braced = truss.nodes({4: (L, 0)}).bar(3, 4, 1, EA=sqrt(2) * EA).roller(4)
    assert same(braced.axial(1, 3).expr, -6 * sqrt(3) * P / (18 + 5 * sqrt(3)))


def test_three_panel_truss():
    truss = Structure().nodes(A=(0, 0), E=(5, 0), F=(10, 0), D=(15, 0), B=(5, 4), C=(10, 4))
    truss = with_bars(truss, "AB BC CD AE EF FD BE CF BF", E=210e6, A=0.001).pin("A").roller("D")
    truss = truss.force("C", fy=-20)
    check(truss.axial("A", "B"), -10.672)
    check(truss.stress("E", "F"), 8333.3)
    check(truss.displacement("E", "y"), -1.1399e-3)
    assert truss.axial("B", "E").state().at({}) == "zero"


def test_tower_under_load_temperature_and_misfit():
    tower = Structure().nodes(A=(0, 0), E=(96, 0), B=(0, 96), C=(0, 192), D=(48, 96)).pin("A").pin("E")
    tower = with_bars(tower, "AB BC BD CD AD DE", E=29e6, A=2)
    check(tower.force("C", fx=600).force("B", fx=1500).displacement("C", "x"), 0.025988)
    check(tower.temperature("A", "C", 200, alpha=1e-6).displacement("C", "x"), 0.0768)
    check(tower.misfit("C", "D", -0.5).displacement("C", "x"), 1.1180)
    assert tower.determinacy().at({}) == "determinate"


def test_overhang_shear_moment_and_tip_deflection():
    beam = Structure().nodes(A=0, B=5, C=10, D=15).beam(*"ABCD", E=210e6, I=2e-4).pin("A").roller("C")
    beam = beam.force("B", fy=-15).distributed("C", "D", wy=-5)
    check(beam.shear().peak(), 25)
    check(beam.shear_at("C", side="left"), -13.75)
    check(beam.moment().peak(), -62.5)
    check(beam.moment().peak().position(), 10)
    check(beam.displacement("D", "y"), -0.022941)


def test_indeterminate_beams_need_no_stiffness_for_their_forces():
    spans = Structure().nodes(L=0, A=3, R=6).beam(*"LAR").pin("L").roller("A").roller("R")
    spans = spans.distributed("L", "R", wy=-5)
    check(spans.moment().maximum(), 3.1641)
    check(spans.shear().peak(signed=False), 9.375)
    fixed = Structure().nodes(A=0, C=3.5, B=5).beam(*"ACB").fixed("A").fixed("B").force("C", fy=-12)
    check(fixed.moment().peak(), -8.82)
    check(fixed.reaction("A", "y"), 2.592)


def test_rigid_bar_with_cable():
    bar = (
        Structure().nodes(B=(0, 0), C=(2, 0), D=(2.5, 0), A=(0, 1.75)).rigid(*"BCD").bar("C", "A", cable=True)
    )
    bar = bar.pin("A").pin("B").force("D", fy=-10)
    check(bar.reaction("B"), 14.503)
    check(bar.axial("A", "C"), 18.982)


def test_cable_stayed_beam():
    beam = Structure().nodes(A=(0, 0), B=(80, 0), C=(240, 0), D=(0, 60)).beam(*"ABC", E=10000, I=171, A=10)
    beam = beam.bar("B", "D", E=10000, A=1, cable=True).pin("A").pin("D").force("C", fy=-2)
    check(beam.displacement("C", "y"), -2.9209)
    check(beam.moment_at("B"), -320)
    check(beam.axial("A", "B"), -8)


@pytest.mark.parametrize("node", "ADC")
def test_parabolic_arch_carries_a_uniform_load_without_bending(node):
    arch = Structure().nodes(A=(0, 0), B=(15, 10), C=(25, 4)).arch("A", "B", "C", D=6).pin("A").pin("C")
    arch = arch.distributed("A", "C", wy=-20, projected=True)
    check(arch.reaction("A", "x"), 197.37)
    check(arch.reaction("C", "y"), 218.42)
    check(arch.axial_at("A"), -((197.37**2 + 281.58**2) ** 0.5))
    assert arch.moment().expr == arch.shear_at(node).expr == 0
    assert arch.shear_at(node).second_opinion({}) == approx(0, abs=1e-9)
    assert arch.moment().second_opinion({}, 3) == approx(0, abs=1e-9)


def test_arch_with_point_loads():
    arch = Structure().nodes(A=(0, 0), B=(80, 60), C=(140, 26.25))
    arch = arch.arch("A", "B", "C", F=100, E=60, D=80 - 40 * sqrt(2)).pin("A").pin("C")
    arch = arch.force("D", fx=80).force("E", fy=-30).force("F", fy=-20)
    check(arch.reaction("A", "x"), -29.841)
    check(arch.reaction("C", "y"), 34.881)
