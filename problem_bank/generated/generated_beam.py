"""Beams whose supports, hinges and loads vary from one student to the next."""

from functools import partial

from kingpost import Family, Problem
from problem_bank.generated._beams import Beam, beams

family = Family("generated-beam", "Beam", topics=["beams", "shear-moment", "indeterminate", "generated"])

RANGES = {
    "P": ("15..90 by 1 kN", "3..20 by 0.25 kip"),
    "w": ("6..30 by 0.5 kN/m", "0.4..2 by 0.05 kip/ft"),
    "M0": ("20..90 by 2 kN*m", "15..70 by 1 kip*ft"),
    "a": ("1.5..3 by 0.25 m", "5..10 by 0.5 ft"),
    "b": ("2..4 by 0.25 m", "7..13 by 0.5 ft"),
    "c": ("2.5..4.5 by 0.25 m", "8..15 by 0.5 ft"),
    "EI": ("30000..90000 by 2000 kN*m^2", "70000..220000 by 5000 kip*ft^2"),
}
UNIFORM, TRIANGULAR = ("uniform",), ("rising", "falling")
ONE_SPAN = ("simple", "overhang-right", "overhang-left")

# By difficulty and indeterminacy: the layouts, the kinds of spread load, and how many stretches it covers.
LEVELS = {
    (1, 0): (ONE_SPAN, UNIFORM, (1, 2, 3)),
    (2, 0): (
        ("hinged-wall-left", "hinged-wall-right", "hinged-span-right", "hinged-span-left"),
        UNIFORM,
        (1, 2),
    ),
    (3, 0): (ONE_SPAN, TRIANGULAR, (1,)),
    (1, 1): (
        ("propped-right", "propped-left", "two-spans-long-left", "two-spans-long-right"),
        UNIFORM,
        (1, 3),
    ),
    (2, 1): (("propped-overhang-right", "propped-overhang-left"), TRIANGULAR, (1, 2)),
    (3, 1): (("two-spans-overhang-left", "two-spans-overhang-right"), TRIANGULAR[1:], (1,)),
    (1, 2): (("wall-left-long-inner", "wall-left-long-outer", "wall-right-long-inner"), UNIFORM, (1, 3)),
    (2, 2): (("three-spans-long-left", "three-spans-long-middle"), TRIANGULAR, (1,)),
    (3, 2): (("wall-left-two-spans", "wall-left-two-spans-overhang"), TRIANGULAR[:1], (1,)),
}


def write(shape: Beam, difficulty: int, indeterminacy: int, problem: Problem) -> None:
    bends = (difficulty, indeterminacy) == (3, 0)
    names = [
        "P",
        "w",
        *["M0"] * bool(shape.couple),
        *("a" if indeterminacy or bends else "abc"),
        *["EI"] * bends,
    ]
    givens = {name: problem.given(name, RANGES[name][0], us=RANGES[name][1]) for name in names}
    # In three lengths, a deflection's formula would run to a dozen terms.
    beam = shape.built({"b": givens["a"], "c": 2 * givens["a"]} | givens)

    words = ["The beam is loaded as shown. Neglect its own weight."]
    words += [f"It has a hinge at {node}." for node in shape.marked("h")]
    words += ["Its flexural rigidity is {EI} throughout."] * bends
    words += ["Its flexural rigidity $EI$ is the same throughout."] * bool(indeterminacy)
    problem.state(" ".join(words), figure=beam)

    reactions = [beam.reaction(node, "y") for node in shape.supports]
    if len(reactions) == 1:
        # A second shear stands in for the second reaction, so that every student has the same kinds of box.
        problem.ask(*reactions, method="equilibrium", points=2)
        shears = (beam.shear_at(shape.point, side) for side in ("left", "right"))
        prompt = f"Find the shear force just left and just right of {shape.point}."
        problem.ask(*shears, prompt=prompt, method="shear-moment", points=4)
        problem.ask(beam.moment_at(shape.supports), method="shear-moment", points=2)
        return
    if indeterminacy:
        problem.ask(*reactions[:indeterminacy], method="superposition", points=4 * indeterminacy)
        problem.ask(reactions[-1], method="equilibrium", points=2)
    else:
        problem.ask(*reactions[:2], method="equilibrium", points=4)
    side = "right" if shape.station == shape.couple else None
    problem.ask(
        beam.shear_at(*shape.shear_cuts[0]),
        beam.moment_at(shape.station, side),
        method="shear-moment",
        points=4,
    )
    if bends:
        problem.ask(beam.displacement(shape.point, "y"), method="virtual-forces", positive="down", points=6)


for (difficulty, indeterminacy), (layouts, spreads, reaches) in LEVELS.items():
    for layout in layouts:
        for shape in beams(layout, spreads, reaches, couple=difficulty == 3):
            # An overhang with only a couple or a spread load drops out of the unit-load sum: less work.
            if (difficulty, indeterminacy) == (3, 0) and shape.couple in (shape.nodes[0], shape.nodes[-1]):
                continue
            writer = partial(write, shape, difficulty, indeterminacy)
            family.add(shape.name, writer, difficulty=difficulty, indeterminacy=indeterminacy)

# P stands within the spread load, so that neither shear beside it is just a given or the reaction.
for shape in (Beam("cantilever-left", "uniform", "BD", "C"), Beam("cantilever-right", "uniform", "AC", "B")):
    family.add(shape.name, partial(write, shape, 1, 0), difficulty=1)
