"""Virtual forces, virtual displacements and strain energy, held to the solver."""

import pytest

from generator.mechanics.required import required_value
from generator.methods.registry import derive
from generator.methods.worksheet import Curve, Unsuitable, Worksheet
from generator.notation.signs import Signs
from kingpost import ModelError, Structure
from tests.support.statics import (
    ARCH,
    CONVENTIONS,
    EA,
    FRAMES,
    LINE,
    M0,
    P,
    Q,
    T,
    a,
    alpha,
    b,
    bars,
    c,
    draw,
    e,
    h,
    holds,
    k,
    q,
    random_truss,
    reactions,
    w,
)

TWO_BARS = (
    Structure()
    .nodes(A=(0, 0), B=(a + b, 0), C=(a, h))
    .bar("A", "C", E=EA, A=c)
    .bar("B", "C", E=EA, A=2 * c)
    .pin("A")
    .pin("B")
)
DISTURBED = (
    TWO_BARS.force("C", Q, -P)
    .misfit("A", "C", e)
    .temperature("B", "C", T, alpha=alpha)
    .settlement("B", dy=-e)
)
LINK = LINE.fixed("A").hinge("B").hinge("C").fixed("D").force("B", fy=-P)
FOUR_JOINTS = TWO_BARS.nodes(D=(a + b, h)).bar("C", "D", "B", EA=EA).force("D", Q, -P)


@CONVENTIONS
@pytest.mark.parametrize("name", FRAMES)
def test_unit_load_on_beams_and_frames(name, signs):
    frame = FRAMES[name]
    sway, others = frame.displacement("D", "x"), [frame.displacement("C", "y"), frame.rotation("A")]
    holds([sway] if name == "gable" else [sway, *others], "virtual-forces", signs)


@CONVENTIONS
@pytest.mark.parametrize("seed", range(2))
def test_unit_load_on_a_truss_with_every_cause(seed, signs):
    truss = random_truss(seed, 6).temperature("B", "D", T, alpha=alpha).misfit("C", "D", -e)
    truss = truss.settlement(truss.supports[0].node, dx=e, dy=-c)
    holds([truss.displacement("D", "y"), truss.displacement("C", "x")], "virtual-forces", signs)


@CONVENTIONS
def test_a_released_structure_carries_the_unit_load(signs):
    propped = LINE.fixed("A").roller("C").distributed("A", "D", -w).settlement("C", dy=-e)
    holds([propped.displacement("D", "y"), propped.rotation("C")], "virtual-forces", signs)
    braced = DISTURBED.nodes(D=(a, 0)).bar("C", "D", EA=EA).pin("D").misfit("C", "D", e)
    holds([braced.displacement("C", "x"), braced.displacement("C", "y")], "virtual-forces", signs)
    stayed = LINE.nodes(E=(0, h)).bar("C", "E", EA=EA).fixed("A").pin("E").force("D", fy=-P)
    holds([stayed.displacement("D", "y")], "virtual-forces", signs)


@CONVENTIONS
@pytest.mark.parametrize(("name", "hinge"), [("hinged beam", "B"), ("tied gable", "C")])
def test_a_unit_couple_on_either_side_of_a_hinge(name, hinge, signs):
    frame = FRAMES[name]
    holds([frame.rotation(hinge, "left"), frame.rotation(hinge, "right")], "virtual-forces", signs)


@CONVENTIONS
def test_the_unit_load_follows_a_box_that_counts_the_other_way(signs):
    sheet = holds([DISTURBED.displacement("C", "y")], "virtual-forces", signs, turned=True)
    assert {sheet.lets[-1].sense, signs.deflection} == {"up", "down"}


@CONVENTIONS
def test_unit_load_on_a_heated_beam(signs):
    beam = LINE.pin("A").roller("C").temperature("A", "D", T, alpha=alpha, gradient=2 * T, depth=h)
    holds(
        [beam.displacement("D", "y"), beam.displacement("D", "x"), beam.rotation("B")],
        "virtual-forces",
        signs,
    )


