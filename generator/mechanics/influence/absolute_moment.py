"""The greatest moment that a train of loads causes anywhere in a simple span."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations_with_replacement
from typing import TYPE_CHECKING

import numpy as np
import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.numerical.scanning import Floats, scan
from generator.mechanics.results import ModelError, NoClosedForm, Quantity

if TYPE_CHECKING:
    from generator.mechanics.influence.crossing import Crossing


@dataclass(frozen=True)
class Group:
    """The loads that are on the span, and the one under which the moment is read, at x = `position`."""

    loads: range
    under: int
    position: sp.Expr
    moment: sp.Expr


@dataclass(frozen=True)
class AbsoluteMoment(Quantity):
    crossing: "Crossing"

    def __post_init__(self) -> None:
        train, structure = self.crossing, self.crossing.structure
        held = {(node, "y") for node in self.ends}
        if (
            train.deck.stringers
            or {f for f in structure.restraints if f[1] != "x"} != held
            or len(structure.members) != len(train.deck.nodes) - 1
            or structure.hinges
        ):
            raise ModelError(
                "the absolute maximum moment is found for a beam simply supported at its two ends"
            )
        if train.uniform != 0:
            raise ModelError("the absolute maximum moment is found for point loads alone")

    def position(self) -> "CriticalSection":
        if self.crossing.either_way and len(self.crossing.loads) > 1:
            raise ModelError(
                "a train that may be turned round has two critical sections: give it one heading"
            )
        return CriticalSection(self)

    @property
    def ends(self) -> tuple[str, str]:
        return self.crossing.deck.nodes[0], self.crossing.deck.nodes[-1]

    @cached_property
    def span(self) -> sp.Expr:
        return self.crossing.structure.offset(*self.ends)[0]

    @property
    def model(self) -> "Crossing":
        return self.crossing

    @property
    def name(self) -> str:
        return "the absolute maximum bending moment"

    @property
    def symbol(self) -> str:
        return r"M_{\max}"

    @property
    def dimension(self) -> Dimension:
        return dim.MOMENT

    @property
    def sense(self) -> str:
        return "sagging"

    @cached_property
    def expr(self) -> sp.Expr:
        if self.crossing.names:
            raise NoClosedForm(f"{self.name} depends on which loads govern: ask for governing(values)")
        return self.governing({})

    def governing(self, values: Values) -> sp.Expr:
        return self.critical(values).moment

    def case(self, values: Values) -> Hashable:
        return self.possible(values), self.critical(values)

    def at(self, values: Values) -> float:
        return evaluate(self.governing(values), values)

    def second_opinion(self, values: Values) -> float:
        return max(self.scanned(values))[0]

    def mistakes(self) -> Iterator[tuple[str, "AbsoluteMoment"]]:
        train = self.crossing
        if len(train.loads) > 1:
            lumped = replace(train, loads=(sp.Add(*train.loads),), spacings=())
            yield "the loads were lumped together at midspan", AbsoluteMoment(lumped)

    def possible(self, values: Values) -> tuple[Group, ...]:
        """The groups whose best position leaves just those loads on the span."""
        span, (_, offsets) = evaluate(self.span, values), self.crossing.numbers(values)

        def holds(group: Group) -> bool:
            start = evaluate(group.position, values) - offsets[group.under]
            return all((0 < start + offset < span) == (i in group.loads) for i, offset in enumerate(offsets))

        return tuple(filter(holds, _groups(self)))

    def critical(self, values: Values) -> Group:
        moments = {group: evaluate(group.moment, values) for group in self.possible(values)}
        return next(
            group for group, moment in moments.items() if moment >= max(moments.values()) * (1 - 1e-9)
        )

    def scanned(self, values: Values) -> list[tuple[float, float]]:
        """The greatest moment under each load and where it is, by rolling the train across."""
        span, (loads, offsets) = evaluate(self.span, values), self.crossing.numbers(values)

        def under(own: float) -> tuple[float, float]:
            shifts = np.array(offsets) - own

            def moment(x: Floats) -> Floats:
                section, places = x[..., None], np.clip(x[..., None] + shifts, 0, span)
                arms = np.minimum(section, places) * (span - np.maximum(section, places)) / span
                total: Floats = arms @ np.array(loads)
                return total

            return scan(moment, np.clip([*-shifts, *(span - shifts)], 0, span))

        return [under(offset) for offset in offsets]


@lru_cache(maxsize=256)
def _groups(asked: AbsoluteMoment) -> tuple[Group, ...]:
    """Under a load the moment is greatest when midspan is halfway between it and the resultant."""
    loads, offsets, span, found = asked.crossing.loads, asked.crossing.offsets, asked.span, []
    for first, last in combinations_with_replacement(range(len(loads)), 2):
        on = range(first, last + 1)
        total = sp.Add(*(loads[i] for i in on))
        for under in on:
            x = span / 2 - sum(loads[i] * (offsets[i] - offsets[under]) for i in on) / total / 2
            behind = sum(loads[i] * (offsets[under] - offsets[i]) for i in range(first, under))
            found.append(Group(on, under, x, total * sp.factor_terms(x) ** 2 / span - behind))
    return tuple(sorted(found, key=lambda group: -len(group.loads)))


@dataclass(frozen=True)
class CriticalSection(Quantity):
    """Where the absolute maximum moment occurs. `at` raises for a draw in which that is not one place."""

    moment: AbsoluteMoment

    @property
    def model(self) -> "Crossing":
        return self.moment.crossing

    @property
    def name(self) -> str:
        return f"the distance from {self.moment.ends[0]} at which {self.moment.name} occurs"

    @property
    def symbol(self) -> str:
        return "x^{*}"

    @property
    def dimension(self) -> Dimension:
        return dim.LENGTH

    @cached_property
    def expr(self) -> sp.Expr:
        _ = self.moment.expr
        self.at({})
        return self.governing({})

    def governing(self, values: Values) -> sp.Expr:
        return self.moment.critical(values).position

    def case(self, values: Values) -> Hashable:
        return self.moment.case(values)

    def at(self, values: Values) -> float:
        x, bar = evaluate(self.governing(values), values), self.moment.at(values) * (1 - 1e-6)
        for group in self.moment.possible(values):
            if evaluate(group.moment, values) >= bar and abs(evaluate(group.position, values) - x) > 1e-6 * x:
                raise ModelError(f"{self.moment.name} occurs at more than one place")
        return x

    def second_opinion(self, values: Values) -> float:
        return max(self.moment.scanned(values))[1]
