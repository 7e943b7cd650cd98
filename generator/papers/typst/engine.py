"""Sets papers with the embedded Typst."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import typst

from generator.papers.pages.layouts import companions
from generator.papers.pages.pictures import picture_file, pictures
from generator.papers.pages.places import Corner, Sheets
from generator.papers.pages.printing import whereabouts
from generator.papers.pages.scratch import scratch_folder
from generator.papers.tree import Document
from generator.papers.typst.compiler import compiler_in, pdf_in_time
from generator.papers.typst.glyphs import needs_system_fonts
from generator.papers.typst.scene import DEFINITIONS
from generator.papers.typst.writer import TYPST
from grader.errors import InputError

_CORNERS = """{
  let end = query(<end>).first()
  (end.location().page(), end.value.codes, end.value.planned, query(<corner>).map(corner => {
    let (page, x, y) = corner.location().position()
    (corner.value, page, x.pt(), y.pt())
  }))
}"""


def set_in_typst(documents: Sequence[Document]) -> Iterator[Sheets]:
    """The documents share a style."""
    style = TYPST.definitions(documents[0], scenes=DEFINITIONS)
    files = companions("typst", documents[0].style.templates) | {"main.typ": b"", "style.typ": style.encode()}
    with scratch_folder(files) as folder:
        bench = _Bench(folder)
        for document in documents:
            try:
                yield bench.sheets(document)
            except typst.TypstError as error:
                raise InputError(f'Typst says "{error.message}".', None, bench.culprit(document)) from None


class _Bench:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._compilers: dict[bool, typst.Compiler] = {}

    def sheets(self, document: Document, pages: int | None = None) -> Sheets:
        for name, content in map(picture_file, pictures(document)):
            if not (self._folder / name).exists():
                (self._folder / name).write_bytes(content)
        source = TYPST.paper(document, pages)
        (self._folder / "main.typ").write_bytes(source.encode(errors="replace"))
        system_fonts = needs_system_fonts(source)
        if system_fonts not in self._compilers:
            self._compilers[system_fonts] = compiler_in(self._folder, system_fonts=system_fonts)
        compiler = self._compilers[system_fonts]
        pdf = pdf_in_time(compiler, document.style.templates)
        if document.is_key:
            return Sheets(pdf)
        count, coded, planned, corners = json.loads(compiler.eval(_CORNERS))
        if pages is None and (count > coded or planned not in (None, count)):
            return self.sheets(document, count)
        return Sheets(pdf, count, tuple(Corner(*corner) for corner in corners))

    def culprit(self, document: Document) -> str:
        """The first part that fails when it is set alone."""
        parts = [("the front matter, the formula sheet or a template", replace(document, questions=()))]
        parts += [(whereabouts(each), replace(document, questions=(each,))) for each in document.questions]
        for name, part in parts:
            try:
                self.sheets(part)
            except typst.TypstError:
                return name
        return f"the paper of student {document.student.id}"
