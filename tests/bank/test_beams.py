"""The beam problems against the values and closed forms of the reference solutions."""

import re
from importlib import import_module

import pytest
import sympy as sp

from generator.mechanics.evaluation import evaluate
from generator.methods.registry import derive
from generator.methods.working.bending.beam_conditions import conditions
from generator.methods.working.bending.level_beam import level_beam
from generator.methods.worksheet import Worksheet
from kingpost import Structure, x
from tests.support.bank import answers, five_figures, formulas

P, L, a, b, w, w0, M0, E, I, EI = sp.symbols("P L a b w w0 M0 E I EI", positive=True)
ROOT3 = sp.sqrt(3)
RISE = [b / ROOT3, P * a * b**2 / (9 * ROOT3 * EI)]

# By the letter of each box, in that box's own sense.
CLOSED_FORMS = {
    "stepped-beam-moment-area": {
        "a": P * L**2 / EI,
        "b": 13 * P * L**3 / (12 * EI),
        "d": 0,
        "f": 13 * P * L**3 / (6 * EI),
    },
    "simple-beam-max-end-rotation": {
        "b": P * a * (L - a) * (2 * L - a) / (6 * EI * L),
        "c": L * (1 - ROOT3 / 3),
        "d": ROOT3 * P * L**2 / (27 * EI),
    },
    "propped-cantilever-direct-integration": {
        "a": -w0 * x**2 * (3 * L**2 - 5 * L * x + 2 * x**2) / (48 * EI),
        "c": -w0 * L**2 / 8,
        "d": 5 * L / 8,
        "e": 9 * w0 * L**2 / 128,
        "g": 5 * w0 * L / 8,
        "h": -3 * w0 * L / 8,
        "i": w0 * L**2 / 8,
    },
    "overhang-beam-moment-area": {
        "c": P * a * b / (6 * EI),
        "d": -P * a * b / (3 * EI),
        "e": P * a**2 * b / (6 * EI),
        "f": P * a**2 * (a + b) / (3 * EI),
        "g": RISE[0],
        "h": RISE[1],
    },
    "overhang-beam-elastic-curve": {
        "a": P * a * x * (b**2 - x**2) / (6 * EI * b),
        "b": RISE[0],
        "c": RISE[1],
    },
    "two-span-beam-superposition": {
        "a": 1,
        "c": -w0 * b**3 / (8 * a * (a + b)),
        "d": w0 * b / 2 + w0 * b**2 / (8 * a),
        "e": w0 * b / 2 - w0 * b**2 / (8 * (a + b)),
    },
    "cantilever-self-weight-strain-energy": {"c": -w0 * (L - x) ** 2 / 2, "f": w0**2 * L**5 / (40 * E * I)},
    "cantilever-point-moment-matching-conditions": {"d": w0 * L, "e": w0 * L**2 / 2 - M0},
    "beam-stiffness-carry-over": {"a": M0 / 2, "b": M0 * L / (4 * EI)},
    "fixed-end-moments": {
        "a": -w * L**2 / 12,
        "b": w * L**2 / 24,
        "c": -P * a * b**2 / (a + b) ** 2,
        "d": -P * a**2 * b / (a + b) ** 2,
    },
}

