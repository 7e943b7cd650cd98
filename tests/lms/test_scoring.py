"""Every export, read back and scored by its own format's rules."""

import io
import re
from collections import Counter

import pytest
from lxml import etree
from PIL import Image

from tests.support.course import numbers
from tests.support.lms_course import AWKWARD, NO_PARTIAL_CREDIT, TARGETS, by_hand, exported, scale_of
from tests.support.lms_readers import plain, sources

every_target = pytest.mark.parametrize("target", TARGETS)


def typed_numbers(export):
    for asked, question, part, blanks in export.parts():
        if blanks[0].credit and not blanks[0].options:
            for blank, value in zip(blanks, by_hand(question)[part.label], strict=True):
                yield (
                    part,
                    value * scale_of(asked),
                    lambda number, blank=blank: blank.credit(f"{number:.12e}"),
                )


@every_target
def test_every_part_of_every_variant_is_asked_once(target):
    export = exported(target)
    asked = Counter((question.code, part.label) for _, question, part, _ in export.parts())
    assert asked == {
        (q.code, p.label): 1 for paper in export.key.papers for q in paper.questions for p in q.parts
    }
    assert export.result.questions == len(export.asked)
    assert all((part.kind == "manual") == (blanks[0].credit is None) for *_, part, blanks in export.parts())


@every_target
def test_the_key_earns_full_marks_and_just_outside_the_tolerance_none(target):
    seen = set()
    for part, value, credit in typed_numbers(exported(target, NO_PARTIAL_CREDIT)):
        seen.add(part.label)
        assert credit(value) == 1
        if part.kind == "integer":
            assert credit(value + 0.01) == credit(value - 1) == 0
            continue
        size = abs(value) or part.scale or max(map(float, re.findall(r"[\d.]+", part.answer)))
        assert [credit(value + step * size) for step in (-0.0106, -0.0094, 0.0094, 0.0106)] == [0, 1, 1, 0]
        assert not value or credit(-value) == credit(0) == 0
    assert seen >= {"1a", "1b", "1c", "1d", "2b"}


@every_target
def test_a_slip_earns_only_its_band(target):
    half = 0 if target.startswith(("canvas", "blackboard")) else 0.5
    for part, value, credit in typed_numbers(exported(target)):
        if value and part.kind == "number":
            assert [credit(value * ratio) for ratio in (1, 1.009, 1.015, -1, 1.021)] == [1, 1, half, half, 0]
    assert ("partial credit" in " ".join(exported(target).result.changes)) == (not half)


@every_target
def test_parts_are_weighted_as_in_the_key(target):
    ratios = {
        round(sum(blank.points for blank in blanks) / part.points, 9)
        for *_, part, blanks in exported(target).parts()
        if blanks[0].credit
    }
    assert ratios == {1} or (target == "prairielearn" and len(ratios) == 1)


@every_target
def test_one_option_is_right_and_it_is_the_true_one(target):
    checked = set()
    for _, question, part, (blank, *_) in exported(target).parts():
        if not blank.options:
            continue
        shown = [plain(option) for option in blank.options]
        assert [text[:4] for text in shown] == [f"({letter}) " for letter in "ABCD"[: len(shown)]]
        assert len({text[4:] for text in shown}) == len(shown) >= 3
        (right,) = (text[4:] for index, text in enumerate(shown) if blank.credit(index))
        given, squeezed = numbers(question), re.sub(r"\\(frac|mathrm|cdot|displaystyle)|[^\w.]", "", right)
        if part.label == "1e":
            # A coefficient is printed to four figures, or to five where those are exact.
            moment = given["P"] * given["L"]
            assert squeezed in (f"{moment:.4g}{given['P']:g}x", f"{moment:.12g}{given['P']:g}x")
        elif part.label in ("1f", "1g", "3b"):
            assert squeezed == {"1f": "tension", "1g": "Nm2", "3b": "PaEA"}[part.label]
        elif part.label == "3a":
            assert squeezed.replace("beginbmatrix", "").replace("endbmatrix", "") == "EAa00EAb"
        checked.add(part.label)
    assert checked >= {"1e", "1f", "1g", "3a", "3b"}


@every_target
def test_students_see_no_key(target):
    for asked, question, part, _ in exported(target).parts():
        text = re.sub(r"<simpleChoice.*?</simpleChoice>", "", asked.html)
        sent = f"{asked.name} {asked.group} {text}"
        assert "Answer to" not in sent and "Because it hogs" not in sent and "stand-in" not in sent
        if part.label in ("1a", "2b"):
            size = abs(by_hand(question)[part.label][0])
            assert not any(
                abs(float(number) - size) < size / 1000 for number in re.findall(r"\d+\.\d+", sent)
            )


@every_target
def test_each_question_has_its_tag_figure_and_solution(target):
    for asked, question, part, _ in exported(target).parts():
        assert asked.text.startswith(f"Variant {question.code}")
        assert f"Answer to ({part.label[1]})" in asked.feedback or part.label == "1j"
        if "per-variant" not in target:
            assert sources(asked.html) and re.search(r'alt="[^"]{40}', asked.html)
        if part.label == "1c":
            assert len(sources(asked.feedback)) > 0 and "anticlockwise" in asked.text
        for name, content in asked.figures.items():
            svg = name.endswith(".svg")
            assert (
                etree.fromstring(content).tag.endswith("svg")
                if svg
                else Image.open(io.BytesIO(content)).width > 200
            )


@every_target
def test_users_text_stays_text(target):
    text = next(asked.text for asked in exported(target).asked if "rigidity is" in asked.text)
    assert AWKWARD in text
    assert "It costs $5 and is marked {1:NM:=7} ]]> <b> {#1}." in text


@every_target
def test_what_changed_is_said(target):
    changes = exported(target).result.changes

    def said(label, words):
        return any(label in line.partition(":")[0] and words in line for line in changes)

    assert all(said(label, "choice among options") for label in ("1e", "1g", "3a", "3b"))
    assert all(said(label, "You mark it") for label in ("1h", "1i", "1j"))
    assert said("2a", "matrix") and said("1a", "stand-in")
    assert said("1c", "four decimals") == target.startswith("canvas")
