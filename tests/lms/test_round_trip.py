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


@pytest.mark.parametrize("target", ["moodle", "canvas"])
def test_a_student_may_draw_another_problem_of_a_pool_than_is_on_their_paper(tmp_path, target):
    course = Course(tmp_path, '[[question]]\npool = ["rod", "span"]')
    papers = course.build(5).key.papers
    export = export_of(course.out, target)
    code = export.question(export.asked[0]).code
    drawn = [each for each in export.parts() if each[1].code == code]
    other = next(p.student.id for p in papers if p.questions[0].problem != drawn[0][1].problem)
    if target == "moodle":
        response = "; ".join(f"part {n}: {part.answer}" for n, (_, _, part, _) in enumerate(drawn, 1))
        rows = [["ID number", "Question 1", "Response 1"], [other, drawn[0][0].text, response]]
    else:
        header = [cell for asked, *_ in drawn for cell in (f"9000: {asked.text}", "1.0")]
        cells = [
            cell for asked, _, part, _ in drawn for cell in (float(part.answer) * scale_of(asked), "1.0")
        ]
        rows = [["name", "id", "sis_id", *header, "n correct"], ["Ann", "1", other, *cells, 0]]
    graded(course.out, rows)
    with (course.out / "grades.csv").open(encoding="utf-8-sig") as file:
        row = next(row for row in csv.DictReader(file) if row["student_id"] == other)
    assert float(row["total"]) == float(row["max"]) == 5
