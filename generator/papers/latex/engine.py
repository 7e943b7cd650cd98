"""Sets many papers in one run of TeX, which spends most of a short run starting up, and splits the result."""

import io
import re
from collections.abc import Iterator, Sequence

import pikepdf

from generator.papers.latex.pdflatex import TexError, pdflatex
from generator.papers.latex.writer import QUICK, latex_files
from generator.papers.pages.arrangement import PAGES
from generator.papers.pages.places import Corner, Sheets
from generator.papers.pages.printing import whereabouts
from generator.papers.tree import Document
from grader.errors import InputError
from grader.pagemarks import MM

_REPORT = re.compile(r"^kingpost (paper|question|corner|pages) ?(.*?)\r?$", re.MULTILINE)
_SCALED_POINT = 72 / 72.27 / 65536


def set_in_latex(documents: Sequence[Document], pages: int | None = None) -> Iterator[Sheets]:
    """The documents share a style."""
    source = QUICK.source(documents, [QUICK.paper(document, pages) for document in documents])
    files = {name: content for document in documents for name, content in latex_files(document).items()}
    try:
        run = pdflatex(source, files)
    except TexError as error:
        raise InputError(error.cause, None, _culprit(error.output, documents)) from None
    reports = list(_reports(run.output, PAGES[documents[0].style.page][1] * MM))
    if len(reports) != len(documents):
        raise InputError(
            "paper.tex must set each paper inside the kppaper environment.", documents[0].style.templates
        )
    start = 0
    with pikepdf.open(io.BytesIO(run.pdf)) as whole:
        for document, (count, coded, corners) in zip(documents, reports, strict=True):
            if count > coded and not document.is_key and pages is None:
                yield from set_in_latex([document], count)
            else:
                yield Sheets(_extract(whole, start, count, document), count, corners)
            start += count


def _reports(output: str, height: float) -> Iterator[tuple[int, int, tuple[Corner, ...]]]:
    """For each paper: its pages, how many of them have a QR code, and the corners of its boxes."""
    corners = []
    for kind, report in _REPORT.findall(output):
        if kind == "corner":
            name, page, x, y = report.split()
            corners.append(Corner(name, int(page), int(x) * _SCALED_POINT, height - int(y) * _SCALED_POINT))
        elif kind == "pages":
            count, coded = map(int, report.split())
            yield count, coded, tuple(corners)
            corners = []


def _culprit(output: str, documents: Sequence[Document]) -> str:
    """The last thing that TeX said it was starting on."""
    reports = [report for report in _REPORT.findall(output) if report[0] in ("paper", "question")]
    started = sum(kind == "paper" for kind, _ in reports)
    if started:
        for question in documents[started - 1].questions:
            if reports[-1] == ("question", str(question.number)):
                return whereabouts(question)
    return "the front matter, the formula sheet or a template"


def _extract(whole: pikepdf.Pdf, start: int, count: int, document: Document) -> bytes:
    with pikepdf.new() as part:
        part.pages.extend(whole.pages[start : start + count])
        part.docinfo["/Title"] = document.title
        part.Root.Lang = "en"
        saved = io.BytesIO()
        part.save(saved, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return saved.getvalue()
