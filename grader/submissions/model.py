"""What every reader of submissions returns."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from grader import limits
from grader.key import Student

NoticeKind = Literal["unknown", "duplicate", "missing", "unmatched", "unread", "check", "kept", "guest"]

_MONTH = (
    r"(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|d[eé][cz]"
    r"|ene|abr|ago|dic|f[ée]v|avr|jui|ao[uû])"
)
_CLOCK = r"\d{1,2}:\d\d(?::[\d.]+)?(?: ?[ap]m)?"
_DATE = re.compile(
    rf"(?:\d{{4}}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{{4}}|\d\d?/\d\d?/\d\d)(?:[ T]{_CLOCK})?|{_CLOCK}"
    rf"|\d\d?[-./ ]+{_MONTH}[a-z]*\.?(?:[-./ ]+\d{{2,4}})?|{_MONTH}[a-z]*[-./ ]+\d{{1,4}}(?:, \d{{4}})?",
    re.IGNORECASE,
)
_FAILURE = re.compile(r"#(?:NAME\?|VALUE!|REF!|DIV/0!|N/A|NUM!|ERROR!|SPILL!|####)|Err:\d+")
_BARE_NUMBER = re.compile(r"[-+−(]*[\d.,][-+−\d\s.,/()^*x×eE]*")


@dataclass(frozen=True)
class Answer:
    """What one box holds."""

    text: str = ""
    variant: str = ""
    """The code of the issued question that it answers. Empty for the student's own paper."""
    doubt: str = ""
    """Why a person must look before it is marked."""
    waiting: bool = False
    """Handwritten, and still to be transcribed."""
    image: str = ""
    """A crop of the box: its name for `Markbook.image`."""

    @property
    def blank(self) -> bool:
        return not (self.text or self.doubt or self.waiting)

    @property
    def digest(self) -> str:
        """Ties a person's decision to the answer that they saw."""
        return hashlib.sha256(repr((self.text, self.variant, self.image)).encode()).hexdigest()[:8]


@dataclass(frozen=True)
class Submission:
    """One attempt by one student. It speaks only for the parts in `answers`, blank ones included."""

    who: Student
    """As the source names them, which need not be as the key does."""
    answers: Mapping[str, Answer]
    place: str = ""
    """Its row or file within the source."""
    time: str = ""
    """ISO 8601, where the source says when it was handed in."""
    unmatched: Mapping[str, str] = field(default_factory=dict)
    """What it holds under headings that are no part's."""


@dataclass(frozen=True)
class Notice:
    """Something that the instructor should know and that no mark shows."""

    kind: NoticeKind
    text: str


@dataclass(frozen=True)
class Scan:
    """A PDF or an image file that may hold pages of papers."""

    path: Path
    name: str
    member: str | None = None
    """Its name inside the zip at `path`."""
    alone: bool = False
    """It was named in the command, so a fault of size refuses the command and not only this file."""


@dataclass
class Reading:
    """All that one source holds. A student's attempts are in order, earliest first."""

    submissions: list[Submission] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    labels: set[str] = field(default_factory=set)
    """The parts that the source has room for. Grading it again replaces these and keeps the others."""
    scans: list[Scan] = field(default_factory=list)
    """Files whose pages are still to be read."""

    def extend(self, other: "Reading") -> None:
        self.submissions += other.submissions
        self.notices += other.notices
        self.labels |= other.labels
        self.scans += other.scans


def typed(text: str, variant: str = "", unit: str = "") -> Answer:
    """An answer as a cell or field holds it. `unit` is stated beside it, and applies to a bare number."""
    if len(text) > limits.ANSWER_CHARACTERS:
        doubt = f"It is {len(text):,} characters long, and the limit is {limits.ANSWER_CHARACTERS:,}."
        return Answer(text[:200] + "…", variant, doubt)
    if _DATE.fullmatch(text):
        return Answer(text, variant, "A spreadsheet seems to have turned this answer into a date or a time.")
    if _FAILURE.match(text):
        return Answer(text, variant, "A spreadsheet took this answer for a formula and lost it.")
    if unit and (_BARE_NUMBER.fullmatch(text) or text.endswith("]")):
        text = f"{text} {unit}"
    return Answer(text, variant)
