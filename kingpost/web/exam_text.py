"""Editing an exam file's text, and leaving alone whatever was not asked about.

tomlkit files a comment under the table before it. So the text is cut into its top-level tables, each with
the comments just above it, and tomlkit edits one at a time: a question then moves with its comments.
"""

import hashlib
import re
import tomllib
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import tomlkit

from grader.errors import InputError
from grader.text import read_text

Table = dict[str, Any]

_HEADER = re.compile(r"""\s*\[\[?\s*["']?([\w-]+)["']?\s*(\.?)""")


@dataclass(frozen=True)
class Summary:
    name: str
    title: str
    problems: list[str]
    """One for each question; blank for a pool."""


def summary(path: Path, untitled: str = "") -> Summary:
    try:
        table = _parsed(read_text(path)) or {}
    except InputError:
        table = {}
    problems = [str(each.get("problem", "")) for each in tables(table, "question")]
    return Summary(path.stem, str(table.get("title") or untitled or path.name), problems)


def tables(table: Table, name: str) -> list[Table]:
    found = table.get(name)
    return found if isinstance(found, list) and all(isinstance(each, dict) for each in found) else []


def version(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _parsed(text: str) -> Table | None:
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError):
        return None


@dataclass
class _Section:
    name: str
    text: str

    def set(self, name: str, value: object, within: str) -> None:
        document = tomlkit.parse(self.text.rstrip("\n") + "\n")
        table: Any = document[within] if within else document
        table = table[0] if isinstance(table, list) else table
        if value is None:
            table.pop(name, None)
        else:
            multiline = isinstance(value, str) and "\n" in value
            table[name] = tomlkit.string(str(value), multiline=True) if multiline else value
        self.text = document.as_string().rstrip("\n") + "\n" * max(1, _closing_lines(self.text))


class ExamText:
    def __init__(self, text: str) -> None:
        self._newline = "\r\n" if "\r\n" in text else "\n"
        self._sections = _sections(text.replace("\r\n", "\n"))
        table = _parsed(text)
        if table is None:
            raise InputError("Mend the file in an editor, and load this page again.")
        for name in ("question", "choose"):
            own = [(_parsed(each.text) or {}).get(name) for each in self._named(name)]
            if own != [[each] for each in tables(table, name)] or (name in table and not own):
                raise InputError(f"To edit this file here, write each {name} as one [[{name}]] table.")

    def __str__(self) -> str:
        return "".join(section.text for section in self._sections).replace("\n", self._newline)

    @property
    def table(self) -> Table:
        return tomllib.loads(str(self))

    def set(self, name: str, value: object) -> None:
        """A setting of the whole exam, or one such as `marking.tolerance`. None removes it."""
        within, _, name = name.rpartition(".")
        holders = (each for each in self._sections if not within or within in tomllib.loads(each.text))
        section = next(holders, None) or self._insert(within, f"[{within}]\n")
        section.set(name, value, within)

    def set_question(self, index: int, name: str, value: object) -> None:
        self._named("question")[index].set(name, value, "question")

    def add_question(self, settings: Table) -> None:
        self._insert("question", f"[[question]]\n{tomlkit.dumps(settings)}")

    def arrange(self, order: list[int]) -> None:
        """Keep these questions, in this order. Each rule for choosing follows its questions."""
        questions, rules = self._named("question"), self.choices
        places = [place for place, each in enumerate(self._sections) if each.name == "question"]
        moved = [questions[index].text.rstrip("\n") for index in order]
        for section, text in zip(questions, moved, strict=False):
            section.text = text + "\n" * max(1, _closing_lines(section.text))
        for place in reversed(places[len(order) :]):
            del self._sections[place]
        numbers = {index + 1: number for number, index in enumerate(order, 1)}
        kept = [(count, sorted(numbers[n] for n in among if n in numbers)) for count, among in rules]
        self.set_choices([(count, among) for count, among in kept if count < len(among)])

    @property
    def choices(self) -> list[tuple[int, list[int]]]:
        """Answer so many of these questions."""
        rules = [(each.get("count"), each.get("questions")) for each in tables(self.table, "choose")]
        return [
            (count, among) for count, among in rules if isinstance(count, int) and isinstance(among, list)
        ]

    def set_choices(self, rules: list[tuple[int, list[int]]]) -> None:
        if rules == self.choices:
            return
        surplus = self._named("choose")[len(rules) :]
        self._sections = [each for each in self._sections if not any(each is gone for gone in surplus)]
        for _ in rules[len(self._named("choose")) :]:
            self._insert("choose", "[[choose]]\n")
        for section, (count, among) in zip(self._named("choose"), rules, strict=True):
            section.set("count", count, "choose")
            section.set("questions", among, "choose")

    def _named(self, name: str) -> list[_Section]:
        return [section for section in self._sections if section.name == name]

    def _insert(self, name: str, text: str) -> _Section:
        """After its like, or else before the questions."""
        names = [section.name for section in self._sections]
        last = max((place for place, each in enumerate(names) if each == name), default=None)
        place = [*names, "question"].index("question") if last is None else last + 1
        before = self._sections[place - 1]
        before.text = before.text.rstrip("\n") + "\n\n"
        self._sections.insert(place, _Section(name, text + "\n" * (place < len(names))))
        return self._sections[place]


def _closing_lines(text: str) -> int:
    return len(text) - len(text.rstrip("\n"))


def _sections(text: str) -> list[_Section]:
    lines = re.findall(r".*\n|.+", text)
    starts = [(0, "")]
    for number, line in enumerate(lines):
        header = _HEADER.match(line)
        if not header or (header[2] and header[1] == starts[-1][1]):
            continue
        # What comes before a true header is whole; what comes before a line of a long string is not.
        if _parsed("".join(lines[starts[-1][0] : number])) is not None:
            start = number
            while start > starts[-1][0] and lines[start - 1].lstrip().startswith("#"):
                start -= 1
            whole = _parsed("".join(lines[starts[-1][0] : start])) is not None
            starts.append((start if whole else number, header[1]))
    return [
        _Section(name, "".join(lines[start:end]))
        for (start, name), (end, _) in pairwise([*starts, (len(lines), "")])
    ]
