"""What was printed on each page, so that a student's ink can be told from ours."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from grader.errors import InputError
from grader.key import Key, Layout, Place
from grader.pagemarks import QR_SIZE, qr_corner
from grader.scans.files import FAULTS, opened
from grader.scans.ink import SCALE, Shades, darkness
from grader.scans.registration import page_size
from grader.submissions.model import Scan


@dataclass(frozen=True)
class Original:
    """One student's paper: the little of the key that is worth sending to another process."""

    student: str
    code: str
    pdf: Path
    layout: Layout | None
    kinds: dict[str, str]
    """Of each part, by label."""


@dataclass(frozen=True)
class Printed:
    shades: Shades
    places: list[Place]
    complete: bool
    """False where the paper's PDF has gone, and only the outlines in the key are known."""


def originals(key: Key, folder: Path) -> dict[str, Original]:
    """By the paper's code."""
    return {
        paper.code: Original(
            paper.student.id,
            paper.code,
            folder / "papers" / f"{paper.file}.pdf",
            key.layouts.get(paper.layout or ""),
            {part.label: part.kind for part in paper.parts},
        )
        for paper in key.papers
    }


def printed_on(original: Original, layout: Layout, number: int) -> Printed:
    size = page_size(layout)
    places = [place for place in layout.places if place.page == number and place.label in original.kinds]
    with suppress(InputError, IndexError, *FAULTS), opened(Scan(original.pdf, original.pdf.name)) as pages:
        page = pages.bitmap(number, max(size)).resize(size, Image.Resampling.NEAREST)
        return Printed(1 - np.asarray(page, np.float32) / np.float32(255), places, complete=True)
    page = Image.new("L", size, 255)
    draw = ImageDraw.Draw(page)
    left, top = qr_corner(layout.width)
    draw.rectangle([length * SCALE for length in (left, top, left + QR_SIZE, top + QR_SIZE)], outline=0)
    for place in places:
        if original.kinds[place.label] not in ("manual", "matrix"):
            edges = (place.left, place.top, place.left + place.width, place.top + place.height)
            (draw.ellipse if place.option else draw.rectangle)([edge * SCALE for edge in edges], outline=0)
    return Printed(darkness(page), places, complete=False)
