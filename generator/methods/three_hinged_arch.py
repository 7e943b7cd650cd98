"""The reactions of a three-hinged arch or frame, for which the crown hinge gives the fourth equation."""

import sympy as sp

from generator.mechanics.results import Result
from generator.mechanics.structure_results.quantities import Reaction, Resultant
from generator.mechanics.structures.structure import Structure
from generator.methods import equilibrium
from generator.methods.worksheet import Unsuitable, Worksheet

HOW = equilibrium.HOW


def derive(result: Result, sheet: Worksheet) -> sp.Expr | str:
    if not isinstance(result, Reaction | Resultant):
        raise Unsuitable("it finds the reactions of a three-hinged arch")
    crown = _crown(result.structure)
    sheet.once(
        ("three hinges", result.structure),
        lambda: sheet.say(
            "The two pins have four reaction components and the whole arch gives three equations. "
            f"The fourth is that the forces on either side of the hinge {crown} have no moment about it."
        ),
    )
    return equilibrium.derive(result, sheet)


def _crown(structure: Structure) -> str:
    inner = [node for node in structure.hinges if not structure.support(node)]
    if [support.kind for support in structure.supports] != ["pin", "pin"] or len(inner) != 1:
        raise Unsuitable("a three-hinged arch has two pinned supports and one hinge between them")
    return inner[0]
