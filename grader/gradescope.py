"""The Gradescope autograder: `python -m grader.gradescope /autograder`.

Until the grades are published, a student sees only a receipt. It is made without looking at the answers
in the key, so handing in again and again teaches nothing.
"""

import csv
import io
import json
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

import pikepdf

from grader import limits
from grader.directory import Directory
from grader.errors import InputError
from grader.files import write_whole
from grader.key import Key, Paper, Part, Student, load_key
from grader.marking import Mark, mark_paper, total
from grader.marking.verdicts import for_review
from grader.submissions.model import Answer, typed
from grader.submissions.pdf import form_fields
from grader.tags import PDF_FIELD
from grader.text import read_bytes, read_text

_LATER = "after_published"
_LARGEST_ANSWERS_FILE = limits.MEGABYTE
_LINE = re.compile(r"\s*q?(\d+)\s?\(?([a-z]{1,2})(?:\)?\s*[:=\t]|\)|\.\s)(.*)", re.IGNORECASE)
_HOW = (
    "Hand in your own paper with its boxes filled in, or a file answers.txt with lines such as '1a: 12.5 kN'."
)

Json = dict[str, object]


def run(root: Path) -> None:
    key = load_key(root / "source")
    users = json.loads((root / "submission_metadata.json").read_bytes()).get("users") or []
    try:
        paper, answers = _handed_in(
            root / "submission", key, _papers_of(key, [u.get("email") or "" for u in users])
        )
        results = _results(key, paper, answers)
    except InputError as error:
        where = f"{Path(error.file).name} " if error.file else ""
        refusal = (
            f"{where}{error.cause}\n\nNothing was marked. This submission counts until you make another."
        )
        test = {"name": "Not accepted", "status": "failed", "output": refusal, "visibility": "visible"}
        results = {"score": 0, "visibility": "visible", "tests": [test]}
    plain = {"output_format": "text", "test_output_format": "text", "test_name_format": "text"}
    write_whole(
        root / "results" / "results.json", json.dumps({**results, **plain, "stdout_visibility": "hidden"})
    )


def _papers_of(key: Key, emails: Sequence[str]) -> list[Paper]:
    directory = Directory(paper.student for paper in key.papers)
    ids = {directory.find(Student(id="", email=email.strip())) for email in emails}
    if papers := [paper for paper in key.papers if paper.student.id in ids]:
        return papers
    raise InputError(f"No single paper was issued to {' or '.join(emails) or 'you'}. Tell your instructor.")


def _handed_in(folder: Path, key: Key, papers: Sequence[Paper]) -> tuple[Paper, dict[str, Answer]]:
    """Other files, such as photographs of working, are left for a person."""
    found: list[tuple[Path, Paper, Mapping[str, str]]] = []
    for path in sorted(islice(folder.rglob("*"), limits.ZIP_ENTRIES)):
        if path.is_symlink() or not path.is_file() or path.name.startswith("."):
            continue
        if path.suffix.lower() == ".pdf" and PDF_FIELD in (fields := _fields(path)):
            own = [paper for paper in papers if fields[PDF_FIELD] == f"{key.code}:{paper.code}"]
            if not own:
                raise InputError("is not the paper that was issued to you for this assignment.", path)
            found.append((path, own[0], {p.label: fields.get(p.label, "") for p in own[0].parts}))
        elif path.suffix.lower() in (".txt", ".csv", ".json") and (written := _answers_file(path)):
            if len(papers) > 1:
                raise InputError(
                    "does not say whose numbers it uses. A group must hand in one member's PDF.", path
                )
            if unknown := sorted(written.keys() - {part.label for part in papers[0].parts}):
                raise InputError(f"has an answer to {unknown[0]}, and your paper has no such part.", path)
            found.append((path, papers[0], written))
    filled = [each for each in found if any(each[2].values())]
    if not filled:
        raise InputError(
            f"No answers were found. A PDF that was printed or scanned has lost its boxes. {_HOW}"
        )
    if len(filled) > 1:
        raise InputError(
            f"and {filled[1][0].name} both hold answers. Hand in only one of them.", filled[0][0]
        )
    _, paper, texts = filled[0]
    return paper, {part.label: typed(texts.get(part.label, "")) for part in paper.parts}


def _fields(path: Path) -> dict[str, str]:
    try:
        return form_fields(read_bytes(path))
    except (pikepdf.PasswordError, pikepdf.PdfError, ValueError, TypeError, RuntimeError):
        raise InputError("cannot be opened: it is damaged or has a password.", path) from None


