"""A truck drives off the end of an overhang. The worst position may leave its front axle off the beam."""

from kingpost import Problem
from problem_bank.influence._overhang import ask_about_the_roller, overhanging_beam

problem = Problem(
    "overhang-beam-moving-truck",
    "Truck crossing an overhanging beam",
    topics=["beams", "influence-lines", "moving-loads"],
    symbolic=False,
)

P1 = problem.given("P1", "50..160 by 1 kN", us="12..36 by 0.25 kip")
P2 = problem.given("P2", "15..45 by 1 kN", us="3..10 by 0.25 kip")
d = problem.given("d", "3..4.6 by 0.1 m", us="10..15 by 0.5 ft")
L = problem.given("L", "8..14 by 0.5 m", us="26..46 by 1 ft")
a = problem.given("a", "4..7 by 0.25 m", us="13..23 by 1 ft")
problem.require(a > d)
problem.require(a < L)

ask_about_the_roller(
    problem,
    overhanging_beam(L, a),
    P1,
    P2,
    spacing=d,
    text="A truck with a rear axle load {P1} and a front axle load {P2} crosses the beam from A towards C, "
    "and never the other way. Either axle may be off the beam while the other is on it.",
)
