"""A finished PDF's pages as images."""

import io

import pypdfium2

from grader.scans.files import PDFIUM


def page_images(pdf: bytes, ppi: float = 100) -> list[bytes]:
    """Each page as a PNG."""
    images = []
    with PDFIUM, pypdfium2.PdfDocument(pdf) as document:
        document.init_forms()
        for page in document:
            image = io.BytesIO()
            page.render(scale=ppi / 72).to_pil().save(image, "PNG", compress_level=3)
            images.append(image.getvalue())
    return images
