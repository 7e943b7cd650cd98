"""The generated families: comparable work within a level, and keys that hold against PyNite and statics.

A spread of each level's shapes is tried. Set KINGPOST_EVERY_SHAPE=1 to try them all.
"""

import math
import os
from dataclasses import fields, replace
from functools import cache
from itertools import combinations
from pathlib import Path
from statistics import median

import pytest
import sympy as sp
from pytest import approx

import kingpost
from generator.mechanics.evaluation import evaluate
from generator.mechanics.structure_results.cuts import MomentAt, ShearAt
from generator.mechanics.structure_results.member_forces import Axial
from generator.mechanics.structure_results.quantities import Reaction
from generator.mechanics.structures.structure import Structure
from generator.methods.worksheet import Curve, Let, Relation, Tabulate
from generator.papers.exam import exam_of, open_exam
from generator.problems.catalogue import catalogue
from generator.problems.chance import Chance
from generator.problems.loading import load
from generator.problems.variants import draw_givens
from tests.support.course import pdf_text
from tests.support.structures import by_pynite

GRID = [(difficulty, indeterminacy) for indeterminacy in range(3) for difficulty in (1, 2, 3)]
OFFERED = {
    "generated-beam": GRID,
    "generated-truss": GRID,
    "generated-frame": GRID,
    "generated-cable": GRID[:3],
}
LEVELS = [(id, *level) for id, levels in OFFERED.items() for level in levels]


