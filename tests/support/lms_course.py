"""An exam with every kind of part, its answers by hand, and its exports, each made once."""

import atexit
import re
import shutil
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import kingpost
from grader.key import load_key
from tests.support.course import Course, numbers
from tests.support.lms_readers import READERS

AWKWARD = r"a/b ]]> <b>&amp; {1:NM:=7} {#1} ~ #"

EVERY_KIND = """\
from kingpost import Problem, Structure

problem = Problem("every-kind", "Cantilever")
P = problem.given("P", "11..89 by 2 kN")
L = problem.given("L", "2.25..5.75 by 0.5 m")
EI = problem.given("EI", "300000000..900000000 by 10000000 kN*m^2")
beam = Structure().nodes(A=(0, 0), B=(L, 0)).beam("A", "B", EI=EI).fixed("A").force("B", fy=-P)
problem.state("The rigidity is {EI}. It costs $5 and is marked {1:NM:=7} ]]> <b> {#1}.", figure=beam)
problem.ask(beam.moment_at("A"), prompt="Take the wall as rigid. Find the moment at A.", points=1.5)
problem.ask(beam.reaction("A", "x"), points=0.25)
problem.ask(beam.rotation("B"), method="moment-area", points=2)
problem.ask(beam.indeterminacy(), points=1)
problem.ask(beam.moment(), points=3)
problem.ask(beam.fibre("A", "top"), points=1)
problem.ask_unit(EI, "the rigidity", points=1)
problem.explain("Why?", answer="Because it hogs.", points=2)
problem.ask(beam.reaction("A", "y"), show=True, points=1)
problem.draw(beam.moment(), points=2)
"""

BARS = """\
from kingpost import Problem, Structure

problem = Problem("bars", "Two bars")
P = problem.given("P", "11..89 by 2 kN")
a = problem.given("a", "2..5 by 0.5 m")
b = problem.given("b", "6..9 by 0.5 m")
EA = problem.given("EA", "200000..900000 by 10000 kN")
truss = Structure().nodes(A=(-a, 0), B=(0, 0), C=(0, -b)).bar("A", "B", "C", EA=EA).pin("A").pin("C")
truss = truss.force("B", fx=P)
problem.state("Each bar has {EA}.", figure=truss)
problem.ask(truss.stiffness_matrix().free(), method="direct-stiffness", points=3)
problem.ask(truss.displacement("B", "x"), method="direct-stiffness", points=2)
"""

QUESTIONS = f"""
[[question]]
problem = "every-kind"
title = '{AWKWARD}'
part.a.fallback = true

[[question]]
problem = "bars"

[[question]]
problem = "bars"
mode = "symbolic"
"""

NO_PARTIAL_CREDIT = "[marking]\nwrong_sign = 0\nnear_miss = 0\nunit_slip = 0\nknown_mistake = 0"
TARGETS = [*READERS, "canvas --quiz-per-variant"]


def by_hand(question):
    """Each number that can be typed, by label, in the key's unit."""
    given = numbers(question)
    if question.number == 1:
        P, L, EI = given["P"], given["L"], given["EI"]
        return {"1a": [-P * L], "1b": [0], "1c": [-P * L**2 / (2 * EI)], "1d": [0]}
    P, a, b, EA = (given[name] for name in ("P", "a", "b", "EA"))
    return {"2a": [EA / a, 0, 0, EA / b], "2b": [1000 * P * a / EA]}


@cache
def built(top=""):
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    course = Course(folder, QUESTIONS, top, every_kind=EVERY_KIND, bars=BARS)
    course.build(3)
    return course.out


@dataclass
class Export:
    result: object
    asked: list
    key: object

    def question(self, asked):
        code = re.search(r"KP-\w{4}-\w{4}", asked.name + asked.text)[0]
        return next(q for paper in self.key.papers for q in paper.questions if q.code == code)

    def parts(self):
        """Each part as it is asked: where, its question, its record, and its blanks."""
        for asked in self.asked:
            question, blanks = self.question(asked), list(asked.blanks)
            tag = re.search(r"Variant KP-\S+ part (.*?)\.", asked.text)
            named = re.findall(r"(?:^|, )(\d[a-z])", tag[1]) if tag else [p.label for p in question.parts]
            for part in question.parts if blanks else ():
                if part.label in named and (
                    tag or part.kind != "manual" or (blanks and not blanks[0].credit)
                ):
                    count = 4 if part.kind == "matrix" and not blanks[0].options else 1
                    yield asked, question, part, blanks[:count]
                    del blanks[:count]
            assert not blanks


def export_of(folder, target):
    to, *flags = target.split()
    path = folder.parent / f"{to}{len(flags)}.export"
    result = kingpost.export(folder, to, path, quiz_per_variant=bool(flags))
    return Export(result, READERS[to](path), load_key(folder))


@cache
def exported(target, top=""):
    return export_of(built(top), target)


def scale_of(asked):
    """What a value in the key's unit is multiplied by, going by the unit that the student is told."""
    request = asked.html.rpartition("<p>Enter ")[2] if "Type the number only" in asked.html else ""
    power = re.search(r"\\times 10\^\{-(\d+)\}", request)
    return 10 ** int(power[1]) if power else 1000 if "mrad" in request else 1
