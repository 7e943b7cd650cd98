"""The rotational stiffness of a beam whose far end is fixed, and the moment carried over to that end."""

from kingpost import Problem, Structure

problem = Problem(
    "beam-stiffness-carry-over", "Stiffness and carry-over", topics=["beams", "indeterminate", "stiffness"]
)

M0 = problem.given("M0", "10..120 by 1 kN*m", us="8..90 by 1 kip*ft")
L = problem.given("L", "3..9 by 0.25 m", us="10..30 by 1 ft")
EI = problem.given("EI", "10000..60000 by 1000 kN*m^2", us="25000..150000 by 2500 kip*ft^2")

beam = Structure().nodes(A=0, B=L).beam("A", "B", EI=EI).pin("A").fixed("B").couple("A", M0)

problem.state(
    "A beam of constant flexural rigidity {EI} is pinned at A and fixed at B. An anticlockwise couple {M0} "
    "acts at A.",
    figure=beam,
)
problem.ask(
    beam.reaction("B", "m"),
    prompt="Find the moment carried over to B: the couple that the wall exerts.",
    method="superposition",
    points=5,
)
problem.ask(beam.rotation("A"), prompt="Find the rotation at A.", method="superposition", points=5)
