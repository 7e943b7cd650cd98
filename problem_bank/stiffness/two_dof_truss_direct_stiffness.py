"""A heavily supported truss in which only two displacements are unknown."""

from kingpost import Problem, Structure

problem = Problem(
    "two-dof-truss-direct-stiffness",
    "Truss by the direct stiffness method",
    topics=["trusses", "stiffness", "determinacy"],
    us_units="kip, in",
)

P = problem.given("P", "60..240 by 2 kN", us="14..54 by 0.5 kip")
Q = problem.given("Q", "30..160 by 2 kN", us="7..36 by 0.5 kip")
a = problem.given("a", "1.5..3 by 0.25 m", us="5..10 by 1 ft")
b = problem.given("b", "2..4 by 0.25 m", us="7..13 by 1 ft")
h = problem.given("h", "2..3.5 by 0.25 m", us="7..12 by 1 ft")
A = problem.given("A", "1500..6500 by 100 mm^2", us="2.5..10 by 0.25 in^2")
E = problem.given("E", "200 GPa", us="29000, 30000 ksi")

truss = (
    Structure()
    .nodes(A=(a, h), B=(a + b, h), C=(0, 0), D=(a, 0), E=(a + b, 0))
    .bar("C", "A", "B", "E", E=E, A=A)
    .bar("A", "D", "B", E=E, A=A)
    .bar("C", "D", "E", E=E, A=A)
    .pin("C")
    .pin("D")
    .pin("E")
    .roller("A")
    .roller("B", holds="x")
    .force("A", fx=-P)
    .force("B", fy=-Q)
)
K = truss.stiffness_matrix()

problem.state(
    "Every bar has the area {A} and the modulus {E}. Joints C, D and E are pinned. "
    "One roller holds joint A vertically, and another holds joint B horizontally.",
    figure=truss,
)
problem.ask(
    truss.indeterminacy(),
    truss.indeterminacy("external"),
    truss.indeterminacy("internal"),
    truss.indeterminacy("kinematic"),
    prompt="Find four degrees of indeterminacy: the total static one; the external one (reactions beyond "
    "the three of statics); the internal one (the rest of the total); and the kinematic one.",
    method="counting",
    points=4,
)
problem.ask(
    K.free().size(),
    K.restrained().size(),
    prompt="The global stiffness matrix is split into a square block $K_{ff}$ for the free displacements "
    "and a square block $K_{rr}$ for the restrained ones. How many rows has each?",
    method="direct-stiffness",
    points=2,
)
# Entries, and not the whole of K_ff, whose box would show the counts that were asked above.
problem.ask(
    K.entry("A", "x", "A", "x"),
    K.entry("B", "y", "B", "y"),
    prompt="Assemble these diagonal entries of the global stiffness matrix $K$, where $u$ is a joint's "
    "horizontal displacement and $v$ its vertical one.",
    method="direct-stiffness",
    points=14,
)
problem.ask(
    K.entry("A", "x", "B", "y"),
    prompt="Find the entry of $K$ in row $u_A$ and column $v_B$.",
    method="direct-stiffness",
    points=1,
)
problem.ask(
    truss.displacement("A", "x"),
    truss.displacement("B", "y"),
    prompt="Solve for the horizontal displacement of A and the vertical displacement of B.",
    method="direct-stiffness",
    points=14,
)
