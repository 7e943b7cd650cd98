"""Fixed-end moments for a uniform load and for a point load."""

from kingpost import Problem, Structure

problem = Problem(
    "fixed-end-moments", "Fixed-end moments", topics=["beams", "indeterminate", "superposition"]
)

w = problem.given("w", "5..40 by 0.5 kN/m", us="0.4..3 by 0.05 kip/ft")
L = problem.given("L", "4..10 by 0.2 m", us="13..33 by 1 ft")
P = problem.given("P", "10..80 by 1 kN", us="2..18 by 0.25 kip")
a = problem.given("a", "2.5..6 by 0.1 m", us="8..20 by 0.5 ft")
b = problem.given("b", "1.2..3.5 by 0.1 m", us="4..12 by 0.5 ft")
problem.require(4 * a >= 5 * b)

uniform = (
    Structure()
    .nodes(A=0, B=L / 2, C=L)
    .beam("A", "B", "C")
    .fixed("A")
    .fixed("C")
    .distributed("A", "C", wy=-w)
)
point = Structure().nodes(D=0, E=a, F=a + b).beam("D", "E", "F").fixed("D").fixed("F").force("E", fy=-P)

problem.state(
    "Two beams are each fixed at both ends and have a constant flexural rigidity. The first carries a "
    "uniform load {w}.",
    figure=uniform,
)
problem.state("The second carries a load {P} at E.", figure=point)
problem.ask(
    uniform.moment_at("A"),
    uniform.moment_at("B"),
    prompt="Find the bending moment at the end A and at the midpoint B.",
    method="superposition",
    points=5,
)
problem.ask(
    point.moment_at("D"),
    point.moment_at("F"),
    prompt="Find the bending moment at each end of the second beam.",
    method="superposition",
    points=5,
)
