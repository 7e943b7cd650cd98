"""Writes gallery.md and its pictures from the bank: `python docs/make_gallery.py`."""

import io
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from generator.issuing.drawing import draw_variants
from generator.papers import tree
from generator.papers.composing.questions import Composer
from generator.papers.exam import exam_of, open_exam
from generator.papers.typst.images import png
from generator.problems.catalogue import BANK, Entry, catalogue

DOCS = Path(__file__).parent
_OPENING = """\
# Gallery

Every problem in the bank, with one variant's figure. `kingpost preview ID` shows a whole
paper and its key. The letters are those that an [exam file](exam-file.md#one-part) uses to pick and adjust
parts in numeric mode. `python docs/make_gallery.py` writes this page.
"""


def gallery() -> tuple[str, dict[Path, tree.Figure]]:
    """The page, and the figure for each picture that it names."""
    folders: dict[str, list[Entry]] = defaultdict(list)
    for entry in catalogue().values():
        folders[entry.path.relative_to(BANK).parts[0]].append(entry)
    figures: dict[Path, tree.Figure] = {}
    lines = [_OPENING, " · ".join(f"[{name.capitalize()}](#{name})" for name in sorted(folders))]
    for name in sorted(folders):
        lines += [
            f"\n## {name.capitalize()}",
            *(line for entry in folders[name] for line in _entry(entry, figures)),
        ]
    return "\n".join(lines) + "\n", figures


def _entry(entry: Entry, figures: dict[Path, tree.Figure]) -> Iterator[str]:
    (variant,) = draw_variants(open_exam(exam_of(entry.id, DOCS)), "gallery", "gallery")
    statement = Composer(variant, key=False).question().statement
    yield f"\n### {entry.title}\n"
    notes = [f"Methods: {', '.join(entry.methods)}." if entry.methods else ""]
    notes += [
        "" if variant.form.problem.symbolic else "Numeric mode only.",
        "The shape varies." * entry.generated,
    ]
    yield f"`{entry.id}`. {' '.join(filter(None, notes))}".strip() + "\n"
    for figure in [block for block in statement if isinstance(block, tree.Figure)][:1]:
        picture = Path("images", "gallery", f"{entry.id}.png")
        figures[DOCS / picture] = figure
        yield f"![{entry.title}]({picture.as_posix()})\n"
    yield from (f"- ({answer.slot.letter}) {answer.part.name}" for answer in variant.answers)


def main() -> None:
    page, figures = gallery()
    (DOCS / "gallery.md").write_text(page, encoding="utf-8")
    for path, figure in figures.items():
        Image.open(io.BytesIO(png(figure.scene, 110))).convert("RGB").quantize(32).save(path, optimize=True)


if __name__ == "__main__":
    main()
