import io
import tomllib
from zipfile import ZipFile

import pytest

from grader.key import load_key
from kingpost.web.exam_text import ExamText
from tests.support.course import ROOT, Course
from tests.support.workbench import Visitor

EXAM = '''\
# For the resit too.
title = "Test"   # short
instructions = """
Write neatly.
[[question]]
# is not a table"""
honour = "My own words."
date = 2027-05-12

[signs]
deflection = "down"

[[choose]]
count = 1
questions = [2, 3]  # the hard ones

# The easy one.
[[question]]
problem = "rod"
givens.P = "20..40 by 1 kN"  # light

# The beam.
[[question]]
problem = "span"
points = 10

[question.part.a]
hint = "Take moments."

[[question]]
pool = ["rod", "span"]
'''


@pytest.fixture
def course(tmp_path):
    course = Course(tmp_path)
    course.exam.write_text(EXAM)
    return course


@pytest.fixture
def visitor(course):
    visitor = Visitor(course.folder)
    visitor.get("/exams/exam/")
    return visitor


def table(course):
    return tomllib.loads(course.exam.read_text())


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.toml")), ids=lambda path: path.stem)
def test_reversing_an_example_twice_gives_it_back(path):
    text = path.read_text().replace("\n", "\r\n")
    exam = ExamText(text)
    questions = exam.table["question"]
    backwards = list(reversed(range(len(questions))))
    exam.arrange(backwards)
    assert exam.table["question"] == questions[::-1]
    exam.arrange(backwards)
    assert str(exam) == text


def test_an_untouched_form_leaves_the_file_as_it_is(course, visitor):
    assert visitor.submit("version").status_code == 200
    assert course.exam.read_text() == EXAM


def test_a_change_keeps_comments_and_what_the_form_does_not_know(course, visitor):
    changes = {"title": 'A "long" test', "0.points": "7,5", "1.parts": ["a", "c"], "marking.tolerance": "2%"}
    visitor.submit("version", changes, cover="on", time_limit="90")
    expected = tomllib.loads(EXAM) | {"title": 'A "long" test', "cover": True, "time_limit": 90}
    expected["marking"] = {"tolerance": 0.02}
    expected["question"][0]["points"] = 7.5
    expected["question"][1]["parts"] = ["a", "c"]
    assert table(course) == expected
    assert course.exam.read_text().count("#") == EXAM.count("#")
    assert '\n\n# The beam.\n[[question]]\nproblem = "span"' in course.exam.read_text()
    assert "17.5 points" in visitor.text
    visitor.post("/exams/exam/undo", {})
    assert course.exam.read_text() == EXAM


def test_a_question_moves_with_its_comment_its_parts_and_its_choice(course, visitor):
    visitor.submit("version", action="up 1")
    rod, span, pool = tomllib.loads(EXAM)["question"]
    assert table(course)["question"] == [span, rod, pool]
    assert table(course)["choose"] == [{"count": 1, "questions": [1, 3]}]
    assert '# The beam.\n[[question]]\nproblem = "span"' in course.exam.read_text()
    visitor.submit("version", action="remove 0")
    assert table(course)["question"] == [rod, pool]
    assert "choose" not in table(course) and "The beam" not in course.exam.read_text()


def test_a_file_whose_code_page_was_guessed_is_not_rewritten(course, visitor):
    course.exam.write_bytes(legacy := EXAM.replace("Test", "Prüfung").encode("cp1252"))
    visitor.get("/exams/exam/")
    assert visitor.submit("version", cover="on").status_code == 400
    assert "UTF-8" in visitor.text and course.exam.read_bytes() == legacy


