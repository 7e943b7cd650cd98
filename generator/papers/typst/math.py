"""LaTeX math as Typst math, by way of MathML."""

import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from generator.papers.markup.mathml import once_per_pattern, parsed

_ESCAPED = re.compile(r'[\\"]|[\x00-\x1f\x7f]')
_OVER = {
    "¯": "macron",
    "―": "overline",
    "^": "hat",
    "~": "tilde",
    "→": "arrow",
    "˙": "dot",
    "¨": "dot.double",
}
_OVER |= {"⏞": "overbrace", "˜": "tilde", "ˆ": "hat"}
_UNDER = {"―": "underline", "_": "underline", "⏟": "underbrace"}
_VARIANTS = {
    "normal": "upright({})",
    "bold": "bold(upright({}))",
    "bold-italic": "bold({})",
    "italic": "italic({})",
    "script": "cal({})",
    "double-struck": "bb({})",
    "sans-serif": "sans(upright({}))",
}
_SCRIPTS = {"msub": "b", "msup": "t", "msubsup": "bt", "munder": "b", "mover": "t", "munderover": "bt"}


def string(text: str) -> str:
    """A Typst string literal, in which nothing is markup."""
    return '"' + _ESCAPED.sub(lambda match: f"\\{match[0]}" if match[0] in '\\"' else " ", text) + '"'


@once_per_pattern
def typst_math(tex: str) -> str:
    r"""What goes between Typst's dollar signs.

    >>> print(typst_math(r"\frac{P L^3}{3 EI}"))
    frac(P attach(L,t:3),3 E I)
    """
    return _node(parsed(tex)) if tex.strip() else ""


def _row(nodes: Iterable[Element]) -> str:
    text = ""
    for piece in filter(None, map(_node, nodes)):
        # Typst prints a space that stands beside a string, and ignores the others.
        text += piece if not text or text[-1] == '"' or piece[0] == '"' else f" {piece}"
    return text


def _argument(node: Element) -> str:
    return _node(node) or '""'


def _node(node: Element) -> str:
    tag = node.tag
    if tag in ("mi", "mo", "mn", "mtext"):
        return _leaf(node)
    if tag == "mspace":
        width = re.fullmatch(r"-?\d*\.?\d+(em|pt|mm|cm|in)", node.get("width", "").replace(" ", ""))
        return f"std.h(#({width[0]}))" if width else "thin"
    if tag == "mfrac":
        top, bottom = _argument(node[0]), _argument(node[1])
        return (
            f"mat(delim:#none,{top};{bottom})"
            if node.get("linethickness") == "0"
            else f"frac({top},{bottom})"
        )
    if tag == "mroot":
        return f"root({_argument(node[1])},{_argument(node[0])})"
    if tag in _SCRIPTS:
        return _scripts(node)
    if tag == "mtable":
        return _table(node)
    return _group(node)


def _group(node: Element) -> str:
    inner = _row(node) or '""'
    if node.tag == "msqrt":
        return f"sqrt({inner})"
    if node.tag == "mphantom":
        return f"std.hide({inner})"
    if node.tag == "menclose":
        return f"#box(stroke:0.4pt,inset:3pt,${inner}$);"
    if node.tag == "mstyle" and node.get("displaystyle"):
        return f"{'display' if node.get('displaystyle') == 'true' else 'inline'}({inner})"
    if len(node) > 1 and node[0].tag == "mo" and (node[0].get("fence") or node[1].tag == "mtable"):
        return f"lr({'' if node[0].text else 'zws '}{inner}{'' if node[-1].text else ' zws'})"
    if not len(node):
        return 'class("normal","")'  # As in TeX, `{}` makes the sign after it a binary one.
    if len(node) == 1 and node[0].tag in ("mo", "mi") and node[0].text in ("⋅", ",", "×", "=", "−", "+", ":"):
        return f'class("normal",{inner})'
    return _row(node)


def _leaf(node: Element) -> str:
    text = node.text or ""
    if not text:
        return ""
    if node.tag == "mtext":
        shown = string(text)
    elif re.fullmatch(r"\d+(\.\d+)?", text) or (len(text) == 1 and text.isalpha()):
        shown = text
    elif text.isalpha():
        return f"op({string(text)}{',limits:#true' if text in ('lim', 'max', 'min') else ''})"
    elif node.tag == "mn":
        shown = string(text)
    else:
        shown = " ".join(f"\\{character}" for character in text if not character.isspace())
    if size := node.get("minsize"):
        return f"lr({shown},size:#{size})"
    if text in "|‖/" and not node.get("fence"):
        return f'class("normal",{shown})'
    return _VARIANTS.get(node.get("mathvariant", ""), "{}").format(shown)


def _scripts(node: Element) -> str:
    base = _argument(node[0])
    accents = {"mover": _OVER, "munder": _UNDER}.get(node.tag, {})
    if accent := accents.get(node[1].text or ""):
        return f"{accent}({base})"
    if node.tag.startswith(("munder", "mover")):
        base = f"limits({base})"
    scripts = (
        f"{side}:{_argument(script)}" for side, script in zip(_SCRIPTS[node.tag], node[1:], strict=False)
    )
    return f"attach({base},{','.join(scripts)})"


def _table(node: Element) -> str:
    rows = [[_argument(cell) for cell in row] for row in node if len(row)]
    sides = [cell.get("columnalign", "center") for cell in node[0]] if len(node) else []
    options = "delim:#none,column-gap:#1em,row-gap:#0.4em"
    if sides[:2] == ["right", "left"] and all(len(row) == 2 for row in rows):
        rows = [[f"display({left})&display(zws {right})"] for left, right in rows]
    elif len(set(sides)) == 1:
        options += f",align:#{sides[0]}"
    lines = [
        f"{name}:({''.join(f'{place},' for place in places)})"
        for name, attribute, count in (("vline", "columnlines", len(sides)), ("hline", "rowlines", len(rows)))
        if (
            places := [
                at
                for at, line in enumerate(node.get(attribute, "").split(), 1)
                if line != "none" and at < count
            ]
        )
    ]
    if lines:
        options += f",augment:#({','.join(lines)})"
    return f"display(mat({options},{';'.join(','.join(row) for row in rows)}))"
