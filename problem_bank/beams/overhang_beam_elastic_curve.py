"""The elastic curve between the supports of an overhanging beam with a tip load."""

from kingpost import Problem
from problem_bank.beams._double_overhang import tip_loaded

problem = Problem(
    "overhang-beam-elastic-curve",
    "Elastic curve of an overhanging beam",
    topics=["beams", "deflection", "integration"],
)

beam = tip_loaded(problem)
curve = beam.deflection("B", "C")
rise = curve.maximum()

problem.ask(
    curve,
    prompt="Find the elastic curve of the span BC by integrating the second-order equation of bending.",
    method="direct-integration",
    points=5,
)
problem.ask(
    rise.position(),
    rise,
    prompt="From the elastic curve, find how far from B the span BC rises most, and its deflection there.",
    method="direct-integration",
    positive="up",
    points=5,
)
