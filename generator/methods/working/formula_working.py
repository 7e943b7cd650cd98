"""What the methods for cables, sections, columns and concrete have in common."""

from dataclasses import dataclass
from typing import Any, TypeVar

import sympy as sp

from generator.mechanics.closed_forms import FormulaResult
from generator.mechanics.results import Result
from generator.methods.working.forces.cuts import written_sum
from generator.methods.worksheet import Unsuitable, Worksheet

M = TypeVar("M")


def formula_model(result: Result, kind: type[M], what: str) -> tuple[M, FormulaResult]:
    if not isinstance(result, FormulaResult) or not isinstance(result.owner, kind):
        raise Unsuitable(f"{result.name} is not asked of {what}")
    return result.owner, result


@dataclass(frozen=True)
class Working:
    """A subclass has one method for each question that its model answers, under the same name."""

    sheet: Worksheet

    def find(self, result: FormulaResult) -> Any:
        """What the sheet already holds for a result, or else what working it out gives."""
        return self.sheet.once(result, lambda: getattr(self, result.query[0])(result))


def added(*terms: sp.Expr) -> sp.Expr:
    return written_sum(list(terms))


def decimal(factor: sp.Expr) -> sp.Expr:
    """A code factor as it is written in the code: 1.6, not 8/5."""
    return sp.Float(factor) if factor.is_Rational and not factor.is_Integer else factor
