import csv
import random
import zipfile

import pypdfium2
import pytest
from typer.testing import CliRunner

import kingpost
from generator.papers.feedback import write_feedback
from grader.key import Group, Part, Student
from grader.reports import statistics
from grader.reports.class_report import odds
from kingpost import Decision, InputError
from kingpost.cli import app
from tests.support import keys
from tests.support.keys import HEADER, build_folder, class_key, grade, key_of, question, rows_of, sheet

NAME = '=HYPERLINK("x") <b>#panic() $5'


def run(*words):
    return CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False).output


@pytest.fixture
def folder(tmp_path):
    folder = build_folder(tmp_path, class_key([Student(id="S1", name=NAME), "S2", "S3"], manual=True))
    grade(folder, sheet(tmp_path, HEADER + ",<script>", "S1,10,#panic() *x*,-1,B,1", "S2,14,42,3-Mar,A,"))
    return folder


def test_grades_show_what_is_pending_and_who_is_missing(folder):
    assert rows_of(folder / "grades.csv") == [
        ["student_id", "name", "total", "max", "1a", "1b", "2a", "2b", "2c"],
        ["S1", f"'{NAME}", "7", "15", "2", "0", "4", "1", "pending"],
        ["S2", "Student 2", "3.5", "15", "0.5", "3", "pending", "0", "pending"],
        ["S3", "Student 3", "", "15", "", "", "", "", ""],
    ]
    with zipfile.ZipFile(folder / "grades.xlsx") as workbook:
        assert b"<f>" not in workbook.read("xl/worksheets/sheet1.xml")
        assert b"=HYPERLINK" in workbook.read("xl/sharedStrings.xml")


def test_the_report_is_self_contained_and_shows_text_as_text(folder):
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page
    assert "The overhang was left out." in page
    assert not any(text in page for text in ("<script", "http", "src="))


def test_feedback_prints_text_as_typed_and_only_changes_are_typeset(folder):
    book = kingpost.grade(folder).markbook
    text = pypdfium2.PdfDocument(folder / "feedback/paper1.pdf")[0].get_textpage().get_text_range()
    assert all(
        each in text for each in (NAME, "#panic() *x*", "7 / 15", "Still to be marked by a person: 2c")
    )
    assert write_feedback(folder, book.key, book.results.values()) == 0
    book.decide(Decision("S2", "2c", ticks=(2,)))
    assert write_feedback(folder, book.key, book.results.values()) == 1
    (folder / "feedback/mine.pdf").touch()
    write_feedback(folder, book.key, [book.results["S2"]])
    assert sorted(path.name for path in (folder / "feedback").glob("*.pdf")) == ["mine.pdf", "paper2.pdf"]


def test_the_review_sheet_goes_out_and_comes_back(tmp_path, folder):
    assert "'3-Mar'; key -2 mm" in run("review", folder)
    assert "2c is to be marked by hand for 2 students: S1, S2." in run("review", folder)
    path = tmp_path / "review.csv"
    run("review", folder, "--write", path)
    with pytest.raises(InputError, match="already exists"):
        run("review", folder, "--write", path)
    header, *rows = rows_of(path)
    for row, column, text in zip(rows, ("ticks", "read_as", "points"), ("1 2", "-2", "1,5"), strict=True):
        row[header.index(column)] = text
    with path.open("w", newline="", encoding="utf-16") as file:
        csv.writer(file, delimiter="\t").writerows([header, *rows])
    assert "S2: 3.5 -> 9 (2a, 2c)" in run("review", folder, "--read", path)
    assert [row[2] for row in rows_of(folder / "grades.csv")[1:3]] == ["12", "9"]
    assert "0 new decisions" in run("review", folder, "--read", path)
    assert "Nothing waits" in run("review", folder)
    grade(folder, sheet(tmp_path, HEADER, "S2,14,42,5,A"))
    with pytest.raises(InputError, match="row 3: this answer has changed"):
        run("review", folder, "--read", path)


def test_commands_say_whose_marks_moved(tmp_path, folder):
    assert "S2: 3.5 -> 5 (1a)" in run("amend", folder, "1a", "--set", "tolerance=30%")
    assert "S2: 5 -> 3.5 (1a)" in run("undo", folder)
    assert "S1: 7 -> 10 (1b)" in run("override", folder, "S1", "1b", "3", "--reason", "Right on paper")
    assert "S1: 10 -> 9 (2b)" in run("amend", folder, "2b", "--drop")
    keys = sheet(tmp_path, (folder / "key.csv").read_text().replace("S2,1a,number,20", "S2,1a,number,14"))
    assert "The key of 1b is worked from what you corrected" in run("amend", folder, "--keys", keys)
    assert "S2: 2 -> 5 (1b)" in run("amend", folder, "1b", "--student", "S2", "--answer", "42")
    log = run("history", folder)
    assert "tolerance = 0.3 [undone]" in log
    assert "S1 1b: 3 points (Right on paper)" in log
    assert "Graded 2 of 3 students" in run("grade", folder, "--no-feedback")