@cache
def tried(id, difficulty, indeterminacy):
    """Forms of the level, each with givens that are off the grid, so that nothing is equal by chance."""
    exam = open_exam(exam_of(id, Path.cwd(), difficulty=difficulty, indeterminacy=indeterminacy))
    names = exam.shapes(0, id)
    if not os.environ.get("KINGPOST_EVERY_SHAPE"):
        names = [names[0], names[len(names) // 2], names[-1]]
    cases = []
    for form in (exam.form(0, id, name) for name in names):
        drawn = form.values(draw_givens(form, Chance((form.shape,)), 0)).items()
        cases.append(
            (form, {name: size * (1 + math.sqrt(i) / 97) for i, (name, size) in enumerate(drawn, 2)})
        )
    return cases


def steps(form, values):
    """Each equation that the key prints, and each row of its tables."""
    sheet = form.working(values).sheet.steps
    equations = sum(isinstance(s, Curve | Relation) or (isinstance(s, Let) and not s.quiet) for s in sheet)
    return equations + sum(len(step.rows) for step in sheet if isinstance(step, Tabulate))


@pytest.mark.parametrize("id", OFFERED)
def test_every_level_has_a_dozen_shapes(id):
    family = load(catalogue()[id])
    assert family.levels() == OFFERED[id]
    assert min(len(family.names(*level)) for level in family.levels()) >= 12


@pytest.mark.parametrize(("id", "difficulty", "indeterminacy"), LEVELS)
def test_a_level_sets_comparable_work(id, difficulty, indeterminacy):
    cases = tried(id, difficulty, indeterminacy)
    boxes = {
        tuple((slot.form, slot.points, slot.asked.dimension) for slot in form.slots) for form, _ in cases
    }
    assert len(boxes) == 1
    assert len({tuple(form.ranges) for form, _ in cases}) == 1, "an exam file may set any given's range"
    counts = {form.shape: steps(form, values) for form, values in cases}
    usual = median(counts.values())
    assert {shape: n for shape, n in counts.items() if abs(n - usual) > max(2, 0.15 * usual)} == {}


@pytest.mark.parametrize(("id", "difficulty", "indeterminacy"), LEVELS)
def test_no_answer_is_zero_a_given_or_another_answer(id, difficulty, indeterminacy):
    free = []
    for form, values in tried(id, difficulty, indeterminacy):
        sizes = {"zero": 0} | values | {f"({slot.letter})": abs(slot.asked.at(values)) for slot in form.slots}
        pairs = combinations(sizes, 2)
        free += [(form.shape, a, b) for a, b in pairs if math.isclose(sizes[a], sizes[b], abs_tol=1e-10)]
    assert free == []


def in_numbers(structure, values):
    """With a stiffness for PyNite wherever the problem leaves it out, and beams that hardly stretch."""
    numbers = {sp.Symbol(name, positive=True): size for name, size in values.items()}

    def filled(part):
        exprs = {f.name: getattr(part, f.name) for f in fields(part)}
        return replace(part, **{k: v.xreplace(numbers) for k, v in exprs.items() if isinstance(v, sp.Expr)})

    def true_length(load):
        if not getattr(load, "projected", False):
            return load
        dx, dy = (abs(evaluate(side, values)) for side in structure.offset(load.start, load.end))
        across = {"wx": dy, "wx_end": dy, "wy": dx, "wy_end": dx}
        sizes = {name: getattr(load, name) * side / math.hypot(dx, dy) for name, side in across.items()}
        return replace(load, projected=False, **sizes)

    bare = Structure().nodes(
        {j.name: (evaluate(j.x, values), evaluate(j.y, values)) for j in structure.joints}
    )
    for member in structure.members:
        given = evaluate(sp.sympify(member.EI or member.EA or 1000), values)
        bare = (
            bare.beam(*member.ends, EI=given, EA=1e7 * given)
            if member.bends
            else bare.bar(*member.ends, EA=given)
        )
    loads = tuple(filled(true_length(load)) for load in structure.loads)
    return replace(bare, supports=structure.supports, hinges=structure.hinges, loads=loads)


def read_off(model, asked):
    if isinstance(asked, Axial):
        return -model.members[asked.member.name].axial(0)
    if isinstance(asked, MomentAt | ShearAt):
        member = model.members[asked.axis.member.name]
        at, upright = asked.t * member.L(), math.copysign(1, member.T()[1, 1])
        return upright * (member.shear("Fy", at) if isinstance(asked, ShearAt) else -member.moment("Mz", at))
    names = {"x": ("DX", "RxnFX"), "y": ("DY", "RxnFY"), "m": ("RZ", "RxnMZ")}
    return getattr(model.nodes[asked.node], names[asked.direction][isinstance(asked, Reaction)])["Combo 1"]


@pytest.mark.parametrize(("id", "difficulty", "indeterminacy"), LEVELS[:-3])
def test_worked_solutions_agree_with_pynite(id, difficulty, indeterminacy):
    for form, values in tried(id, difficulty, indeterminacy):
        (structure,), working = form.models, form.working(values)
        assert structure.indeterminacy().at(values) == indeterminacy
        model, worked = by_pynite(in_numbers(structure, values)), working.sheet.run(values)
        for slot in form.slots:
            expected = approx(read_off(model, slot.asked), rel=1e-4)
            assert evaluate(working.found[slot], worked) == expected, (form.shape, slot.letter)
            assert slot.asked.at(values) == expected, (form.shape, slot.letter)


@pytest.mark.parametrize("difficulty", [1, 2, 3])
def test_each_loaded_point_of_a_cable_is_in_equilibrium(difficulty):
    for form, values in tried("generated-cable", difficulty, 0):
        (cable,) = form.models
        heights = {end.name: evaluate(end.y, values) for end in cable.ends}
        points = {
            name: complex(
                evaluate(x, values), heights[name] if name in heights else cable.height(name).at(values)
            )
            for name, x in cable.places.items()
        }
        pulls = dict.fromkeys(points, 0j)
        for left, right in (segment.between for segment in cable.segments):
            along = points[right] - points[left]
            pulls[left] += cable.tension(left, right).at(values) * along / abs(along)
            pulls[right] -= cable.tension(left, right).at(values) * along / abs(along)
        for name, load_name in zip(sorted(points.keys() - heights), "PQP", strict=False):
            assert pulls[name] == approx(1j * values[load_name])
        assert pulls["A"] == approx(
            complex(cable.horizontal_force().at(values), -cable.reaction("A", "y").at(values))
        )
        assert points[form.shape[-1]].imag == approx(-values["h"])


def test_a_frame_s_key_draws_its_moment_diagram(tmp_path):
    _, key = kingpost.preview("generated-frame", tmp_path)
    assert "on the compression side" in " ".join(pdf_text(key).split())
