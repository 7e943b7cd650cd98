"""Export, sit the quiz, download the LMS's report, and grade it."""

import csv
import re

import pytest

import kingpost
from tests.support.course import Course
from tests.support.lms_course import BARS, EVERY_KIND, QUESTIONS, by_hand, export_of, scale_of
from tests.support.lms_readers import plain


@pytest.fixture
def folder(tmp_path):
    course = Course(tmp_path, QUESTIONS, every_kind=EVERY_KIND, bars=BARS)
    course.build(3)
    return course.out


def sit(export, drawn, right):
    """What is typed into each blank of the questions drawn."""
    typed = {id(asked): [] for asked in drawn}
    for asked, question, part, blanks in export.parts():
        for place, blank in enumerate(blanks if id(asked) in typed else ()):
            if blank.options:
                text = next(plain(each) for n, each in enumerate(blank.options) if blank.credit(n) == right)
            elif blank.credit:
                value = by_hand(question)[part.label][place] * scale_of(asked)
                text = (
                    f"{value if right else 7.3 * value + 50:.4f}"
                    if abs(value) > 1e-3
                    else f"{value + 50 * (not right):.4g}"
                )
            else:
                text = "It hogs."
            typed[id(asked)].append(text)
    return typed


def draw(export, offset):
    """A different variant from each group, as an LMS would draw them."""
    groups = {}
    for asked in export.asked:
        groups.setdefault(asked.group, []).append(asked)
    return [members[(offset + n) % len(members)] for n, members in enumerate(groups.values())]


def graded(folder, rows):
    path = folder.parent / "report.csv"
    with path.open("w", newline="", encoding="utf-8-sig") as file:
        csv.writer(file).writerows(rows)
    return kingpost.grade(folder, path, feedback=False).results


def check(results):
    right, wrong = ({label: each.mark for label, each in results[id].parts.items()} for id in ("S0", "S1"))
    manual = {"1h", "1i", "1j"}
    assert {label for label, mark in right.items() if mark.verdict == "review"} == manual
    assert {label for label, mark in right.items() if mark.verdict != "correct"} == manual
    assert len(right) == 14
    for label in wrong.keys() - manual:
        assert wrong[label].verdict in ("incorrect", "partial") or wrong[label].reason == "follow_through"


def test_moodles_responses_report(folder):
    export, rows = export_of(folder, "moodle"), []
    for n, right in enumerate((True, False)):
        drawn = draw(export, n + 1)
        typed, row = sit(export, drawn, right), ["Uno", "Ann", f"S{n}", "Finished"]
        for asked in drawn:
            fields = "; ".join(f"part {k}: {text}" for k, text in enumerate(typed[id(asked)], 1))
            shown = plain(re.sub(r'<img[^>]*alt="([^"]*)"[^>]*>', r"[\1]", asked.html))
            row += [shown, fields if asked.blanks[0].credit else typed[id(asked)][0]]
        rows.append(row)
    columns = [f"{word} {k + 1}" for k in range(len(drawn)) for word in ("Question", "Response")]
    check(graded(folder, [["Last name", "First name", "ID number", "Status", *columns], *rows]))


@pytest.mark.parametrize("target", ["canvas", "canvas --quiz-per-variant"])
def test_canvass_student_analysis(folder, target):
    export, rows = export_of(folder, target), []
    questions = [asked for asked in export.asked if asked.blanks]
    for n, right in enumerate((True, False)):
        own = [asked for asked in questions if asked.group == f"Test (S{n})"]
        typed = sit(export, own or draw(export, n + 1), right)
        cells = [
            cell
            for asked in questions
            for cell in ([*typed[id(asked)], "0.0"] if id(asked) in typed else ["", ""])
        ]
        rows.append(["Ann Uno", f"50{n}", f"S{n}", "2026-09-14 11:30:00 UTC", *cells, 0, 0, 0])
    columns = [cell for k, asked in enumerate(questions) for cell in (f"{9000 + k}: {asked.text}", "1.0")]
    check(
        graded(
            folder,
            [["name", "id", "sis_id", "submitted", *columns, "n correct", "n incorrect", "score"], *rows],
        )
    )
