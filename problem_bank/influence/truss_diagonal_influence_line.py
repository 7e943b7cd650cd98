"""The influence line of a diagonal, which changes sign within its own panel."""

from kingpost import Problem
from problem_bank.trusses._shapes import three_panel_truss

problem = Problem(
    "truss-diagonal-influence-line",
    "Influence line for a truss diagonal",
    topics=["trusses", "influence-lines"],
)

a = problem.given("a", "3..8 by 0.1 m", us="10..26 by 0.5 ft")
h = problem.given("h", "2..5 by 0.1 m", us="7..16 by 0.5 ft")

truss = three_panel_truss(a, h)
line = truss.influence_line(truss.axial("B", "F"), deck=("A", "E", "F", "D"))

problem.state(
    "A downward unit load crosses the truss on stringers, which are simply supported between "
    "the joints A, E, F and D of the bottom chord.",
    figure=truss,
)
problem.draw(
    line,
    "Draw the influence line for the force in the diagonal BF.",
    method="influence-lines",
    rubric={"Zero at both supports and straight between joints": 1, "Changes sign within the panel EF": 1},
    points=4,
)
problem.ask(
    line.maximum(),
    line.minimum(),
    prompt="Find its two extreme ordinates: first the one for tension in BF, then the one for compression.",
    method="influence-lines",
    points=6,
)
