"""From the corners that an engine reports to the places of a paper's boxes."""

from dataclasses import dataclass

from generator.papers.pages.arrangement import BOTTOM, PAGES
from generator.papers.tree import Document
from grader.key import Layout, Place
from grader.pagemarks import MM


@dataclass(frozen=True)
class Corner:
    """Each name is reported twice, for two opposite corners. In points from the page's top left corner."""

    name: str
    """`1a`, or `1a/B` for a bubble."""
    page: int
    x: float
    y: float


@dataclass(frozen=True)
class Sheets:
    pdf: bytes
    pages: int = 0
    corners: tuple[Corner, ...] = ()


def layout_of(document: Document, sheets: Sheets) -> Layout:
    width, height = (length * MM for length in PAGES[document.style.page])
    opened: dict[str, Corner] = {}
    places = []
    for corner in sheets.corners:
        first = opened.setdefault(corner.name, corner)
        if first is corner:
            continue
        # Working space that a page break has cut is taken to the foot of its first page.
        top, bottom = sorted((first.y, corner.y if corner.page == first.page else height - BOTTOM * MM))
        label, _, option = corner.name.partition("/")
        places.append(
            Place(
                label=label,
                option=option or None,
                page=first.page,
                left=round(min(first.x, corner.x), 1),
                top=round(top, 1),
                width=round(abs(corner.x - first.x), 1),
                height=round(bottom - top, 1),
            )
        )
    return Layout(width=round(width, 1), height=round(height, 1), pages=sheets.pages, places=tuple(places))
