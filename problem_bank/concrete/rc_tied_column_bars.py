"""The bars of a short square column with ties. Either strength or the 1% minimum may govern."""

from kingpost import ConcreteColumn, Problem
from problem_bank.concrete._column import ask_for_bars

problem = Problem(
    "rc-tied-column-bars",
    "Bars of a tied column",
    topics=["concrete", "columns"],
    us_units="lb, in",
    only="US",
)

section = ConcreteColumn.tied(
    problem.given("h", "16..19 by 1 in"),
    bars=8,
    fc=problem.given("f_c", "3500..5000 by 500 psi"),
    fy=problem.given("f_y", "60000 psi"),
    phi=problem.given("phi", "0.65"),
)
column = ask_for_bars(problem, section, dead="100..320 by 5 kip", live="180..420 by 5 kip")
