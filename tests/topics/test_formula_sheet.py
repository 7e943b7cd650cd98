import pytest
import sympy as sp

from generator.figures.collisions import collisions
from generator.mechanics.evaluation import evaluate
from generator.papers.composing.formula_sheet import AREAS, DEFLECTIONS, FIXED_END_MOMENTS, FORMULA_SHEET
from generator.papers.tree import Figure
from kingpost import Structure, x

VALUES = {"P": 7, "w": 3, "M0": 11, "L": 6, "EI": 500, "a": 2, "b": 4}
P, w, M0, L, EI, a, _ = VALUES.values()


def beam(**inner):
    return Structure().nodes(A=0, **inner, B=L).beam("A", *inner, "B", EI=EI)


CANTILEVER, SIMPLE = beam().fixed("A"), beam(C=L / 2).pin("A").roller("B")
BEAMS = [
    CANTILEVER.force("B", fy=-P),
    CANTILEVER.distributed("A", "B", wy=-w),
    CANTILEVER.couple("B", M0),
    SIMPLE.force("C", fy=-P),
    SIMPLE.distributed("A", "B", wy=-w),
    SIMPLE.couple("B", M0),
]
BUILT_IN = beam(C=a).fixed("A").fixed("B")
FIXED = [
    BUILT_IN.distributed("A", "B", wy=-w),
    BUILT_IN.force("C", fy=-P),
    BUILT_IN.distributed("A", "B", wy=0, wy_end=-w),
]


def greatest(function):
    sizes = []
    for piece in function.pieces:
        level = sp.Poly(piece.expr.diff(x), x)
        inside = (
            [at for at in level.real_roots() if piece.start < at < piece.end] if level.degree() > 0 else []
        )
        sizes += [abs(float(piece.expr.subs(x, at))) for at in (piece.start, piece.end, *inside)]
    return max(sizes)


@pytest.mark.parametrize(("case", "structure"), list(zip(DEFLECTIONS, BEAMS, strict=True)))
def test_each_greatest_value_is_the_solvers(case, structure):
    solved = [
        greatest(function) for function in (structure.moment(), structure.slope(), structure.deflection())
    ]
    assert [evaluate(formula, VALUES) for formula in DEFLECTIONS[case]] == pytest.approx(solved)


@pytest.mark.parametrize(("case", "structure"), list(zip(FIXED_END_MOMENTS, FIXED, strict=True)))
def test_each_fixed_end_moment_is_the_solvers(case, structure):
    hogging = [-structure.moment_at(end).at({}) for end in "AB"]
    assert [evaluate(formula, VALUES) for formula in FIXED_END_MOMENTS[case]] == pytest.approx(hogging)


@pytest.mark.parametrize("area", AREAS, ids=lambda area: area.name)
def test_each_area_and_centroid_is_its_integral(area):
    assert sp.integrate(area.curve, (x, 0, 1)) == area.size
    assert sp.integrate((1 - x) * area.curve, (x, 0, 1)) == area.size * area.arm


def test_the_beam_equations_have_the_solvers_signs():
    span = BEAMS[4]
    V, M, v = (function.pieces[0].expr for function in (span.shear(), span.moment(), span.deflection()))
    assert [sp.expand(each) for each in (V.diff(x) + w, M.diff(x) - V, EI * v.diff(x, 2) - M)] == [0, 0, 0]


def test_the_unit_load_integral_gives_five_384ths():
    M, m = BEAMS[4].moment().pieces[0].expr, SIMPLE.force("C", fy=-1).moment().pieces[0].expr
    assert 2 * sp.integrate(m * M / EI, (x, 0, L // 2)) == sp.Rational(5 * w * L**4, 384 * EI)


def test_the_unit_load_sum_covers_load_heat_and_misfit():
    truss = Structure().nodes(A=(0, 0), B=(8, 0), C=(4, 3)).bar("A", "C", "B", EA=900).pin("A").pin("B")
    real = truss.force("C", fx=P).temperature("A", "C", 30, alpha=0.001).misfit("C", "B", 0.02)
    unit, extra = truss.force("C", fy=1), {"AC": 0.001 * 5 * 30, "CB": 0.02}
    total = sum(unit.axial(*bar).at({}) * (real.axial(*bar).at({}) * 5 / 900 + extra[bar]) for bar in extra)
    assert real.displacement("C", "y").at({}) == pytest.approx(total)


def test_the_chart_is_legible():
    assert [collisions(block.scene) for block in FORMULA_SHEET if isinstance(block, Figure)] == [[]]
