"""The embedded Typst. Each thread keeps one compiler, whose caches make the next document quick."""

import threading
from concurrent.futures import Future
from functools import cache
from pathlib import Path

import typst

from grader.errors import InputError

TIME_LIMIT = 60.0
"""Seconds for one paper."""

_kept = threading.local()


@cache
def fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=system)


def compiler(*, system_fonts: bool = False) -> typst.Compiler:
    """Scanning the system's fonts is slow, so ask for them only when a text needs them."""
    compilers: dict[bool, typst.Compiler] = vars(_kept).setdefault("compilers", {})
    if system_fonts not in compilers:
        # Sources carry their pictures inside them, and can read no file of the user's.
        root = Path(__file__).parents[3] / "templates" / "typst"
        compilers[system_fonts] = typst.Compiler(root=root, font_paths=fonts(system_fonts))
    return compilers[system_fonts]


def compiler_in(folder: Path, *, system_fonts: bool = False) -> typst.Compiler:
    """For the `main.typ` of a folder, outside which it can read nothing. It shares the others' caches."""
    return typst.Compiler(folder / "main.typ", root=folder, font_paths=fonts(system_fonts))


def pdf_in_time(compiler: typst.Compiler, templates: Path | None) -> bytes:
    """Only a course's `templates` can loop for long. Typst cannot be interrupted, so it is left behind."""
    pdf: Future[object] = Future()

    def work() -> None:
        try:
            pdf.set_result(compiler.compile(format="pdf"))
        except BaseException as error:
            pdf.set_exception(error)

    if templates:
        threading.Thread(target=work, daemon=True).start()
    else:
        work()
    try:
        content = pdf.result(TIME_LIMIT)
    except TimeoutError:
        cause = (
            f"Typst had not set one paper after {TIME_LIMIT:g} seconds. Look for a long loop in a template."
        )
        raise InputError(cause, templates) from None
    assert isinstance(content, bytes)
    return content
