"""A pitched roof truss loaded at its ridge: the forces at one eave."""

from kingpost import Problem, Structure

problem = Problem("roof-truss-end-member-force", "Roof truss", topics=["trusses", "method-of-joints"])

P = problem.given("P", "8..60 by 0.5 kN", us="2..14 by 0.1 kip")
a = problem.given("a", "2..4 by 0.25 m", us="6..13 by 0.5 ft")
h = problem.given("h", "1..2.4 by 0.1 m", us="3..8 by 0.5 ft")
problem.require(5 * h <= 4 * a)

truss = (
    Structure()
    .nodes(A=(0, 0), B=(a, 0), C=(2 * a, 0), D=(3 * a, 0), E=(4 * a, 0))
    .nodes(F=(a, h), G=(2 * a, 2 * h), H=(3 * a, h))
    .bar("A", "B", "C", "D", "E")
    .bar("A", "F", "G", "H", "E")
    .bar("B", "F", "C", "G")
    .bar("D", "H", "C")
    .pin("A")
    .roller("E")
    .force("G", fy=-P)
)

problem.state("The roof truss has straight rafters and carries {P} at its ridge G.", figure=truss)
problem.ask(truss.reaction("E", "y"), method="equilibrium", points=1)
problem.ask(truss.axial("H", "E"), truss.axial("D", "E"), method="joints", points=4)
