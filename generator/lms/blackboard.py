"""Blackboard's pool archive, a dialect of QTI 1.2. A question holds one answer, so each part has a pool."""

import hashlib
import re
from collections.abc import Iterator
from pathlib import Path

from generator.lms.item import Choice, Field, Group, Item, Number
from generator.lms.package import XML, Piece, Spool, Target, archive, cdata, xml
from generator.lms.page import Page, parts_of
from generator.lms.plan import Abilities
from grader.key import Key

_MATH = re.compile(r"\\\((.*?)\\\)|\\\[(.*?)\\\]", re.DOTALL)
_FIGURE = re.compile(r"bbcswebdav/(kp\w+\.png)")


def _pieces(item: Item, page: Page) -> Iterator[Piece]:
    for task, field in parts_of(item):
        text = _item(
            item, field, page.part(item, task, field, alone=True), page.solution_of(item, task, field), page
        )
        linked = _FIGURE.sub(lambda figure: f"bbcswebdav/xid-{_number(figure[1])}_1", text)
        yield Piece(item.group_of(field), _object(item.name_of(field)), linked, tuple(page.figures_in(text)))


def _item(item: Item, field: Field, text: str, solution: str, page: Page) -> str:
    response, points = field.response, field.box.points
    if isinstance(response, Number):
        kind, key = "Numeric", response.key
        control = _response("num", '<render_fib fibtype="Decimal" prompt="Box" rows="0" columns="0"/>')
        right = (
            f'<vargte respident="response">{key.value - key.tolerance:f}</vargte>'
            f'<varlte respident="response">{key.value + key.tolerance:f}</varlte>'
            f'<varequal respident="response" case="No">{key.value:f}</varequal>'
        )
    elif isinstance(response, Choice):
        labels = [f"{item.code}_{field.box.label}_{index}" for index in range(len(response.options))]
        options = "".join(
            f'<flow_label class="Block"><response_label ident="{label}" shuffle="No" rarea="Ellipse" '
            f'rrange="Exact">{_block(option, "flow_mat")}</response_label></flow_label>'
            for label, option in zip(labels, page.options(response), strict=True)
        )
        kind, control = (
            "Multiple Choice",
            _response("lid", f'<render_choice shuffle="No">{options}</render_choice>'),
        )
        right = f'<varequal respident="response" case="No">{labels[response.right]}</varequal>'
    else:
        kind, right = "Essay", ""
        control = _response("str", '<render_fib fibtype="String" prompt="Box" rows="8" columns="127"/>')
    rules = feedback = ""
    for name, condition, score in (("correct", right, "SCORE.max"), ("incorrect", "<other/>", "0")):
        rules += (
            f'<respcondition title="{name}"><conditionvar>{condition}</conditionvar>'
            f'<setvar variablename="SCORE" action="Set">{score}</setvar>'
            f'<displayfeedback linkrefid="{name}" feedbacktype="Response"/></respcondition>'
        )
        feedback += f'<itemfeedback ident="{name}" view="All">{_wrapped(solution)}</itemfeedback>'
    if kind == "Essay":
        feedback += (
            '<itemfeedback ident="solution" view="All"><solution view="All" feedbackstyle="Complete">'
            f"<solutionmaterial>{_wrapped(solution)}</solutionmaterial></solution></itemfeedback>"
        )
    name = item.name_of(field)
    return (
        f'<item title="{xml(name[-250:])}" maxattempts="0">{_metadata("Item", name, kind, points)}'
        f'<presentation><flow class="Block"><flow class="QUESTION_BLOCK">{_block(text, "flow")}</flow>'
        f'<flow class="RESPONSE_BLOCK">{control}</flow></flow></presentation>'
        '<resprocessing scoremodel="SumOfScores"><outcomes><decvar varname="SCORE" vartype="Decimal" '
        f'defaultval="0" minvalue="0" maxvalue="{points:g}"/></outcomes>{rules}</resprocessing>'
        f"{feedback}</item>\n"
    )


def _response(kind: str, control: str) -> str:
    return f'<response_{kind} ident="response" rcardinality="Single" rtiming="No">{control}</response_{kind}>'


def _block(markup: str, flow: str) -> str:
    # Blackboard knows only one pair of delimiters for math.
    text = _MATH.sub(lambda math: f"$${math[1] or math[2]}$$", markup)
    formatted = (
        f'<mat_extension><mat_formattedtext type="HTML">{cdata(text)}</mat_formattedtext></mat_extension>'
    )
    return f'<{flow} class="FORMATTED_TEXT_BLOCK"><material>{formatted}</material></{flow}>'


