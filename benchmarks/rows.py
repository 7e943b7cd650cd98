"""What is measured, against what, and the target for each."""

import csv
import re
import shutil
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from benchmarks.processes import CLASS, HERE, MIDTERM, Bench, Run, median
from benchmarks.spellings import write_answers

TWO_SPANS, TWENTY_PARTS = HERE / "two-spans.toml", HERE / "twenty-parts.toml"

_VARIANTS = 1000
_BEAM_SAMPLE = 20


class Line(NamedTuple):
    work: str
    ours: str
    baseline: str
    target: str
    result: str
    met: bool


def _times(work: str, ours: str, baseline: str, ratio: float, target: int) -> Line:
    return Line(
        work, ours, baseline, f"{target}× faster" if target > 1 else "faster", f"{ratio:.1f}×", ratio > target
    )


def _against_tex(bench: Bench, work: str, run: Run, count: int, target: int) -> Line:
    each = run.seconds / count
    ours = f"{run}, {each * 1000:.1f} ms each"
    return _times(work, ours, f"pdflatex: {bench.pdflatex} each", bench.pdflatex.seconds / each, target)


def papers(bench: Bench) -> Iterator[Line]:
    yield _against_tex(bench, f"Midterm, {CLASS} papers", bench.midterm[1], CLASS, 40)


def latex(bench: Bench) -> Iterator[Line]:
    run = bench.build(MIDTERM, CLASS, "--only", "papers", "--engine", "latex")
    yield _against_tex(bench, "The same with `--engine latex`", run, CLASS, 4)


def keys(bench: Bench) -> Iterator[Line]:
    ours = median(3, lambda: bench.build(TWO_SPANS, _VARIANTS, "--only", "data"))
    key = bench.built(TWO_SPANS, _BEAM_SAMPLE) / "key.json"
    each = float(bench.python(HERE / "with_sympy.py", key).output.split()[-1])
    work, baseline = (
        f"Checked keys, {_VARIANTS:,} two-span beams",
        f"sympy's `Beam`: {each * 1000:.0f} ms each",
    )
    yield _times(work, str(ours), baseline, each * _VARIANTS / ours.seconds, 100)


def moodle(bench: Bench) -> Iterator[Line]:
    questions = MIDTERM.read_text().count("[[question]]")
    for name, exam, students in (
        ("the midterm's questions", MIDTERM, _VARIANTS // questions),
        ("the two-span beam", TWO_SPANS, _VARIANTS),
    ):
        folder = bench.built(exam, students)
        export = partial(bench.kingpost, "export", folder, "--to", "moodle")
        export("--out", bench.path(".xml"), "--variants", 1)
        run = export("--out", bench.path(".xml"))
        yield _against_tex(bench, f"Moodle, {_VARIANTS:,} variants of {name}", run, _VARIANTS, 50)


def grading(bench: Bench) -> Iterator[Line]:
    folder, sheet = bench.built(TWENTY_PARTS, _VARIANTS), bench.path(".csv")
    parts, right = write_answers(folder / "key.csv", sheet)

    def grade(*options: str) -> Run:
        fresh = shutil.copytree(folder, bench.path())
        run = bench.kingpost("grade", fresh, sheet, *options)
        with (fresh / "grades.csv").open(encoding="utf-8-sig") as file:
            assert sum(float(row["total"]) > 0 for row in csv.DictReader(file)) == _VARIANTS
        return run

    def pint() -> Run:
        run = bench.python(HERE / "with_pint.py", folder / "key.csv", sheet)
        assert int(run.output) == right
        return run

    ours, theirs = median(3, lambda: grade("--no-feedback")), median(3, pint)
    work = f"Grading {_VARIANTS:,} students × {parts} parts, `--no-feedback`"
    yield _times(work, str(ours), f"Pint: {theirs}", theirs.seconds / ours.seconds, 1)
    whole = grade()
    yield _times(
        "The same, with a PDF for each student",
        str(whole),
        f"Pint: {theirs}",
        theirs.seconds / whole.seconds,
        1,
    )


def startup(bench: Bench) -> Iterator[Line]:
    theirs = median(7, lambda: bench.python("-c", "import sympy"))
    for command in ("--help", "list"):
        ours = median(7, partial(bench.kingpost, command))
        yield _times(
            f"`kingpost {command}`", str(ours), f"`import sympy`: {theirs}", theirs.seconds / ours.seconds, 1
        )


def preview(bench: Bench) -> Iterator[Line]:
    ours = median(5, lambda: bench.kingpost("preview", "overhang-beam-moment-area", "--out", bench.path()))
    yield Line(
        "`kingpost preview`: a paper and its key", str(ours), "", "under 1.5 s", "", ours.seconds < 1.5
    )


def late(bench: Bench) -> Iterator[Line]:
    folder, first = bench.midterm
    run = bench.build(MIDTERM, CLASS + 5, "--only", "papers", out=shutil.copytree(folder, bench.path()))
    (typeset,) = re.findall(r"(\d+) PDFs typeset", run.output)
    work, baseline = f"Five students join the {CLASS}", f"first build: {first}"
    yield Line(work, str(run), baseline, "5 typeset", f"{typeset} typeset", typeset == "5")


def scale(bench: Bench) -> Iterator[Line]:
    students = 10 * CLASS
    small = bench.midterm[1].seconds / CLASS * 1000
    large = bench.build(MIDTERM, students, "--only", "papers").seconds / students * 1000
    work, baseline = f"Midterm, {students:,} papers", f"{CLASS} papers: {small:.1f} ms each"
    yield Line(work, f"{large:.1f} ms each", baseline, "no slower", f"{small / large:.2f}×", large <= small)


def memory(bench: Bench) -> Iterator[Line]:
    run = bench.build(MIDTERM, 10_000, "--only", "papers")
    peak = f"{run.megabytes:.0f} MB"
    yield Line(
        "Midterm, 10,000 papers",
        str(run),
        "",
        "under 1 GB a process",
        peak,
        run.megabytes < 1000,
    )


ROWS: dict[str, Callable[[Bench], Iterator[Line]]] = {
    row.__name__: row for row in (papers, latex, keys, moodle, grading, startup, preview, late, scale, memory)
}
SLOW = ("scale", "memory")
