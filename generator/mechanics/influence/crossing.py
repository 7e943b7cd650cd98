"""A train of loads that crosses a structure."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import TYPE_CHECKING

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.influence.absolute_moment import AbsoluteMoment
from generator.mechanics.influence.lines import Deck, InfluenceLine
from generator.mechanics.influence.moving_loads import MovingExtreme
from generator.mechanics.numerical.float_structure import symbol_names
from generator.mechanics.results import Input, Model, ModelError, Quantity

if TYPE_CHECKING:
    from generator.mechanics.structures.structure import Structure


@dataclass(frozen=True)
class Crossing(Model):
    """Downward `loads`, listed from left to right as the train heads right. Any of them may be off the deck.

    With `either_way` it may also be turned round. `uniform` may cover any parts of the deck at the same time.
    """

    structure: "Structure"
    deck: Deck
    loads: tuple[sp.Expr, ...]
    spacings: tuple[sp.Expr, ...]
    either_way: bool = False
    uniform: sp.Expr = sp.S.Zero

    def __post_init__(self) -> None:
        if not self.loads or len(self.spacings) != len(self.loads) - 1:
            raise ModelError(
                "a train needs at least one load, and one spacing between each load and the next"
            )
        if self.structure.loads:
            raise ModelError("a train crosses a structure that carries nothing else: use unloaded() first")

    def maximum(self, effect: Quantity) -> MovingExtreme:
        return MovingExtreme(self, self._line(effect), "maximum")

    def minimum(self, effect: Quantity) -> MovingExtreme:
        return MovingExtreme(self, self._line(effect), "minimum")

    def peak(self, effect: Quantity) -> MovingExtreme:
        """The value of greatest size, with its sign."""
        return MovingExtreme(self, self._line(effect), "peak")

    def absolute_maximum_moment(self) -> AbsoluteMoment:
        """The greatest moment anywhere in a simple span. Its `.position()` is the section's."""
        return AbsoluteMoment(self)

    @cached_property
    def offsets(self) -> tuple[sp.Expr, ...]:
        """Of each load from the first."""
        return tuple(accumulate(self.spacings, initial=sp.S.Zero))

    @cached_property
    def symmetric(self) -> bool:
        return self.loads == self.loads[::-1] and self.spacings == self.spacings[::-1]

    @property
    def headings(self) -> tuple[int, ...]:
        """1 as it is listed, and -1 turned round."""
        return (1, -1) if self.either_way and not self.symmetric else (1,)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return symbol_names(self)

    def numbers(self, values: Values) -> tuple[list[float], list[float]]:
        """The loads and their offsets."""
        return [evaluate(load, values) for load in self.loads], [evaluate(d, values) for d in self.offsets]

    def inputs(self) -> Iterator[Input]:
        yield from self.structure.inputs()
        yield from (Input("a load of the train", load, dim.FORCE) for load in self.loads)
        yield from (Input("a spacing of the train", gap, dim.LENGTH) for gap in self.spacings)
        if self.uniform != 0:
            yield Input("the uniform live load", self.uniform, dim.LINE_LOAD)

    def faults(self, values: Values) -> Iterable[str]:
        if any(evaluate(size, values) <= 0 for size in (*self.loads, *self.spacings)):
            return ["a load or a spacing of the train is not positive"]
        return self.structure.faults(values)

    def assumptions(self) -> tuple[sp.Expr, ...]:
        return self.structure.assumptions()

    def _line(self, effect: Quantity) -> InfluenceLine:
        return InfluenceLine.of(self.structure, effect, self.deck)
