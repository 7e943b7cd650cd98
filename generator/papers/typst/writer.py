"""The document tree as Typst. Text goes in string literals, where nothing is markup."""

import re
from collections.abc import Sequence

from generator.figures.scene import Scene
from generator.papers.markup.markdown import Face
from generator.papers.pages.arrangement import TEXT_WIDTH, Figures, figure_width
from generator.papers.pages.breaking import Lines
from generator.papers.pages.pictures import picture_file
from generator.papers.pages.printing import Printer, qr_rows
from generator.papers.pages.widths import math_width
from generator.papers.tree import Picture, Tex
from generator.papers.typst.glyphs import needs_system_fonts, preferred_fonts
from generator.papers.typst.math import string, typst_math
from generator.papers.typst.scene import typst_scene
from grader.pagemarks import PageCode

_LIGATURE = re.compile(r"([-`',<>])\1|[!?]`")
_BREAKABLE = re.compile(r"[=+<>-]|\\(times|le|ge)")
_RUNS = [
    (module * length, move % length)
    for length in range(12, 0, -1)
    for module, move in ((b"\x00", b"h%d"), (b"\xff", b"m%d 0"))
]
"""Runs of dark and light modules, longest first, with the pen's move for each."""


class TypstWriter(Printer):
    language, suffix = "typst", ".typ"

    def text(self, text: str) -> str:
        if needs_system_fonts(text):
            return f"#text(font:{preferred_fonts(text)},{string(text)});"
        if _LIGATURE.search(text):
            return f"#text(ligatures:false,{string(text)});"
        return f"#{string(text)};" if text else ""

    def literal(self, text: str) -> str:
        return string(text)

    def math(self, tex: Tex) -> str:
        if not tex.strip():
            return ""
        # A quantity is not split from its symbol or its power of ten. The numbers here may be the
        # cache's long markers, so each is measured as three digits.
        whole = _BREAKABLE.search(tex) and math_width(re.sub(r"[\d.]{4,}", "000", tex)) < 60
        return f"#box(${typst_math(tex)}$);" if whole else f"${typst_math(tex)}$"

    def display(self, tex: Tex) -> str:
        return f"#centred(fit($display({typst_math(tex) or 'zws'})$));"

    def styled(self, face: Face, body: str) -> str:
        return f"#{ {'em': 'emph', 'strong': 'strong', 'code': 'typewriter'}[face] }[{body}];"

    def line_break(self) -> str:
        return "#linebreak();"

    def paragraph(self, body: str) -> str:
        return f"{body}\n\n"

    def kept(self, body: str) -> str:
        return f"#kept[{body}]\n\n"

    def listing(self, items: Sequence[str], start: int | None) -> str:
        opening = "#list(" if start is None else f"#enum(start:{start},"
        return f"{opening}{''.join(f'[{item.strip()}],' for item in items)})\n\n"

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], footer: Sequence[str]) -> str:
        columns = max(map(len, (header, footer, *rows)))

        def cells(row: Sequence[str]) -> str:
            return "".join(f"[{cell}]," for cell in row) + "[]," * (columns - len(row)) if row else ""

        return f"#ruled({columns},({cells(header)}),({''.join(map(cells, rows))}),({cells(footer)}))\n\n"

    def lines(self, lines: Lines, indent: float) -> str:
        rows = [f"{typst_math(left)} &{typst_math(right)}" for left, right in lines.rows]
        remark = f" quad #[{self.inline(lines.remark)}]" if lines.remark else ""
        body = "$ " + " \\\n".join(rows) + remark + " $"
        afterword = f",[{self.inline(lines.afterword)}]" if lines.afterword else ""
        return f"#equation({indent}mm,{f'fit({body})' if lines.tight else body}{afterword})\n\n"

    def scene(self, scene: Scene) -> str:
        drawing = typst_scene(scene)
        fitted = f"fit({drawing})" if scene.width > TEXT_WIDTH else drawing
        return f"described({string(scene.alt or 'Figure')},{fitted})"

    def figures(self, figures: Figures) -> str:
        cells = (
            f"({min(figure_width(each), TEXT_WIDTH):.2f}mm,{self.scene(each.scene)},"
            f"[{self.inline(each.caption)}])"
            for each in figures
        )
        return f"#figures({','.join(cells)})\n\n"

    def picture(self, picture: Picture) -> str:
        name, width = picture_file(picture)[0], min(picture.width, TEXT_WIDTH)
        return f'#centred(image("{name}",width:{width:.2f}mm,alt:{string(picture.alt)}))\n\n'

    def qr(self, code: PageCode) -> str:
        """As SVG, which Typst reads far faster than its own shapes."""
        rows = qr_rows(code)
        runs = b"".join(b"M0 %d.5%s" % (y, row.rstrip(b"\xff")) for y, row in enumerate(rows))
        for modules, move in _RUNS:
            runs = runs.replace(modules, move)
        svg = f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {len(rows)} {len(rows)}'>"
        return f"\"{svg}<path stroke='#000' fill='none' d='{runs.decode()}'/></svg>\""


TYPST = TypstWriter()
