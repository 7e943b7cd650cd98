"""What the LaTeX and Typst writers share: the walk through a document, and what their templates are given."""

import re
from abc import abstractmethod
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from pathlib import Path
from string import ascii_uppercase

import jinja2
import zxingcpp

from generator.figures.scene import Scene
from generator.papers.markup.markdown import Markup
from generator.papers.pages import arrangement
from generator.papers.pages.arrangement import (
    TEXT_WIDTH,
    WIDE_BOX,
    Figures,
    Placed,
    arranged,
    planned_pages,
    side_by_side,
)
from generator.papers.pages.breaking import Lines, broken, split
from generator.papers.pages.layouts import environment, rendered
from generator.papers.pages.widths import text_width
from generator.papers.tree import (
    Block,
    Box,
    Document,
    Equation,
    Markdown,
    Picture,
    Prose,
    Question,
    Style,
    Table,
)
from grader import pagemarks
from grader.errors import InputError
from grader.pagemarks import MM, PageCode
from grader.wording import points_text

_ONE_LINE = 80
_INDENT = 7
_SMALL = 0.75
"""The width of small print, relative to the body text."""
_FORMULA_FIRST = re.compile(r"\$([^$]+)\$\s*(?:\((.*)\)|([^$]*))", re.DOTALL)


def whereabouts(question: Question) -> str:
    return f"question {question.number} ({question.problem or question.title})"


def _points(points: float) -> str:
    return points_text(round(points, 2))


def _caption(box: Box, named: bool, width: float = TEXT_WIDTH) -> Markdown:
    """The small print under a box. Its name is left out where the prompt has just said it."""
    parts = (part for part in (box.name * named, box.note) if part)
    sentences = [re.sub(r"^([a-z](?=[a-z])|a(?= ))", lambda match: match[0].upper(), part) for part in parts]
    return (". " if _SMALL * text_width(". ".join(sentences)) <= width else "\\\n").join(sentences)


@lru_cache(maxsize=1024)
def qr_rows(code: PageCode) -> Sequence[bytes]:
    """The modules, with 0 for dark. Trying all eight masks would take four times as long."""
    symbol = zxingcpp.create_barcode(str(code), zxingcpp.BarcodeFormat.QRCode, ec_level="Q", data_mask=2)
    image = symbol.to_image(add_quiet_zones=False)
    side, modules = memoryview(image).shape[0], bytes(image)  # type: ignore[index]
    return [modules[start : start + side] for start in range(0, len(modules), side)]


