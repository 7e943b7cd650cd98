"""A displacement or a rotation, from the virtual work of a unit load."""

import sympy as sp

from generator.figures.structures.whole import unit_load
from generator.mechanics import dimensions as dim
from generator.mechanics.results import Result
from generator.mechanics.structure_results.cuts import Rotation
from generator.mechanics.structure_results.quantities import SENSES, Displacement
from generator.mechanics.structures.parts import Couple, Direction, Force, Member
from generator.mechanics.structures.structure import Structure
from generator.methods.joints import draw_bar_forces
from generator.methods.working.energy.member_sums import add_up
from generator.methods.working.energy.unit_load_sums import UnitLoadSums
from generator.methods.working.forces.statics import Statics
from generator.methods.working.redundants.compatibility import solved
from generator.methods.working.redundants.releases import unit_action
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.signs import direction as in_words

HOW = "by virtual forces (the unit-load method)"

# With more bars than this, a second round of joint equations would only bury the table.
_FEW_BARS = 4


def derive(result: Result, sheet: Worksheet) -> sp.Expr:
    if not isinstance(result, Displacement | Rotation):
        raise Unsuitable("virtual forces find a displacement or a rotation")
    return sheet.once(("by virtual forces", result), lambda: _work(result, sheet))


def _work(result: Displacement | Rotation, sheet: Worksheet) -> sp.Expr:
    structure, node = result.structure, result.node
    way: Direction = result.direction if isinstance(result, Displacement) else "m"
    turned = result in sheet.turned
    sign = sheet.signs.sign(SENSES[way], result.dimension) * (-1 if turned else 1)
    hinged = _hinged_member(result)
    carrier = _carrier(result, sheet)
    loaded = carrier.carrying(unit_action(hinged.other(node) if hinged else node, way, sign))
    forced = any(isinstance(load, Force) for load in structure.loads)
    quiet = forced and sum(not member.bends for member in structure.members) > _FEW_BARS
    sums = UnitLoadSums(
        Statics(structure, sheet, sketches=False),
        Statics(loaded, sheet, False, quiet, dim.MOMENT if way == "m" else dim.FORCE),
        result.dimension,
        (hinged, Couple(node, sp.Integer(sign))) if hinged else None,
    )
    real, virtual = sums.forces_needed()
    released = carrier != structure.unloaded()
    sums.real.find_all(real, f"{'Statics now gives' if released else 'Start with'} the real forces.")
    if real and not any(member.bends for member in structure.members):
        draw_bar_forces(structure, sheet)
    place = f"on the end {node} of {hinged.name}" if hinged else f"at {node}"
    if ("unit load", loaded, node) in sheet.found:
        sheet.say(f"The same unit load {place} serves again.")
    else:
        sheet.found["unit load", loaded, node] = True
        sheet.say(
            "Virtual forces need only be in equilibrium, so the released structure may carry them. "
            * released
            + f"Apply a virtual unit {'couple' if way == 'm' else 'force'} {place}, "
            f"acting {in_words(SENSES[way], sign)}, and no other load. "
            f"Its work through {result.name} equals the internal virtual work."
            + " The equations of the joints give its bar forces $f$, which are listed in the table."
            * quiet
        )
        sheet.sketch(lambda view: unit_load(carrier, view, node, way, sign))
    sums.virtual.find_all(virtual)
    shares = sums.shares()
    if not shares:
        sheet.say("No member that the unit load strains is deformed.")
        return sheet.let(result, sp.S.Zero)
    return add_up(result, shares, sheet, r"\theta" if way == "m" else r"\Delta", turned)


def _carrier(result: Displacement | Rotation, sheet: Worksheet) -> Structure:
    """The determinate structure that takes the unit load. Any redundants are found first."""
    if result.structure.determinacy().verdict == "determinate":
        return result.structure.unloaded()
    return solved(result.structure, result, sheet).real.loaded.unloaded()


def _hinged_member(result: Displacement | Rotation) -> Member | None:
    """The member whose end turns, where the rotation is asked at a hinge."""
    if not isinstance(result, Rotation) or result.node not in result.structure.hinges:
        return None
    member = result.axis.member
    if member.other(result.node) in result.structure.hinges:
        raise Unsuitable(f"{member.name} is hinged at both ends, so give it a node between them")
    return member
