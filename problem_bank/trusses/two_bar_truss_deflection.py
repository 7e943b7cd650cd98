"""A tie and a strut of different areas: the drop of the joint that they hold."""

from kingpost import Problem, Structure

problem = Problem(
    "two-bar-truss-deflection", "Tie and strut", topics=["trusses", "virtual-work"], us_units="kip, in"
)

P = problem.given("P", "30..130 by 1 kN", us="7..30 by 0.25 kip")
L = problem.given("L", "1.8..3.6 by 0.2 m", us="6..12 by 0.5 ft")
h = problem.given("h", "2..4 by 0.25 m", us="7..13 by 0.5 ft")
A1 = problem.given("A1", "900..1600 by 100 mm^2", us="1.5..2.5 by 0.25 in^2")
A2 = problem.given("A2", "1800..2800 by 100 mm^2", us="2.75..4.5 by 0.25 in^2")
E = problem.given("E", "200 GPa", us="29000 ksi")

truss = (
    Structure()
    .nodes(A=(0, h), B=(L, 0), C=(0, 0))
    .bar("A", "B", E=E, A=A1)
    .bar("B", "C", E=E, A=A2)
    .pin("A")
    .pin("C")
    .force("B", fy=-P)
)

problem.state("Bar AB has the area {A1} and bar BC the area {A2}. Both have the modulus {E}.", figure=truss)
problem.ask(truss.axial("A", "B"), truss.axial("B", "C"), method="joints", points=3)
problem.ask(truss.displacement("B", "y"), method="virtual-forces", positive="down", points=5)
