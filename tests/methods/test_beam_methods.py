"""Each hand method for beams reaches the solver's result by its own steps, under either sign convention."""

import random

import pytest
import sympy as sp

from generator.figures.collisions import collisions
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import Function, X
from generator.methods.registry import derive, method_named
from generator.methods.worksheet import Sketch, Tabulate, Unsuitable, Worksheet
from generator.notation.formulas import Terms, tex
from generator.notation.signs import Signs
from generator.notation.view import View
from kingpost import Structure
from tests.support.statics import CONVENTIONS, FLIPPED

P, w, M, a, b, EI, EA, d = sp.symbols("P w M a b EI EA d", positive=True)
SAMPLE = {"P": 23, "w": 7, "M": 11, "a": 2.3, "b": 5.1, "EI": 4e4, "EA": 3e5, "d": 0.004}
OTHER = {name: value * (1 + 0.004 * index) for index, (name, value) in enumerate(SAMPLE.items())}

LINE = Structure().nodes(A=0, B=a, C=a + b, D=2 * a + b)
UNIFORM = LINE.beam("A", "B", "C", "D", EI=EI)
STEPPED = LINE.beam("A", "B", EI=2 * EI).beam("B", "C", "D", EI=EI)
DETERMINATE = {
    "overhangs": UNIFORM.pin("B").roller("C").force("D", fy=-P).distributed("A", "C", wy=-w),
    "cantilever": STEPPED.fixed("D").couple("B", M).distributed("A", "C", wy=0, wy_end=-w),
    "hinged": UNIFORM.fixed("A").hinge("B").roller("C").force("D", fy=-P).distributed("C", "D", wy=-w),
    "settling": UNIFORM.pin("A").roller("D").distributed("B", "C", wy=-w, wy_end=0).settlement("D", dy=-d),
}
INDETERMINATE = {
    "propped": UNIFORM.fixed("A").roller("D").distributed("A", "D", wy=-w),
    "settling": STEPPED.pin("A").roller("B").roller("D").force("C", fy=-P).settlement("B", dy=-d),
    "fixed": UNIFORM.fixed("A").fixed("D").couple("B", M).force("B", fy=-P),
}
PORTAL = Structure().nodes(A=(0, 0), B=(0, a), C=(b, a), D=(b, 0)).beam("A", "B", "C", "D", EI=EI)
SWAYED = PORTAL.force("B", fx=P).distributed("B", "C", wy=-w)
SQUARE = Structure().nodes(A=(0, 0), B=(0, 3 * a), C=(4 * a, 3 * a), D=(4 * a, 0))
BRACED = SQUARE.bar("A", "B", "C", "D", "A", "C", EA=EA).bar("B", "D", EA=2 * EA).force("B", fx=P)


def assert_agrees(results, method, signs=Signs(), sample=SAMPLE):  # noqa: B008
    """Derived for one draw, and checked at another that is close enough for the same case to govern."""
    sheet, other = Worksheet(sample, signs), OTHER if sample is SAMPLE else sample
    for result in results:
        found = derive(result, sheet, method)
        values = sheet.run(other)
        if isinstance(result, Function):
            for piece, formula in zip(result.pieces, found, strict=True):
                x = evaluate(0.3 * piece.start + 0.7 * piece.end, other)
                assert evaluate(formula, values | {"x": x}) == pytest.approx(
                    result.second_opinion(other, x), abs=1e-9
                )
        else:
            assert evaluate(found, values) == pytest.approx(result.at(other), abs=1e-10), result.name
    return sheet


def movements(beam):
    nodes = [node.name for node in beam.joints]
    turns = [beam.rotation(node, "right" if node in beam.hinges else None) for node in nodes]
    return [*(beam.displacement(node, "y") for node in nodes), *turns]


def reactions(structure):
    return [structure.reaction(*held) for held in structure.restraints]


def random_beam(seed, extra=0):
    chance = random.Random(seed)
    beam = Structure().nodes(dict(zip("ABCDE", sorted(chance.sample(range(14), 5)), strict=True)))
    for start, end in ("AB", "BC", "CD", "DE"):
        beam = beam.beam(start, end, EI=chance.choice([9000, 9000, 20000]))
    first, second, third = chance.sample("ABCDE", 3)
    beam = beam.fixed(first) if seed % 3 == 0 else beam.pin(first).roller(second)
    beam = beam.roller(third) if extra else beam
    beam = beam.force(chance.choice("ABCDE"), fy=-chance.randint(5, 30)).couple(chance.choice("ABCDE"), 7)
    return beam.distributed(
        *chance.sample("ABCDE", 2), wy=-chance.randint(0, 4), wy_end=-chance.randint(2, 4)
    )


