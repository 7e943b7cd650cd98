"""Read rates and speed on simulated scans: `python -m benchmarks.scans [STUDENTS]`."""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import kingpost
from grader.key import load_key
from grader.submissions.model import Answer
from tests.support.scanner import Copier, Sheet, save_pile

EXAM = """title = "Midterm"
[[question]]
problem = "cantilever-self-weight-strain-energy"
[[question]]
problem = "cable-sinusoidal-load"
options = true
[[question]]
problem = "four-bar-truss-virtual-forces"
"""
CLEAR, DOUBTFUL = ("filled", "ticked", "crossed"), ("erased", "cancelled", "circled", "two")
Truth = dict[str, tuple[str, str]]
"""By label: what was done to the box, and the option if it is a choice."""


def sit(sheet: Sheet, chance: random.Random) -> Truth:
    truth = {}
    for part in sheet.paper.parts:
        places = [place for place in sheet.places if place.label == part.label]
        if not places or part.kind == "manual":
            continue
        chance.shuffle(places)
        shade = chance.randint(20, 110)
        how = chance.choice(
            (*CLEAR * 3, *DOUBTFUL, "unmarked") if places[0].option else ("written",) * 4 + ("empty",)
        )
        if how == "written":
            text = chance.choice(("0", "1", f"{chance.uniform(-99, 99):.2f}"))
            sheet.write(places[0], text, shade, chance.uniform(0, 60), chance.uniform(-8, 8))
        for bubble in places[: 1 + (how == "two")] if places[0].option else ():
            sheet.mark(bubble, "filled" if how == "two" else how, shade)
        truth[part.label] = how, places[0].option or ""
    if chance.random() < 0.2:
        sheet.spoil_corner(chance.randrange(4), chance.choice(("torn", "stapled", "scribbled")))
    return truth


def outcome(answer: Answer, option: str) -> str:
    if answer.text:
        return "read as that option" if answer.text == option else "read as ANOTHER option"
    return "blank" if answer.blank else "left to a person"


def scanned(work: Path, students: int) -> list[tuple[str, int, Truth, Copier]]:
    """Build the papers and write `pile.pdf`. Returns what each of its pages really holds."""
    folder, chance = work / "build", random.Random(1)
    (work / "exam.toml").write_text(EXAM)
    kingpost.build(work / "exam.toml", folder, variants=students, seed="scans", only="papers", jobs=1)
    key, pile = load_key(folder), []
    for paper in key.papers:
        for number in range(1, key.layouts[paper.layout or ""].pages + 1):
            sheet, copier = Sheet(folder, key, paper, number), Copier.drawn(chance)
            pile.append(((paper.student.id, number, sit(sheet, chance), copier), copier.pdf(sheet.image)))
    chance.shuffle(pile)
    save_pile(work / "pile.pdf", [page for _, page in pile])
    return [truth for truth, _ in pile]


def measure(work: Path, students: int) -> None:
    # Made in another process, or the grader would inherit this one's peak of memory.
    with ProcessPoolExecutor(1) as other:
        pile = other.submit(scanned, work, students).result()
    folder, program = work / "build", Path(sys.executable).with_name("kingpost")
    start = time.perf_counter()
    command: list[str | Path] = [program, "grade", folder, work / "pile.pdf", "--no-feedback"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as grading:
        used = os.wait4(grading.pid, 0)[2]
    seconds = time.perf_counter() - start
    counts: Counter[str] = Counter()
    for page, (student, number, truth, copier) in zip(
        kingpost.Markbook(folder).pages.values(), pile, strict=True
    ):
        found = "placed" if (page.student, page.page) == (student, number) else "MISPLACED"
        counts[f"page: {found if page.student else page.status} {page.note}"] += 1
        for label, answer in page.answers.items():
            if label in truth:
                how, option = truth[label]
                counts[f"{how}: {outcome(answer, option)} ({'1-bit' if copier.threshold else 'grey'})"] += 1
    for name, count in sorted(counts.items()):
        print(f"{count:6}  {name}")
    kept = sum(file.stat().st_size for file in (folder / "scans").iterdir())
    print(
        f"{len(pile)} pages. Each took {seconds / len(pile) * 1000:.0f} ms "
        f"({(used.ru_utime + used.ru_stime) / len(pile) * 1000:.0f} ms of processor time) "
        f"and {kept / len(pile) / 1000:.0f} kB. The largest process held {used.ru_maxrss / 1000:.0f} MB."
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 60)
