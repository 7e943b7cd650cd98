"""Determinate structures of every kind, and a way to hold a hand method to the solver."""

import random

import pytest
import sympy as sp

from generator.mechanics.evaluation import evaluate
from generator.methods.registry import derive
from generator.methods.worksheet import Worksheet
from generator.notation.signs import Signs
from kingpost import Structure

a, b, c, h, P, Q, w, q, M0, EI, EA, k, alpha, T, e = SYMBOLS = sp.symbols(
    "a b c h P Q w q M0 EI EA k alpha T e", positive=True
)
FLIPPED = Signs("left", "down", "down", "cw", "compression", "hogging", "left-down")
CONVENTIONS = pytest.mark.parametrize("signs", [Signs(), FLIPPED], ids=["usual", "flipped"])


def draw(seed):
    chance = random.Random(seed)
    return {symbol.name: chance.uniform(2, 6) for symbol in SYMBOLS}


def holds(results, method, signs, *, fresh=False, turned=False):
    """Work the results at one draw, and compare them with both solvers at others. Returns the sheet."""
    sheet = Worksheet(draw(0), signs, turned=set(results) if turned else set())
    for result in results:
        sheet = Worksheet(draw(0), signs) if fresh else sheet
        found = derive(result, sheet, method)
        for values in (draw(1), draw(2)):
            by_hand, near = evaluate(found, sheet.run(values)), 1e-9 * result.scale(values)
            assert by_hand == pytest.approx(result.second_opinion(values), abs=near), result.name
    return sheet


def reactions(structure):
    return [structure.reaction(*restraint) for restraint in structure.restraints]


def bars(structure):
    return [structure.axial(*member.ends) for member in structure.members if not member.bends]


def random_truss(seed, joints=7):
    """Each new joint hangs from two earlier ones, so the truss is determinate."""
    chance = random.Random(seed)
    truss = Structure().nodes(A=(0, 0), B=(a, h)).bar("A", "B", EA=EA)
    names = "ABCDEFGHJK"[:joints]
    for index, name in enumerate(names[2:], 2):
        place = (index * a, (index % 2) * h + sp.Rational(chance.randint(-2, 2), 10) * h)
        truss = truss.nodes({name: place}).bar(
            names[index - 2], name, names[index - 1], EA=chance.randint(1, 2) * EA
        )
    truss = truss.pin(chance.choice(names[:2])).roller(chance.choice(names[-2:]))
    return truss.force(chance.choice(names[2:-2]), fx=Q, fy=-P).force(chance.choice(names), fy=-Q)


LINE = Structure().nodes(A=0, B=a, C=a + b, D=a + b + c).beam("A", "B", "C", "D", EI=EI)
PORTAL = Structure().nodes(A=(0, 0), B=(0, h), C=(a, h + c), D=(a + b, h), E=(a + b, -c))
FRAMES = {
    "overhang": LINE.pin("A").roller("C").distributed("A", "D", -w, -w - q).force("D", Q, -P).couple("B", M0),
    "cantilever": LINE.fixed("D").distributed("C", "A", 0, -w).force("A", fy=-P),
    "hinged beam": LINE.fixed("A").hinge("B").roller("D").distributed("A", "C", -w, 0).force("B", fy=-P),
    "gable": PORTAL.beam(*"ABCDE", EI=EI, EA=EA)
    .pin("A")
    .pin("E")
    .hinge("C")
    .distributed("B", "C", -w, projected=True)
    .distributed("C", "D", -q)
    .distributed("A", "B", wx=q, wx_end=0)
    .force("C", fy=-P),
    "tied gable": PORTAL.beam(*"ABCDE", EI=EI)
    .bar("B", "D", EA=EA)
    .hinge("C")
    .pin("A")
    .roller("E")
    .force("C", Q, -P),
    "stayed beam": LINE.nodes(E=(0, h)).bar("C", "E", EA=EA).pin("A").pin("E").distributed("B", "D", -w),
    "beam on a spring": LINE.nodes(E=(a + b, -h)).spring("C", "E", k).pin("A").pin("E").force("D", fy=-P),
}
PINNED_LOOP = (
    Structure()
    .nodes(A=(0, 0), B=(a, 0), C=(a + b, 0), D=(a, h))
    .beam("A", "B", "C", "D", "A", EI=EI)
    .hinge("A")
    .hinge("C")
    .hinge("D")
    .pin("A")
    .roller("C")
    .force("B", fy=-P)
    .force("D", fx=Q)
)
# Three bars meet at every joint and no section cuts fewer than four, so nothing can be found alone.
COMPLEX_TRUSS = (
    Structure()
    .nodes(A=(0, 0), B=(6, 0), C=(7, 3), D=(4, 6), E=(1, 5), F=(-1, 2))
    .bar(*"ABCDEFA", EA=EA)
    .bar("A", "D", EA=EA)
    .bar("B", "E", EA=EA)
    .bar("C", "F", EA=EA)
    .pin("A")
    .roller("B")
    .force("D", Q, -P)
)
ARCH = (
    Structure()
    .nodes(A=(0, 0), B=(a + b, h + c), C=(a + 2 * b, c))
    .arch("A", "B", "C", D=a)
    .pin("A")
    .pin("C")
    .distributed("A", "C", -w, projected=True)
    .force("D", Q, -P)
)
