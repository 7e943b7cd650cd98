"""Cases that solvers are apt to get wrong. The expected values are standard results."""

import pickle

import pytest
import sympy as sp
from pytest import approx
from sympy import sqrt

from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import NoClosedForm, X
from kingpost import ModelError, Structure, UnstableStructure
from tests.support.structures import same

P, L, a, h, w, EI, EA, M0, d, alpha = sp.symbols("P L a h w EI EA M0 d alpha", positive=True)
SPAN = Structure().nodes(A=0, B=L).beam("A", "B", EI=EI)
SIMPLE = SPAN.pin("A").roller("B")
SPLIT = Structure().nodes(A=0, C=a, B=L).beam(*"ACB", EI=EI)
VALUES = {"P": 7, "L": 6, "a": 2, "h": 3, "w": 2, "EI": 5e4, "EA": 1e6, "M0": 9, "d": 0.01, "alpha": 1e-5}


def check(quantity, expected):
    assert same(quantity.expr, expected)
    number = approx(evaluate(expected, VALUES), rel=1e-9, abs=1e-11)
    assert quantity.at(VALUES) == number
    assert quantity.second_opinion(VALUES) == number


def test_simple_span_with_a_hinge_is_unstable():
    beam = Structure().nodes(A=0, B=L / 2, C=L).beam(*"ABC", EI=EI).pin("A").roller("C").hinge("B")
    with pytest.raises(UnstableStructure, match="B can move vertically"):
        beam.force("B", fy=-P).reaction("A", "y")
    assert beam.determinacy().at({}) == "unstable"


def test_truss_on_three_parallel_rollers_is_unstable():
    truss = Structure().nodes(A=(0, 0), B=(4, 0), C=(8, 0), D=(4, 3)).bar(*"ABCDA").bar("B", "D")
    with pytest.raises(UnstableStructure, match="slide horizontally"):
        truss.roller("A").roller("B").roller("C").force("D", fy=-P).axial("A", "B")


def test_mechanism_hidden_by_a_square_root():
    bars = Structure().nodes(A=(0, 0), B=(1, sqrt(3)), C=(sqrt(3), 3)).bar(*"ABC").pin("A").pin("C")
    assert bars.determinacy().at({}) == "unstable"


def test_symmetric_hinged_beam_is_symmetric():
    beam = Structure().nodes(A=0, B=L, C=2 * L).beam(*"ABC", EI=EI).fixed("A").fixed("C").hinge("B")
    beam = beam.force("B", fy=-P)
    check(beam.reaction("A", "m"), P * L / 2)
    check(beam.reaction("C", "m"), -P * L / 2)
    check(beam.displacement("B", "y"), -P * L**3 / (6 * EI))
    check(beam.rotation("B", side="left"), -P * L**2 / (4 * EI))
    check(beam.rotation("B", side="right"), P * L**2 / (4 * EI))
    assert beam.indeterminacy("kinematic").expr == 3


def test_couples_at_the_very_ends():
    beam = SIMPLE.couple("A", -M0).couple("B", M0)
    assert (beam.moment().expr, beam.shear().expr) == (M0, 0)
    check(beam.rotation("A"), -M0 * L / (2 * EI))
    check(beam.deflection().minimum(), -M0 * L**2 / (8 * EI))
    check(SPAN.fixed("A").couple("A", M0).reaction("A", "m"), -M0)


def test_extremes_with_a_stretch_of_zero_moment():
    moment = SPLIT.fixed("A").force("C", fy=-P).moment()
    check(moment.peak(), -P * a)
    check(moment.peak().position(), sp.S.Zero)
    check(moment.maximum(), sp.S.Zero)
    with pytest.raises(ValueError, match="more than one place"):
        moment.maximum().position().at(VALUES)


def test_peak_that_occurs_with_both_signs_has_no_signed_key():
    shear = SIMPLE.distributed("A", "B", wy=-w).shear()
    check(shear.peak(signed=False), w * L / 2)
    with pytest.raises(ValueError, match="both signs"):
        shear.peak().at(VALUES)


def test_triangular_load():
    beam = SIMPLE.distributed("A", "B", wy=0, wy_end=-w)
    check(beam.moment().maximum(), w * L**2 / (9 * sqrt(3)))
    check(beam.deflection().minimum().position(), L * sqrt(1 - sqrt(sp.Rational(8, 15))))
    [(reason, wrong)] = beam.reaction("A", "y").mistakes()
    assert (reason, wrong.expr) == ("the distributed load on AB was taken the wrong way round", w * L / 3)


