"""Breaks a long equation before its equals signs, and then between its terms."""

import re
from dataclasses import dataclass

from generator.papers.pages.widths import TOKEN, math_width, text_width
from generator.papers.tree import Equation, Markdown, Tex

_GAP = 6.0
"""Millimetres for an equals sign, or for the indent of a line that carries on."""
_THEREFORE = r"\quad\Rightarrow\quad"
"""Joins an equation to its solution, and is the best place to part them."""
_OPENING = {"{", "(", "[", r"\{", r"\langle"}
_CLOSING = {"}", ")", "]", r"\}", r"\rangle"}
_BEFORE_A_SIGN = {"", "=", "+", "-", ",", "&", "^", "_", "<", ">", r"\times", r"\cdot", r"\le", r"\ge"}


@dataclass(frozen=True)
class Lines:
    rows: tuple[tuple[Tex, Tex], ...]
    """What stands left and right of the point at which the lines are aligned."""
    remark: Markdown
    """Follows the last line."""
    afterword: Markdown
    """The remark, when there is no room for it there."""
    tight: bool
    """So near the limit that the engine must measure it, and shrink it if need be."""


def broken(equation: Equation, width: float) -> Lines:
    first, *others = equation.sides
    first = re.sub(r"^\s*-", "{-}", first)  # Or it would be spaced as if it followed something.
    lead = rf"{equation.lead}{{:}}\quad " if equation.lead else ""
    whole = lead + " = ".join([first, *others])
    remark = f"({equation.remark})" if equation.remark else ""
    aside = text_width(remark) + _GAP if remark else 0
    if math_width(whole) + aside * (len(others) > 1) <= width:
        rows = [("", whole)]
    elif _THEREFORE in whole:
        given, _, result = whole.partition(_THEREFORE)
        lines = _carried("", given.removeprefix(lead).strip(), width)
        lines = [lead + lines[0], *lines[1:]] if math_width(lead + lines[0]) <= width else [lead, *lines]
        lines += _carried(r"\quad\Rightarrow\quad ", result.strip(), width)
        rows = [("", line) for line in lines if line]
    elif others and (hanging := math_width(lead + first)) + max(map(math_width, others)) + _GAP <= width:
        rows = _aligned(lead + first, others, width - hanging)
    else:
        rows = [("", lead)] if lead else []
        if others and (hanging := math_width(first)) <= 0.25 * width:
            # The lead stays on the first line unless it would crowd the rest.
            if math_width(lead + first) <= 0.35 * width:
                rows, first, hanging = [], lead + first, math_width(lead + first)
            rows += _aligned(first, others, width - hanging)
        else:
            rows += [("", line) for line in _carried("", first, width)]
            rows += [("", rf"\quad {line}") for _, line in _aligned("", others, width - _GAP)]
    left = max(math_width(left) for left, _ in rows)
    rights = [math_width(right) for _, right in rows]
    last = rights[-1] + aside
    beside = left + last <= width
    tight = left + max(*rights, last * beside) > 0.8 * width
    return Lines(tuple(rows), remark * beside, remark * (not beside), tight)


def _aligned(first: Tex, others: list[Tex], width: float) -> list[tuple[Tex, Tex]]:
    lines: list[Tex] = []
    for place, side in enumerate(others, 1):
        result = place == len(others) and lines and lines[-1].startswith("{}=")
        if result and math_width(f"{lines[-1]} = {side}") <= 0.75 * width:
            lines[-1] += f" = {side}"
        else:
            lines += _carried("{}= ", side, width)
    return [(first * (place == 0), line) for place, line in enumerate(lines)]


def _carried(start: Tex, side: Tex, width: float) -> list[Tex]:
    """One side, on as many lines as it needs."""
    if math_width(start + side) <= width:
        return [start + side]
    first, *others = _terms(side, width - 2 * _GAP)
    lines, used = [start + first], math_width(start + first)
    for term in others:
        used += math_width(term)
        if used <= width:
            lines[-1] += term
        else:
            lines.append(rf"\qquad {{}}{term}")
            used = math_width(lines[-1])
    return lines


def _terms(tex: Tex, width: float) -> list[Tex]:
    """The terms of a sum, each with its sign. A term that is too wide is split inside its brackets."""
    pieces = []
    for term in split(tex, {"+", "-"}):
        spans = _brackets(term := _unstacked(term, width)) if math_width(term) > width else []
        if not spans:
            pieces.append(term)
            continue
        start, end = max(spans, key=lambda span: span[1] - span[0])
        inner = _terms(term[start:end], width)
        # \left and \right cannot be on different lines.
        inner[0] = re.sub(r"\\left(?=.$)", r"\\biggl", term[:start]) + inner[0]
        inner[-1] += re.sub(r"^\\right", r"\\biggr", term[end:])
        pieces += inner
    return pieces


def _unstacked(term: Tex, width: float) -> Tex:
    r"""`\frac{a + b}{c}` as `\frac{1}{c} \left(a + b\right)`, when `a + b` is too wide for a line."""
    tokens = _depths(term)
    braces = [match for match, depth in tokens if (match[0], depth) in (("{", 0), ("}", 1))]
    for opening, closing, below, end in zip(braces, braces[1:], braces[2:], braces[3:], strict=False):
        before, top = term[: opening.start()], term[opening.end() : closing.start()]
        bare = not term[end.end() :].lstrip().startswith(("^", "_"))
        if before.endswith(r"\frac") and bare and math_width(top) > width and len(split(top, {"+", "-"})) > 1:
            return rf"{before}{{1}}{term[below.start() : end.end()]} \left({top}\right){term[end.end() :]}"
    return term


def _depths(tex: Tex) -> list[tuple[re.Match[str], int]]:
    """Each token, with the number of groups and brackets that are open before it."""
    tokens, depth, previous = [], 0, ""
    for match in TOKEN.finditer(tex):
        token = match[0]
        tokens.append((match, depth))
        if previous not in (r"\left", r"\right"):
            depth += token in _OPENING or token == r"\left" or token.startswith(r"\begin")
            depth -= token in _CLOSING or token == r"\right" or token.startswith(r"\end")
        previous = token
    return tokens


def split(tex: Tex, signs: set[str]) -> list[Tex]:
    """Cut before each of these signs, where it is in no group and no bracket."""
    cuts, previous = [0], ""
    for match, depth in _depths(tex):
        if depth == 0 and match[0] in signs and previous not in _BEFORE_A_SIGN:
            cuts.append(match.start())
        previous = match[0]
    return [tex[start:end] for start, end in zip(cuts, [*cuts[1:], len(tex)], strict=True)]


def _brackets(tex: Tex) -> list[tuple[int, int]]:
    r"""Where the inside of each outermost `\left( ... \right)` or `\left[ ... \right]` starts and ends."""
    spans, start = [], None
    for match, depth in _depths(tex):
        if match[0] == r"\left" and depth == 0 and tex[match.end() : match.end() + 1] in ("(", "["):
            start = match.end() + 1
        elif match[0] == r"\right" and depth == 1 and start is not None:
            spans.append((start, match.start()))
            start = None
    return spans
