"""Cables with point loads. The supports, the loads and the point of known depth vary."""

from functools import partial
from itertools import accumulate, permutations, product

from kingpost import Cable, Family, Problem

family = Family("generated-cable", "Cable with point loads", topics=["cables", "generated"])

# The width of each segment in multiples of a. A load hangs wherever two segments meet.
SPACINGS = {
    "two-loads-wide-middle": (2, 3, 2),
    "two-loads-wide-left": (3, 2, 2),
    "two-loads-wide-right": (2, 2, 3),
    "three-loads-wide-right": (2, 2, 2, 3),
    "three-loads-wide-left": (3, 2, 2, 2),
}
# Which way B lies from the level of A.
SUPPORTS = {"level": 0, "right-higher": 1, "right-lower": -1}
POINTS = "CDE"

LEVELS = {
    1: (("level",), tuple(SPACINGS)),
    2: (("right-higher", "right-lower"), tuple(SPACINGS)[:3]),
    3: (("right-higher", "right-lower"), tuple(SPACINGS)[3:]),
}


def write(supports: str, spacing: str, known: str, sought: str, difficulty: int, problem: Problem) -> None:
    P = problem.given("P", "6..40 by 0.5 kN", us="1.5..9 by 0.1 kip")
    Q = problem.given("Q", "6..40 by 0.5 kN", us="1.5..9 by 0.1 kip")
    a = problem.given("a", "1..1.75 by 0.25 m", us="3..6 by 0.5 ft")
    h = problem.given("h", "2.5..4.5 by 0.1 m", us="8..15 by 0.25 ft")
    rise = SUPPORTS[supports] and SUPPORTS[supports] * problem.given(
        "d", "0.6..1.6 by 0.1 m", us="2..5 by 0.25 ft"
    )
    *places, span = accumulate(width * a for width in SPACINGS[spacing])
    points = dict(zip(POINTS, places, strict=False))

    cable = Cable().supports(A=(0, 0), B=(span, rise)).points(**points)
    for point, load in zip(points, (P, Q, P), strict=False):
        cable = cable.force(point, fy=-load)
    cable = cable.through(known, -h)

    problem.state(
        f"The cable is light and does not stretch. Under the loads shown, {known} hangs {{h}} below A.",
        figure=cable,
    )
    H, lift, height = cable.horizontal_force(), cable.reaction("A", "y"), cable.height(sought)
    # Otherwise h would pass for the height, and H for the tension between the two points.
    problem.require(lambda values: abs(height.at(values) / values["h"] + 1) > 0.04, "the two depths differ")
    problem.ask(*((H, lift) if rise else (lift, H)), method="cable", points=5)
    problem.ask(
        height,
        prompt=f"Find the $y$ coordinate of {sought}, measured upwards from A.",
        method="cable",
        points=3,
    )
    if difficulty == 3:
        tension = cable.tension(*sorted((known, sought)))
        problem.require(lambda values: tension.at(values) > 1.02 * H.at(values), "the asked segment slopes")
        problem.ask(tension, method="cable", points=2, only="numeric")
    problem.ask(cable.max_tension(), method="cable", points=2, only="numeric")


for difficulty, choices in LEVELS.items():
    for supports, spacing in product(*choices):
        for known, sought in permutations(POINTS[: len(SPACINGS[spacing]) - 1], 2):
            if abs(ord(known) - ord(sought)) == 1:
                family.add(
                    f"{supports}/{spacing}/{sought}-from-{known}",
                    partial(write, supports, spacing, known, sought, difficulty),
                    difficulty=difficulty,
                )
