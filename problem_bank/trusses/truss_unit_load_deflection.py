"""The deflection of a three-panel truss, by a full unit-load table."""

from kingpost import Problem
from problem_bank.trusses._shapes import three_panel_truss

problem = Problem(
    "truss-unit-load-deflection",
    "Deflection of a three-panel truss",
    topics=["trusses", "virtual-work"],
    us_units="kip, in",
)

P = problem.given("P", "20..120 by 1 kN", us="5..28 by 0.25 kip")
a = problem.given("a", "3..6 by 0.25 m", us="10..20 by 1 ft")
h = problem.given("h", "2.4..4.8 by 0.2 m", us="8..16 by 1 ft")
A = problem.given("A", "1000..2400 by 100 mm^2", us="1.5..4 by 0.25 in^2")
E = problem.given("E", "200, 205, 210 GPa", us="29000 ksi")

truss = three_panel_truss(a, h, E, A).force("C", fy=-P)

problem.state("Every bar of the steel truss has the area {A} and the modulus {E}.", figure=truss)
problem.ask(truss.axial("A", "B"), truss.axial("B", "F"), method="joints", points=4)
problem.ask(truss.displacement("E", "y"), method="virtual-forces", positive="down", points=6)
