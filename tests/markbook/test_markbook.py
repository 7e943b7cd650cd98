import random
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from grader.key import Group, Part, Student
from grader.markbook.corrections import correcting
from grader.markbook.results import Move
from grader.submissions.model import Answer, Reading, Submission
from kingpost import Amendment, Decision, InputError, Markbook
from tests.support.keys import (
    HEADER,
    build_folder,
    class_key,
    grade,
    key_of,
    notices,
    paper,
    question,
    sheet,
    totals,
)


@pytest.fixture
def book(tmp_path):
    """S1 is right throughout. S2 is 3% out in 1a, follows through in 1b, and has the wrong sign in 2a."""
    path = sheet(tmp_path, HEADER, "S1,10,30,-1,B", "S2,20.6,61.8,2,A")
    return grade(build_folder(tmp_path, class_key(manual=True)), path).markbook


@pytest.mark.parametrize(("rule", "expected"), [("first", 2), ("best", 9), ("last", 4)])
def test_the_rule_for_attempts(tmp_path, rule, expected):
    path = sheet(tmp_path, HEADER, "S1,10,,,", "S1,10,30,-1,", "S1,,,-1,")
    assert totals(grade(build_folder(tmp_path, class_key(attempts=rule)), path)) == {"S1": expected}


@pytest.mark.parametrize("rule", ["first", "best", "last"])
def test_a_corrected_sheet_replaces_itself(tmp_path, rule):
    folder = build_folder(tmp_path, class_key(attempts=rule))
    grade(folder, sheet(tmp_path, HEADER, "S1,10,30,-1,B", "X2,20,,,", "S3,30,,,"))
    graded = grade(folder, sheet(tmp_path, HEADER, "S1,10,30,,B", "S2,20,,,", "S3,,,,"))
    assert graded.moves == [Move("S1", 10, 6, ("2a",)), Move("S2", None, 2, ()), Move("S3", 2, None, ())]
    assert [notice.kind for notice in graded.notices] == ["missing"]


@pytest.mark.parametrize("rule", ["first", "best", "last"])
def test_sources_share_out_a_paper(tmp_path, rule):
    folder = build_folder(tmp_path, class_key(attempts=rule))
    grade(folder, sheet(tmp_path, HEADER, "S1,10,30,,", "S2,,,-2,B", name="one.csv"))
    graded = grade(folder, sheet(tmp_path, HEADER, "S1,,,-1,B", "S2,20,60,,", name="two.csv"))
    assert totals(graded) == {"S1": 10, "S2": 10}
    assert not notices(graded, "duplicate")


def test_a_file_name_used_again_for_other_students_loses_nobody(tmp_path, book):
    graded = grade(book.folder, sheet(tmp_path, HEADER, "S3,30,,,"))
    assert totals(graded) == {"S1": 10, "S2": 5, "S3": 2}
    assert "no longer lists S1, S2" in notices(graded, "kept")[0]


def test_grading_again_changes_nothing_even_after_moving_the_folder(tmp_path):
    folder = build_folder(tmp_path)
    grade(folder, folder / "key.csv")
    moved = shutil.move(folder, tmp_path / "elsewhere")
    graded = grade(moved, moved / "key.csv")
    assert (graded.moves, graded.notices, len(graded.markbook.history())) == ([], [], 1)


def test_an_override_outlives_a_regrade_and_is_flagged_if_the_answer_changes(tmp_path, book):
    assert book.decide(Decision("s2@example.edu", "2A", 3.5, reason="Stated the direction")) == [
        Move("S2", 5, 6.5, ("2a",))
    ]
    assert not grade(book.folder, tmp_path / "sheet.csv").results["S2"].parts["2a"].stale
    graded = grade(book.folder, sheet(tmp_path, HEADER, "S1,10,30,-1,B", "S2,20.6,61.8,-2,A"))
    assert graded.results["S2"].parts["2a"].points == 3.5
    assert "S2 to 2a has changed" in notices(graded, "check")[0]
    assert book.decide(Decision("S2", "2a")) == [Move("S2", 6.5, 7, ("2a",))]


