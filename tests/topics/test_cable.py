import math
import random

import pytest
import sympy as sp

from generator.figures.collisions import collisions
from generator.figures.statement import figure
from generator.mechanics.cables.solution import antiderivative
from generator.mechanics.results import NoClosedForm
from generator.notation.view import View
from kingpost import Cable, ModelError, x
from tests.support.formula_models import three_routes_agree

w, L, h, P, Q, a, e = sp.symbols("w L h P Q a e", positive=True)
LEVEL = Cable().supports(A=(0, 0), B=(L, 0))
UNEVEN = Cable().supports(A=(0, e), B=(L, 0))
HANGERS = UNEVEN.points(C=a, D=2 * a).force("C", fy=-P).force("D", fy=-Q)

CABLES = {
    "parabola": LEVEL.distributed("A", "B", wy=-w).with_sag(h),
    "sine": LEVEL.distributed("A", "B", wy=-w * sp.sin(sp.pi * x / L)).with_sag(h),
    "triangle": LEVEL.distributed("A", "B", wy=-w * x / L).with_sag(h, at=a),
    "exponential": UNEVEN.distributed("A", "B", wy=-w * sp.exp(x / L)).through(a, -h),
    "low x": UNEVEN.distributed("A", "B", wy=-w).with_low_point(x=2 * L / 3),
    "low y": UNEVEN.distributed("A", "B", wy=-w).with_low_point(y=-h),
    "given H": UNEVEN.distributed("A", "B", wy=-w).with_horizontal_force(20 * P),
    "hangers": HANGERS.through("C", -h),
    "level hangers": LEVEL.points(C=a, D=2 * a).force("C", fy=-P).force("D", fy=-Q).with_sag(h, at="D"),
    "mixed": HANGERS.distributed("C", "B", wy=-w).with_sag(h, at="D"),
}


def test_uneven_supports_have_one_horizontal_force():
    cable = Cable().supports(A=(0, 40), B=(100, 20)).distributed("A", "B", wy=-850).with_low_point(x=58.58)
    # The 58.58 is rounded, and H changes by 4250 for each unit of it. The next test has the exact place.
    assert cable.reaction("B", "x").at({}) == pytest.approx(36_459, abs=0.005 * 4250)
    assert cable.horizontal_force().expr == 850 * (5858 - 5000) / sp.Integer(20)
    assert cable.reaction("A", "x").expr == -cable.reaction("B", "x").expr
    assert cable.reaction("A", "y").expr + cable.reaction("B", "y").expr == 85_000
    assert cable.low_point("y").at({}) == pytest.approx(0, abs=0.01)
    assert cable.max_tension_at().at({}) == "at A"


def test_the_height_of_the_low_point_gives_its_place():
    cable = Cable().supports(A=(0, 40), B=(100, 20)).distributed("A", "B", wy=-850).with_low_point(y=0)
    assert float(cable.low_point("x").expr) == pytest.approx(100 * (2 - math.sqrt(2)))
    assert cable.horizontal_force().at({}) == pytest.approx(36_459, abs=1)


def test_a_parabola_has_the_textbook_forms():
    cable = CABLES["parabola"]
    assert cable.horizontal_force().expr == w * L**2 / (8 * h)
    assert sp.expand(cable.shape().expr + 4 * h * x * (L - x) / L**2) == 0
    assert (cable.low_point("x").expr, cable.low_point("y").expr) == (L / 2, -h)
    assert cable.max_tension_at().at({"w": 2, "L": 30, "h": 4}) == "equally at both supports"


def test_one_load_on_a_three_four_five_cable():
    cable = Cable().supports(A=(0, 0), B=(8, 0)).points(C=4).force("C", fy=-6).with_sag(3, at="C")
    assert [cable.tension("A", "C").expr, cable.horizontal_force().expr, cable.height("C").expr] == [5, 4, -3]


def test_where_the_tension_is_greatest_changes_with_the_draw():
    where, base = CABLES["level hangers"].max_tension_at(), {"L": 30, "a": 10, "h": 4, "P": 10}
    assert [where.at({**base, "Q": Q}) for Q in (5, 20)] == ["at A", "at B"]


def test_a_taut_cable_is_lowest_at_its_lower_support():
    values = {"L": 30, "e": 10, "w": 1, "P": 100}
    assert CABLES["given H"].low_point("x").at(values) == 30
    with pytest.raises(NoClosedForm):
        _ = CABLES["given H"].low_point("x").expr


