"""Each LMS's importer and marker in miniature, written from its format's rules and not from our writers.

All give a list of `Asked`. They fail on whatever the real one would refuse or silently get wrong.
"""

import base64
import html
import json
import posixpath
import random
import re
import sys
import types
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from unittest import mock

import lxml.html
from lxml import etree


@dataclass
class Blank:
    """`credit` takes typed text or an option's index, and gives a share. An essay has none."""

    points: float
    credit: Callable | None
    options: list = field(default_factory=list)


@dataclass
class Asked:
    group: str
    name: str
    html: str
    """All that a student is sent, apart from the options."""
    blanks: list
    feedback: str
    figures: dict

    @property
    def text(self):
        return plain(self.html)


def plain(markup):
    return lxml.html.fromstring(f"<div>{markup}</div>").text_content()


def sources(markup):
    return lxml.html.fromstring(f"<div>{markup}</div>").xpath("//img/@src | //pl-figure/@file-name")


def bare(data):
    root = etree.fromstring(data)
    for element in root.iter(etree.Element):
        element.tag = etree.QName(element).localname
    return root


_START = r"\{(\d*):(NUMERICAL|NM|MULTICHOICE_V|MULTICHOICE|MC|SHORTANSWER|SA):"
_ALTERNATIVE = r"(=|%-?\d+%)?(.+?)(?<!\\)(?<!&)(?<!&amp;)(?:#(.*?)(?<!\\))?([~}])"
_NUMBER = r"-?\d+\.?\d*(?:e-?\d+)?"


def cloze(text):
    """The text with `_____` for each field, and the fields."""
    blanks = []
    while start := re.search(_START, text):
        end, closer, alternatives = start.end(), "~", []
        while closer == "~":
            found = re.compile(_ALTERNATIVE).match(text, end)
            mark, answer, _, closer = found.groups()
            share = 1 if mark == "=" else int(mark.strip("%")) / 100 if mark else 0
            alternatives.append((share, html.unescape(answer).replace(r"\}", "}").replace(r"\#", "#")))
            end = found.end()
        assert max(alternatives)[0] == 1 and min(alternatives)[0] >= 0
        blanks.append(_cloze_field(int(start[1] or 1), start[2], alternatives))
        text = f"{text[: start.start()]}_____{text[end:]}"
    assert not re.search(r"\{[\d.]*:(NUMERICAL|MULTICHOICE)|\{#", text)
    assert not any("_____" in math for math in re.findall(r"\\\(.*?\\\)", text))
    return text, blanks


def _cloze_field(weight, kind, alternatives):
    if kind != "NUMERICAL":
        assert kind == "MULTICHOICE_V" and len(alternatives) > 1
        return Blank(weight, lambda index: alternatives[index][0], [text for _, text in alternatives])
    bands = []
    for share, text in alternatives:
        value, tolerance = map(Decimal, re.fullmatch(f"({_NUMBER}):({_NUMBER})", text).groups())
        assert value or tolerance
        bands.append((share, value, tolerance))
    assert max(len(f"{float(value):.14g}") for _, value, _ in bands) > 12, "the box would be tiny"
    return Blank(weight, lambda typed: next((s for s, v, t in bands if abs(Decimal(typed) - v) <= t), 0))


def read_moodle(path):
    asked = []
    for question in etree.parse(path).iterfind("question"):
        if question.get("type") == "category":
            levels = re.split(r"(?<!/)/(?!/)", question.findtext("category/text"))
            assert levels[:2] == ["$course$", "top"] and len(levels) == 4
            group = " > ".join(level.replace("//", "/").strip() for level in levels[2:])
            mark = float(re.search(r"mark of ([\d.]+\d|\d)", question.findtext("info/text"))[1])
            continue
        figures = {}
        for element in question.iterfind("*[@format='html']"):
            own = {file.get("name"): base64.b64decode(file.text) for file in element.iterfind("file")}
            assert {f"@@PLUGINFILE@@/{name}" for name in own} == set(sources(element.findtext("text")))
            figures |= own
        text = question.findtext("questiontext/text")
        if question.get("type") == "cloze":
            text, blanks = cloze(text)
            weights = sum(blank.points for blank in blanks)
            for blank in blanks:
                blank.points *= mark / weights
        else:
            assert question.get("type") == "essay" and int(question.findtext("attachments")) > 0
            blanks = [Blank(float(question.findtext("defaultgrade")), None)]
        name = f"{question.findtext('name/text')} {question.findtext('idnumber')}"
        asked.append(Asked(group, name, text, blanks, question.findtext("generalfeedback/text"), figures))
    return asked


