"""Equilibrium, joints, sections, three-hinged arches and counting, held to the solver."""

import pytest

from generator.figures.collisions import collisions
from generator.mechanics.evaluation import evaluate
from generator.methods import equilibrium
from generator.methods.registry import derive
from generator.methods.working.forces.free_bodies import HingeForce
from generator.methods.working.forces.statics import Statics
from generator.methods.worksheet import Say, Sketch, Unsuitable, Worksheet
from generator.notation.signs import Signs
from generator.notation.view import View
from kingpost import Structure
from problem_bank.generated._trusses import Truss
from problem_bank.trusses._shapes import three_panel_truss
from tests.support.drawn import texts
from tests.support.statics import (
    ARCH,
    COMPLEX_TRUSS,
    CONVENTIONS,
    EA,
    EI,
    FRAMES,
    LINE,
    PINNED_LOOP,
    PORTAL,
    P,
    a,
    b,
    bars,
    c,
    draw,
    holds,
    k,
    random_truss,
    reactions,
    w,
)

SIMPLE = LINE.pin("A").roller("D")


def said(sheet):
    return " ".join(str(phrase) for step in sheet.steps if isinstance(step, Say) for phrase in step.phrases)


@CONVENTIONS
@pytest.mark.parametrize("name", FRAMES)
def test_equilibrium_finds_reactions_and_ties(name, signs):
    frame = FRAMES[name]
    holds([*reactions(frame), *bars(frame), frame.reaction(frame.supports[0].node)], "equilibrium", signs)


def test_one_reaction_of_a_simple_beam_takes_one_equation_and_one_diagram():
    sheet = holds([SIMPLE.force("B", fy=-P).reaction("A", "y")], "equilibrium", Signs())
    assert [step.lead for step in sheet.lets] == [r"\sum M_{D} = 0"]
    assert sum(isinstance(step, Sketch) for step in sheet.steps) == 1


def test_an_earlier_reaction_is_used_and_not_found_again():
    beam = SIMPLE.force("B", fy=-P)
    sheet = holds([beam.reaction("A", "y"), beam.reaction("D", "y"), beam.reaction("A", "y")], None, Signs())
    first, second = sheet.lets
    assert first.symbol in second.expr.free_symbols


def test_a_known_redundant_lets_statics_finish_an_indeterminate_beam():
    beam = SIMPLE.roller("B").distributed("A", "D", -w)
    sheet = Worksheet(draw(0))
    with pytest.raises(Unsuitable, match="indeterminate"):
        derive(beam.reaction("A", "y"), sheet, "equilibrium")
    derive(beam.reaction("B", "y"), sheet, "formula")
    found = derive(beam.reaction("A", "y"), sheet, "equilibrium")
    assert evaluate(found, sheet.run(draw(1))) == pytest.approx(beam.reaction("A", "y").at(draw(1)))


def test_slips_of_a_triangular_load():
    beam = Structure().nodes(A=0, B=a).beam("A", "B", EI=EI).pin("A").roller("B").distributed("A", "B", 0, -w)
    (step,) = holds([beam.reaction("B", "y")], "equilibrium", Signs()).lets
    assert {slip for _, slip in step.slips} == {w * a / 6, 2 * w * a / 3}


@CONVENTIONS
def test_the_check_adds_up_to_nothing(signs):
    sheet = Worksheet(draw(0), signs)
    equilibrium.illustrate(FRAMES["gable"], sheet, "check")
    sums = [value for name, value in sheet.run(draw(1)).items() if name.startswith(r"\sum")]
    assert sums == pytest.approx([0, 0, 0], abs=1e-9)


@CONVENTIONS
def test_a_three_hinged_arch_with_supports_at_two_levels(signs):
    holds(reactions(ARCH), "three-hinged-arch", signs)


def test_a_loop_of_pinned_members():
    holds(reactions(PINNED_LOOP), "equilibrium", Signs())


@CONVENTIONS
def test_a_force_at_a_hinge_balances_the_suspended_span(signs):
    beam = LINE.fixed("A").hinge("B").roller("D").force("C", fy=-P)
    sheet, values = Worksheet(draw(0), signs), draw(1)
    found = Statics(beam, sheet).value(HingeForce(beam, "B", beam.member("B", "C"), "y"))
    assert evaluate(found, sheet.run(values)) == pytest.approx(evaluate(-P * c / (b + c), values))


@pytest.mark.parametrize("method", ["joints", "sections"])
@CONVENTIONS
@pytest.mark.parametrize("seed", range(2))
def test_bar_forces(seed, signs, method):
    holds(bars(random_truss(seed, 6)), method, signs)


def test_a_section_finds_an_inner_bar_without_going_through_the_joints():
    sheet = holds([random_truss(0).axial("C", "E")], "sections", Signs())
    assert len([step for step in sheet.lets if step.equation]) <= 3
    assert "Isolate joint" not in said(sheet)


