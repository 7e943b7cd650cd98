"""What goes beside what, and on which page. Both engines follow it, so their papers look alike.

Lengths are in millimetres. Heights are estimates: an engine still breaks a page that turns out too full.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, takewhile
from math import ceil
from typing import Literal

from generator.papers.pages.pictures import picture_height
from generator.papers.pages.widths import math_width, text_width
from generator.papers.tree import (
    Block,
    Box,
    Document,
    Equation,
    Figure,
    Picture,
    Prose,
    Question,
    Table,
    Task,
)

PAGES = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
TEXT_WIDTH = 170.0
TOP, BOTTOM = 29.0, 21.0
FIGURE_GAP = 8.0
WIDE_BOX = 118.0

Shape = Literal["narrow", "wide", "matrix", "choice", "axes", "written"]
Figures = tuple[Figure, ...]

_LINE = 4.8
_SQUEEZE = 0.7
"""A question may keep only this share of its working space, if that saves an overflow page."""
_WRITTEN_SPACE = 30.0


def side_by_side(blocks: Sequence[Block]) -> Iterator[Figures | Prose | Equation | Picture | Table]:
    """The blocks, with consecutive figures gathered into rows."""
    row: list[Figure] = []
    for block in blocks:
        if row and not (isinstance(block, Figure) and row_width((*row, block)) <= TEXT_WIDTH):
            yield tuple(row)
            row = []
        if isinstance(block, Figure):
            row.append(block)
        else:
            yield block
    if row:
        yield tuple(row)


def figure_width(figure: Figure) -> float:
    """With room for its caption."""
    return max(figure.scene.width, min(0.85 * text_width(figure.caption), 80))


def row_width(figures: Figures) -> float:
    return sum(map(figure_width, figures)) + FIGURE_GAP * (len(figures) - 1)


@dataclass(frozen=True)
class Row:
    """One box, or two narrow ones."""

    shape: Shape
    boxes: tuple[Box, ...]

    @property
    def columns(self) -> int:
        """For the options of a choice."""
        options = self.boxes[0].options
        widest = max(map(text_width, options), default=0) + 16
        fitting = next((n for n in (len(options), 3, 2) if 0 < n <= len(options) and n * widest <= 160), 1)
        return 2 if (len(options), fitting) == (4, 3) else fitting


def _shape(box: Box, is_key: bool, alone: bool) -> Shape:
    # A box on its own has no letter beside it, which leaves more room for its symbol.
    fits = math_width(box.symbol) <= (22 if alone else 15)
    if box.options:
        return "choice"
    if box.kind == "manual":
        return "axes" if box.axes and not is_key else "written"
    if is_key:
        return "narrow" if text_width(box.answer) <= 34 and fits else "wide"
    if box.kind == "matrix":
        return "matrix"
    return "wide" if box.kind in ("formula", "function") or not fits else "narrow"


def box_rows(task: Task, is_key: bool) -> tuple[Row, ...]:
    rows: list[Row] = []
    shapes = [_shape(box, is_key, len(task.boxes) == 1) for box in task.boxes]
    if is_key and "wide" in shapes:
        shapes = ["wide" if shape == "narrow" else shape for shape in shapes]
    for box, shape in zip(task.boxes, shapes, strict=True):
        if shape == "narrow" and rows and rows[-1].shape == "narrow" and len(rows[-1].boxes) == 1:
            rows[-1] = Row(shape, (*rows[-1].boxes, box))
        else:
            rows.append(Row(shape, (box,)))
    return tuple(rows)


@dataclass(frozen=True)
class Placed:
    task: Task
    rows: tuple[Row, ...]
    space: float
    """The least working space."""
    stretch: float
    """Its weight when what is left of the page is shared out."""
    starts_page: bool

    @property
    def wording(self) -> tuple[Block, ...]:
        """The start of the prompt, which is set between its letter and its points."""
        return tuple(takewhile(lambda block: isinstance(block, Prose), self.task.prompt))

    @property
    def exhibits(self) -> tuple[Block, ...]:
        """The rest of the prompt, which has the whole width of the page."""
        return self.task.prompt[len(self.wording) :]

    @property
    def options_first(self) -> bool:
        """Options finish the prompt's sentence, so the working space comes after them."""
        return all(row.shape == "choice" for row in self.rows)

    @property
    def written(self) -> list[Box]:
        """The boxes whose answer goes in the working space."""
        return [row.boxes[0] for row in self.rows if row.shape == "written"]


