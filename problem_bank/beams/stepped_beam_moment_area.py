"""A simple span with a stiffer middle half, under symmetric, antisymmetric and unequal loads."""

from kingpost import Problem, Structure

problem = Problem(
    "stepped-beam-moment-area",
    "Stepped beam",
    topics=["beams", "deflection", "moment-area", "virtual-work", "superposition"],
)

P = problem.given("P", "10..50 by 1 kN", us="2..12 by 0.25 kip")
L = problem.given("L", "1.2..2.6 by 0.1 m", us="4..9 by 0.25 ft")
EI = problem.given("EI", "25000..75000 by 1000 kN*m^2", us="60000..180000 by 2500 kip*ft^2")

span = (
    Structure()
    .nodes(A=0, C=L, B=2 * L, D=3 * L, E=4 * L)
    .beam("A", "C", EI=EI)
    .beam("C", "B", "D", EI=2 * EI)
    .beam("D", "E", EI=EI)
    .pin("A")
    .roller("E")
)
symmetric, opposed, unequal = (
    span.force("C", fy=-c * P).force("D", fy=-d * P) for c, d in ((1, 1), (1, -1), (3, 1))
)

problem.state(
    "The outer quarters of the beam have the flexural rigidity {EI}, and the middle half is twice as stiff. "
    "It carries a load {P} at C and another at D.",
    figure=symmetric,
)
problem.ask(symmetric.rotation("A"), method="moment-area", positive="clockwise", points=4)
problem.ask(symmetric.displacement("B", "y"), method="moment-area", positive="down", points=4)
problem.explain(
    r"Let $f$ be an even function and $g$ an odd one. Prove that $\int_{-h}^{h} f(x) \, g(x) \, dx = 0$.",
    answer="Split the integral at zero, and put $x = -u$ in the left half. Since $f(-u) = f(u)$ and $g(-u) "
    r"= -g(u)$, $\int_{-h}^{0} f(x) \, g(x) \, dx = \int_{0}^{h} f(-u) \, g(-u) \, du = "
    r"-\int_{0}^{h} f(u) \, g(u) \, du$. This cancels the right half.",
    points=4,
    rubric=[
        "Uses the definitions of even and odd",
        "Changes the variable, with the right limits, so that the halves cancel",
    ],
)
problem.ask(
    opposed.displacement("B", "y"),
    prompt="The load at D is now reversed, as drawn. Use virtual forces for the deflection of B.",
    method="virtual-forces",
    show=True,
    figure=opposed,
    points=2,
)
problem.explain(
    "Place the origin at B, and explain without integrating why B stays still when one load is reversed.",
    answer="The beam is symmetric about B and the loads are antisymmetric, so $M/EI$ is an odd function of "
    r"$x$. The moment $m$ from a unit load at B is even. Their product is odd, so $\int m M / EI \, "
    "dx$ over the span is zero.",
    points=2,
    rubric=["$M/EI$ is odd about B", "The moment from the unit load is even, so the integral vanishes"],
)
problem.ask(
    unequal.displacement("B", "y"),
    prompt="Both loads act downward again, and that at C is tripled, as drawn. Find the deflection of B by "
    "superposing the symmetric and the antisymmetric case.",
    method="superposition",
    positive="down",
    figure=unequal,
    points=4,
)
