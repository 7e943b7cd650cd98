"""Killed, out of disk, or run twice at once: nothing is lost, and running again completes the job."""

import errno
import itertools
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

import pikepdf
import pytest

import kingpost
from grader.errors import InputError
from grader.files import locked
from grader.key import load_key
from tests.support.course import Course, by_id, pdf_text

EARLY, EVERYONE = ["a", "b"], ["a", "b", "late"]


class Killed(BaseException):
    pass


def _assert_whole(folder):
    for pdf in folder.rglob("[!.]*.pdf"):
        with pikepdf.open(pdf, attempt_recovery=False) as opened:
            assert len(opened.pages) > 0
    for source in folder.rglob("[!.]*.tex"):
        assert source.read_text(encoding="utf-8").rstrip().endswith(r"\end{document}")


def _names(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if "lock" not in path.name)


def _failing_at(count, error):
    """Stops the `count`th attempt to put a finished file in its place."""
    calls, replace = itertools.count(1), Path.replace

    def failing(path, target):
        if next(calls) == count:
            raise error
        return replace(path, target)

    return mock.patch.object(Path, "replace", failing)


@pytest.mark.parametrize("error", [Killed(), OSError(errno.ENOSPC, "No space left on device")])
def test_a_build_stopped_at_any_write_keeps_the_key_and_can_be_finished(tmp_path, error):
    course = Course(tmp_path)
    issued = by_id(course.build(EARLY, only=None).key)
    shutil.copytree(course.out, tmp_path / "straight")
    wanted = course.build(EVERYONE, only=None, out=tmp_path / "straight").key
    for count in itertools.count(1):
        out = shutil.copytree(course.out, tmp_path / f"stopped-{count}")
        try:
            with _failing_at(count, error):
                course.build(EVERYONE, only=None, out=out)
            break
        except (Killed, InputError) as stop:
            assert isinstance(stop, Killed) or "No space left on device" in str(stop)
        assert issued.items() <= by_id(load_key(out)).items()
        _assert_whole(out)
        assert course.build(EVERYONE, only=None, out=out).key == wanted
        assert _names(out) == _names(tmp_path / "straight")
        assert "Student late" in pdf_text(out / "print.pdf")
    assert count > 8


def test_grading_stopped_at_any_write_keeps_the_marks_and_can_be_finished(tmp_path):
    course = Course(tmp_path)
    course.build(EARLY)
    kingpost.grade(course.out, course.out / "key.csv")
    wrong = tmp_path / "second.csv"
    wrong.write_text("student_id,1a,1b\na,0.001,0.001\n")
    for count in itertools.count(1):
        out = shutil.copytree(course.out, tmp_path / f"stopped-{count}")
        try:
            with _failing_at(count, Killed()):
                kingpost.grade(out, wrong)
            break
        except Killed:
            _assert_whole(out)
        kingpost.grade(out, wrong)
        totals = [line.split(",")[2] for line in (out / "grades.csv").read_text("utf-8-sig").splitlines()[1:]]
        assert totals == ["0", "5"]
    assert count > 3


def _command(course, students):
    arguments = ["build", course.exam, "--variants", students, "--out", course.out, "--jobs", 2]
    return [sys.executable, "-m", "kingpost", *map(str, arguments)]


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_a_killed_build_leaves_no_worker_holding_the_folder(tmp_path):
    course = Course(tmp_path)
    process = subprocess.Popen(_command(course, 120), stderr=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    while process.poll() is None and not any((course.out / "latex").glob("*.tex")):
        time.sleep(0.01)
    process.kill()
    process.wait()
    with locked(course.out, wait=60):
        issued = load_key(course.out)
        _assert_whole(course.out)
    built = kingpost.build(course.exam, course.out, variants=120, only="papers")
    assert by_id(built.key) == by_id(issued)
    assert len(list((course.out / "papers").iterdir())) == 120


def test_a_second_command_waits_its_turn_and_changes_nothing(tmp_path):
    course = Course(tmp_path)
    course.build()
    before = (course.out / "key.json").read_bytes()
    with locked(course.out):
        second = subprocess.run(_command(course, 5), capture_output=True, text=True)
    assert (second.returncode, "another Kingpost command" in second.stderr) == (2, True)
    assert (course.out / "key.json").read_bytes() == before


def test_the_print_file_is_made_again_only_when_it_would_differ(tmp_path):
    course = Course(tmp_path)
    course.build(EVERYONE, only="papers")
    printed = course.out / "print.pdf"
    made = printed.stat().st_mtime_ns
    course.build(EVERYONE, only="papers")
    assert printed.stat().st_mtime_ns == made
    course.build(EARLY, only="papers")
    assert "Student late" not in pdf_text(printed)


def test_a_template_that_loops_is_given_up_on(tmp_path):
    course = Course(tmp_path)
    (course.folder / "templates" / "typst").mkdir(parents=True)
    loop = "#for i in range(100000) { for j in range(100000) {} }"
    (course.folder / "templates" / "typst" / "question.typ").write_text(loop)
    # In a process of its own, since the loop goes on for as long as its process does.
    hurried = (
        "from generator.papers.typst import compiler; compiler.TIME_LIMIT = 1; "
        "from kingpost.cli import main; main()"
    )
    command = [sys.executable, "-c", hurried, *_command(course, 8)[3:]]
    ran = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (ran.returncode, "a long loop in a template" in ran.stderr) == (2, True)


def test_a_large_key_is_read_as_a_small_one_is(tmp_path, monkeypatch):
    course = Course(tmp_path)
    built = course.build().key
    monkeypatch.setattr("grader.key._LARGE", 0)
    assert load_key(course.out) == built
    path = course.out / "key.json"
    path.write_bytes(path.read_bytes().replace(b'"kind":"number"', b'"kind":"guess"', 1))
    with pytest.raises(InputError, match=r"papers\.0\.questions\.0\.parts\.0\.kind"):
        load_key(course.out)
