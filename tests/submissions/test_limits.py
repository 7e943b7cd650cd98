"""Each stated limit, met by a real file, in a process with little memory and little processor time."""

import csv
import sys
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from grader import limits
from tests.support.course import capped
from tests.support.keys import HEADER, build_folder, rows_of

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")


def huge(path):
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES * 30)


def zipped(path, names, declared=0):
    with ZipFile(path, "w") as archive:
        for name in names:
            archive.writestr(name, b"")
        archive.infolist()[-1].file_size = declared


def inflating(path):
    with ZipFile(path, "w", ZIP_DEFLATED) as archive, archive.open("content.xml", "w") as part:
        for _ in range(limits.WORKBOOK_BYTES // limits.MEGABYTE + 1):
            part.write(b" " * limits.MEGABYTE)


def text(content):
    return lambda path: path.write_text(content())


SUBMISSIONS = {
    "bytes.csv": (huge, "the limit is 100 MB"),
    "rows.csv": (text(lambda: f"{HEADER}\n" + "S1,1\n" * limits.ROWS), "more than 500,000 rows"),
    "lines.csv": (text(lambda: f"{HEADER}\n" + "\n" * 50_000_000), "more than 500,000 rows"),
    "columns.csv": (text(lambda: HEADER + ",x" * limits.COLUMNS), "more than 50,000 columns"),
    "wide.csv": (text(lambda: HEADER + ",xy" * (limits.CELLS - 100)), "more than 50,000 columns"),
    "cells.csv": (text(lambda: HEADER + "," * limits.CELLS), "more than 30,000,000 cells"),
    "count.zip": (lambda path: zipped(path, map(str, range(limits.ZIP_ENTRIES + 1))), "20,000 files"),
    "size.zip": (lambda path: zipped(path, ["a.pdf"], limits.ZIP_BYTES + 1), "more than 2,000 MB"),
    "size.ods": (inflating, "more than 200 MB"),
}
ROSTERS = {
    "bytes.csv": (huge, "the limit is 100 MB"),
    "rows.csv": (
        text(lambda: "student_id,name\n" + "".join(f"{n},A\n" for n in range(limits.STUDENTS + 1))),
        "50,000",
    ),
    "cell.csv": (text(lambda: "student_id,name\n1," + "A" * 1_000_000), "limit of 300 characters"),
}


@pytest.mark.parametrize("name", SUBMISSIONS)
def test_a_submission_past_a_limit_is_refused(tmp_path, name):
    (make, cause), folder = SUBMISSIONS[name], build_folder(tmp_path)
    make(tmp_path / name)
    status, said = capped("grade", folder, tmp_path / name)
    (tmp_path / name).unlink()
    assert status == 2
    assert name in said
    assert cause in said
    assert not (folder / "grades.csv").exists()


@pytest.mark.parametrize("name", ROSTERS)
def test_a_roster_past_a_limit_is_refused(tmp_path, name):
    (make, cause), exam = ROSTERS[name], tmp_path / "exam.toml"
    exam.write_text('title = "Quiz"\n[[question]]\nproblem = "cable-sinusoidal-load"\n')
    make(tmp_path / name)
    status, said = capped("build", exam, "--roster", tmp_path / name, "--out", tmp_path / "out")
    (tmp_path / name).unlink()
    assert status == 2
    assert name in said
    assert cause in said


def test_paths_that_are_too_long_or_leave_the_zip_are_listed(tmp_path):
    zipped(tmp_path / "pile.zip", ["../out.pdf", "a" * limits.PATH_CHARACTERS + ".pdf"])
    _, said = capped("grade", build_folder(tmp_path), tmp_path / "pile.zip")
    assert said.count("too long or leads out of the zip") == 2
    assert not list(tmp_path.rglob("out.pdf"))


def test_an_enormous_answer_affects_only_its_own_box(tmp_path):
    folder = build_folder(tmp_path)
    with (tmp_path / "sheet.csv").open("w", newline="") as file:
        csv.writer(file).writerows([HEADER.split(","), ["S1", "(" * 10_000_000, "30", "9^9^9^9", "B"]])
    assert capped("grade", folder, tmp_path / "sheet.csv", "--no-feedback")[0] == 0
    assert rows_of(folder / "grades.csv")[1][4:] == ["pending", "3", "0", "1"]
