"""`scans/`: one JPEG for each page, named by its content. Crops are cut from these when asked for."""

import hashlib
import io
import re
from pathlib import Path
from typing import TYPE_CHECKING

from grader.errors import InputError
from grader.files import write_whole

if TYPE_CHECKING:
    from PIL.Image import Image

SCANS_FOLDER = "scans"
Rectangle = tuple[int, int, int, int]
"""Left, top, right and bottom, in pixels."""

_CROP = re.compile(r"([0-9a-f]{24})((?:-[0-9]{1,4}){4})?")


def page_file(folder: Path, name: str) -> Path:
    return folder / SCANS_FOLDER / f"{name}.jpg"


def keep(folder: Path, image: "Image") -> str:
    content = io.BytesIO()
    image.save(content, "JPEG", quality=55, optimize=True)
    name = hashlib.sha256(content.getvalue()).hexdigest()[:24]
    write_whole(page_file(folder, name), content.getvalue())
    return name


def load(folder: Path, name: str) -> "Image":
    from PIL import Image

    path = page_file(folder, name)
    try:
        with Image.open(path) as image:
            return image.convert("L")
    except OSError:
        raise InputError("is missing or damaged. Delete it, and grade its scan again.", path) from None


def crop_name(page: str, area: Rectangle | None) -> str:
    """What an `Answer.image` holds. With no area it stands for the whole page."""
    return "-".join(map(str, (page, *(area or ()))))


def crop(folder: Path, name: str) -> bytes | None:
    """As a PNG."""
    found = _CROP.fullmatch(name)
    if not found or not page_file(folder, found[1]).is_file():
        return None
    image = load(folder, found[1])
    if found[2]:
        left, top, right, bottom = map(int, found[2][1:].split("-"))
        if not (left < right <= image.width and top < bottom <= image.height):
            return None
        image = image.crop((left, top, right, bottom))
    content = io.BytesIO()
    image.save(content, "PNG", compress_level=3)
    return content.getvalue()
