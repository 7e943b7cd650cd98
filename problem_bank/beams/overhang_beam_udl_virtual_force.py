"""The tip deflection of an overhanging beam that is uniformly loaded from end to end."""

from kingpost import Problem, Structure

problem = Problem(
    "overhang-beam-udl-virtual-force",
    "Uniformly loaded overhanging beam",
    topics=["beams", "deflection", "virtual-work"],
)

w = problem.given("w", "10..35 by 0.5 kN/m", us="0.8..2.5 by 0.05 kip/ft")
L = problem.given("L", "4..8 by 0.25 m", us="13..26 by 1 ft")
c = problem.given("c", "1.2..3.5 by 0.1 m", us="4..12 by 0.5 ft")
E = problem.given("E", "200 GPa", us="29000 ksi")
I = problem.given("I", "100e6..350e6 by 5e6 mm^4", us="240..840 by 10 in^4")
# In between, the span lifts the tip about as much as the overhang lowers it.
problem.require(((5 * c >= L) & (8 * c <= 3 * L)) | ((2 * c >= L) & (3 * c <= 2 * L)))

beam = (
    Structure()
    .nodes(A=0, B=L, C=L + c)
    .beam("A", "B", "C", E=E, I=I)
    .pin("A")
    .roller("B")
    .distributed("A", "C", wy=-w)
)

problem.state(
    "A steel beam with modulus {E} and second moment of area {I} carries a uniform load {w} over its "
    "whole length.",
    figure=beam,
)
problem.ask(beam.displacement("C", "y"), method="virtual-forces", positive="down", points=10)
