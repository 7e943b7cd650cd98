"""An overhanging beam with a tip load, solved by moment-area."""

from kingpost import Problem
from problem_bank.beams._double_overhang import tip_loaded

problem = Problem(
    "overhang-beam-moment-area",
    "Overhanging beam by moment-area",
    topics=["beams", "deflection", "moment-area"],
)

beam = tip_loaded(problem)
rise = beam.deflection("B", "C").maximum()

problem.draw(
    beam.curvature(origin="B"),
    "Draw the $M/EI$ diagram and label its peak.",
    method="moment-area",
    points=2,
    rubric=["Zero along AB, and straight lines elsewhere", "The peak at C, with its value and sign"],
)
problem.draw(
    beam,
    "Sketch the elastic curve, with the tangents and deviations that the moment-area method needs.",
    method="moment-area",
    topic="construction",
    on=beam,
    points=2,
    rubric=[
        "AB straight and dropping, BC arched upward, D dropping",
        "Tangents at B and C, with vertical deviations",
    ],
)
problem.ask(beam.rotation("B"), beam.rotation("C"), method="moment-area", points=3)
problem.ask(
    beam.displacement("A", "y"), beam.displacement("D", "y"), method="moment-area", positive="down", points=3
)
problem.ask(
    rise.position(),
    rise,
    prompt="By the moment-area method, find how far from B the span BC rises most, and its deflection there.",
    method="moment-area",
    positive="up",
    points=5,
)
