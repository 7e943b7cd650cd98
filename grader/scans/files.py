"""The pages of a PDF or an image file, as grey bitmaps of a bounded size."""

import hashlib
import io
import threading
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import BinaryIO, Protocol
from zipfile import ZipFile

import pypdfium2
from PIL import Image, ImageOps

from grader import limits
from grader.errors import InputError
from grader.pagemarks import MM
from grader.submissions.model import Scan
from grader.tables.archive import ZIP_FAULTS

FAULTS = (pypdfium2.PdfiumError, OSError, ValueError, SyntaxError, EOFError, TypeError, *ZIP_FAULTS)
"""What a damaged file raises."""

PDFIUM = threading.RLock()
"""Two threads in PDFium at once crash the process. A scan's original is opened while the scan is."""


class Pages(Protocol):
    def check(self) -> int:
        """Refuse a file that is past a limit, and count the pages of any other."""

    def bitmap(self, number: int, pixels: int) -> Image.Image:
        """A page, counted from 1, with its longer side this long."""


def _stream(scan: Scan) -> BinaryIO:
    if scan.member is None:
        return scan.path.open("rb")
    with ZipFile(scan.path) as archive:
        return io.BytesIO(archive.read(scan.member))


def digest(scan: Scan) -> str:
    content = hashlib.sha256()
    with _stream(scan) as stream:
        if stream.seek(0, io.SEEK_END) > limits.SCAN_BYTES:
            raise _too_much(f"is larger than {limits.SCAN_BYTES // limits.MEGABYTE:,} MB", scan.name)
        stream.seek(0)
        while block := stream.read(limits.MEGABYTE):
            content.update(block)
    return content.hexdigest()[:12]


@contextmanager
def opened(scan: Scan) -> Iterator[Pages]:
    with _stream(scan) as stream:
        is_pdf = b"%PDF-" in stream.read(1024)
        stream.seek(0)
        if is_pdf:
            with PDFIUM, closing(pypdfium2.PdfDocument(stream)) as document:
                yield _Pdf(document, scan.name)
            return
        with warnings.catch_warnings():
            # Pillow warns of sizes and damage that are reported here in plainer words.
            warnings.filterwarnings("ignore", module="PIL")
            try:
                image = Image.open(stream, formats=("TIFF", "JPEG", "PNG"))
            except Image.DecompressionBombError:
                raise _too_many_pixels(scan.name, 1) from None
            with image:
                yield _Frames(image, scan.name)


class _Pdf:
    def __init__(self, document: pypdfium2.PdfDocument, name: str) -> None:
        self._document = document
        self._name = name

    def check(self) -> int:
        count = _within_limit(len(self._document), self._name)
        for index in range(count):
            if max(self._document.get_page_size(index)) > limits.SCAN_PAGE_METRES * 1000 * MM:
                raise _too_much(f"is longer than {limits.SCAN_PAGE_METRES} m", self._name, index + 1)
        return count

    def bitmap(self, number: int, pixels: int) -> Image.Image:
        with closing(self._document[number - 1]) as page:
            for picture in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
                width, height = picture.get_px_size()
                if width * height > limits.SCAN_PIXELS:
                    raise _too_many_pixels(self._name, number)
            drawn = page.render(scale=pixels / max(page.get_size()), grayscale=True)
            image: Image.Image = drawn.to_pil().convert("L")
            return image


class _Frames:
    def __init__(self, image: Image.Image, name: str) -> None:
        self._image = image
        self._name = name

    def check(self) -> int:
        # The further frames of a phone's JPEG are previews, not pages.
        for index in range(limits.SCAN_PAGES + 1 if self._image.format == "TIFF" else 1):
            try:
                self._image.seek(index)
            except EOFError:
                return index
            if self._image.width * self._image.height > limits.SCAN_PIXELS:
                raise _too_many_pixels(self._name, index + 1)
        return _within_limit(index + 1, self._name)

    def bitmap(self, number: int, pixels: int) -> Image.Image:
        self._image.seek(number - 1)
        image = self._image
        if image.mode.startswith("I;16"):
            image = image.convert("I").point(lambda level: level / 256)
        elif image.has_transparency_data:
            image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
        return ImageOps.contain(image.convert("L"), (pixels, pixels))


def _within_limit(pages: int, name: str) -> int:
    if pages > limits.SCAN_PAGES:
        raise _too_much(f"has more than {limits.SCAN_PAGES:,} pages", name)
    return pages


def _too_many_pixels(name: str, number: int) -> InputError:
    return _too_much(f"has more than {limits.SCAN_PIXELS // 10**6} million pixels", name, number)


def _too_much(fault: str, name: str, number: int | None = None) -> InputError:
    return InputError(f"{fault}, which is the limit for a scan.", name, f"page {number}" if number else None)