def test_hand_marks_by_rubric_and_undoing_in_any_order(book):
    assert book.results["S1"].pending == ["2c"]
    book.decide(Decision("S1", "2c", ticks=(1,)))
    book.decide(Decision("S3", "2c", ticks=(1, 2)))
    assert totals(book) == {"S1": 13, "S2": 5, "S3": 5}
    assert book.undo(2)[1] == [Move("S1", 13, 10, ("2c",))]
    assert book.undo()[1] == [Move("S3", 5, None, ())]
    book.undo()
    assert book.results == {}
    with pytest.raises(InputError, match="no change to undo"):
        book.undo()


@pytest.mark.parametrize(
    ("decision", "message"),
    [
        (Decision("S1", "1a", 2.5), "from 0 to 2"),
        (Decision("S1", "1a", float("nan")), "from 0 to 2"),
        (Decision("S1", "9z", 1), "no part '9z'"),
        (Decision("S9", "1a", 1), "no student 'S9'"),
        (Decision("S1", "2c", ticks=(3,)), "has 2 lines"),
    ],
)
def test_one_bad_decision_refuses_them_all(book, decision, message):
    with pytest.raises(InputError, match=message):
        book.decide(Decision("S2", "1a", 2), decision)
    assert (len(book.history()), book.results["S2"].total) == (1, 5)


def test_a_scanned_box_waits_until_it_is_transcribed(tmp_path, book):
    reading = Reading(labels={"1a"})
    crop = Answer(waiting=True, image="crop")
    reading.submissions.append(Submission(Student(id="S3"), {"1a": crop}))
    book.submit({tmp_path / "pile.pdf": reading})
    assert book.results["S3"].pending == ["1a", "2c"]
    assert book.decide(Decision("S3", "1a", text="30000 N")) == [Move("S3", 0, 2, ("1a",))]
    again = grade(book.folder)
    assert again.results["S3"].parts["1a"].answer.image == "crop"
    assert again.moves == []


def test_a_transcription_lapses_when_the_sheet_is_mended(tmp_path, book):
    book.decide(Decision("S2", "2a", text="7"))
    assert grade(book.folder, sheet(tmp_path, HEADER, "S2,,,-2,")).results["S2"].total == 4


@pytest.mark.parametrize(
    ("amendment", "expected", "maximum"),
    [
        (Amendment(policy={"tolerance": 0.05}), {"S1": 10, "S2": 7}, 15),
        (Amendment(labels=("2a",), policy={"wrong_sign": 0}), {"S1": 10, "S2": 3}, 15),
        (Amendment(labels=("1a",), standing="dropped"), {"S1": 8, "S2": 5}, 13),
        (Amendment(labels=("2b", "2c"), standing="credited"), {"S1": 15, "S2": 11}, 15),
        (Amendment(labels=("2a",), factor=-1), {"S1": 8, "S2": 7}, 15),
    ],
    ids=str,
)
def test_amendments_regrade_and_can_be_undone(book, amendment, expected, maximum):
    issued = (book.folder / "key.json").read_bytes()
    book.amend(amendment)
    assert totals(book) == totals(grade(book.folder)) == expected
    assert book.results["S1"].max == maximum
    book.undo()
    assert totals(book) == {"S1": 10, "S2": 5}
    assert (book.folder / "key.json").read_bytes() == issued


def test_a_wider_exam_tolerance_reaches_a_part_with_settings_of_its_own(book):
    book.amend(Amendment(labels=("1a",), policy={"wrong_sign": 0}))
    assert book.amend(Amendment(policy={"tolerance": 0.05})) == [Move("S2", 5, 7, ("1a",))]


def test_follow_through_survives_a_rescaled_key(tmp_path):
    book = grade(build_folder(tmp_path), sheet(tmp_path, HEADER, "S1,-12,36,,")).markbook
    book.amend(Amendment(labels=("1a",), factor=-1))
    assert book.results["S1"].parts["1b"].points == 3


def test_one_students_key_is_corrected(book):
    assert book.amend(correcting(book.key, [("S2", "2b", "A"), ("S1", "1a", "10.0")])) == [
        Move("S2", 5, 6, ("2b",))
    ]
    for label, text in [("1a", "ten"), ("1a", "12 kN"), ("1a", "1,5"), ("2b", "Z")]:
        with pytest.raises(InputError, match="cannot be the key"):
            correcting(book.key, [("S2", label, text)])


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"policy": {"tolerence": 0.1}}, "Did you mean 'tolerance'"),
        ({"policy": {"tolerance": 5}}, "tolerance cannot be 5"),
        ({"labels": ("7a",), "standing": "dropped"}, "no part '7a'"),
        ({"standing": "dropped"}, "which part"),
        ({"labels": ("2b",), "factor": 2}, "only to numbers"),
    ],
)
def test_amendments_that_cannot_apply(book, fields, message):
    with pytest.raises(InputError, match=message):
        book.amend(Amendment(**fields))


