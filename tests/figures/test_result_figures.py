import pytest

from generator.figures.collisions import collisions
from generator.figures.scene import Circle, Label, Path
from generator.figures.solutions.bar_forces import bar_forces
from generator.figures.solutions.deflection import deflected_shape
from generator.figures.solutions.diagrams import Mark, diagram
from generator.figures.solutions.frame_diagrams import frame_diagram
from generator.figures.solutions.free_body import Cut, free_body
from generator.figures.statement import figure
from generator.figures.style import RESULT
from generator.notation.signs import Signs
from generator.notation.view import View
from tests.support.drawn import VALUES, S, catalogue, random_structure, texts
from tests.support.structures import with_bars

CATALOGUE = catalogue()
NUMERIC, SYMBOLIC = View(VALUES), View(VALUES, symbolic=True)
BEAM = (
    S.nodes(A=0, B=5, C=10, D=15)
    .beam(*"ABCD", EI=42000)
    .pin("A")
    .roller("C")
    .force("B", fy=-15)
    .distributed("C", "D", -5)
)


def label(scene, tex):
    return next(item for item in scene.items if isinstance(item, Label) and item.tex == tex)


def pointing(scene):
    """The way that each unknown's arrowhead points, to the nearest axis or diagonal."""
    heads = (item.runs[0] for item in scene.items if isinstance(item, Path) and item.fill == RESULT)
    return [tuple(round((tip[i] - (b[i] + c[i]) / 2) / 2.5) for i in (0, 1)) for tip, b, c in heads]


def test_shear_and_moment_are_labelled_at_ends_and_jumps():
    assert {"1.25", "-13.75", "25"} <= set(texts(diagram(BEAM.shear(), NUMERIC)))
    assert sorted(texts(diagram(BEAM.moment(), NUMERIC))) == ["-62.5", "6.25", *"ABCD", r"M(kN\cdotm)"]


def test_a_symbolic_peak_has_its_value_and_its_place():
    labels = texts(diagram(CATALOGUE["propped"].moment(), SYMBOLIC))
    assert {"-w_0L^2/8", "9w_0L^2/128", "x=5L/8"} <= set(labels)


@pytest.mark.parametrize(
    ("signs", "hogging", "above"),
    [
        (Signs(), "-62.5", False),
        (Signs(moment_diagram="tension-side"), "-62.5", True),
        (Signs(moment="hogging"), "62.5", False),
    ],
)
def test_a_moment_diagram_follows_the_course(signs, hogging, above):
    scene = diagram(BEAM.moment(), View({}, signs=signs))
    assert (label(scene, hogging).centre[1] > label(scene, r"\mathrm{A}").centre[1]) == above


def test_blank_axes_give_nothing_away():
    other = BEAM.unloaded().couple("D", 3)
    assert diagram(BEAM.moment(), NUMERIC, True) == diagram(other.moment(), NUMERIC, True)


@pytest.mark.parametrize(("origin", "x"), [("A", 5), ("D", 10), ("C", -5)])
def test_a_diagram_lines_up_under_its_beam_whichever_way_x_runs(origin, x):
    beam = figure(BEAM, NUMERIC)
    plot = diagram(BEAM.moment(origin=origin), NUMERIC, marks=[Mark(x, dot=True)])
    at_b, dot = (next(item for item in scene.items if isinstance(item, Circle)) for scene in (beam, plot))
    assert dot.centre[0] - plot.width / 2 == pytest.approx(at_b.centre[0] - beam.width / 2, abs=0.02)


def test_the_deflected_shape_labels_its_peak_only_if_the_stiffness_is_known():
    assert "22.94mmdown" in texts(deflected_shape(BEAM, NUMERIC))
    assert "Pa^2(a+b)/(3EI)down" in texts(deflected_shape(CATALOGUE["overhang"], SYMBOLIC))
    bare = S.nodes(A=0, B=2).beam("A", "B").fixed("A").force("B", fy=-1)
    assert sorted(texts(deflected_shape(bare, NUMERIC))) == ["A", "B"]


def test_bar_forces_say_tension_or_compression():
    assert {r"2\sqrt2P(C)", r"\sqrt5P(T)", "2P(C)"} <= set(texts(bar_forces(CATALOGUE["four-bar"], SYMBOLIC)))
    places = {"A": (0, 0), "E": (5, 0), "F": (10, 0), "D": (15, 0), "B": (5, 4), "C": (10, 4)}
    truss = with_bars(S.nodes(places), "AB BC CD AE EF FD BE CF BF").pin("A").roller("D").force("C", fy=-20)
    assert {"10.67(C)", "8.333(T)", "0"} <= set(texts(bar_forces(truss, NUMERIC)))


def test_reactions_point_the_way_the_course_calls_positive_or_the_way_they_act():
    assert pointing(free_body(BEAM, NUMERIC)) == [(0, 1), (0, 1), (1, 0)]
    downward = View({}, signs=Signs(vertical="down", horizontal="left"))
    assert pointing(free_body(BEAM, downward)) == [(0, -1), (0, -1), (-1, 0)]
    solved = free_body(CATALOGUE["t-frame"], SYMBOLIC, solved=True)
    assert pointing(solved) == [(0, -1), (0, 1), (-1, 0)]
    assert texts(solved).count("P/2") == 2


@pytest.mark.parametrize(("keep", "shear"), [("B", (0, -1)), ("C", (0, 1))])
def test_a_cut_face_carries_positive_shear_and_sagging(keep, shear):
    scene = free_body(BEAM, NUMERIC, cut=Cut("B", "C", keep=keep))
    assert pointing(scene)[0] == shear
    # Sagging curls up towards the body on either face.
    assert pointing(scene)[1][1] == 1
    assert pointing(scene)[1][0] == (-1 if keep == "B" else 1)
    assert ("15kN" in texts(scene)) == (keep == "B")
    assert ("5kN/m" in texts(scene)) == (keep == "C")


def test_a_joint_shows_only_what_acts_on_it():
    scene = free_body(CATALOGUE["polygonal"], NUMERIC, nodes=["B"])
    assert sorted(texts(scene)) == ["24kN", "B", "F_AB", "F_BC", "F_BH"]


def test_the_two_sides_of_a_hinge_push_on_each_other_oppositely():
    labels = {(node, way): "" for node in "AC" for way in "xy"}
    sides = (free_body(CATALOGUE["arch"], NUMERIC, nodes=nodes, labels=labels) for nodes in ("AB", "BC"))
    assert [pointing(side) for side in sides] == [[(0, 1), (1, 0)], [(0, -1), (-1, 0)]]


@pytest.mark.parametrize("seed", [*range(6), 7, 8, 10, 11, 13, 14])
def test_nothing_collides_in_the_sketches_of_a_random_structure(seed):
    structure = random_structure(seed)
    member = structure.members[1]
    for view in (NUMERIC, SYMBOLIC) if seed == 3 else (NUMERIC,):
        scenes = [free_body(structure, view), deflected_shape(structure, view)]
        if structure.straight_beam:
            scenes += [diagram(function, view) for function in (structure.shear(), structure.moment())]
        elif member.bends:
            scenes += [frame_diagram(structure, view, effect) for effect in ("axial", "shear", "moment")]
        else:
            scenes += [bar_forces(structure, view), free_body(structure, view, nodes=member.ends)]
        if member.bends:
            scenes += [free_body(structure, view, cut=Cut(*member.ends, keep=end)) for end in member.ends]
        assert [fault for scene in scenes for fault in collisions(scene)] == []
