"""A beam hung from a stay, whose tip drops by both bending and axial strain."""

from kingpost import Problem, Structure

problem = Problem(
    "cable-stayed-beam-deflection", "Cable-stayed beam", topics=["frames", "virtual-work"], us_units="kip, in"
)

P = problem.given("P", "3..12 by 0.1 kN", us="0.7..2.7 by 0.025 kip")
a = problem.given("a", "2..3 by 0.1 m", us="80..120 by 4 in")
b = problem.given("b", "2..4 by 0.25 m", us="80..160 by 10 in")
h = problem.given("h", "1.2..2 by 0.1 m", us="48..80 by 4 in")
I = problem.given("I", "70e6..140e6 by 5e6 mm^4", us="170..340 by 10 in^4")
A_b = problem.given("A_b", "6000..9000 by 500 mm^2", us="9..14 by 1 in^2")
A_c = problem.given("A_c", "300..700 by 50 mm^2", us="0.5..1.1 by 0.1 in^2")
E = problem.given("E", "70 GPa", us="10000 ksi")

beam = (
    Structure()
    .nodes(A=(0, 0), B=(a, 0), C=(a + b, 0), D=(0, h))
    .beam("A", "B", "C", E=E, I=I, A=A_b)
    .bar("B", "D", E=E, A=A_c, cable=True)
    .pin("A")
    .pin("D")
    .force("C", fy=-P)
)

problem.state(
    "The beam ABC has the area {A_b} and the second moment of area {I}. The cable BD has the area {A_c}. "
    "Both are aluminium, of modulus {E}.",
    figure=beam,
)
problem.ask(beam.axial("B", "D"), beam.axial("A", "B"), method="equilibrium", points=3)
problem.ask(
    beam.displacement("C", "y"),
    prompt="Use virtual forces to find the vertical displacement of C. "
    "Include the bending of the beam and the axial strain of both the beam and the cable.",
    method="virtual-forces",
    positive="down",
    points=7,
)
