"""Markdown with LaTeX math, parsed in one way and written in any markup."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Literal

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from generator.papers.mathml import once_per_pattern
from generator.papers.tree import Markdown, Tex

Face = Literal["em", "strong", "code"]

# Here the value of a number changes what is parsed, or how it is shown.
_NUMBERS_MATTER = re.compile(r"^[\s>*+-]*\d+[.)](\s|$)|&#", re.MULTILINE)


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["table", "smartquotes"])
    return parser.use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)


def _cached(write: Callable[[Markdown], str]) -> Callable[[Markdown], str]:
    by_pattern = once_per_pattern(write)
    return lru_cache(maxsize=10_000)(
        lambda text: (write if _NUMBERS_MATTER.search(text) else by_pattern)(text)
    )


class Markup(ABC):
    """A language to write in. `text` takes plain text, `math` and `display` LaTeX, and the rest markup."""

    def __init__(self) -> None:
        self.inline = _cached(lambda text: self._spans(SyntaxTreeNode(_parser().parseInline(text.strip()))))
        """Markdown as a run of words."""
        self.prose = _cached(lambda text: self._blocks(SyntaxTreeNode(_parser().parse(text))))
        """Markdown as paragraphs, lists and displays."""

    @abstractmethod
    def text(self, text: str) -> str: ...

    @abstractmethod
    def math(self, tex: Tex) -> str: ...

    @abstractmethod
    def display(self, tex: Tex) -> str: ...

    @abstractmethod
    def styled(self, face: Face, body: str) -> str: ...

    @abstractmethod
    def line_break(self) -> str: ...

    @abstractmethod
    def paragraph(self, body: str) -> str: ...

    @abstractmethod
    def listing(self, items: Sequence[str], start: int | None) -> str:
        """A list that is numbered from `start`, or has bullets."""

    @abstractmethod
    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], footer: Sequence[str]) -> str: ...

    def _blocks(self, parent: SyntaxTreeNode) -> str:
        return "".join(map(self._block, parent.children))

    def _block(self, node: SyntaxTreeNode) -> str:
        match node.type:
            case "paragraph":
                return self.paragraph(self._spans(node))
            case "heading":
                return self.paragraph(self.styled("strong", self._spans(node)))
            case "math_block":
                return self.paragraph(self.display(node.content.strip()))
            case "bullet_list" | "ordered_list":
                start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
                return self.listing([self._blocks(item) for item in node.children], start)
            case "fence" | "code_block":
                lines = (self.text(line.replace(" ", "\xa0") or "\xa0") for line in node.content.splitlines())
                return self.paragraph(self.styled("code", self.line_break().join(lines)))
            case "table":
                grid = (row.children for part in node.children for row in part.children)
                rows = [list(map(self._spans, cells)) for cells in grid]
                return self.table(rows[0], rows[1:], ())
        return self._blocks(node)

    def _spans(self, parent: SyntaxTreeNode) -> str:
        return "".join(map(self._span, parent.children))

    def _span(self, node: SyntaxTreeNode) -> str:
        match node.type:
            case "text":
                return self.text(node.content)
            case "math_inline":
                return self.math(node.content)
            case "math_inline_double":
                return self.display(node.content.strip())
            case "softbreak":
                return self.text(" ")
            case "hardbreak":
                return self.line_break()
            case "code_inline":
                return self.styled("code", self.text(node.content))
            case "em" | "strong":
                return self.styled("em" if node.type == "em" else "strong", self._spans(node))
            case "link" if node.markup != "autolink":
                return self._spans(node) + self.text(f" ({node.attrs['href']})")
        return self._spans(node)
