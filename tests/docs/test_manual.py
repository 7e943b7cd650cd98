"""The manual's examples run, its links lead somewhere, and the example exams build."""

import csv
import re
import runpy
import shlex
import shutil

import pytest

import kingpost
from generator.methods.registry import METHODS
from tests.support.course import ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMS = sorted((ROOT / "examples").glob("*.toml"))
_BLOCK = re.compile(r"(?:Save this as `([^`]+)`:\n\n)?^```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def _blocks(page):
    return _BLOCK.findall(page.read_text(encoding="utf-8"))


def _follow(page, folder, monkeypatch):
    """Do what a page says, from top to bottom. Returns what its commands printed."""
    printed = []
    for index, (name, language, text) in enumerate(_blocks(page)):
        if name:
            (folder / name).write_text(text, encoding="utf-8")
        elif language == "python":
            path = folder / f"example_{index}.py"
            path.write_text(text, encoding="utf-8")
            if re.search(r"= (Problem|Family)\(", text):
                assert not [each.faults for each in kingpost.check(path, variants=4) if each.faults]
            else:
                runpy.run_path(str(path))
        elif language == "toml":
            title = "" if "title =" in text else 'title = "Example"\n'
            question = "" if "[[question]]" in text else '\n[[question]]\nproblem = "cable-sinusoidal-load"'
            (folder / "exam.toml").write_text(title + text + question, encoding="utf-8")
            assert kingpost.build("exam.toml", f"built-{index}", variants=1).typeset == 2
        elif language == "sh":
            for command in (shlex.split(line, comments=True) for line in text.splitlines()):
                if command[:1] == ["cd"]:
                    monkeypatch.chdir(folder := folder / command[1])
                elif command[:1] == ["kingpost"] and command[1] != "serve":
                    ran = run(*command[1:])
                    assert ran.status == 0, (command, ran)
                    printed.append(ran.out)
    return printed


@pytest.mark.parametrize("page", [page for page in PAGES[1:] if _blocks(page)], ids=lambda page: page.name)
def test_a_page_can_be_followed(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copy(ROOT / "examples" / "roster.csv", tmp_path)
    (tmp_path / "exam.toml").write_text('title = "Quiz"\n[[question]]\nproblem = "cable-sinusoidal-load"\n')
    monkeypatch.chdir(tmp_path)
    _follow(page, tmp_path, monkeypatch)
    if page.name == "writing-problems.md":
        with (tmp_path / "statics" / "build" / "grades.csv").open(encoding="utf-8-sig") as file:
            assert [(row["total"], row["max"]) for row in csv.DictReader(file)] == [("4", "4")] * 3


def test_the_tutorial_takes_under_forty_lines():
    tutorial = (ROOT / "docs" / "writing-problems.md").read_text(encoding="utf-8").split("\n## ")[1]
    assert 10 < sum(len(text.splitlines()) for _, _, text in _BLOCK.findall(tutorial)) < 40


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_every_method_is_in_the_manual():
    manual = (ROOT / "docs" / "writing-problems.md").read_text(encoding="utf-8")
    assert [name for name in METHODS if f"`{name}`" not in manual] == []


def test_the_gallery_is_up_to_date():
    page, figures = runpy.run_path(str(ROOT / "docs" / "make_gallery.py"))["gallery"]()
    assert page == (ROOT / "docs" / "gallery.md").read_text(encoding="utf-8")
    assert set(figures) == set((ROOT / "docs" / "images" / "gallery").iterdir())


@pytest.mark.parametrize("exam", EXAMS, ids=lambda exam: exam.stem)
def test_an_example_exam_builds_and_its_key_earns_every_automatic_point(exam, tmp_path):
    key = kingpost.build(exam, tmp_path, variants=2, seed="example").key
    book = kingpost.grade(tmp_path, tmp_path / "key.csv", feedback=False).markbook
    with (tmp_path / "grades.csv").open(encoding="utf-8-sig") as file:
        rows = {row["student_id"]: row for row in csv.DictReader(file)}
    assert len(book.results) == 2
    for paper in key.papers:
        for part in (part for part in paper.parts if part.kind != "manual"):
            assert float(rows[paper.student.id][part.label].strip("()")) == part.points


def test_the_readme_builds_and_grades_the_sample_class(tmp_path, monkeypatch):
    first, tests = (text.strip() for _, _, text in _blocks(ROOT / "README.md"))
    assert tests in (ROOT / ".ci" / "run").read_text(encoding="utf-8")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for command in first.split(" && ")[2:]:
        assert run(*shlex.split(command)[1:]).status == 0
    results = kingpost.Markbook("out").results
    # The sample class was written so: two right throughout, in different spellings, and one who halves H.
    for student in ("S1001", "S1002"):
        assert results[student].total == 45
    carried = results["S1004"].parts
    assert (carried["2a"].points, carried["2b"].points, carried["2d"].points) == (0, 1.5, 3)
