"""The midspan deflection of a simple span as the sum of two standard cases."""

from kingpost import Problem, Structure

problem = Problem(
    "simple-beam-midspan-deflection",
    "Midspan deflection by superposition",
    topics=["beams", "deflection", "superposition"],
)

w = problem.given("w", "3..15 by 0.5 kN/m", us="0.2..1 by 0.05 kip/ft")
P = problem.given("P", "15..60 by 1 kN", us="3..14 by 0.5 kip")
L = problem.given("L", "4..8 by 0.2 m", us="14..26 by 1 ft")
b = problem.given("b", "0.5..2.5 by 0.1 m", us="2..8 by 0.5 ft")
E = problem.given("E", "200 GPa", us="29000 ksi")
I = problem.given("I", "80e6..300e6 by 5e6 mm^4", us="200..720 by 10 in^4")
problem.require((8 * b >= L) & (8 * b <= 3 * L))

beam = (
    Structure()
    .nodes(A=0, B=L / 2, C=L - b, D=L)
    .beam("A", "B", "C", "D", E=E, I=I)
    .pin("A")
    .roller("D")
    .distributed("A", "D", wy=-w)
    .force("C", fy=-P)
)

problem.state(
    "A steel beam with modulus {E} and second moment of area {I} has a span {L}. It carries a uniform "
    "load {w}, and a load {P} between its midpoint B and the support D.",
    figure=beam,
)
problem.ask(beam.displacement("B", "y"), method="superposition", positive="down", points=10)
