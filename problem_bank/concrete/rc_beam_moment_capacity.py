"""The design moment strength of a singly reinforced beam."""

from kingpost import Problem
from problem_bank.concrete._beam import rectangular_beam

problem = Problem(
    "rc-beam-moment-capacity",
    "Moment strength of a concrete beam",
    topics=["concrete", "beams"],
    us_units="lb, in",
    only="US",
)

beam = rectangular_beam(problem)

problem.state(
    "The concrete of this beam has the specified strength {f_c}, and its bars have the yield strength {f_y}. "
    "Use the ACI rectangular stress block, of intensity $0.85 f'_c$. The section is tension-controlled, "
    "with the strength reduction factor {phi}.",
    figure=beam,
)
problem.ask(beam.steel_ratio(), method="strength-design", points=1, prompt="Find the steel ratio.")
problem.ask(
    beam.block_depth(), method="strength-design", points=3, prompt="Find the depth of the stress block."
)
problem.ask(
    beam.nominal_moment(),
    beam.design_moment(),
    method="strength-design",
    points=6,
    us_unit="kip*ft",
    prompt="Find the nominal moment strength and the design moment strength.",
)
