from dataclasses import replace

import pytest
import sympy as sp

from generator.figures.collisions import collisions
from generator.figures.scene import Circle, Label, Path
from generator.figures.statement import figure
from generator.figures.structures.whole import outline, sketch, unit_load
from generator.figures.style import LOAD
from generator.notation.units import US
from generator.notation.view import View
from tests.support.drawn import EI, VALUES, L, P, S, a, b, catalogue, h, random_structure, texts

CATALOGUE = catalogue()
MODES = {"numeric": {}, "named": {"named": True, "units": US}, "symbolic": {"symbolic": True}}


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", CATALOGUE)
def test_nothing_collides_in_the_catalogue(name, mode):
    assert collisions(figure(CATALOGUE[name], View(VALUES, **MODES[mode]))) == []


@pytest.mark.parametrize("seed", range(60))
def test_a_random_structure_is_clear_and_shows_every_length_and_load(seed):
    structure = random_structure(seed)
    for options in MODES.values():
        view = View(VALUES, **options)
        assert collisions(figure(structure, view)) == []
        needed = {
            s for given in structure.inputs() if "rigidity" not in given.what for s in given.expr.free_symbols
        }
        assert needed <= {symbol for shown in view.shown for symbol in shown.free_symbols}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("overhang", ["A", "B", "C", "D", "P", "a", "a", "b"]),
        ("stepped", [*"ABCDEPPLLLL", "EI", "EI", "2EI", "2EI"]),
        ("four-bar", [*"ABCDLLLP", "2P"]),
        ("roof", [*"ABCDEFGHPLLLLL"]),
        (
            "arch",
            [*"ABC", "w_0", "15m", "10m", "4m", "6m", "Theribisaparabola.", "AC:loadperhorizontallength"],
        ),
    ],
)
def test_a_figure_has_the_labels_it_needs_and_no_others(name, expected):
    assert sorted(texts(figure(CATALOGUE[name], View(VALUES, symbolic=True)))) == sorted(expected)


def test_equal_panels_share_one_dimension():
    assert "8@4m" in texts(figure(CATALOGUE["howe"], View(VALUES)))


def test_a_horizontal_load_on_an_arch_is_placed_by_its_height():
    assert {"30m", "3.75m", "60m"} <= set(texts(figure(CATALOGUE["loaded-arch"], View(VALUES))))


def test_formulas_that_coincide_in_one_draw_are_both_given():
    frame = S.nodes(A=(0, 0), B=(a, 0), C=(b, h)).bar(*"ABCA")
    assert {"a", "b"} <= set(texts(figure(frame, View({**VALUES, "b": VALUES["a"]}, symbolic=True))))


def test_temperature_misfit_and_settlement_are_stated_with_their_sense():
    tower = texts(figure(CATALOGUE["tower"], View(VALUES)))
    assert "CD:made0.012mtooshort" in tower
    assert any(text.startswith("AC:heatedby40") and "12\\times10^-6" in text for text in tower)
    assert "settles0.012m" in texts(figure(CATALOGUE["hinged"], View(VALUES)))


@pytest.mark.parametrize(("fx", "fy"), [(1, 0), (-1, 0), (0, 1), (0, -1)])
@pytest.mark.parametrize("node", "ABCDH")
def test_a_force_points_the_way_it_acts_from_whichever_side(node, fx, fy):
    scene = figure(CATALOGUE["polygonal"].unloaded().force(node, fx * P, fy * P), View(VALUES))
    ((tip, *base),) = (item.runs[0] for item in scene.items if isinstance(item, Path) and item.fill == LOAD)
    pointing = [tip[axis] - (base[0][axis] + base[1][axis]) / 2 for axis in (0, 1)]
    assert pointing == pytest.approx([2.5 * fx, 2.5 * fy], abs=0.02)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("axis", [0, 1])
def test_a_spread_load_points_the_way_it_acts(axis, sign):
    frame = (
        S.nodes(A=(0, 0), B=(h, L))
        .beam("A", "B")
        .fixed("A")
        .distributed("A", "B", **{"w" + "xy"[axis]: sign})
    )
    (heads,) = (
        item.runs
        for item in figure(frame, View(VALUES)).items
        if isinstance(item, Path) and item.fill == LOAD
    )
    assert all((tip[axis] - corner[axis]) * sign > 0 for tip, corner, _ in heads)


def test_a_hanging_truss_has_its_supports_above():
    truss = S.nodes(A=(0, 0), B=(L, 0), C=(L / 2, -h)).bar(*"ACB").pin("A").pin("B")
    scene = sketch(truss, View(VALUES))
    assert scene.height - max(item.centre[1] for item in scene.items if isinstance(item, Circle)) > 5


def test_alt_text_gives_the_data_but_does_not_count_as_showing_it():
    view = View(VALUES)
    alt = figure(CATALOGUE["overhang"], view).alt
    for fact in ("C at x = 8.5 m", "EI = 45000 kN·m²", "Pin support at B", "Roller at C", "D: 24 kN down"):
        assert fact in alt
    assert EI not in view.shown


def test_sketches_leave_out_what_they_should():
    beam, view = CATALOGUE["overhang"], View(VALUES)
    assert sorted(texts(unit_load(beam, view, "A", "y", -1))) == ["1", *"ABCD"]
    assert sorted(texts(outline(beam, view))) == [*"ABCD"]
    assert outline(beam, view) == outline(beam, replace(view, values={**VALUES, "P": 99.0}))


def test_a_redundant_needs_no_value_to_be_sketched():
    beam = CATALOGUE["overhang"].force("A", fy=sp.Symbol("R"))
    scene = sketch(beam, View(VALUES), {beam.loads[-1]: "R_{A}"})
    assert "R_{A}" in [item.tex for item in scene.items if isinstance(item, Label)]
    assert "R up" in scene.alt


def test_a_stiffness_too_long_for_its_beam_is_listed_underneath():
    assert any(text.startswith("AB,BC:I_0=") for text in texts(figure(CATALOGUE["stayed"], View(VALUES))))


def test_a_load_on_a_slope_says_which_length_it_is_per():
    notes = {"BC:loadperhorizontallength", "CD:loadperlengthofmember"}
    assert notes <= set(texts(figure(CATALOGUE["gable"], View(VALUES))))


def test_two_level_forces_at_one_node_fit_across_the_page():
    frame = CATALOGUE["portal"].force("B", fx=P).force("B", fx=2 * P).force("D", fx=-P).force("D", fx=-2 * P)
    assert collisions(figure(frame, View(VALUES, named=True))) == []
