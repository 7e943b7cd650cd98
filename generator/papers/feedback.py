"""A feedback PDF for each graded student. Only those whose content has changed are typeset again."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

from generator.cores import cores
from generator.papers.typst.compiler import compiler
from generator.papers.typst.glyphs import needs_system_fonts, preferred_fonts
from grader.files import write_whole
from grader.key import Key
from grader.letters import by_letter
from grader.markbook.results import PartResult, Result
from grader.tables.writing import figure

FEEDBACK_FOLDER = "feedback"

_TEMPLATE = Path(__file__).parents[2] / "templates" / "typst" / "feedback.typ"
_DIGESTS = ".digests.json"
_SHOWN_CHARACTERS = 600
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_PER_THREAD = 25
"""A compiler's first document takes about as long as this many later ones."""


def write_feedback(
    folder: Path, key: Key, results: Iterable[Result], progress: Callable[[int, int], None] | None = None
) -> int:
    """Bring `feedback/` up to date, and return how many PDFs were typeset."""
    home = folder / FEEDBACK_FOLDER
    source = _TEMPLATE.read_bytes()
    pages = {
        f"{result.file}.pdf": json.dumps(_content(key, result), ensure_ascii=False) for result in results
    }
    digests = {name: hashlib.sha256(source + page.encode()).hexdigest()[:16] for name, page in pages.items()}
    before = _digests(home)
    due = [name for name in pages if before.get(name) != digests[name] or not (home / name).is_file()]
    if not due and before == digests:
        return 0
    # Forgotten first: a run that is killed, and whose change is then undone, must not leave a PDF trusted.
    write_whole(home / _DIGESTS, json.dumps(before | dict.fromkeys(due, "")))

    def typeset(name: str) -> None:
        page = pages[name]
        # As `sys_inputs` it would empty Typst's caches. JSON in ASCII, quoted again, is a Typst string.
        sheet = f"json(bytes({json.dumps(json.dumps(json.loads(page)))}))"
        main = f'#import "{_TEMPLATE.name}": feedback\n#feedback({sheet}, {preferred_fonts(page)})'
        pdf = compiler(system_fonts=needs_system_fonts(page)).compile(main.encode(), format="pdf")
        assert isinstance(pdf, bytes)
        write_whole(home / name, pdf)

    # Typst releases the interpreter's lock, so threads use every core.
    pool = ThreadPoolExecutor(min(cores(), 1 + len(due) // _PER_THREAD))
    try:
        for done, _ in enumerate(pool.map(typeset, due), 1):
            if progress:
                progress(done, len(due))
    finally:
        pool.shutdown(cancel_futures=True)
    for path in home.glob("*.pdf"):
        if path.name in before and path.name not in pages:
            path.unlink()
    write_whole(home / _DIGESTS, json.dumps(digests))
    return len(due)


def _digests(home: Path) -> dict[str, object]:
    try:
        stored = json.loads((home / _DIGESTS).read_bytes())
    except (OSError, ValueError):
        return {}
    return stored if isinstance(stored, dict) else {}


def _content(key: Key, result: Result) -> dict[str, object]:
    questions = []
    for number, group in groupby(result.parts.values(), lambda part: part.question.number):
        parts = list(group)
        questions.append(
            {
                "heading": f"Question {number}. {parts[0].question.title}",
                "points": _out_of(
                    sum(each.points or 0 for each in parts), sum(each.part.points for each in parts)
                ),
                "counted": number in result.counted,
                "parts": [_part(each) for each in parts],
            }
        )
    return {
        "title": key.title,
        "course": key.course,
        "name": result.student.name,
        "id": result.student.id,
        "total": _out_of(result.total, result.max),
        "pending": result.pending,
        "questions": questions,
    }


def _part(each: PartResult) -> dict[str, object]:
    part, ticks = each.part, each.decision.ticks if each.decision else None
    points = "pending" if each.points is None else "–" if each.dropped else _out_of(each.points, part.points)
    return {
        "label": part.label,
        "name": part.name[:1].upper() + part.name[1:],
        "answer": _shown(each, each.answer.text),
        "key": _shown(each, _key(each)),
        "points": points,
        "full": each.points == part.points,
        "feedback": ""
        if each.mark.verdict == "correct" and not (each.mark.reason or each.decision or each.dropped)
        else each.feedback,
        "rubric": [
            {"text": line.text, "points": _out_of(line.points * (number in ticks), line.points)}
            for number, line in enumerate(part.rubric, 1)
            if ticks is not None
        ],
    }


def _key(each: PartResult) -> str:
    part = each.part
    if part.kind == "manual":
        # Its model answer is written for the marker, and may only point to the worked key.
        return ""
    if part.kind in ("choice", "integer"):
        return f"{part.answer} {_legible(part.unit)}".strip()
    if part.kind != "number":
        return f"{_legible(part.answer)} {_legible(part.unit)}".strip()
    figures = max(5, (part.policy.figures or 0) if part.policy else 0)
    try:
        value = f"{float(f'{float(part.answer):.{figures}g}'):.12g}".replace("-", "−")
    except ValueError:
        value = part.answer
    return f"{value} {_legible(part.unit)}".strip() + (f" ({part.sense} is positive)" if part.sense else "")


def _legible(notation: str) -> str:
    """The key's notation as it is printed: `-3.14159265*x^2` is `−3.1416·x²`."""
    text = re.sub(r"\d+\.\d{5,}", lambda number: f"{float(f'{float(number[0]):.5g}'):.12g}", notation)
    text = re.sub(r"\^(\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), text)
    return re.sub(r"(?<!\de)-", "−", text.replace("*", "·"))


def _shown(each: PartResult, text: str) -> str:
    options = by_letter(each.part.options)
    text = f"({text}) {options[text]}" if text in options else " ".join(text.split())
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "…"


def _out_of(points: float, most: float) -> str:
    return f"{figure(round(points, 2))} / {figure(round(most, 2))}"
