"""Springs in line, loaded only by moving two of their joints."""

from kingpost import Problem, Structure

problem = Problem(
    "spring-system-prescribed-displacements",
    "Springs with prescribed displacements",
    topics=["springs", "stiffness"],
    us_units="kip, in",
)

k1 = problem.given("k1", "2000..6000 by 100 kN/m", us="150..450 by 10 kip/in")
k2 = problem.given("k2", "6000..12000 by 500 kN/m", us="600..900 by 50 kip/in")
k3 = problem.given("k3", "2500..7000 by 100 kN/m", us="200..550 by 10 kip/in")
k4 = problem.given("k4", "4000..9000 by 100 kN/m", us="350..800 by 10 kip/in")
d1 = problem.given("d1", "3..10 by 0.5 mm", us="0.1..0.4 by 0.05 in")
d2 = problem.given("d2", "14..32 by 0.5 mm", us="0.55..1.25 by 0.05 in")
problem.require(k4 * d2 > 1.3 * k3 * d1)

springs = (
    Structure()
    .nodes(A=0, B=1, C=2, D=3, E=4)
    .spring("A", "D", k=k1)
    .spring("B", "C", k=k2)
    .spring("C", "D", k=k3)
    .spring("D", "E", k=k4)
    .pin("A")
    .pin("B")
    .pin("C")
    .pin("E")
    .settlement("C", dx=-d1)
    .settlement("E", dx=d2)
)

problem.state(
    "The joints move only along the line of the springs. A and B are fixed. C is moved {d1} to the left "
    "and E is moved {d2} to the right, and both are held there. D is free and carries no load.",
    figure=springs,
)
problem.ask(
    springs.stiffness_matrix().row("D"),
    prompt="Write the row of the global stiffness matrix that belongs to joint D.",
    method="direct-stiffness",
    points=10,
)
problem.ask(
    springs.displacement("D", "x"),
    prompt="Find the one unknown joint displacement, that of D.",
    method="direct-stiffness",
    points=15,
)
problem.ask(
    springs.axial("C", "D"), prompt="Find the force in spring CD.", method="direct-stiffness", points=5
)
