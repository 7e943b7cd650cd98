"""A beam that runs on by the same length beyond each end of its main span BC."""

from sympy import Symbol

from kingpost import Problem, Structure


def laid_out(problem: Problem, EI: Symbol | None = None) -> Structure:
    """The beam alone, with no supports or loads."""
    a = problem.given("a", "1.5..3.5 by 0.1 m", us="4..11 by 0.5 ft")
    b = problem.given("b", "4..9 by 0.25 m", us="12..30 by 1 ft")
    problem.require(2 * b >= 3 * a)
    return Structure().nodes(A=-a, B=0, C=b, D=a + b).beam("A", "B", "C", "D", EI=EI)


def tip_loaded(problem: Problem) -> Structure:
    """Simply supported at B and C, with a load at D."""
    P = problem.given("P", "10..60 by 1 kN", us="2..14 by 0.25 kip")
    EI = problem.given("EI", "30000..90000 by 2000 kN*m^2", us="70000..220000 by 5000 kip*ft^2")
    beam = laid_out(problem, EI).pin("B").roller("C").force("D", fy=-P)
    problem.state(
        "The beam has a constant flexural rigidity {EI} and carries a load {P} at its tip D.", figure=beam
    )
    return beam
