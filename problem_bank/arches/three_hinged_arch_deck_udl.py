"""An arch on supports at two levels, under a uniform deck load."""

from kingpost import Problem, Structure

problem = Problem(
    "three-hinged-arch-deck-udl", "Three-hinged arch under a deck", topics=["arches", "equilibrium"]
)

w = problem.given("w", "12..48 by 1 kN/m", us="0.8..3.2 by 0.05 kip/ft")
a = problem.given("a", "13..20 by 0.5 m", us="42..66 by 2 ft")
b = problem.given("b", "8..12 by 0.5 m", us="26..40 by 1 ft")
h = problem.given("h", "8..12 by 0.5 m", us="26..40 by 1 ft")
c = problem.given("c", "3..6 by 0.5 m", us="10..20 by 1 ft")

arch = (
    Structure()
    .nodes(A=(0, 0), B=(a, h), C=(a + b, c))
    .arch("A", "B", "C")
    .pin("A")
    .pin("C")
    .distributed("A", "C", wy=-w, projected=True)
)

problem.state(
    "The arch is hinged at A, B and C. It carries a deck load {w}, uniform over the horizontal span.",
    figure=arch,
)
problem.ask(
    arch.reaction("A", "x"),
    prompt="Find the thrust of the arch: the horizontal reaction at A.",
    method="three-hinged-arch",
    points=4,
)
problem.ask(arch.reaction("A", "y"), arch.reaction("C", "y"), method="three-hinged-arch", points=2)
