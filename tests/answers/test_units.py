import subprocess
import sys
from fractions import Fraction

import pint
import pytest

from grader.answers import unit_names
from grader.units import EVERYDAY, UnitError, defined, factor, measure, powers


@pytest.mark.parametrize("name", EVERYDAY)
def test_everyday_sizes_are_those_of_the_definitions(name):
    assert EVERYDAY[name] == defined(name)


def test_every_unit_a_student_may_type_is_defined():
    for table in (unit_names._FORCES, unit_names._LENGTHS, unit_names._OTHERS):
        assert all(measure(name).size > 0 for names in table.values() for name in names)


def test_factors_agree_with_pints_own_definitions():
    stock = pint.UnitRegistry()
    pairs = [("kip*ft^2", "kN*m^2"), ("ksi", "GPa"), ("in^4", "mm^4"), ("kip*in", "kJ"), ("deg", "mrad")]
    for source, target in [*pairs, ("kgf/cm^2", "psi"), ("1/delta_degF", "1/delta_degC"), ("yd", "dm")]:
        assert float(factor(source, target)) == pytest.approx(stock(source).m_as(target), rel=1e-12)


def test_factors_are_exact():
    assert factor("kip*ft", "lb*in") == 12000
    assert factor("%", "") == Fraction(1, 100)
    assert factor("kN/(m*degC)", "N/mm/degF") == Fraction(5, 9)


def test_powers():
    units = ("", "rad", "kN*m^2", "ksi", "1/degF", "kJ")
    assert list(map(powers, units)) == [(0, 0, 0), (0, 0, 0), (1, 2, 0), (1, -2, 0), (0, 0, -1), (1, 1, 0)]


@pytest.mark.parametrize(
    "unit", ["kg", "m", "qzx", "kN*", "(kN", "kN)(", "kN^", "2*kN", "ft^9^9^9^9", "N" * 99]
)
def test_a_unit_that_is_no_force_is_refused(unit):
    with pytest.raises(UnitError):
        factor(unit, "kN")


def test_everyday_marking_loads_neither_pint_nor_sympy():
    script = (
        "import sys, kingpost; kingpost.mark('96 ft-kips', '130 kN*m'); kingpost.mark('4 qzx', '4 m');"
        "print({'pint', 'sympy', 'lark'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "set()\n"
