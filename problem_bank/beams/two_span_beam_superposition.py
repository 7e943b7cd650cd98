"""A beam on three supports with one span loaded, solved by releasing an end support."""

from kingpost import Problem
from problem_bank.beams._double_overhang import laid_out

problem = Problem(
    "two-span-beam-superposition",
    "Two-span beam by superposition",
    topics=["beams", "indeterminate", "superposition"],
)

w0 = problem.given("w0", "6..40 by 0.5 kN/m", us="0.5..3 by 0.05 kip/ft")
beam = laid_out(problem).roller("A").pin("B").roller("C").distributed("B", "C", wy=-w0)
reactions = [beam.reaction(node, "y") for node in "ABC"]

problem.state(
    "The beam has a constant flexural rigidity $EI$ and carries a uniform load {w0} between B and C.",
    figure=beam,
)
problem.ask(beam.indeterminacy(), points=3)
problem.draw(
    reactions[0],
    "Sketch simpler cases that add up to this beam, and state the condition that ties them together.",
    method="superposition",
    points=5,
    rubric={
        "A stable, determinate released beam (any one support may be released)": 2,
        "One case for the load and one for the redundant": 2,
        "No net deflection at the released support": 1,
    },
)
problem.ask(*reactions, method="superposition", points=6)
problem.explain(
    "Check that your reactions hold the beam in equilibrium.",
    about=beam,
    method="equilibrium",
    topic="check",
    points=1,
)
