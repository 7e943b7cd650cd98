"""A propped cantilever under a uniform load, from the fourth-order equation."""

from kingpost import Problem, Structure

problem = Problem(
    "propped-cantilever-direct-integration",
    "Propped cantilever by integration",
    topics=["beams", "indeterminate", "integration", "shear-moment"],
)

w0 = problem.given("w0", "6..36 by 0.5 kN/m", us="0.5..2.5 by 0.05 kip/ft")
L = problem.given("L", "3.5..10 by 0.1 m", us="12..33 by 0.5 ft")
EI = problem.given("EI", "30000..90000 by 2000 kN*m^2", us="70000..220000 by 5000 kip*ft^2")

beam = Structure().nodes(A=0, B=L).beam("A", "B", EI=EI).fixed("A").pin("B").distributed("A", "B", wy=-w0)
sagging = beam.moment().maximum()

problem.state(
    "The beam is fixed at A and pinned at B. It has a constant flexural rigidity {EI} and carries a "
    "uniform load {w0}.",
    figure=beam,
)
problem.ask(
    beam.deflection(),
    prompt="Find the deflection along the beam by integrating the fourth-order equation of bending.",
    method="direct-integration",
    points=23,
)
problem.draw(
    beam.moment(),
    method="direct-integration",
    points=2,
    rubric=[
        "A parabola, hogging at A and zero at B",
        "Both peaks labelled, and the change of sign near a quarter of the span",
    ],
)
problem.ask(
    beam.moment_at("A"),
    sagging.position(),
    sagging,
    prompt="Find the bending moment at A, then the position and the value of the greatest sagging moment.",
    method="direct-integration",
    points=3,
)
problem.draw(
    beam.shear(),
    method="direct-integration",
    points=3,
    rubric=["One straight line, with both end values", "Zero where the sagging moment peaks"],
)
problem.ask(
    beam.shear_at("A"),
    beam.shear_at("B"),
    prompt="Find the shear force at each end.",
    method="direct-integration",
    points=2,
)
problem.ask(
    beam.reaction("A", "m"),
    prompt="Give the end moment at A as the stiffness method counts it: the couple that the wall exerts on "
    "the beam.",
    method="direct-integration",
    positive="anticlockwise",
    points=2,
)
