"""A person's word on whose a page is. It cannot overrule a code that was read."""

from dataclasses import replace
from pathlib import Path

from grader.errors import InputError
from grader.key import Key
from grader.pagemarks import PageCode
from grader.scans.originals import originals
from grader.scans.pages import EXTRA_SHEET, Page
from grader.scans.reading import PageReader


def assigned(folder: Path, key: Key, page: Page, student: str, number: int) -> Page:
    papers = originals(key, folder)
    original = next((each for each in papers.values() if each.student == student), None)
    if original is None or original.layout is None:
        raise InputError(f"no paper was typeset for {student}.")
    if not 0 <= number <= original.layout.pages:
        raise InputError(f"the paper of {student} has pages 1 to {original.layout.pages}, not {number}.")
    if not page.image:
        raise InputError(f"{page.where} could not be drawn. Scan it again.")
    if number != EXTRA_SHEET and page.code not in ("", str(PageCode(key.code, original.code, number))):
        raise InputError(
            f"the code on {page.where} is not that of page {number} of {student}, so their key does not fit "
            "it. Attach it as an extra sheet, and mark it by hand."
        )
    if page.answers and (page.paper, page.page) == (original.code, number):
        return replace(page, status="placed", chosen=True)
    return replace(PageReader(folder, key.code, papers).place(page, original, number), chosen=True)
