"""Trusses that several problems share. Each is supported but not loaded."""

from sympy import Expr

from kingpost import Structure


def three_panel_truss(a: Expr, h: Expr, E: Expr | None = None, A: Expr | None = None) -> Structure:
    """Panels `a` wide and `h` high on the bottom chord AEFD, with one diagonal, BF."""
    return (
        Structure()
        .nodes(A=(0, 0), B=(a, h), C=(2 * a, h), D=(3 * a, 0), E=(a, 0), F=(2 * a, 0))
        .bar("A", "B", "C", "D", E=E, A=A)
        .bar("A", "E", "F", "D", E=E, A=A)
        .bar("B", "E", E=E, A=A)
        .bar("C", "F", E=E, A=A)
        .bar("B", "F", E=E, A=A)
        .pin("A")
        .roller("D")
    )


def polygonal_truss(a: Expr, h: Expr, r: Expr) -> Structure:
    """Four panels `a` wide, whose top chord is `h` high at the quarter points and `r` higher at midspan."""
    return (
        Structure()
        .nodes(A=(0, 0), B=(a, 0), C=(2 * a, 0), D=(3 * a, 0), E=(4 * a, 0))
        .nodes(F=(3 * a, h), G=(2 * a, h + r), H=(a, h))
        .bar("A", "B", "C", "D", "E")
        .bar("A", "H", "G", "F", "E")
        .bar("B", "H", "C", "G")
        .bar("D", "F", "C")
        .pin("A")
        .roller("E")
    )


def tower_truss(b: Expr, h: Expr, E: Expr | None = None, A: Expr | None = None) -> Structure:
    """Two storeys `h` high on two pins `b` apart."""
    return (
        Structure()
        .nodes(A=(0, 0), B=(0, h), C=(0, 2 * h), D=(b / 2, h), E=(b, 0))
        .bar("A", "B", "C", "D", "E", E=E, A=A)
        .bar("B", "D", E=E, A=A)
        .bar("A", "D", E=E, A=A)
        .pin("A")
        .pin("E")
    )
