import datetime

import pytest
import xlsxwriter

import kingpost
from grader.key import Part, Student
from grader.sheets import label_of, write_sheets
from tests.support.keys import (
    HEADER,
    build_folder,
    class_key,
    grade,
    key_of,
    notices,
    paper,
    question,
    rows_of,
    sheet,
    totals,
)


@pytest.mark.parametrize("decimal", ["auto", "point", "comma"])
@pytest.mark.parametrize("answer", ["-1.234", "12.5", "1.5e-05", "1250"])
def test_the_key_sheet_earns_full_marks(tmp_path, decimal, answer):
    parts = (
        Part(label="1a", kind="number", points=1, answer=answer, unit="kN*m"),
        Part(label="1b", kind="formula", points=2, answer="-P*L/8", symbols={"P": (1, 2), "L": (1, 2)}),
    )
    key = key_of(paper(Student(id="S1"), 1, question(1, 1, *parts)), policy={"decimal": decimal})
    folder = build_folder(tmp_path, key)
    assert rows_of(folder / "key.csv")[2] == ["S1", "1b", "formula", "-P*L/8", "", "2"]
    assert totals(grade(folder, folder / "key.csv")) == {"S1": 3}


def test_the_blank_sheet_takes_every_label_and_guards_names(tmp_path):
    def part(label, unit):
        return Part(label=label, kind="number", points=1, name="the sag", answer="1", unit=unit)

    first = paper(
        Student(id="1", name="=1+1"), 1, question(2, 1, part("2a", "m")), question(10, 1, part("10a", "m"))
    )
    second = paper(Student(id="2"), 2, question(2, 2, part("2a", "ft"), part("2b", "m")))
    header, row, _ = rows_of(build_folder(tmp_path, key_of(first, second)) / "answers.csv")
    assert header == ["student_id", "name", "2a the sag", "2b the sag [m]", "10a the sag [m]"]
    assert row == ["1", "'=1+1", "", "", ""]


def test_late_students_are_added_beneath_typed_answers(tmp_path):
    folder = build_folder(tmp_path, class_key(["007"]))
    (folder / "answers.csv").write_bytes("student_id;name;1a;1b;2a;2b\n7;Zoë;10,0;;-1;\n".encode("cp1252"))
    write_sheets(class_key(["007", "008"]), folder)
    lines = (folder / "answers.csv").read_text(encoding="utf-8").splitlines()
    assert lines[1:] == ["7;Zoë;10,0;;-1;", "008;Student 2;;;;"]


@pytest.mark.parametrize(
    "text", ["1a", "1A [kN]", "Q1(a) Reaction", "Part 1.a", "1a: reaction", "q1_a", "1a_kN"]
)
def test_headings_that_name_a_part(text):
    assert label_of(text, {"1a", "11a"}) == "1a"


@pytest.mark.parametrize("text", ["1ab", "11a", "1", "Reaction 1a", ""])
def test_headings_that_do_not(text):
    assert label_of(text, {"1a"}) is None


def test_nothing_in_a_sheet_is_dropped_in_silence(tmp_path):
    folder = build_folder(tmp_path, class_key(["007", "S2", "S3"]))
    path = sheet(
        tmp_path, HEADER + ",Remarks", "7,10,30,-1,B,", "s2,1,,,,late", "S2,20,,,,", "S9,1,2,3,A,", "S3,,,,,"
    )
    graded = grade(folder, path)
    assert totals(graded) == {"007": 10, "S2": 2}
    assert "row 5: 'S9' is not in the key" in notices(graded, "unknown")[0]
    assert "S2 has 2 attempts" in notices(graded, "duplicate")[0]
    assert "'Remarks' (1 filled)" in notices(graded, "unmatched")[0]
    assert notices(graded, "missing") == ["No submission from 1: S3."]
    assert grade(folder).notices == graded.notices


def test_an_unknown_student_is_marked_once_they_are_in_the_key(tmp_path):
    folder = build_folder(tmp_path, class_key(["S1"]))
    grade(folder, sheet(tmp_path, HEADER, "S2,20,60,-2,B"))
    assert totals(grade(build_folder(tmp_path, class_key(["S1", "S2"])))) == {"S2": 10}