def test_a_complex_truss_is_solved_simultaneously():
    sheet = holds(bars(COMPLEX_TRUSS), "joints", Signs())
    assert "together" in said(sheet)


@CONVENTIONS
def test_tension_or_compression(signs):
    for force in bars(random_truss(1, 5)):
        assert derive(force.state(), Worksheet(draw(0), signs), "joints") == force.state().at(draw(0))


@pytest.mark.parametrize("method", ["joints", "sections", "three-hinged-arch"])
def test_a_beam_does_not_suit(method):
    with pytest.raises(Unsuitable):
        derive(SIMPLE.force("B", fy=-P).reaction("A", "y"), Worksheet(draw(0)), method)


STABLE = [
    *FRAMES.values(),
    PINNED_LOOP,
    random_truss(0),
    random_truss(0).bar("A", "D", EA=EA),
    random_truss(0).pin("C"),
    LINE.fixed("A").fixed("D").roller("B").hinge("C"),
    PORTAL.beam(*"ABCDE", EI=EI).beam("B", "D", EI=EI).fixed("A").pin("E"),
    Structure().nodes(A=0, B=a, C=a + b).spring("A", "B", k).spring("B", "C", k).pin("A").pin("C"),
]


@pytest.mark.parametrize("structure", STABLE, ids=repr)
def test_counts(structure):
    sheet = Worksheet(draw(0))
    for kind in ("total", "external", "internal", "kinematic"):
        count = structure.indeterminacy(kind)
        assert evaluate(derive(count, sheet, "counting"), sheet.run(draw(1))) == int(count.expr), kind
    assert derive(structure.determinacy(), sheet, "counting") == structure.determinacy().verdict


@pytest.mark.parametrize(
    ("structure", "reason"),
    [
        (SIMPLE.hinge("B"), "fewer unknowns"),
        (LINE.roller("A").roller("B").roller("D"), "sliding sideways"),
        (LINE.pin("A").pin("D").hinge("B"), "without straining"),
    ],
)
def test_a_mechanism_is_called_unstable_with_its_reason(structure, reason):
    sheet = Worksheet(draw(0))
    assert derive(structure.determinacy(), sheet, "counting") == "unstable"
    assert reason in said(sheet)


def test_the_chord_of_a_k_truss_comes_from_a_cut_through_four_bars():
    truss = Structure().nodes(A=(0, 0), B=(0, 2 * b), C=(a, 0), D=(a, 2 * b), E=(2 * a, 0), F=(2 * a, 2 * b))
    truss = truss.nodes(G=(3 * a, b), H=(a, b), J=(2 * a, b)).pin("A").pin("B").force("G", fy=-P)
    truss = truss.bar(*"ACEGFDB").bar(*"AHB").bar(*"CHDJC").bar(*"EJF")
    sheet = holds([truss.axial("B", "D")], "sections", Signs())
    assert "Isolate joint" not in said(sheet)


def test_a_section_needs_no_bar_force_found_earlier():
    truss = three_panel_truss(a, b).force("C", fy=-P)
    sheet = Worksheet(draw(0))
    end_post = derive(truss.axial("A", "B"), sheet, "joints")
    derive(truss.axial("E", "F"), sheet, "sections")
    assert sheet.lets[-1].lead.startswith(r"\sum M_{B}")
    assert not sheet.lets[-1].expr.has(end_post)


def test_a_support_at_a_hinge_keeps_the_name_of_its_reaction():
    sheet = Worksheet(draw(0))
    Statics(PINNED_LOOP, sheet).value(HingeForce(PINNED_LOOP, "D", PINNED_LOOP.member("D", "A"), "x"))
    last = [step for step in sheet.steps if isinstance(step, Sketch)][-1]
    labels = texts(last.draw(View(draw(0))))
    assert sorted(label for label in labels if "_" in label) == [
        "C_y",
        "H_CB,x",
        "H_CB,y",
        "H_DA,x",
        "H_DA,y",
    ]


@pytest.mark.parametrize("kind", ["pratt", "howe", "warren"])
def test_one_sketch_with_both_pivots_serves_the_three_bars_of_a_section(kind):
    shape = Truss(kind, 5)
    truss = shape.built(a, b).force("B", fy=-P).force("K", fx=P, fy=-P)
    sheet, cut = Worksheet(draw(0)), shape.section(3)
    for end in "FA":
        derive(truss.reaction(end, "y"), sheet, "equilibrium")
    start = len(sheet.steps)
    for bar in cut:
        derive(truss.axial(*bar), sheet, "sections")
    (sketch,) = (step for step in sheet.steps[start:] if isinstance(step, Sketch))
    scene = sketch.draw(View(sheet.sample | {"a": 4, "b": 3}))
    assert set(cut[1]) <= set(texts(scene))
    assert not collisions(scene)
