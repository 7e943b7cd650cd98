"""Documents made by hand, with every kind of block and box."""

import shutil
from dataclasses import replace

import pytest

from generator.figures.scene import Circle, Label, Path, Pen, Scene
from generator.papers.tree import Box, Document, Equation, Figure, Prose, Question, Style, Table, Task
from grader.key import Criterion, Student
from tests.support.course import ROOT

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
ENGINES = ["typst", pytest.param("latex", marks=needs_tex)]
FORMULAS = (ROOT / "tests" / "papers" / "formulas.txt").read_text(encoding="utf-8").splitlines()
AWKWARD = r"O'Neil_#1 & $5 \input{x} <b>"


def beam(load=12, width=110.0):
    end = width - 8
    hatching = tuple(((x, 8), (x - 1.5, 6)) for x in range(5, 13))
    items = (
        Path((((8, 14), (end, 14)),), Pen(0.9)),
        Path((((8, 13.5), (5, 8), (11, 8)),), fill="ffffff", closed=True),
        Path(hatching, Pen(0.15)),
        Circle((end, 11), 2.4, fill="dddddd"),
        Path((((width / 2, 27), (width / 2, 17)),), Pen(0.4, "b03020")),
        Path((((width / 2, 14.6), (width / 2 - 1, 18), (width / 2 + 1, 18)),), None, "b03020", True),
        Path((((8, 2), (end, 2)),), Pen(dashed=True)),
        Label(rf"{load}\;\mathrm{{kN}}", (width / 2, 30), 10, 3, "b03020"),
        Label("A", (5, 17), 3, 3),
        Label("B", (end + 3, 17), 3, 3),
    )
    return Scene(width, 33, items, f"A simple span with {load} kN at its middle.")


def long_sum(terms):
    return " + ".join(rf"\frac{{({n}.5) (12)^{{2}}}}{{{n + 2} EI}}" for n in range(terms))


def _solution(load):
    matrix = r" \\ ".join(" & ".join([r"-12\,345.6"] * 12) for _ in range(3))
    return (
        Prose("Take moments about $A$, with the **whole beam** as the free body."),
        Figure(beam(load, 70), "Free body"),
        Figure(beam(1, 70), "Virtual load at $C$"),
        Equation((r"B_{y} L - \frac{P L}{2}", "0"), lead=r"\sum M_{A} = 0"),
        Equation(
            ("B_{y}", r"\frac{P}{2}", rf"\frac{{{load}}}{{2}}", rf"{load / 2}\;\mathrm{{kN}}"), remark="up"
        ),
        Equation((r"\Delta_{C}", long_sum(3), long_sum(11), r"4.2\;\mathrm{mm}"), remark="down"),
        Equation(("U", rf"\frac{{1}}{{2}} \left({long_sum(9)}\right)")),
        Equation((long_sum(8), "0"), lead=r"\sum F_{y} = 0"),
        Equation(("K", rf"\begin{{bmatrix}}{matrix}\end{{bmatrix}}")),
        Table(
            ("Bar", "$N$ (kN)", "$n$", r"$\dfrac{n N L}{EA}$"),
            (("$AB$", "$-12.5$", r"$\frac{3}{4}$", "$0.25$"), ("$BC$", "$8$", "$1$", "$1.5$")),
            ("Sum", "", "", "$1.75$"),
        ),
        Table(tuple(f"Column {n}" for n in range(14)), (tuple("$1234.5$" for _ in range(14)),)),
    )


