"""Two unequal bars under one load, taken through strain energy and virtual displacements."""

from sympy import sqrt

from kingpost import Problem, Structure

problem = Problem(
    "two-bar-truss-energy-methods",
    "Two-bar truss by energy methods",
    topics=["trusses", "energy", "virtual-work"],
    us_units="kip, in",
)

P = problem.given("P", "30..180 by 2 kN", us="7..40 by 0.5 kip")
L = problem.given("L", "1..3 by 0.1 m", us="3..10 by 0.5 ft")
A0 = problem.given("A0", "500..1200 by 50 mm^2", us="0.8..2 by 0.1 in^2")
E = problem.given("E", "200 GPa", us="29000 ksi")

truss = (
    Structure()
    .nodes(A=(0, 0), B=(2 * L, 0), C=(L, sqrt(3) * L))
    .bar("A", "C", E=E, A=sqrt(2) * A0)
    .bar("B", "C", E=E, A=4 * sqrt(2) * A0)
    .pin("A")
    .pin("B")
    .force("C", fy=-P)
)

problem.state(
    "Two bars of modulus {E} slope at 60° and meet at C. Their areas are marked on the figure.", figure=truss
)
problem.ask(truss.axial("A", "C"), truss.axial("B", "C"), method="joints", points=6)
problem.ask(
    truss.strain_energy(),
    prompt="Find the strain energy stored in the truss.",
    method="strain-energy",
    points=6,
)
problem.ask(
    truss.displacement("C", "y"),
    prompt="Use conservation of energy to find the vertical displacement of C.",
    method="strain-energy",
    fallback=True,
    points=6,
)
problem.ask(truss.displacement("C", "x"), method="virtual-displacements", points=8)
problem.ask(
    truss.axial("B", "C"),
    prompt="Find the force in BC again, this time from the displacements of C, and compare the two values.",
    method="joint-displacements",
    points=4,
)