def _wrapped(markup: str) -> str:
    return f'<flow_mat class="Block">{_block(markup, "flow_mat")}</flow_mat>'


def _number(name: str) -> int:
    """Blackboard's ids are numbers, which it replaces with its own on import."""
    return int.from_bytes(hashlib.sha256(name.encode(errors="replace")).digest()[:6])


def _object(name: str) -> str:
    return f"_{_number(name)}_1"


def _metadata(level: str, name: str, kind: str = "Multiple Choice", points: float = 0) -> str:
    values = {
        "bbmd_asi_object_id": _object(name),
        "bbmd_asitype": level,
        "bbmd_assessmenttype": "Pool",
        "bbmd_sectiontype": "Subsection",
        "bbmd_questiontype": kind,
        "bbmd_is_from_cartridge": "false",
        "bbmd_is_disabled": "false",
        "bbmd_negative_points_ind": "N",
        "bbmd_numbertype": "none",
        "bbmd_partialcredit": "false",
        "bbmd_orientationtype": "vertical",
        "bbmd_is_extracredit": "false",
        "qmd_absolutescore_max": f"{points:g}",
        "qmd_weighting": "0",
    }
    body = "".join(f"<{tag}>{value}</{tag}>" for tag, value in values.items())
    return f"<{level.lower()}metadata>{body}</{level.lower()}metadata>"


def _pool(title: str, group: Group, spool: Spool) -> Iterator[str]:
    yield f'{XML}<questestinterop><assessment title="{xml(title)}">{_metadata("Assessment", title)}'
    yield f'<rubric view="All">{_wrapped("")}</rubric>'
    yield f"<presentation_material>{_wrapped('')}</presentation_material>"
    yield f"<section>{_metadata('Section', f'{title} section')}\n"
    yield from (piece.text for piece in spool.pieces(group))
    yield "</section></assessment></questestinterop>\n"


def _write(key: Key, spool: Spool, path: Path) -> list[str]:
    resources: list[str] = []
    with archive(path) as file:

        def add(title: str, kind: str, content: str | Iterator[str]) -> None:
            name = f"res{len(resources) + 1:05}"
            file.add(f"{name}.dat", content)
            resources.append(
                f'<resource bb:file="{name}.dat" bb:title="{xml(title)}" identifier="{name}" type="{kind}" '
                f'xml:base="{name}"/>\n'
            )

        for group in spool.groups:
            title = f"{key.title[:70]}: {group.name}"
            add(title, "assessment/x-bb-qti-pool", _pool(title, group, spool))
        links = "".join(
            f"<cms_resource_link><parentId>{piece.id}</parentId><resourceId>{_number(name)}_1</resourceId>"
            "</cms_resource_link>\n"
            for group in spool.groups
            for piece in spool.pieces(group)
            for name in piece.figures
        )
        add(
            "CSResourceLinks",
            "course/x-bb-csresourcelinks",
            f"{XML}<cms_resource_link_list>{links}</cms_resource_link_list>",
        )
        for name, content in spool.figures(*spool.groups):
            file.add(place := f"csfiles/home_dir/{name[:-4]}__xid-{_number(name)}_1.png", content)
            file.add(
                f"{place}.xml",
                f'{XML}<lom xmlns="http://www.imsglobal.org/xsd/imsmd_rootv1p2p1"><relation><resource><identifier>'
                f"{_number(name)}_1#/courses/kingpost/{name}</identifier></resource></relation></lom>",
            )
        file.add(".bb-package-info", "cx.package.info.version=6.0\n")
        file.add(
            "imsmanifest.xml",
            f'{XML}<manifest identifier="man00001" xmlns:bb="http://www.blackboard.com/content-packaging/">'
            f"<organizations/><resources>\n{''.join(resources)}</resources></manifest>\n",
        )
    return [
        "Import it as a pool (in Ultra, a question bank). In the test, draw one question from each pool, "
        "with these points:",
        *(f"  {group.points:>5g}  {group.name}" for group in spool.groups),
    ]


def _address(name: str) -> str:
    return f"@X@EmbeddedFile.requestUrlStub@X@bbcswebdav/{name}"


BLACKBOARD = Target(Abilities(apart="all", grids=False, bands=False), _pieces, _write, _address)
