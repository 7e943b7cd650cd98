"""The keys of the bank's problems, by the symbol of each result and by its letter."""

from pathlib import Path
from string import ascii_lowercase

import pytest
import sympy as sp

import kingpost
from generator.mechanics.results import Array, Function, Quantity, Result
from generator.papers.exam import exam_of, open_exam
from generator.problems.asked import closed_form


def form_of(id, units="SI", mode="numeric"):
    exam = open_exam(exam_of(id, Path.cwd(), units=units, mode=mode))
    return exam.form(0, id, exam.shapes(0, id)[0])


def _names(slot):
    return [slot.letter, slot.asked.symbol] if isinstance(slot.asked, Result) else [slot.letter]


def answers(id, units="SI", **givens):
    """A number in its box's unit and sense, a choice as its words, anything else as the key's text."""
    found = {}
    for slot, part in zip(
        form_of(id, units).slots, kingpost.solve(id, givens, units=units).parts, strict=True
    ):
        value = float(part.answer) if part.kind in ("number", "integer") else part.answer
        if part.kind == "choice":
            value = part.options[ord(part.answer) - ord("A")]
        found |= dict.fromkeys(_names(slot), value)
    return found


def formulas(id, units="SI"):
    """Closed forms in the box's sense. Their symbols are positive, apart from `kingpost.x`."""
    form = form_of(id, units, "symbolic")
    values = form.values(kingpost.solve(id, units=units, mode="symbolic").givens)
    return {
        name: closed_form(slot, values)
        for slot in form.slots
        if isinstance(slot.asked, (Quantity, Function, Array))
        for name in _names(slot)
    }


def five_figures(expected):
    """Matches a value that a textbook prints to five significant figures."""
    return pytest.approx(expected, rel=5e-5, abs=1e-12)


def assert_formulas(id, expected):
    """The closed forms of the boxes a, b, c and so on are these."""
    found = formulas(id)
    for letter, formula in zip(ascii_lowercase, expected, strict=False):
        assert sp.simplify(found[letter] - formula) == 0, letter
