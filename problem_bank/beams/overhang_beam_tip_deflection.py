"""The deflection at the tip of a loaded overhang, by virtual forces."""

from kingpost import Problem
from problem_bank.beams._loaded_overhang import loaded_overhang

problem = Problem(
    "overhang-beam-tip-deflection",
    "Tip deflection of an overhanging beam",
    topics=["beams", "deflection", "virtual-work"],
)

E = problem.given("E", "200, 205, 210 GPa", us="29000 ksi")
I = problem.given("I", "150e6..450e6 by 10e6 mm^4", us="350..1100 by 10 in^4")
beam = loaded_overhang(problem, E, I)

problem.state(
    "A steel beam with modulus {E} and second moment of area {I} carries a load {P} at B and a uniform "
    "load {w} on its overhang.",
    figure=beam,
)
problem.ask(beam.displacement("D", "y"), method="virtual-forces", positive="down", points=10)
