"""QTI 2.1: an item with all its parts for each variant, and a test that draws one for each question."""

import re
from collections.abc import Iterator
from math import fsum
from pathlib import Path

from generator.lms.item import Band, Choice, Field, Grid, Item, Number
from generator.lms.package import XML, Piece, Spool, Target, archive, xml
from generator.lms.page import Page, table_of
from generator.lms.plan import Abilities
from grader.key import Key

_QTI = 'xmlns="http://www.imsglobal.org/xsd/imsqti_v2p1"'
_SCORE = '<variable identifier="SCORE"/>'

Branch = tuple[str, str]
"""A condition and what follows from it."""


class _Writer:
    """Gathers an item's declarations and rules while its body is written."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.declarations: list[str] = []
        self.rules: list[str] = []
        self.blanks: list[str] = []
        self.notes: dict[str, str] = {}

    def control(self, field: Field) -> str:
        response, name, points = field.response, f"R{field.box.label}", field.box.points
        if isinstance(response, Number):
            before, after = self.page.around(field)
            return f"<p>{before}{self._number(response, name, field, points)}{after}</p>"
        if isinstance(response, Grid):
            share = points / response.count
            control = table_of(response, lambda entry, at: self._number(entry, f"{name}_{at}", field, share))
        elif isinstance(response, Choice):
            control = self._choice(response, name, field)
        else:
            self._declare(name, "file" if response.drawn else "string")
            control = (
                f'<{"upload" if response.drawn else "extendedText"}Interaction responseIdentifier="{name}"/>'
            )
        return self.page.request(field) + control

    def _declare(self, name: str, kind: str, right: str = "") -> None:
        correct = right and f"<correctResponse><value>{right}</value></correctResponse>"
        self.declarations.append(
            f'<responseDeclaration identifier="{name}" cardinality="single" baseType="{kind}">{correct}'
            "</responseDeclaration>"
        )
        self.blanks.append(f'<isNull><variable identifier="{name}"/></isNull>')

    def _number(self, number: Number, name: str, field: Field, points: float) -> str:
        def branch(band: Band) -> Branch:
            # A relative tolerance would fail every answer to a negative key.
            mode = (
                f'"absolute" tolerance="{band.tolerance:f} {band.tolerance:f}"'
                if band.tolerance
                else '"exact"'
            )
            centre = (
                f'<correct identifier="{name}"/>'
                if band is number.key
                else _value("float", f"{band.value:f}")
            )
            within = f'<equal toleranceMode={mode}>{centre}<variable identifier="{name}"/></equal>'
            return within, _add(points * band.credit) + self._note(field, band.feedback)

        self._declare(name, "float", f"{number.key.value:f}")
        self.rules.append(_first_of([branch(band) for band in (number.key, *number.slips)]))
        return f'<textEntryInteraction responseIdentifier="{name}" expectedLength="12"/>'

    def _choice(self, choice: Choice, name: str, field: Field) -> str:
        letters = [f"{name}_{chr(ord('A') + index)}" for index in range(len(choice.options))]
        self._declare(name, "identifier", letters[choice.right])
        chosen = f'<match><variable identifier="{name}"/>{{}}</match>'.format
        branches = [(chosen(f'<correct identifier="{name}"/>'), _add(field.box.points))]
        branches += [
            (chosen(_value("identifier", letter)), self._note(field, option.feedback))
            for letter, option in zip(letters, choice.options, strict=True)
            if option.feedback
        ]
        self.rules.append(_first_of(branches))
        options = "".join(
            f'<simpleChoice identifier="{letter}">{text}</simpleChoice>'
            for letter, text in zip(letters, self.page.options(choice), strict=True)
        )
        settings = f'responseIdentifier="{name}" shuffle="false" maxChoices="1"'
        return f"<choiceInteraction {settings}>{options}</choiceInteraction>"

    def _note(self, field: Field, feedback: str) -> str:
        return feedback and self.show(f"<p>({field.box.letter}) {self.page.html.text(feedback)}</p>")

    def show(self, markup: str) -> str:
        name = self.notes.setdefault(markup, f"note{len(self.notes)}")
        return _set(
            "NOTES", f'<multiple><variable identifier="NOTES"/>{_value("identifier", name)}</multiple>'
        )


def _value(kind: str, text: object) -> str:
    return f'<baseValue baseType="{kind}">{text}</baseValue>'


def _set(outcome: str, expression: str) -> str:
    return f'<setOutcomeValue identifier="{outcome}">{expression}</setOutcomeValue>'


def _add(points: float) -> str:
    return _set("SCORE", f"<sum>{_SCORE}{_value('float', f'{points:.15g}')}</sum>")


def _first_of(branches: list[Branch], otherwise: str = "") -> str:
    tags = ["responseIf", *["responseElseIf"] * (len(branches) - 1)]
    body = "".join(
        f"<{tag}>{test}{action}</{tag}>" for tag, (test, action) in zip(tags, branches, strict=True)
    )
    body += otherwise and f"<responseElse>{otherwise}</responseElse>"
    return f"<responseCondition>{body}</responseCondition>"


def _outcome(name: str, kind: str, default: float | None = None, cardinality: str = "single") -> str:
    start = "" if default is None else f"<defaultValue><value>{default:g}</value></defaultValue>"
    settings = f'identifier="{name}" cardinality="{cardinality}" baseType="{kind}"'
    return f"<outcomeDeclaration {settings}>{start}</outcomeDeclaration>"


def _verdict(blanks: list[str], full: float) -> str:
    """The outcome that Inspera requires of custom processing."""

    def verdict(word: str) -> str:
        return _set("FEEDBACK", _value("identifier", f"feedback_{word}"))

    branches = [
        (f"<and>{''.join(blanks)}</and>", verdict("unanswered")),
        (f"<gte>{_SCORE}{_value('float', f'{full - 1e-6:.9g}')}</gte>", verdict("correct")),
        (f"<gt>{_SCORE}{_value('float', 0)}</gt>", verdict("partially_correct")),
    ]
    return _first_of(branches, verdict("wrong"))


def _pieces(item: Item, page: Page) -> Iterator[Piece]:
    writer = _Writer(page)
    body = page.tag(item) + page.whole(item, writer.control)
    points = item.group.points
    rules = [_set("SCORE", _value("float", 0)), _set("NOTES", "<null/>"), *writer.rules]
    rules += [_verdict(writer.blanks, points), writer.show(page.solution(item.tasks))]
    outcomes = [
        _outcome("SCORE", "float", 0),
        _outcome("MAXSCORE", "float", points),
        _outcome("FEEDBACK", "identifier"),
        _outcome("NOTES", "identifier", cardinality="multiple"),
    ]
    notes = (
        f'<modalFeedback outcomeIdentifier="NOTES" identifier="{name}" showHide="show">{note}</modalFeedback>'
        for note, name in writer.notes.items()
    )
    ident = f"{item.code}-{item.group.number}"
    text = (
        f'{XML}<assessmentItem {_QTI} identifier="{ident}" title="{xml(item.name_of())}" adaptive="false" '
        f'timeDependent="false">\n{"".join(writer.declarations + outcomes)}\n<itemBody>{body}</itemBody>\n'
        f"<responseProcessing>{''.join(rules)}</responseProcessing>\n{''.join(notes)}</assessmentItem>\n"
    )
    # QTI's lists cannot start at another number.
    yield Piece(item.group, ident, re.sub(r'<ol start="\d+">', "<ol>", text), tuple(page.figures_in(text)))


def _write(key: Key, spool: Spool, path: Path) -> list[str]:
    resources, sections, needed = [], [], []
    with archive(path) as file:
        for group in spool.groups:
            references = []
            for piece in spool.pieces(group):
                file.add(name := f"{piece.id}.xml", piece.text)
                files = "".join(f'<file href="{each}"/>' for each in (name, *map(_address, piece.figures)))
                resources.append(
                    f'<resource identifier="{piece.id}" type="imsqti_item_xmlv2p1" href="{name}">'
                    f"{files}</resource>\n"
                )
                references.append(f'<assessmentItemRef identifier="{piece.id}" href="{name}"/>\n')
                needed.append(f'<dependency identifierref="{piece.id}"/>')
            sections.append(
                f'<assessmentSection identifier="{group.id}" title="Question {group.number}" visible="true">'
                f'<selection select="1"/>\n{"".join(references)}</assessmentSection>\n'
            )
        for name, content in spool.figures(*spool.groups):
            file.add(_address(name), content)
        total = _set("SCORE", '<sum><testVariables variableIdentifier="SCORE"/></sum>')
        outcomes = _outcome("SCORE", "float", 0) + _outcome(
            "MAXSCORE", "float", fsum(g.points for g in spool.groups)
        )
        file.add(
            "test.xml",
            f'{XML}<assessmentTest {_QTI} identifier="KP-{key.code}" title="{xml(key.title)}">{outcomes}'
            f'<testPart identifier="part" navigationMode="nonlinear" submissionMode="simultaneous">\n'
            f"{''.join(sections)}</testPart><outcomeProcessing>{total}</outcomeProcessing></assessmentTest>\n",
        )
        file.add(
            "imsmanifest.xml",
            f'{XML}<manifest xmlns="http://www.imsglobal.org/xsd/imscp_v1p1" identifier="M-{key.code}">'
            f'<organizations/><resources>\n<resource identifier="KP-{key.code}" type="imsqti_test_xmlv2p1" '
            f'href="test.xml"><file href="test.xml"/>{"".join(needed)}</resource>\n{"".join(resources)}'
            "</resources></manifest>\n",
        )
    return [
        "Import it as a QTI 2.1 test. It is not for Canvas, which would lose the numbers: use --to canvas."
    ]


def _address(name: str) -> str:
    return f"figures/{name}"


QTI21 = Target(Abilities(), _pieces, _write, _address, math="mathml")
