"""The midspan deflection of a two-panel Warren truss under unequal loads."""

from kingpost import Problem, Structure

problem = Problem(
    "warren-truss-deflection", "Warren truss", topics=["trusses", "virtual-work"], us_units="kip, in"
)

P = problem.given("P", "80..280 by 5 kN", us="20..64 by 1 kip")
Q = problem.given("Q", "320..560 by 5 kN", us="72..126 by 2 kip")
L = problem.given("L", "3..5 by 0.2 m", us="10..16 by 1 ft")
h = problem.given("h", "2.6..4.4 by 0.2 m", us="9..14 by 0.5 ft")
A = problem.given("A", "3200..6000 by 200 mm^2", us="5..9 by 0.5 in^2")
E = problem.given("E", "70 GPa", us="10000 ksi")

truss = (
    Structure()
    .nodes({1: (0, 0), 2: (L, 0), 3: (2 * L, 0), 4: (L / 2, h), 5: (3 * L / 2, h)})
    .bar(1, 2, 3, E=E, A=A)
    .bar(1, 4, 2, 5, 3, E=E, A=A)
    .bar(4, 5, E=E, A=A)
    .pin(1)
    .roller(3)
    .force(4, fy=-P)
    .force(5, fy=-Q)
)

problem.state("Every bar of the aluminium truss has the area {A} and the modulus {E}.", figure=truss)
problem.ask(
    truss.reaction(1, "y"),
    truss.reaction(3, "y"),
    prompt="Find the vertical reactions at joints 1 and 3.",
    method="equilibrium",
    points=2,
)
problem.ask(truss.axial(4, 5), method="sections", points=2)
problem.ask(
    truss.displacement(2, "y"),
    prompt="Use virtual forces to find the vertical displacement of joint 2.",
    method="virtual-forces",
    positive="down",
    points=6,
)
