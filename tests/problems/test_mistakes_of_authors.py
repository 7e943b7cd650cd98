"""A fault in a problem or exam file names the file, the line and the cause."""

import pytest

from tests.support.course import ROD, SPAN, Course, run


def _built(course):
    return run("build", course.exam, "--variants", 2, "--out", course.out, "--only", "data")


@pytest.mark.parametrize(
    ("right", "wrong", "line", "told"),
    [
        ('.pin("A")', '.pinn("A")', 9, "Did you mean 'pin'?"),
        ('.pin("A")', '.pin("a")', 9, "'A'"),
        ("fy=-P", "fy=-PP", 9, "Did you mean 'P'?"),
        ("Structure\n", "Structur\n", 1, "Did you mean 'Structure'?"),
        ("points=3", "point=3", 12, "Did you mean 'points'?"),
        ('"moment-area"', '"moment area"', 13, "Did you mean 'moment-area'?"),
        ('"moment-area"', '"joints"', 13, "does not suit"),
        ('"down"', '"dwon"', 13, "Did you mean 'down'?"),
        ('"down"', '"cw"', 13, "not a direction"),
        ("{EI}", "{IE}", 10, "{IE} is not a given"),
        ("10..90 by 1 kN", "10 to 90 kN", 4, "is not a range"),
        ("10..90 by 1 kN", "10..90 by 1 kNN", 4, "kNN"),
        ("10..90 by 1 kN", "-10..90 by 1 kN", 4, "must be positive"),
        ("2..20 by 0.25 kip", "2..20 by 1 ft", 4, "do not measure the same thing"),
        ("fy=-P", "fy=-P*a", 10, "Dimension error"),
        ('.pin("A")', '.roller("A")', 11, "can"),
        ('"10..90 by 1 kN"', "(10, 90)", 4, "in quotes"),
        ("a + b, 0", "a + b^2, 0", 8, "Write a power with **"),
        ("a + b, 0", "__import__('math').hypot(a, b), 0", 8, "sympy.sqrt"),
        ("points=2)", "points=2); problem.require(a != b)", 11, "sympy.Ne(a, b)"),
        ("points=2)", "points=2); problem.require(a < b and a > 1)", 11, "its own problem.require"),
        ("points=2)", "points=2", 11, "never closed"),
        ("points=2)", "points=2); problem.require(a > 10 * b)", 11, "a > 10*b"),
    ],
)
def test_faults_in_a_problem(tmp_path, right, wrong, line, told):
    ran = _built(Course(tmp_path, '[[question]]\nproblem = "span"', span=SPAN.replace(right, wrong, 1)))
    assert ran.status == 2
    assert f"span.py, line {line}: " in ran.err
    assert told in ran.err
    assert not (tmp_path / "out" / "key.json").exists()


@pytest.mark.parametrize(
    ("top", "question", "line", "told"),
    [
        ('unit = "SI"', "", 2, "Did you mean 'units'?"),
        ('units = "si"', "", 2, "Did you mean 'SI'?"),
        ("units = SI", "", 2, "not valid TOML"),
        ("tolerance = 0.02", "", 2, "marking.tolerance"),
        ("marking.tolerence = 0.02", "", 2, "Did you mean 'tolerance'?"),
        ('signs.rotation = "clock"', "", 2, "'ccw' or 'cw'"),
        ('signs.rotaton = "cw"', "", 2, "Did you mean 'rotation'?"),
        ("", "points = -1", 5, "greater than 0"),
        ("", 'units = "US"', 5, "top of the file"),
        ("", 'mode = "symbolik"', 5, "Did you mean 'symbolic'?"),
        ("", 'parts = ["z"]', 5, "only a, b"),
        ("", 'givens.PP = "1 kN"', 5, "Did you mean 'P'?"),
        ("", 'givens.P = "1 m"', 5, "needs a unit like kN"),
        ("", "[question.part.b]\nmarking.tolerance = 5", 6, "less than or equal to 1"),
        ("", '[question.part.b]\nunit = "kN"', 6, "cannot be given in kN"),
        ("", "options = 9", 5, "options cannot be 9"),
        ("", "difficulty = 2", 5, "fixed shape"),
        ("", '[[question]]\nproblem = "rodd"', 6, "Did you mean 'rod'?"),
        ("", "[[choose]]\ncount = 1\nquestions = [1, 2]", 7, "no question 2"),
    ],
)
def test_faults_in_an_exam(tmp_path, top, question, line, told):
    ran = _built(Course(tmp_path, f'[[question]]\nproblem = "rod"\n{question}', top, rod=ROD))
    assert ran.status == 2
    assert f"exam.toml, line {line}" in ran.err
    assert told in ran.err


def test_check_finds_a_given_that_the_paper_never_shows(tmp_path):
    course = Course(tmp_path, span=SPAN.replace("The rigidity is {EI}.", "A beam."))
    ran = run("check", course.folder / "span.py", "--variants", 5, "--jobs", 1)
    assert ran.status == 1
    assert "needs EI, which the paper never shows" in ran.out


def test_check_passes_a_sound_exam_and_reports_the_spread(tmp_path):
    ran = run("check", Course(tmp_path).exam, "--variants", 20, "--jobs", 1)
    assert (ran.status, "no faults" in ran.out, "(a) MPa: " in ran.out) == (0, True, True)


def test_a_formula_that_adds_unlike_things_is_refused(tmp_path):
    ran = _built(Course(tmp_path, rod=ROD.replace("P / A", "P / A + L")))
    assert "rod.py, line 8" in ran.err
    assert "different dimensions" in ran.err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_exam_file_may_be_saved_in_any_usual_encoding(tmp_path, encoding):
    course = Course(tmp_path)
    course.exam.write_text(
        'title = "Examen intermédiaire"\r\n[[question]]\r\nproblem = "rod"', encoding, newline=""
    )
    assert course.build().key.title == "Examen intermédiaire"
