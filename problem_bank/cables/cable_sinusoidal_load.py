"""A cable between level supports, under a load that varies as half a sine wave."""

from sympy import pi, sin

from kingpost import Cable, Problem, x

problem = Problem("cable-sinusoidal-load", "Cable under a sinusoidal load", topics=["cables"])

w0 = problem.given("w0", "2..18 by 0.2 kN/m", us="0.2..1.5 by 0.02 kip/ft")
L = problem.given("L", "8..40 by 1 m", us="25..130 by 5 ft")
k = problem.given("k", "0.15..0.6 by 0.01")

cable = (
    Cable()
    .supports(A=(0, 0), B=(2 * L, 0))
    .distributed("A", "B", wy=-w0 * sin(pi * x / (2 * L)))
    .with_sag(k * L)
)

SETTING = (
    "A light cable spans $2L$ between level supports and sags by $kL$ at midspan. "
    "It carries the load $w(x)$ per unit of horizontal length, with $x$ measured from A."
)
problem.state(SETTING + " Take {w0}, {L} and {k}.", symbolic=SETTING, figure=cable)
problem.ask(
    cable.horizontal_force(),
    method="cable",
    points=4,
    prompt="Integrate the cable equation to find the horizontal component of the tension.",
)
problem.ask(
    cable.reaction("A", "x"),
    cable.reaction("A", "y"),
    method="cable",
    points=3,
    prompt="Find the components of the force that support A exerts on the cable. Those at B mirror them.",
)
problem.ask(cable.max_tension(), method="cable", points=3, prompt="Find the greatest tension in the cable.")
