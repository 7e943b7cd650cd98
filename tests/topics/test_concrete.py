import pytest
import sympy as sp

from kingpost import ConcreteBeam, ConcreteColumn, ModelError
from tests.support.formula_models import three_routes_agree

b, d, As, fc, fy, L, P, s, D = sp.symbols("b d A_s f_c f_y L P s D", positive=True)
BEAM = ConcreteBeam(b=b, d=d, As=As, fc=fc, fy=fy).simple_span(L).stirrups(spacing=s, live=P)
VALUES = {"b": 12, "d": 20, "A_s": 3, "f_c": 4000, "f_y": 60_000, "L": 168, "P": 50_000, "s": 8, "D": 150_000}
TIED = ConcreteColumn.tied(b, bars=8, fc=fc, fy=fy).loads(dead=D, live=P)
SPIRAL = ConcreteColumn.spiral(b, bars=6, fc=fc, fy=fy).loads(dead=D, live=P)


@pytest.mark.parametrize(
    "change", [{}, {"P": 30_000}, {"f_c": 6000, "P": 30_000}, {"f_c": 9000, "P": 90_000}]
)
def test_a_beams_formulas_force_balance_and_worked_solution_agree(change):
    asks = "steel_ratio block_depth steel_strain nominal_moment design_moment max_live_load balanced_ratio"
    results = [getattr(BEAM, ask)() for ask in [*asks.split(), "concrete_shear", "stirrup_area"]]
    assert list(BEAM.faults(VALUES | change)) == []
    three_routes_agree(results, "strength-design", VALUES | change)


@pytest.mark.parametrize("column", [TIED, SPIRAL])
@pytest.mark.parametrize("live", [200_000, 380_000])
def test_a_columns_formulas_force_balance_and_worked_solution_agree(column, live):
    results = [column.factored_load(), column.steel_for_strength(), column.steel_area(), column.bar_size()]
    three_routes_agree(results, "strength-design", VALUES | {"b": 18, "P": live})


@pytest.mark.parametrize(("strength", "factor"), [(3000, 0.85), (4000, 0.85), (5500, 0.775), (10_000, 0.65)])
def test_the_block_is_shallower_in_stronger_concrete(strength, factor):
    assert float(BEAM.beta1.subs(fc, strength)) == factor


@pytest.mark.parametrize(
    ("model", "change", "fault"),
    [
        (BEAM, {"A_s": 4.68}, "not tension-controlled"),
        (BEAM, {"A_s": 0.6}, "minimum of steel"),
        (BEAM, {"b": 9}, "do not fit"),
        (BEAM, {"s": 12}, "further apart"),
        (BEAM, {"P": 200_000}, "too small for the shear"),
        (BEAM, {"L": 60}, "deep beam"),
        (BEAM, {"f_c": 4, "f_y": 60}, "in psi"),
        (TIED, {"P": 600_000}, "largest bars are too small"),
        (TIED, {"b": 10, "P": 195_000}, "more steel than the code allows"),
        (TIED, {"b": 22}, "too close to call"),
        (TIED, {"P": 10_000}, "dead load alone"),
    ],
)
def test_draws_outside_the_code_are_faults(model, change, fault):
    assert any(fault in found for found in model.faults(VALUES | change))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: ConcreteBeam(b=10, d=12, As=6, fc=3000, fy=60_000).design_moment(), "over-reinforced"),
        (lambda: ConcreteBeam(b=b, d=d, As=As, fc=fc, fy=fy).max_live_load(), "span first"),
        (lambda: ConcreteColumn.spiral(b, bars=4, fc=fc, fy=fy), "from 6"),
        (lambda: ConcreteColumn.tied(b, bars=6, fc=fc, fy=fy), "four faces"),
        (lambda: ConcreteColumn.tied(b, bars=8, fc=fc, fy=fy).bar_size(), "load the column"),
    ],
)
def test_a_wrong_description_is_explained(build, message):
    with pytest.raises(ModelError, match=message):
        build()
