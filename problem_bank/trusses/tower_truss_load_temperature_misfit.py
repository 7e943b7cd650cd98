"""One unit load, three causes of sway: wind, sun and a bar cut short."""

from kingpost import Problem
from problem_bank.trusses._shapes import tower_truss

problem = Problem(
    "tower-truss-load-temperature-misfit",
    "Tower under load, heat and misfit",
    topics=["trusses", "virtual-work"],
    us_units="kip, in",
)

P = problem.given("P", "6..30 by 0.5 kN", us="1.4..7 by 0.1 kip")
Q = problem.given("Q", "20..60 by 1 kN", us="4..14 by 0.25 kip")
b = problem.given("b", "2..3.6 by 0.2 m", us="7..12 by 1 ft")
h = problem.given("h", "2..3.6 by 0.1 m", us="7..12 by 0.5 ft")
A = problem.given("A", "1000..2000 by 100 mm^2", us="1.5..3 by 0.25 in^2")
E = problem.given("E", "200 GPa", us="29000 ksi")
DeltaT = problem.given("DeltaT", "15..50 by 1 degC", us="28..90 by 2 degF")
alpha = problem.given("alpha", "1.2e-5 1/degC", us="6.5e-6 1/degF")
e = problem.given("e", "4..16 by 0.5 mm", us="0.15..0.6 by 0.025 in")

tower = tower_truss(b, h, E, A)
loaded = tower.force("C", fx=P).force("B", fx=Q)
heated = tower.temperature("A", "C", DeltaT, alpha=alpha)
misbuilt = tower.misfit("C", "D", -e)

problem.state(
    "Every bar of the steel tower has the area {A}, the modulus {E} and the coefficient of expansion "
    "{alpha}. Use virtual forces to find the horizontal displacement of C from each cause acting alone.",
    figure=loaded,
)
for structure, cause, points in (
    (loaded, "The two loads act as shown.", 5),
    (heated, "There is no load, but bars AB and BC become warmer by {DeltaT}.", 3),
    (misbuilt, "There is no load, but bar CD was made too short by {e}.", 2),
):
    problem.ask(structure.displacement("C", "x"), prompt=cause, method="virtual-forces", points=points)
