"""Four bars on two pins: the forces by statics, then a sideways movement by virtual forces."""

from kingpost import Problem, Structure

problem = Problem("four-bar-truss-virtual-forces", "Four-bar truss", topics=["trusses", "virtual-work"])

P = problem.given("P", "12..120 by 1 kN", us="3..27 by 0.25 kip")
L = problem.given("L", "1.5..4 by 0.25 m", us="5..13 by 1 ft")
EA = problem.given("EA", "200000..600000 by 10000 kN", us="45000..135000 by 2500 kip")

truss = (
    Structure()
    .nodes(A=(0, 0), B=(2 * L, 0), C=(2 * L, L), D=(L, L))
    .bar("A", "D", EA=EA)
    .bar("C", "D", EA=EA)
    .bar("A", "C", EA=EA)
    .bar("B", "C", EA=EA)
    .pin("A")
    .pin("B")
    .force("D", fy=-2 * P)
    .force("C", fy=-P)
)

problem.state(
    "The truss is pinned to the ground at A and B. Every bar has the axial rigidity {EA}.", figure=truss
)
problem.ask(truss.reaction("A", "y"), truss.reaction("B", "y"), method="equilibrium", points=1.5)
problem.ask(truss.reaction("B", "x"), truss.reaction("A", "x"), method="equilibrium", points=0.5)
problem.ask(*(truss.axial(*bar) for bar in ("AD", "CD", "AC", "BC")), method="joints", points=2)
problem.ask(truss.displacement("C", "x"), method="virtual-forces", points=6)
