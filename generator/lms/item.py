"""The item: one variant of one question in the neutral form that every target consumes."""

from dataclasses import dataclass
from decimal import Decimal

from generator.papers import tree
from grader import tags
from grader.key import Criterion


@dataclass(frozen=True)
class Band:
    """Values within `tolerance` of `value`, bounds included, earn the share `credit`."""

    value: Decimal
    tolerance: Decimal
    credit: float = 1.0
    feedback: str = ""


@dataclass(frozen=True)
class Number:
    key: Band
    slips: tuple[Band, ...] = ()
    """Best credit first. They may overlap each other and the key, so the first match must count."""


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple[Number, ...], ...]

    @property
    def count(self) -> int:
        return sum(map(len, self.rows))


@dataclass(frozen=True)
class Option:
    text: tree.Markdown
    feedback: str = ""


@dataclass(frozen=True)
class Choice:
    options: tuple[Option, ...]
    right: int


@dataclass(frozen=True)
class Essay:
    drawn: bool


@dataclass(frozen=True)
class Field:
    """One part, as it will be answered."""

    box: tree.Box
    """From the student's tree, so all of it may be shown."""
    response: Number | Grid | Choice | Essay
    tag: tags.Box
    answer: tree.Markdown
    rubric: tuple[Criterion, ...]


@dataclass(frozen=True)
class Task:
    letters: str
    prompt: tuple[tree.Block, ...]
    fields: tuple[Field, ...]
    solution: tuple[tree.Block, ...]


@dataclass(frozen=True, order=True)
class Group:
    """What a student draws one member of: a category, a pool or a pick-one group."""

    number: int
    set: int
    """From 1. Variants of a question whose parts do not match cannot share groups, and form further sets."""
    letter: str
    """Empty for the whole question."""
    title: str
    points: float

    @property
    def name(self) -> str:
        part = f"({self.letter})" if self.letter else ""
        return f"Q{self.number}{part} {self.title}" + (f", set {self.set}" if self.set > 1 else "")

    @property
    def id(self) -> str:
        return f"q{self.number}{self.letter}" + (f"-set{self.set}" if self.set > 1 else "")


@dataclass(frozen=True)
class Item:
    code: str
    title: str
    student: str
    group: Group
    statement: tuple[tree.Block, ...]
    tasks: tuple[Task, ...]

    @property
    def fields(self) -> tuple[Field, ...]:
        return tuple(field for task in self.tasks for field in task.fields)

    @property
    def automatic(self) -> tuple[Field, ...]:
        """The fields that need no person to mark them."""
        return tuple(field for field in self.fields if not isinstance(field.response, Essay))

    def group_of(self, field: Field) -> Group:
        group = self.group
        return Group(group.number, group.set, field.box.letter, group.title, field.box.points)

    def name_of(self, field: Field | None = None) -> str:
        return f"Q{field.box.label if field else self.group.number} {self.title} {self.code}"
