"""Blocks and Markdown as well-formed XHTML fragments, for an LMS or a web page. No `style` attributes."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from html import escape
from typing import Literal

from generator.figures.scene import Scene
from generator.papers.markup.markdown import Face, Markup
from generator.papers.markup.mathml import checked, mathml
from generator.papers.tree import Block, Equation, Figure, Markdown, Picture, Prose, Table, Tex

Math = Literal["mathjax", "mathml"]
Source = Callable[[Scene | Picture], str]
"""Gives the address that goes in an image's `src`, having stored the image wherever it belongs."""

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_PIXELS_PER_MM = 1.25 * 96 / 25.4
"""A quarter larger than on paper, as text on a screen is."""


class _Xhtml(Markup):
    def __init__(self, math: Math) -> None:
        super().__init__()
        self._mathjax = math == "mathjax"

    def text(self, text: str) -> str:
        shown = escape(_NOT_XML.sub(" ", text), quote=False)
        # MathJax looks for its delimiters in text too, but not across elements.
        return re.sub(r"\\(?=[(\[]|begin)|\$(?=\$)", r"<span>\g<0></span>", shown) if self._mathjax else shown

    def math(self, tex: Tex) -> str:
        return rf"\({escape(checked(tex), quote=False)}\)" if self._mathjax else mathml(tex)

    def display(self, tex: Tex) -> str:
        return rf"\[{escape(checked(tex), quote=False)}\]" if self._mathjax else mathml(tex, display=True)

    def styled(self, face: Face, body: str) -> str:
        return f"<{face}>{body}</{face}>"

    def line_break(self) -> str:
        return "<br/>"

    def paragraph(self, body: str) -> str:
        return f"<p>{body}</p>"

    def listing(self, items: Sequence[str], start: int | None) -> str:
        tag = "ul" if start is None else "ol"
        opening = tag if start in (None, 1) else f'ol start="{start}"'
        return f"<{opening}>{''.join(f'<li>{item}</li>' for item in items)}</{tag}>"

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], footer: Sequence[str]) -> str:
        head = "".join(f'<th scope="col">{cell}</th>' for cell in header)
        lines = [*rows, [self.styled("strong", cell) for cell in footer]] if footer else rows
        body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in lines)
        return f"<table>{head and f'<thead><tr>{head}</tr></thead>'}<tbody>{body}</tbody></table>"


_markup = cache(_Xhtml)


@dataclass(frozen=True)
class Html:
    r"""A writer of fragments. It is cheap to make, and writers with the same kind of math share their caches.

    >>> print(Html(source=str).inline("*Find* $x < 2$"))
    <em>Find</em> \(x &lt; 2\)
    """

    source: Source
    math: Math = "mathjax"

    def text(self, text: str) -> str:
        return _markup(self.math).text(text)

    def tex(self, tex: Tex) -> str:
        return _markup(self.math).math(tex)

    def inline(self, text: Markdown) -> str:
        """With no paragraph around it."""
        return _markup(self.math).inline(text)

    def prose(self, text: Markdown) -> str:
        return _markup(self.math).prose(text)

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "\n".join(map(self._block, blocks))

    def image(self, image: Scene | Picture) -> str:
        source, alt = (escape(_NOT_XML.sub(" ", text)) for text in (self.source(image), image.alt))
        return f'<img src="{source}" alt="{alt}" width="{round(image.width * _PIXELS_PER_MM)}"/>'

    def _block(self, block: Block) -> str:
        match block:
            case Prose():
                return self.prose(block.text)
            case Equation():
                # One formula for each side, so that a narrow window can wrap before an equals sign.
                sides = [block.sides[0], *(f"{{}} = {side}" for side in block.sides[1:])]
                lead = f"{self.tex(block.lead)}:\u2003" if block.lead else ""
                remark = f"\u2003({self.inline(block.remark)})" if block.remark else ""
                body = "\u200b".join(self.tex(rf"\displaystyle {side}") for side in sides)
                return f'<p class="equation">{lead}{body}{remark}</p>'
            case Figure():
                caption = f"<br/>{self.inline(block.caption)}" if block.caption else ""
                return f'<p class="figure">{self.image(block.scene)}{caption}</p>'
            case Picture():
                return f'<p class="figure">{self.image(block)}</p>'
            case Table():
                header, footer, *rows = (
                    list(map(self.inline, row)) for row in (block.header, block.footer, *block.rows)
                )
                return _markup(self.math).table(header, rows, footer)
