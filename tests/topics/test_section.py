import random

import pytest
import sympy as sp

from kingpost import ModelError, Section
from tests.support.formula_models import three_routes_agree

b, h, t, d, n = sp.symbols("b h t d n", positive=True)

SECTIONS = {
    "I": Section().rectangle(b, t).rectangle(t, h, bottom=t).rectangle(2 * b, t, bottom=h + t),
    "angle": Section().rectangle(b, t, left=0).rectangle(t, h, left=0, bottom=t),
    "box": Section().rectangle(b, h).rectangle(b - 2 * t, h - 3 * t, bottom=t, hole=True),
    "drilled": Section().rectangle(b, h, left=0).circle(d, x=b / 3, y=h / 4, hole=True),
    "tube": Section().circle(b).circle(d, hole=True),
    "plated": Section().rectangle(b, h, bottom=t).rectangle(b, t, n=n),
    "unequal": Section().rectangle(t, h, left=0).rectangle(t, 2 * b, left=t),
}


def test_textbook_shapes():
    assert Section().rectangle(b, h, bottom=t).second_moment("x").expr == b * h**3 / 12
    assert Section().rectangle(b, h).second_moment("y").expr == h * b**3 / 12
    assert Section().circle(d, x=b, y=h).radius_of_gyration("y").expr == d / 4
    assert sp.expand(SECTIONS["tube"].second_moment().expr - sp.pi * (b**4 - d**4) / 64) == 0


def test_a_modular_ratio_acts_as_a_wider_part():
    widened = Section().rectangle(b, h, bottom=t).rectangle(n * b, t)
    assert sp.cancel(SECTIONS["plated"].second_moment("x").expr - widened.second_moment("x").expr) == 0


def test_which_part_makes_the_top_changes_with_the_draw():
    top, bottom = SECTIONS["unequal"].centroid("top"), SECTIONS["unequal"].centroid("bottom")
    for values, depth in (({"t": 1, "h": 9, "b": 2}, 9), ({"t": 1, "h": 3, "b": 4}, 8)):
        assert top.at(values) + bottom.at(values) == pytest.approx(depth)


@pytest.mark.parametrize("name", SECTIONS)
def test_formula_strips_and_table_agree(name):
    section, draw = SECTIONS[name], random.Random(name).randint
    results = [section.area(), *(section.centroid(face) for face in ("top", "bottom", "left", "right"))]
    results += [ask(axis) for ask in (section.second_moment, section.radius_of_gyration) for axis in "xy"]
    values = {
        "b": draw(100, 160),
        "h": draw(160, 300),
        "t": draw(15, 30),
        "d": draw(30, 60),
        "n": draw(5, 20),
    }
    assert list(section.faults(values)) == []
    three_routes_agree(results, "composite-section", values)


def test_a_hole_that_breaks_out_is_a_fault():
    assert "hole does not lie within" in next(iter(SECTIONS["drilled"].faults({"b": 90, "h": 200, "d": 70})))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Section().area(), "empty"),
        (lambda: Section().circle(2, hole=True), "after the part"),
        (lambda: Section().rectangle(4, 4).rectangle(2, 2, bottom=3), "overlap"),
        (lambda: Section().rectangle(4, 4).circle(2, y=4.5), "overlap"),
        (lambda: Section().circle(4).rectangle(3, 3, bottom=-1.5, hole=True), "does not lie within"),
        (lambda: Section().rectangle(4, -1), "must be positive"),
        (lambda: Section().circle(4).centroid("middle"), "the face must be"),
    ],
)
def test_a_wrong_description_is_explained(build, message):
    with pytest.raises(ModelError, match=message):
        build()
