"""`key.json`: the versioned record of what was issued, and all that grading needs.

Numbers, formulas and matrices are stored as text that the grader's own reader accepts (`-12.5`,
`P*L^3/(3*EI)`, `[[1, 0], [0, 2]]`), so that nothing in the file is ever evaluated as code.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_serializer

from grader.compaction import compacted
from grader.errors import InputError
from grader.files import replacing

KEY_FILE = "key.json"
FORMAT = "kingpost-key"
VERSION = 1

_LARGE = 20_000_000
"""Bytes, above which a key is read more slowly, in a third of the memory."""

Kind = Literal["number", "integer", "formula", "function", "matrix", "choice", "unit", "manual"]
Sense = Literal["up", "down", "left", "right", "ccw", "cw", "tension", "compression", "sagging", "hogging"]
Share = Annotated[float, Field(ge=0, le=1)]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


class Policy(Record):
    """How a part is marked: the `[marking]` table of the exam file. Credits are shares of its points."""

    tolerance: Share = 0.01
    """Relative to the key, or to the part's `scale` when the key is zero."""
    absolute: float | None = Field(default=None, ge=0)
    """In the part's unit. An answer passes within the wider of the two tolerances."""
    figures: int | None = Field(default=None, ge=1, le=12)
    """Replaces `tolerance`: the answer must agree with the key to this many significant figures."""
    wrong_sign: Share = 0.5
    near_miss: Share = 0.5
    near_miss_width: float = Field(default=2, ge=1)
    """A near miss lies within this many tolerances of the key."""
    unit_slip: Share = 0.5
    known_mistake: Share = 0.25
    follow_through: Share = 1.0
    decimal: Literal["auto", "point", "comma"] = "auto"
    attempts: Literal["last", "first", "best"] = "last"


class Mistake(Record):
    """What a student gets by one particular slip. For a choice, `answer` is that option's letter."""

    answer: str
    reason: str


class Criterion(Record):
    """One line of a rubric."""

    text: str
    points: float


class Part(Record):
    """One answer box of one student's paper."""

    label: str
    """The question's number and the box's letter: `1a`."""
    kind: Kind
    points: float = Field(ge=0)
    name: str = ""
    """What was asked, in plain words: `the vertical reaction at C`."""
    answer: str
    """In `unit`, positive along `sense`. A choice holds its letter, a manual part its model answer."""
    unit: str = ""
    sense: Sense | None = None
    scale: float | None = None
    """The size of like quantities in the problem, in `unit`. A key of zero takes its tolerance from it."""
    symbols: dict[str, tuple[float, float]] = {}
    """The names a formula may use (`x` too, for a function), each with the range to compare it over."""
    options: tuple[str, ...] = ()
    """The plain text of options A, B, ..., in the order printed."""
    mistakes: tuple[Mistake, ...] = ()
    follow: str | None = None
    """This answer as a formula in earlier ones: `q1a` stands for what box 1a holds, in its unit and sense."""
    follow_also: tuple[str, ...] = ()
    """The same by other routes, such as from the other side of a cut."""
    follow_span: tuple[str, str] | None = None
    """Where given, `follow` is integrated over `x` between these limits: its earlier boxes hold functions."""
    fallback: str | None = None
    """A value that the paper offers in place of this part's result, for use in later parts."""
    rubric: tuple[Criterion, ...] = ()
    policy: Policy | None = None
    """Replaces the exam's policy for this part."""

    @field_serializer("policy")
    def _in_full(self, policy: Policy | None) -> dict[str, object] | None:
        return policy.model_dump() if policy else None


class Question(Record):
    """One student's variant of one question."""

    number: int
    problem: str
    title: str
    code: str
    """Printed in the question's text on an LMS, to find the variant again: `KP-7GX2-M4QD`."""
    mode: Literal["numeric", "symbolic"] = "numeric"
    shape: str = ""
    """Which member of a generated family this is."""
    givens: dict[str, str] = {}
    """Exactly as drawn and printed: `{"P": "12 kN"}`."""
    wording: str = ""
    """A digest of what the student reads, by which a later build sees that it would change."""
    parts: tuple[Part, ...]


