"""The beam that the moving-load problems share."""

from sympy import Expr

from kingpost import Problem, Structure


def overhanging_beam(span: Expr, overhang: Expr) -> Structure:
    """A span AB that runs on past its roller to a free tip C."""
    return Structure().nodes(A=0, B=span, C=span + overhang).beam("A", "B", "C").pin("A").roller("B")


def ask_about_the_roller(problem: Problem, beam: Structure, *loads: Expr, spacing: Expr, text: str) -> None:
    """The reaction at B, the shear beside it and the moment over it are easily confused, so all are asked."""
    crossing = beam.crossed_by(*loads, spacings=[spacing])
    problem.state(text, figure=crossing)
    problem.ask(
        crossing.maximum(beam.reaction("B", "y")),
        prompt="Use an influence line to find the greatest upward reaction at B.",
        method="influence-lines",
        points=4,
    )
    problem.ask(
        crossing.peak(beam.shear_at("B", side="right")),
        prompt="Find the shear force of greatest magnitude in the beam just to the right of B.",
        method="influence-lines",
        points=2,
    )
    problem.ask(
        crossing.peak(beam.moment_at("B")),
        prompt="Find the bending moment of greatest magnitude at B.",
        method="influence-lines",
        points=4,
    )
