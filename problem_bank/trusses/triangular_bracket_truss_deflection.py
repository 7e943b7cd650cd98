"""A wall bracket of three bars: the drop of its tip."""

from kingpost import Problem, Structure

problem = Problem(
    "triangular-bracket-truss-deflection",
    "Wall bracket",
    topics=["trusses", "virtual-work"],
    us_units="kip, in",
)

W = problem.given("W", "10..80 by 1 kN", us="2..18 by 0.2 kip")
L = problem.given("L", "3..5.6 by 0.2 m", us="10..18 by 0.5 ft")
h = problem.given("h", "1.8..3.6 by 0.2 m", us="6..12 by 0.5 ft")
A = problem.given("A", "1400..3200 by 100 mm^2", us="2..5 by 0.25 in^2")
E = problem.given("E", "200 GPa", us="29000 ksi")

bracket = (
    Structure()
    .nodes(M=(0, h), N=(0, 0), P=(L, 0))
    .bar("M", "P", E=E, A=A)
    .bar("M", "N", "P", E=E, A=A)
    .pin("M")
    .roller("N", holds="x")
    .force("P", fy=-W)
)

problem.state(
    "The bracket is pinned to a wall at M and bears on it through a roller at N. "
    "Every bar has the area {A} and the modulus {E}.",
    figure=bracket,
)
problem.ask(bracket.axial("M", "P"), bracket.axial("N", "P"), method="joints", points=3)
problem.ask(bracket.displacement("P", "y"), method="virtual-forces", positive="down", points=5)
