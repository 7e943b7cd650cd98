"""The document tree as LaTeX."""

import re
from collections.abc import Sequence
from functools import lru_cache

from pylatex import NoEscape, Tabular
from pylatex.base_classes import Command

from generator.figures.scene import Scene
from generator.papers.latex.text import hexadecimal, latex_text
from generator.papers.latex.tikz import operators, tikz
from generator.papers.markup.markdown import Face
from generator.papers.markup.mathml import checked
from generator.papers.markup.vocabulary import TEXT
from generator.papers.pages.arrangement import TEXT_WIDTH, Figures, figure_width
from generator.papers.pages.breaking import Lines
from generator.papers.pages.layouts import companions
from generator.papers.pages.pictures import is_tikz, picture_file, pictures, tikz_source
from generator.papers.pages.printing import Printer, qr_rows
from generator.papers.tree import Document, Picture, Tex
from grader.pagemarks import PageCode

_BITS = bytes.maketrans(b"\x00\xff", b"01")
_FACES = {"em": "emph", "strong": "textbf", "code": "texttt"}


def latex_source(document: Document) -> str:
    """A whole `.tex` file, which one run of pdflatex sets. It needs `latex_files` beside it."""
    return READABLE.source([document], [READABLE.paper(document)])


def latex_files(document: Document) -> dict[str, bytes]:
    """By name, the author's pictures that the source reads. Most documents have none."""
    own = dict(picture_file(picture) for picture in pictures(document) if not is_tikz(picture))
    return companions("latex", document.style.templates) | own


@lru_cache(maxsize=20_000)
def _math(tex: Tex) -> str:
    def words(match: re.Match[str]) -> str:
        plain = re.sub(r"\\(.)", r"\1", match[2].replace(r"\,", "\xa0")).replace("~", "\xa0")
        return f"{match[1]}{{{latex_text(plain)}}}"

    return TEXT.sub(words, checked(tex))


class LatexWriter(Printer):
    language, suffix = "latex", ".tex"
    spare_codes = 3

    def __init__(self, *, readable: bool) -> None:
        """A source that only TeX will see does without TikZ, which would take most of its time."""
        super().__init__()
        self._readable = readable

    def source(self, documents: Sequence[Document], papers: Sequence[str]) -> str:
        """One file for papers that share a style."""
        uses_tikz = self._readable or any(is_tikz(each) for one in documents for each in pictures(one))
        preamble = self.definitions(documents[0], tikz=uses_tikz, quick=not self._readable)
        return f"{preamble}\n\\begin{{document}}\n{''.join(papers)}\\end{{document}}\n"

    def text(self, text: str) -> str:
        return latex_text(text)

    def literal(self, text: str) -> str:
        return hexadecimal(text)

    def math(self, tex: Tex) -> str:
        return f"${_math(tex)}$" if tex.strip() else ""

    def display(self, tex: Tex) -> str:
        return f"\\kpcentred{{$\\displaystyle {_math(tex)}$}}"

    def styled(self, face: Face, body: str) -> str:
        return str(Command(_FACES[face], NoEscape(body)).dumps())

    def line_break(self) -> str:
        return "\\leavevmode\\newline\n"

    def paragraph(self, body: str) -> str:
        return f"{body}\n\n"

    def kept(self, body: str) -> str:
        return f"\\kpkeep\n{body}\n\\kpkept\n\n"

    def listing(self, items: Sequence[str], start: int | None) -> str:
        marks = (r"\textbullet" if start is None else f"{start + n}." for n in range(len(items)))
        lines = "".join(f"  \\item[{mark}] {item.strip()}\n" for mark, item in zip(marks, items, strict=True))
        return f"\\begin{{kplist}}\n{lines}\\end{{kplist}}\n\n"

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], footer: Sequence[str]) -> str:
        columns = max(map(len, (header, footer, *rows)))
        table = Tabular("K" * columns, booktabs=True, width=columns)
        for group in filter(any, ([header], rows, [footer])):
            if table.data:
                table.add_hline()
            for row in group:
                table.append(NoEscape(" & ".join(row) + r" \tabularnewline"))
        return f"\\kpcentred{{\\kptable{table.dumps()}}}\n\n"

    def lines(self, lines: Lines, indent: float) -> str:
        body = " \\\\\n  ".join(f"{_math(left)} &{_math(right)}" for left, right in lines.rows)
        remark = f" \\quad\\text{{{self.inline(lines.remark)}}}" if lines.remark else ""
        afterword = f"\\kpafterword{{{self.inline(lines.afterword)}}}\n" if lines.afterword else ""
        return f"\\kpequation{{{indent}mm}}{{{body}{remark}}}\n{afterword}\n"

    def scene(self, scene: Scene) -> str:
        drawing = (tikz if self._readable else operators)(scene, self.math)
        return f"\\kpdescribed{{{hexadecimal(scene.alt)}}}{{%\n{drawing}}}"

    def figures(self, figures: Figures) -> str:
        cells = (
            f"\\kpfigure{{{min(figure_width(each), TEXT_WIDTH):.2f}mm}}{{{self.scene(each.scene)}}}"
            f"{{{self.inline(each.caption)}}}"
            for each in figures
        )
        row = "\\hskip8mm%\n".join(cells)
        return f"\\kpcentred{{%\n{row}}}\n\n"

    def picture(self, picture: Picture) -> str:
        width = f"{min(picture.width, TEXT_WIDTH):.2f}mm"
        if is_tikz(picture):
            body = f"\\resizebox{{{width}}}{{!}}{{%\n{tikz_source(picture)}}}"
        else:
            body = Command("includegraphics", NoEscape(picture_file(picture)[0]), f"width={width}").dumps()
        return f"\\kpcentred{{\\kpdescribed{{{hexadecimal(picture.alt)}}}{{{body}}}}}\n\n"

    def qr(self, code: PageCode) -> str:
        """The number of modules on a side, and their rows in hexadecimal."""
        rows = qr_rows(code)
        digits = -(-len(rows) // 8) * 2
        packed = (f"{int(row.translate(_BITS).ljust(4 * digits, b'1'), 2):0{digits}x}" for row in rows)
        return f"{{{len(rows)}}}{{{''.join(packed)}}}"


READABLE = LatexWriter(readable=True)
QUICK = LatexWriter(readable=False)
