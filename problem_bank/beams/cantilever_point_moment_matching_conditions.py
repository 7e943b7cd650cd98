"""Setting up the fourth-order equation of a cantilever that a couple divides in two."""

from kingpost import Problem, Structure

problem = Problem(
    "cantilever-point-moment-matching-conditions",
    "Boundary and matching conditions",
    topics=["beams", "integration", "determinacy"],
)

w0 = problem.given("w0", "3..12 by 0.2 kN/m", us="0.2..0.8 by 0.01 kip/ft")
M0 = problem.given("M0", "4..30 by 1 kN*m", us="3..22 by 0.5 kip*ft")
L = problem.given("L", "3..6.6 by 0.15 m", us="9..21 by 0.75 ft")
problem.require(w0 * L**2 >= 3 * M0)

beam = (
    Structure()
    .nodes(A=0, B=L / 3, C=L)
    .beam("A", "B", "C")
    .fixed("A")
    .distributed("A", "C", wy=-w0)
    .couple("B", M0)
)

problem.state(
    "A cantilever of constant flexural rigidity $EI$ carries a uniform load {w0} and an anticlockwise "
    "couple {M0} at B. Measure $x$ from A, and call the deflection $v_1$ in AB and $v_2$ in BC.",
    figure=beam,
)
problem.ask(beam.determinacy(), prompt="Classify the beam.", points=1)
problem.explain(
    "Justify your classification.",
    answer="The wall gives three reactions, which hold the beam still, and there are three equations of "
    "equilibrium. So statics alone finds them.",
    points=2,
)
problem.explain(
    "Describe one change to the supports that would alter the classification, and give the new one.",
    answer="Add a support that equilibrium does not need, such as a prop under C. Four reactions and three "
    "equations make the beam indeterminate to the first degree. (A pin in place of the wall, which makes it "
    "unstable, is also right.)",
    points=2,
)
problem.ask(
    beam.reaction("A", "y"),
    beam.reaction("A", "m"),
    prompt="Find the vertical reaction and the moment reaction at A.",
    method="equilibrium",
    points=3,
)
problem.explain(
    "Write the fourth-order differential equation for each part of the beam, with its range of $x$. Say "
    "which way you count the deflection as positive. Do not integrate.",
    about=beam,
    method="direct-integration",
    topic="equation",
    points=4,
    rubric=["The equation, with the sign of the load", "One function on each side of B, each with its range"],
)
problem.explain(
    "List all the boundary and matching conditions that are needed to find $v_1$ and $v_2$.",
    answer="The moment and the shear at the wall, from statics, may take the place of the two conditions "
    "at C.",
    about=beam,
    method="direct-integration",
    topic="conditions",
    points=8,
    rubric={
        "No deflection and no slope at A": 2,
        "No moment and no shear at C, or their values at A": 2,
        "Deflection, slope and shear match at B": 3,
        "The moment jumps by the couple at B, with the right sign": 1,
    },
)