@pytest.mark.parametrize(
    ("export", "expected"),
    [
        (
            [
                "Student;ID;SIS User ID;SIS Login ID;Section;HW (1);Exam 1 (2);Final Score",
                "    Points Possible;;;;;5,00;15,00;(read only)",
                "Uno, Ann;51;S1;ann;A;1,00;;20,00",
                "Tres, Cy;53;S3;cy;A;1,00;EX;20,00",
            ],
            [
                "Student,ID,SIS User ID,SIS Login ID,Section,Exam 1 (2)",
                "    Points Possible,,,,,15",
                '"Uno, Ann",51,S1,ann,A,7',
                '"Tres, Cy",53,S3,cy,A,EX',
            ],
        ),
        (
            [
                "First name,Last name,ID number,Email address,Assignment: Exam 1 (Real),Course total (Real)",
                "Bo,Dos,,s2@example.edu,-,-",
                "Cy,Tres,,s3@example.edu,-,-",
            ],
            [
                "First name,Last name,ID number,Email address,Assignment: Exam 1 (Real)",
                "Bo,Dos,,s2@example.edu,3.5",
                "Cy,Tres,,s3@example.edu,",
            ],
        ),
        (
            [
                "Last Name\tUsername\tStudent ID\tExam 1 [Total Pts: 15 Score] |12\tHW |13",
                "Uno\tann\tS1\t\t2",
            ],
            ["Last Name,Username,Student ID,Exam 1 [Total Pts: 15 Score] |12", "Uno,ann,S1,7"],
        ),
        (
            [
                "OrgDefinedId,Last Name,Exam 1 Points Grade <Numeric MaxPoints:15>,End-of-Line Indicator",
                "#S1,Uno,,#",
            ],
            ["OrgDefinedId,Exam 1 Points Grade,End-of-Line Indicator", "S1,7,#"],
        ),
    ],
    ids=["Canvas", "Moodle", "Blackboard", "Brightspace"],
)
def test_gradebooks(tmp_path, folder, export, expected):
    words = (
        "gradebook",
        folder,
        sheet(tmp_path, *export, name="export.csv"),
        "--out",
        tmp_path / "import.csv",
    )
    with pytest.raises(InputError, match="wait for a person in 2 totals"):
        run(*words)
    said = run(*words, "--pending", "zero")
    assert (tmp_path / "import.csv").read_text().splitlines() == expected
    assert "have pending parts" in said
    assert "not found in the export" in said


def test_a_gradebook_column_is_chosen_and_scaled(tmp_path, folder):
    run("override", folder, "S1", "2c", "--ticks", "1,2")
    export = sheet(
        tmp_path, "Username,Student ID,Test [Total Pts: 100 Score] |12", "ann,S1,", "bo,S2,", name="e.csv"
    )
    words = ("gradebook", folder, export, "--out", tmp_path / "import.csv", "--pending", "skip")
    with pytest.raises(InputError, match="text worth nothing"):
        run(*words)
    assert "out of 100 but the exam is out of 15" in run(*words, "--column", "test")
    run(*words, "--column", "test", "--scale")
    assert rows_of(tmp_path / "import.csv")[1:] == [["ann", "S1", "80"], ["bo", "S2", ""]]


def test_difficulty_and_discrimination(tmp_path):
    folder = build_folder(tmp_path, class_key([f"S{n}" for n in range(1, 7)]))
    lines = [f"S{n},{10 * n},{30 * n},{-n},A" if n <= 2 else f"S{n},,,{-n},B" for n in range(1, 7)]
    results = grade(folder, sheet(tmp_path, HEADER, *lines)).results.values()
    first, _, everyone, backwards = statistics.part_statistics(results)
    assert (first.mean, first.discrimination, first.blank) == (pytest.approx(1 / 3), pytest.approx(1), 4)
    assert (everyone.mean, everyone.discrimination) == (1, None)
    assert backwards.discrimination == pytest.approx(-1)
    assert statistics.distribution(results) == [0, 0, 0, 0, 0, 4, 0, 0, 0, 2]


def test_a_question_that_was_answered_but_outscored_is_in_the_statistics(tmp_path):
    folder = build_folder(tmp_path, class_key(groups=(Group(choose=1, questions=(1, 2)),)))
    results = grade(folder, sheet(tmp_path, HEADER, "S1,10,30,99,A", "S2,20,60,,")).results.values()
    found = {each.label: (each.marked, each.mean) for each in statistics.part_statistics(results)}
    assert (found["1a"], found["2a"]) == ((2, 1), (1, 0))


def test_feedback_prints_a_formula_as_a_person_would(tmp_path):
    answer = "-131.41592654 + 2.5e-05*x^2"
    moment = Part(label="1a", kind="function", points=1, answer=answer, symbols={"x": (0, 6)})
    folder = build_folder(tmp_path, key_of(keys.paper(Student(id="S1"), 1, question(1, 1, moment))))
    kingpost.grade(folder, sheet(tmp_path, "student_id,1a", "S1,x"))
    text = pypdfium2.PdfDocument(folder / "feedback/paper1.pdf")[0].get_textpage().get_text_range()
    assert "−131.42+2.5e-05·x²" in "".join(text.split())


@pytest.mark.parametrize(("success", "found"), [(0.7, []), (0.1, [(1, "L = 3 m", 30)])])
def test_only_a_truly_harder_variant_is_named(tmp_path, success, found):
    key = class_key([f"S{n}" for n in range(1, 121)])
    for n, paper in enumerate(key.papers, 1):
        paper.questions[0].givens.update(L=f"{n % 4} m", P=f"{n % 7} kN")
    draw = random.Random(1)
    lines = [
        f"S{n},{10 * n * (draw.random() < (success if n % 4 == 3 else 0.7))},,{-n * (draw.random() < 0.7)},B"
        for n in range(1, 121)
    ]
    results = grade(build_folder(tmp_path, key), sheet(tmp_path, HEADER, *lines)).results.values()
    assert [
        (each.question, each.feature, each.students) for each in statistics.harder_variants(results)
    ] == found


def test_odds_are_rounded():
    assert odds(0.9) == "more likely than not"
    assert [odds(1 / 2437), odds(0)] == ["1 in 2,400", "less than 1 in a billion"]
