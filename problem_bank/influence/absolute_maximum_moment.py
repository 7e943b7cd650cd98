"""The greatest moment anywhere in a simple span under two loads, of which one may do better off the span."""

from kingpost import Problem, Structure

problem = Problem(
    "absolute-maximum-moment",
    "Absolute maximum moment",
    topics=["beams", "influence-lines", "moving-loads"],
    symbolic=False,
)

P1 = problem.given("P1", "40..150 by 2 kN", us="9..34 by 0.5 kip")
P2 = problem.given("P2", "16..90 by 2 kN", us="4..20 by 0.5 kip")
d = problem.given("d", "2..6 by 0.25 m", us="7..20 by 1 ft")
L = problem.given("L", "9..20 by 0.25 m", us="30..66 by 1 ft")

beam = Structure().nodes(A=0, B=L).beam("A", "B").pin("A").roller("B")
crossing = beam.crossed_by(P1, P2, spacings=[d])
greatest = crossing.absolute_maximum_moment()

problem.state(
    "The two loads cross the span in the order shown, keeping their spacing. "
    "Either may be off the span while the other is on it.",
    figure=crossing,
)
problem.ask(
    greatest.position(),
    prompt="How far from A is the section at which the absolute maximum bending moment occurs?",
    method="influence-lines",
    points=4,
)
problem.ask(greatest, prompt="Find that moment.", method="influence-lines", points=6)
