"""The boundary and matching conditions of a beam's elastic curve."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from generator.mechanics.structures.parts import Direction
from generator.methods.working.bending.level_beam import LevelBeam
from generator.notation.formulas import tex

DEFLECTION, SLOPE, MOMENT, SHEAR = range(4)
"""The order of each as a derivative of the deflection. The last two are multiplied by EI."""

_NOUNS = ("deflection", "slope", "moment", "shear")


@dataclass(frozen=True)
class Condition:
    """A derivative has this `value` in one stretch, or jumps by it from one stretch to the next."""

    node: str
    order: int
    stretches: tuple[int, ...]
    value: sp.Expr
    reason: str

    def tex(self, beam: LevelBeam, sign: int) -> str:
        """The equation, where `sign` is -1 if deflections are counted downward."""
        place = tex(beam.x(self.node), inline=True)
        sides = [
            f"{derivative(beam, i, self.order, rigidity=self.order > SLOPE)}({place})" for i in self.stretches
        ]
        if len(sides) == 2 and self.value == 0:
            return " = ".join(sides)
        return f"{' - '.join(reversed(sides))} = {tex(sign * self.value, inline=True)}"


def derivative(beam: LevelBeam, stretch: int, order: int, *, rigidity: bool = True) -> str:
    """LaTeX such as `EI v''_2`. The deflections are numbered only if there are several."""
    given = beam.rigidity(beam.stretches[stretch][0])
    factor = "EI" if given == 1 else f"({tex(given)})" if given.is_Add else tex(given, inline=True)
    index = f"_{{{stretch + 1}}}" if len(beam.stretches) > 1 else ""
    # Primes that follow a subscript are split into two groups on the way to MathML.
    return (rf"{factor} \, " if rigidity else "") + "v" + "'" * order + index


def conditions(beam: LevelBeam) -> list[Condition]:
    """Two at each end and four wherever stretches meet, from left to right."""
    last = len(beam.stretches) - 1
    places: list[tuple[str, tuple[int, ...]]] = [(beam.nodes[0], (0,))]
    places += [(end, (i, i + 1) if i < last else (i,)) for i, (_, end) in enumerate(beam.stretches)]
    return [
        condition
        for node, sides in places
        for condition in sorted(
            (*_pair(beam, node, sides, "y"), *_pair(beam, node, sides, "m")), key=lambda each: each.order
        )
    ]


def _pair(beam: LevelBeam, node: str, sides: tuple[int, ...], direction: Direction) -> Iterator[Condition]:
    """Either a support fixes the movement, or equilibrium fixes the force that goes with it."""
    movement, force = (DEFLECTION, SHEAR) if direction == "y" else (SLOPE, MOMENT)
    if direction == "m" and beam.hinged(node):
        yield from (Condition(node, force, (side,), sp.S.Zero, "a hinge carries no moment") for side in sides)
        return
    if beam.holds(node, direction):
        moved = beam.moved(node, direction)
        reason = f"the support {'allows no' if moved == 0 else 'imposes this'} {_NOUNS[movement]}"
        yield from (Condition(node, movement, (side,), moved, reason) for side in sides)
        return
    jump = beam.applied(node, direction) * (1 if direction == "y" else -1)
    load = "point load" if direction == "y" else "couple"
    if len(sides) == 2:
        yield Condition(node, movement, sides, sp.S.Zero, f"the {_NOUNS[movement]} is continuous")
        change = "is continuous" if jump == 0 else f"jumps by the {load}"
        yield Condition(node, force, sides, jump, f"the {_NOUNS[force]} {change}")
    else:
        reason = (
            f"the end carries no {_NOUNS[force]}" if jump == 0 else f"the {_NOUNS[force]} balances the {load}"
        )
        yield Condition(node, force, sides, jump if node == beam.nodes[0] else -jump, reason)
