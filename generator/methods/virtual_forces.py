"""A displacement or a rotation of a determinate structure, from the virtual work of a unit load."""

import sympy as sp

from generator.figures.structures import unit_load
from generator.mechanics import dimensions as dim
from generator.mechanics.cuts import Rotation
from generator.mechanics.parts import Couple, Direction, Force
from generator.mechanics.quantities import Displacement
from generator.mechanics.results import Result
from generator.methods.equation_terms import SENSES
from generator.methods.member_sums import add_up, require_determinate
from generator.methods.statics import Statics
from generator.methods.unit_load_sums import UnitLoadSums
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.signs import direction as in_words

HOW = "by virtual forces (the unit-load method)"

# With more bars than this, a second round of joint equations would only bury the table.
_FEW_BARS = 4


def derive(result: Result, sheet: Worksheet) -> sp.Expr:
    if not isinstance(result, Displacement | Rotation):
        raise Unsuitable("virtual forces find a displacement or a rotation")
    require_determinate(result.structure)
    if isinstance(result, Rotation) and result.node in result.structure.hinges:
        raise Unsuitable(f"a unit couple cannot be put on one side of the hinge {result.node}")
    return sheet.once(("by virtual forces", result), lambda: _work(result, sheet))


def _work(result: Displacement | Rotation, sheet: Worksheet) -> sp.Expr:
    structure, node = result.structure, result.node
    way: Direction = result.direction if isinstance(result, Displacement) else "m"
    turned = result in sheet.turned
    sign = sheet.signs.sign(SENSES[way], result.dimension) * (-1 if turned else 1)
    one = sp.Integer(sign)
    load = (
        Couple(node, one) if way == "m" else Force(node, fx=one * int(way == "x"), fy=one * int(way == "y"))
    )
    quiet = sum(not member.bends for member in structure.members) > _FEW_BARS
    sums = UnitLoadSums(
        Statics(structure, sheet, sketches=False),
        Statics(
            structure.unloaded().carrying(load), sheet, False, quiet, dim.MOMENT if way == "m" else dim.FORCE
        ),
        result.dimension,
    )
    real, virtual = sums.forces_needed()
    sums.real.find_all(real, "Start with the forces under the real loads.")
    if ("unit load", sums.virtual.structure) in sheet.found:
        sheet.say(f"The same unit load at {node} serves again.")
    else:
        sheet.found["unit load", sums.virtual.structure] = True
        sheet.say(
            f"Apply a virtual unit {'couple' if way == 'm' else 'force'} at {node}, "
            f"acting {in_words(SENSES[way], sign)}, and no other load. "
            f"Its work through {result.name} equals the internal virtual work."
            + " The equations of the joints give its bar forces $f$, which are listed in the table."
            * quiet
        )
        sheet.sketch(lambda view: unit_load(structure, view, node, way, sign))
    sums.virtual.find_all(virtual)
    shares = sums.shares()
    if not shares:
        sheet.say("No member that the unit load strains is deformed.")
        return sheet.let(result, sp.S.Zero)
    return add_up(result, shares, sheet, r"\theta" if way == "m" else r"\Delta", turned)