OVERHANG = {"P": "15 kN", "w": "5 kN/m", "a": "5 m", "b": "5 m", "c": "5 m"}
MIXED = {"P": 11, "Q": 8, "H": 6, "w": 2, "a": 4, "b": 6, "c": 4, "d": 4}
VALUES = [
    ("overhang-beam-shear-moment", "SI", OVERHANG, {"a": 1.25, "b": 25, "c": -62.5}),
    ("overhang-beam-tip-deflection", "SI", OVERHANG | {"E": "210 GPa", "I": "2e8 mm^4"}, {"a": 22.941}),
    (
        "two-span-continuous-beam-udl",
        "SI",
        {"w": "5 N/m", "L": "3 m"},
        {"a": 18.75e-3, "b": 5.625e-3, "c": 9.375e-3, "d": -5.625e-3, "e": 3.1641e-3},
    ),
    (
        "simple-beam-midspan-deflection",
        "SI",
        {"w": "4 kN/m", "P": "20 kN", "L": "4 m", "b": "0.5 m", "E": "200 GPa", "I": "3e6 mm^4"},
        {"a": 38.542},
    ),
    (
        "fixed-fixed-beam-point-load",
        "SI",
        {"P": "12 kN", "a": "3.5 m", "b": "1.5 m"},
        {"a": 2.592, "b": -8.82},
    ),
    (
        "simple-beam-shear-moment-diagram",
        "US",
        {
            name: f"{value} {'kip/ft' if name == 'w' else 'kip' if name.isupper() else 'ft'}"
            for name, value in MIXED.items()
        },
        {"a": 13, "b": 14, "c": -6, "f": 64},
    ),
    (
        "overhang-beam-udl-virtual-force",
        "US",
        {"w": "2 kip/ft", "L": "20 ft", "c": "10 ft", "E": "29000 ksi", "I": "100 in^4"},
        {"a": 1.4897},
    ),
    (
        "beam-stiffness-carry-over",
        "SI",
        {"M0": "10 kN*m", "L": "5 m", "EI": "10000 kN*m^2"},
        {"a": 5, "b": 0.00125},
    ),
    (
        "fixed-end-moments",
        "SI",
        {"w": "10 kN/m", "L": "6 m", "P": "12 kN", "a": "3.5 m", "b": "1.5 m"},
        {"a": -30, "b": 15, "c": -3.78, "d": -8.82},
    ),
]


def beam_of(id):
    return import_module(f"problem_bank.beams.{id.replace('-', '_')}").beam


def assert_same(found, expected):
    assert [sp.simplify(one - other) for one, other in zip(found, expected, strict=True)] == [0] * len(
        expected
    )


def assert_values(values, expected):
    assert [result.at(values) for result in expected] == pytest.approx(list(expected.values()), rel=5e-5)


@pytest.mark.parametrize("id", CLOSED_FORMS)
def test_closed_forms(id):
    found = formulas(id)
    assert_same([found[letter] for letter in CLOSED_FORMS[id]], CLOSED_FORMS[id].values())


@pytest.mark.parametrize(("id", "units", "givens", "expected"), VALUES, ids=[case[0] for case in VALUES])
def test_values(id, units, givens, expected):
    found = answers(id, units, **givens)
    assert {letter: float(found[letter]) for letter in expected} == pytest.approx(expected, rel=5e-5)


def test_the_diagrams_that_are_drawn():
    def drawn(function):
        return [piece.expr for piece in function.pieces]

    overhang, propped = beam_of("overhang-beam-moment-area"), beam_of("propped-cantilever-direct-integration")
    assert_same(drawn(overhang.curvature(origin="B")), [0, -P * a * x / (b * EI), -P * (a + b - x) / EI])
    assert_same(
        drawn(beam_of("simple-beam-max-end-rotation").curvature()),
        [P * (L - a) * x / (L * EI), P * a * (L - x) / (L * EI)],
    )
    assert_same(drawn(propped.moment()), [-w0 * (x - L / 4) * (x - L) / 2])
    assert_same(drawn(propped.shear()), [5 * w0 * L / 8 - w0 * x])


def test_the_cantilever_under_its_own_weight():
    beam = beam_of("cantilever-self-weight-strain-energy")
    assert_same([beam.reaction("A", way).expr for way in "xym"], [0, w0 * L, w0 * L**2 / 2])
    assert_same([beam.moment_at("B").expr], [-w0 * L**2 / 8])
    found = answers("cantilever-self-weight-strain-energy")
    assert (found["a"], found["d"]) == ("N*m^2", "compression")


def test_the_eight_conditions_of_the_cantilever_with_a_couple():
    id = "cantilever-point-moment-matching-conditions"
    listed = [
        (each.node, each.order, each.stretches, each.value) for each in conditions(level_beam(beam_of(id)))
    ]
    assert listed == [
        ("A", 0, (0,), 0),
        ("A", 1, (0,), 0),
        ("B", 0, (0, 1), 0),
        ("B", 1, (0, 1), 0),
        ("B", 2, (0, 1), -M0),
        ("B", 3, (0, 1), 0),
        ("C", 2, (1,), 0),
        ("C", 3, (1,), 0),
    ]
    assert answers(id)["a"] == "determinate"


