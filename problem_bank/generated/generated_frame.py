"""Frames whose outline, supports and loads vary from one student to the next."""

from functools import partial
from itertools import product

from kingpost import Family, Problem
from problem_bank.generated._frames import Frame

family = Family("generated-frame", "Frame", topics=["frames", "indeterminate", "generated"])

ELLS = ("ell", "leaning-ell")
PORTALS = ("portal", "stepped-portal", "leaning-portal", "propped-portal")
GABLES = ("gable", "stepped-gable")
SWAYING = ("roof-sway", "left-roof-sway", "right-roof-sway", "wind-point")

# By difficulty and indeterminacy: the outlines, supports and loadings.
LEVELS = {
    (1, 0): (("ell", "leaning-ell", "portal", "stepped-portal"), ("pin-roller",), SWAYING),
    (2, 0): (("portal", "leaning-portal", "propped-portal", "gable"), ("pin-pin",), SWAYING),
    (3, 0): ((*ELLS, *PORTALS[:3]), ("pin-roller",), SWAYING[1:]),
    (1, 1): (ELLS, ("pin-pin", "fixed-roller"), ("wind-point", "left-roof-point", "right-roof-point")),
    (2, 1): (PORTALS, ("pin-pin",), SWAYING),
    (3, 1): (GABLES, ("pin-pin", "fixed-roller"), SWAYING),
    (1, 2): (ELLS, ("fixed-pin", "pin-fixed"), ("wind-point", "left-roof-point", "right-roof-point")),
    (2, 2): (PORTALS, ("fixed-pin",), SWAYING),
    (3, 2): (GABLES, ("fixed-pin", "pin-fixed"), SWAYING),
}


def write(shape: Frame, difficulty: int, indeterminacy: int, problem: Problem) -> None:
    loads = {
        "P": problem.given("P", "10..60 by 1 kN", us="2..14 by 0.25 kip"),
        "w": problem.given("w", "4..20 by 0.5 kN/m", us="0.3..1.4 by 0.05 kip/ft"),
    }
    a = problem.given("a", "0.7..1.3 by 0.05 m", us="2..4.5 by 0.25 ft")
    sways = (difficulty, indeterminacy) == (3, 0)
    EI = (
        problem.given("EI", "80000..200000 by 5000 kN*m^2", us="200000..500000 by 10000 kip*ft^2")
        if sways
        else None
    )
    frame, foot = shape.built(a, loads, EI), shape.nodes[-1]

    words = ["The frame has a hinge at C and rigid knees." if shape.hinged else "The frame has rigid joints."]
    if sways or indeterminacy:
        rigidity = "flexural rigidity {EI}" if sways else "same flexural rigidity $EI$"
        words.append(f"Every member has the {rigidity}. Neglect axial strain and the frame's own weight.")
    else:
        words.append("Neglect its own weight.")
    problem.state(" ".join(words), figure=frame)

    far, near, thrust = frame.reaction(foot, "y"), frame.reaction("A", "y"), frame.reaction(foot, "x")
    if indeterminacy:
        redundants = [far if shape.supports.endswith("roller") else thrust]
        if indeterminacy == 2:
            redundants.insert(0, frame.reaction("A" if shape.supports.startswith("fixed") else foot, "m"))
        problem.ask(*redundants, method="superposition", points=5 * indeterminacy)
        problem.ask(near, method="equilibrium", points=2)
    elif shape.hinged:
        problem.ask(far, near, method="equilibrium", points=4)
        problem.ask(thrust, frame.reaction("A", "x"), method="equilibrium", points=4)
    else:
        problem.ask(far, near, method="equilibrium", points=4)
    knees = shape.hinged or indeterminacy
    moments = [frame.moment_at("B", "C")] if knees else [frame.moment_at("B", "C"), frame.moment_at("C")]
    prompt = f"Find the bending moment in BC at {'its end B' if knees else 'each of its ends'}."
    problem.ask(*moments, prompt=prompt, method="shear-moment", points=2 * len(moments))
    if sways:
        problem.ask(frame.displacement(foot, "x"), method="virtual-forces", points=8)


for (difficulty, indeterminacy), choices in LEVELS.items():
    for outline, supports, loading in product(*choices):
        shape = Frame(outline, supports, loading, hinged=(difficulty, indeterminacy) == (2, 0))
        writer = partial(write, shape, difficulty, indeterminacy)
        name = shape.name + "/sway" * ((difficulty, indeterminacy) == (3, 0))
        family.add(name, writer, difficulty=difficulty, indeterminacy=indeterminacy)