def arranged(document: Document) -> list[list[Placed]]:
    """The tasks of each question."""
    room = PAGES[document.style.page][1] - TOP - BOTTOM
    front = 0 if document.style.cover else _front_height(document)
    return [
        _placed(question, document, room, front * (place == 0))
        for place, question in enumerate(document.questions)
    ]


def _placed(question: Question, document: Document, room: float, front: float) -> list[Placed]:
    tasks = question.tasks
    rows = [box_rows(task, document.is_key) for task in tasks]
    if document.is_key:
        return [Placed(task, row, 0, 0, False) for task, row in zip(tasks, rows, strict=True)]
    spaces = [_space(task, row, document) for task, row in zip(tasks, rows, strict=True)]
    if document.style.compact:
        return [Placed(*each, 0, False) for each in zip(tasks, rows, spaces, strict=True)]
    head = front + 14 + _height(question.statement) + _text_height(question.preface)
    heights = [
        5 + _height(task.prompt) + sum(map(_row_height, row)) for task, row in zip(tasks, rows, strict=True)
    ]
    starts = _page_starts((round(head), *heights), (0, *spaces), room)
    return [
        Placed(task, row, min(_SQUEEZE * space, room / 2), space, place in starts)
        for place, (task, row, space) in enumerate(zip(tasks, rows, spaces, strict=True), 1)
    ]


def _space(task: Task, rows: Sequence[Row], document: Document) -> float:
    written = any(row.shape == "written" for row in rows)
    if document.style.compact:
        return _WRITTEN_SPACE * (written and document.style.fillable)
    return max(task.space, _WRITTEN_SPACE * written)


@lru_cache(maxsize=1000)
def _page_starts(heights: tuple[float, ...], spaces: tuple[float, ...], room: float) -> tuple[int, ...]:
    """Which items start a page: as few pages as will do, with the working space shared out most fairly."""
    starts, used = [], 0.0
    for place, (height, space) in enumerate(zip(heights, spaces, strict=True)):
        if place and used + height + _SQUEEZE * space > room:
            starts.append(place)
            used = 0
        used += height + _SQUEEZE * space
    if not starts or len(heights) > 14:
        return tuple(starts)

    def crowding(cuts: tuple[int, ...]) -> tuple[float, bool, float]:
        spans = zip((0, *cuts), (*cuts, len(heights)), strict=True)
        pages = [(room - sum(heights[a:b]), sum(spaces[a:b])) for a, b in spans]
        excess = sum(max(_SQUEEZE * asked - free, 0) for free, asked in pages)
        # A statement left alone on its page wastes the rest of it.
        return excess, cuts[0] == 1, max((asked + 1) / max(free, 1) for free, asked in pages)

    return min(combinations(range(1, len(heights)), len(starts)), key=crowding)


def planned_pages(document: Document, tasks: list[list[Placed]]) -> int:
    """How many pages a student's paper should come to, or at most for a compact one."""
    extra = document.style.cover + ceil(_height(document.formula_sheet) / 200)
    return extra + sum(1 + sum(task.starts_page for task in question) for question in tasks)


def _front_height(document: Document) -> float:
    scores = 26 * ceil(len(document.questions) / 10) * document.score_table
    honour = _text_height(document.honour) + 14 * bool(document.honour)
    return 30 + _text_height(document.instructions) + scores + honour


@lru_cache(maxsize=5000)
def _text_height(text: str) -> float:
    paragraphs = (part for part in text.replace("\n- ", "\n\n").split("\n\n") if part)
    return sum(_LINE * ceil(text_width(part) / 160) + 2 + 12 * ("$$" in part) for part in paragraphs)


def _height(blocks: Sequence[Block]) -> float:
    height = 0.0
    for block in side_by_side(blocks):
        match block:
            case Prose():
                height += _text_height(block.text)
            case Equation():
                height += 13 + 5 * block.sides[-1].count("\\\\")
            case Picture():
                height += picture_height(block) + 5
            case Table():
                height += 6.5 * (len(block.rows) + 2 + bool(block.footer))
            case _:
                height += 5 + max(figure.scene.height + 6 * bool(figure.caption) for figure in block)
    return height


def _row_height(row: Row) -> float:
    box = row.boxes[0]
    if row.shape == "narrow":
        return 13 + 3.6 * max(ceil(0.75 * text_width(each.name + each.note) / 55) for each in row.boxes)
    if row.shape == "choice":
        tall = any(r"\frac" in option for option in box.options)
        return 7 + (13 if tall else 9) * ceil(len(box.options) / row.columns)
    if row.shape == "matrix":
        return 12 + 9 * box.size[0]
    if box.axes:
        return 9 + box.axes.height
    return 22 if row.shape == "wide" else 0
