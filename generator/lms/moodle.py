"""Moodle XML: a cloze question for each variant, in a category for each question of the exam.

A cloze cannot hold an essay, so each part that a person marks has a category of essay questions.
"""

import math
import re
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from generator.lms.item import Band, Choice, Essay, Field, Grid, Item, Number, Task
from generator.lms.package import XML_HEAD, Piece, Spool, Target, cdata, xml
from generator.lms.page import Page, parts_of, table_of
from generator.lms.plan import Abilities
from grader.key import Key

_LEAST_TOLERANCE = Decimal("1e-9")
# A box is as wide as its longest stored answer, which would cramp a short key and give it away.
_WIDENER = "%0%-98765432.101234:0"
_LIKE_A_FIELD = re.compile(r"\{(?=\d*:|#)")
_MATH = re.compile(r"\\\(.*?\\\)", re.DOTALL)


def _pieces(item: Item, page: Page) -> Iterator[Piece]:
    if item.automatic:
        points = round(math.fsum(field.box.points for field in item.automatic), 6)
        yield Piece(replace(item.group, points=points), item.code, _cloze(item, page))
    for task, field in parts_of(item):
        if isinstance(field.response, Essay):
            yield Piece(item.group_of(field), item.code, _essay(item, task, field, page))


def _cloze(item: Item, page: Page) -> str:
    shares = {
        field.box.label: Fraction(field.box.points).limit_denominator(1000)
        / (field.response.count if isinstance(field.response, Grid) else 1)
        for field in item.automatic
    }
    # Moodle takes a field whose weight is not whole for ordinary text, and shows it, key and all.
    whole = math.lcm(*(share.denominator for share in shares.values()))

    def control(field: Field) -> str:
        response = field.response
        if isinstance(response, Essay):
            return f"<p><em>Do not answer ({field.box.letter}) here: it is asked separately.</em></p>"
        weight = int(shares[field.box.label] * whole)
        if isinstance(response, Number):
            before, after = map(_inert, page.around(field))
            return f"<p>{before}{_numerical(response, weight, page)}{after}</p>"
        if isinstance(response, Grid):
            return _inert(page.request(field)) + table_of(response, lambda n, _: _numerical(n, weight, page))
        return f"{_inert(page.request(field))}<div>{_multichoice(response, weight, page)}</div>"

    listed = item.automatic if any(field.tag.by_option for field in item.automatic) else ()
    text = page.tag(item, listed) + page.whole(item, control, _inert)
    return _question("cloze", item.name_of(), item.code, text, page.solution(item.tasks), page)


def _numerical(number: Number, weight: int, page: Page) -> str:
    def alternative(band: Band) -> str:
        credit = "=" if band is number.key else f"%{round(band.credit * 100)}%"
        feedback = band.feedback and f"#{_in_field(page.html.text(band.feedback))}"
        return f"{credit}{band.value:f}:{band.tolerance or _LEAST_TOLERANCE:f}{feedback}"

    return f"{{{weight}:NUMERICAL:{'~'.join([*map(alternative, (number.key, *number.slips)), _WIDENER])}}}"


def _multichoice(choice: Choice, weight: int, page: Page) -> str:
    alternatives = (
        "=" * (index == choice.right)
        + _in_field(text)
        + (option.feedback and f"#{_in_field(page.html.text(option.feedback))}")
        for index, (option, text) in enumerate(zip(choice.options, page.options(choice), strict=True))
    )
    return f"{{{weight}:MULTICHOICE_V:{'~'.join(alternatives)}}}"


def _inert(markup: str) -> str:
    """Text outside the fields, in which nothing can be taken for one."""
    return _LIKE_A_FIELD.sub("&#123;", markup)


def _in_field(markup: str) -> str:
    """Moodle decodes entities once, then turns `\\}` and `\\#` back. A tilde has no escape."""
    markup = _MATH.sub(lambda math: math[0].replace("~", r"\ "), markup).replace("~", "&#126;")
    escaped = re.sub(r"[}#]", r"\\\g<0>", _inert(markup).replace("&", "&amp;")).replace("\n", " ")
    return escaped + " " * escaped.endswith("\\")


def _essay(item: Item, task: Task, field: Field, page: Page) -> str:
    settings = (
        f"<defaultgrade>{field.box.points:g}</defaultgrade><responseformat>editor</responseformat>"
        "<responserequired>0</responserequired><responsefieldlines>10</responsefieldlines>"
        "<attachments>3</attachments><attachmentsrequired>0</attachmentsrequired>"
        f"{_text('graderinfo', page.answer(field), page)}{_text('responsetemplate', '', page)}"
    )
    text, solution = page.part(item, task, field, alone=True), page.solution_of(item, task, field)
    return _question(
        "essay", item.name_of(field), f"{item.code}-{field.box.label}", text, solution, page, settings
    )


def _question(kind: str, name: str, id: str, text: str, solution: str, page: Page, settings: str = "") -> str:
    return (
        f'<question type="{kind}"><name><text>{_name(name)}</text></name><idnumber>{id}</idnumber>\n'
        f"{_text('questiontext', text, page)}\n{_text('generalfeedback', solution, page)}\n"
        f"{settings}</question>\n"
    )


def _text(element: str, markup: str, page: Page) -> str:
    files = (
        f'\n<file name="{name}" path="/" encoding="base64">{b64encode(page.files[name]).decode()}</file>'
        for name in page.figures_in(markup)
    )
    return f'<{element} format="html"><text>{cdata(markup)}</text>{"".join(files)}</{element}>'


def _name(text: str) -> str:
    """Moodle strips from a name whatever looks like a tag, and holds 255 characters."""
    short = text if len(text) <= 200 else f"{text[:170]}…{text[-20:]}"
    return xml(short.replace("<", "＜").replace(">", "＞"))


def _level(name: str) -> str:
    """A slash in a category's name is doubled, and kept away from those that separate the levels."""
    return re.sub(r"^(?=/)|(?<=/)$", " ", _name(name.strip() or "Exam").replace("/", "//"))


def _write(key: Key, spool: Spool, path: Path) -> list[str]:
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(f"{XML_HEAD}<quiz>\n")
        for group in spool.groups:
            place = f"$course$/top/{_level(key.title)}/{_level(group.name)}"
            file.write(
                f'<question type="category"><category><text>{place}'
                f'</text></category><info format="html"><text>Add one random question from this category, '
                f"with a maximum mark of {group.points:g}.</text></info></question>\n"
            )
            file.writelines(piece.text for piece in spool.pieces(group))
        file.write("</quiz>\n")
    return [
        "Import it in Question bank > Import, as Moodle XML. In the quiz, add one random question from each "
        "category and set its maximum mark, which Moodle starts at 1:",
        *(f"  {group.points:>5g}  {group.name}" for group in spool.groups),
    ]


def _address(name: str) -> str:
    return f"@@PLUGINFILE@@/{name}"


MOODLE = Target(Abilities(apart="manual", regraded=True), _pieces, _write, _address, vector=True)
