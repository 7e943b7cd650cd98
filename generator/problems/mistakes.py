"""The wrong answers that students are likely to reach, from a slip in the working or a misread model."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Quantity
from generator.problems import options
from generator.problems.asked import closed_form, is_readable
from generator.problems.options import Candidate
from generator.problems.slots import Slot
from generator.problems.working import Working
from grader.key import Policy

MOST_MISTAKES = 6


@dataclass(frozen=True)
class Mistakes:
    """Those of one variant. `values` are its givens, and `steps` its working run on them."""

    working: Working
    values: Values
    steps: Values
    symbolic: bool

    def of(self, slot: Slot, asked: Quantity, right: Candidate, policy: Policy) -> list[Candidate]:
        gap = max(0.03, 3 * policy.tolerance)
        kept: list[Candidate] = []
        for mistake in self._wrong_values(slot, asked):
            others = (right.value, -right.value, *(each.value for each in kept))
            if mistake.value and all(options.apart(mistake.value, other, gap) for other in others):
                kept.append(mistake)
        return kept[:MOST_MISTAKES]

    @cached_property
    def _slipped(self) -> list[tuple[str, Values]]:
        return list(self.working.slipped(self.steps))

    def _wrong_values(self, slot: Slot, asked: Quantity) -> Iterator[Candidate]:
        scale = slot.sign * slot.scale
        if self.symbolic:
            for reason, expr in _wrong_forms(self.working, slot):
                yield Candidate(evaluate(expr, self.values), reason, expr)
            return
        for reason, values in self._slipped:
            yield Candidate(scale * evaluate(self.working.found[slot], values), reason)
        for reason, misread in _misreadings(asked):
            try:
                yield Candidate(scale * misread.at(self.values), reason)
            except (ValueError, ArithmeticError):
                continue


@lru_cache(maxsize=4096)
def _misreadings(asked: Quantity) -> list[tuple[str, Quantity]]:
    return list(asked.mistakes())


@lru_cache(maxsize=4096)
def _wrong_forms(working: Working, slot: Slot) -> list[tuple[str, sp.Expr]]:
    assert isinstance(slot.asked, Quantity)
    forms = [(reason, slot.sign * expr) for reason, expr in working.slipped_forms(slot)]
    for reason, misread in _misreadings(slot.asked):
        try:
            forms.append((reason, closed_form(replace(slot, asked=misread), working.sheet.sample)))
        except (ValueError, ArithmeticError):
            continue
    known = working.sheet.sample
    return [(why, e) for why, e in forms if all(s.name in known for s in e.free_symbols) and is_readable(e)]
