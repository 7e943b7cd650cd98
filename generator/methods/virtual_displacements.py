"""Equilibrium stated as work: a reaction from a mechanism, or a truss joint's movement from its bars."""

from collections.abc import Iterator

import sympy as sp

from generator.figures.solutions.mechanism import displaced
from generator.mechanics import dimensions as dim
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Result
from generator.mechanics.signs import vanishes
from generator.mechanics.structure_results.quantities import SENSES, Displacement, Reaction
from generator.mechanics.structure_results.question import subscript
from generator.mechanics.structures.parts import Couple, Direction, Distributed, Force, joined
from generator.mechanics.structures.structure import Structure
from generator.methods.joint_displacements import axial_stiffness, extension, free_extension, support_movement
from generator.methods.joints import require_truss
from generator.methods.registry import need
from generator.methods.working.energy.mechanisms import Mechanism, mechanism
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.working.forces.equation_terms import generic
from generator.methods.working.forces.free_bodies import AXES, Action, free_body_of, place
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import Factors, collapsed, tex
from generator.notation.signs import direction as in_words

HOW = "by virtual displacements"


def derive(result: Result, sheet: Worksheet) -> sp.Expr:
    if isinstance(result, Reaction) and (result.node, result.direction) in result.structure.restraints:
        return _reaction(result, sheet)
    if (
        isinstance(result, Displacement)
        and (result.node, result.direction) not in result.structure.restraints
    ):
        return _joint_movement(result, sheet)
    raise Unsuitable("virtual displacements find a reaction, or the movement of a free joint of a truss")


def _reaction(result: Reaction, sheet: Worksheet) -> sp.Expr:
    structure, node, way = result.structure, result.node, result.direction
    motion = mechanism(structure, (node, way))
    sign = sheet.signs.sign(result.sense, result.dimension)
    sheet.say(
        f"Replace the restraint by its reaction ${result.symbol}$, and {'turn' if way == 'm' else 'move'} "
        rf"{node} {in_words(result.sense, sign)} by a small $\delta$. "
        "No member strains, and no other reaction does work. "
        + " ".join(_movement_in_words(motion, sign, sheet))
    )
    sheet.sketch(lambda view: displaced(structure, view, motion.moves, node, way, sign))
    reaction, values = sheet.unknown(result), generic(sheet)

    def term(action: Action, travel: sp.Expr) -> sp.Expr:
        turn = -1 if evaluate(travel, values) < 0 else 1
        return written_product(sp.Integer(sign * turn), *action.factors, turn * travel)

    sheet.say(
        r"The virtual work, each force times its own movement, adds up to zero. Dividing it by $\delta$:"
    )
    left = written_sum([sign * reaction, *(term(*work) for work in _travels(structure, motion, values))])
    return sheet.solve(reaction, left, lead=r"\delta W = 0")


def _travels(structure: Structure, motion: Mechanism, values: Values) -> Iterator[tuple[Action, sp.Expr]]:
    """Each load with how far it moves along its own line. A spread load is split among the rigid parts."""
    for load in structure.loads:
        alone = structure.unloaded().carrying(load)
        if isinstance(load, Force | Couple):
            bending = (member for member in structure.members_at(load.node) if member.bends)
            runs = [([load.node], next((motion.turns[member] for member in bending), sp.S.Zero))]
        elif isinstance(load, Distributed):
            path = structure.path(load.start, load.end)
            runs = [([node for node in path if node in nodes], turn) for nodes, turn in motion.parts()]
        else:
            continue
        for run, turn in runs:
            for action in free_body_of(alone, run).loads(values):
                (x, y), (u, v) = place(structure, run[0]), motion.moves[run[0]]
                along = {"x": u - turn * (action.at[1] - y), "y": v + turn * (action.at[0] - x), "m": turn}
                yield action, sp.factor(along[action.direction])


def _movement_in_words(motion: Mechanism, sign: int, sheet: Worksheet) -> Iterator[str]:
    for nodes, turn in motion.parts():
        still = [node for node in nodes if all(map(vanishes, motion.moves[node]))]
        if turn != 0:
            way = -1 if evaluate(turn, sheet.sample) < 0 else 1
            angle = tex(way * turn * sp.Symbol("delta", positive=True), inline=True)
            about = f" about {still[0]}" if still else ""
            yield f"{joined(*nodes)} turns {in_words('ccw', sign * way)}{about} through ${angle}$."
        else:
            yield f"{joined(*nodes)} {'stays still' if still else 'slides without turning'}."


def _joint_movement(result: Displacement, sheet: Worksheet) -> sp.Expr:
    truss, node, way = require_truss(result.structure), result.node, result.direction
    bars = [bar for bar in truss.members_at(node) if not vanishes(truss.offset(*bar.ends)[AXES.index(way)])]
    moves: dict[tuple[str, Direction], sp.Expr] = {}
    for bar in bars:
        for axis, side in zip(AXES, truss.offset(*bar.ends), strict=True):
            for end in () if vanishes(side) else bar.ends:
                if (end, axis) in truss.restraints:
                    moves[end, axis] = support_movement(truss, end, axis)
                elif (end, axis) != (node, way):
                    moves[end, axis] = need(truss.displacement(end, axis), sheet, "virtual-forces")
    moves[node, way] = movement = sheet.unknown(result)
    sign = sheet.signs.sign(result.sense, result.dimension)
    sheet.say(
        rf"Move only {node}, by a small $\delta$ {in_words(SENSES[way], sign)}. ",
        "Each bar there has a real force $F$, which is its stiffness $k$ times its real extension, ",
        r"and a virtual extension $\delta e$.",
    )
    works = []
    for bar in bars:
        stretch = written_sum([extension(truss, bar, moves, sheet), -free_extension(truss, bar, sheet)])
        force = written_product(axial_stiffness(truss, bar, sheet), stretch)
        virtual = collapsed(extension(truss, bar, {(node, way): sp.Integer(sign)}, sheet))
        sheet.relate(
            f"F_{{{subscript(*bar.ends)}}}", sheet.signs.sign("tension", dim.FORCE) * force, numbers=False
        )
        sheet.relate(
            rf"\delta e_{{{subscript(*bar.ends)}}}",
            virtual * sp.Symbol("delta", positive=True),
            numbers=False,
        )
        works.append(written_product(virtual, *(force.args if isinstance(force, Factors) else [force])))
    loads = (load for load in truss.loads if isinstance(load, Force) and load.node == node)
    outer = sign * sp.Add(*(load.fx if way == "x" else load.fy for load in loads))
    sheet.say(r"The work done in the bars equals that of the load along $\delta$. Dividing both by $\delta$:")
    return sheet.solve(movement, written_sum(works), outer, lead=r"\delta U = \delta W")
