import io

import pytest
from lxml import etree
from PIL import Image

from generator.papers.markup.html import Html
from generator.papers.typst.images import MARGIN, png, svg
from tests.support.documents import AWKWARD, beam, key


def parsed(fragment):
    return etree.fromstring(f"<div>{fragment}</div>")


@pytest.mark.parametrize("math", ["mathjax", "mathml"])
def test_every_block_is_well_formed_and_unstyled(math):
    blocks = key().questions[0].tasks[0].solution
    root = parsed(Html(lambda scene: f"{scene.width:g}&.png", math).blocks(blocks))
    assert [image.get("src") for image in root.iter("img")] == ["70&.png", "70&.png"]
    assert root.find(".//img").get("alt") == "A simple span with 12 kN at its middle."
    assert len(root.findall("table")) == 2
    assert not root.xpath("//*[@style]")


def test_text_stays_text():
    root = parsed(Html(str).text(AWKWARD + "\x01"))
    assert (root.text, len(root)) == (AWKWARD + " ", 0)
    assert Html(str).inline("<b>$5 and $6</b>") == "&lt;b&gt;$5 and $6&lt;/b&gt;"
    assert r"\(" not in Html(str).text(r"\(x\)")


def test_numbered_lists_keep_their_numbers():
    assert Html(str).prose("1. a\n2. b") == "<ol><li><p>a</p></li><li><p>b</p></li></ol>"
    assert Html(str).prose("3. a").startswith('<ol start="3">')


def test_a_scene_is_drawn_to_scale():
    image = Image.open(io.BytesIO(png(beam(), ppi=254))).convert("RGB")
    assert image.size == (10 * (110 + 2 * MARGIN), 10 * (33 + 2 * MARGIN))

    def at(x, y):
        return image.getpixel((10 * (x + MARGIN), 10 * (33 - y + MARGIN)))

    assert (at(30, 14), at(30, 16), at(102, 11)) == ((0, 0, 0), (255, 255, 255), (0xDD, 0xDD, 0xDD))
    assert etree.fromstring(svg(beam())).tag == "{http://www.w3.org/2000/svg}svg"
