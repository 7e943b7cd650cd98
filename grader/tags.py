"""The marks by which work finds its way back: the tag in an LMS question's text, and a PDF's hidden field.

Variant KP-7GX2-M4QD                     a whole question: one field for each part that is not manual
Variant KP-7GX2-M4QD part 1b             one part
Variant KP-7GX2-M4QD part 1b in mrad     its box takes another unit than the key's
Variant KP-7GX2-M4QD part 1b, 1c by option, 1d in N/m      several boxes, in this order

A tag ends at its full stop.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

PDF_FIELD = "kingpost"
"""The hidden field of a fillable paper, which holds `<Key.code>:<Paper.code>`."""

_CODE = re.compile(r"KP-[0-9A-HJKMNP-TV-Z]{4}-[0-9A-HJKMNP-TV-Z]{4}")
_BOX = re.compile(r"(?:\sparts?|,)\s(\d+[a-z]*)(?:\s(by\soption)|\sin\s([^\s,;\]]*[^\s,;.\]]))?")


@dataclass(frozen=True)
class Box:
    """One part as an LMS shows it."""

    label: str
    unit: str = ""
    """Where it differs from the key's. It holds no spaces."""
    by_option: bool = False
    """The answer is picked from options, which read `(A) <the answer as the key would write it>`."""


@dataclass(frozen=True)
class Tag:
    code: str
    boxes: tuple[Box, ...] = ()
    """Empty for a whole question whose boxes are as in the key."""


def write_tag(code: str, boxes: Sequence[Box] = ()) -> str:
    """The text to print in a question, full stop included."""
    listed = ", ".join(
        box.label
        + (" by option" if box.by_option else f" in {box.unit.replace(' ', '')}" if box.unit else "")
        for box in boxes
    )
    return f"Variant {code} part {listed}." if boxes else f"Variant {code}."


def read_tag(text: str) -> Tag | None:
    """The first tag in a question's text, as an LMS's report gives it."""
    code = _CODE.search(text)
    if not code:
        return None
    rest = re.sub(r"\s+", " ", text[code.end() : code.end() + 2000])
    # Canvas strips tags without leaving a space, so the next sentence can follow the full stop directly.
    rest = re.split(r"\.(?!\d)", rest, maxsplit=1)[0]
    boxes = []
    position = 0
    while box := _BOX.match(rest, position):
        boxes.append(Box(box[1], box[3] or "", bool(box[2])))
        position = box.end()
    return Tag(code[0], tuple(boxes))