class Student(Record):
    id: str
    name: str = ""
    email: str = ""
    aliases: tuple[str, ...] = ()
    """Other ids that the roster gives, such as an LMS login."""


class Paper(Record):
    student: Student
    file: str
    """The stem of this student's files: safe, and distinct even where case is ignored."""
    code: str
    """Printed on the paper, in its QR codes and in its form fields: `7GX2M4QD`."""
    questions: tuple[Question, ...]
    layout: str | None = None
    """Its entry in `Key.layouts`, once it has been typeset."""

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple(part for question in self.questions for part in question.parts)


class Place(Record):
    """Where an answer box, or one option's bubble, is printed: in points from the page's top left corner."""

    label: str
    option: str | None = None
    page: int
    """Counted from 1."""
    left: float
    top: float
    width: float
    height: float


class Layout(Record):
    width: float
    height: float
    pages: int
    places: tuple[Place, ...]


class Group(Record):
    """Answer `choose` of these questions: the best ones count."""

    choose: int = Field(ge=1)
    questions: tuple[int, ...]


class Key(Record):
    title: str
    course: str = ""
    code: str
    """Tells this exam's pages from another's: `B7K2QX`."""
    seed: str
    units: Literal["SI", "US"] = "SI"
    policy: Policy = Policy()
    groups: tuple[Group, ...] = ()
    papers: tuple[Paper, ...]
    layouts: dict[str, Layout] = {}


def load_key(folder: Path) -> Key:
    """Read a build folder's key. A damaged or newer file is refused and left as it is."""
    path = folder / KEY_FILE
    try:
        stored = json.loads(
            path.read_bytes(), object_hook=_early_paper if path.stat().st_size > _LARGE else None
        )
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(
            f"holds no {KEY_FILE}. Give the folder that `kingpost build` wrote.", folder
        ) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", path) from None
    except json.JSONDecodeError as error:
        raise _damaged(path, f"line {error.lineno}, column {error.colno}", error.msg) from None
    except (ValueError, RecursionError):
        raise _damaged(path, None, "it is not JSON text") from None
    if not isinstance(stored, dict) or stored.pop("format", None) != FORMAT:
        raise InputError("is not a Kingpost key.", path)
    version = stored.pop("version", None)
    if not isinstance(version, int) or version < 1:
        raise _damaged(path, "version", "it should be a whole number from 1")
    if version > VERSION:
        raise InputError(
            f"was written by a newer Kingpost (format {version}; this one reads up to {VERSION}). "
            "Upgrade Kingpost.",
            path,
        )
    try:
        return Key.model_validate(stored)
    except ValidationError as error:
        first = error.errors()[0]
        raise _damaged(path, ".".join(map(str, first["loc"])), first["msg"]) from None


def save_key(key: Key, folder: Path) -> None:
    """Write the key, one paper to a line, so that it can be searched and compared with ordinary tools."""
    # The policy is spelt out in full: a later change of its defaults must not move anyone's marks.
    head = {"format": FORMAT, "version": VERSION, **key.model_dump(mode="json", exclude={"papers"})}
    with (
        replacing(folder / KEY_FILE, durable=True) as scratch,
        scratch.open("w", encoding="utf-8", newline="") as file,
    ):
        file.write(f'{json.dumps(head, ensure_ascii=False)[:-1]}, "papers": [\n')
        for index, paper in enumerate(key.papers):
            file.write(",\n" * bool(index) + paper.model_dump_json(exclude_defaults=True))
        file.write("\n]}\n")


def _early_paper(stored: dict[str, object]) -> object:
    """Make each paper as soon as it is read. A faulty one is left for the whole key's check to report."""
    if "student" in stored:
        with suppress(ValidationError):
            return compacted(Paper.model_validate(stored))
    return stored


def _damaged(path: Path, place: str | None, cause: str) -> InputError:
    return InputError(f"is damaged ({cause}). It was left untouched; restore it from a copy.", path, place)
