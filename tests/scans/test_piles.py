"""Sorting piles: what is missing, doubled or loose, and grading over several runs."""

import zipfile
from concurrent.futures import ThreadPoolExecutor, wait

import pikepdf
import pytest
from PIL import Image

from grader import limits
from grader.key import save_key
from grader.scans import pile
from grader.scans.files import opened
from grader.submissions.model import Scan
from kingpost import Decision, InputError
from tests.support.course import run
from tests.support.keys import notices
from tests.support.scanner import Copier


def test_a_missing_page_is_pending_and_a_rescan_completes_the_student(exam):
    back = exam.sheet(0, 1)
    back.image = Image.new("L", back.image.size, 255)
    first = exam.pile("scan.pdf", exam.sheet(0, 1), back, copier=Copier(150, noise=8))
    graded = exam.grade(first)
    book = graded.markbook
    assert graded.results["S0"].pending == ["1a", "2a", "2b"]
    assert (book.missing_pages, book.loose_pages) == ({"S0": [2]}, [])
    assert "lack page 2 of S0" in notices(graded, "missing")[0]
    book.decide(Decision("S0", "1a", text=exam.key.papers[0].parts[0].answer), Decision("S0", "1b", 1))
    assert exam.grade(first.rename(first.with_name("renamed.pdf"))).moves == []
    assert len(book.history()) == 2
    # Copiers reuse names, and whole papers get fed again.
    again = exam.pile(
        "scan.pdf", exam.sheet(0, 2), exam.sheet(0, 1), copier=Copier(200, 2, -2, threshold=150)
    )
    graded = exam.grade(again)
    assert (graded.results["S0"].total, graded.markbook.queue) == (8, [])
    assert "was scanned 2 times" in notices(graded, "duplicate")[0]
    book.undo()
    assert book.results["S0"].pending == ["2a", "2b"]


def test_two_sheets_with_one_code_wait_until_one_is_chosen(exam):
    other = exam.sheet(0, 2)
    other.write(other.place("2b", "A"), "see back", dy=90)
    graded = exam.grade(exam.pile("a.pdf", exam.sheet(0, 2, written=False), exam.sheet(0, 2), other))
    book = graded.markbook
    assert [page.number for page in book.loose_pages] == [2, 3]
    assert book.results["S0"].total == 0
    book.assign_page(book.loose_pages[1].id, "S0", 2)
    assert (book.results["S0"].total, book.loose_pages, book.pages_of("S0")[0].number) == (5, [], 3)


def test_a_person_assigns_an_unreadable_page(exam):
    sheet = exam.sheet(1, 2)
    sheet.spoil_code()
    path = exam.pile("a.pdf", sheet, copier=Copier(150, turns=1, skew=2, shrink=0.94, letter=True))
    graded = exam.grade(path)
    assert notices(graded, "unread")[0].startswith("a.pdf: page 1 has no code")
    (page,) = graded.markbook.loose_pages
    assert page.id in run("pages", exam.folder).out
    assert "pages 1 to 2" in run("pages", exam.folder, page.id, "--student", "S1", "--page", 3).err
    assert run("pages", exam.folder, page.id, "--student", "S1").status == 2
    run("pages", exam.folder, page.id, "--student", "S1", "--page", 1)
    assert len(exam.grade().results["S1"].pending) == 4
    run("undo", exam.folder)
    run("pages", exam.folder, page.id, "--student", "S1", "--page", 2)
    graded = exam.grade(path)
    assert (graded.results["S1"].total, notices(graded, "unread")) == (5, [])


@pytest.mark.parametrize("fault", ["another exam", "reissued"])
def test_foreign_pages_are_never_marked(exam, fault):
    path = exam.pile("a.pdf", exam.sheet(0, 2))
    papers = (exam.key.papers[0].model_copy(update={"code": "NEWCODE1"}), exam.key.papers[1])
    change = {"papers": papers} if fault == "reissued" else {"code": "ZZZZZZ"}
    save_key(exam.key.model_copy(update=change), exam.folder)
    graded = exam.grade(path)
    book, (page,) = graded.markbook, graded.markbook.loose_pages
    assert not graded.results
    assert fault in notices(graded, "unread")[0]
    with pytest.raises(InputError, match="does not fit"):
        book.assign_page(page.id, "S0", 2)
    book.assign_page(page.id, "S0", 0)
    assert len(book.results["S0"].pending) == 4
    book.discard_page(page.id)
    assert (book.results, book.loose_pages) == ({}, [])