def read_canvas(path):
    package = zipfile.ZipFile(path)
    assert b"imsqti_v2" not in package.read("imsmanifest.xml")
    manifest = bare(package.read("imsmanifest.xml"))
    copied = set(manifest.xpath("//resource[@type='webcontent']/file/@href"))
    asked = []
    for resource in manifest.xpath("//resource[@type='imsqti_xmlv1p2']"):
        ident = resource.get("identifier")
        assert resource.find("file").get("href") == f"{ident}/{ident}.xml"
        settings = bare(package.read(f"{ident}/assessment_meta.xml"))
        assert settings.get("identifier") == ident and settings.findtext("shuffle_answers") == "false"
        quiz = bare(package.read(f"{ident}/{ident}.xml"))
        assert not quiz.xpath("//section/section/section"), "nested groups are flattened"
        for item in quiz.iter("item"):
            section = item.getparent()
            metadata = {each[0].text: each[1].text for each in item.iter("qtimetadatafield")}
            assert section.findtext(".//selection_number") in (None, "1")
            points = float(section.findtext(".//points_per_item") or metadata["points_possible"])
            text = item.findtext("presentation/material/mattext")
            feedback = item.findtext("itemfeedback[@ident='general_fb']//mattext") or ""
            places = {src.removeprefix("$IMS-CC-FILEBASE$/") for src in sources(text + feedback)}
            assert places <= copied and all(re.fullmatch(r"[\w/.-]+", place) for place in places)
            blanks = _canvas_blanks(item, metadata["question_type"], points)
            group = section.get("title") or settings.findtext("title")
            figures = {place: package.read(place) for place in places}
            asked.append(
                Asked(group, f"{item.get('title')} {item.get('ident')}", text, blanks, feedback, figures)
            )
    return asked


def _canvas_blanks(item, kind, points):
    assert len(item.xpath(".//response_str | .//response_lid")) <= 1
    if kind == "numerical_question":
        # Every numeric condition is fully right, whatever it sets.
        (condition,) = item.xpath(".//conditionvar[.//varequal or .//vargte]")
        value, low, high = (Decimal(condition.findtext(f".//{t}")) for t in ("varequal", "vargte", "varlte"))
        assert high - value == value - low, "Classic and New Quizzes take the margin from opposite sides"
        return [Blank(points, lambda typed: int(low <= round(Decimal(typed), 4) <= high))]
    if kind == "multiple_choice_question":
        return [_lettered(item, points, item.xpath(".//respcondition[setvar='100']//varequal/text()"))]
    return {
        "essay_question": [Blank(points, None)],
        "file_upload_question": [Blank(points, None)],
        "text_only_question": [],
    }[kind]


def _lettered(item, points, right):
    labels = list(item.iter("response_label"))
    options = ["".join(label.itertext()) for label in labels]
    return Blank(points, lambda index: int([labels[index].get("ident")] == right), options)


