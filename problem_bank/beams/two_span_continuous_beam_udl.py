"""Two equal continuous spans under a uniform load."""

from kingpost import Problem, Structure

problem = Problem(
    "two-span-continuous-beam-udl",
    "Continuous beam of two equal spans",
    topics=["beams", "indeterminate", "shear-moment"],
)

w = problem.given("w", "5..40 by 0.5 kN/m", us="0.4..3 by 0.05 kip/ft")
L = problem.given("L", "3..9 by 0.1 m", us="10..30 by 0.5 ft")

beam = (
    Structure()
    .nodes(A=0, B=L, C=2 * L)
    .beam("A", "B", "C")
    .pin("A")
    .roller("B")
    .roller("C")
    .distributed("A", "C", wy=-w)
)

problem.state(
    "The beam is continuous over B, has a constant flexural rigidity $EI$ and carries a uniform load {w}.",
    figure=beam,
)
problem.ask(beam.reaction("B", "y"), method="superposition", show=True, points=2)
problem.ask(
    beam.reaction("A", "y"),
    prompt="Find the vertical reaction at A.",
    method="equilibrium",
    points=2,
)
problem.ask(
    beam.shear().peak(signed=False),
    method="shear-moment",
    prompt="Find the greatest magnitude of the shear force.",
    points=2,
)
problem.ask(
    beam.moment().peak(),
    prompt="Find the bending moment of greatest magnitude, with its sign.",
    method="shear-moment",
    points=2,
)
problem.ask(
    beam.moment().maximum(),
    prompt="Find the greatest sagging moment.",
    method="shear-moment",
    positive="sagging",
    points=2,
)
