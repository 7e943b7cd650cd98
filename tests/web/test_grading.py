import csv
import io

import pytest

import kingpost
from tests.support.course import SPAN, Course
from tests.support.keys import HEADER, build_folder, class_key, rows_of
from tests.support.scanner import Copier, Sheet, save_pile
from tests.support.workbench import Visitor

BUILD = "/builds/-"
ANSWERS = f"{HEADER}\nS1,10,30,-1,B\nS2,20.6,60,3-Apr,A\nS9,1,2,3,A\n"


@pytest.fixture
def folder(tmp_path):
    return build_folder(tmp_path, class_key(manual=True))


@pytest.fixture
def visitor(folder):
    visitor = Visitor(folder)
    visitor.upload(f"{BUILD}/submissions", "sheet.csv", ANSWERS)
    yield visitor
    visitor.bench.close()


def grades(visitor):
    text = visitor.client.get(f"{BUILD}/grades.csv").data.decode("utf-8-sig")
    return {row["student_id"]: row for row in csv.DictReader(io.StringIO(text))}


def test_every_page_of_an_ungraded_build_opens_and_leaves_no_marks(folder):
    visitor = Visitor(folder)
    for page in (
        "",
        "submissions",
        "scans",
        "queue",
        "students",
        "student?id=S1",
        "amend",
        "history",
        "results",
    ):
        assert visitor.get(f"{BUILD}/{page}").status_code == 200
    assert not (folder / "marks.sqlite").exists()


def test_a_dropped_sheet_is_marked_and_its_strays_are_listed(visitor):
    assert "2 of 3 students graded" in visitor.text
    assert "'S9' is not in the key" in visitor.text and "No submission from 1: S3" in visitor.text
    assert grades(visitor)["S1"]["total"] == "10"
    visitor.submit("change")
    assert grades(visitor)["S1"]["total"] == ""


def test_a_refused_sheet_changes_nothing(visitor, folder):
    visitor.upload(f"{BUILD}/submissions", "sheet.csv", "nothing,useful\n1,2\n")
    assert "submissions/sheet.csv" in visitor.text
    assert (folder / "submissions" / "sheet.csv").read_text() == ANSWERS
    visitor.upload(
        f"{BUILD}/submissions", "form.csv", "student_id,Reaction\nS3,30\n", columns="Reaction = 1a"
    )
    assert grades(visitor)["S3"]["1a"] == "2"


def test_one_part_is_marked_across_the_class_and_undone(visitor):
    visitor.get(f"{BUILD}/parts/2c")
    visitor.submit("seen", ticks="1", reason="No peak")
    assert "Student 2" in visitor.text
    visitor.submit("change")
    assert "Student 1" in visitor.text and grades(visitor)["S1"]["2c"] == "pending"
    visitor.submit("seen", ticks="2")
    visitor.submit("seen", action="full")
    assert "the last of part 2c" in visitor.text
    assert [row["2c"] for row in grades(visitor).values()] == ["2", "5", ""]


def test_someone_with_no_submission_can_be_marked_from_paper(visitor):
    visitor.get(f"{BUILD}/parts/2c?everyone=1&student=S3")
    assert "nothing handed in" in visitor.text
    visitor.submit("seen", points="4,5")
    assert grades(visitor)["S3"]["total"] == "4.5"


@pytest.mark.parametrize("entered", [{}, {"points": "6"}, {"points": "many"}, {"ticks": "3"}])
def test_an_impossible_mark_is_refused(visitor, entered):
    visitor.get(f"{BUILD}/parts/2c")
    assert visitor.submit("seen", entered).status_code == 400
    assert grades(visitor)["S1"]["2c"] == "pending"


def test_a_doubtful_answer_is_read_as_typed_unless_it_has_changed(visitor, folder):
    visitor.get(f"{BUILD}/parts/2a")
    assert "3-Apr" in visitor.text
    (folder / "submissions" / "sheet.csv").write_text(ANSWERS.replace("3-Apr", "2-Feb"))
    kingpost.grade(folder, folder / "submissions" / "sheet.csv", feedback=False)
    assert visitor.submit("seen", text="-2").status_code == 400
    visitor.get(f"{BUILD}/parts/2a")
    visitor.submit("seen", text="-2")
    assert grades(visitor)["S2"]["2a"] == "4"


def test_an_override_needs_a_reason_and_can_be_lifted(visitor):
    visitor.get(f"{BUILD}/student?id=S2")
    assert visitor.submit("overriding", points="1.5").status_code == 400
    visitor.get(f"{BUILD}/student?id=S2")
    visitor.submit("overriding", points="1.5", reason="Rounded early")
    assert "by hand Rounded early" in visitor.text and grades(visitor)["S2"]["1a"] == "1.5"
    visitor.submit("overriding", action="lift")
    assert grades(visitor)["S2"]["1a"] == "0"