@pytest.mark.parametrize("name", CABLES)
def test_formula_numbers_and_worked_solution_agree(name):
    cable, draw = CABLES[name], random.Random(name).randint
    results = [cable.horizontal_force(), cable.max_tension(), cable.max_tension_at(), cable.shape()]
    results += [cable.reaction(end, way) for end in "AB" for way in "xy"]
    results += [cable.tension("B"), cable.low_point("x"), cable.low_point("y")]
    if cable.stations:
        results += [cable.height("D"), cable.sag("C"), cable.tension("A", "C")]
    if "hangers" in name:
        results += [cable.tension("D", "C"), cable.tension("D", "B")]
    values = {"w": draw(1, 9), "L": draw(28, 40), "a": draw(7, 11), "P": draw(5, 40), "Q": draw(5, 40)}
    values |= {"h": draw(2, 6), "e": draw(2, 6)}
    assert list(cable.faults(values)) == []
    three_routes_agree(results, "cable", values)


def test_faults_name_a_cable_that_cannot_hang():
    values = {"L": 30, "e": 9, "a": 10, "P": 5, "Q": 5, "h": 8, "w": 1}
    assert list(HANGERS.through("C", h).faults(values)) == ["the cable is not in tension"]
    assert "not in order" in next(iter(CABLES["hangers"].faults({**values, "a": 16})))
    lifted = LEVEL.distributed("A", "B", wy=-w * sp.sin(3 * sp.pi * x / (2 * L))).with_sag(h)
    assert "a load on the cable acts upwards" in lifted.faults(values)


def test_a_height_is_asked_from_a_level_that_the_page_gives():
    assert "upwards from B" in CABLES["hangers"].height("D").name
    high = Cable().supports(A=(0, 40), B=(100, 20)).distributed("A", "B", wy=-850).with_low_point(y=0)
    scene = figure(high, View({}))
    assert "A is at y = 40 m" in scene.alt
    assert any(getattr(item, "tex", "").startswith("y_{A} = 40") for item in scene.items)


def test_a_load_left_out_is_a_mistake():
    wrong = dict(CABLES["level hangers"].reaction("A", "y").mistakes())
    assert sp.expand(wrong["the load at D was left out"].expr - P * (L - a) / L) == 0


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Cable().points(C=1), "supports first"),
        (lambda: Cable().supports(A=(1, 0), B=(5, 0)), "must be at x = 0"),
        (lambda: Cable().supports(A=0, B=5), "two supports"),
        (lambda: LEVEL.points(C=2 * L), "B must lie to the right of C"),
        (lambda: LEVEL.force("A", fy=-P), "is a support"),
        (lambda: HANGERS.force("E", fy=-P), "no point E"),
        (lambda: HANGERS.force("C", fy=P), "must be negative"),
        (lambda: HANGERS.horizontal_force(), "do not fix"),
        (lambda: HANGERS.with_sag(h), "at one of them"),
        (lambda: LEVEL.with_sag(h).horizontal_force(), "no load"),
        (lambda: LEVEL.with_low_point(x=a), "does not fix the sag"),
        (lambda: CABLES["parabola"].with_sag(h), "already fixed"),
        (lambda: CABLES["parabola"].tension("A", "B"), "varies"),
        (lambda: CABLES["hangers"].tension("C"), "in a segment"),
        (lambda: LEVEL.distributed("A", "B", wy=-w).through(L / 2, h).horizontal_force(), "in tension"),
    ],
)
def test_a_wrong_description_is_explained(build, message):
    with pytest.raises(ModelError, match=message):
        build()


def test_the_lower_support_is_named_clear_of_the_level_of_the_higher():
    cable = Cable().supports(A=(0, 0), B=(7, 0.6)).points(C=3, D=5).force("C", fy=-34).force("D", fy=-40)
    assert not collisions(figure(cable.through("D", -4.3), View({})))


@pytest.mark.parametrize(
    "load",
    [w * sp.sin(sp.pi * x / L), (x + a) ** 2 * sp.cos(2 * x / L + 1), w + x * sp.exp(x / L), sp.sin(x) ** 2],
)
def test_the_antiderivative_of_a_load_has_that_load_as_its_slope(load):
    assert sp.simplify(antiderivative(load).diff(x) - load) == 0
