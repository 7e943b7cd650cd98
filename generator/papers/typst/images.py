"""A scene as an image file, for an LMS or a web page."""

from typing import Literal

from generator.figures.scene import Scene
from generator.papers.typst.compiler import compiler
from generator.papers.typst.scene import DEFINITIONS, typst_scene

MARGIN = 1
"""Millimetres of white around the scene, so that no stroke at its edge is cut."""

_PAGE = f"""{DEFINITIONS}
#set page(width: auto, height: auto, margin: {MARGIN}mm, fill: white)
#set text(font: "New Computer Modern")
"""


def png(scene: Scene, ppi: float = 144) -> bytes:
    return _image(scene, "png", ppi)


def svg(scene: Scene) -> str:
    """Letters are drawn as outlines, so the reader needs no font."""
    return _image(scene, "svg", None).decode()


def _image(scene: Scene, kind: Literal["png", "svg"], ppi: float | None) -> bytes:
    image = compiler().compile(f"{_PAGE}#{typst_scene(scene)}".encode(), format=kind, ppi=ppi)
    assert isinstance(image, bytes)
    return image
