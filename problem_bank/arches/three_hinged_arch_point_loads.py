"""An arch on supports at two levels, under a sideways load and two weights."""

from sympy import sqrt

from kingpost import Problem, Structure

problem = Problem(
    "three-hinged-arch-point-loads", "Three-hinged arch with point loads", topics=["arches", "equilibrium"]
)

Q = problem.given("Q", "240..480 by 5 kN", us="54..110 by 1 kip")
P1 = problem.given("P1", "100..200 by 5 kN", us="22..46 by 1 kip")
P2 = problem.given("P2", "60..120 by 5 kN", us="14..28 by 1 kip")
a = problem.given("a", "5..8 by 0.25 m", us="16..26 by 1 ft")
h = problem.given("h", "14.4..20 by 0.8 m", us="48..64 by 4 ft")

# The crown is the top of the parabola, which fixes the level of C and how far along the rib D lies.
arch = (
    Structure()
    .nodes(A=(0, 0), B=(4 * a, h), C=(7 * a, 7 * h / 16))
    .arch("A", "B", "C", D=(4 - 2 * sqrt(2)) * a, E=3 * a, F=5 * a)
    .pin("A")
    .pin("C")
    .force("D", fx=Q)
    .force("E", fy=-P1)
    .force("F", fy=-P2)
)

problem.state(
    "The arch is hinged at A, B and C. The horizontal load acts at D, which is half as high above A as "
    "the crown B is, and a little higher than C.",
    figure=arch,
)
problem.ask(arch.reaction("A", "y"), arch.reaction("A", "x"), method="three-hinged-arch", points=6)
problem.ask(arch.reaction("C", "y"), arch.reaction("C", "x"), method="three-hinged-arch", points=2)
