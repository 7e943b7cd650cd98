"""From document trees to PDFs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from generator.papers.latex.pdflatex import require_tex
from generator.papers.pages.places import Sheets, layout_of
from generator.papers.tree import Block, Document, Prose
from generator.papers.typst.glyphs import unprintable
from grader.key import Layout

Engine = Literal["typst", "latex"]


@dataclass(frozen=True)
class Typeset:
    pdf: bytes
    layout: Layout | None
    """Where the boxes of a student's paper are. A key has none."""
    warnings: tuple[str, ...] = ()


def require_engine(engine: Engine) -> None:
    """Say what to install, if anything is missing."""
    if engine == "latex":
        require_tex("The LaTeX engine, unlike the default one,")


def typeset(documents: Sequence[Document], engine: Engine = "typst") -> list[Typeset]:
    """Give it 10 to 25 documents at a time. Any thread or process may call it."""
    require_engine(engine)
    results = []
    for _, group in groupby(documents, key=lambda document: document.style):
        alike = list(group)
        results += [_finished(*each) for each in zip(alike, _sheets(alike, engine), strict=True)]
    return results


def _sheets(documents: Sequence[Document], engine: Engine) -> Iterator[Sheets]:
    # Neither engine pays for the other's imports.
    if engine == "latex":
        from generator.papers.latex.engine import set_in_latex

        return set_in_latex(documents)
    from generator.papers.typst.engine import set_in_typst

    return set_in_typst(documents)


def _finished(document: Document, sheets: Sheets) -> Typeset:
    if document.is_key:
        return Typeset(sheets.pdf, None, _warnings(document))
    pdf, layout = sheets.pdf, layout_of(document, sheets)
    if document.style.fillable:
        from generator.papers.pdf.forms import with_fields

        pdf = with_fields(pdf, document, layout)
    return Typeset(pdf, layout, _warnings(document))


def _words(blocks: Sequence[Block]) -> str:
    return "".join(block.text for block in blocks if isinstance(block, Prose))


def _warnings(document: Document) -> tuple[str, ...]:
    student = document.student
    texts = {
        f"the name of student {student.id} ({student.name}). The paper still carries the id": student.name,
        f"the id of student {student.id}": student.id,
        "the exam's title, course or instructions": document.title + document.course + document.instructions,
        "the honour statement or the formula sheet": document.honour + _words(document.formula_sheet),
    }
    for question in document.questions:
        prompts = (block for task in question.tasks for block in (*task.prompt, *task.solution))
        names = (box.name for task in question.tasks for box in task.boxes)
        texts[f"question {question.number}"] = "".join(
            [question.title, _words([*question.statement, *prompts]), *names]
        )
    return tuple(
        f"No font on this computer has {missing!r}, in {where}. The Noto fonts cover most scripts."
        for where, text in texts.items()
        if (missing := unprintable(text))
    )
