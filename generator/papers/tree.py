"""The document tree: one neutral form of a paper or a key, which every writer and exporter reads.

A student's tree holds no answers at all, so no writer can leak one.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from generator.figures.scene import Scene
from grader.key import Criterion, Kind, Student

Markdown = str
"""CommonMark with `$inline$` and `$$displayed$$` LaTeX math. Raw HTML and TeX outside math are only text."""

Tex = str
"""LaTeX math. Every field typed `str` instead is plain text, printed exactly as it is."""


@dataclass(frozen=True, slots=True)
class Prose:
    text: Markdown


@dataclass(frozen=True, slots=True)
class Equation:
    """`sides[0] = sides[1] = ...`, displayed. Long ones break before an equals sign, then between terms."""

    sides: tuple[Tex, ...]
    lead: Tex = ""
    r"""Where it comes from, set before it with a colon: `\sum M_{A} = 0`."""
    remark: Markdown = ""
    """Set after it in brackets: `clockwise`."""


@dataclass(frozen=True, slots=True)
class Figure:
    scene: Scene
    caption: Markdown = ""


@dataclass(frozen=True, slots=True)
class Picture:
    """An author's own PNG, JPEG, SVG or PDF file, or TikZ source in a `.tex` or `.tikz` file."""

    path: Path
    alt: str
    width: float = 90
    """In millimetres."""


@dataclass(frozen=True, slots=True)
class Table:
    header: tuple[Markdown, ...]
    rows: tuple[tuple[Markdown, ...], ...]
    footer: tuple[Markdown, ...] = ()
    """A row of totals, ruled off from the rest."""


Block = Prose | Equation | Figure | Picture | Table


@dataclass(frozen=True, slots=True)
class Box:
    """Where one answer goes. It matches the part of `key.json` that has the same label."""

    label: str
    letter: str
    kind: Kind
    points: float
    name: Markdown
    """What goes in it, in words: `the vertical reaction at C`."""
    symbol: Tex = ""
    """Set before the box, with an equals sign."""
    unit: Tex = ""
    """Set after the box."""
    note: Markdown = ""
    """Set small beside it: the positive direction, and the range or the symbols of a formula."""
    options: tuple[Markdown, ...] = ()
    """For a choice: bubbles lettered A, B, ..."""
    size: tuple[int, int] = (1, 1)
    """For a matrix: rows and columns."""
    axes: Scene | None = None
    """For a drawn answer: blank axes or an outline to draw on. Other manual parts use the working space."""
    answer: Markdown = ""
    """Keys only: the closed form and the number, or the right option."""
    right_option: int | None = None
    """Keys only."""
    rubric: tuple[Criterion, ...] = ()
    """Keys only. The texts are Markdown."""


@dataclass(frozen=True, slots=True)
class Task:
    """One request, with a box for each thing that it asks."""

    letters: str
    """`(a)`, or `(a)–(d)` for four boxes."""
    points: float
    prompt: tuple[Block, ...]
    boxes: tuple[Box, ...]
    space: float = 0
    """The least working space, in millimetres. Keys have none."""
    solution: tuple[Block, ...] = ()
    """Keys only."""


@dataclass(frozen=True, slots=True)
class Question:
    number: int
    title: str
    points: float
    code: str
    statement: tuple[Block, ...]
    tasks: tuple[Task, ...]
    preface: Markdown = ""
    """Set above the question: `Answer any 2 of questions 2 to 5.`"""
    problem: str = ""
    """The id of the problem, for error messages only."""


@dataclass(frozen=True, slots=True)
class Style:
    page: Literal["A4", "Letter"] = "A4"
    compact: bool = False
    """Homework: questions run on with no working space. Otherwise each question starts a page."""
    cover: bool = False
    """The front matter has the first page to itself."""
    fillable: bool = False
    """Answer boxes are PDF form fields."""
    templates: Path | None = None
    """A course's own `latex/`, `typst/` and `html/` templates, which are looked for first."""


@dataclass(frozen=True, slots=True)
class Document:
    title: str
    course: str
    student: Student
    exam_code: str
    paper_code: str
    points: float
    """The most that can be earned, which is less than the sum where there is a choice of questions."""
    questions: tuple[Question, ...]
    is_key: bool = False
    style: Style = Style()
    date: str = ""
    time_limit: str = ""
    instructions: Markdown = ""
    score_table: bool = False
    honour: Markdown = ""
    """A statement to sign."""
    formula_sheet: tuple[Block, ...] = ()
