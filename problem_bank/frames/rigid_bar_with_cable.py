"""A rigid boom held by a cable: the force on its pin."""

from kingpost import Problem, Structure

problem = Problem("rigid-bar-with-cable", "Boom held by a cable", topics=["frames", "equilibrium"])

P = problem.given("P", "6..48 by 0.5 kN", us="1.5..11 by 0.1 kip")
a = problem.given("a", "1.6..3 by 0.2 m", us="5..10 by 0.5 ft")
b = problem.given("b", "0.5..1.4 by 0.1 m", us="1.5..4.5 by 0.5 ft")
h = problem.given("h", "1.25..2.5 by 0.25 m", us="4..8 by 0.5 ft")

boom = (
    Structure()
    .nodes(A=(0, h), B=(0, 0), C=(a, 0), D=(a + b, 0))
    .rigid("B", "C", "D")
    .bar("A", "C", cable=True)
    .pin("A")
    .pin("B")
    .force("D", fy=-P)
)

problem.state(
    "The rigid boom BCD is pinned at B and held level by the cable AC. Neglect its weight.", figure=boom
)
problem.ask(boom.axial("A", "C"), method="equilibrium", points=2)
problem.ask(
    boom.reaction("B", "x"),
    boom.reaction("B", "y"),
    boom.reaction("B"),
    prompt="Find the two components of the reaction at B, and its magnitude.",
    method="equilibrium",
    points=3,
)
