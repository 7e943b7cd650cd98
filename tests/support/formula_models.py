"""Holding a result of a cable, a section or a column to its second opinion and to its worked solution."""

import pytest

from generator.figures.collisions import collisions
from generator.figures.statement import figure
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import Choice, Function
from generator.methods.registry import derive
from generator.methods.worksheet import Sketch, Worksheet
from generator.notation.signs import Signs
from generator.notation.view import View

FLIPPED = Signs(horizontal="left", vertical="down", deflection="down", rotation="cw", axial="compression")


def three_routes_agree(results, method, values):
    """Each result alone, and all on one sheet in both orders, in two sign conventions."""
    batches = [*([result] for result in results), results, results[::-1]]
    for place, batch in enumerate(batches):
        sheet = Worksheet(values, FLIPPED if place % 2 else Signs())
        found = [derive(result, sheet, method) for result in batch]
        worked = sheet.run(values)
        for result, answer in zip(batch, found, strict=True):
            _compare(result, answer, worked, values)
    view = View(worked)
    scenes = [step.draw(view) for step in sheet.steps if isinstance(step, Sketch)]
    for scene in [figure(results[0].model, view), *scenes]:
        assert collisions(scene) == []


def _compare(result, answer, worked, values):
    if isinstance(result, Choice):
        assert answer == result.at(values)
    elif isinstance(result, Function):
        for piece, formula in zip(result.pieces, answer, strict=True):
            x = evaluate(0.3 * piece.start + 0.7 * piece.end, values)
            expected = pytest.approx(evaluate(piece.expr, {**values, "x": x}), rel=1e-8)
            assert evaluate(formula, {**worked, "x": x}) == expected
            assert result.second_opinion(values, x) == expected
    else:
        expected = pytest.approx(result.at(values), rel=1e-7, abs=1e-9)
        assert evaluate(answer, worked) == expected, result.name
        assert result.second_opinion(values) == expected, result.name
