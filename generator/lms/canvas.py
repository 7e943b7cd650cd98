"""Canvas's QTI 1.2, for Classic and New Quizzes. An item holds one answer, so each part is an item."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import fsum
from pathlib import Path

from generator.lms.item import Choice, Essay, Field, Group, Item, Number
from generator.lms.package import XML, Archive, Piece, Spool, Target, archive, cdata, xml
from generator.lms.page import Page, parts_of
from generator.lms.plan import Abilities
from grader.key import Key

_FIGURES = "kingpost-figures"
_SETTINGS = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
_FULL_MARKS = '<setvar varname="SCORE" action="Set">100</setvar>'


def _drawn_apart(item: Item, page: Page) -> Iterator[Piece]:
    # One quiz has room for one set, since a group within a group is flattened into the quiz.
    for task, field in parts_of(item) if item.group.set == 1 else ():
        text = _part(
            item, field, page.part(item, task, field, alone=True), page.solution_of(item, task, field), page
        )
        yield Piece(item.group_of(field), item.code, text, tuple(page.figures_in(text)))


def _kept_together(item: Item, page: Page) -> Iterator[Piece]:
    # Here a group is one student's quiz.
    quiz = Group(0, 1, "", item.student, 0)
    body = f"<presentation>{_material(page.statement(item))}</presentation>"
    texts = [_item(_ident(item), item.name_of(), "text_only_question", 0, body)]
    for task, field in parts_of(item):
        texts.append(
            _part(item, field, page.part(item, task, field, alone=False), page.solution([task]), page)
        )
    return (Piece(quiz, item.code, text, tuple(page.figures_in(text))) for text in texts)


def _ident(item: Item, field: Field | None = None) -> str:
    return f"{item.code}_{field.box.label if field else item.group.number}".replace("-", "_")


def _part(item: Item, field: Field, text: str, solution: str, page: Page) -> str:
    response, ident = field.response, _ident(item, field)
    feedback = {"general_fb": solution}
    rules = [_rule("<other/>", _show("general_fb"), last=False)]
    if isinstance(response, Number):
        # Canvas makes every numeric condition a fully right answer, so there can be no other.
        kind, control, key = "numerical_question", _box('fibtype="Decimal"'), response.key
        within = (
            f'<or><varequal respident="response1">{key.value:f}</varequal>'
            f'<and><vargte respident="response1">{key.value - key.tolerance:f}</vargte>'
            f'<varlte respident="response1">{key.value + key.tolerance:f}</varlte></and></or>'
        )
        rules.append(_rule(within, _FULL_MARKS))
    elif isinstance(response, Choice):
        labels = [f"{ident}_{index}" for index in range(len(response.options))]
        chosen = [f'<varequal respident="response1">{label}</varequal>' for label in labels]
        options = "".join(
            f'<response_label ident="{label}">{_material(option)}</response_label>'
            for label, option in zip(labels, page.options(response), strict=True)
        )
        kind = "multiple_choice_question"
        control = _response("lid", f"<render_choice>{options}</render_choice>")
        for label, condition, option in zip(labels, chosen, response.options, strict=True):
            if option.feedback:
                feedback[f"{label}_fb"] = page.html.text(option.feedback)
                rules.append(_rule(condition, _show(f"{label}_fb"), last=False))
        rules.append(_rule(chosen[response.right], _FULL_MARKS))
    else:
        assert isinstance(response, Essay)
        kind, control = ("file_upload_question", "") if response.drawn else ("essay_question", _box(""))
    body = (
        f"<presentation>{_material(text)}{control}</presentation><resprocessing><outcomes>"
        f'<decvar varname="SCORE" vartype="Decimal" minvalue="0" maxvalue="100"/></outcomes>{"".join(rules)}'
        "</resprocessing>"
    )
    for name, markup in feedback.items():
        body += f'<itemfeedback ident="{name}"><flow_mat>{_material(markup)}</flow_mat></itemfeedback>'
    return _item(ident, item.name_of(field), kind, field.box.points, body)


def _item(ident: str, title: str, kind: str, points: float, body: str) -> str:
    fields = "".join(
        f"<qtimetadatafield><fieldlabel>{label}</fieldlabel><fieldentry>{entry}</fieldentry></qtimetadatafield>"
        for label, entry in (("question_type", kind), ("points_possible", f"{points:g}"))
    )
    metadata = f"<itemmetadata><qtimetadata>{fields}</qtimetadata></itemmetadata>"
    return f'<item ident="{ident}" title="{xml(title[-250:])}">{metadata}{body}</item>\n'


def _material(markup: str) -> str:
    return f'<material><mattext texttype="text/html">{cdata(markup)}</mattext></material>'


def _box(attributes: str) -> str:
    return _response("str", f'<render_fib {attributes}><response_label ident="answer1"/></render_fib>')


def _response(kind: str, control: str) -> str:
    return f'<response_{kind} ident="response1" rcardinality="Single">{control}</response_{kind}>'


def _resource(ident: str, kind: str, place: str) -> str:
    return f'<resource identifier="{ident}" type="{kind}" href="{place}"><file href="{place}"/></resource>\n'


def _rule(condition: str, action: str, *, last: bool = True) -> str:
    go_on = "No" if last else "Yes"
    return (
        f'<respcondition continue="{go_on}"><conditionvar>{condition}</conditionvar>{action}</respcondition>'
    )


def _show(feedback: str) -> str:
    return f'<displayfeedback feedbacktype="Response" linkrefid="{feedback}"/>'


def _pick_one(spool: Spool) -> Iterator[str]:
    for group in spool.groups:
        yield (
            f'<section ident="{group.id}" title="{xml(group.name)}"><selection_ordering><selection>'
            f"<selection_number>1</selection_number><selection_extension><points_per_item>{group.points:g}"
            "</points_per_item></selection_extension></selection></selection_ordering>\n"
        )
        yield from (piece.text for piece in spool.pieces(group))
        yield "</section>\n"


def _quiz(file: Archive, ident: str, title: str, points: float, content: Iterator[str], private: bool) -> str:
    """Write a quiz and its settings, and return their entries in the manifest."""

    def document() -> Iterator[str]:
        yield f'{XML}<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">'
        yield f'<assessment ident="{ident}" title="{xml(title)}"><section ident="root_section">\n'
        yield from content
        yield "</section></assessment></questestinterop>\n"

    file.add(f"{ident}/{ident}.xml", document())
    settings = f"{ident}/assessment_meta.xml"
    file.add(
        settings,
        f'{XML}<quiz identifier="{ident}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">'
        f"<title>{xml(title)}</title><quiz_type>assignment</quiz_type><points_possible>{points:g}"
        "</points_possible><allowed_attempts>1</allowed_attempts><shuffle_answers>false</shuffle_answers>"
        # The worked solutions stay hidden until the instructor shows them.
        "<hide_results>always</hide_results><available>false</available>"
        f"<only_visible_to_overrides>{str(private).lower()}</only_visible_to_overrides></quiz>\n",
    )
    return (
        f'<resource identifier="{ident}" type="imsqti_xmlv1p2"><file href="{ident}/{ident}.xml"/>'
        f'<dependency identifierref="{ident}_meta"/></resource>\n'
        + _resource(f"{ident}_meta", _SETTINGS, settings)
    )


def _write(key: Key, spool: Spool, path: Path, *, apart: bool) -> list[str]:
    with archive(path) as file:
        if apart:
            points = fsum(group.points for group in spool.groups)
            resources = [_quiz(file, f"kp_{key.code}", key.title[:250], points, _pick_one(spool), False)]
        else:
            papers = {paper.student.id: paper for paper in key.papers}
            resources = []
            for group in spool.groups:
                paper, items = papers[group.title], (piece.text for piece in spool.pieces(group))
                title = f"{key.title[:150]} ({paper.student.id[:90]})"
                points = fsum(part.points for part in paper.parts)
                resources.append(_quiz(file, f"kp_{key.code}_{paper.code}", title, points, items, True))
        for name, content in spool.figures(*spool.groups):
            file.add(place := f"{_FIGURES}/{name}", content)
            resources.append(_resource(name[:-4], "webcontent", place))
        file.add(
            "imsmanifest.xml",
            f'{XML}<manifest identifier="kp_{key.code}_manifest" xmlns="http://www.imsglobal.org/xsd/imscp_v1p1">'
            f"<organizations/><resources>\n{''.join(resources)}</resources></manifest>\n",
        )
    steps = [
        "Import it in Settings > Import Course Content, as a QTI .zip file.",
        f"In Files, set the folder {_FIGURES} to 'Only available with link': it has the solutions' figures.",
    ]
    if not apart:
        return [*steps, "Assign each quiz to the student whose id is in its title."]
    exported = {piece.id for group in spool.groups for piece in spool.pieces(group)}
    left = sorted({(q.number, q.title) for p in key.papers for q in p.questions if q.code not in exported})
    return steps + [
        f"Question {number}: variants of '{title}' that are not in its largest set were left out. "
        "--quiz-per-variant keeps them all."
        for number, title in left
    ]


def _address(name: str) -> str:
    return f"$IMS-CC-FILEBASE$/{_FIGURES}/{name}"


_ABILITIES = Abilities(apart="all", grids=False, bands=False, four_decimals=True, regraded=True)
CANVAS = Target(_ABILITIES, _drawn_apart, partial(_write, apart=True), _address)
CANVAS_PER_VARIANT = Target(
    replace(_ABILITIES, apart="none"), _kept_together, partial(_write, apart=False), _address
)