@pytest.mark.parametrize("place", [1, 2, 4.5])
def test_the_governing_extreme_follows_the_draw(place):
    lowest = SPLIT.pin("A").roller("B").force("C", fy=-P).deflection().minimum()
    values, near = {**VALUES, "a": place}, min(place, 6 - place)
    expected = approx(-7 * near * (36 - near**2) ** 1.5 / (9 * 3**0.5 * 6 * 5e4))
    assert lowest.at(values) == expected
    assert evaluate(lowest.governing(values), values) == expected
    assert evaluate(lowest.expr, values) == expected
    assert evaluate(lowest.position().expr, values) == approx(lowest.position().second_opinion(values))
    assert (lowest.case(values) == lowest.case(VALUES)) == (place < 3)


def test_an_extreme_without_a_formula_still_has_a_number():
    lowest = SIMPLE.distributed("A", "B", wy=-w).couple("A", M0).deflection().minimum()
    with pytest.raises(NoClosedForm):
        _ = lowest.expr
    assert lowest.at({**VALUES, "M0": 0}) == approx(-5 * 2 * 6**4 / (384 * 5e4))


def test_axially_rigid_beam_fixed_at_both_ends():
    beam = SPLIT.fixed("A").fixed("B")
    check(beam.force("C", fx=P, fy=-P).reaction("A", "x"), -P * (L - a) / L)
    check(beam.force("C", fx=P, fy=-P).moment_at("A"), -P * a * (L - a) ** 2 / L**2)
    check(beam.settlement("B", dy=-d).reaction("A", "m"), 6 * EI * d / L**2)
    check(beam.settlement("A", rotation=d).reaction("B", "m"), 2 * EI * d / L)
    check(beam.temperature("A", "B", alpha=alpha, gradient=20, depth=h).moment_at("C"), -20 * EI * alpha / h)
    for strained in (beam.settlement("B", dx=d), beam.temperature("A", "B", 30, alpha=alpha)):
        with pytest.raises(ModelError, match="its EA"):
            _ = strained.reaction("A", "x").expr


def test_warmed_bar_between_walls():
    rod = Structure().nodes(A=0, C=a, B=L).bar(*"ACB", EA=EA).fixed("A").fixed("B")
    check(rod.temperature("A", "B", 30, alpha=alpha).axial("A", "C"), -30 * EA * alpha)


def test_rigid_beam_on_three_hangers():
    places = {"A": (0, 0), "B": (L, 0), "C": (2 * L, 0), "D": (0, h), "E": (L, h), "F": (2 * L, h)}
    beam = Structure().nodes(places).rigid(*"ABC").roller("A", holds="x").force("C", fy=-P)
    for low, high in ("AD", "BE", "CF"):
        beam = beam.bar(low, high, EA=EA).pin(high)
    check(beam.axial("A", "D"), -P / 6)
    check(beam.rotation("B"), -P * h / (2 * L * EA))


def test_sloping_beam_under_loads_per_length_and_projected():
    rafter = Structure().nodes(A=(0, 0), B=(L, h)).beam("B", "A", EI=EI).pin("A").roller("B")
    check(rafter.distributed("A", "B", wy=-w, projected=True).moment().maximum(), w * L**2 / 8)
    check(rafter.distributed("A", "B", wy=-w).reaction("B", "y"), w * sqrt(L**2 + h**2) / 2)
    check(rafter.distributed("A", "B", wx=w, projected=True).reaction("A", "x"), -w * h)


def test_portal_listed_clockwise_sags_on_the_inside():
    frame = Structure().nodes(A=(0, 0), B=(0, h), C=(L, h), D=(L, 0)).beam(*"ABCD", EI=EI).pin("A").pin("D")
    frame = frame.force("B", fx=P)
    check(frame.moment_at("B"), P * h / 2)
    check(frame.moment_at("C", side="below"), -P * h / 2)
    assert frame.moment("D", "C").expr == -P * X / 2
    check(frame.deflection("D", "C").value_at(h), P * h**2 * (2 * h + L) / (12 * EI))


def test_geometry_given_by_an_angle():
    angle = sp.Symbol("theta")
    truss = Structure().nodes(A=(-L * sp.cos(angle), 0), B=(L * sp.cos(angle), 0), C=(0, L * sp.sin(angle)))
    truss = truss.bar(*"ACB", EA=EA).pin("A").pin("B").force("C", fy=-P)
    assert truss.axial("A", "C").expr == -P / (2 * sp.sin(angle))
    assert truss.displacement("C", "y").expr == -P * L / (2 * EA * sp.sin(angle) ** 2)


@pytest.mark.parametrize("order", ["ACB", "BCA"])
def test_plain_symbols_and_either_order_of_listing(order):
    span, near, load = sp.symbols("L a P")
    beam = Structure().nodes(A=0, C=near, B=span).beam(*order).pin("A").roller("B").force("C", fy=-load)
    assert beam.moment().maximum().expr == load * near * (span - near) / span
    assert beam.moment().origin == "A"