def test_a_student_is_never_guessed(tmp_path):
    folder = build_folder(tmp_path, class_key(["ab", "AB", "S3"]))
    graded = grade(folder, sheet(tmp_path, "student_id,email,1a", "Ab,,10", "AB,,20", "S3,s1@example.edu,30"))
    assert totals(graded) == {"AB": 2}
    assert ["could be" in text for text in notices(graded, "unknown")] == [True, True]


@pytest.mark.parametrize(
    "cell", ["12-May", "Mar-04", "02. Jan", "1/2/2026", "2026-03-04", "#NAME?", "9" * 10_001], ids=len
)
def test_a_mangled_cell_goes_to_a_person_and_spoils_nothing_else(tmp_path, cell):
    result = grade(build_folder(tmp_path), sheet(tmp_path, HEADER, f"S1,10,30,{cell},B")).results["S1"]
    assert (result.total, result.pending) == (6, ["2a"])


def test_a_row_shifted_by_a_decimal_comma_goes_to_a_person(tmp_path):
    result = grade(build_folder(tmp_path), sheet(tmp_path, HEADER, "S1,10,0,30,-1,B")).results["S1"]
    assert result.pending == ["1a", "1b", "2a", "2b"]


def test_workbook_cells_of_every_type(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        workbook.add_worksheet("Notes").write("A1", "Typed on Monday")
        page = workbook.add_worksheet("Answers")
        page.write_row("B3", HEADER.split(","))
        page.write_row("B4", [1005, 10.001])
        page.write_datetime("D4", datetime.date(2026, 3, 4), workbook.add_format({"num_format": "d-mmm"}))
        page.write_formula("E4", "=-PL/8", None, "#NAME?")
    result = grade(
        build_folder(tmp_path, class_key(["001005"], decimal="comma")), tmp_path / "a.xlsx"
    ).results["001005"]
    assert (result.total, result.pending) == (2, ["1b", "2a"])
    assert "-PL/8" in result.parts["2a"].answer.text


def test_a_long_sheet_with_units_and_a_second_attempt(tmp_path):
    lines = [
        "Email,Question,Part,Answer,Unit",
        "S1@example.edu,1,a,5,",
        "S1@example.edu,2,a,-1,mm",
        "S1@example.edu,1,a,10000,N",
        "S1@example.edu,9,z,1,",
    ]
    graded = grade(build_folder(tmp_path), sheet(tmp_path, *lines))
    assert totals(graded) == {"S1": 6}
    assert "'9z'" in notices(graded, "unmatched")[0]


def test_a_form_is_mapped_and_ordered_by_its_timestamps(tmp_path):
    folder = build_folder(tmp_path)
    path = sheet(
        tmp_path,
        "Timestamp,Who are you?,Score,Reaction at A,Sag = ?",
        "13/9/2026 1:00:00 PM,S1,0 / 2,,-1",
        "13/9/2026 11:00:00 AM,S1,0 / 2,10,7",
    )
    with pytest.raises(kingpost.InputError, match="HEADING=id"):
        grade(folder, path)
    assert totals(grade(folder, path, columns={"who are you?": "id", "Sag = ?": "2a"})) == {"S1": 4}
    assert totals(grade(folder, path, columns={"who are you?": "id"})) == {"S1": 4}


def test_the_response_number_of_microsoft_forms_is_not_a_student(tmp_path):
    lines = [
        "ID,Start time,Completion time,Email,Name,1a,Points - 1a",
        "1,,,s2@example.edu,B,20,0",
        "2,,,anonymous,,10,0",
    ]
    graded = grade(build_folder(tmp_path, class_key(["1", "2"])), sheet(tmp_path, *lines))
    assert totals(graded) == {"2": 2}
    assert len(notices(graded, "unknown")) == 1


def test_one_refused_file_changes_nothing(tmp_path):
    folder = build_folder(tmp_path)
    with pytest.raises(kingpost.InputError, match='--column "Load=1a"'):
        grade(folder, folder / "key.csv", sheet(tmp_path, "student_id,Load", "S1,1"))
    assert not (folder / "marks.sqlite").exists()
