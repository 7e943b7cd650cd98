"""What every result asked of a structure has in common."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Self

from generator.mechanics.evaluation import Values
from generator.mechanics.numerical.direct_stiffness import FloatSolution, solve_numerically
from generator.mechanics.results import Result
from generator.mechanics.structures.equilibrium import require_sound
from generator.mechanics.structures.parts import Distributed, joined

if TYPE_CHECKING:
    from generator.mechanics.structures.structure import Structure


@dataclass(frozen=True)
class Question(Result):
    """Asking it of a mechanism raises at once, so that the error points at the author's line."""

    structure: "Structure"

    def __post_init__(self) -> None:
        require_sound(self.structure)

    @property
    def model(self) -> "Structure":
        return self.structure

    def mistakes(self) -> Iterator[tuple[str, Self]]:
        for reason, misread in _misreadings(self.structure):
            yield reason, replace(self, structure=misread)

    def _numeric(self, values: Values) -> FloatSolution:
        return solve_numerically(self.structure.at(values))


@lru_cache(maxsize=512)
def _misreadings(structure: "Structure") -> list[tuple[str, "Structure"]]:
    found = []
    for load in structure.loads:
        rest = structure.without(load)
        if rest.loads:
            found.append((f"{load.name} was left out", rest))
        if isinstance(load, Distributed) and not load.uniform:
            turned = replace(load, start=load.end, end=load.start)
            found.append((f"{load.name} was taken the wrong way round", rest.carrying(turned)))
    return found


def subscript(*nodes: str) -> str:
    """Node names as they go in a LaTeX subscript."""
    return joined(*nodes).replace("-", ",").replace("_", "")
