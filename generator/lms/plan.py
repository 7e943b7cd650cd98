"""What an export decides for the whole class from the key alone, and what it must tell the instructor."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import fsum
from typing import Literal

from generator.lms.item import Group
from generator.notation.units import unit_tex, unit_text
from grader.key import Key, Part, Policy, Question
from grader.marking.tolerance import bounds
from grader.wording import listed

_LEAST_TOLERANCE = Fraction(1, 1000)
"""Twenty times what rounding to four decimals can move an answer by. At 1%, four figures all survive."""
_THOUSANDTHS = {"rad": "mrad", "m": "mm", "kN": "N", "kip": "lb", "MPa": "kPa", "kPa": "Pa", "ksi": "psi"}
_NAMES = {"formula": "a formula", "function": "a function of x", "unit": "a unit", "matrix": "a matrix"}

Outline = tuple[tuple[str, float], ...]
"""The label and points of each part that is drawn by itself."""


@dataclass(frozen=True)
class Abilities:
    apart: Literal["none", "manual", "all"] = "none"
    """Which parts have to be drawn apart from their question."""
    grids: bool = True
    """A question can hold a box for each entry of a matrix."""
    bands: bool = True
    four_decimals: bool = False
    regraded: bool = False
    """`kingpost grade` reads its report of responses."""


@dataclass(frozen=True)
class Scaled:
    """A unit that is `10 ** -power` of the key's."""

    power: int
    text: str
    """As the grader reads it after a number."""
    tex: str


@dataclass(frozen=True)
class Plan:
    abilities: Abilities
    policy: Policy
    groups: Mapping[tuple[int, Outline], Group]
    scaled: Mapping[tuple[str, str, str], Scaled]
    """By problem, label and unit: one unit serves all variants, so that it says nothing of any key."""

    def group_of(self, question: Question) -> Group:
        return self.groups[question.number, _outline(question, self.abilities)]

    def by_option(self, part: Part) -> bool:
        if part.kind == "matrix":
            return bool(part.symbols) or not self.abilities.grids
        return part.kind in _NAMES


def plan_for(key: Key, abilities: Abilities) -> Plan:
    questions = [question for paper in key.papers for question in paper.questions]
    scaled = _scaled_units(questions, key.policy) if abilities.four_decimals else {}
    return Plan(abilities, key.policy, _groups(questions, abilities), scaled)


def _outline(question: Question, abilities: Abilities) -> Outline:
    apart = (part for part in question.parts if abilities.apart in ("all", part.kind))
    return tuple((part.label, part.points) for part in apart)


def _groups(questions: Sequence[Question], abilities: Abilities) -> dict[tuple[int, Outline], Group]:
    members = defaultdict(list)
    for question in questions:
        members[question.number, _outline(question, abilities)].append(question)
    groups = {}
    sets: Counter[int] = Counter()
    for (number, outline), alike in sorted(members.items(), key=lambda entry: -len(entry[1])):
        sets[number] += 1
        title = " or ".join(sorted({question.title for question in alike}))
        points = round(fsum(part.points for part in alike[0].parts), 6)
        groups[number, outline] = Group(number, sets[number], "", title[:150], points)
    return groups


def _scaled_units(questions: Sequence[Question], policy: Policy) -> dict[tuple[str, str, str], Scaled]:
    powers: Counter[tuple[str, str, str]] = Counter()
    for question in questions:
        for part in question.parts:
            if part.kind == "number":
                accepted = bounds(part, policy)
                slack = accepted.high - accepted.value or abs(accepted.value) / 100
                which = (question.problem, part.label, part.unit)
                while 0 < slack * 10 ** powers[which] < _LEAST_TOLERANCE:
                    powers[which] += 3
    return {which: _smaller(which[2], power) for which, power in powers.items()}


def _smaller(unit: str, power: int) -> Scaled:
    first = re.fullmatch(r"([A-Za-z]+)([*/].*|)", unit)
    if power == 3 and first and first[1] in _THOUSANDTHS:
        named = _THOUSANDTHS[first[1]] + first[2]
        return Scaled(power, named, unit_tex(named))
    after = unit.removeprefix("1")
    return Scaled(power, f"×10^-{power}{after}", rf"\times 10^{{-{power}}}\;{unit_tex(after)}")


def changes(key: Key, plan: Plan) -> list[str]:
    """Every way in which the export differs from the papers."""
    labels: dict[str, dict[str, None]] = defaultdict(dict)
    for paper in key.papers:
        for question in paper.questions:
            for part in question.parts:
                for change in _changes_of(question, part, plan):
                    labels[change][part.label] = None
    lines = [f"{', '.join(parts)}: {change}" for change, parts in labels.items()]
    return [*lines, *_changes_of_draws(key, plan), *_changes_of_marking(key, plan.abilities)]


def _changes_of(question: Question, part: Part, plan: Plan) -> Iterator[str]:
    if plan.by_option(part):
        yield f"asked as a choice among options, since {_NAMES[part.kind]} cannot be typed and marked there."
    elif part.kind == "matrix":
        yield "each entry of the matrix has its own box, and earns its share of the points."
    elif part.kind == "manual" and plan.abilities.apart == "manual":
        yield "asked as a separate essay question, with its own draw of the numbers. You mark it."
    elif part.kind == "manual":
        yield "asked as an essay or an upload. You mark it."
    if scaled := plan.scaled.get((question.problem, part.label, part.unit)):
        yield f"asked in {unit_text(scaled.text)}, so that rounding to four decimals loses nothing."
    if part.fallback:
        yield "the stand-in value is not offered, since answers that used it would be marked wrong."


def _changes_of_draws(key: Key, plan: Plan) -> Iterator[str]:
    if plan.abilities.apart == "all":
        yield "Each part is a question of its own, with the whole statement and its own draw of the numbers."
    for number, sets in sorted(Counter(number for number, _ in plan.groups).items()):
        if sets > 1:
            yield (
                f"Question {number}: its variants have different parts, which separate draws cannot keep "
                f"together. They form {sets} sets, and a quiz can use only one of them."
            )
    later = " `kingpost grade` does count the best ones." * plan.abilities.regraded
    for group in key.groups:
        numbers = listed([str(number) for number in sorted(group.questions)])
        yield f"'Answer {group.choose} of questions {numbers}' cannot be set there: all of them count.{later}"


def _changes_of_marking(key: Key, abilities: Abilities) -> Iterator[str]:
    parts = [part for paper in key.papers for part in paper.parts]
    lost = ["typed units", *["follow-through"] * any(part.follow for part in parts)]
    lost += ["partial credit"] * (not abilities.bands)
    later = " `kingpost grade` applies them to its report of responses." * abilities.regraded
    yield f"Its own marking leaves out {listed(lost)}.{later}"
