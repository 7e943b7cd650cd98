"""The command copes with whatever its output is connected to."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.course import ROD, Course, run


def _list(folder, stdout, **environment):
    command = [sys.executable, "-m", "kingpost", "list"]
    return subprocess.run(
        command, cwd=folder, stdout=stdout, stderr=subprocess.PIPE, env=os.environ | environment
    )


def test_the_version_is_shown():
    ran = run("--version")
    assert ran.status == 0
    assert re.fullmatch(r"kingpost \d+\.\d+\S*\n", ran.out)


def test_no_summary_in_the_help_is_cut_short():
    assert "..." not in run("--help").out.partition("Commands:")[2]


def test_letters_that_the_terminal_lacks_are_escaped(tmp_path):
    Course(tmp_path, rod=ROD.replace("Rod in tension", "力"))
    ran = _list(tmp_path, subprocess.PIPE, PYTHONIOENCODING="cp1252")
    assert ran.returncode == 0
    assert rb"\u529b" in ran.stdout


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_closed_pipe_is_quiet(tmp_path, unbuffered):
    reader, writer = os.pipe()
    os.close(reader)
    ran = _list(tmp_path, writer, PYTHONUNBUFFERED=unbuffered)
    os.close(writer)
    assert (ran.returncode, ran.stderr) == (141, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_full_disk_is_an_error(tmp_path, unbuffered):
    with Path("/dev/full").open("wb") as full:
        ran = _list(tmp_path, full, PYTHONUNBUFFERED=unbuffered)
    assert (ran.returncode, ran.stderr) == (2, b"Error: No space left on device.\n")
