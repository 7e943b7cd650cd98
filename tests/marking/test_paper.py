"""Partial credit, follow-through and totals."""

from fractions import Fraction

import pytest

from grader.key import Group, Mistake, Paper, Part, Policy, Question, Student
from grader.marking import bounds, mark_paper, total
from kingpost import InputError, mark


def part(label, answer, kind="number", points=2, **fields):
    return Part(label=label, kind=kind, points=points, answer=answer, **fields)


def paper(*parts):
    numbers = sorted({int(each.label[0]) for each in parts})
    questions = [
        Question(number=n, problem="p", title="t", code="c", parts=[p for p in parts if p.label[0] == str(n)])
        for n in numbers
    ]
    return Paper(student=Student(id="s"), file="s", code="c", questions=questions)


def marked(parts, *answers, **policy):
    typed = dict(zip((each.label for each in parts), answers, strict=True))
    last = mark_paper(paper(*parts), typed, Policy(**policy))[parts[-1].label]
    return last.verdict, last.credit, last.reason


WRONG = ("incorrect", 0, "")
FOLLOWS = ("correct", 1, "follow_through")
REACTION = part(
    "1a", "40", unit="kN", sense="up", mistakes=[Mistake(answer="25", reason="left out the couple")]
)


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ("40.4", ("correct", 1, "")),
        ("40.41", ("partial", 0.5, "near_miss")),
        ("40.8", ("partial", 0.5, "near_miss")),
        ("40.81", WRONG),
        ("40 down", ("partial", 0.5, "wrong_sign")),
        ("40000", ("partial", 0.5, "unit_slip")),
        ("40 kip", ("partial", 0.5, "unit_slip")),
        ("25.1", ("partial", 0.25, "known_mistake")),
        ("25 or 99", WRONG),
        ("7 m", ("incorrect", 0, "wrong_unit")),
        (" ", ("invalid", 0, "blank")),
    ],
)
def test_partial_credit(answer, expected):
    assert marked([REACTION], answer) == expected


def test_bounds_are_what_marking_applies():
    found = bounds(REACTION, Policy())
    assert (found.low, found.high) == (Fraction("39.6"), Fraction("40.4"))
    assert "left out the couple" in found.bands[-1].feedback
    for band in found.bands:
        for edge, outside in ((band.low, -1), (band.high, 1)):
            assert marked([REACTION], f"{edge}")[1:] == (band.credit, band.reason)
            assert marked([REACTION], f"{edge + Fraction(outside, 10**9)}") == WRONG


def test_a_parts_policy_replaces_the_exams():
    strict = part("1a", "40", policy=Policy(tolerance=0.001, near_miss=0))
    assert marked([strict], "40.2", tolerance=0.1) == WRONG
    assert bounds(strict, Policy(tolerance=0.1)).high == Fraction("40.04")


@pytest.mark.parametrize(
    ("key", "settings", "inside", "outside"),
    [
        ("16.6667", {"figures": 3}, "16.7", "16.6"),
        ("1000", {"figures": 2}, "1050", "1051"),
        ("2", {"absolute": 0.1}, "2.1", "2.1001"),
        ("200", {"absolute": 0.1}, "202", "202.1"),
        ("0", {"scale": 50}, "-0.5", "0.51"),
        ("[[100, 0]]", {}, "[101 1]", "[100 1.1]"),
    ],
)
def test_tolerances(key, settings, inside, outside):
    assert [mark(text, key, **settings).verdict for text in (inside, outside)] == ["correct", "incorrect"]


@pytest.mark.parametrize(
    "bad", [{"key": "4 qzx"}, {"key": "P*", "symbols": "P"}, {"key": 1, "sense": "north"}]
)
def test_an_unusable_key_is_the_callers_error(bad):
    with pytest.raises(InputError):
        mark("1", **bad)


def test_a_damaged_key_or_manual_part_goes_to_a_person():
    assert marked([part("1a", "1/")], "3") == ("review", 0, "bad_key")
    assert marked([part("1a", "A sketch", "manual")], "") == ("review", 0, "manual")


def test_a_wrong_option_gets_feedback_but_no_credit():
    choice = part("1a", "A", "choice", options=["1", "2"], mistakes=[Mistake(answer="B", reason="doubled")])
    assert marked([choice], "b") == ("incorrect", 0, "known_mistake")