@CONVENTIONS
@pytest.mark.parametrize("name", DETERMINATE)
def test_cuts_give_the_shear_and_the_moment(name, signs):
    beam = DETERMINATE[name]
    at_nodes = [beam.moment_at("C"), beam.shear_at("C", "left"), beam.moment().value_at(a + b / 3)]
    peaks = [beam.moment().peak(), beam.moment().peak().position(), beam.shear().peak(signed=False)]
    assert_agrees(
        [*at_nodes, beam.shear(), beam.moment(origin="D"), beam.curvature(), *peaks], "shear-moment", signs
    )


@CONVENTIONS
def test_cuts_work_in_frames_with_slopes_and_ties(signs):
    frame = SWAYED.pin("A").roller("D").distributed("A", "B", wx=w, wx_end=0)
    rafter = Structure().nodes(A=(0, 0), B=(4 * a, 3 * a), C=(8 * a, 6 * a), D=(0, 3 * a))
    rafter = (
        rafter.beam("A", "B", "C")
        .bar("B", "D")
        .pin("A")
        .pin("D")
        .distributed("C", "A", wy=-w, projected=True)
    )
    for structure, runs in ((frame, ("AB", "BC", "DC")), (rafter, ("AC",))):
        effects = (structure.moment, structure.shear, structure.axial_force)
        assert_agrees([effect(*run) for run in runs for effect in effects], "shear-moment", signs)


@CONVENTIONS
@pytest.mark.parametrize("method", ["moment-area", "direct-integration"])
@pytest.mark.parametrize("name", DETERMINATE)
def test_elastic_curves(name, method, signs):
    beam = DETERMINATE[name]
    curve = beam.deflection("B", "C")
    along = [curve, beam.slope("C", "B"), curve.value_at(b / 4), curve.peak(), curve.peak().position()]
    assert_agrees([*movements(beam), *along], method, signs)


@CONVENTIONS
@pytest.mark.parametrize("method", ["superposition", "direct-integration"])
@pytest.mark.parametrize("name", INDETERMINATE)
def test_indeterminate_beams(name, method, signs):
    beam = INDETERMINATE[name]
    held = [force for force in reactions(beam) if force.direction != "x"]
    assert_agrees([*held, beam.moment(), beam.moment().maximum(), beam.displacement("C", "y")], method, signs)


@pytest.mark.parametrize("seed", range(3))
def test_random_beams(seed):
    beam, redundant = random_beam(seed), random_beam(seed, extra=1)
    for method in ("moment-area", "direct-integration", "superposition"):
        assert_agrees(movements(beam), method, FLIPPED if seed % 2 else Signs(), {})
        assert_agrees(movements(redundant)[:3], method, sample={})
    assert_agrees([beam.deflection().peak()], "moment-area", sample={})


@CONVENTIONS
def test_superposition_in_frames_and_trusses(signs):
    for frame in (SWAYED.pin("A").pin("D").settlement("D", dx=d), SWAYED.fixed("A").fixed("D")):
        assert_agrees(
            [*reactions(frame), frame.moment_at("B", "right"), frame.displacement("B", "x")],
            "superposition",
            signs,
        )
    for truss in (BRACED.pin("A").roller("D"), BRACED.pin("A").pin("D").misfit("B", "D", d)):
        forces = [truss.axial(*member.ends) for member in truss.members]
        assert_agrees([*forces, *reactions(truss), truss.displacement("C", "x")], "superposition", signs)


def test_a_cut_bar_is_replaced_by_one_unit_force_at_each_end():
    sheet = assert_agrees([BRACED.pin("A").roller("D").axial("A", "C")], "superposition")
    unit = [step for step in sheet.steps if isinstance(step, Sketch)][1].draw(View(SAMPLE))
    assert sum(getattr(item, "tex", "") == "1" for item in unit.items) == 2


def test_the_peak_under_a_triangular_load_is_where_the_handbook_puts_it():
    beam = Structure().nodes(A=0, B=b).beam("A", "B", EI=EI).pin("A").roller("B")
    place = beam.distributed("A", "B", wy=0, wy_end=-w).deflection().peak().position()
    sheet = assert_agrees([place], "direct-integration")
    assert evaluate(sheet.found[place], sheet.run(SAMPLE)) == pytest.approx(0.51933 * SAMPLE["b"], rel=1e-5)


def test_a_bracket_that_is_turned_round_leaves_no_double_minus():
    assert tex(Terms(P, -w * (X - a) ** 3)) == r"P + w \left(a - x\right)^{3}"


def test_superposition_with_a_temperature_gradient():
    beam = UNIFORM.fixed("A").roller("D").temperature("A", "C", alpha=1e-5, gradient=30, depth=0.4)
    assert_agrees([*reactions(beam), beam.rotation("D")], "superposition")


