"""Sizes and blocks of an assembled matrix, the response to a load, and a stress from given displacements."""

from sympy import sqrt

from kingpost import Problem, Structure

problem = Problem(
    "four-bar-truss-stiffness-assembly",
    "Assembling the stiffness of a four-bar truss",
    topics=["trusses", "stiffness"],
    us_units="kip, in",
)

P = problem.given("P", "30..180 by 2 kN", us="7..40 by 0.5 kip")
L = problem.given("L", "1..3 by 0.1 m", us="36..120 by 3 in")
A0 = problem.given("A0", "500..1500 by 25 mm^2", us="0.8..2.4 by 0.05 in^2")
E = problem.given("E", "70, 200 GPa", us="10000, 29000 ksi")
d1 = problem.given("d1", "0.3..1.2 by 0.02 mm", us="0.012..0.048 by 0.001 in")
d2 = problem.given("d2", "0.3..1.2 by 0.02 mm", us="0.012..0.048 by 0.001 in")

bare = (
    Structure()
    .nodes({1: (0, 0), 2: (2 * L, 0), 3: (L, sqrt(3) * L), 4: (L, 0)})
    .bar(1, 3, E=E, A=sqrt(2) * A0)
    .bar(2, 3, E=E, A=4 * sqrt(2) * A0)
    .bar(3, 4, E=E, A=sqrt(2) * A0)
    .bar(1, 4, E=E, A=sqrt(2) * A0)
    .pin(1)
    .pin(2)
    .roller(4)
)
truss = bare.force(3, fy=-P)
# Some load at node 3 gives it any displacement at all and leaves node 4 still, so these data are consistent.
displaced = bare.pin(3).settlement(3, dx=-d1, dy=-d2)
K = truss.stiffness_matrix()

problem.state(
    "The four bars have the modulus {E}, and their areas are marked on the figure. "
    "Block $(i, j)$ of the global stiffness matrix $K$ holds the forces at node $i$ that unit "
    "displacements of node $j$ cause.",
    figure=truss,
)
problem.ask(
    K.size(),
    K.free().size(),
    prompt="How many rows has each of $K$, $u$ and $F$ in the global equations $K u = F$? "
    "How many has the reduced matrix $K_{ff}$, once the supports are applied?",
    method="direct-stiffness",
    points=4,
)
problem.ask(
    K.block(1, 3),
    K.block(2, 2),
    K.block(3, 3),
    K.block(4, 2),
    prompt="Find the blocks (1, 3), (2, 2), (3, 3) and (4, 2) of $K$.",
    method="direct-stiffness",
    points=12,
)
problem.ask(
    truss.displacement(3, "x"),
    truss.displacement(3, "y"),
    prompt="Solve the reduced equations for the displacements of node 3 under the load shown.",
    method="direct-stiffness",
    points=6,
)
problem.ask(
    displaced.stress(1, 3),
    displaced.stress(1, 3).state(),
    prompt="Under a different load, node 3 moves {d1} to the left and {d2} down, and no other node moves. "
    "Find the stress in bar 1-3, and say whether it is tension or compression.",
    method="joint-displacements",
    points=8,
)
