"""Influence lines and moving loads, against loads really placed on the structure."""

import random

import pytest
import sympy as sp

from generator.figures.statement import figure
from generator.mechanics.evaluation import evaluate
from generator.methods.registry import derive
from generator.methods.worksheet import Sketch, Varying, Worksheet
from generator.notation.signs import Signs
from generator.notation.view import View
from kingpost import ModelError, Structure, x
from problem_bank.trusses._shapes import three_panel_truss
from tests.support.statics import CONVENTIONS
from tests.support.structures import same

L, P, Q, d = sp.symbols("L P Q d", positive=True)


def beam(**places):
    return Structure().nodes(**places).beam(*places, EI=1000)


SIMPLE = beam(A=0, B=4, C=10).pin("A").roller("C")
OVERHANG = beam(A=0, B=10, C=15).pin("A").roller("B")
GERBER = beam(A=0, B=6, C=8, D=11, E=14).fixed("A").hinge("B").roller("D")
CONTINUOUS = beam(A=0, B=6, C=14).pin("A").roller("B").roller("C")
STAYED = beam(A=0, B=4, C=6).nodes(D=(0, 3)).bar("B", "D").pin("A").pin("D")
TRUSS = three_panel_truss(5, 4, 200, 10)
CROSSED = TRUSS.bar("C", "E", E=200, A=10)
DECK = ("A", "E", "F", "D")
EFFECTS = [
    (SIMPLE.shear_at("B"), None),
    (SIMPLE.moment_at("B"), None),
    (SIMPLE.shear_at("B", "C"), ("A", "B", "C")),
    (OVERHANG.shear_at("B", "A"), None),
    (GERBER.reaction("A", "m"), None),
    (GERBER.shear_at("C", "left"), None),
    (CONTINUOUS.reaction("B", "y"), None),
    (CONTINUOUS.moment_at("B"), None),
    (CONTINUOUS.shear_at("B", "right"), None),
    (STAYED.axial("B", "D"), None),
    (TRUSS.axial("B", "F"), DECK),
    (CROSSED.axial("B", "F"), DECK),
]
EACH_EFFECT = pytest.mark.parametrize(("effect", "deck"), EFFECTS)


def by_hand(result, values, signs):
    sheet = Worksheet(values, signs)
    found, steps = derive(result, sheet, "influence-lines"), sheet.run(values)
    for step in sheet.steps:
        if isinstance(step, Sketch):
            assert step.draw(View(steps, signs=signs)).alt
    return found, steps


def test_textbook_lines_of_a_two_span_beam():
    spans = beam(A=0, B=L, C=2 * L).pin("A").roller("B").roller("C")
    assert same(
        spans.influence_line(spans.reaction("B", "y")).pieces[0].expr, x * (3 * L**2 - x**2) / (2 * L**3)
    )
    moment = spans.influence_line(spans.moment_at("B"))
    assert same(moment.pieces[0].expr, -x * (L**2 - x**2) / (4 * L**2))
    assert moment.minimum().at({"L": 6}) == pytest.approx(-(3**-0.5))


def test_shear_jumps_by_one_at_its_section():
    line = SIMPLE.influence_line(SIMPLE.shear_at("B"))
    assert (line.minimum().expr, line.maximum().expr) == (sp.Rational(-2, 5), sp.Rational(3, 5))
    with pytest.raises(ModelError, match="jumps"):
        line.ordinate("B")


@CONVENTIONS
@EACH_EFFECT
def test_lines_by_hand_agree_with_both_solvers(effect, deck, signs):
    line = effect.structure.influence_line(effect, deck)
    found, steps = by_hand(line, {}, signs)
    for piece, worked in zip(line.pieces, found, strict=True):
        at = float(0.45 * piece.start + 0.55 * piece.end)
        expected = pytest.approx(line.second_opinion({}, at), abs=1e-9)
        assert evaluate(piece.expr, {"x": at}) == expected
        assert evaluate(worked, steps | {"x": at}) == expected
    for extreme in (line.maximum(), line.minimum()):
        assert evaluate(*by_hand(extreme, {}, signs)) == pytest.approx(extreme.second_opinion({}), abs=1e-9)


