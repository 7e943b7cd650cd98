"""What must hold for any structure, tried on seeded random ones."""

import random

import pytest
from pytest import approx

from generator.mechanics.evaluation import evaluate
from tests.support.structures import by_pynite, random_beam, random_frame, random_truss, stable

CASES = [(make, seed) for make in (random_beam, random_truss, random_frame) for seed in range(6)]
each_structure = pytest.mark.parametrize(("make", "seed"), CASES)


def movement(structure, node, direction):
    return structure.rotation(node) if direction == "m" else structure.displacement(node, direction)


def agrees(quantity, expected):
    return quantity.at({}) == approx(expected, rel=1e-6, abs=1e-9 * quantity.scale({}))


@each_structure
def test_both_solvers_agree_with_pynite(make, seed):
    structure = stable(make, seed)
    model = by_pynite(structure)
    names = {"x": ("DX", "RxnFX"), "y": ("DY", "RxnFY"), "m": ("RZ", "RxnMZ")}
    for node, direction in structure.freedoms:
        held = (node, direction) in structure.restraints
        quantity = structure.reaction(node, direction) if held else movement(structure, node, direction)
        assert agrees(quantity, getattr(model.nodes[node], names[direction][held])["Combo 1"])
        assert agrees(quantity, quantity.second_opinion({}))
    for member in structure.members:
        if not member.bends:
            assert agrees(structure.axial(*member.ends), -model.members[member.name].axial(0))


@pytest.mark.parametrize("seed", range(6))
def test_extreme_deflections_agree_with_pynite(seed):
    beam = stable(random_beam, seed)
    model = by_pynite(beam)
    samples = [
        member.deflection("dy", member.L() * i / 200) * member.T()[1, 1]
        for member in model.members.values()
        for i in range(201)
    ]
    spread = max(samples) - min(samples)
    assert beam.deflection().maximum().at({}) == approx(max(samples), abs=1e-4 * spread)
    assert beam.deflection().minimum().at({}) == approx(min(samples), abs=1e-4 * spread)


@each_structure
def test_reactions_balance_the_loads(make, seed):
    structure = stable(make, seed)
    assert not [fault for fault in structure.faults({}) if "equilibrium" in fault]


@each_structure
def test_reciprocity(make, seed):
    bare = stable(make, seed).unloaded()
    first, second = random.Random(seed).sample([f for f in bare.freedoms if f not in bare.restraints], 2)

    def pushed(node, direction):
        return bare.couple(node, 1) if direction == "m" else bare.force(node, **{f"f{direction}": 1})

    assert agrees(movement(pushed(*first), *second), movement(pushed(*second), *first).at({}))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("EA", [None, 10**6])
def test_both_solvers_agree_along_the_members_of_a_warmed_frame(seed, EA):
    frame = stable(random_frame, seed, EA=EA).temperature("B", "C", 20, alpha=1e-5, gradient=9, depth=0.3)
    frame = frame.settlement("E", dx=0.01).misfit("A", "B", 0.004)
    frame = frame.distributed("D", "C", wy=-2, wy_end=-5, wx=1, projected=True)
    for ends in ("BA", "BC", "DC"):
        for ask in (frame.axial_force, frame.shear, frame.moment, frame.slope, frame.deflection):
            function = ask(*ends)
            assert evaluate(function.expr, {"x": 1.3}) == approx(function.second_opinion({}, 1.3), abs=1e-10)
    numbers = frame.solved_at({}).members[frame.member("B", "C")]
    for effect in ("ux", "uy"):
        exact = evaluate(frame.response("B", "C").along(effect), {"x": numbers.member.length / 3})
        assert exact == approx(numbers.at(effect, 1 / 3))
    assert agrees(frame.strain_energy(), frame.strain_energy().second_opinion({}))


@pytest.mark.parametrize("seed", range(6))
def test_extremes_of_an_all_number_beam_are_exact(seed):
    beam = stable(random_beam, seed)
    for extreme in (beam.moment().maximum(), beam.shear().minimum(), beam.deflection().peak(signed=False)):
        assert agrees(extreme, float(extreme.expr))
        assert agrees(extreme, extreme.second_opinion({}))
