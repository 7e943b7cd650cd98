"""LaTeX math as MathML, and the cache that lets formulas differing only in their numbers convert once."""

import re
from collections.abc import Callable
from functools import lru_cache, wraps
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from generator.papers.markup.vocabulary import refusal, vetted
from grader.errors import InputError

# A digit straight after ^ or _ is an argument by itself, so it stays in the pattern.
_NUMBER = re.compile(r"(?<![\^_0-9])[0-9]+(?:\.[0-9]+)?")
_MARKER = re.compile(r"79(\d{4})97")
_CHILDREN = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "msubsup": 3, "mover": 2, "munder": 2, "msqrt": 1}
_REWRITES = [
    # latex2mathml leaves a lone \mathrm letter in italics, and does not know `aligned`.
    (re.compile(r"\\mathrm\s*\{([A-Za-z]+)\}"), r"{\\text{\1}}"),
    (re.compile(r"\\begin\{aligned\}"), r"\\begin{array}{rlrlrl}"),
    (re.compile(r"\\end\{aligned\}"), r"\\end{array}"),
    (re.compile(r"\\begin\{[bpBv]matrix\}"), r"{\g<0>"),
    (re.compile(r"\\end\{[bpBv]matrix\}"), r"\g<0>}"),
    (re.compile(r"\\\\\s*\[[^\]]*(?:pt|mm|em|ex)\]"), r"\\\\"),
]


def once_per_pattern(convert: Callable[[str], str]) -> Callable[[str], str]:
    """Cache a conversion of math that copies numbers through unchanged."""

    @lru_cache(maxsize=20_000)
    def pattern(pieces: tuple[str, ...]) -> str | None:
        marked = "".join(f"{piece}79{place:04}97" for place, piece in enumerate(pieces[:-1])) + pieces[-1]
        try:
            converted = convert(marked)
        except InputError:
            return None  # The message must quote the author's own numbers.
        if sorted(map(int, _MARKER.findall(converted))) != list(range(len(pieces) - 1)):
            return None  # A number was taken apart, as in \frac12.
        return _MARKER.sub(
            lambda match: f"{{{int(match[1])}}}", converted.replace("{", "{{").replace("}", "}}")
        )

    @lru_cache(maxsize=20_000)
    @wraps(convert)
    def cached(tex: str) -> str:
        template = pattern(tuple(_NUMBER.split(tex)))
        return convert(tex) if template is None else template.format(*_NUMBER.findall(tex))

    return cached


def parsed(tex: str) -> Element:
    """The MathML tree. Math that any writer would fail on is refused here, for all of them."""
    source = vetted(tex)
    for old, new in _REWRITES:
        source = old.sub(new, source)
    if not source.strip():
        return Element("mrow")
    try:
        row = convert_to_element(source)[0]
    except Exception as error:  # latex2mathml's errors share no base class, and only their names explain.
        cause = re.sub(r"(?<=.)([A-Z])", r" \1", type(error).__name__.removesuffix("Error")).lower()
        raise refusal(tex, f"it is incomplete or malformed ({cause}).") from None
    for element in row.iter():
        if len(element) < _CHILDREN.get(element.tag, 0):
            raise refusal(tex, "a command lacks its argument.")
        text = re.sub(r"&#x([0-9A-Fa-f]+);", lambda match: chr(int(match[1], 16)), element.text or "")
        if element.tag == "mtext":
            text = re.sub(r"\\(.)", r"\1", text.replace(r"\,", "\u202f")).replace("~", "\xa0")
        elif re.match(r"\\[A-Za-z]", text):
            raise refusal(tex, f"{text} cannot be used here.")
        element.text = text.replace("·", "⋅").replace("*", "∗") if element.tag == "mo" else text
        if element.get("width") == "negativethinmathspace":
            element.set("width", "-0.167em")
        if element.tag == "mi" and len(text) == 1 and "Α" <= text <= "Ω":
            element.attrib.setdefault("mathvariant", "normal")
    return row


@once_per_pattern
def checked(tex: str) -> str:
    """LaTeX that is safe to hand to TeX or MathJax."""
    parsed(tex)
    return vetted(tex)


@once_per_pattern
def _row(tex: str) -> str:
    return tostring(parsed(tex), encoding="unicode")


def mathml(tex: str, *, display: bool = False) -> str:
    mode = ' display="block"' if display else ""
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{mode}>{_row(tex)}</math>'
