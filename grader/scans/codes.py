"""Finds a page's QR code. Only a code that passes its own error check is ever believed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import zxingcpp
from numpy.typing import NDArray
from PIL import Image, ImageFilter, ImageOps

from grader.pagemarks import PageCode, read_page_code

Points = NDArray[np.float64]
_CORNER = 0.3
"""The share of the page's longer side that is searched again at each corner."""


@dataclass(frozen=True)
class Sighting:
    code: PageCode
    corners: Points
    """Clockwise from the code's own top left, in pixels."""


def find_codes(image: Image.Image) -> list[Sighting]:
    """One for each different code of ours."""
    found = {}
    for symbol in zxingcpp.read_barcodes(image, zxingcpp.BarcodeFormat.QRCode, try_invert=False):
        at = symbol.position
        corners = np.array([(p.x, p.y) for p in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)])
        if (code := read_page_code(symbol.text)) and not _is_mirrored(image, symbol, corners):
            found[code] = Sighting(code, corners.astype(float))
    return list(found.values())


def _is_mirrored(image: Image.Image, symbol: zxingcpp.Barcode, corners: Points) -> bool:
    """Such a code is showing through from the other side of the sheet. The decoder does not say."""
    settings = {"ec_level": symbol.extra["ECLevel"], "data_mask": symbol.extra["DataMask"]}
    again = zxingcpp.create_barcode(symbol.text, zxingcpp.BarcodeFormat.QRCode, **settings)
    modules = np.asarray(again.to_image(add_quiet_zones=False), float)
    outline = corners[[0, 3, 2, 1]].ravel().tolist()
    seen = np.asarray(
        image.transform(modules.shape, Image.Transform.QUAD, outline, Image.Resampling.BILINEAR)
    )
    # The margin allows for a code that another version of the encoder laid out differently.
    _, plain, mirrored = np.corrcoef([seen.ravel(), modules.ravel(), modules.T.ravel()])[0]
    return bool(mirrored > plain + 0.25)


def search_corners(image: Image.Image) -> list[Sighting]:
    """The slow way, for a page on which `find_codes` saw nothing."""
    side = min(round(_CORNER * max(image.size)), *image.size)
    origins = [(x, y) for x in (0, image.width - side) for y in (0, image.height - side)]
    corners = [image.crop((x, y, x + side, y + side)) for x, y in origins]
    for attempts in zip(*map(_treatments, corners), strict=True):
        found = {
            each.code: Sighting(each.code, _turned(each.corners * side / tried.width, side, angle) + origin)
            for origin, (tried, angle) in zip(origins, attempts, strict=True)
            for each in find_codes(tried)
        }
        if found:
            return list(found.values())
    return []


def _treatments(corner: Image.Image) -> Iterator[tuple[Image.Image, float]]:
    """Each with the angle through which it was turned."""
    corner = ImageOps.autocontrast(corner, cutoff=0.5)
    yield corner, 0
    yield corner.filter(ImageFilter.UnsharpMask(4, 200, 0)), 0
    soft = corner.filter(ImageFilter.GaussianBlur(1.5))
    yield soft, 0
    # Toner that has spread needs a dark threshold, and toner that has faded a pale one.
    for level in (128, 90, 170, 55, 205):
        yield soft.point([0] * level + [255] * (256 - level)), 0
    yield soft.filter(ImageFilter.MaxFilter(3)), 0
    yield soft.filter(ImageFilter.MinFilter(3)), 0
    yield corner.resize((corner.width * 2 // 3,) * 2), 0
    for angle in (-3, 3):
        yield soft.rotate(angle, Image.Resampling.BILINEAR, fillcolor=255), angle


def _turned(points: Points, side: int, degrees: float) -> Points:
    """Where these were before their square was rotated."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    back: Points = (points - side / 2) @ np.array([[cos, sin], [-sin, cos]]) + side / 2
    return back
