"""Trusses whose type, length, loaded joints and asked bars vary from one student to the next."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, product, starmap

from sympy import Expr

from kingpost import Family, Problem, Structure
from problem_bank.generated._trusses import Truss

family = Family(
    "generated-truss",
    "Truss",
    topics=["trusses", "method-of-joints", "method-of-sections", "indeterminate", "generated"],
)

KINDS = ("pratt", "howe", "warren", "cantilever")


def loadings(shape: Truss) -> dict[str, str]:
    """The joints that carry P and Q. A cantilever is always loaded at its tip."""
    bottom, top = shape.bottom, list(shape.top.values())
    if shape.kind == "cantilever":
        return {"deck": bottom[-1] + bottom[1], "mixed": bottom[-1] + top[-1]}
    return {"deck": bottom[1] + bottom[-2], "mixed": bottom[1] + top[-1], "roof": top[0] + top[-1]}


def loaded(truss: Structure, joints: str, problem: Problem, *, wind: str = "") -> Structure:
    P = problem.given("P", "20..120 by 1 kN", us="5..28 by 0.25 kip")
    Q = problem.given("Q", "10..80 by 1 kN", us="2..18 by 0.25 kip")
    truss = truss.force(joints[0], fy=-P).force(joints[1], fy=-Q)
    return truss.force(wind, fx=problem.given("W", "8..40 by 1 kN", us="2..9 by 0.25 kip")) if wind else truss


def panel_size(problem: Problem) -> tuple[Expr, Expr]:
    a = problem.given("a", "3..5 by 0.25 m", us="10..16 by 0.5 ft")
    return a, problem.given("h", "2.4..4 by 0.2 m", us="8..13 by 0.5 ft")


def three_four_five(shape: Truss, problem: Problem) -> tuple[Expr, Expr]:
    """Panels whose diagonals have round lengths, which keeps a long table free of roots."""
    a = problem.given("a", "0.7..1.3 by 0.05 m", us="2..4.5 by 0.25 ft")
    return (6 * a, 4 * a) if shape.kind == "warren" else (4 * a, 3 * a)


def by_statics(shape: Truss, joints: str, panel: int, difficulty: int, problem: Problem) -> None:
    wind = shape.top[max(shape.top)] if difficulty == 2 else ""
    truss = loaded(shape.built(*panel_size(problem)), joints, problem, wind=wind)
    problem.state("The pin-jointed truss is loaded as shown. Neglect its own weight.", figure=truss)
    problem.ask(*(truss.reaction(*held) for held in shape.reactions), method="equilibrium", points=2)
    cut = [truss.axial(*bar) for bar in shape.section(panel)]
    if difficulty == 1:
        problem.ask(*(truss.axial(*bar) for bar in shape.last_bars), method="joints", points=4)
        problem.ask(cut[0], method="sections", points=3)
    else:
        problem.ask(*cut, method="sections", points=9)


def deflected(shape: Truss, joints: str, watched: str, problem: Problem) -> None:
    EA = problem.given("EA", "200000..600000 by 10000 kN", us="45000..135000 by 2500 kip")
    truss = loaded(shape.built(*three_four_five(shape, problem), EA), joints, problem)
    problem.state("Every bar of the pin-jointed truss has the axial rigidity {EA}.", figure=truss)
    problem.ask(*(truss.reaction(*held) for held in shape.reactions), method="equilibrium", points=2)
    problem.ask(*(truss.axial(*bar) for bar in shape.last_bars), method="joints", points=4)
    problem.ask(truss.displacement(watched, "y"), method="virtual-forces", positive="down", points=8)


def redundant(shape: Truss, joints: str, extras: tuple[str, ...], panel: int, problem: Problem) -> None:
    """An extra is a joint that gets a roller, or a bar that crosses a diagonal."""
    truss = shape.built(*three_four_five(shape, problem))
    for extra in extras:
        truss = truss.roller(extra) if extra in shape.bottom else truss.bar(*extra)
    truss = loaded(truss, joints, problem)
    crossing = " Bars that cross are not joined to each other." * any(len(extra) > 1 for extra in extras)
    problem.state(
        f"Every bar of the pin-jointed truss has the same axial rigidity $EA$.{crossing}", figure=truss
    )
    forces = [
        truss.reaction(extra, "y") if extra in shape.bottom else truss.axial(*extra) for extra in extras
    ]
    problem.ask(*forces, method="superposition", points=5 * len(extras))
    _, web, chord = shape.section(panel)
    if sum(len(extra) > 1 for extra in extras) == 1:
        # Two diagonals that cross often share the shear equally, so the post beside them is asked instead.
        web = shape.bottom[panel + 1] + shape.top[panel + 1]
    prompt = f"Hence find the forces in {web} and {chord}."
    problem.ask(truss.axial(*web), truss.axial(*chord), prompt=prompt, method="superposition", points=4)


def inner_panels(shape: Truss) -> list[int]:
    return [panel for panel in shape.top if panel + 1 in shape.top]


def additions(shape: Truss, joints: str) -> Iterator[tuple[str, int]]:
    """Each roller or bar that could be added, with a panel whose forces it changes."""
    panels = inner_panels(shape)
    if shape.kind != "warren":
        yield from ((shape.diagonals(panel)[1], panel) for panel in panels[:2])
    unloaded = [joint for joint in shape.bottom[1:-1] if joint not in joints]
    yield from ((joint, panels[0]) for joint in unloaded[:2])


def add_determinate() -> None:
    for shape in starmap(Truss, product(KINDS, (4, 5))):
        first, *_, last = inner_panels(shape)
        for where, joints in loadings(shape).items():
            family.add(
                f"{shape.name}/{where}/joints", partial(by_statics, shape, joints, first, 1), difficulty=1
            )
            family.add(
                f"{shape.name}/{where}/section", partial(by_statics, shape, joints, last, 2), difficulty=2
            )
    # A unit load at each of these joints strains about the same number of bars.
    for kind, watchable in {"pratt": "BC", "howe": "BC", "cantilever": "C"}.items():
        shape = Truss(kind, 3)
        for (where, joints), watched in product(loadings(shape).items(), watchable):
            writer = partial(deflected, shape, joints, watched)
            family.add(f"{shape.name}/{where}/deflection-{watched}", writer, difficulty=3)


def add_indeterminate(shape: Truss, count: int) -> None:
    for where, joints in loadings(shape).items():
        for added in combinations(additions(shape, joints), count):
            extras = tuple(sorted((extra for extra, _ in added), key=len))
            kinds = ["bar" if len(extra) > 1 else "roller" for extra in extras]
            # Under a load on the top chord, two crossed panels give answers that repeat or vanish.
            if kinds != ["bar", "bar"] or where == "deck":
                family.add(
                    "/".join([shape.name, where, *map("-".join, zip(kinds, extras, strict=True))]),
                    partial(redundant, shape, joints, extras, added[0][1]),
                    difficulty=shape.panels - 2,
                    indeterminacy=count,
                )


add_determinate()
for kind, panels, count in product(KINDS, (3, 4, 5), (1, 2)):
    add_indeterminate(Truss(kind, panels), count)