def read_blackboard(path):
    package = zipfile.ZipFile(path)
    assert package.read(".bb-package-info")
    stored = {
        m[1]: name
        for name in package.namelist()
        if (m := re.fullmatch(r"csfiles/home_dir/.*__(xid-\d+_1)\.png", name))
    }
    asked = []
    for resource in bare(package.read("imsmanifest.xml")).xpath(
        "//resource[@type='assessment/x-bb-qti-pool']"
    ):
        pool = bare(package.read(resource.get("{http://www.blackboard.com/content-packaging/}file")))
        for item in pool.iter("item"):
            text = item.findtext(".//flow[@class='QUESTION_BLOCK']//mat_formattedtext")
            feedback = item.findtext("itemfeedback[@ident='incorrect']//mat_formattedtext")
            assert r"\(" not in text + feedback
            points, right = (
                float(item.findtext(".//qmd_absolutescore_max")),
                item.find(".//respcondition[@title='correct']"),
            )
            match item.findtext(".//bbmd_questiontype"):
                case "Numeric":
                    low, high = (Decimal(right.findtext(f".//{tag}")) for tag in ("vargte", "varlte"))
                    blank = Blank(
                        points, lambda typed, low=low, high=high: int(low <= Decimal(typed) <= high)
                    )
                case "Multiple Choice":
                    blank = _lettered(item, points, right.xpath(".//varequal/text()"))
                case kind:
                    assert kind == "Essay"
                    blank = Blank(points, None)
            xids = [
                src.removeprefix("@X@EmbeddedFile.requestUrlStub@X@bbcswebdav/")
                for src in sources(text + feedback)
            ]
            figures = {stored[xid]: package.read(stored[xid]) for xid in xids}
            asked.append(Asked(pool[0].get("title"), item.get("title"), text, [blank], feedback, figures))
    return asked


def qti_outcomes(item, responses):
    """Run an item's response processing."""
    values = dict(responses)

    def value(node):
        operands = [value(child) for child in node]
        match node.tag:
            case "variable":
                return values.get(node.get("identifier"))
            case "correct":
                declared = item.find(f"responseDeclaration[@identifier='{node.get('identifier')}']")
                return _base(declared.get("baseType"), declared.findtext(".//value"))
            case "baseValue":
                return _base(node.get("baseType"), node.text)
            case "equal":
                assert node.get("toleranceMode") in ("absolute", "exact")
                below, above = map(Decimal, node.get("tolerance", "0 0").split())
                return None not in operands and operands[0] - below <= operands[1] <= operands[0] + above
        return {
            "null": lambda: None,
            "match": lambda a, b: a == b,
            "gt": lambda a, b: a > b,
            "gte": lambda a, b: a >= b,
            "sum": lambda *terms: sum(terms),
            "and": lambda *terms: all(terms),
            "isNull": lambda a: a is None,
            "multiple": lambda earlier, new: [*(earlier or ()), new],
        }[node.tag](*operands)

    def run(rules):
        for rule in rules:
            if rule.tag == "setOutcomeValue":
                assert item.find(f"outcomeDeclaration[@identifier='{rule.get('identifier')}']") is not None
                values[rule.get("identifier")] = value(rule[0])
            else:
                taken = (
                    b[:] if b.tag == "responseElse" else b[1:]
                    for b in rule
                    if b.tag == "responseElse" or value(b[0])
                )
                run(next(taken, ()))

    run(item.find("responseProcessing"))
    return values


def _base(kind, text):
    return Decimal(text) if kind == "float" else text


def read_qti21(path):
    package = zipfile.ZipFile(path)
    manifest = bare(package.read("imsmanifest.xml"))
    (test,) = manifest.xpath("//resource[@type='imsqti_test_xmlv2p1']/@href")
    asked = []
    for reference in bare(package.read(test)).iter("assessmentItemRef"):
        section, place = reference.getparent(), reference.get("href")
        assert section.find("selection").get("select") == "1"
        item = bare(package.read(place))
        listed = manifest.xpath(f"//resource[@href='{place}']/file/@href")
        figures = {src: package.read(src) for src in item.xpath("//img/@src")}
        assert {posixpath.normpath(src) for src in figures} <= set(listed)
        blanks = [_qti_blank(item, each) for each in item.xpath("itemBody//*[@responseIdentifier]")]
        shown = qti_outcomes(item, {})["NOTES"]
        notes = (note for note in item.iter("modalFeedback") if note.get("identifier") in shown)
        text, *feedback = (
            etree.tostring(each, encoding="unicode") for each in (item.find("itemBody"), *notes)
        )
        asked.append(
            Asked(
                section.get("title"), f"{item.get('title')} {place}", text, blanks, "".join(feedback), figures
            )
        )
    return asked


