"""The embedded Typst. Each thread keeps one compiler, whose caches make the next document quick."""

import threading
from functools import cache
from pathlib import Path

import typst

_kept = threading.local()


@cache
def fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system)


def compiler(*, system_fonts: bool = False) -> typst.Compiler:
    """Scanning the system's fonts is slow, so ask for them only when a text needs them."""
    compilers: dict[bool, typst.Compiler] = vars(_kept).setdefault("compilers", {})
    if system_fonts not in compilers:
        # Sources carry their pictures inside them, and can read no file of the user's.
        root = Path(__file__).parents[2] / "templates" / "typst"
        compilers[system_fonts] = typst.Compiler(root=root, font_paths=fonts(system_fonts))
    return compilers[system_fonts]


def compiler_in(folder: Path, *, system_fonts: bool = False) -> typst.Compiler:
    """For the `main.typ` of a folder, outside which it can read nothing. It shares the others' caches."""
    return typst.Compiler(folder / "main.typ", root=folder, font_paths=fonts(system_fonts))
