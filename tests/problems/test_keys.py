"""Keys against hand formulas, at exactly the numbers that each paper prints."""

from collections import Counter

import pytest

import kingpost
from grader.marking import mark_paper
from tests.support.course import ROD, SPAN, Course, numbers, pdf_text

SPAN_EXAM = '[[question]]\nproblem = "span"\n'


@pytest.mark.parametrize(
    ("units", "per_length", "expected"), [("SI", 1000, "kN kN*m mm"), ("US", 12, "kip kip*ft in")]
)
def test_numeric_keys_follow_from_the_printed_givens(tmp_path, units, per_length, expected):
    for paper in Course(tmp_path, SPAN_EXAM, f'units = "{units}"').build(10).key.papers:
        P, a, b, EI = numbers(paper.questions[0]).values()
        by_hand = [P * b / (a + b), P * a * b / (a + b), per_length * P * a**2 * b**2 / (3 * EI * (a + b))]
        assert [float(part.answer) for part in paper.parts] == pytest.approx(by_hand, rel=1e-10)
        assert [part.unit for part in paper.parts] == expected.split()
        assert [part.sense for part in paper.parts] == ["up", "sagging", "down"]


def test_symbolic_keys_accept_the_textbook_formulas(tmp_path):
    key = Course(tmp_path, SPAN_EXAM + 'mode = "symbolic"').build(1).key
    typed = {"1a": "Pb/(a+b)", "1b": "Pab/(a+b)", "1c": "P a^2 b^2/(3EI(a+b))"}
    assert {mark.verdict for mark in mark_paper(key.papers[0], typed, key.policy).values()} == {"correct"}


def test_a_term_that_is_small_in_practice_still_counts_in_a_formula():
    question = kingpost.solve("t-frame-virtual-work", mode="symbolic")
    from grader.key import Paper, Policy, Student

    paper = Paper(student=Student(id="1"), file="1", code="", questions=(question,))
    label = question.parts[-1].label
    assert mark_paper(paper, {label: "P*L^3/(2*EI) + P*L/EA"}, Policy())[label].verdict == "correct"
    assert mark_paper(paper, {label: "P*L^3/(2*EI)"}, Policy())[label].verdict != "correct"


def test_follow_through_comes_from_the_worked_solution(tmp_path):
    key = Course(tmp_path, SPAN_EXAM).build(1).key
    P, a, b, _ = numbers(key.papers[0].questions[0]).values()
    wrong = 1.3 * P * b / (a + b)
    marks = mark_paper(key.papers[0], {"1a": f"{wrong}", "1b": f"{wrong * a}"}, key.policy)
    assert marks["1a"].credit < 1
    assert (marks["1b"].credit, marks["1b"].reason) == (1, "follow_through")


@pytest.mark.parametrize("signs", ["", '[signs]\nmoment = "hogging"\n'])
def test_follow_through_is_earned_from_either_side_of_a_cut(tmp_path, signs):
    key = Course(tmp_path, signs + SPAN_EXAM).build(1).key
    P, a, b, _ = numbers(key.papers[0].questions[0]).values()
    A_y, sign = 0.7 * P * b / (a + b), -1 if signs else 1
    for moment, credit in ((A_y * a, 1), ((P - A_y) * b, 1), (3 * P * (a + b), 0)):
        marks = mark_paper(key.papers[0], {"1a": f"{A_y}", "1b": f"{sign * moment}"}, key.policy)
        assert marks["1b"].credit == credit


def test_follow_through_converts_units_in_a_plain_formula_problem(tmp_path):
    key = Course(tmp_path).build(1).key
    given = numbers(key.papers[0].questions[0])
    stress = 1.4 * 1000 * given["P"] / given["A"]
    marks = mark_paper(
        key.papers[0], {"1a": f"{stress}", "1b": f"{stress * given['L'] / given['E']}"}, key.policy
    )
    assert marks["1b"].reason == "follow_through"


def test_a_fallback_is_not_the_answer_and_is_honoured(tmp_path):
    key = Course(tmp_path, '[[question]]\nproblem = "rod"\npart.a.fallback = true').build(20).key
    for paper in key.papers:
        given, offered = numbers(paper.questions[0]), float(paper.parts[0].fallback)
        assert abs(offered / float(paper.parts[0].answer) - 1) > 0.1
        assert mark_paper(paper, {"1b": f"{offered * given['L'] / given['E']}"}, key.policy)["1b"].credit == 1


def test_the_course_s_signs_overrule_the_problem_s(tmp_path):
    usual = Course(tmp_path / "usual", SPAN_EXAM).build(3).key
    signs = '[signs]\nvertical = "down"\nmoment = "hogging"\ndeflection = "up"\n'
    turned = Course(tmp_path / "turned", signs + SPAN_EXAM).build(3).key
    for first, second in zip(usual.papers, turned.papers, strict=True):
        assert [float(part.answer) for part in second.parts] == [-float(part.answer) for part in first.parts]
        assert [part.sense for part in second.parts] == ["down", "hogging", "up"]