def _answers_file(path: Path) -> dict[str, str]:
    if path.stat().st_size > _LARGEST_ANSWERS_FILE:
        raise InputError("is too large for a file of answers.", path)
    if not path.stat().st_size:
        return {}
    text, suffix = read_text(path), path.suffix.lower()
    lines: Iterable[str] = text.splitlines()
    try:
        if suffix == ".json":
            stored = json.loads(text)
            lines = [f"{label}:{'' if answer is None else answer}" for label, answer in stored.items()]
        elif suffix == ".csv":
            lines = list(_rows_as_lines(text))
    except (ValueError, AttributeError, RecursionError, csv.Error):
        raise InputError(f"cannot be read. {_HOW}", path) from None
    answers: dict[str, str] = {}
    label = ""
    for line in lines:
        if start := _LINE.match(line):
            label = start[1] + start[2].lower()
            if label in answers:
                raise InputError(f"has two answers to {label}.", path)
            answers[label] = line[start.start(3) :].strip()
        elif label and line[:1].isspace():
            answers[label] = f"{answers[label]}\n{line.strip()}".strip()
    return answers


def _rows_as_lines(text: str) -> Iterator[str]:
    """The columns headed `part` and `answer`, or else the first and the rest."""
    found = re.search(r'(?im)^"?(?:\d+[a-z]+|part|answer)"? *([,;\t])', text)
    delimiter = found[1] if found else ","
    part, answer = 0, slice(1, None)
    for row in csv.reader(io.StringIO(text, newline=""), delimiter=delimiter):
        cells = [cell.strip() for cell in row]
        headings = [cell.casefold() for cell in cells]
        if "part" in headings and "answer" in headings:
            part, column = headings.index("part"), headings.index("answer")
            # Cells past the last heading are the rest of an answer whose commas were not quoted.
            answer = slice(column, column + 1 if any(headings[column + 1 :]) else None)
        elif len(cells) > part and cells[part]:
            yield f"{cells[part]}:{delimiter.join(filter(None, cells[answer]))}"


def _results(key: Key, paper: Paper, answers: Mapping[str, Answer]) -> Json:
    marks = mark_paper(
        paper, {label: each.text for label, each in answers.items() if not each.doubt}, key.policy
    )
    marks |= {label: for_review("doubt", each.doubt) for label, each in answers.items() if each.doubt}
    summed = total(
        paper, {part.label: part.points * marks[part.label].credit for part in paper.parts}, key.groups
    )
    receipt = {
        "name": "Received",
        "status": "passed",
        "visibility": "visible",
        "output": _receipt(paper, answers),
    }
    tests = [
        _test(part, answers[part.label], marks[part.label], question.number in summed.counted)
        for question in paper.questions
        for part in question.parts
    ]
    waiting = [part.label for part in paper.parts if marks[part.label].verdict == "review"]
    return {
        "score": round(summed.total, 4),
        "visibility": _LATER,
        "tests": [receipt, *tests, *_guides(paper, marks)],
        "extra_data": {"student": paper.student.id, "paper": paper.code, "pending": waiting},
    }


def _receipt(paper: Paper, answers: Mapping[str, Answer]) -> str:
    lines = (
        f"{part.label}: {answers[part.label].text[:200] or '(blank)'}"
        + " (a person marks this)" * (part.kind == "manual")
        for part in paper.parts
    )
    return "\n".join(
        [f"Paper {paper.code}. Marks appear when the grades are published. Your answers:", *lines]
    )


def _test(part: Part, answer: Answer, mark: Mark, counted: bool) -> Json:
    lines = [f"Your answer: {answer.text or '(blank)'}", mark.feedback]
    if not counted:
        lines.append("This question is not among your best, so it does not count towards the total.")
    test: Json = {"name": f"{part.label}: {part.name}", "visibility": _LATER}
    if mark.verdict == "review":
        test["name"] = f"{test['name']} (PENDING: a person marks these {part.points:g} points)"
    else:
        lines.append(f"The answer is {_key_text(part)}.")
        test |= {"score": round(part.points * mark.credit, 4), "max_score": part.points}
    return test | {"output": "\n".join(lines)}


def _guides(paper: Paper, marks: Mapping[str, Mark]) -> Iterator[Json]:
    # These are for the marker, but not `hidden`: one hidden test would keep the total from students for good.
    for part in paper.parts:
        if marks[part.label].verdict == "review":
            rubric = (f"{each.points:g}: {each.text}" for each in part.rubric)
            guide = "\n".join([_key_text(part), *rubric])
            yield {"name": f"Marking guide for {part.label}", "output": guide, "visibility": _LATER}


def _key_text(part: Part) -> str:
    answer = f"{float(part.answer):.6g}" if part.kind == "number" else part.answer
    return f"{answer} {part.unit}".strip()


if __name__ == "__main__":
    run(Path(sys.argv[1]))
