"""What an author has written into a problem: plain records, in the order of the paper."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import sympy as sp

from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values
from generator.mechanics.results import Model, Result
from generator.problems.blame import Line
from generator.problems.ranges import Range

Mode = Literal["numeric", "symbolic"]

MENTION = re.compile(r"\\.|\$\$.*?\$\$|\$[^$]*\$|\{(\w+)\}", re.DOTALL)
"""Its group catches `{EI}` in an author's text. Math and escapes match too, with no group, to be skipped."""


@dataclass(frozen=True)
class Given:
    symbol: sp.Symbol
    ranges: Mapping[str, Range]
    """By system of units."""
    line: Line


@dataclass(frozen=True)
class Requirement:
    holds: Callable[[Values], object]
    reason: str
    line: Line


@dataclass(frozen=True)
class Image:
    path: Path
    alt: str
    width: float


@dataclass(frozen=True)
class Statement:
    text: str
    symbolic: str | None
    figure: Model | Image | None
    line: Line


@dataclass(frozen=True)
class ByHand:
    """A drawn or written answer, which a person marks."""

    drawn: bool
    subject: Model | Result | None
    topic: str
    answer: str
    rubric: tuple[tuple[str, float], ...]
    on: Model | None = None


@dataclass(frozen=True)
class UnitOf:
    """A request for the unit in which something is measured."""

    name: str
    dimension: Dimension


@dataclass(frozen=True, eq=False)
class Request:
    """One prompt on the paper, and what its boxes ask for."""

    asked: tuple[Result | ByHand | UnitOf, ...]
    points: float
    line: Line
    method: str | None = None
    prompt: str | None = None
    positive: str | None = None
    unit: str | None = None
    us_unit: str | None = None
    hint: str | None = None
    show: bool = False
    options: bool | int = False
    fallback: bool = False
    only: Mode | None = None
    figure: Model | Image | None = None
    space: float | None = None
