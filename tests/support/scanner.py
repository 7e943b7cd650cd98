"""A simulated class and copier: ink drawn on real papers, then degraded as scanners do."""

import io
import random
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pikepdf
import pypdfium2
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from grader.key import Key, Paper, Place
from grader.pagemarks import MM, QR_SIZE, mark_centres, qr_corner

DRAWN = 300 / 72


class Sheet:
    """One printed page, to write on. Lengths are in points."""

    def __init__(self, folder: Path, key: Key, paper: Paper, number: int) -> None:
        self.paper, self.number = paper, number
        self.layout = key.layouts[paper.layout or ""]
        self.places = [place for place in self.layout.places if place.page == number]
        page = pypdfium2.PdfDocument(folder / "papers" / f"{paper.file}.pdf")[number - 1]
        self.image: Image.Image = page.render(scale=DRAWN, grayscale=True).to_pil().convert("L")
        self._draw = ImageDraw.Draw(self.image)

    def place(self, label: str, option: str | None = None) -> Place:
        return next(each for each in self.places if (each.label, each.option) == (label, option))

    def line(self, *points: tuple[float, float], shade: int = 40, width: float = 0.4 * MM) -> None:
        self._draw.line([(x * DRAWN, y * DRAWN) for x, y in points], shade, round(width * DRAWN), "curve")

    def write(self, place: Place, text: str, shade: int = 40, dx: float = 8, dy: float = 0) -> None:
        at = (place.left + dx) * DRAWN, (place.top + place.height / 2 + dy) * DRAWN
        self._draw.text(at, text, shade, ImageFont.load_default(15 * DRAWN), "lm")

    def mark(self, bubble: Place, how: str, shade: int = 40) -> None:
        r = bubble.width / 2
        x, y = bubble.left + r, bubble.top + r

        def disc(across: float, down: float, dx: float = 0) -> list[float]:
            return [length * DRAWN for length in (x + dx - across, y - down, x + dx + across, y + down)]

        if how in ("filled", "cancelled"):
            self._draw.ellipse(disc(r, r), shade)
        if how == "erased":
            self._draw.ellipse(disc(0.85 * r, 0.85 * r), 205)
        if how == "ticked":
            self.line((x - 0.7 * r, y), (x - 0.1 * r, y + 0.6 * r), (x + 1.4 * r, y - 1.5 * r), shade=shade)
        if how in ("crossed", "cancelled"):
            arm = r * (1.1 if how == "crossed" else 1.9)
            for sign in (-1, 1):
                self.line((x - arm, y - sign * arm), (x + arm, y + sign * arm), shade=shade)
        if how == "circled":
            self._draw.ellipse(disc(1.7 * r, 1.5 * r, 4 * r), outline=shade, width=5)

    def spoil_corner(self, corner: int, how: str) -> None:
        x, y = mark_centres(self.layout.width, self.layout.height)[corner]
        if how == "torn":
            self.line((x - 12, y), (x + 12, y), shade=255, width=24)
        elif how == "stapled":
            self.line((x - 4, y + 20), (x + 22, y - 4), shade=20, width=2.5)
        else:
            self.line(*((x + 3 * n - 9, y + 14 * (-1) ** n) for n in range(12)), width=2)

    def spoil_code(self) -> None:
        left, top = qr_corner(self.layout.width)
        self.line((left, top + QR_SIZE / 2), (left + QR_SIZE, top + QR_SIZE / 2), width=QR_SIZE * 0.7)


@dataclass(frozen=True)
class Copier:
    dpi: int = 200
    turns: int = 0
    skew: float = 0
    shrink: float = 1
    letter: bool = False
    blur: float = 0
    """In pixels."""
    noise: float = 0
    quality: int = 75
    threshold: int | None = None

    @classmethod
    def drawn(cls, chance: random.Random) -> "Copier":
        letter = chance.random() < 0.3
        return cls(
            dpi=chance.choice((150, 200, 300)),
            turns=chance.randrange(4),
            skew=chance.uniform(-3, 3),
            shrink=0.94 if letter else chance.uniform(0.95, 1),
            letter=letter,
            blur=chance.uniform(0, 0.9),
            noise=chance.uniform(0, 10),
            quality=chance.randint(30, 85),
            threshold=chance.randint(120, 180) if chance.random() < 0.3 else None,
        )

    def scan(self, page: Image.Image) -> Image.Image:
        glass = (2550, 3300) if self.letter else page.size
        size = round(glass[0] * self.dpi / 300), round(glass[1] * self.dpi / 300)
        scale = self.shrink * self.dpi / 300
        small = page.resize((round(page.width * scale), round(page.height * scale)), Image.Resampling.BOX)
        image = Image.new("L", size, 255)
        image.paste(small, ((size[0] - small.width) // 2, (size[1] - small.height) // 2))
        image = image.rotate(self.skew, Image.Resampling.BILINEAR, fillcolor=255)
        image = image.rotate(90 * self.turns, expand=True).filter(ImageFilter.GaussianBlur(self.blur))
        grain = np.random.default_rng(self.quality).standard_normal(image.size[::-1], np.float32)
        levels = 15 + 0.9 * np.asarray(image, np.float32) + self.noise * grain
        if self.threshold:
            return Image.fromarray(levels > self.threshold)
        return Image.fromarray(levels.clip(0, 255).astype(np.uint8))

    def pdf(self, page: Image.Image) -> bytes:
        content = io.BytesIO()
        options = {} if self.threshold else {"quality": self.quality}
        self.scan(page).save(content, "PDF", resolution=self.dpi, **options)
        return content.getvalue()


def save_pile(path: Path, pages: list[bytes]) -> Path:
    singles = [pikepdf.open(io.BytesIO(page)) for page in pages]
    with pikepdf.new() as pile:
        for single in singles:
            pile.pages.extend(single.pages)
        pile.save(path)
    return path
