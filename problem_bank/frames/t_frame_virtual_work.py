"""A beam with a post: a reaction by virtual displacements, and the sway by virtual forces."""

from kingpost import Problem, Structure

problem = Problem("t-frame-virtual-work", "T-frame", topics=["frames", "virtual-work"])

P = problem.given("P", "8..60 by 0.5 kN", us="2..14 by 0.1 kip")
L = problem.given("L", "1.5..3 by 0.1 m", us="5..10 by 0.5 ft")
EI = problem.given("EI", "20000..60000 by 2000 kN*m^2", us="50000..150000 by 5000 kip*ft^2")
EA = problem.given("EA", "100000..240000 by 10000 kN", us="22000..54000 by 2000 kip")
# Otherwise a student who forgets the stretch of AB would still be within the tolerance.
problem.require(40 * EI >= EA * L**2)

frame = (
    Structure()
    .nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0), D=(L, L))
    .beam("A", "B", EI=EI, EA=EA)
    .beam("B", "C", EI=EI)
    .beam("B", "D", EI=EI)
    .pin("A")
    .roller("C")
    .force("D", fx=P)
)

problem.state(
    "The post BD is rigidly joined to the beam ABC. All three members have the flexural rigidity {EI}, "
    "and AB has the axial rigidity {EA}.",
    figure=frame,
)
problem.ask(frame.reaction("A", "y"), method="virtual-displacements", points=3)
problem.ask(
    frame.displacement("D", "x"),
    prompt="Use virtual forces to find the horizontal displacement of D. "
    "Include the bending of all three members and the change in length of AB.",
    method="virtual-forces",
    points=7,
)
