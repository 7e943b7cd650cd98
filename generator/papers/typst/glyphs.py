"""Which characters the fonts can print, and their outlines for pdflatex, which has only Latin fonts."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from xml.etree.ElementTree import Element, fromstring

import typst

from generator.papers.typst.compiler import compiler, fonts
from generator.papers.typst.math import string

_NOT_LATIN = re.compile("[^\x00-\u017f]")
_INDIC = re.compile("[\u0900-\u0dff]")
"""New Computer Modern has Devanagari letters, but does not join them."""
_NOTO = {
    "ARABIC": ("Noto Naskh Arabic", "Noto Sans Arabic"),
    "HANGUL": ("Noto Serif CJK KR", "Noto Sans CJK KR"),
    **dict.fromkeys(("HIRAGANA", "KATAKANA"), ("Noto Serif CJK JP", "Noto Sans CJK JP")),
    "CJK": ("Noto Serif CJK SC", "Noto Sans CJK SC"),
}
_LINK = "{http://www.w3.org/1999/xlink}href"
_PAGE = """#set page(width: auto, height: auto, margin: 0pt, fill: none)
#set text(font: "New Computer Modern", size: 1000pt, top-edge: "baseline")
"""


@lru_cache(maxsize=20_000)
def _printable(text: str, system_fonts: bool) -> bool:
    # Only for PDF/A does Typst object to a missing glyph.
    try:
        source = f"{_PAGE}#text(10pt, {string(text)})".encode()
        compiler(system_fonts=system_fonts).compile(source, pdf_standards="a-2b", timestamp=0, pdf_tags=False)
    except typst.TypstError:
        return False
    return True


def _unusual(text: str) -> list[str]:
    """The characters that Typst's own fonts lack, or print badly."""
    others = set(_NOT_LATIN.findall(text))
    return sorted(each for each in others if _INDIC.match(each) or not _printable(each, False))


def needs_system_fonts(text: str) -> bool:
    return bool(_unusual(text))


def preferred_fonts(text: str) -> str:
    """A Typst array that names Noto for the text's scripts. Left to choose, Typst may take a crude font."""
    families: list[str] = []
    for character in _unusual(text):
        script = unicodedata.name(character, "none").split()[0]
        names = _NOTO.get(script) or (f"Noto Serif {script.title()}", f"Noto Sans {script.title()}")
        families += [name for name in names if name in _families()]
    first = r'(name:"New Computer Modern",covers:regex("[^\u{900}-\u{dff}]"))'
    return f"({','.join([first, *map(string, dict.fromkeys([*families, 'New Computer Modern']))])})"


@cache
def _families() -> frozenset[str]:
    return frozenset(fonts(True).families())


def unprintable(text: str) -> str:
    """The characters for which this machine has no font."""
    unusual = _unusual(text)
    if not unusual or _printable("".join(unusual), True):
        return ""
    return "".join(character for character in unusual if not _printable(character, True))


@dataclass(frozen=True)
class Outline:
    width: float
    """In ems."""
    path: str
    """PDF operators, in thousandths of an em from the start of the baseline."""


@lru_cache(maxsize=2000)
def outline(text: str) -> Outline:
    """The text as Typst shapes it: joined, and from right to left, where its script requires."""
    from fontTools.pens.recordingPen import RecordingPen
    from fontTools.pens.transformPen import TransformPen
    from fontTools.svgLib.path import parse_path

    source = f"{_PAGE}#box(height: 1000pt, text(font: {preferred_fonts(text)}, {string(text)}))".encode()
    drawing = compiler(system_fonts=needs_system_fonts(text)).compile(source, format="svg")
    assert isinstance(drawing, bytes)
    root = fromstring(drawing)
    shapes = {f"#{symbol.get('id')}": symbol for symbol in root.iterfind(".//{*}symbol")}
    pen = RecordingPen()
    for use, left in _glyphs(root, 0):
        for path in shapes[use.attrib[_LINK]].iterfind("{*}path"):
            parse_path(path.attrib["d"], TransformPen(pen, (1, 0, 0, 1, left, float(use.get("y", 0)))))
    return Outline(float(root.attrib["viewBox"].split()[2]) / 1000, _operators(pen.value))


def _glyphs(group: Element, left: float) -> list[tuple[Element, float]]:
    found = []
    for child in group:
        if child.tag.endswith("}use"):
            found.append((child, left + float(child.get("x", 0))))
        elif child.tag.endswith("}g"):
            numbers = re.findall(r"-?[\d.]+", child.get("transform", "0"))
            found += _glyphs(child, left + float(numbers[4 if len(numbers) == 6 else 0]))
    return found


def _operators(segments: list[tuple[str, tuple[tuple[float, float], ...]]]) -> str:
    names = {"moveTo": "m", "lineTo": "l", "curveTo": "c", "qCurveTo": "c"}
    words, here = [], (0.0, 0.0)
    for name, points in segments:
        if name == "qCurveTo":
            (x, y), end = points
            points = (*(((a + 2 * x) / 3, (b + 2 * y) / 3) for a, b in (here, end)), end)
        if name in names:
            words.append(" ".join([*(f"{x:.0f} {y:.0f}" for x, y in points), names[name]]))
            here = points[-1]
    return "\n".join(" ".join(words[start : start + 6]) for start in range(0, len(words), 6))
