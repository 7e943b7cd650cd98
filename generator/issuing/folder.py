"""What lies where in a build folder, which of it is ours, and which of it is up to date."""

import hashlib
import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from generator.issuing.names import KEY_SUFFIX
from generator.papers.exam import Exam, exam_at
from generator.papers.exam_file import ExamFile
from generator.problems.catalogue import COURSE_PROBLEMS
from grader.errors import InputError
from grader.files import PARTIAL, write_whole
from grader.key import Key, Paper
from grader.markbook.store import STORE_FILE
from grader.sheets import ANSWER_SHEET, KEY_SHEET

Side = Literal["papers", "keys"]
SIDES: tuple[Side, ...] = ("papers", "keys")

PRINT = "print.pdf"
LATEX = "latex"
SOURCE = "source"
_STAMPS = ".typeset.json"
_GRADING = ("grades.csv", "grades.xlsx", STORE_FILE, "report.html", "review.csv", "feedback")


def pdf_path(folder: Path, side: Side, paper: Paper) -> Path:
    return folder / side / f"{paper.file}.pdf"


def tex_path(folder: Path, side: Side, paper: Paper) -> Path:
    return folder / LATEX / f"{paper.file}{KEY_SUFFIX if side == 'keys' else ''}.tex"


def check_ours(folder: Path, issued: Key | None, papers: Iterable[Paper]) -> None:
    """Refuse to write where a file stands that no build put there."""
    if issued:
        known = {paper.file for paper in issued.papers}
        new = [paper for paper in papers if paper.file not in known]
        wanted = [
            path(folder, side, paper) for paper in new for side in SIDES for path in (pdf_path, tex_path)
        ]
    else:
        wanted = [
            folder / name for name in (KEY_SHEET, ANSWER_SHEET, PRINT, LATEX, SOURCE, *SIDES, *_GRADING)
        ]
    for path in wanted:
        if os.path.lexists(path) and not (path.is_dir() and not any(path.iterdir())):
            raise InputError(
                "is in the way, and Kingpost did not make it. Move it, or choose another --out.", path
            )


def sweep(folder: Path) -> None:
    """Remove what a killed command left half written."""
    for place in (folder, *(folder / name for name in (LATEX, SOURCE, *SIDES))):
        for leftover in place.glob(f".*{PARTIAL}"):
            leftover.unlink()


def keep_source(exam: Exam, folder: Path) -> None:
    """Copy in the exam file and the course's own files, so that exports need nothing else."""
    source = folder.resolve() / SOURCE
    copies = {source / "exam.toml": exam.file.text.encode()}
    for file in exam.own_files:
        if exam.templates and file.is_relative_to(exam.templates):
            copies[source / "templates" / file.relative_to(exam.templates)] = file.read_bytes()
        elif file.resolve().is_relative_to(exam.file.folder):
            copies[source / file.resolve().relative_to(exam.file.folder)] = file.read_bytes()
    for stale in {*source.glob("*.py"), *(source / COURSE_PROBLEMS).rglob("*.py")} - copies.keys():
        stale.unlink()
    for path, content in copies.items():
        if not path.is_file() or path.read_bytes() != content:
            write_whole(path, content)


def kept_source(folder: Path) -> ExamFile:
    path = folder / SOURCE / "exam.toml"
    if not path.is_file():
        raise InputError(
            "is missing. Run `kingpost build` on this folder again: it keeps every variant.", path
        )
    file = exam_at(path)
    return ExamFile(file.text, file.folder, file.path, file.folder / "templates")


@dataclass
class Stamps:
    """What each PDF was made from, and with which engine. Losing them only costs time."""

    folder: Path
    made: dict[str, list[str]]

    @classmethod
    def read(cls, folder: Path) -> "Stamps":
        try:
            stored = json.loads((folder / _STAMPS).read_bytes())
            return cls(
                folder, {name: [str(content), str(engine)] for name, (content, engine) in stored.items()}
            )
        except (OSError, ValueError, AttributeError, TypeError):
            return cls(folder, {})

    def save(self) -> None:
        write_whole(self.folder / _STAMPS, json.dumps(self.made))

    def is_current(self, side: Side, paper: Paper, content: str, engine: str) -> bool:
        files = (path(self.folder, side, paper) for path in (pdf_path, tex_path))
        return self.made.get(f"{side}/{paper.file}") == [content, engine] and all(map(Path.exists, files))

    def note(self, side: Side, paper: Paper, content: str, engine: str) -> None:
        self.made[f"{side}/{paper.file}"] = [content, engine]

    def discard_print_unless(self, papers: Iterable[Paper], *, changed: bool) -> bool:
        """Remove the print file unless it holds just these papers, unchanged. True if one is needed."""
        stamp = [hashlib.sha256(repr([paper.file for paper in papers]).encode()).hexdigest()[:16], ""]
        if changed or self.made.get(PRINT) != stamp:
            (self.folder / PRINT).unlink(missing_ok=True)
        self.made[PRINT] = stamp
        return not (self.folder / PRINT).exists()

    def discard_unless(self, paper: Paper, content: str) -> None:
        """Remove a student's files if they show something else: no old page may sit beside a new key."""
        for side in SIDES:
            if self.made.get(f"{side}/{paper.file}", [""])[0] != content:
                self.made.pop(f"{side}/{paper.file}", None)
                for path in (pdf_path, tex_path):
                    path(self.folder, side, paper).unlink(missing_ok=True)


def content_of(exam: Exam, paper: Paper) -> str:
    """A digest of what a student's pages show."""
    shown = [(q.code, q.wording, [(part.answer, part.points) for part in q.parts]) for q in paper.questions]
    return hashlib.sha256(repr((exam.look, paper.student.name, shown)).encode()).hexdigest()[:16]
