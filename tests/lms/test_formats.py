"""What is particular to one format."""

import io
import re
import zipfile
from collections import Counter
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest
from lxml import etree
from PIL import Image

import kingpost
from generator.figures.scene import Label, Scene
from generator.lms.figures import figure_file
from generator.lms.item import Choice, Field, Group, Item, Option, Task
from generator.lms.moodle import MOODLE
from generator.lms.page import Page
from generator.papers import tree
from grader import tags
from tests.support.course import ROOT, SPAN, Course
from tests.support.lms_course import built, export_of, exported, scale_of
from tests.support.lms_readers import bare, cloze, plain, qti_outcomes, read_moodle

SCHEMAS = ROOT.parent / "shared" / "lms" / "schemas"
needs_schemas = pytest.mark.skipif(not SCHEMAS.is_dir(), reason="the IMS schemas are not installed")


class Offline(etree.Resolver):
    def resolve(self, url, id, context):
        if url.startswith("http://"):
            return self.resolve_filename(str(SCHEMAS / url.removeprefix("http://")), context)
        return None


@cache
def schema(name):
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(Offline())
    return etree.XMLSchema(etree.parse(SCHEMAS / "www.imsglobal.org" / "xsd" / name, parser))


def documents(target):
    package = zipfile.ZipFile(exported(target).result.path)
    return {name: package.read(name) for name in package.namelist() if name.endswith(".xml")}


@needs_schemas
def test_qti21_is_valid():
    for name, content in documents("qti21").items():
        schema("imscp_v1p1.xsd" if name == "imsmanifest.xml" else "imsqti_v2p1.xsd").assertValid(
            etree.fromstring(content)
        )


@needs_schemas
@pytest.mark.parametrize("target", ["canvas", "canvas --quiz-per-variant"])
def test_canvas_is_valid_qti12(target):
    files = documents(target)
    schema("imscp_v1p1.xsd").assertValid(etree.fromstring(files.pop("imsmanifest.xml")))
    for quiz in (bare(content) for name, content in files.items() if "assessment_meta" not in name):
        etree.strip_elements(quiz, "selection_extension")
        etree.cleanup_namespaces(quiz)
        etree.DTD(SCHEMAS / "ims_qtiasiv1p2p1.dtd").assertValid(quiz)


def test_qti21_sets_the_outcome_that_inspera_needs():
    item = next(bare(content) for name, content in documents("qti21").items() if name.endswith("-2.xml"))
    right = {
        each.get("identifier"): Decimal(each.findtext(".//value"))
        for each in item.iter("responseDeclaration")
    }
    verdicts = [
        qti_outcomes(item, given)["FEEDBACK"] for given in ({}, right, {"R2b": right["R2b"]}, {"R2b": 0})
    ]
    assert verdicts == [
        f"feedback_{word}" for word in ("unanswered", "correct", "partially_correct", "wrong")
    ]
    assert item.xpath("//math") and r"\(" not in "".join(item.itertext())


def test_moodle_has_a_category_for_each_question_and_each_essay():
    asked = exported("moodle").asked
    groups = Counter(each.group for each in asked)
    assert [name.split()[2] for name in groups] == ["Q1", "Q1(h)", "Q1(i)", "Q1(j)", "Q2", "Q3"]
    assert set(groups.values()) == {3} and next(iter(groups)).startswith("Test > Q1 a/b ]]＞ ＜b＞")
    assert len({each.name.split()[-1] for each in asked}) == len(asked), "a repeated idnumber is dropped"
    assert "9.75  Q1 " in "\n".join(exported("moodle").result.steps)


def test_options_survive_the_cloze_syntax():
    words = ["= a~b", "%50% #1", r"$\frac{a}{b} < \left\{c~d\right\}$", "x & y } {1:NM:=7} \\\\"]
    choice = Choice(tuple(Option(word, "No ~ # } \\") for word in words), 1)
    field = Field(tree.Box("1a", "a", "choice", 1, "the word"), choice, tags.Box("1a"), "", ())
    item = Item(
        "KP-0000-0000", "Words", "S1", Group(1, 1, "", "Words", 1), (), (Task("(a)", (), (field,), ()),)
    )
    (piece,) = MOODLE.pieces(item, Page(MOODLE.address, "mathjax", True))
    text, (blank,) = cloze(etree.fromstring(piece.text).findtext("questiontext/text"))
    assert text.endswith("<div>_____</div>")
    assert {plain(text)[4:].strip(): blank.credit(index) for index, text in enumerate(blank.options)} == {
        "= a~b": 0,
        "%50% #1": 1,
        r"\(\frac{a}{b} < \left\{c\ d\right\}\)": 0,
        "x & y } {1:NM:=7} \\": 0,
    }


