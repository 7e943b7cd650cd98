"""The peak shear and moment in a beam with a loaded overhang."""

from kingpost import Problem
from problem_bank.beams._loaded_overhang import loaded_overhang

problem = Problem(
    "overhang-beam-shear-moment",
    "Peak shear and moment in an overhanging beam",
    topics=["beams", "shear-moment"],
)

beam = loaded_overhang(problem)

problem.state("The beam carries a load {P} at B and a uniform load {w} on its overhang.", figure=beam)
problem.ask(beam.reaction("A", "y"), method="equilibrium", points=2)
problem.ask(
    beam.shear().peak(),
    prompt="Find the shear force of greatest magnitude, with its sign.",
    method="shear-moment",
    only="numeric",
    points=4,
)
problem.ask(
    beam.moment().peak(),
    prompt="Find the bending moment of greatest magnitude, with its sign.",
    method="shear-moment",
    only="numeric",
    points=4,
)
# Which section governs depends on the numbers, so in symbols the candidates are asked for.
problem.ask(
    beam.shear_at("C", "left"), beam.shear_at("C", "right"), method="shear-moment", only="symbolic", points=4
)
problem.ask(beam.moment_at("B"), beam.moment_at("C"), method="shear-moment", only="symbolic", points=4)
