"""A graded build folder of each released format must go on opening, whole. Never make these folders again."""

import shutil
from pathlib import Path

import pytest

import kingpost
from grader.key import load_key
from tests.support.course import by_id

FOLDERS = sorted(Path(__file__).parent.glob("version-*"))


@pytest.fixture(params=FOLDERS, ids=lambda folder: folder.name)
def folder(request, tmp_path):
    return shutil.copytree(request.param, tmp_path / "build")


def test_it_regrades_with_its_overrides_and_amendments(folder):
    # S1 typed every answer right and was given 1.5 by hand for 2a. S2 was 3% out on 1a, where the
    # tolerance was then widened to 5%, left 1b and 1c blank, and lost E from the formula in 2b.
    results = kingpost.grade(folder, feedback=False).markbook.results
    points = {
        id: {label: part.points for label, part in result.parts.items()} for id, result in results.items()
    }
    assert points == {
        "S1": {"1a": 2, "1b": 3, "1c": 5, "2a": 1.5, "2b": 3},
        "S2": {"1a": 2, "1b": 0, "1c": 0, "2a": None, "2b": 0},
    }


def test_a_late_student_can_be_added_and_the_variants_stay(folder, tmp_path):
    issued = by_id(load_key(folder))
    course = shutil.copytree(folder / "source", tmp_path / "course")
    (course / "roster.csv").write_text("student_id\nS3\nS2\nS1\n")
    built = kingpost.build(course / "exam.toml", folder, roster=course / "roster.csv", only="data")
    assert (built.new, issued.items() <= by_id(built.key).items()) == (1, True)


def test_its_seed_still_draws_the_same_numbers(folder, tmp_path):
    key = load_key(folder)
    (tmp_path / "roster.csv").write_text("student_id\nS1\nS2\n")
    options = {"roster": tmp_path / "roster.csv", "seed": key.seed, "only": "data"}
    again = kingpost.build(folder / "source" / "exam.toml", tmp_path / "again", **options).key
    assert [paper.code for paper in again.papers] == [paper.code for paper in key.papers]


def test_it_exports(folder, tmp_path):
    kingpost.export(folder, "moodle", tmp_path / "quiz.xml")
    text = (tmp_path / "quiz.xml").read_text(encoding="utf-8")
    assert all(question.code in text for paper in load_key(folder).papers for question in paper.questions)