@pytest.mark.parametrize(
    ("form", "moved", "total"),
    [
        ({"action": "setting", "setting": "tolerance", "value": "4", "part": ""}, ["S2"], "5"),
        ({"action": "dropped", "part": "1b"}, ["S1", "S2"], "0"),
        ({"action": "credited", "part": "2b"}, ["S2"], "4"),
        ({"action": "factor", "factor": "−1", "part": "1b"}, ["S1", "S2"], "1.5"),
        ({"action": "key", "student": "S2", "answer": "A", "part": "2b"}, ["S2"], "4"),
    ],
)
def test_an_amendment_shows_whose_marks_moved(visitor, form, moved, total):
    visitor.post(f"{BUILD}/amend", form)
    assert visitor.page.xpath("//*[@class='note']//td/a/text()") == moved
    assert grades(visitor)["S2"]["total"] == total
    visitor.get(f"{BUILD}/history")
    visitor.submit("change")
    assert grades(visitor)["S2"]["total"] == "3"


def test_the_files_on_disk_are_brought_up_to_date_on_closing(visitor, folder):
    visitor.get(f"{BUILD}/parts/2c")
    visitor.submit("seen", action="full")
    visitor.bench.close()
    assert rows_of(folder / "grades.csv")[1][:3] == ["S1", "Student 1", "15"]


def test_feedback_and_a_gradebook_file_are_made(visitor):
    visitor.post(f"{BUILD}/feedback", {})
    assert visitor.get(f"{BUILD}/files/feedback/paper1.pdf").data.startswith(b"%PDF")
    export = "Student,ID,SIS User ID,SIS Login ID,Section\nPoints Possible,,,,\nOne,71,S1,s1,A\n"
    assert visitor.upload(f"{BUILD}/gradebook", "canvas.csv", export).status_code == 400
    visitor.upload(f"{BUILD}/gradebook", "canvas.csv", export, pending="zero")
    assert "One,71,S1,s1,A,10" in visitor.get(f"{BUILD}/files/exports/gradebook.csv").text


def test_a_long_class_is_paged_and_searched(tmp_path):
    visitor = Visitor(build_folder(tmp_path, class_key([f"S{n}" for n in range(1, 131)])))
    for query, rows in (("", 100), ("page=2", 30), ("page=x", 100), ("q=s129", 1)):
        visitor.get(f"{BUILD}/students?{query}")
        assert len(visitor.page.xpath("//td/a")) == rows


def test_the_model_answer_is_the_students_own_and_marking_outlives_it(tmp_path):
    course = Course(tmp_path, '[[question]]\nproblem = "span"', span=SPAN)
    paper = course.build(2).key.papers[1]
    visitor = Visitor(course.out)
    visitor.get(f"{BUILD}/parts/1a/solution?student=S1")
    assert f"{float(paper.parts[0].answer):.4g}" in visitor.text and visitor.page.xpath("//img")
    (course.out / "source" / "span.py").write_text(SPAN + "1 / 0\n")
    visitor.get(f"{BUILD}/parts/1a/solution?student=S1")
    assert "cannot be shown" in visitor.text and f"{float(paper.parts[0].answer):.5g} kN" in visitor.text


def test_scanned_boxes_are_transcribed_and_an_unreadable_page_is_placed(tmp_path):
    course = Course(tmp_path)
    key = course.build(2, only="papers").key
    sheets = [Sheet(course.out, key, paper, 1) for paper in key.papers]
    for sheet in sheets:
        sheet.write(sheet.place("1a"), "123")
    sheets[1].spoil_code()
    pile = save_pile(tmp_path / "pile.pdf", [Copier(dpi=150).pdf(sheet.image) for sheet in sheets])
    visitor = Visitor(course.out)
    visitor.post(f"{BUILD}/submissions", {"files": (io.BytesIO(pile.read_bytes()), "pile.pdf")})
    visitor.get(f"{BUILD}/scans")
    assert visitor.client.get(visitor.page.xpath("//a[@class='scan']/@href")[0]).mimetype == "image/jpeg"
    visitor.submit("number", student="S1", number="1")
    assert "None is left to place" in visitor.text
    visitor.get(f"{BUILD}/parts/1a")
    assert (
        visitor.client.get(visitor.page.xpath("//img[contains(@class, 'crop')]/@src")[0]).data[1:4] == b"PNG"
    )
    visitor.submit("seen", action="key")
    visitor.submit("seen", text=f"-{key.papers[1].parts[0].answer}")
    assert [row["1a"] for row in grades(visitor).values()] == ["2", "1"]
    visitor.bench.close()
