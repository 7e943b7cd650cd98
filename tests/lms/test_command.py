from concurrent.futures import Executor
from contextlib import nullcontext
from pickle import dumps, loads

import pytest

import kingpost
from generator.lms import export as exporting
from tests.support.course import ROD, Course, run
from tests.support.lms_course import built
from tests.support.lms_readers import read_moodle


def test_the_command_says_what_it_wrote_and_what_changed(tmp_path):
    ran = run("export", built(), "--to", "moodle", "--out", tmp_path / "new" / "a.xml", "--variants", 2)
    assert ran.status == 0 and "12 questions from 2 papers" in ran.out and "essay" in ran.out
    assert len(read_moodle(tmp_path / "new" / "a.xml")) == 12


@pytest.mark.parametrize("to", ["moodle", "qti21"])
def test_only_an_earlier_export_is_written_over(tmp_path, to):
    out = tmp_path / "out"
    first = kingpost.export(built(), to, out, variants=1).path.read_bytes()
    assert kingpost.export(built(), to, out, variants=1).path.read_bytes() == first
    out.write_text("<quiz>my own questions</quiz>")
    for path in (out, tmp_path, built() / "key.json"):
        ran = run("export", built(), "--to", to, "--out", path)
        assert ran.status == 2 and str(path) in ran.err
    assert out.read_text() == "<quiz>my own questions</quiz>"


def test_a_failed_export_leaves_the_earlier_one_whole(tmp_path):
    course = Course(tmp_path)
    course.build(2)
    out = tmp_path / "exports" / "a.xml"
    before = kingpost.export(course.out, "moodle", out).path.read_bytes()
    (course.out / "source" / "rod.py").write_text(ROD.replace("P / A", "2 * P / A"))
    ran = run("export", course.out, "--to", "moodle", "--out", out)
    assert ran.status == 2 and "can no longer be reproduced" in ran.err
    assert out.read_bytes() == before and list(out.parent.iterdir()) == [out]


def test_workers_write_the_same_file(tmp_path, monkeypatch):
    class Elsewhere(Executor):
        def map(self, work, chunks):
            return (loads(dumps(loads(dumps(work))(chunk))) for chunk in chunks)

    course = Course(tmp_path)
    course.build(12)
    alone = kingpost.export(course.out, "canvas", tmp_path / "alone.zip")
    monkeypatch.setattr(exporting, "pool", lambda jobs: nullcontext(Elsewhere()))
    shared = kingpost.export(course.out, "canvas", tmp_path / "shared.zip", jobs=2)
    assert alone.path.read_bytes() == shared.path.read_bytes()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--to", "moddle"], "Did you mean 'moodle'"),
        (["--to", "brightspace"], "The targets are"),
        (["--to", "moodle", "--quiz-per-variant"], "only for --to canvas"),
        (["--to", "gradescope", "--variants", "2"], "every student"),
        (["--to", "gradescope"], "email"),
    ],
)
def test_bad_requests_are_refused(tmp_path, options, cause):
    ran = run("export", built(), "--out", tmp_path / "a", *options)
    assert ran.status == 2 and cause in ran.err and not any(tmp_path.iterdir())
