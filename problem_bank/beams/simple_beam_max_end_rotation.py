"""Where a point load on a simple span turns one end the most."""

from kingpost import Problem, Structure

problem = Problem(
    "simple-beam-max-end-rotation",
    "Greatest end rotation of a simple span",
    topics=["beams", "deflection", "moment-area"],
)

P = problem.given("P", "20..90 by 1 kN", us="4..20 by 0.25 kip")
L = problem.given("L", "6..12 by 0.1 m", us="20..40 by 0.5 ft")
a = problem.given("a", "1.3..3 by 0.1 m", us="4..10 by 0.5 ft")
EI = problem.given("EI", "40000..120000 by 2000 kN*m^2", us="100000..300000 by 5000 kip*ft^2")
# Near the worst position, the last answer would be the same as an earlier one.
problem.require(3 * a <= L)

beam = Structure().nodes(A=0, C=a, B=L).beam("A", "C", "B", EI=EI).pin("A").roller("B").force("C", fy=-P)
greatest = beam.rotation("A").greatest_over(a, 0, L)

problem.state(
    "A simple span of length {L} and constant flexural rigidity {EI} carries a load {P} at a distance {a} "
    "from A.",
    figure=beam,
)
problem.draw(
    beam.curvature(),
    "Draw the $M/EI$ diagram and label its peak.",
    method="moment-area",
    points=2,
    rubric=["A triangle that is zero at both supports", "The peak under the load, with its value"],
)
problem.ask(beam.rotation("A"), method="moment-area", positive="clockwise", points=5)
problem.ask(
    greatest.position(),
    greatest,
    prompt="The load may now stand anywhere on the span. Find the distance $a$ at which it turns A the "
    "most, and that rotation.",
    method="moment-area",
    positive="clockwise",
    points=3,
)