def test_an_edit_made_meanwhile_is_not_overwritten(course, visitor):
    course.exam.write_text(edited := EXAM.replace("light", "lighter"))
    assert visitor.submit("version", title="Mine").status_code == 400
    assert "changed elsewhere" in visitor.text
    assert course.exam.read_text() == edited


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"0.points": "-1"}, "points cannot be -1"),
        ({"0.points": "nan"}, "is not a number"),
        ({"0.parts": []}, "at least one part"),
        ({"count": "1", "among": "2, 9"}, "no question 9"),
        ({"title": ""}, "'title' is missing"),
    ],
)
def test_a_change_that_would_spoil_the_file_is_refused(course, visitor, changes, said):
    assert visitor.submit("version", changes).status_code == 400
    assert said in visitor.text
    assert course.exam.read_text() == EXAM


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('title = "Test\n', "not valid TOML"),
        ('title = "T"\nquestion = [{problem = "rod"}]\n', "as one [[question]] table"),
        ('title = "T"\n[[question]]\nproblem = "rodd"\n', "Did you mean 'rod'?"),
        ("title = 3\nmarking = 1\n[[question]]\nproblem = [1]\nparts = 2\nmode = []\n", "cannot be"),
    ],
)
def test_a_faulty_file_is_shown_with_its_fault(course, visitor, text, said):
    course.exam.write_text(text)
    assert visitor.get("/exams/exam/").status_code == 200
    assert said in visitor.text


def test_the_gallery_filters_and_outlives_a_broken_problem(course, visitor):
    def listed(query):
        visitor.get(f"/problems?{query}")
        return visitor.page.xpath("//ul[@class='gallery']/li/@id")

    assert listed("topic=stress") == listed("q=TENSION+rod") == ["rod"]
    assert "span" in listed("method=moment-area") and "rod" not in listed("method=moment-area")
    assert visitor.get("/problems/span/thumbnail").text.count("<path") > 10
    (course.folder / "broken.py").write_text("from kingpost import (")
    assert listed("q=sinusoidal") == ["cable-sinusoidal-load"]
    assert "broken.py, line 1" in visitor.text


def test_a_problem_is_shown_in_other_variants_units_and_modes(visitor):
    def statement(query):
        visitor.get(f"/problems/rod?{query}")
        return visitor.page.xpath("//article/p")[0].text_content()

    assert statement("variant=a") == statement("variant=a") != statement("variant=b")
    assert "kN" in statement("") and "kN" not in statement("mode=symbolic")
    visitor.get("/problems/span?units=US")
    assert "kip" in visitor.text and "kN" not in visitor.text


def test_a_refused_roster_leaves_the_earlier_one(course, visitor):
    visitor.upload("/exams/exam/roster", "class.csv", good := "student_id,name\nS1,Ann Example\n")
    assert "1 student read" in visitor.text and "Ann Example" in visitor.text
    visitor.upload("/exams/exam/roster", "class.csv", "student_id,name\nS1,A\nS1,B\n")
    assert "rosters/class.csv, row 3" in visitor.text
    assert [path.read_text() for path in (course.folder / "rosters").iterdir()] == [good]


def test_issued_papers_change_only_by_an_explicit_reissue(course):
    course.set_exam('[[question]]\nproblem = "rod"\npoints = 5')
    visitor = Visitor(course.folder)
    visitor.get("/exams/exam/build")
    visitor.submit("out", variants="2")
    assert visitor.get("/builds/build/files/print.pdf").data.startswith(b"%PDF")
    keys = ZipFile(io.BytesIO(visitor.get("/builds/build/keys.zip").data))
    assert keys.namelist() == ["keys/V001.pdf", "keys/V002.pdf"]
    visitor.post("/builds/build/export", {"to": "moodle"})
    assert b"<quiz" in visitor.get(visitor.page.xpath("//*[@class='note']//a/@href")[0]).data

    course.set_exam('[[question]]\nproblem = "rod"\npoints = 50')
    visitor.get("/exams/exam/build")
    visitor.submit("out", variants="2")
    assert "would alter papers that were issued" in visitor.text
    assert load_key(course.folder / "build").papers[0].parts[0].points == 2
    visitor.submit("reissue", reissue="yes")
    assert "2 reissued" in visitor.text
    assert load_key(course.folder / "build").papers[0].parts[0].points == 20
