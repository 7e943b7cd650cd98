"""A reaction, one bar force by joints and another by sections."""

from kingpost import Problem
from problem_bank.trusses._shapes import three_panel_truss

problem = Problem(
    "three-panel-truss-forces",
    "Forces in a three-panel truss",
    topics=["trusses", "method-of-joints", "method-of-sections"],
)

P = problem.given("P", "15..120 by 1 kN", us="4..28 by 0.25 kip")
a = problem.given("a", "3..6 by 0.25 m", us="10..20 by 1 ft")
h = problem.given("h", "2.4..4.8 by 0.2 m", us="8..16 by 1 ft")

truss = three_panel_truss(a, h).force("C", fy=-P)

problem.state("The truss carries {P} at joint C.", figure=truss)
problem.ask(truss.reaction("A", "y"), method="equilibrium", points=2)
problem.ask(truss.axial("A", "B"), method="joints", points=2)
problem.ask(truss.axial("E", "F"), method="sections", points=2)