def _questions(load):
    def number(label, symbol, **more):
        name, note = "the vertical reaction", "positive upward"
        answer = rf"${load / 2}\;\mathrm{{kN}}$"
        return Box(label, label[1], "number", 2, name, symbol, r"\mathrm{kN}", note, answer=answer, **more)

    statement = (
        Prose(
            rf"The beam has a rigidity $EI = 52\,000\;\mathrm{{kN}}{{\cdot}}\mathrm{{m}}^{{2}}$ and carries "
            rf"$P = {load}\;\mathrm{{kN}}$ at midspan. Neglect the beam's own weight, and take *all* "
            "deflections to be small."
        ),
        Figure(beam(load)),
    )
    formula = rf"$\frac{{P L^{{3}}}}{{48 EI}} = {load / 4}\;\mathrm{{mm}}$ (down)"
    options = ("$12$ kN", "$24$ kN", "$36$ kN", "$48$ kN")
    rubric = (Criterion(text="Straight lines", points=2), Criterion(text="Peak of $PL/4$", points=1))
    axes = Scene(
        120, 40, (Path((((5, 2), (5, 38)), ((5, 20), (115, 20)))), Label("x", (118, 20), 2, 2)), "Axes"
    )
    stiffness = r"$\begin{bmatrix}12 & -6 \\ -6 & 4\end{bmatrix}$"
    reactions = (number("1a", "A_{y}"), number("1b", "B_{y}"), number("1c", "A_{x}"))
    deflection = Box(
        "1d", "d", "formula", 4, "the deflection", r"\Delta_{C}", note="in $P$, $L$, $EI$", answer=formula
    )
    choice = Box("2a", "a", "choice", 1, "the shear", options=options, right_option=1)
    matrix = Box(
        "2b", "b", "matrix", 3, "the stiffness", "K", r"\mathrm{kN}/\mathrm{m}", size=(2, 2), answer=stiffness
    )
    drawn = Box("2c", "c", "manual", 3, "the diagram", axes=axes, answer="A triangle.", rubric=rubric)
    written = Box("3a", "a", "manual", 3, "the reason", answer="It is symmetric.", rubric=rubric)

    def task(letters, prompt, *boxes, space=40, solution=()):
        return Task(letters, sum(box.points for box in boxes), (Prose(prompt),), boxes, space, solution)

    tasks = (
        (
            task("(a)–(c)", "Find the reactions.", *reactions, solution=_solution(load)),
            task("(d)", "Find the deflection at midspan, by any method that you like. " * 2, deflection),
        ),
        (
            task("(a)", "The greatest shear is most nearly:", choice, space=20),
            task("(b)", "Assemble the stiffness matrix.", matrix, space=60),
            task("(c)", "Draw the moment diagram.", drawn, space=50),
        ),
        (task("(a)", "Explain why.", written), task("(b)", "Find $B_{y}$.", number("3b", "B_{y}"))),
    )
    return tuple(
        Question(
            n, title, sum(each.points for each in own), "KP-AAAA-BBBB", statement, own, problem=f"span-{n}"
        )
        for n, (title, own) in enumerate(zip(("Simple span", "Stiffness", "Symmetry"), tasks, strict=True), 1)
    )


def key(name="Ada Example", load=12, **style):
    return Document(
        "Midterm 2",
        "Structural Analysis",
        Student(id=f"00{load}", name=name),
        "B7K2QX",
        f"7GX2M{load:03}",
        22,
        _questions(load),
        is_key=True,
        style=Style(**style),
        date="12 March",
        time_limit="90 minutes",
        instructions="Answer every question.\n\n- Show your working.\n- Give three significant figures.",
        score_table=True,
        honour="I have neither given nor received help in this exam.",
        formula_sheet=(Prose("Virtual work:"), Equation((r"1 \cdot \Delta", r"\int_0^L \frac{m M}{EI}\,dx"))),
    )


def paper(name="Ada Example", load=12, **style):
    def blank(task):
        boxes = tuple(replace(box, answer="", right_option=None, rubric=()) for box in task.boxes)
        return replace(task, boxes=boxes, solution=())

    whole = key(name, load, **style)
    questions = tuple(replace(each, tasks=tuple(map(blank, each.tasks))) for each in whole.questions)
    return replace(whole, questions=questions, is_key=False)


def saying(*blocks, **style):
    """A paper of one page, whose second question holds these blocks."""
    questions = (
        Question(1, "First", 0, "", (Prose("Nothing."),), ()),
        Question(2, "Second", 0, "", blocks, (), problem="the-problem"),
    )
    return Document(
        "Quiz", "", Student(id="1"), "B7K2QX", "7GX2M4QD", 0, questions, style=Style(compact=True, **style)
    )
