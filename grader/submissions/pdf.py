"""Returned PDFs. A fillable paper is known by its hidden field, whatever the file is now called."""

import io
import re
from collections.abc import Iterator
from itertools import islice

import pikepdf

from grader import limits
from grader.directory import Directory
from grader.key import Key, Paper, Student
from grader.submissions.model import Notice, Reading, Scan, Submission, typed
from grader.tags import PDF_FIELD


class PdfReader:
    def __init__(self, key: Key) -> None:
        self._key = key
        self._papers = {f"{key.code}:{paper.code}": paper for paper in key.papers}
        self._directory = Directory(paper.student for paper in key.papers)

    def read(self, data: bytes, file: Scan) -> Reading:
        """One PDF. What cannot be marked comes back as a notice, so that one bad file stops nothing."""
        name = file.name
        try:
            fields = form_fields(data)
        except pikepdf.PasswordError:
            return _for_a_person(name, "is protected by a password")
        except (pikepdf.PdfError, ValueError, TypeError, RuntimeError):
            return _for_a_person(name, "is damaged or is not a PDF")
        if PDF_FIELD not in fields:
            return Reading(scans=[file])
        paper = self._papers.get(fields[PDF_FIELD])
        if paper is None:
            return _for_a_person(name, "is a paper of another exam or another build")
        answers = {part.label: typed(fields[part.label]) for part in paper.parts if part.label in fields}
        if all(answer.blank for answer in answers.values()):
            # It may have been written on with a stylus.
            return Reading(scans=[file])
        lost = [part.label for part in paper.parts if part.label not in fields and part.kind != "manual"]
        notices = [Notice("check", f"{name} has lost the boxes for {', '.join(lost)}.")] if lost else []
        notices += self._misnamed(name, paper)
        return Reading([Submission(Student(id=paper.student.id), answers, name)], notices, set(answers))

    def _misnamed(self, name: str, paper: Paper) -> list[Notice]:
        words = re.findall(r"[^\W_]{4,}", name)
        named = {found for word in words if (found := self._directory.find(Student(id=word)))}
        return [
            Notice(
                "check",
                f"{name} is named for {other} but is the paper of {paper.student.id}, who got its marks.",
            )
            for other in sorted(named - {paper.student.id})
        ]


def form_fields(data: bytes) -> dict[str, str]:
    """The value of each form field, by name. A radio group gives its option's letter."""
    values: dict[str, str] = {}
    with pikepdf.open(io.BytesIO(data)) as pdf:
        for field in islice(_fields(pdf), limits.PDF_FIELDS):
            parent = field.get("/Parent")
            owner = parent if "/T" not in field and isinstance(parent, pikepdf.Dictionary) else field
            name = _text(owner.get("/T"))
            # Some viewers save a value on the widget alone, or only switch a radio button's appearance.
            found = (_text(owner.get("/V")), _text(field.get("/V")), _text(field.get("/AS")))
            values[name] = values.get(name) or next(filter(None, found), "")
    return values


def _fields(pdf: pikepdf.Pdf) -> Iterator[pikepdf.Object]:
    # Pages come first and are searched too, because some viewers drop or fail to update the form's own list.
    form = pdf.Root.get("/AcroForm")
    listed = form.get("/Fields") if isinstance(form, pikepdf.Dictionary) else None
    for group in (*(page.obj.get("/Annots") for page in pdf.pages), listed):
        if isinstance(group, pikepdf.Array):
            yield from (field for field in group if isinstance(field, pikepdf.Dictionary))


def _text(value: object) -> str:
    if isinstance(value, pikepdf.Name):
        return "" if value == "/Off" else str(value)[1:]
    if isinstance(value, pikepdf.Stream):
        # Left packed, since a stream can unpack to any size. The marker will find it unreadable.
        return "(a long text: see the PDF)"
    return str(value).replace("\0", "").strip() if isinstance(value, pikepdf.String) else ""


def _for_a_person(name: str, fault: str) -> Reading:
    return Reading(
        notices=[Notice("unread", f"{name} {fault}. Mark it by hand, or type its answers into a sheet.")]
    )
