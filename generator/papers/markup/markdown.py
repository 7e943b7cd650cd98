"""Markdown with LaTeX math, parsed in one way and written in any markup."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Literal

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from generator.papers.markup.mathml import once_per_pattern
from generator.papers.markup.vocabulary import is_command
from generator.papers.tree import Markdown, Tex

Face = Literal["em", "strong", "code"]

# Here the value of a number changes what is parsed, or how it is shown.
_NUMBERS_MATTER = re.compile(r"^[\s>*+-]*\d+[.)](\s|$)|&#", re.MULTILINE)
# A dollar sign is only that where the next one plainly opens a formula: "costs $6, and $x$ is".
_PRICE = re.compile(r"\$[\d\s][^$\\]*[\s(]\$[\w\\]")
_ESCAPES = {"\a": r"\a", "\b": r"\b", "\f": r"\f", "\n": r"\n", "\r": r"\r", "\t": r"\t", "\v": r"\v"}
# A line may really start with u or e, so a line break counts only in a lone \nu.
_SWALLOWED = re.compile(r"([\a\x08\f\r\t\v]|(?<=\$)\n(?=u\$))([A-Za-z]+)")


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["table", "smartquotes"])
    parser.use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)
    parser.inline.ruler.before("math_inline", "price", _price)
    parser.core.ruler.before("normalize", "backslashes", _restore_backslashes)
    return parser


def _price(state: StateInline, silent: bool) -> bool:
    if not _PRICE.match(state.src, state.pos):
        return False
    state.pending += "" if silent else "$"
    state.pos += 1
    return True


def _restore_backslashes(state: StateCore) -> None:
    r"""In ordinary quotes, Python and TOML turn the start of `\theta` or `\frac` into a control character."""

    def restored(match: re.Match[str]) -> str:
        command = _ESCAPES[match[1]]
        return command + match[2] if is_command(command + match[2]) else match[0]

    state.src = re.sub(r"\$[^$]+\$", lambda math: _SWALLOWED.sub(restored, math[0]), state.src)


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