def _qti_blank(item, interaction):
    name = interaction.get("responseIdentifier")
    declared = item.find(f"responseDeclaration[@identifier='{name}']")
    if declared.find("correctResponse") is None:
        return Blank(None, None)
    points = qti_outcomes(item, {name: _base(declared.get("baseType"), declared.findtext(".//value"))})[
        "SCORE"
    ]

    def credit(given):
        response = interaction[given].get("identifier") if len(interaction) else Decimal(given)
        return float(qti_outcomes(item, {name: response})["SCORE"] / points)

    return Blank(float(points), credit, [etree.tostring(each, encoding="unicode") for each in interaction])


def read_prairielearn(path):
    root = path.with_suffix(".course")
    zipfile.ZipFile(path).extractall(root)
    asked = []
    for info in sorted(root.glob("questions/*/*/info.json")):
        folder, settings = info.parent, json.loads(info.read_text())
        assert (
            settings["type"] == "v3"
            and settings["title"]
            and settings["topic"]
            and len(settings["uuid"]) == 36
        )
        server, library = {}, types.SimpleNamespace(set_weighted_score_data=lambda data: None)
        with mock.patch.dict(sys.modules, prairielearn=library):
            exec((folder / "server.py").read_text(), server)
        drawn = {}
        for seed in range(40):
            data = {"params": {}, "correct_answers": {}, "options": {"question_path": str(folder)}}
            with mock.patch.object(random, "choice", random.Random(seed).choice):
                server["generate"](data)
            drawn[data["params"]["code"]] = data
        asked += [_prairie_question(folder, settings, server, data) for data in drawn.values()]
    return asked


def _prairie_question(folder, settings, server, data):
    template = (folder / "question.html").read_text()
    filled = re.sub(r"\{\{\{(\w+)\.(\w+)\}\}\}", lambda tag: data[tag[1]][tag[2]], template)
    assert "{{" not in filled
    page = lxml.html.fromstring(f"<div>{filled}</div>")
    assert all(text == "$" or "$" not in text for text in page.itertext()), "a lone dollar starts math"
    figures = {name: (folder / "clientFilesQuestion" / name).read_bytes() for name in sources(filled)}
    feedback = page.find("pl-answer-panel")
    page.remove(feedback)
    blanks = [
        _prairie_blank(element, server, data)
        for element in page.xpath("//pl-number-input | //pl-multiple-choice | //pl-rich-text-editor")
    ]
    etree.strip_elements(page, "pl-number-input", "pl-multiple-choice", with_tail=False)
    text, feedback = (lxml.html.tostring(each, encoding="unicode") for each in (page, feedback))
    return Asked(folder.name, settings["title"], text, blanks, feedback, figures)


def _prairie_blank(element, server, data):
    if element.tag == "pl-rich-text-editor":
        return Blank(None, None)
    name, weight = element.get("answers-name"), int(element.get("weight"))
    if element.tag == "pl-multiple-choice":
        assert element.get("order") == "fixed"
        right = [each.get("correct") == "true" for each in element]
        return Blank(weight, lambda index: int(right[index]), [each.text_content() for each in element])
    assert element.get("show-placeholder") == element.get("show-help-text") == "false", (
        "they show the tolerance"
    )

    def credit(typed):
        key = data["correct_answers"][name]
        close = abs(float(typed) - key) <= float(element.get("atol", 1e-8)) + float(
            element.get("rtol", 0.01)
        ) * abs(key)
        graded = data | {
            "submitted_answers": {name: float(typed)},
            "partial_scores": {name: {"score": int(close)}},
        }
        server["grade"](graded)
        return graded["partial_scores"][name]["score"]

    return Blank(weight, credit)


READERS = {
    "moodle": read_moodle,
    "canvas": read_canvas,
    "qti21": read_qti21,
    "blackboard": read_blackboard,
    "prairielearn": read_prairielearn,
}
