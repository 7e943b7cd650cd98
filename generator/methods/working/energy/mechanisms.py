"""How a determinate structure moves, as rigid parts, once one restraint is removed."""

from dataclasses import dataclass

import numpy as np
import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.structures.framework import Freedom
from generator.mechanics.structures.parts import Direction, Member
from generator.mechanics.structures.structure import Structure
from generator.methods.working.forces.cuts import Vector
from generator.methods.worksheet import Unsuitable


@dataclass(frozen=True)
class Mechanism:
    """Small movements, for each unit that the released restraint gives way."""

    moves: dict[str, Vector]
    turns: dict[Member, sp.Expr]

    def parts(self) -> list[tuple[list[str], sp.Expr]]:
        """The nodes of each group of members that move as one, with the angle that they turn through."""
        groups: list[tuple[list[str], sp.Expr]] = []
        for member, turn in self.turns.items():
            joining = [group for group in groups if group[1] == turn and set(member.ends) & set(group[0])]
            nodes = {*member.ends, *(node for group in joining for node in group[0])}
            groups = [group for group in groups if group not in joining]
            groups.append(([node for node in self.moves if node in nodes], turn))
        return groups


def mechanism(structure: Structure, released: Freedom) -> Mechanism:
    motion, turns, conditions = _rigid_members(structure)
    conditions += [motion[freedom] - int(freedom == released) for freedom in structure.restraints]
    unknowns = [*motion.values(), *turns.values()]
    solutions = sp.linsolve(conditions, unknowns)
    if not solutions:
        raise Unsuitable("removing that restraint leaves no mechanism: the structure is indeterminate")
    solved = dict(zip(unknowns, map(sp.factor, next(iter(solutions))), strict=True))
    moved = {freedom: solved[unknown] for freedom, unknown in motion.items()}
    moves = {node: (moved[node, "x"], moved.get((node, "y"), sp.S.Zero)) for node, _ in moved}
    return Mechanism(moves, {member: solved[turn] for member, turn in turns.items()})


def loose_movements(structure: Structure, values: Values, *, supported: bool) -> int:
    """In how many independent ways it can move without straining a member."""
    motion, turns, conditions = _rigid_members(structure)
    conditions += [motion[freedom] for freedom in structure.restraints if supported]
    unknowns = [*motion.values(), *turns.values()]
    table = sp.linear_eq_to_matrix(conditions, unknowns)[0].tolist()
    rank = np.linalg.matrix_rank([[evaluate(entry, values) for entry in row] for row in table], rtol=1e-10)
    return len(unknowns) - int(rank)


def _rigid_members(
    structure: Structure,
) -> tuple[dict[Freedom, sp.Expr], dict[Member, sp.Expr], list[sp.Expr]]:
    """Unknown movements of the nodes and turns of the members, and what must be zero if none is strained."""
    motion = {freedom: sp.Dummy() for freedom in structure.freedoms}
    turns = {member: sp.Dummy() for member in structure.members}
    conditions = []
    for member, turn in turns.items():
        dx, dy = structure.offset(*member.ends)
        swings: dict[Direction, sp.Expr] = {"x": -turn * dy, "y": turn * dx}
        for axis, swing in swings.items():
            conditions.append(motion.get((member.end, axis), 0) - motion.get((member.start, axis), 0) - swing)
        rigid_ends = (node for node in member.ends if member.bends and (node, "m") in motion)
        conditions += [motion[node, "m"] - turn for node in rigid_ends]
    return motion, turns, conditions