def test_superposition_builds_on_earlier_loadings():
    span = UNIFORM.pin("A").roller("D")
    first, second = span.force("B", fy=-P), span.distributed("A", "C", wy=-w)
    both = span.force("B", fy=-3 * P).distributed("A", "C", wy=w)
    sheet = assert_agrees([each.rotation("A") for each in (first, second, both)], "superposition")
    earlier = {sheet.found[each.rotation("A")]: sp.Integer(size) for each, size in ((first, 5), (second, 2))}
    assert evaluate(sheet.found[both.rotation("A")], sheet.run(SAMPLE, instead=earlier)) == 3 * 5 - 2


def test_only_the_span_that_is_asked_for_is_integrated():
    sheet = assert_agrees([DETERMINATE["overhangs"].deflection("B", "C")], "direct-integration")
    assert sum(step.symbol.name.startswith("C_{") and "y" not in step.symbol.name for step in sheet.lets) == 2


@pytest.mark.parametrize(("face", "state"), [("top", "tension"), ("bottom", "compression")])
def test_a_hogging_beam_is_stretched_on_top(face, state):
    assert derive(DETERMINATE["overhangs"].fibre("C", face), Worksheet(SAMPLE), "shear-moment") == state


def test_a_wrong_centroid_is_a_named_slip():
    beam = Structure().nodes(A=0, B=b).beam("A", "B", EI=EI).fixed("A").force("B", fy=-P)
    sheet = assert_agrees([tip := beam.displacement("B", "y")], "moment-area")
    (wrong,) = ({step.symbol: slip} for step in sheet.lets for why, slip in step.slips if "wrong end" in why)
    assert evaluate(sheet.found[tip], sheet.run(SAMPLE, instead=wrong)) == pytest.approx(
        evaluate(-P * b**3 / (6 * EI), SAMPLE)
    )


@pytest.mark.parametrize("name", DETERMINATE)
def test_the_construction_has_no_colliding_labels(name):
    sheet = Worksheet(SAMPLE)
    for topic in ("areas", "construction"):
        method_named("moment-area").illustrate(DETERMINATE[name], sheet, topic)
    scenes = [step.draw(View(sheet.run(SAMPLE))) for step in sheet.steps if isinstance(step, Sketch)]
    assert len(scenes) >= 2
    assert not [clash for scene in scenes for clash in collisions(scene)]


@pytest.mark.parametrize(
    ("result", "method", "why"),
    [
        (SWAYED.pin("A").roller("D").rotation("B"), "moment-area", "one straight beam"),
        (DETERMINATE["hinged"].reaction("A", "y"), "superposition", "determinate"),
        (DETERMINATE["hinged"].reaction("A", "x"), "direct-integration", "does not give"),
        (SWAYED.beam("D", "A", EI=EI).pin("A").roller("D").moment("B", "C"), "superposition", "closed loop"),
    ],
)
def test_a_method_that_does_not_suit_says_why(result, method, why):
    with pytest.raises(Unsuitable, match=why):
        derive(result, Worksheet(SAMPLE), method)


@pytest.mark.parametrize(("start", "tabulated"), [("A", False), ("B", True)])
def test_a_triangle_on_part_of_a_span_is_worked_out_rather_than_looked_up(start, tabulated):
    beam = UNIFORM.fixed("A").roller("D").distributed(start, "D", wy=0, wy_end=-w)
    sheet = Worksheet(SAMPLE)
    derive(beam.reaction("D", "y"), sheet, "superposition")
    assert any(isinstance(step, Tabulate) for step in sheet.steps) == tabulated


def test_a_cut_keeps_the_side_whose_reactions_are_known():
    beam = UNIFORM.pin("A").roller("D").force("B", fy=-P).distributed("A", "C", wy=-w)
    sheet = Worksheet(SAMPLE)
    derive(beam.reaction("A", "y"), sheet, "equilibrium")
    derive(beam.moment_at("C"), sheet, "shear-moment")
    assert beam.reaction("D", "y") not in sheet.found


def test_a_triangular_load_that_ends_at_the_cut_is_one_force():
    beam = UNIFORM.fixed("D").distributed("A", "C", wy=-w, wy_end=0)
    (step,) = assert_agrees([beam.shear_at("C", "left")], "shear-moment").lets
    assert not isinstance(step.written, Terms)


def test_compatibility_lists_what_each_member_adds():
    beam = UNIFORM.fixed("A").roller("D").distributed("A", "B", wy=0, wy_end=-w)
    sheet = assert_agrees([beam.reaction("D", "y")], "superposition")
    _, shares = (step for step in sheet.steps if isinstance(step, Tabulate))
    assert sp.simplify(shares.rows[-1][2].expr - a**3 / (3 * EI)) == 0
    assert sp.simplify(shares.footer[2].expr - (2 * a + b) ** 3 / (3 * EI)) == 0
