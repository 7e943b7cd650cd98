"""Heat, misfit or settlement strains a redundant structure that carries no load."""

import pytest

import kingpost

HEAD = """\
from kingpost import Problem, Structure
problem = Problem("own", "Own")
EA = problem.given("EA", "200000 kN")
EI = problem.given("EI", "50000 kN*m^2")
d = problem.given("d", "2 mm")
T = problem.given("T", "50 °C")
alpha = problem.given("alpha", "10e-6 /°C")
truss = Structure().nodes(A=(-3, 4), B=(0, 4), C=(3, 4), D=(0, 0)).bar("A", "D", "C", EA=EA)
truss = truss.bar("B", "D", EA=EA).pin("A").pin("B").pin("C")
beam = Structure().nodes(A=0, B=2, C=4).beam("A", "B", "C", EI=EI).fixed("A").roller("C")
"""


def _answers(folder, lines):
    (folder / "own.py").write_text(f"{HEAD}{lines}\nproblem.state('Text.', figure=model)", encoding="utf-8")
    exam = folder / "exam.toml"
    exam.write_text('title = "Test"\n[[question]]\nproblem = "own"')
    built = kingpost.build(exam, folder / "out", variants=1, only="data")
    return [float(part.answer) for part in built.key.papers[0].parts]


@pytest.mark.parametrize("method", [None, "joint-displacements"])
@pytest.mark.parametrize(
    "cause", ['temperature("B", "D", T, alpha=alpha)', 'misfit("B", "D", d)', 'settlement("B", dy=-d)']
)
def test_a_bar_that_grows_by_two_millimetres_against_two_others(tmp_path, cause, method):
    middle, sides = 200_000 / 4, 2 * 200_000 / 5 * 0.8**2
    drop = 0.002 * middle / (middle + sides)
    asking = (
        f"problem.ask(model.axial('B', 'D'), method={method!r})\nproblem.ask(model.displacement('D', 'y'))"
    )
    assert _answers(tmp_path, f"model = truss.{cause}\n{asking}") == pytest.approx(
        [-sides * drop, -1000 * drop]
    )


def test_a_propped_cantilever_whose_prop_sinks(tmp_path):
    lines = "model = beam.settlement('C', dy=-d)\nproblem.ask(model.displacement('B', 'y'))"
    assert _answers(tmp_path, lines) == pytest.approx([-2 * 5 / 16])