class Printer(Markup):
    language: str
    suffix: str
    spare_codes = 0
    """QR codes beyond the planned pages, for a source that may be edited and set without us."""

    def __init__(self) -> None:
        super().__init__()
        self._templates = lru_cache(maxsize=8)(self._environment)
        self._usual_task = lru_cache(maxsize=500)(self._task)
        self._equation = lru_cache(maxsize=5000)(self._broken)

    @abstractmethod
    def literal(self, text: str) -> str:
        """Text for the PDF's own records, such as its title."""

    @abstractmethod
    def lines(self, lines: Lines, indent: float) -> str: ...

    @abstractmethod
    def scene(self, scene: Scene) -> str: ...

    @abstractmethod
    def figures(self, figures: Figures) -> str: ...

    @abstractmethod
    def picture(self, picture: Picture) -> str: ...

    @abstractmethod
    def qr(self, code: PageCode) -> str: ...

    @abstractmethod
    def kept(self, body: str) -> str:
        """On the same page as what follows."""

    def blocks(self, blocks: Sequence[Block], leads_on: bool = False) -> str:
        """Words stay with the figure or equation after them, and with `leads_on` so does the last block."""
        row = list(side_by_side(blocks))
        printed = []
        for block, following in zip_longest(row, row[1:]):
            body = self._printed(block)
            printed.append(
                self.kept(body.strip())
                if (_introduces(block, following) if following else leads_on)
                else body
            )
        return "".join(printed).strip()

    def _printed(self, block: Figures | Prose | Equation | Picture | Table) -> str:
        match block:
            case Prose():
                return self.prose(block.text)
            case Equation():
                return self._equation(block, TEXT_WIDTH, _INDENT)
            case Picture():
                return self.picture(block)
            case Table():
                header, footer, *rows = (
                    list(map(self.inline, row)) for row in (block.header, block.footer, *block.rows)
                )
                return self.table(header, rows, footer)
        return self.figures(block)

    def _broken(self, equation: Equation, width: float, indent: float) -> str:
        return self.lines(broken(equation, 0.96 * (width - indent)), indent)

    def answer(self, text: Markdown) -> str:
        """What a key shows in a box. A formula is displayed, and broken as an equation is."""
        match = _FORMULA_FIRST.fullmatch(text.strip())
        if not match or text_width(text) <= 34:
            return self.prose(re.sub(r"^\$(?!\$)", r"$\\displaystyle ", text) if match else text).strip()
        sides = tuple(side.strip().removeprefix("=") for side in split(match[1], {"="}))
        return self._equation(Equation(sides, remark=match[2] or match[3] or ""), WIDE_BOX - 4, 0).strip()

    def _environment(self, course: Path | None) -> jinja2.Environment:
        templates = environment(self.language, course)
        for name in ("text", "literal", "math", "inline", "prose", "blocks", "scene", "answer"):
            templates.filters[name] = getattr(self, name)
        templates.filters |= {"points": _points, "caption": _caption, "number": lambda n: f"{round(n, 2):g}"}
        templates.globals |= {"letters": ascii_uppercase}
        return templates

    def filled(self, name: str, document: Document, **values: object) -> str:
        values |= {"document": document, "style": document.style}
        return rendered(self._templates(document.style.templates), name + self.suffix, values)

    def _task(self, placed: Placed, style: Style, is_key: bool) -> str:
        values = {"placed": placed, "style": style, "is_key": is_key}
        return rendered(self._templates(style.templates), f"task{self.suffix}", values)

    def definitions(self, document: Document, **values: object) -> str:
        """The part of the source that every paper in the same style shares."""
        width, height = arrangement.PAGES[document.style.page]
        page = {"width": width, "height": height, "top": arrangement.TOP, "bottom": arrangement.BOTTOM}
        page["side"] = (width - TEXT_WIDTH) / 2
        half = pagemarks.MARK_SIZE / 2
        marks = {
            "size": pagemarks.MARK_SIZE / MM,
            "corners": [
                ((x - half) / MM, (y - half) / MM) for x, y in pagemarks.mark_centres(width * MM, height * MM)
            ],
            "qr_size": pagemarks.QR_SIZE / MM,
            "qr_corner": [length / MM for length in pagemarks.qr_corner(width * MM)],
        }
        values |= {"style": document.style, "page": page, "marks": marks}
        return rendered(self._templates(document.style.templates), f"style{self.suffix}", values)

    def paper(self, document: Document, pages: int | None = None) -> str:
        """The rest of the source, with QR codes for as many pages as it should need, or for `pages`."""
        tasks = arranged(document)
        # A course's templates may be edited between two papers, and a key's tasks are never alike.
        write_task = self._task if document.is_key or document.style.templates else self._usual_task
        questions = []
        for question, placed in zip(document.questions, tasks, strict=True):
            try:
                written = [write_task(each, document.style, document.is_key) for each in placed]
                questions.append(self.filled("question", document, question=question, tasks=written))
            except InputError as error:
                raise error if error.file else InputError(error.cause, None, whereabouts(question)) from None
        count = 0 if document.is_key else pages or planned_pages(document, tasks) + self.spare_codes
        codes = [self.qr(PageCode(document.exam_code, document.paper_code, n + 1)) for n in range(count)]
        planned = pages is None and not document.is_key and not document.style.compact
        return self.filled("paper", document, questions=questions, codes=codes, planned=planned)


def _introduces(block: object, following: object) -> bool:
    """Whether a page must not end between them, as between an equation and the same with its numbers."""
    if isinstance(block, Equation):
        return bool(block.lead) and isinstance(following, Equation) and not (following.lead or block.remark)
    return isinstance(block, Prose) and (not isinstance(following, Prose) or len(block.text) < _ONE_LINE)
