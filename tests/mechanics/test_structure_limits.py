"""A structure that would take minutes to solve exactly is refused in seconds."""

import random
import sys

import pytest
import sympy as sp

from generator.mechanics.exact.cramer import cramer
from tests.support.course import capped

TRUSS = """\
from kingpost import Problem, Structure

problem = Problem("truss", "Truss", topics=["trusses"])
P = problem.given("P", "10..90 by 1 kN")
EA = problem.given("EA", "400000..900000 by 1000 kN")
a = problem.given("a", "3..5 by 0.1 m")
h = [problem.given(f"h{{n}}", "2..4 by 0.1 m") for n in {heights}[: len(set({heights}))]]
heights = [h[n] for n in {heights}]
lower, upper = ([f"{{row}}{{n}}" for n in range(len(heights))] for row in "LU")
truss = Structure().nodes(**{{name: (n * a, 0) for n, name in enumerate(lower)}})
truss = truss.nodes(**{{name: (n * a, heights[n]) for n, name in enumerate(upper)}})
truss = truss.bar(*lower, EA=EA).bar(*upper, EA=EA)
for ends in [*zip(lower, upper), *zip(lower, upper[1:]), *zip(upper, lower[1:] * {crossed})]:
    truss = truss.bar(*ends, EA=EA)
truss = truss.pin("L0").roller(lower[-1]).force("L1", fy=-P)
problem.state("A truss.", figure=truss)
problem.ask(truss.axial("L1", "U2"))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")
@pytest.mark.parametrize(
    ("heights", "crossed", "cause"),
    [([0, 1, 2, 1, 0], True, "more than 1000 terms"), (list(range(20)), False, "more than 50 symbols")],
)
def test_a_structure_with_too_much_algebra_is_refused_under_a_cap(tmp_path, heights, crossed, cause):
    (tmp_path / "truss.py").write_text(TRUSS.format(heights=heights, crossed=crossed))
    status, said = capped("preview", tmp_path / "truss.py", "--out", tmp_path / "preview")
    assert status == 2
    assert "truss.py" in said
    assert "too large to solve exactly" in said
    assert cause in said


@pytest.mark.parametrize("size", [1, 2, 3, 8, 9, 12])
def test_the_solution_satisfies_its_equations(size):
    ring, t = sp.ring("t", sp.ZZ)
    chance = random.Random(size)
    rows = [
        [chance.randint(0, 3) * t + chance.randint(0, 1) + ring(99 * (i == j)) for j in range(size + 1)]
        for i in range(size)
    ]
    numerators, determinant = cramer(rows)
    assert determinant
    for *row, right in rows:
        assert sum(a * x for a, x in zip(row, numerators, strict=True)) == right * determinant