@pytest.mark.parametrize("decimal", ["auto", "point", "comma"])
@pytest.mark.parametrize(
    "key",
    [
        part("1a", "1.125", unit="kN*m"),
        part("1a", "-6.5e-06", unit="1/degF"),
        part("1a", "12", unit="cycles"),
        part("1a", "1.125*x - 3.5e-05*x^2", "function", unit="kN*m", symbols={"x": (0, 4)}),
        part("1a", "[[1.125, -2.5e+07], [0, 300.125]]", "matrix", unit="kN/m"),
    ],
)
def test_the_keys_own_text_is_read_as_right(key, decimal):
    for text in (key.answer, f"{key.answer} {key.unit}", f"y = {key.answer}", f"y = {key.answer} {key.unit}"):
        assert marked([key], text, decimal=decimal)[0] == "correct"


# A 10 m simple span with 100 kN at 6 m: the reactions, the moment under the load, and a stress.
SPAN = [
    part("1a", "40", unit="kN", sense="up", fallback="50"),
    part("1b", "240", unit="kN*m", follow="6*q1a"),
    part("1c", "120", unit="MPa", follow="q1b/2"),
]


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (("60", "360"), FOLLOWS),
        (("60000 N", "360 kNm"), FOLLOWS),
        (("40 down", "-240"), FOLLOWS),
        (("40000", "240000"), FOLLOWS),
        (("60", "240"), ("correct", 1, "")),
        (("???", "240"), ("correct", 1, "")),
        (("60", "350"), WRONG),
        (("0", "0"), WRONG),
        (("1e9", "6e9"), WRONG),
        (("0.01", "0.06"), WRONG),
        (("", "300"), ("correct", 1, "fallback")),
        (("50", "300"), ("correct", 1, "fallback")),
        (("60", "360 or 100"), ("review", 0, "several_answers")),
        (("60", "360", "180"), FOLLOWS),
        (("60", "", "180"), FOLLOWS),
        (("60", "500", "180"), FOLLOWS),
        (("60", "500", "200"), WRONG),
        (("", "", "150"), ("correct", 1, "fallback")),
    ],
)
def test_follow_through(answers, expected):
    assert marked(SPAN[: len(answers)], *answers) == expected


def test_follow_through_credit_is_a_setting_but_the_fallback_is_always_whole():
    assert marked(SPAN[:2], "60", "360", follow_through=0.5) == ("partial", 0.5, "follow_through")
    assert marked(SPAN[:2], "50", "300", follow_through=0) == ("correct", 1, "fallback")
    assert marked(SPAN, "50", "300", "150", follow_through=0) == ("correct", 1, "fallback")


def test_some_earlier_values_may_be_right_and_others_the_students_own():
    parts = [part("1a", "10"), part("1b", "20"), part("1c", "50", follow="q1a + 2*q1b")]
    assert [marked(parts, "12", "25", last) for last in ("62", "52", "60", "57")] == [*[FOLLOWS] * 3, WRONG]


def test_rounding_that_a_subtraction_magnifies_costs_nothing():
    parts = [part("1a", "100.4"), part("1b", "2.4", follow="q1a - 98")]
    assert marked(parts, "100", "2", follow_through=0) == ("correct", 1, "carried_rounding")


def test_a_corrected_key_switches_off_its_stale_formula():
    assert marked([SPAN[0], part("1b", "200", follow="6*q1a")], "60", "360") == WRONG


def test_formulas_functions_and_matrices_follow_through():
    symbols = {"w": (2, 9), "L": (4, 8)}
    first = part("1a", "w*L/2", "formula", symbols=symbols)
    peak = part("1b", "w*L^2/8", "formula", symbols=symbols, follow="q1a*L/2 - w*L^2/8")
    assert marked([first, peak], "wL", "3wL^2/8") == FOLLOWS
    assert marked([first, peak], "0", "-wL^2/8")[2] == "wrong_sign"
    curve = part("1b", "40*x - x^2", "function", symbols={"x": (0, 6)}, follow="q1a*x - x^2")
    assert marked([SPAN[0], curve], "60", "60x - x²") == FOLLOWS
    matrix = part("1b", "[[40, -40]]", "matrix", follow="[[q1a, -q1a]]")
    assert marked([SPAN[0], matrix], "60", "[60 -60]") == FOLLOWS


def test_the_best_k_of_n_count():
    sat = paper(*(part(f"{n}a", "1", points=10) for n in (1, 2, 3, 4)))
    found = total(sat, {"1a": 1, "2a": 3, "3a": None, "4a": 9}, [Group(choose=2, questions=(2, 3, 4))])
    assert (found.total, found.max, found.counted) == (13, 30, {1, 2, 4})