@CONVENTIONS
@pytest.mark.parametrize("structure", [*FRAMES.values(), ARCH, random_truss(0, 5)], ids=repr)
def test_reactions_from_a_mechanism(structure, signs):
    holds(reactions(structure), "virtual-displacements", signs)


@CONVENTIONS
@pytest.mark.parametrize("truss", [DISTURBED, FOUR_JOINTS], ids=repr)
def test_a_joint_movement_by_virtual_displacements(truss, signs):
    holds(
        [truss.displacement("C", "x"), truss.displacement("C", "y")],
        "virtual-displacements",
        signs,
        fresh=True,
    )


@CONVENTIONS
def test_forces_and_stresses_from_joint_displacements(signs):
    holds(
        [*bars(DISTURBED), DISTURBED.stress("A", "C"), DISTURBED.stress("B", "C")],
        "joint-displacements",
        signs,
    )


@CONVENTIONS
@pytest.mark.parametrize("structure", [*FRAMES.values(), random_truss(2, 5)], ids=repr)
def test_strain_energy(structure, signs):
    holds([structure.strain_energy()], "strain-energy", signs)


@CONVENTIONS
def test_one_integral_runs_past_nodes_at_which_nothing_happens(signs):
    beam = LINE.fixed("A").distributed("A", "D", -w, -w - q)
    for result, method in ((beam.strain_energy(), "strain-energy"), (beam.rotation("D"), "virtual-forces")):
        curves = [step for step in holds([result], method, signs).steps if isinstance(step, Curve)]
        assert [curve.span for curve in curves if curve.name == "M"] == [(0, a + b + c)]


@CONVENTIONS
def test_conservation_of_energy(signs):
    chain = Structure().nodes(A=0, B=a).spring("A", "B", k).pin("A").force("B", fx=-P)
    asked = [
        TWO_BARS.force("C", fy=-P).displacement("C", "y"),
        LINE.fixed("A").couple("C", -M0).rotation("C"),
        chain.displacement("B", "x"),
    ]
    holds(asked, "strain-energy", signs)


@pytest.mark.parametrize(
    ("result", "method", "why"),
    [
        (TWO_BARS.force("C", fy=-P).displacement("C", "x"), "strain-energy", "single load"),
        (TWO_BARS.force("C", Q, -P).displacement("C", "x"), "strain-energy", "single load"),
        (LINK.rotation("B", "right"), "virtual-forces", "hinged at both ends"),
        (
            LINE.fixed("A").roller("D").force("B", fy=-P).reaction("D", "y"),
            "virtual-displacements",
            "indeterminate",
        ),
    ],
)
def test_what_does_not_suit_says_why(result, method, why):
    with pytest.raises(Unsuitable, match=why):
        derive(result, Worksheet(draw(0)), method)


def test_the_required_load_gives_the_target():
    sag = LINE.fixed("A").force("D", fy=-P).force("B", fy=-Q).displacement("D", "y")
    needed, values = required_value(P, sag, -e), draw(3)
    assert sag.at({**values, "P": needed.at(values)}) == pytest.approx(-values["e"])
    assert needed.second_opinion(values) == pytest.approx(needed.at(values))


def test_a_required_value_needs_a_straight_line():
    with pytest.raises(ModelError, match="straight line"):
        _ = required_value(P, LINE.fixed("A").force("D", fy=-P).strain_energy(), e).expr


def test_proportion():
    rise = TWO_BARS.misfit("A", "C", e).displacement("C", "y")
    needed, sheet = required_value(e, rise, c), Worksheet(draw(0), Signs(deflection="down"))
    found = derive(needed, sheet, "proportion")
    assert sheet.run(draw(1))[found.name] == pytest.approx(needed.second_opinion(draw(1)))