@pytest.mark.parametrize("target", ["canvas", "blackboard"])
def test_a_part_that_stands_alone_has_the_earlier_context(target):
    for asked, _, part, _ in exported(target).parts():
        if part.label == "1c":
            assert "The rigidity is" in asked.text and "Take the wall as rigid" in asked.text
            assert "Why?" not in asked.text and "Answer to (a)" in asked.feedback


def test_one_smaller_unit_serves_every_canvas_variant():
    (scale,) = {scale_of(asked) for asked, _, part, _ in exported("canvas").parts() if part.label == "1c"}
    assert scale >= 10**6


def test_a_quiz_for_each_variant_holds_that_students_paper():
    export = exported("canvas --quiz-per-variant")
    for paper in export.key.papers:
        quiz = [asked for asked in export.asked if asked.group == f"Test ({paper.student.id})"]
        assert [export.question(asked) for asked in quiz if not asked.blanks] == list(paper.questions)
        assert sum(blank.points for asked in quiz for blank in asked.blanks) == 24.75


def test_no_position_is_favoured_for_the_right_option(tmp_path):
    source = SPAN + "problem.ask(beam.moment(), points=2)\nproblem.ask_unit(EI, 'the rigidity')\n"
    course = Course(tmp_path, '[[question]]\nproblem = "span"\nmode = "symbolic"', span=source)
    course.build(48)
    blanks = [asked.blanks for asked in export_of(course.out, "moodle").asked]
    for column in zip(*blanks, strict=True):
        places = Counter(index for blank in column for index in range(4) if blank.credit(index))
        assert len(places) == 4 and max(places.values()) <= 22
    assert "In this option" in (tmp_path / "moodle0.export").read_text()


POOLS = """
[[choose]]
count = 1
questions = [1, 2]
[[question]]
pool = ["rod", "span"]
[[question]]
pool = ["rod", "span"]
"""


def test_pools_and_choices_say_what_the_lms_cannot_do(tmp_path):
    course = Course(tmp_path, POOLS)
    course.build(6)
    moodle, canvas, blackboard = (export_of(course.out, to) for to in ("moodle", "canvas", "blackboard"))
    assert Counter(asked.group for asked in moodle.asked) == {
        f"Test > Q{n} Rod in tension or Simple span": 6 for n in (1, 2)
    }
    said = " ".join(moodle.result.changes)
    assert "Answer 1 of questions 1 and 2" in said and "a problem twice" in said and "sets" not in said
    assert sum({asked.group: asked.blanks[0].points for asked in canvas.asked}.values()) == pytest.approx(10)
    assert "2 sets" in " ".join(canvas.result.changes) and "left out" in " ".join(canvas.result.steps)
    assert len(blackboard.asked) == 6 * 5 and any(asked.group.endswith("set 2") for asked in blackboard.asked)


def test_png_figures_have_white_paper(tmp_path):
    kingpost.export(built(), "moodle", tmp_path / "out.xml", variants=1, png=True)
    figures = [content for asked in read_moodle(tmp_path / "out.xml") for content in asked.figures.values()]
    assert {Image.open(io.BytesIO(each)).convert("RGB").getpixel((0, 0)) for each in figures} == {
        (255, 255, 255)
    }


@pytest.mark.parametrize(
    ("tex", "shown"),
    [
        (r"M_{A} = -12.5\;\mathrm{kN}{\cdot}\mathrm{m}", "MA=−12.5kN·m"),
        (r"\eta_{B_{y}}", "ηBy"),
        (r"30^{\circ}", "30°"),
        (r"\text{a < b}", "a<b"),
        (r"\frac{1}{2}", None),
    ],
)
def test_a_label_is_svg_text_unless_it_needs_typesetting(tex, shown):
    name, content = figure_file(Scene(40, 10, (Label(tex, (20, 5), 30, 4),), "A label"), True)
    assert Path(name).suffix == (".svg" if shown else ".png")
    assert not shown or re.sub(r"\s", "", "".join(etree.fromstring(content).itertext())) == shown
