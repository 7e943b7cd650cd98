"""A cantilever under its own weight: free body, moment, the state of a fibre, and strain energy."""

from kingpost import Problem, Structure

problem = Problem(
    "cantilever-self-weight-strain-energy",
    "Cantilever under its own weight",
    topics=["beams", "shear-moment", "energy"],
)

w0 = problem.given("w0", "3..9 by 0.1 kN/m", us="0.2..0.6 by 0.01 kip/ft")
L = problem.given("L", "3..6 by 0.1 m", us="10..20 by 0.5 ft")
E = problem.given("E", "24..34 by 1 GPa", us="3500..5000 by 100 ksi")
I = problem.given("I", "2e9..9e9 by 1e8 mm^4", us="5000..21000 by 500 in^4")

beam = (
    Structure()
    .nodes(A=0, B=L / 2, C=L)
    .beam("A", "B", "C", E=E, I=I)
    .fixed("A")
    .distributed("A", "C", wy=-w0)
)

# Without the midpoint, the energy is one integral.
whole = Structure().nodes(A=0, C=L).beam("A", "C", E=E, I=I).fixed("A").distributed("A", "C", wy=-w0)

problem.state(
    "A prismatic concrete cantilever of length {L} carries only its own weight, a uniform load {w0}. "
    "Its modulus is {E}, and the second moment of area of its section is {I}. B is its midpoint.",
    figure=beam,
)
problem.ask_unit(E * I, "the flexural rigidity $EI$", points=2)
problem.draw(
    beam,
    "Draw the free-body diagram of the whole beam, with the value of each reaction.",
    method="equilibrium",
    points=4,
    rubric=[
        "The load, with the wall removed",
        "The vertical reaction",
        "The moment at the wall, with its sense",
        "No horizontal force",
    ],
)
problem.ask(
    beam.moment(),
    prompt="Find the bending moment along the beam. Name the method in your working.",
    method="shear-moment",
    points=5,
)
problem.ask(
    beam.fibre("B", "bottom"),
    prompt="Is the bottom fibre at B in tension or in compression?",
    method="shear-moment",
    points=1,
)
problem.explain(
    "Give the reason for your choice of tension or compression.",
    answer="The weight beyond B makes the beam hog there. By the flexure formula the stress varies "
    "linearly over the depth and changes sign at the neutral axis. A hogging moment stretches the "
    "fibres above that axis and shortens those below it.",
    hint="Think of the flexure formula.",
    points=2,
    rubric=["The moment at B is hogging", "Hogging is linked to the stress below the neutral axis"],
)
problem.ask(
    whole.strain_energy(),
    prompt="Find the strain energy that bending stores in the beam.",
    method="strain-energy",
    points=6,
)
