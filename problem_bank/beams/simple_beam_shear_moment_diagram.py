"""Reactions, and shear and moment diagrams, for a simple span with mixed loads."""

from kingpost import Problem, Structure

problem = Problem(
    "simple-beam-shear-moment-diagram", "Shear and moment diagrams", topics=["beams", "shear-moment"]
)

P = problem.given("P", "20..80 by 1 kN", us="5..18 by 0.5 kip")
Q = problem.given("Q", "15..60 by 1 kN", us="4..14 by 0.5 kip")
H = problem.given("H", "10..45 by 1 kN", us="2..10 by 0.25 kip")
w = problem.given("w", "10..40 by 1 kN/m", us="1..3 by 0.1 kip/ft")
a = problem.given("a", "1..2.5 by 0.25 m", us="3..8 by 1 ft")
b = problem.given("b", "1.5..3 by 0.25 m", us="5..10 by 1 ft")
c = problem.given("c", "1..2.5 by 0.25 m", us="3..8 by 1 ft")
d = problem.given("d", "1.25..3 by 0.25 m", us="4..10 by 1 ft")

beam = (
    Structure()
    .nodes(A=0, B=a, C=a + b, D=a + b + c, E=a + b + c + d)
    .beam("A", "B", "C", "D", "E")
    .pin("A")
    .roller("E")
    .force("B", fy=-P)
    .force("C", fx=H, fy=-Q)
    .distributed("D", "E", wy=-w)
)

problem.state(
    "The beam carries a load {P} at B, a load with the components {H} and {Q} at C, and a uniform load {w} "
    "on DE.",
    figure=beam,
)
problem.ask(beam.reaction("A", "y"), beam.reaction("E", "y"), method="equilibrium", points=4)
problem.ask(beam.reaction("A", "x"), method="equilibrium", points=1)
problem.draw(
    beam.shear(),
    "Draw the shear force diagram, and label its values at A, B, C, D and E.",
    method="shear-moment",
    points=4,
    rubric=[
        "Level between the point loads, with a step at each",
        "A straight slope along DE",
        "Every value labelled, with its sign",
    ],
)
problem.draw(
    beam.moment(),
    "Draw the bending moment diagram, and label its values at B, C and D.",
    method="shear-moment",
    points=4,
    rubric=[
        "Zero at both supports",
        "Straight from A to D, and a parabola along DE",
        "The values at B, C and D",
    ],
)
problem.ask(
    beam.moment().maximum(),
    prompt="Find the greatest sagging moment.",
    method="shear-moment",
    positive="sagging",
    only="numeric",
    points=2,
)
problem.ask(beam.moment_at("C"), method="shear-moment", only="symbolic", points=2)
