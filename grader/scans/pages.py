"""The record of one scanned page, as the markbook logs it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from grader.submissions.model import Answer

Status = Literal["placed", "unreadable", "foreign", "blank", "discarded"]
EXTRA_SHEET = 0
"""The page number of working on a back or on loose paper."""
SUPERSEDED = "belongs to a paper that has been reissued or withdrawn"


@dataclass(frozen=True)
class Page:
    id: str
    """From the file's content and the page's number in it, so that a renamed pile is the same pile."""
    file: str
    number: int
    """Within that file, counted from 1."""
    status: Status
    image: str = ""
    note: str = ""
    """Why it needs a person, to follow the words "the page"."""
    code: str = ""
    """What its QR code says, if that could be read."""
    student: str = ""
    paper: str = ""
    """The code of the paper that it was read against."""
    page: int = EXTRA_SHEET
    """Within that paper."""
    answers: Mapping[str, Answer] = field(default_factory=dict)
    written: bool = True
    """False only where it plainly holds nothing but what was printed."""
    copy_of: str = ""
    """The first scan of the same sheet."""
    chosen: bool = False
    """A person put it here, so it prevails over earlier scans of this page."""

    @property
    def where(self) -> str:
        return f"{self.file} page {self.number}"

    @property
    def sheet(self) -> str:
        """The same for all scans of one piece of paper."""
        return self.copy_of or self.id