def test_an_unused_paper_is_not_given_zero(exam):
    graded = exam.grade(exam.folder / "papers" / "S0.pdf")
    assert not graded.results
    assert "has no writing" in notices(graded, "check")[0]


def test_typed_answers_take_the_place_of_waiting_ones(exam, tmp_path):
    (tmp_path / "typed.csv").write_text(f"student_id,1a\nS0,{exam.key.papers[0].parts[0].answer}\n")
    graded = exam.grade(tmp_path / "typed.csv", exam.pile("a.pdf", exam.sheet(0, 1)))
    assert (graded.results["S0"].total, notices(graded, "duplicate")) == (2, [])


def test_images_in_a_zip_are_read_by_several_processes(exam, tmp_path, monkeypatch):
    monkeypatch.setattr(pile, "_PAGES_TO_A_TASK", 1)
    a, b, c, d = (Copier(150).scan(exam.sheet(who, number).image) for who in (0, 1) for number in (1, 2))
    white = Image.new("L", a.size, 255)
    a.save(tmp_path / "a.tif", save_all=True, append_images=[white, b, white])
    c.convert("RGB").save(tmp_path / "c.JPG")
    d.convert("RGBA").save(tmp_path / "d.png", compress_level=1)
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name in ("a.tif", "c.JPG", "d.png"):
            archive.write(tmp_path / name, name)
    graded = exam.grade(tmp_path / "all.zip", jobs=2)
    assert [(each.total, each.pending) for each in graded.results.values()] == [(5, ["1a"])] * 2


def test_lost_images_are_made_again(exam):
    path = exam.pile("a.pdf", exam.sheet(0, 1))
    book = exam.grade(path).markbook
    crop = book.results["S0"].parts["1a"].raw.image
    book.page_file(book.pages_of("S0")[0]).unlink()
    assert (book.image(crop), book.image("../key.json")) == (None, None)
    exam.grade(path)
    assert book.image(crop).startswith(b"\x89PNG")


@pytest.mark.parametrize(("limit", "value"), [("SCAN_PAGES", 1), ("SCAN_BYTES", 9), ("SCAN_PAGE_METRES", 3)])
def test_a_file_past_a_limit_is_refused_before_any_page_is_read(exam, tmp_path, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    with pikepdf.new() as pdf:
        pdf.add_blank_page()
        pdf.add_blank_page(page_size=(14400, 14400))
        pdf.save(tmp_path / "a.pdf")
    with pytest.raises(InputError, match=r"a\.pdf.*limit for a scan"):
        exam.grade(tmp_path / "a.pdf")
    assert not (exam.folder / "scans").exists()


def test_an_image_with_too_many_pixels_is_not_decoded(exam, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "SCAN_PIXELS", 10**6)
    for name in ("a.png", "a.pdf"):
        Image.new("L", (1100, 1100)).save(tmp_path / name)
    with pytest.raises(InputError, match=r"a\.png, page 1: has more than 1 million pixels"):
        exam.grade(tmp_path / "a.png")
    assert "page 1 has more than 1 million pixels" in notices(exam.grade(tmp_path / "a.pdf"), "unread")[0]


def test_a_second_thread_waits_its_turn_with_pdfium(exam):
    """The workbench can read two builds' scans at once, and two threads in PDFium crash the process."""
    path = exam.pile("scan.pdf", exam.sheet(0, 1))
    scan = Scan(path, path.name)

    def pages():
        with opened(scan) as file:
            return file.check()

    with ThreadPoolExecutor(1) as other:
        with opened(scan):
            waiting = other.submit(pages)
            assert not wait([waiting], timeout=0.3).done
        assert waiting.result() == 1
