"""Counting bars, reactions and joints, and seeing when the count misleads. The trusses vary."""

from collections.abc import Callable
from functools import partial
from itertools import product

from sympy import Expr

from kingpost import Family, Problem, Structure
from problem_bank.trusses._shapes import polygonal_truss, three_panel_truss, tower_truss

problem = Family("truss-determinacy-counts", "Determinacy of trusses", topics=["trusses", "determinacy"])

EXTRA_BARS = {"plain": (), "braced": ("BG",), "twice-braced": ("BG", "DG")}
EXTRA_SUPPORTS: dict[str, Callable[[Structure], Structure]] = {
    "simple": lambda truss: truss,
    "propped": lambda truss: truss.roller("C"),
    "pinned-propped": lambda truss: truss.released("E").pin("E").roller("C"),
}
SECOND_TRUSSES: dict[str, Callable[[Expr, Expr], Structure]] = {
    "tower": lambda a, h: tower_truss(2 * a, h),
    "simple": three_panel_truss,
    "rollers": lambda a, h: three_panel_truss(a, h).released("A", "x").roller("E"),
    "open-panel": lambda a, h: (truss := three_panel_truss(a, h)).without(truss.member("B", "F")),
    "crossed": lambda a, h: three_panel_truss(a, h).bar("C", "E"),
    "two-pins": lambda a, h: three_panel_truss(a, h).released("D").pin("D"),
}


def write(bars: str, supports: str, second: str, question: Problem) -> None:
    a = question.given("a", "3..6 by 0.25 m", us="10..20 by 1 ft")
    h = question.given("h", "3..5 by 0.25 m", us="10..16 by 0.5 ft")
    c = question.given("c", "1..2 by 0.25 m", us="3..7 by 1 ft")

    truss = EXTRA_SUPPORTS[supports](polygonal_truss(a, h, c))
    for bar in EXTRA_BARS[bars]:
        truss = truss.bar(*bar)
    other = SECOND_TRUSSES[second](a, h)

    question.state("All joints are pinned. Bars that cross are not joined to each other.", figure=truss)
    question.ask(
        truss.indeterminacy(),
        prompt="Find the total degree of static indeterminacy of this truss. Write 0 if it is determinate.",
        method="counting",
        points=2,
    )
    question.ask(
        truss.indeterminacy("external"),
        prompt="Find its degree of external indeterminacy: the number of reaction components beyond three.",
        method="counting",
        points=1,
    )
    question.ask(
        other.determinacy(),
        prompt="Is this second truss unstable, statically determinate or statically indeterminate?",
        method="counting",
        figure=other,
        points=2,
    )


for choice in product(EXTRA_BARS, EXTRA_SUPPORTS, SECOND_TRUSSES):
    problem.add("/".join(choice), partial(write, *choice))
