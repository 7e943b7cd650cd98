"""An author's own pictures, in the form that each writer can use."""

import hashlib
import io
import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

import typst

from generator.papers.latex.pdflatex import TexError, pdflatex, require_tex
from generator.papers.pages.scratch import scratch_folder
from generator.papers.tree import Document, Picture
from generator.papers.typst.compiler import compiler_in
from grader.errors import InputError

_IMAGES = {".png": ".png", ".jpg": ".jpg", ".jpeg": ".jpg", ".pdf": ".pdf", ".svg": ".pdf"}
_TIKZ = (".tex", ".tikz")
_ALONE = r"""\documentclass[11pt]{article}
\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb,tikz}
\begin{document}
\setbox0\hbox{%s\unskip}
\hoffset-1in \voffset-1in \pdfpagewidth\wd0 \pdfpageheight\dimexpr\ht0+\dp0\relax \shipout\box0
\end{document}
"""


def pictures(document: Document) -> Iterator[Picture]:
    groups = [document.formula_sheet]
    for question in document.questions:
        groups += [question.statement, *(task.prompt + task.solution for task in question.tasks)]
    return (block for group in groups for block in group if isinstance(block, Picture))


def is_tikz(picture: Picture) -> bool:
    return picture.path.suffix.lower() in _TIKZ


def tikz_source(picture: Picture) -> str:
    """Any `\\usetikzlibrary` and the `tikzpicture`, without a document that may be around them."""
    text = _read(picture.path).decode(errors="replace")
    drawing = re.search(r"\\begin\{tikzpicture\}.*\\end\{tikzpicture\}", text, re.DOTALL)
    if not drawing:
        raise InputError(r"holds no \begin{tikzpicture} ... \end{tikzpicture}.", picture.path)
    return "%\n".join([*re.findall(r"(?m)^\s*(\\usetikzlibrary\{[^}]*\})", text), drawing[0]])


def picture_file(picture: Picture) -> tuple[str, bytes]:
    """A PNG, JPEG or PDF that both engines read, under a name made from its content."""
    if is_tikz(picture):
        return _drawn(picture.path, tikz_source(picture))
    if picture.path.suffix.lower() not in _IMAGES:
        raise InputError("is not a PNG, JPEG, SVG, PDF or TikZ file.", picture.path)
    return _converted(picture.path, _read(picture.path))


def picture_png(picture: Picture, ppi: float = 144) -> bytes:
    """For an LMS or a web page."""
    return _shown(picture.path, picture_file(picture)[1], picture.width, "png", ppi)


def picture_height(picture: Picture) -> float:
    """In millimetres. TikZ is not run to find out, since a LaTeX source must be writable without TeX."""
    return picture.width * (0.6 if is_tikz(picture) else _aspect(picture.path, picture_file(picture)[1]))


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", path) from None


def _name(content: bytes, suffix: str) -> str:
    return f"picture-{hashlib.sha256(content).hexdigest()[:12]}{suffix}"


@lru_cache(maxsize=64)
def _converted(path: Path, content: bytes) -> tuple[str, bytes]:
    suffix = path.suffix.lower()
    usable = _shown(path, content, 100, "pdf", None) if suffix == ".svg" else content
    _aspect(path, usable)
    return _name(content, _IMAGES[suffix]), usable


@lru_cache(maxsize=64)
def _drawn(path: Path, source: str) -> tuple[str, bytes]:
    require_tex(f"The TikZ picture {path.name}")
    try:
        return _name(source.encode(), ".pdf"), pdflatex(_ALONE % source, {}).pdf
    except TexError as error:
        raise InputError(f"cannot be drawn: {error.cause}", path) from None


@lru_cache(maxsize=64)
def _aspect(path: Path, content: bytes) -> float:
    from PIL import Image

    width, height = Image.open(io.BytesIO(_shown(path, content, 100, "png", 50))).size
    return height / width


@lru_cache(maxsize=64)
def _shown(path: Path, content: bytes, width: float, kind: "typst.OutputFormat", ppi: float | None) -> bytes:
    source = f"""#set page(width: auto, height: auto, margin: 0mm)
    #set document(date: none)
    #image(read("picture", encoding: none), width: {width}mm)"""
    try:
        with scratch_folder({"main.typ": source.encode(), "picture": content}) as folder:
            typesetter = compiler_in(folder, system_fonts=path.suffix.lower() == ".svg")
            shown = typesetter.compile(format=kind, ppi=ppi)
    except typst.TypstError as error:
        raise InputError(f"is not a picture that can be read ({error.message}).", path) from None
    assert isinstance(shown, bytes)
    return shown
