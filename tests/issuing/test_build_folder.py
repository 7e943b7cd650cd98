"""The example midterm, from the command line to the files that come out."""

import csv
import json
import re
import shutil
import subprocess

import pikepdf
import pytest

from grader.key import load_key
from tests.support.course import ROOT, Course, pdf_text, run
from tests.support.documents import AWKWARD, ENGINES, needs_tex

SEED = "a-very-secret-seed"


@pytest.fixture(scope="module", params=ENGINES)
def folder(request, tmp_path_factory):
    place = tmp_path_factory.mktemp("midterm")
    with (place / "roster.csv").open("w", newline="") as file:
        csv.writer(file).writerows(
            [("student_id", "name", "email"), ("007", AWKWARD, ""), ("S2", "Classmate", "")]
        )
    options = ["--roster", place / "roster.csv", "--seed", SEED, "--engine", request.param]
    ran = run("build", ROOT / "examples" / "midterm.toml", "--out", place / "out", *options)
    assert ran.status == 0, ran.err
    return place / "out"


def _rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_folder_holds_everything(folder):
    files = {str(path.relative_to(folder).as_posix()) for path in folder.rglob("*")}
    own = {"papers/007.pdf", "keys/007.pdf", "latex/007.tex", "latex/007-key.tex"}
    assert files >= own | {"print.pdf", "key.json", "key.csv", "answers.csv"}
    assert list(_rows(folder / "key.csv")[0]) == ["student_id", "part", "kind", "answer", "unit", "points"]
    with pikepdf.open(folder / "print.pdf") as merged, pikepdf.open(folder / "papers" / "007.pdf") as one:
        assert len(merged.pages) == 2 * (len(one.pages) + len(one.pages) % 2)


def test_a_name_prints_as_typed_and_pages_are_counted(folder):
    text = pdf_text(folder / "papers" / "007.pdf")
    assert AWKWARD in text
    pages = re.findall(r"Page (\d+) of (\d+)", text)
    assert pages == [(str(page), str(len(pages))) for page in range(1, len(pages) + 1)]


def test_a_paper_holds_no_answer_seed_or_classmate(folder):
    path = folder / "papers" / "007.pdf"
    with pikepdf.open(path) as pdf:
        objects = " ".join(
            each.unparse(resolved=True).decode("latin-1") for each in pdf.objects if hasattr(each, "unparse")
        )
        metadata = pdf.Root.Metadata.read_bytes().decode() if "/Metadata" in pdf.Root else ""
    printed, key = pdf_text(path), pdf_text(folder / "keys" / "007.pdf")
    source = (folder / "latex" / "007.tex").read_text(encoding="utf-8")
    for secret in (SEED, "Classmate"):
        assert secret not in printed + objects + metadata + source
    telling = [
        f"{abs(float(part.answer)):.4g}"
        for part in load_key(folder).papers[0].parts
        if part.kind == "number" and len(part.answer) > 10
    ]
    alt_text = " ".join(re.findall(r"/Alt \((.*?)\) /", objects))
    assert len(telling) > 8
    for number in telling:
        assert number in key
        assert number not in printed + alt_text + metadata


def test_the_key_typed_into_the_answer_sheet_earns_every_automatic_point(folder, tmp_path):
    out = shutil.copytree(folder, tmp_path / "out")
    shutil.rmtree(out / "source")
    key = [row for row in _rows(out / "key.csv") if row["kind"] != "manual"]
    answers = {(row["student_id"], row["part"]): row["answer"] for row in key}
    sheet = _rows(out / "answers.csv")
    with (out / "answers.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(sheet[0]))
        writer.writeheader()
        for row in sheet:
            writer.writerow(
                {name: answers.get((row["student_id"], name.split()[0]), row[name]) for name in row}
            )
    assert run("grade", out, out / "answers.csv").status == 0
    for row in _rows(out / "grades.csv"):
        assert float(row["total"]) == sum(
            float(each["points"]) for each in key if each["student_id"] == row["student_id"]
        )


@needs_tex
@pytest.mark.parametrize("name", ["007.tex", "007-key.tex"])
def test_sources_compile_as_they_are(folder, tmp_path, name):
    shutil.copy(folder / "latex" / name, tmp_path)
    ran = subprocess.run(["pdflatex", "-interaction=nonstopmode", name], cwd=tmp_path, capture_output=True)
    assert ran.returncode == 0, ran.stdout[-2000:]
    assert "??" not in pdf_text((tmp_path / name).with_suffix(".pdf"))


def test_only_data_typesets_nothing(tmp_path):
    course = Course(tmp_path)
    course.build(only="data")
    assert not [path for path in course.out.rglob("*") if path.suffix in (".pdf", ".tex")]


def test_missing_tex_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    course = Course(tmp_path)
    ran = run("build", course.exam, "--variants", 1, "--out", course.out, "--engine", "latex")
    assert (ran.status, "texlive-latex-recommended" in ran.err, course.out.exists()) == (2, True, False)


def test_list_filters_by_topic_and_method():
    listed = json.loads(run("list", "--json", "--topic", "trusses", "--method", "virtual-forces").out)
    ids = {entry["id"] for entry in listed}
    assert "four-bar-truss-virtual-forces" in ids
    assert not ids & {"t-frame-virtual-work", "three-panel-truss-forces"}
    assert "Did you mean 'trusses'?" in run("list", "--topic", "truss").err


def test_init_makes_a_course_that_builds_and_is_never_overwritten(tmp_path):
    assert run("init", tmp_path).status == 0
    assert run("check", tmp_path / "exam.toml", "--variants", 10, "--jobs", 1).status == 0
    (tmp_path / "exam.toml").write_text("mine")
    assert (run("init", tmp_path).status, (tmp_path / "exam.toml").read_text()) == (2, "mine")
