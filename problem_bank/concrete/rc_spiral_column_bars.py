"""The bars of a short round column with a spiral."""

from kingpost import ConcreteColumn, Problem
from problem_bank.concrete._column import ask_for_bars

problem = Problem(
    "rc-spiral-column-bars",
    "Bars of a spiral column",
    topics=["concrete", "columns"],
    us_units="lb, in",
    only="US",
)

section = ConcreteColumn.spiral(
    problem.given("h", "16..18 by 1 in"),
    bars=6,
    fc=problem.given("f_c", "3500..5000 by 500 psi"),
    fy=problem.given("f_y", "60000 psi"),
    phi=problem.given("phi", "0.75"),
)
column = ask_for_bars(problem, section, dead="120..280 by 5 kip", live="230..400 by 5 kip")
