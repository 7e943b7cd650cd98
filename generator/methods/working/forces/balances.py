"""Equations of equilibrium, and the shortest route through them to one unknown force."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.structures.parts import Direction
from generator.methods.working.forces.cuts import Vector
from generator.methods.working.forces.free_bodies import AXES, FreeBody, Unknown, place

_NOISE = 1e-9
_NEW_BODY = 0.7
"""The effort of drawing a free body that is not on the sheet yet."""

Point = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Balance:
    """The forces on a free body along an axis, or their moments about `pivot`, add up to nothing."""

    body: FreeBody
    direction: Direction
    pivot: str | None
    weights: dict[Unknown, float]
    """The coefficient of each unknown that appears, at a point where nothing is zero by accident."""
    effort: float
    """Roughly the work of writing it down, where a short equation counts one."""


@dataclass(frozen=True, eq=False)
class Move:
    """Find `unknown` from one equation, or from several by eliminating `others`."""

    unknown: Unknown
    balances: tuple[Balance, ...]
    others: tuple[Unknown, ...] = ()

    @property
    def needs(self) -> list[Unknown]:
        present = dict.fromkeys(unknown for balance in self.balances for unknown in balance.weights)
        return [unknown for unknown in present if unknown != self.unknown and unknown not in self.others]

    @property
    def effort(self) -> float:
        # Of two equations that would do, take the one in which the unknown counts for more.
        share = min(1.0, abs(self.balances[0].weights.get(self.unknown, 0.0)))
        slight = 0.0 if self.balances[0].pivot else 0.02 * (1 - share)
        if self.others and all(b.body.is_joint and b.body == self.balances[0].body for b in self.balances):
            return self.balances[0].effort + 1.0
        return sum(balance.effort for balance in self.balances) + 2.5 * len(self.others) + slight


def balances(bodies: Iterable[FreeBody], values: Values, extra: float = 0.0) -> list[Balance]:
    """The equations of these free bodies. `extra` effort makes them a later resort."""
    return [balance for body in bodies for balance in _of_body(body, values, extra) if balance.weights]


def _of_body(body: FreeBody, values: Values, extra: float) -> Iterator[Balance]:
    def point(at: Vector) -> Point:
        return evaluate(at[0], values), evaluate(at[1], values)

    structure = body.structure
    spots = {node.name: point(place(structure, node.name)) for node in structure.joints}
    size = max(math.dist(spot, spots[body.nodes[0]]) for spot in spots.values())
    forces: list[tuple[Unknown | None, Point, tuple[float, ...]]] = [
        (action.unknown, point(action.at), tuple(float(action.direction == d) for d in "xym"))
        for action in body.actions(values)
    ]
    pivots = [node for node in body.nodes if structure.support(node)]
    for bar in body.cut_bars():
        near, far = spots[bar.inside], spots[bar.member.other(bar.inside)]
        span = math.dist(near, far)
        forces.append((bar.unknown, near, ((far[0] - near[0]) / span, (far[1] - near[1]) / span, 0.0)))
        pivots += bar.member.ends
    pivots += [node for node, _ in body.leaving()]
    cut = {bar.unknown for bar in body.cut_bars()}
    base = 1 + extra + (0 if body.is_whole else 0.4)

    def balance(direction: Direction, pivot: str | None, weights: list[float]) -> Balance:
        terms = [(force[0], w) for force, w in zip(forces, weights, strict=True) if abs(w) > _NOISE]
        effort = base + 0.1 * len(terms) + (0.15 if pivot else 0)
        # The point of a section is to find one bar's force without the others.
        effort += 0 if body.is_joint else 0.6 * max(0, sum(key in cut for key, _ in terms) - 1)
        return Balance(body, direction, pivot, {key: w for key, w in terms if key is not None}, effort)

    for index, axis in enumerate(AXES):
        yield balance(axis, None, [parts[index] for _, _, parts in forces])
    for pivot in () if body.is_joint else dict.fromkeys(pivots):
        x0, y0 = spots[pivot]
        yield balance(
            "m", pivot, [(fy * (x - x0) - fx * (y - y0) + m) / size for _, (x, y), (fx, fy, m) in forces]
        )


def route(
    target: Unknown, pool: list[Balance], is_known: Callable[[Unknown | FreeBody], bool]
) -> list[Move] | None:
    """The moves that lead to the target with least effort, in order, or None if statics cannot find it."""
    unknowns = dict.fromkeys(unknown for balance in pool for unknown in balance.weights)
    routes: dict[Unknown, dict[Move, float]] = {
        unknown: {} for unknown in unknowns if unknown != target and is_known(unknown)
    }

    def through(move: Move) -> dict[Move, float]:
        earlier = {step: effort for need in move.needs for step, effort in routes[need].items()}
        fresh = sum(not is_known(body) for body in {balance.body for balance in move.balances})
        return {**earlier, move: move.effort + _NEW_BODY * fresh}

    def cost(steps: dict[Move, float]) -> tuple[float, bool]:
        return round(sum(steps.values()), 9), next(reversed(steps)).unknown != target

    while target not in routes:
        moves = list(_simple_moves(pool, routes)) or list(_elimination(target, pool, routes))
        if not moves:
            return None
        best = min(map(through, moves), key=cost)
        routes[next(reversed(best)).unknown] = best
    return list(routes[target])


def _simple_moves(pool: list[Balance], known: Collection[Unknown]) -> Iterator[Move]:
    pairs: dict[frozenset[Unknown], list[Balance]] = defaultdict(list)
    for balance in pool:
        open_ = [unknown for unknown in balance.weights if unknown not in known]
        if len(open_) == 1:
            yield Move(open_[0], (balance,))
        elif len(open_) == 2:
            pairs[frozenset(open_)].append(balance)
    for both, sharing in pairs.items():
        u, v = (unknown for unknown in sharing[0].weights if unknown in both)
        for first, second in combinations(sharing, 2):
            if abs(first.weights[u] * second.weights[v] - first.weights[v] * second.weights[u]) > _NOISE:
                yield Move(u, (first, second), (v,))
                yield Move(v, (first, second), (u,))


def _elimination(target: Unknown, pool: list[Balance], known: Collection[Unknown]) -> Iterator[Move]:
    """The last resort, as for a complex truss: as few equations as will do, solved together."""
    unknowns = list(dict.fromkeys(u for balance in pool for u in balance.weights if u not in known))
    if target not in unknowns:
        return

    def table(
        rows: Iterable[Balance], columns: list[Unknown]
    ) -> "np.ndarray[tuple[int, ...], np.dtype[np.float64]]":
        return np.array([[row.weights.get(unknown, 0.0) for unknown in columns] for row in rows])

    def independent(rows: list[Balance], columns: list[Unknown]) -> int:
        return int(np.linalg.matrix_rank(table(rows, columns), tol=_NOISE))

    basis: list[Balance] = []
    for balance in sorted(pool, key=lambda each: each.effort):
        if independent([*basis, balance], unknowns) > len(basis):
            basis.append(balance)
    wanted = np.array([float(unknown == target) for unknown in unknowns])
    mix = np.linalg.lstsq(table(basis, unknowns).T, wanted)[0]
    if not np.allclose(table(basis, unknowns).T @ mix, wanted, atol=1e-7):
        return
    used = [balance for balance, share in zip(basis, mix, strict=True) if abs(share) > _NOISE]
    present = [
        unknown for unknown in unknowns if unknown != target and any(unknown in b.weights for b in used)
    ]
    yield Move(target, tuple(used), tuple(present))
