import math

import numpy as np
import pytest
import sympy as sp

from generator.mechanics.sections.column import EFFECTIVE_LENGTH_FACTORS
from kingpost import Column, ModelError
from tests.support.formula_models import three_routes_agree

L, E, A, r, I = sp.symbols("L E A r I", positive=True)
VALUES = {"L": 6, "E": 2e8, "A": 0.01, "r": 0.1, "I": 2e-5}
HELD = {"pinned": [0], "fixed": [0, 1], "guided": [1], "free": []}


def finite_element_factor(base, top, count=12):
    """K from the least eigenvalue of a unit column of beam elements with its real end conditions."""
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * count**3
    softening = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) * count / 30
    K, G = np.zeros((2, 2 * count + 2, 2 * count + 2))
    for start in range(0, 2 * count, 2):
        K[start : start + 4, start : start + 4] += bending
        G[start : start + 4, start : start + 4] += softening
    held = [*HELD[base], *(2 * count + each for each in HELD[top])]
    free = np.ix_(*[[each for each in range(len(K)) if each not in held]] * 2)
    return math.pi * math.sqrt(max(np.linalg.eigvals(np.linalg.solve(K[free], G[free])).real))


@pytest.mark.parametrize(("base", "top"), EFFECTIVE_LENGTH_FACTORS)
def test_each_factor_is_its_eigenvalue_to_two_places(base, top):
    assert float(EFFECTIVE_LENGTH_FACTORS[base, top]) == round(finite_element_factor(base, top), 2)


@pytest.mark.parametrize(("base", "top"), EFFECTIVE_LENGTH_FACTORS)
def test_formula_eigenvalue_and_worked_solution_agree(base, top):
    column = Column(length=L, E=E, A=A).about("y", I=I).about("x", r=r, base=base, top=top)
    results = [ask(axis) for ask in (column.slenderness, column.critical_load) for axis in ("x", "y", "")]
    for values in (VALUES, {**VALUES, "r": 0.02}):
        three_routes_agree(
            [*results, column.critical_stress(), column.buckling_axis()], "euler-buckling", values
        )


def test_the_governing_axis_changes_with_the_draw():
    column = Column(length=L, E=E, A=A).about("x", r=r, base="fixed", top="free").about("y", I=I)
    assert column.buckling_axis().at(VALUES) == "the y axis"
    assert column.critical_load().governing(VALUES) == sp.pi**2 * E * I / L**2
    assert column.buckling_axis().at({**VALUES, "r": 0.08}) == "the x axis"


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda column: column.about("x", r=1, top="free"), "falls over"),
        (lambda column: column.about("x"), "either"),
        (lambda column: column.about("x", r=1).critical_load("y"), 'about\\("y"'),
        (lambda column: column.about("x", r=1).buckling_axis(), "both axes"),
    ],
)
def test_a_wrong_description_is_explained(build, message):
    with pytest.raises(ModelError, match=message):
        build(Column(length=L, E=E, A=A))
