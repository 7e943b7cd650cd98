"""What each answer box on a page holds. Handwriting is never read here, only shown to a person."""

from collections.abc import Mapping
from dataclasses import replace

from grader.key import Place
from grader.scans.album import crop_name
from grader.scans.bubbles import read_bubbles
from grader.scans.ink import SCALE, has_stroke, pixels
from grader.scans.overlay import AGREES, Overlay
from grader.submissions.model import Answer

_MARGIN = 20, 7
"""Of a crop, in millimetres across and down: students write over the edges."""
_PAGE_WIDE = 300
_HEADER = 24


def read_boxes(overlay: Overlay, kinds: Mapping[str, str], image: str) -> dict[str, Answer]:
    places: dict[str, list[Place]] = {}
    for place in overlay.printed.places:
        places.setdefault(place.label, []).append(place)
    answers = {}
    for label, own in places.items():
        if kinds[label] == "manual":
            area = overlay.around(own, _PAGE_WIDE, 12) if overlay.agreement >= AGREES else None
            answers[label] = Answer(image=crop_name(image, area))
        elif own[0].option:
            answers[label] = _choice(overlay, own, image)
        else:
            answers[label] = _written(overlay, own, image)
    return answers


def unlocated(kind: str, image: str) -> Answer:
    """A box that is somewhere on this page."""
    return Answer(waiting=kind != "manual", image=crop_name(image, None))


def _choice(overlay: Overlay, bubbles: list[Place], image: str) -> Answer:
    _, top, _, bottom = overlay.around(bubbles, 0, 2.5)
    patch = overlay.patch((pixels(15), top, overlay.width - pixels(15), bottom))
    if not patch.shows(bubbles):
        return unlocated("choice", image)
    answer = read_bubbles(patch, bubbles, overlay.printed.complete)
    if answer.blank and not _untouched(overlay, bubbles):
        answer = Answer(doubt="No bubble is marked, but the answer may be written nearby.")
    return replace(answer, image=crop_name(image, overlay.around(bubbles, _PAGE_WIDE, 10)))


def _written(overlay: Overlay, box: list[Place], image: str) -> Answer:
    patch = overlay.patch(overlay.around(box, 3, 3))
    if not patch.shows(box):
        return unlocated("number", image)
    blank = not has_stroke(patch.added, 12) and _untouched(overlay, box)
    return Answer(waiting=not blank, image=crop_name(image, overlay.around(box, *_MARGIN)))


def _untouched(overlay: Overlay, own: list[Place]) -> bool:
    """Whether the working space is empty too. An answer may have been left there, and not copied in."""
    if not overlay.printed.complete:
        return False
    others = [place for place in overlay.printed.places if place.label != own[0].label]
    above = [(place.top + place.height) * SCALE for place in others if place.top + place.height <= own[0].top]
    _, top, _, bottom = overlay.around(own, *_MARGIN)
    top = min(top, round(max(above, default=pixels(_HEADER))))
    added = overlay.added.copy()
    for place in others:
        left, upper, right, lower = overlay.around([place], 2, 2)
        added[upper:lower, left:right] = False
    return not has_stroke(added[top:bottom, pixels(15) : -pixels(15)])
