"""The peak moment in a beam that is fixed at both ends and loaded off centre."""

from kingpost import Problem, Structure

problem = Problem(
    "fixed-fixed-beam-point-load",
    "Fixed-ended beam with a point load",
    topics=["beams", "indeterminate", "shear-moment"],
)

P = problem.given("P", "10..80 by 1 kN", us="2..18 by 0.25 kip")
a = problem.given("a", "2.5..6 by 0.1 m", us="8..20 by 0.5 ft")
b = problem.given("b", "1.2..3.5 by 0.1 m", us="4..12 by 0.5 ft")
problem.require(4 * a >= 5 * b)

beam = Structure().nodes(A=0, C=a, B=a + b).beam("A", "C", "B").fixed("A").fixed("B").force("C", fy=-P)

problem.state(
    "The beam is fixed at both ends and has a constant flexural rigidity $EI$. It carries a load {P} at C, "
    "which is nearer to B than to A.",
    figure=beam,
)
problem.ask(
    beam.reaction("A", "y"), prompt="Find the vertical reaction at A.", method="superposition", points=6
)
problem.ask(
    beam.moment().peak(),
    prompt="Find the bending moment of greatest magnitude, with its sign.",
    method="shear-moment",
    points=4,
)