@EACH_EFFECT
def test_trains_agree_with_a_search_of_every_position(effect, deck):
    chance = random.Random(4)
    crossing = effect.structure.crossed_by(P, Q, 20, spacings=[d, 1.3], either_way=True, uniform=3, deck=deck)
    for draw in range(6):
        values = {"P": chance.uniform(5, 60), "Q": chance.uniform(5, 60), "d": chance.uniform(1, 12)}
        for asked in (crossing.maximum(effect), crossing.minimum(effect)):
            expected = pytest.approx(asked.second_opinion(values), rel=1e-7, abs=1e-7)
            assert asked.at(values) == expected
            if draw == 0:
                assert evaluate(*by_hand(asked, values, Signs(moment="hogging"))) == expected
            if asked.line.straight:
                assert evaluate(asked.governing(values), values) == expected


def test_a_uniform_live_load_covers_one_sign_of_the_line():
    crossing = SIMPLE.crossed_by(10, uniform=2)
    assert crossing.maximum(SIMPLE.shear_at("B")).at({}) == pytest.approx(10 * 0.6 + 2 * 0.6 * 6 / 2)
    assert crossing.minimum(SIMPLE.moment_at("B")).at({}) == 0


def test_a_draw_that_turns_on_a_coincidence_is_refused():
    with pytest.raises(ModelError, match="two jumps at once"):
        OVERHANG.crossed_by(10, 10, spacings=[5]).maximum(OVERHANG.shear_at("B", "right")).at({})
    with pytest.raises(ModelError, match="both signs"):
        TRUSS.crossed_by(10, deck=DECK).peak(TRUSS.axial("B", "F")).at({})


@CONVENTIONS
def test_absolute_maximum_moment_agrees_with_rolling_the_train_across(signs):
    chance = random.Random(1)
    greatest = SIMPLE.crossed_by(P, Q, 30, spacings=[d, L]).absolute_maximum_moment()
    counts = set()
    for _ in range(25):
        values = {
            "P": chance.uniform(5, 60),
            "Q": chance.uniform(5, 60),
            "d": chance.uniform(1, 9),
            "L": chance.uniform(1, 7),
        }
        counts.add(len(greatest.critical(values).loads))
        for asked in (greatest, greatest.position()):
            assert asked.at(values) == pytest.approx(asked.second_opinion(values))
            assert evaluate(*by_hand(asked, values, signs)) == pytest.approx(asked.at(values))
    assert counts == {1, 2, 3}


def test_the_figure_gives_the_train():
    view = View({"P": 40.0, "Q": 25.0, "d": 3.5})
    scene = figure(TRUSS.crossed_by(P, Q, spacings=[d], either_way=True, deck=DECK), view)
    assert {P, Q, d} <= view.shown
    assert "40 kN, 25 kN, spaced 3.5 m. They may cross either way round." in scene.alt


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda: TRUSS.influence_line(TRUSS.axial("B", "F")), "stringers"),
        (lambda: TRUSS.influence_line(TRUSS.axial("B", "F"), DECK[::-1]), "left to right"),
        (lambda: SIMPLE.influence_line(OVERHANG.moment_at("B")), "another structure"),
        (lambda: SIMPLE.influence_line(SIMPLE.rotation("A")), "is for a reaction"),
        (lambda: SIMPLE.crossed_by(1, 2), "one spacing"),
        (lambda: SIMPLE.crossed_by(-1), "downward"),
        (lambda: OVERHANG.crossed_by(1).absolute_maximum_moment(), "simply supported"),
    ],
)
def test_an_author_is_told_what_is_wrong(ask, cause):
    with pytest.raises(ModelError, match=cause):
        ask()


@CONVENTIONS
def test_the_positions_tried_are_tabulated_with_the_worst_first(signs):
    crossing = OVERHANG.crossed_by(80, 20, spacings=[4])
    sheet = Worksheet({}, signs)
    derive(crossing.maximum(OVERHANG.reaction("B", "y")), sheet, "influence-lines")
    (step,) = (step for step in sheet.steps if isinstance(step, Varying))
    rows, up = step.table(View({})).rows, 1 if signs.vertical == "up" else -1
    assert [row[0] for row in rows] == ["load 1 at C", "load 2 at C", "load 1 at B", "load 2 at B"]
    assert [up * row[-1].expr for row in rows] == [120, 88 + 30, 80 + 28, 48 + 20]
    assert rows[0][2] == "off"


@pytest.mark.parametrize("symbolic", [False, True])
def test_a_unit_load_has_no_unit_among_symbols(symbolic):
    span = beam(A=0, B=L, C=L + d).pin("A").roller("B")
    sheet = Worksheet({"L": 6, "d": 2})
    derive(span.influence_line(span.reaction("B", "y")), sheet, "influence-lines")
    sketch = next(step for step in sheet.steps if isinstance(step, Sketch))
    assert ("kN" in repr(sketch.draw(View(sheet.sample, symbolic=symbolic)))) != symbolic
