"""Finding, straightening and reading single pages."""

import io
import random
import shutil

import numpy as np
import pikepdf
import pytest
from PIL import Image, ImageOps

from grader.key import save_key
from tests.support.scanner import Copier, save_pile


def answers(graded, student="S0"):
    return {label: part.raw for label, part in graded.results[student].parts.items()}


def bars(book, answer):
    """How many upright strokes cross the middle of a crop's box, between its sides."""
    crop = np.asarray(Image.open(io.BytesIO(book.image(answer.image))))
    dark = crop[len(crop) // 2, 128:-128] < 128
    return np.count_nonzero(dark[1:] & ~dark[:-1])


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_a_degraded_and_shuffled_pile_is_sorted_and_each_crop_holds_its_own_ink(sit, engine):
    exam, chance = sit(engine), random.Random(engine)
    pile, tallies = [], {}
    for student in (0, 1):
        first = exam.sheet(student, 1, written=False)
        for place in first.places:
            tallies[f"S{student}", place.label] = count = len(tallies) + 1
            for x in (place.left + 15 + 12 * n for n in range(count)):
                first.line((x, place.top + 4), (x, place.top + place.height + 5), width=2)
        pile += [first, exam.sheet(student, 2)]
    chance.shuffle(pile)
    path = save_pile(exam.folder.parent / "pile.pdf", [Copier.drawn(chance).pdf(each.image) for each in pile])
    graded = exam.grade(path)
    book = graded.markbook
    assert [(page.student, page.page) for page in book.pages.values()] == [
        (sheet.paper.student.id, sheet.number) for sheet in pile
    ]
    assert {(who, label): bars(book, answers(graded, who)[label]) for who, label in tallies} == tallies
    assert [(each.total, each.pending) for each in graded.results.values()] == [(5, ["1a", "1b"])] * 2
    assert graded.notices == []


@pytest.mark.parametrize(
    ("spoilt", "copier"),
    [
        ({0: "stapled"}, Copier(150, turns=2, skew=3)),
        ({1: "scribbled"}, Copier(150, turns=1, skew=-2, threshold=150)),
        ({3: "torn"}, Copier(150, turns=3, shrink=0.9, letter=True)),
        ({2: "torn", 3: "torn"}, Copier(150, skew=1)),
    ],
)
def test_spoilt_corner_marks(exam, spoilt, copier):
    sheet = exam.sheet(0, 2)
    for corner, how in spoilt.items():
        sheet.spoil_corner(corner, how)
    assert exam.grade(exam.pile("a.pdf", sheet, copier=copier)).results["S0"].total == 5


def test_a_page_without_marks_is_shown_whole(exam):
    sheet = exam.sheet(0, 2)
    for corner in range(4):
        sheet.spoil_corner(corner, "torn")
    graded = exam.grade(exam.pile("a.pdf", sheet))
    assert len(graded.results["S0"].pending) == 4
    assert answers(graded)["2a"].image == graded.markbook.pages_of("S0")[0].image


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ({"A": "ticked"}, {"D": "crossed"}, ["A", "D"]),
        ({"B": "erased"}, {"A": "erased", "C": "filled"}, ["faint", "faint"]),
        ({"A": "filled", "B": "ticked"}, {"C": "cancelled"}, ["More than one", "outside"]),
        ({}, {"B": "circled"}, ["", "outside"]),
    ],
)
def test_bubbles(exam, first, second, expected):
    sheet = exam.sheet(0, 2, written=False)
    for label, marks in (("2a", first), ("2b", second)):
        for option, how in marks.items():
            sheet.mark(sheet.place(label, option), how)
    read = answers(exam.grade(exam.pile("a.pdf", sheet, copier=Copier(150, skew=1, noise=6))))
    for answer, wanted in zip((read["2a"], read["2b"]), expected, strict=True):
        assert wanted in answer.doubt if len(wanted) > 1 else (answer.text, answer.doubt) == (wanted, "")


@pytest.mark.parametrize(
    ("ink", "blank"),
    [(None, True), ({"shade": 200}, False), ({"dx": -200, "dy": -40}, False), ({"dx": 125, "dy": 20}, False)],
    ids=["nothing", "faint", "in the working", "beside"],
)
def test_a_box_is_blank_only_when_nothing_is_written_in_or_near_it(exam, ink, blank):
    sheet = exam.sheet(0, 1)
    if ink:
        sheet.write(sheet.place("1b"), "1", **ink)
    answer = answers(exam.grade(exam.pile("a.pdf", sheet, copier=Copier(150, noise=4))))["1b"]
    assert (answer.blank, answer.waiting) == (blank, not blank)


def test_with_the_key_alone_bubbles_are_read_and_no_box_is_blank(exam):
    pile = exam.pile("a.pdf", exam.sheet(0, 1), exam.sheet(0, 2))
    shutil.rmtree(exam.folder / "papers")
    result = exam.grade(pile).results["S0"]
    assert (result.total, result.pending) == (5, ["1a", "1b"])


def test_boxes_that_are_not_where_the_key_says_are_not_read(sit):
    exam = sit()
    pile = exam.pile("a.pdf", exam.sheet(0, 1), exam.sheet(0, 2))
    layout = exam.key.layouts[exam.key.papers[0].layout]
    moved = tuple(place.model_copy(update={"top": place.top - 45}) for place in layout.places)
    layouts = dict.fromkeys(exam.key.layouts, layout.model_copy(update={"places": moved}))
    save_key(exam.key.model_copy(update={"layouts": layouts}), exam.folder)
    assert len(exam.grade(pile).results["S0"].pending) == 4


def test_a_code_showing_through_from_the_back_or_beside_another_is_not_believed(exam):
    back, pair = exam.sheet(0, 1), exam.sheet(0, 2)
    back.image = ImageOps.mirror(back.image).point(lambda level: 160 + level * 95 // 255)
    pair.image.paste(exam.sheet(1, 1).image.crop((1900, 0, 2480, 400)), (300, 2500))
    graded = exam.grade(exam.pile("a.pdf", back, pair))
    assert not graded.results
    assert [page.number for page in graded.markbook.loose_pages] == [1, 2]


def test_a_flattened_form_is_read_as_a_scan(sit, tmp_path):
    exam = sit(top="fillable = true")
    right = exam.key.papers[0].parts[2].answer
    with pikepdf.open(exam.folder / "papers" / "S0.pdf") as pdf:
        fields = {str(field.T): field for field in pdf.Root.AcroForm.Fields}
        fields["1a"].V = "12.5"
        pdf.Root.AcroForm.NeedAppearances = True
        pdf.generate_appearance_streams()
        fields["2a"].Kids["ABCD".index(right)].AS = pikepdf.Name(f"/{right}")
        pdf.flatten_annotations("print")
        pdf.save(tmp_path / "flat.pdf")
    read = answers(exam.grade(tmp_path / "flat.pdf"))
    assert (read["1a"].waiting, read["1b"].blank, read["2a"].text, read["2b"].blank) == (
        True,
        True,
        right,
        True,
    )