def test_a_load_of_either_sign():
    load = sp.Symbol("Q", real=True)
    highest = SPLIT.pin("A").roller("B").force("C", fy=load).moment().maximum()
    assert [evaluate(highest.expr, {**VALUES, "Q": size}) for size in (3, -3)] == approx([0, 4])


def test_structures_and_results_are_values():
    one, other = (SIMPLE.distributed("A", "B", wy=size) for size in (-0.1, sp.Rational(-1, 10)))
    assert len({one.reaction("A", "y"), other.reaction("A", "y"), one.reaction("B", "y")}) == 2
    assert one.shear() != one.moment()
    assert pickle.loads(pickle.dumps(one)) == one
    assert one.unloaded() == one.without(one.loads[0]) == SIMPLE


def test_mistakes_leave_out_each_load():
    beam = SPLIT.pin("A").roller("B").force("C", fy=-P).distributed("A", "B", wy=-w)
    assert {reason: wrong.expr for reason, wrong in beam.reaction("B", "y").mistakes()} == {
        "the load at C was left out": w * L / 2,
        "the distributed load on AB was left out": P * a / L,
    }


def test_too_many_redundants_are_refused():
    beam = Structure().nodes({i: i for i in range(20)}).beam(*range(20))
    for node in range(20):
        beam = beam.fixed(node)
    with pytest.raises(ModelError, match="more than 40 redundants"):
        _ = beam.reaction(0, "y").expr


def test_size_of_a_reaction_with_one_component_is_a_plain_formula():
    assert SPLIT.pin("A").roller("B").force("C", fy=P).reaction("A").expr == P * (L - a) / L


def test_faults_of_a_draw():
    beam = SPLIT.pin("A").roller("B").force("C", fy=-P)
    assert not list(beam.faults(VALUES))
    for change, words in (({"a": 7}, "out of order"), ({"a": 6}, "same place"), ({"EI": 9}, "not small")):
        assert words in next(beam.faults(VALUES | change))
    tie = Structure().nodes(A=(0, 0), B=(2 * L, 0), C=(L, h - a)).bar(*"ACB", cable=True).pin("A").pin("B")
    tie = tie.force("C", fy=-P)
    assert not list(tie.faults(VALUES | {"a": 4}))
    assert next(tie.faults(VALUES)) == "the cable AC is in compression"
    assert "unstable" in next(tie.faults(VALUES | {"a": 3}))


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: SPAN.pin("a"), "did you mean 'A'"),
        (lambda: SPAN.nodes(A=3), "already a node"),
        (lambda: SPAN.nodes(C=(1, 2, 3)), r"at \(x, y\)"),
        (lambda: SPAN.nodes(C=L).bar("B", "C"), "no length"),
        (lambda: SPAN.nodes(dict.fromkeys(range(10**5), 0)), "at most 100"),
        (lambda: SPAN.bar("B", "A"), "already a member"),
        (lambda: SPAN.beam("AB"), "at least two nodes"),
        (lambda: SPAN.nodes(C=-L).beam("A", "C", EI=0), "must be positive"),
        (lambda: SPAN.force("A", fy="10 kN"), "must be a number"),
        (lambda: SPAN.force("A", fy=float("nan")), "finite"),
        (lambda: SPAN.distributed("A", "B", wy=sp.Symbol("x")), "symbol x"),
        (lambda: SPAN.roller("A", holds="z"), "'x' or 'y'"),
        (lambda: SIMPLE.settlement("B", dx=d), "support that holds"),
        (lambda: SIMPLE.nodes(C=a).force("C", fy=-P).shear(), "C is on no member"),
        (lambda: SIMPLE.stress("A", "B"), "needs its area"),
        (lambda: SIMPLE.moment().value_at(2 * L), "beyond the ends"),
        (lambda: SPLIT.fixed("A").reaction("B", "y"), "no support at B"),
        (lambda: SPLIT.fixed("A").force("C", fy=-P).shear_at("C"), "which side"),
        (lambda: SPLIT.fixed("A").force("C", fy=-P).shear().value_at(a), "jumps"),
        (lambda: SPLIT.fixed("A").roller("B").hinge("C").rotation("C"), "which side"),
        (lambda: SPLIT.fixed("A").roller("B").hinge("C").couple("C", M0).moment(), "pinned joint"),
        (
            lambda: SPAN.nodes(C=-L).beam("C", "A").fixed("B").force("C", fy=P).rotation("C").expr,
            "give them EI",
        ),
        (lambda: Structure().determinacy(), "no members"),
    ],
)
def test_mistakes_in_a_description_are_explained(mistake, words):
    with pytest.raises(ModelError, match=words):
        mistake()
