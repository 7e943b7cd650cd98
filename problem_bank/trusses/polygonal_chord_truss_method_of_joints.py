"""Every force in a bridge truss with a bent top chord."""

from kingpost import Problem
from problem_bank.trusses._shapes import polygonal_truss

problem = Problem(
    "polygonal-chord-truss-method-of-joints",
    "Truss with a polygonal chord",
    topics=["trusses", "method-of-joints"],
)

P1 = problem.given("P1", "60..180 by 2 kN", us="14..40 by 0.5 kip")
P2 = problem.given("P2", "120..260 by 5 kN", us="28..60 by 1 kip")
P3 = problem.given("P3", "80..240 by 2 kN", us="18..54 by 0.5 kip")
Q1 = problem.given("Q1", "20..70 by 5 kN", us="5..16 by 1 kip")
Q2 = problem.given("Q2", "20..60 by 5 kN", us="4..14 by 1 kip")
a = problem.given("a", "6..9 by 0.5 m", us="20..30 by 2 ft")
h = problem.given("h", "7..10 by 0.5 m", us="24..34 by 2 ft")
r = problem.given("r", "1..3 by 0.5 m", us="4..10 by 1 ft")

truss = (
    polygonal_truss(a, h, r)
    .force("B", fy=-P1)
    .force("C", fy=-P2)
    .force("D", fy=-P3)
    .force("H", fy=-Q1)
    .force("G", fy=-Q2)
)


def ask_bars(*bars: str) -> None:
    problem.ask(*(truss.axial(*bar) for bar in bars), method="joints", points=len(bars))


problem.state("The bridge truss is loaded at five of its joints.", figure=truss)
problem.ask(truss.reaction("A", "y"), truss.reaction("E", "y"), method="equilibrium", points=2)
ask_bars("AH", "AB", "BC", "BH", "HG", "HC")
ask_bars("FE", "DE", "CD", "DF", "GF", "FC", "CG")
