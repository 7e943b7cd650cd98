"""A simply supported concrete beam: its live load, its stirrups and its balanced steel ratio."""

from kingpost import Problem
from problem_bank.concrete._beam import rectangular_beam

problem = Problem(
    "rc-beam-live-load-stirrups-balanced-ratio",
    "Live load and stirrups of a concrete beam",
    topics=["concrete", "beams"],
    us_units="lb, in",
    only="US",
)

LIVE_FACTOR = 1.6

section = rectangular_beam(problem)
L = problem.given("L", "12..22 by 1 ft")
P = problem.given("P", "55..100 by 1 kip")
s = problem.given("s", "6..10 by 0.5 in")
phi_v = problem.given("phi_v", "0.75")

beam = section.simple_span(L, live_factor=LIVE_FACTOR).stirrups(spacing=s, live=P, phi=phi_v)
stirrups = beam.stirrup_area()
problem.require(
    lambda values: stirrups.case(values) == 0, "strength, not the minimum, must size the stirrups"
)

problem.state(
    "A simply supported beam carries one live load at midspan; neglect its own weight. Its concrete has the "
    "specified strength {f_c}, and all its steel has the yield strength {f_y}. Use ACI strength design with "
    f"a load factor of {LIVE_FACTOR}, a stress block of intensity $0.85 f'_c$, and the strength reduction "
    "factors {phi} in bending and {phi_v} in shear. The section is tension-controlled.",
    figure=beam,
)
problem.ask(
    beam.max_live_load(),
    method="strength-design",
    points=4,
    us_unit="kip",
    prompt="Find the greatest service live load that the strength in bending allows.",
)
problem.ask(
    stirrups,
    method="strength-design",
    points=4,
    prompt="Now consider shear alone, under a service live load {P}. Find the total area of the legs of one "
    r"stirrup at the spacing {s}. Take $V_c = 2 \sqrt{ f'_c }\, b d$ in pounds and inches. "
    "The code's minimum area does not govern.",
)
problem.ask(
    beam.balanced_ratio(),
    method="strength-design",
    points=2,
    only="numeric",
    prompt=r"Find the balanced steel ratio. Take $E_s = 29\,000$ ksi and a crushing strain of 0.003. "
    r"The factor $\beta_1$ is 0.85 up to $f'_c = 4000$ psi, and then falls linearly by 0.05 per 1000 psi.",
)
