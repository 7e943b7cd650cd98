"""The singly reinforced beam that two problems share."""

from kingpost import ConcreteBeam, Problem


def rectangular_beam(problem: Problem) -> ConcreteBeam:
    return ConcreteBeam(
        b=problem.given("b", "11..16 by 1 in"),
        d=problem.given("d", "16..30 by 0.5 in"),
        # Three bars of each size from no. 7 to no. 11.
        As=problem.given("A_s", "1.8, 2.37, 3, 3.81, 4.68 in^2"),
        fc=problem.given("f_c", "3000..6000 by 250 psi"),
        fy=problem.given("f_y", "40000, 50000, 60000 psi"),
        phi=problem.given("phi", "0.9"),
        bars=3,
    )