def test_the_deflection_of_the_cantilever_with_a_couple():
    stiff = (Structure().nodes(A=0, B=L / 3, C=L).beam("A", "B", "C", EI=EI).fixed("A")).carrying(
        *beam_of("cantilever-point-moment-matching-conditions").loads
    )
    assert_same(
        [stiff.deflection().pieces[0].expr, stiff.displacement("C", "y").expr],
        [
            M0 * x**2 / (2 * EI) - w0 * x**2 * (6 * L**2 - 4 * L * x + x**2) / (24 * EI),
            5 * M0 * L**2 / (18 * EI) - w0 * L**4 / (8 * EI),
        ],
    )


def worked(result, method, values, prefix, turned=False):
    """The value of each step whose name starts so."""
    sheet = Worksheet(values, turned={result} if turned else set())
    derive(result, sheet, method)
    return [value for name, value in sheet.run(values).items() if re.match(prefix, name)]


def test_the_integrals_of_virtual_work():
    tip = beam_of("overhang-beam-tip-deflection").displacement("D", "y")
    values = {"P": 15, "w": 5, "a": 5, "b": 5, "c": 5, "E": 210e6, "I": 2e-4}
    assert worked(tip, "virtual-forces", values, "W_", True) == five_figures([-26.042, 598.96, 390.63])

    tip = beam_of("overhang-beam-udl-virtual-force").displacement("C", "y")
    values = {"w": 2, "L": 20, "c": 10, "E": 1, "I": 1}
    assert worked(tip, "virtual-forces", values, "W_", True) == pytest.approx([0, 2500], abs=1e-9)


def test_the_movements_on_the_way_to_an_answer():
    values = {"P": 7, "w0": 11, "a": 2, "b": 5, "EI": 1}
    rotation = beam_of("overhang-beam-moment-area").rotation("B")
    assert worked(rotation, "moment-area", values, "t_") == five_figures([-7 * 2 * 5**2 / 6])

    reaction = beam_of("two-span-beam-superposition").reaction("A", "y")
    lifts = [11 * 2 * 5**3 / 24, 2**2 * (2 + 5) / 3]
    assert worked(reaction, "superposition", values, "EI ") == five_figures(lifts)


def test_values_that_are_not_asked():
    beam = beam_of("overhang-beam-shear-moment")
    expected = {beam.reaction("C", "y"): 38.75, beam.shear_at("C", "left"): -13.75, beam.moment_at("B"): 6.25}
    assert_values({"P": 15, "w": 5, "a": 5, "b": 5, "c": 5}, expected)

    beam = beam_of("two-span-continuous-beam-udl")
    expected = {beam.shear_at("B", "left"): -9.375, beam.shear_at("B", "right"): 9.375}
    assert_values({"w": 5, "L": 3}, expected | {beam.moment("A", "B").maximum().position(): 1.125})

    beam = beam_of("fixed-fixed-beam-point-load")
    expected = {beam.moment_at("A"): -3.78, beam.moment_at("C"): 5.292, beam.reaction("B", "y"): 9.408}
    assert_values({"P": 12, "a": 3.5, "b": 1.5}, expected)

    beam = beam_of("simple-beam-shear-moment-diagram")
    shears = {
        beam.shear_at(node, "left"): value for node, value in zip("BCDE", (13, 2, -6, -14), strict=True)
    }
    assert_values(MIXED, shears | {beam.moment_at("B"): 52, beam.moment_at("D"): 40, beam.axial_at("B"): 6})

    beam = beam_of("overhang-beam-udl-virtual-force")
    expected = {beam.reaction("A", "y"): 15, beam.reaction("B", "y"): 45, beam.moment_at("B"): -100}
    assert_values({"w": 2, "L": 20, "c": 10, "E": 1, "I": 1}, expected | {beam.displacement("C", "y"): -2500})

    beam = beam_of("simple-beam-midspan-deflection")
    values = {"w": 4, "P": 20, "L": 4, "b": 0.5, "E": 600, "I": 1}
    shares = [evaluate(beam.without(load).displacement("B", "y").expr, values) for load in beam.loads]
    assert shares == pytest.approx([-0.016319, -0.022222], rel=5e-5)
