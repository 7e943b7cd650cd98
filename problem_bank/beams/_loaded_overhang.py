"""A beam with a point load in its span and a uniform load on its overhang."""

from sympy import Symbol

from kingpost import Problem, Structure


def loaded_overhang(problem: Problem, E: Symbol | None = None, I: Symbol | None = None) -> Structure:
    P = problem.given("P", "10..40 by 1 kN", us="2..9 by 0.25 kip")
    w = problem.given("w", "4..14 by 0.25 kN/m", us="0.3..1 by 0.02 kip/ft")
    a = problem.given("a", "2..5 by 0.25 m", us="7..16 by 1 ft")
    b = problem.given("b", "2..5 by 0.25 m", us="7..16 by 1 ft")
    c = problem.given("c", "2..5 by 0.1 m", us="7..16 by 0.5 ft")
    problem.require(3 * c <= 2 * (a + b))
    return (
        Structure()
        .nodes(A=0, B=a, C=a + b, D=a + b + c)
        .beam("A", "B", "C", "D", E=E, I=I)
        .pin("A")
        .roller("C")
        .force("B", fy=-P)
        .distributed("C", "D", wy=-w)
    )