def test_the_right_option_has_no_favoured_place_and_options_stand_apart(tmp_path):
    papers = Course(tmp_path, SPAN_EXAM + "options = true").build(200).key.papers
    places = Counter(part.answer for paper in papers for part in paper.parts)
    # 600 draws at 1/4 each: 150, with a standard deviation of 10.6.
    assert sorted(places) == list("ABCD")
    assert 40 < sum("0 kN" in paper.parts[0].options for paper in papers) < 110
    assert all(110 <= count <= 190 for count in places.values())
    for paper in papers:
        P, a, b, _ = numbers(paper.questions[0]).values()
        part = paper.parts[0]
        values = [float(option.split()[0]) for option in part.options]
        assert values == sorted(values)
        assert [abs(value / (P * b / (a + b)) - 1) < 0.05 for value in values] == [
            x == part.answer for x in "ABCD"
        ]
        assert {mistake.answer for mistake in part.mistakes} == set("ABCD") - {part.answer}


def test_parts_are_chosen_relettered_and_scaled(tmp_path):
    exam = SPAN_EXAM + 'parts = ["a", "c"]\npoints = 14\npart.c.unit = "cm"\npart.c.marking.tolerance = 0.05'
    parts = Course(tmp_path, exam).build(1).key.papers[0].parts
    assert [(part.label, part.points, part.unit) for part in parts] == [("1a", 4, "kN"), ("1b", 10, "cm")]
    assert (parts[0].policy, parts[1].policy.tolerance) == (None, 0.05)


def test_a_pool_gives_each_student_different_problems_of_equal_worth(tmp_path):
    pool = '[[question]]\npool = ["rod", "span"]\n'
    papers = Course(tmp_path, pool * 2).build(12).key.papers
    assert {tuple(q.problem for q in paper.questions) for paper in papers} == {
        ("rod", "span"),
        ("span", "rod"),
    }
    assert {sum(part.points for part in paper.parts) for paper in papers} == {10}


def test_an_answer_that_is_zero_or_a_given_by_accident_is_never_issued(tmp_path):
    source = """\
from kingpost import Problem
problem = Problem("net", "Net force")
P = problem.given("P", "1..4 by 1 kN")
Q = problem.given("Q", "1..4 by 1 kN")
problem.state("{P} and {Q} pull opposite ways.")
problem.ask(problem.define("R", P - Q, "the net force"))
"""
    papers = Course(tmp_path, '[[question]]\nproblem = "net"', net=source).build(30).key.papers
    drawn = {tuple(numbers(paper.questions[0]).values()) for paper in papers}
    assert drawn == {
        (p, q) for p in (1, 2, 3, 4) for q in (1, 2, 3, 4) if p != q and p != 2 * q and q != 2 * p
    }


def test_a_variant_that_rounding_would_spoil_is_never_issued(tmp_path):
    source = """\
from kingpost import Problem
problem = Problem("gap", "Small difference")
P = problem.given("P", "1000 kN")
Q = problem.given("Q", "330..336 by 0.1 kN")
third = problem.define("F", P / 3, "a third of the load")
problem.state("{P}, {Q}.")
problem.ask(problem.define("R", third - Q, "the difference"))
"""
    papers = Course(tmp_path, '[[question]]\nproblem = "gap"', gap=source).build(10).key.papers
    for paper in papers:
        Q = numbers(paper.questions[0])["Q"]
        assert pytest.approx(1000 / 3 - Q, rel=0.0100001) == 333.3 - Q


def test_solve_gives_the_key_for_chosen_numbers(tmp_path, monkeypatch):
    monkeypatch.chdir(Course(tmp_path, span=SPAN, rod=ROD).folder)
    question = kingpost.solve("rod", {"P": "50000 N", "A": "500 mm^2", "E": "200 GPa", "L": "2 m"})
    assert [part.answer for part in question.parts] == ["100", "1"]


def test_a_prompt_says_so_when_some_of_its_boxes_are_left_out(tmp_path):
    source = ROD.replace("problem.ask(sigma, points=2)", 'problem.ask(sigma, delta, prompt="Find both.")')
    course = Course(tmp_path, '[[question]]\nproblem = "rod"\nparts = ["b"]', rod=source)
    course.build(1, only="papers")
    assert "Find both. Answer only for the stretch." in pdf_text(course.out / "papers" / "S0.pdf")


def test_show_that_prints_the_result_and_is_marked_by_a_person(tmp_path):
    givens = 'givens = { P = "51 kN", A = "400 mm^2" }'
    course = Course(tmp_path, f'[[question]]\nproblem = "rod"\npart.a.show = true\n{givens}')
    assert course.build(1, only="papers").key.papers[0].parts[0].kind == "manual"
    assert "127.5" in pdf_text(course.out / "papers" / "S0.pdf")


def test_a_key_says_how_givens_were_converted(tmp_path):
    course = Course(tmp_path, '[[question]]\nproblem = "rod"\ngivens.A = "500 mm^2"')
    course.build(1, only="keys")
    assert "500mm2=0.0005m2" in "".join(pdf_text(course.out / "keys" / "S0.pdf").split())


def test_an_exam_file_uses_the_letters_that_a_preview_shows(tmp_path):
    source = ROD.replace("problem.ask(sigma, points=2)", 'problem.ask(sigma, only="symbolic")')
    key = Course(tmp_path, '[[question]]\nproblem = "rod"\nparts = ["a"]', rod=source).build(1).key
    assert [part.name for part in key.papers[0].parts] == ["the stretch"]
