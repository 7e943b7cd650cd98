"""A steel column that is held differently for bending about its two axes."""

from kingpost import Column, Problem

problem = Problem(
    "steel-column-euler-buckling",
    "Buckling of a steel column",
    topics=["columns", "buckling"],
    units="N, mm",
    us_units="kip, in",
)

L = problem.given("L", "7..14 by 0.1 m", us="24..46 by 0.5 ft")
A = problem.given("A", "8000..22000 by 100 mm^2", us="12..34 by 0.1 in^2")
r_x = problem.given("r_x", "110..225 by 1 mm", us="4.3..8.9 by 0.05 in")
r_y = problem.given("r_y", "38..66 by 0.5 mm", us="1.5..2.6 by 0.02 in")
E = problem.given("E", "200 GPa", us="29000 ksi")

column = (
    Column(length=L, E=E, A=A)
    .about("x", r=r_x, base="fixed", top="free")
    .about("y", r=r_y, base="fixed", top="pinned")
)
strong, weak = column.slenderness("x"), column.slenderness("y")
problem.require(column.slenderness().expr >= 115, "the column must be slender enough to buckle elastically")
problem.require(column.slenderness().expr <= 200, "codes limit the slenderness to 200")
problem.require(abs(strong.expr / weak.expr - 1) >= 0.03, "one axis must clearly govern")

problem.state(
    "A wide-flange steel column has the modulus {E}, the area {A} and the radii of gyration {r_x} and {r_y}. "
    "Its base is fixed. Its top is free for bending about the strong axis $x$, but is braced, as by a pin, "
    "for bending about the weak axis $y$. Use the effective length factors shown.",
    figure=column,
)
problem.ask(
    strong, weak, method="euler-buckling", points=4, prompt="Find the slenderness ratio about each axis."
)
problem.ask(
    column.buckling_axis(),
    method="euler-buckling",
    points=1,
    only="numeric",
    prompt="About which axis does the column buckle?",
)
problem.ask(
    column.critical_load(),
    method="euler-buckling",
    points=5,
    unit="kN",
    us_unit="kip",
    only="numeric",
    prompt="Find the Euler buckling load.",
)
problem.ask(
    column.critical_load("x"),
    column.critical_load("y"),
    method="euler-buckling",
    points=6,
    only="symbolic",
    prompt="Find the Euler load for buckling about each axis.",
)
