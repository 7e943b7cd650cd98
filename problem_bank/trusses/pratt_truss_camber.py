"""Cambering a Pratt truss by making its top chord and end posts too long."""

from itertools import pairwise

from kingpost import Problem, Structure, required_value

problem = Problem(
    "pratt-truss-camber", "Camber of a Pratt truss", topics=["trusses", "virtual-work"], us_units="kip, in"
)

a = problem.given("a", "6..9 by 0.25 m", us="20..30 by 1 ft")
h = problem.given("h", "8..12 by 0.25 m", us="26..40 by 1 ft")
e = problem.given("e", "2..6 by 0.25 mm", us="0.08..0.24 by 0.01 in")
c = problem.given("c", "50..110 by 2 mm", us="2..4.4 by 0.1 in")

bottom = [f"L{joint}" for joint in range(7)]
top = ["L0", *(f"U{joint}" for joint in range(1, 6)), "L6"]

truss = (
    Structure()
    .nodes({f"L{joint}": (joint * a, 0) for joint in range(7)})
    .nodes({f"U{joint}": (joint * a, h) for joint in range(1, 6)})
    .bar(*bottom)
    .bar(*top)
    .bar("L1", "U1", "L2", "U2", "L3", "U3")
    .bar("L5", "U5", "L4", "U4", "L3")
    .pin("L0")
    .roller("L6")
)
cambered = truss
for start, end in pairwise(top):
    cambered = cambered.misfit(start, end, e)
rise = cambered.displacement("L3", "y")

problem.state(
    "To camber the unloaded truss, both end posts and all four bars of the top chord are to be made too long "
    "by the same amount. As a trial, that amount is {e}.",
    figure=truss,
)
problem.ask(
    rise,
    prompt=r"Use virtual forces to find how far joint $\mathrm{L}_3$ rises in the trial.",
    method="virtual-forces",
    points=6,
)
problem.ask(
    required_value(e, rise, c, "the extra length of each bar"),
    prompt=r"What extra length must each of the six bars have for $\mathrm{L}_3$ to rise by {c}?",
    method="proportion",
    unit="mm",
    us_unit="in",
    points=2,
)
