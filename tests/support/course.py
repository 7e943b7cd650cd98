"""A small course folder for tests, and the command line run in this process."""

import contextlib
import csv
import io
import subprocess
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import kingpost
from kingpost.cli import main

ROOT = Path(__file__).parents[2]

SPAN = """\
from kingpost import Problem, Structure

problem = Problem("span", "Simple span", topics=["beams"])
P = problem.given("P", "10..90 by 1 kN", us="2..20 by 0.25 kip")
a = problem.given("a", "1..4 by 0.25 m", us="3..12 by 1 ft")
b = problem.given("b", "2..6 by 0.25 m", us="6..20 by 1 ft")
EI = problem.given("EI", "30000..90000 by 1000 kN*m^2", us="70000..220000 by 5000 kip*ft^2")
beam = Structure().nodes(A=(0, 0), B=(a, 0), C=(a + b, 0)).beam("A", "B", "C", EI=EI)
beam = beam.pin("A").roller("C").force("B", fy=-P)
problem.state("The rigidity is {EI}.", figure=beam)
problem.ask(beam.reaction("A", "y"), method="equilibrium", points=2)
problem.ask(beam.moment_at("B"), method="shear-moment", points=3)
problem.ask(beam.displacement("B", "y"), method="moment-area", positive="down", points=5)
"""

ROD = """\
from kingpost import Problem

problem = Problem("rod", "Rod in tension", topics=["stress"])
P = problem.given("P", "10..200 by 1 kN")
A = problem.given("A", "400..2000 by 10 mm^2")
E = problem.given("E", "70, 100, 200 GPa")
L = problem.given("L", "1..5 by 0.1 m")
sigma = problem.define("sigma", P / A, "the stress", unit="MPa")
delta = problem.define("delta", sigma * L / E, "the stretch", unit="mm")
problem.state("A rod with {L}, {A} and {E} carries {P}.")
problem.ask(sigma, points=2)
problem.ask(delta, points=3)
"""


@dataclass
class Ran:
    status: int
    out: str
    err: str


CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, (600_000_000,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from kingpost.cli import main
main()
"""


def capped(*arguments):
    """The command line in a process with little memory and little processor time."""
    ran = subprocess.run([sys.executable, "-c", CAPPED, *map(str, arguments)], capture_output=True, text=True)
    assert "Traceback" not in ran.stderr
    return ran.returncode, " ".join((ran.stdout + ran.stderr).split())


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    status = 0
    with (
        mock.patch.object(sys, "argv", ["kingpost", *map(str, arguments)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            main()
        except SystemExit as stop:
            status = stop.code or 0
    return Ran(status, out.getvalue(), err.getvalue())


class Course:
    def __init__(self, folder, questions='[[question]]\nproblem = "rod"', top="", **problems):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.out = self.folder / "out"
        for name, source in (problems or {"rod": ROD, "span": SPAN}).items():
            (self.folder / f"{name}.py").write_text(source, encoding="utf-8")
        self.exam = self.folder / "exam.toml"
        self.set_exam(questions, top)

    def set_exam(self, questions, top=""):
        text = f'title = "Test"\n{textwrap.dedent(top)}\n{textwrap.dedent(questions)}\n'
        self.exam.write_text(text, encoding="utf-8")

    def roster(self, ids):
        path = self.folder / "roster.csv"
        with path.open("w", newline="", encoding="utf-8") as file:
            rows = [(id, f"Student {id[:20]}", "") for id in ids]
            csv.writer(file).writerows([("student_id", "name", "email"), *rows])
        return path

    def build(self, students=3, **options):
        ids = [f"S{n}" for n in range(students)] if isinstance(students, int) else students
        options = {"seed": "test", "only": "data", "out": self.out} | options
        return kingpost.build(self.exam, roster=self.roster(ids), **options)


def numbers(question):
    """A variant's givens as printed, without their units."""
    return {name: float(printed.split()[0]) for name, printed in question.givens.items()}


def by_id(key):
    return {paper.student.id: paper.questions for paper in key.papers}


def pdf_text(path):
    import pypdfium2

    return "\n".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path))
