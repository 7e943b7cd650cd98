import io
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pikepdf
import pytest

import kingpost
from grader.gradescope import run
from grader.key import Group, save_key
from tests.support.keys import class_key


def autograder(tmp_path, key=None):
    """The documented layout, with the exported zip unpacked in it."""
    save_key((key or class_key(manual=True)).model_copy(update={"seed": "top-secret"}), tmp_path / "build")
    kingpost.export(tmp_path / "build", "gradescope", tmp_path / "autograder.zip")
    root = tmp_path / "autograder"
    zipfile.ZipFile(tmp_path / "autograder.zip").extractall(root / "source")
    return root


def submit(root, files, emails=("S2@example.edu",), runner=run):
    shutil.rmtree(root / "submission", ignore_errors=True)
    (root / "submission").mkdir()
    for name, content in files.items():
        (root / "submission" / name).write_bytes(content.encode() if isinstance(content, str) else content)
    users = [{"email": email, "id": 1, "name": "A Student"} for email in emails]
    (root / "submission_metadata.json").write_text(json.dumps({"id": 1, "users": users}))
    runner(root)
    return json.loads((root / "results" / "results.json").read_text())


def visible(results):
    return [
        test
        for test in results["tests"]
        if test.get("visibility", results.get("visibility", "visible")) == "visible"
    ]


def paper(number, boxes):
    pdf, saved = pikepdf.new(), io.BytesIO()
    fields = {"kingpost": f"B7K2QX:P{number:07}", **boxes}
    widgets = [pdf.make_indirect(pikepdf.Dictionary(T=name, V=text)) for name, text in fields.items()]
    pdf.add_blank_page().Annots = pikepdf.Array(widgets)
    pdf.save(saved)
    return saved.getvalue()


def test_the_zip_has_the_scripts_and_no_seed(tmp_path):
    source = autograder(tmp_path) / "source"
    package = zipfile.ZipFile(tmp_path / "autograder.zip")
    for name in ("setup.sh", "run_autograder"):
        assert package.read(name).startswith(b"#!") and package.getinfo(name).external_attr >> 16 & 0o111
    assert not any(b"top-secret" in package.read(name) for name in package.namelist())
    assert {path.name for path in source.iterdir() if path.is_dir()} == {"grader"}


@pytest.mark.skipif(not shutil.which("bash"), reason="needs Bash")
def test_run_autograder_needs_only_what_setup_installs(tmp_path):
    root, imported = autograder(tmp_path), set()

    def script(root):
        shutil.copy(root / "source" / "run_autograder", root)
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        settings = os.environ | {"AUTOGRADER_ROOT": str(root), "PATH": path, "PYTHONPROFILEIMPORTTIME": "1"}
        ran = subprocess.run(
            ["bash", "run_autograder"], cwd=root, env=settings, capture_output=True, text=True, check=True
        )
        imported.update(re.findall(r"\| +(\w+)", ran.stderr))

    files = {
        "mine.pdf": paper(2, {"1a": "20000 N", "1b": "60", "2a": "2", "2b": "B"}),
        "json.py": "raise SystemExit(1)",
    }
    assert submit(root, files, runner=script)["score"] == 2 + 3 + 4 / 2 + 1
    assert "grader" in imported
    assert not imported & {
        "generator",
        "kingpost",
        "sympy",
        "numpy",
        "typst",
        "pypdfium2",
        "zxingcpp",
        "jinja2",
    }


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("answers.txt", "My answers\n1a: 26 kN\n1(b) = 78\n2A:\t-2 mm\n"),
        ("answers.txt", "1a: 26\r\n1b: 78\r\n2a: -2\r\n".encode("utf-16")),
        ("answers.csv", 'part,answer\n1a,"26,000 N"\n1b,78\n2a,-2,\n'),
        ("answers.txt", "Q1a. 26\n1b) 78\n2(a) -2"),
        ("answers.csv", "Answer\tPart\tNote\n26\t1a\tchecked\n  \n78\t1b\t\n-2\t2a\t\n"),
        ("answers.csv", "1a;26\n1b;78,0\n2a;-2\n"),
        ("answers.json", '{"1a": 26, "1b": "78", "2a": -2.0, "2b": null}'),
    ],
)
def test_an_answers_file_gets_full_marking_with_follow_through(tmp_path, name, content):
    results = submit(autograder(tmp_path), {name: content, "working.jpg": b"\xff\xd8"})
    assert results["score"] == 7 == sum(test.get("score", 0) for test in results["tests"])


def test_nothing_visible_depends_on_the_key(tmp_path):
    root, files = autograder(tmp_path), {"answers.txt": "1a: 20\n1b: 60 apples\n2b: B"}
    right, wrong = (submit(root, files, [f"s{n}@example.edu"]) for n in (2, 3))
    assert right["score"] > wrong["score"] and right["visibility"] == "after_published"
    assert json.dumps(visible(right)).replace("P0000002", "P0000003") == json.dumps(visible(wrong))
    assert [test["name"] for test in visible(right)] == ["Received"] and "score" not in visible(right)[0]
    assert "hidden" not in {test["visibility"] for test in right["tests"]}, "it would hide the total for good"


def test_what_needs_a_person_is_pending_and_not_zero(tmp_path):
    results = submit(autograder(tmp_path), {"answers.txt": "1a: 20 or 24\n2c: It is\n  a parabola"})
    pending = [test for test in results["tests"] if "PENDING" in test["name"]]
    assert [test["name"][:2] for test in pending] == ["1a", "2c"] == results["extra_data"]["pending"]
    assert not any("score" in test for test in pending) and "It is\na parabola" in pending[1]["output"]


def test_the_best_questions_count(tmp_path):
    root = autograder(tmp_path, class_key(groups=(Group(choose=1, questions=(1, 2)),)))
    assert submit(root, {"answers.txt": "1a: 20\n2a: -2"})["score"] == 4


def test_a_group_may_hand_in_any_members_paper(tmp_path):
    emails = ["s1@example.edu", "s3@example.edu"]
    assert submit(autograder(tmp_path), {"a.pdf": paper(3, {"1a": "30"})}, emails)["score"] == 2


@pytest.mark.parametrize(
    ("files", "email", "cause"),
    [
        ({"S2.pdf": paper(3, {"1a": "30"})}, "s2", "not the paper that was issued to you"),
        ({"answers.txt": "1a: 20"}, "stranger", "No single paper"),
        ({"a.pdf": paper(2, {"1a": ""})}, "s2", "No answers"),
        ({}, "s2", "No answers"),
        ({"a.pdf": b"%PDF-1.4 cut short"}, "s2", "damaged"),
        ({"answers.txt": "1a: 20\n1a: 30"}, "s2", "two answers to 1a"),
        ({"answers.txt": "7q: 20"}, "s2", "no such part"),
        ({"answers.json": "[1, 2"}, "s2", "cannot be read"),
        ({"a.txt": "1a: 20", "b.txt": "1a: 30"}, "s2", "only one"),
    ],
    ids=range(9),
)
def test_a_refusal_is_shown_at_once(tmp_path, files, email, cause):
    results = submit(autograder(tmp_path), files, [f"{email}@example.edu"])
    assert results["score"] == 0 and cause in visible(results)[0]["output"]
    assert "S3" not in json.dumps(results) and str(tmp_path) not in json.dumps(results)