def test_the_best_of_a_choice_of_questions_counts(tmp_path):
    folder = build_folder(tmp_path, class_key(groups=(Group(choose=1, questions=(1, 2)),)))
    result = grade(folder, sheet(tmp_path, HEADER, "S1,10,,-1,")).results["S1"]
    assert (result.total, result.max, result.counted) == (4, 5, {2})


def test_an_open_markbook_sees_another_commands_work(book):
    Markbook(book.folder).decide(Decision("S1", "2c", 5))
    book.decide(Decision("S2", "2c", 1))
    assert totals(book) == {"S1": 15, "S2": 6}


def test_follow_through_is_held_when_answers_fit_a_classmates_paper(tmp_path):
    draw = random.Random(1)

    def numbers(n):
        values = [draw.uniform(10, 900) for _ in range(4)]
        parts = [
            Part(label=f"1{letter}", kind="number", points=1, answer=f"{value:.6g}")
            for letter, value in zip("abcd", values, strict=True)
        ]
        last = Part(label="1e", kind="number", points=1, answer=f"{2 * values[0]:.6g}", follow="2*q1a")
        return paper(Student(id=f"S{n}"), n, question(1, n, *parts, last))

    key = key_of(*map(numbers, range(30)))
    copied = ",".join(part.answer for part in key.papers[7].parts)
    book = grade(build_folder(tmp_path, key), sheet(tmp_path, "id,1a,1b,1c,1d,1e", f"S1,{copied}")).markbook
    book.decide(Decision("S2", "1a", 1))
    assert [(each.student, each.classmate) for each in book.evidence] == [("S1", "S7")]
    assert book.results["S1"].pending == ["1e"]
    assert "Fits the paper of" in (book.folder / "report.html").read_text(encoding="utf-8")


def run_sql(statement):
    def spoil(path):
        with closing(sqlite3.connect(path)) as connection, connection:
            connection.execute(statement)

    return spoil


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_bytes(b"not a database" * 50), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (run_sql("UPDATE submissions SET attempts = '[{'"), "damaged"),
        (run_sql("DROP TABLE marks"), "damaged"),
        (run_sql("PRAGMA user_version = 99"), "newer Kingpost"),
        (run_sql("UPDATE exam SET code = 'OTHER'"), "another exam"),
    ],
)
def test_a_damaged_or_newer_store_is_left_untouched(book, spoil, message):
    path = book.folder / "marks.sqlite"
    spoil(path)
    before = path.read_bytes()
    with pytest.raises(InputError, match=message):
        grade(book.folder, book.folder / "key.csv")
    assert path.read_bytes() == before


def test_a_failure_part_way_saves_nothing(book, monkeypatch):
    def full(*_):
        raise sqlite3.OperationalError("database or disk is full")

    with monkeypatch.context() as patch:
        patch.setattr("grader.markbook.store.Store.save_marks", full)
        with pytest.raises(InputError, match="earlier marks are unchanged"):
            book.decide(Decision("S1", "2c", 5))
    book.refresh()
    assert (book.results["S1"].total, len(book.history())) == (10, 1)


def test_a_folder_in_the_first_format_still_grades(tmp_path):
    kept = Path(__file__).with_name("format-1")
    shutil.copy(kept / "key.json", tmp_path)
    with closing(sqlite3.connect(tmp_path / "marks.sqlite")) as connection:
        connection.executescript((kept / "marks.sql").read_text(encoding="utf-8"))
    graded = grade(tmp_path)
    # S1 has a transcription and a hand mark. S2 gains from a wider tolerance, and had an override undone.
    assert (totals(graded), graded.moves) == ({"S1": 13, "S2": 7}, [])


def test_threads_may_share_a_markbook(book):
    decisions = [Decision(student, "2c", 5) for student in ("S1", "S2", "S3")]
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(book.decide, decisions))
    assert totals(book) == {"S1": 15, "S2": 10, "S3": 5}
