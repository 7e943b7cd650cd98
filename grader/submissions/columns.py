"""Decides what each column of an answer sheet holds."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.errors import InputError, nearest
from grader.key import Key
from grader.sheets import in_order, label_of
from grader.submissions.order import TIME_HEADINGS
from grader.tables.people import ROLES, People
from grader.tables.table import heading

IGNORE = "ignore"

_NOT_ANSWERS = {
    *TIME_HEADINGS,
    *("id", "starttime", "lastmodifiedtime", "score", "totalscore", "totalpoints", "quizfeedback"),
    *("attempt", "section", "group", "groups"),
}
_FORM_EXTRA = re.compile(r"(?:Points|Feedback) - .*|.*\[(?:Score|Feedback)\]", re.DOTALL)


@dataclass(frozen=True)
class Columns:
    people: People
    parts: dict[int, str]
    """The label of each answer column."""
    unmatched: list[int]


class Headings:
    """Matches headings to an exam's parts: by label, by what the part asks, or as the user says."""

    def __init__(self, key: Key, told: Mapping[str, str]) -> None:
        asked = {(part.label, part.name, part.unit) for paper in key.papers for part in paper.parts}
        self.labels = in_order(label for label, _, _ in asked)
        self.units: dict[str, set[str]] = {}
        self._named: dict[str, set[str]] = {}
        for label, name, unit in asked:
            self.units.setdefault(label, set()).add(unit)
            self._named.setdefault(_wording(name), set()).add(label)
        self._named.pop("", None)
        self._told = {text: self._meaning(meaning) for text, meaning in told.items()}

    def label(self, text: str) -> str | None:
        found = self._meant(text) or label_of(text, self.units)
        named = self._named.get(_wording(text), set())
        if found is None and len(named) == 1:
            (found,) = named
        return found if found in self.units else None

    def people(self, header: Sequence[str]) -> People:
        meanings = enumerate(map(self._meant, header))
        return People.of(header, {index: meaning for index, meaning in meanings if meaning})

    def columns(self, header: Sequence[str]) -> Columns:
        people = self.people(header)
        used = people.used
        parts, unmatched = {}, []
        for index, text in enumerate(header):
            if index in used or self._meant(text) == IGNORE or _FORM_EXTRA.fullmatch(text):
                continue
            if label := self.label(text):
                parts[index] = label
            elif heading(text) not in _NOT_ANSWERS:
                unmatched.append(index)
        return Columns(people, parts, unmatched)

    def _meant(self, text: str) -> str | None:
        plain = " ".join(text.casefold().split())
        told = (meaning for name, meaning in self._told.items() if " ".join(name.casefold().split()) == plain)
        return next(told, None)

    def _meaning(self, text: str) -> str:
        meaning = "id" if heading(text) == "studentid" else text.strip().casefold()
        known = [*self.labels, *ROLES, IGNORE]
        if meaning not in known:
            raise InputError(
                f"a column cannot hold '{text}'.{nearest(text, known)} Choose from {', '.join(known)}."
            )
        return meaning


def _wording(text: str) -> str:
    return heading(re.sub(r"(?i)^the\s+", "", text))
