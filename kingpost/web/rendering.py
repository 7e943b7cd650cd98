"""The document tree as HTML. A page only names its figures, which are drawn when the browser asks."""

import hashlib
import re
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache

from flask import Blueprint, Response, url_for
from markupsafe import Markup, escape
from werkzeug.exceptions import NotFound

from generator.figures.scene import Scene
from generator.papers.markup.html import Html
from generator.papers.pages.pictures import picture_png
from generator.papers.tree import Block, Picture
from generator.papers.typst.images import svg
from grader.errors import InputError
from kingpost.web.bench import KEEP
from kingpost.web.recent import Recent

pages = Blueprint("rendering", __name__)

_SIGN = re.compile(r"([=(\[,≤<]</mo>)<mo>(?=[−+]</mo>)")
_TIGHT = re.compile(r"<mo(?=[^>]*>[()\[\]/]</mo>)")
_figures: Recent[Scene | Picture] = Recent(2000)
# Typst keeps a compiler for each thread, and each request has a thread of its own.
_draughtsman = ThreadPoolExecutor(1)


def _name(shown: Scene | Picture) -> str:
    return _figures.keep(shown, hashlib.sha256(repr(shown).encode()).hexdigest()[:20])


_html = Html(lambda shown: url_for("rendering.figure", name=_name(shown)), "mathml")


def _spaced(html: str) -> Markup:
    """Browsers space every sign inside a row as a binary operator, brackets and a leading minus too."""
    html = _SIGN.sub(r'\1<mo form="prefix">', html)
    return Markup(_TIGHT.sub('<mo lspace="0" rspace="0"', html))


@lru_cache(maxsize=256)
def _svg(name: str) -> str:
    scene = _figures.get(name)
    assert isinstance(scene, Scene)
    return _draughtsman.submit(svg, scene).result()


@pages.get("/figures/<name>")
def figure(name: str) -> Response:
    found = _figures.get(name)
    if found is None:
        raise NotFound("Load the page again to see this figure.")
    if isinstance(found, Picture):
        return Response(picture_png(found), mimetype="image/png")
    return Response(_svg(name), mimetype="image/svg+xml", headers={"Cache-Control": KEEP})


def image_of(shown: Scene | Picture) -> Response:
    return figure(_name(shown))


@pages.app_template_filter()
def blocks(content: Iterable[Block]) -> Markup:
    return _spaced(_html.blocks(content))


@pages.app_template_filter()
def image(scene: Scene) -> Markup:
    return Markup(_html.image(scene))


@pages.app_template_filter()
def tex(source: str) -> Markup:
    return _spaced(_html.tex(source))


@pages.app_template_filter()
def inline(text: str) -> Markup:
    """For the author's Markdown, never for what a student wrote."""
    try:
        return _spaced(_html.inline(text))
    except InputError:
        return escape(text)
