"""Two equal loads a fixed distance apart, anywhere on a beam with a long overhang."""

from kingpost import Problem
from problem_bank.influence._overhang import ask_about_the_roller, overhanging_beam

problem = Problem(
    "overhang-beam-moving-load-pair",
    "Pair of loads on an overhanging beam",
    topics=["beams", "influence-lines", "moving-loads"],
)

P = problem.given("P", "8..60 by 0.5 kN", us="2..14 by 0.1 kip")
d = problem.given("d", "1..2.6 by 0.2 m", us="3..9 by 0.5 ft")
L = problem.given("L", "7..12 by 0.5 m", us="24..40 by 1 ft")
a = problem.given("a", "3..7 by 0.25 m", us="10..23 by 1 ft")
problem.require(a > d)

ask_about_the_roller(
    problem,
    overhanging_beam(L, a),
    P,
    P,
    spacing=d,
    text="Two equal loads {P} keep a distance {d} apart, which is less than the overhang. "
    "The pair may stand anywhere along the beam.",
)
