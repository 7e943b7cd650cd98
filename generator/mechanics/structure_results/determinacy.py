"""Whether statics alone can solve a structure, found from ranks, since counting can mislead."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values
from generator.mechanics.results import Choice, Quantity
from generator.mechanics.structure_results.question import Question
from generator.mechanics.structures.equilibrium import equilibrium

KINDS = ("total", "external", "internal", "kinematic")


@dataclass(frozen=True)
class Indeterminacy(Question, Quantity):
    """`internal` counts the redundants that need no reaction, and `external` the rest of the `total`.

    `kinematic` counts the independent movements of all the nodes.
    """

    kind: str = "total"

    @property
    def name(self) -> str:
        return f"the degree of {'static' if self.kind == 'total' else self.kind} indeterminacy"

    @property
    def symbol(self) -> str:
        return f"n_{{{'s' if self.kind == 'total' else self.kind[0]}}}"

    @property
    def dimension(self) -> Dimension:
        return dim.COUNT

    @cached_property
    def expr(self) -> sp.Expr:
        equations = equilibrium(self.structure)
        if self.kind == "kinematic":
            return sp.Integer(equations.free_movements)
        total, internal = len(equations.redundants), equations.internal_redundancy
        return sp.Integer({"total": total, "internal": internal, "external": total - internal}[self.kind])

    def scale(self, values: Values) -> float:
        return 1.0

    def mistakes(self) -> Iterator[tuple[str, Self]]:
        return iter(())


@dataclass(frozen=True)
class Determinacy(Question, Choice):
    def __post_init__(self) -> None:
        """This is the one question that a mechanism can answer."""
        _ = self.verdict

    @cached_property
    def verdict(self) -> str:
        equations = equilibrium(self.structure)
        return (
            "unstable" if not equations.stable else "indeterminate" if equations.redundants else "determinate"
        )

    @property
    def name(self) -> str:
        return "whether the structure is unstable, statically determinate or indeterminate"

    @property
    def symbol(self) -> str:
        return ""

    @property
    def options(self) -> tuple[str, ...]:
        return ("unstable", "determinate", "indeterminate")

    def at(self, values: Values) -> str:
        return self.verdict
