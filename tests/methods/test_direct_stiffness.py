"""Stiffness matrices and the direct stiffness method, against textbook matrices and the solvers."""

import numpy as np
import pytest
import sympy as sp

from generator.figures.solutions.freedoms import numbered_freedoms
from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import evaluate
from generator.methods.registry import derive
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.view import View
from kingpost import ModelError, Structure
from tests.support import structures
from tests.support.statics import (
    CONVENTIONS,
    EA,
    EI,
    M0,
    P,
    T,
    a,
    alpha,
    b,
    bars,
    draw,
    e,
    h,
    holds,
    k,
    q,
    reactions,
    w,
)

SPANS = Structure().nodes(A=0, B=a, C=a + b).beam("A", "B", "C", EI=EI).fixed("A").roller("C")
PORTAL = Structure().nodes(A=(0, 0), B=(0, h), C=(a, h), D=(a, 0))
FAN = Structure().nodes(A=(0, 0), B=(a, 0), C=(a + b, 0), D=(a, h)).pin("A").pin("B").pin("C")
STRUCTURES = {
    "settling": SPANS.roller("B")
    .distributed("A", "C", wy=-w, wy_end=-q)
    .settlement("B", dy=-e)
    .couple("C", M0),
    "hinged": SPANS.hinge("B").force("B", fy=-P).distributed("B", "C", wy=-w),
    "warmed": SPANS.temperature("A", "B", alpha=alpha, gradient=T, depth=h),
    "sway": PORTAL.beam(*"ABCD", EI=EI)
    .fixed("A")
    .pin("D")
    .force("B", fx=P)
    .distributed("B", "C", wy=-w, wx=q),
    "stretching": PORTAL.beam(*"ABCD", EI=EI, EA=EA)
    .bar("A", "C", EA=EA)
    .fixed("A")
    .pin("D")
    .distributed("A", "B", wx=w),
    "fan": FAN.bar("A", "D", "C", EA=EA).spring("B", "D", k).force("D", P, -P).misfit("A", "D", e),
    "springs": Structure()
    .nodes(A=0, B=1, C=2)
    .spring("A", "B", k)
    .spring("C", "B", 2 * k)
    .pin("A")
    .force("C", P),
}
EACH = pytest.mark.parametrize("structure", STRUCTURES.values(), ids=STRUCTURES)


def everything(structure):
    found = [structure.displacement(*each) for each in structure.freedoms if each[1] != "m"]
    for member in structure.members:
        for node in member.ends if member.bends else ():
            asks = [structure.rotation, structure.moment_at, structure.shear_at]
            found += [ask(node, member.other(node)) for ask in asks + [structure.axial_at] * bool(member.EA)]
    return found + bars(structure) + reactions(structure)


@CONVENTIONS
@EACH
def test_it_agrees_with_the_numeric_solver(structure, signs):
    holds(everything(structure), "direct-stiffness", signs)


@CONVENTIONS
@pytest.mark.parametrize("make", [structures.random_truss, structures.random_frame])
def test_it_suits_random_structures(make, signs):
    holds(everything(structures.stable(make, 1)), "direct-stiffness", signs)


@EACH
def test_matrices_agree_by_three_routes(structure):
    whole, values = structure.stiffness_matrix(), draw(1)
    sheet = Worksheet(draw(0))
    for matrix in (
        whole,
        whole.free(),
        whole.restrained(),
        *(structure.element_matrix(*m.ends) for m in structure.members),
    ):
        found, expected = derive(matrix, sheet, "direct-stiffness"), np.ravel(matrix.second_opinion(values))
        steps = sheet.run(values)
        assert [evaluate(entry, steps) for entry in found] == pytest.approx(expected, abs=1e-9)
        assert [evaluate(entry, values) for entry in matrix.expr] == pytest.approx(expected, abs=1e-9)
    assert numbered_freedoms(structure, View(values)).alt.count(" is ") == whole.size().expr


def test_a_beam_has_the_textbook_matrix_in_mixed_units():
    matrix = SPANS.element_matrix("A", "B")
    rows = [
        [12, 6 * a, -12, 6 * a],
        [6 * a, 4 * a**2, -6 * a, 2 * a**2],
        [-12, -6 * a, 12, -6 * a],
        [6 * a, 2 * a**2, -6 * a, 4 * a**2],
    ]
    assert matrix.expr == EI / a**3 * sp.Matrix(rows)
    assert matrix.mixed
    assert matrix.layout.startswith(r"order $v_{A}$, $\theta_{A}$, $v_{B}$, $\theta_{B}$")
    assert STRUCTURES["settling"].stiffness_matrix().free().dimension == dim.MOMENT


def test_a_portal_without_axial_strain_sways_as_one():
    portal = PORTAL.beam(*"ABCD", EI=EI).fixed("A").fixed("D")
    assert portal.stiffness_matrix().free().size().expr == portal.indeterminacy("kinematic").expr == 3
    assert portal.stiffness_matrix().free().expr[0, 0] == 24 * EI / h**3


def test_what_it_cannot_do_is_said():
    with pytest.raises(ModelError, match="needs its EA"):
        FAN.bar("A", "D", "C").bar("B", "D").stiffness_matrix()
    with pytest.raises(Unsuitable, match="only equilibrium"):
        derive(STRUCTURES["sway"].axial("A", "B"), Worksheet(draw(0)), "direct-stiffness")


def test_single_entries_are_the_textbook_ones():
    whole, values = SPANS.stiffness_matrix(), {"a": 4, "b": 5, "EI": 600}
    for entry, expected in (
        (whole.entry("B", "m", "B", "m"), 4 * 600 / 4 + 4 * 600 / 5),
        (whole.entry("A", "y", "B", "m"), 6 * 600 / 4**2),
        (whole.entry("A", "y", "C", "y"), 0),
        (SPANS.element_matrix("A", "B").entry("B", "m", "B", "m"), 4 * 600 / 4),
    ):
        sheet = Worksheet(values)
        worked = evaluate(derive(entry, sheet, "direct-stiffness"), sheet.run(values))
        assert [entry.at(values), entry.second_opinion(values), worked] == pytest.approx([expected] * 3)
