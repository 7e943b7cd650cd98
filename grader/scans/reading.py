"""One page, from its bitmap to its record."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from PIL import Image

from grader.errors import InputError
from grader.key import Layout
from grader.pagemarks import PageCode
from grader.scans import album
from grader.scans.boxes import read_boxes, unlocated
from grader.scans.codes import Sighting, find_codes, search_corners
from grader.scans.files import FAULTS, Pages
from grader.scans.ink import body, has_stroke, is_blank
from grader.scans.originals import Original, printed_on
from grader.scans.overlay import AGREES, Overlay
from grader.scans.pages import EXTRA_SHEET, SUPERSEDED, Page
from grader.scans.registration import straighten, straighten_each_way, upright

_USUAL, _FINE = 2000, 3500
"""Pixels along the page: about 170 and 300 dpi."""


@dataclass(frozen=True)
class PageReader:
    folder: Path
    exam: str
    papers: Mapping[str, Original]

    def read(self, pages: Pages, page: Page) -> Page:
        """Fill in a record that so far says only where the page is."""
        try:
            image = pages.bitmap(page.number, _USUAL)
            found = find_codes(image)
            if not found and is_blank(image):
                return replace(page, status="blank", image=album.keep(self.folder, image.reduce(2)))
            found = found or _search(pages, page.number, image)
        except InputError as error:
            if error.file != page.file:
                raise
            return replace(page, note=error.cause.rstrip("."))
        except FAULTS:
            return replace(page, note="is damaged in the file")
        if len(found) != 1:
            note = "shows the codes of several pages" if found else "has no code that can be read"
            return replace(page, note=note, image=album.keep(self.folder, image))
        code, corners = found[0].code, found[0].corners
        page = replace(page, code=str(code))
        if fault := self._foreign(code):
            kept = album.keep(self.folder, upright(image, corners))
            return replace(page, status="foreign", note=fault, image=kept)
        original = self.papers[code.paper]
        straight = straighten(image, _layout(original), corners)
        return self._placed(page, original, code.page, filter(None, [straight]), upright(image, corners))

    def place(self, page: Page, original: Original, number: int) -> Page:
        """Read a kept page as the one that a person says it is."""
        if number == EXTRA_SHEET:
            whose = replace(page, student=original.student, paper=original.code, page=number)
            return replace(whose, status="placed", note="", answers={})
        image = album.load(self.folder, page.image)
        return self._placed(page, original, number, straighten_each_way(image, _layout(original)), image)

    def _foreign(self, code: PageCode) -> str:
        if code.exam != self.exam:
            return "belongs to another exam"
        if code.paper not in self.papers:
            return SUPERSEDED
        layout = self.papers[code.paper].layout
        if layout is None:
            return "belongs to a paper whose boxes are not in the key; build its PDF again"
        return "lies beyond the end of its paper as last built" if code.page > layout.pages else ""

    def _placed(
        self, page: Page, original: Original, number: int, ways: Iterable[Image.Image], as_seen: Image.Image
    ) -> Page:
        page = replace(page, status="placed", student=original.student, paper=original.code, page=number)
        printed = printed_on(original, _layout(original), number)
        overlays = [(Overlay(way, printed), way) for way in ways]
        overlay, straight = max(overlays, key=lambda pair: pair[0].agreement, default=(None, as_seen))
        if overlay is None or (overlay.agreement < AGREES and printed.complete):
            image = album.keep(self.folder, straight)
            answers = {each.label: unlocated(original.kinds[each.label], image) for each in printed.places}
            note = "is faint, or unlike its paper as last built" if overlay else "has too few corner marks"
            return replace(page, image=image, answers=answers, note=note, written=True)
        image = album.keep(self.folder, _whitened(straight))
        answers = read_boxes(overlay, original.kinds, image)
        written = has_stroke(body(overlay.added)) or not all(each.blank for each in answers.values())
        return replace(page, image=image, answers=answers, note="", written=written)


def _layout(original: Original) -> Layout:
    assert original.layout
    return original.layout


def _search(pages: Pages, number: int, image: Image.Image) -> list[Sighting]:
    fine = pages.bitmap(number, _FINE)
    found = find_codes(fine) or search_corners(fine)
    return [replace(each, corners=each.corners * image.width / fine.width) for each in found]


def _whitened(image: Image.Image) -> Image.Image:
    """With the paper made white, which is easier to read and smaller to keep."""
    paper = max(float(np.median(np.asarray(image)[::16, ::16])), 128)
    return image.point([min(round(level * 255 / paper), 255) for level in range(256)])
