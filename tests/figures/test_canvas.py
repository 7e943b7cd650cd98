import io
import random

import pytest
from PIL import Image, ImageOps

from generator.figures.collisions import collisions
from generator.figures.drafting.canvas import Canvas
from generator.figures.drafting.lettering import node_tex, size, words
from generator.figures.scene import Circle, Label, Path, Scene
from generator.papers.typst.images import png


def scene_of(*items):
    return Scene(40, 40, items, "")


LABEL = Label("P", (20, 20), 6, 3)


@pytest.mark.parametrize(
    ("other", "touches"),
    [
        (Label("Q", (25, 22), 6, 3), True),
        (Label("Q", (27, 20), 6, 3), False),
        (Path((((0, 0), (40, 40)),)), True),
        (Path((((0, 5), (35, 40)),)), False),
        (Path((((0, 21.6), (40, 21.6)),)), True),
        (Path((((0, 0), (40, 0), (40, 40)),), closed=True), True),
        (Path((((0, 0), (40, 0), (40, 40)),)), False),
        (Circle((23.5, 20), 1), True),
        (Circle((20, 20), 0.5), True),
        (Circle((20, 20), 10), False),
    ],
)
def test_the_check_tells_touching_from_clear(other, touches):
    assert bool(collisions(scene_of(LABEL, other))) == touches


def test_the_check_finds_a_clipped_label_and_a_figure_wider_than_the_page():
    assert collisions(scene_of(Label("P", (1, 20), 6, 3))) == ["the label P runs off the figure"]
    assert collisions(Scene(151, 10, (), "")) == ["the figure is wider than 150 mm"]


@pytest.mark.parametrize("seed", range(5))
def test_every_label_finds_room_in_a_thicket(seed):
    rng, canvas = random.Random(seed), Canvas()
    points = [(rng.uniform(0, 30), rng.uniform(0, 20)) for _ in range(25)]
    canvas.line(*points)
    for index, point in enumerate(points):
        canvas.label(rf"F_{{{index}}} = 12.5", point)
    scene = canvas.scene("")
    assert sum(isinstance(item, Label) for item in scene.items) == len(points)
    assert collisions(scene) == []


@pytest.mark.parametrize(
    "tex",
    [
        r"45\,000\;\mathrm{kN}{\cdot}\mathrm{m}^{2}",
        r"w_{0} = 7.5\;\mathrm{kN}/\mathrm{m}",
        r"-w_{0} b^{3}/\left(8 a \left(a + b\right)\right)",
        r"4 \sqrt{2} A_{0}",
        r"\alpha = 12 \times 10^{-6}\,/{}^{\circ}\mathrm{C}",
        r"\frac{P L^{2}}{EI}",
        r"\theta_{B} + \Delta T",
        "M/EI",
        "F_{HG}",
        "-62.5",
        node_tex("W"),
        node_tex("L10"),
        words("T tension, C compression; 6 @ 4"),
    ],
)
def test_the_room_kept_fits_what_typst_prints(tex):
    width, height = size(tex)
    page = Scene(80, 12, (Label(tex, (40, 6), width, height),), "")
    left, top, right, bottom = ImageOps.invert(Image.open(io.BytesIO(png(page, 254))).convert("L")).getbbox()
    # At ten pixels a millimetre, with the image's margin, the label's centre is at (410, 70).
    assert max(410 - left, right - 410) / 10 <= width / 2 + 0.15
    assert max(70 - top, bottom - 70) / 10 <= height / 2 + 0.4
    assert width <= 1.1 * (right - left) / 10 + 0.8
