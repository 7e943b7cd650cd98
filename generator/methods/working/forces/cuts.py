"""The axial force, shear and moment at a cut through a member of a beam or an open frame.

Walk along the member from `start` to `end`. Tension is positive, and so is a moment that stretches the
side on your right: sagging, if you walk to the right. The shear is dM/dx.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Quantity, X
from generator.mechanics.signs import vanishes
from generator.mechanics.structures.parts import Couple, Distributed, Force
from generator.mechanics.structures.structure import Structure
from generator.methods.worksheet import Unsuitable
from generator.notation.formulas import Factors, Terms, split_sign

Known = Callable[[Quantity], sp.Expr]
"""Gives a reaction or a bar force, usually as `lambda force: need(force, sheet)`."""

Vector = tuple[sp.Expr, sp.Expr]

ZERO, ONE = sp.S.Zero, sp.S.One
RIGHT, UP = (ONE, ZERO), (ZERO, ONE)

WRONG_CENTROID = "the centroid of the triangular load was taken from the wrong end"
WHOLE_ARM = "the distributed load was placed at its far end instead of its centre"


@dataclass(frozen=True)
class _Action:
    """A force along the unit vector `along`, or a couple if there is none. Its size is a product."""

    size: tuple[sp.Expr, ...] | Quantity
    at: Vector
    along: Vector | None
    misplaced: tuple[str, Vector] | None = None


def length(structure: Structure, a: str, b: str, sample: Values) -> sp.Expr:
    dx, dy = structure.offset(a, b)
    if vanishes(dx) or vanishes(dy):
        return dx + dy if evaluate(dx + dy, sample) > 0 else -dx - dy
    return _hypotenuse(dx, dy)


@lru_cache(maxsize=4096)
def _hypotenuse(dx: sp.Expr, dy: sp.Expr) -> sp.Expr:
    return sp.sqrt(sp.factor(dx**2 + dy**2))


def written_sum(terms: list[sp.Expr]) -> sp.Expr:
    """The terms that are not zero, in their order."""
    kept = [term for term in terms if term != 0]
    return Terms(*kept) if len(kept) > 1 else kept[0] if kept else ZERO


def written_product(first: sp.Expr, *others: sp.Expr) -> sp.Expr:
    """The factors that are not one, in their order, with the sign in front."""
    if first == 0 or 0 in others:
        return ZERO
    signs, sizes = zip(*map(split_sign, map(sp.sympify, (first, *others))), strict=True)
    head, *rest = [size for size in sizes if size != 1] or [ONE]
    if sum(signs) % 2:
        head, *rest = (-ONE, head, *rest) if head.is_Add else (-head, *rest)
    return Factors(head, *rest) if rest else head


@dataclass(frozen=True)
class Cut:
    """A cut at `X`, which is `origin` at `start`. The free body is the part that holds the end `kept`."""

    structure: Structure
    start: str
    end: str
    sample: Values
    origin: sp.Expr
    kept: str
    whole_member: bool = False
    """The cut is only ever at the other end, so a load that stops there is all on the free body."""

    @cached_property
    def span(self) -> tuple[sp.Expr, sp.Expr]:
        return self.origin, self.origin + length(self.structure, self.start, self.end, self.sample)

    @cached_property
    def body(self) -> tuple[str, ...]:
        """The nodes of the free body, from the cut outwards."""
        through = self.structure.member(self.start, self.end)
        if through.kind not in ("beam", "rigid"):
            raise Unsuitable(f"{through.name} is not a straight member in bending")
        nodes = [self.kept]
        for node in nodes:
            members = (m for m in self.structure.members_at(node) if m.bends and m != through)
            nodes += [member.other(node) for member in members if member.other(node) not in nodes]
        if through.other(self.kept) in nodes:
            raise Unsuitable(f"{through.name} is part of a closed loop, which one cut does not open")
        return tuple(nodes)

    def moment(self, known: Known, *, at: sp.Expr = X, sign: int = 1, slip: str = "") -> sp.Expr:
        """Each force times its arm, as written. `sign` multiplies every term; `slip` is one of `slips`."""
        return written_sum([self._term(a, sign * self._arm(a, slip), known, at) for a in self._actions])

    def shear(self, known: Known, *, at: sp.Expr = X, sign: int = 1) -> sp.Expr:
        cos, sin = self._tangent
        return self._resolved((-sign * sin, sign * cos), known, at)

    def axial(self, known: Known, *, at: sp.Expr = X, sign: int = 1) -> sp.Expr:
        cos, sin = self._tangent
        return self._resolved((-sign * cos, -sign * sin), known, at)

    @property
    def slips(self) -> tuple[str, ...]:
        """The ways in which students misplace the loads on this free body."""
        return tuple(dict.fromkeys(action.misplaced[0] for action in self._actions if action.misplaced))

    def effort(self) -> tuple[bool, int]:
        """Whether the moment needs a reaction, and how many terms it has."""
        turning = [action for action in self._actions if not vanishes(self._arm(action))]
        return any(isinstance(action.size, Quantity) for action in turning), len(turning)

    @property
    def _side(self) -> int:
        return 1 if self.kept == self.start else -1

    @cached_property
    def _tangent(self) -> Vector:
        return self._unit(self.start, self.end)

    @cached_property
    def _point(self) -> Vector:
        return _moved(self._place(self.start), self._tangent, X - self.origin)

    def _place(self, node: str) -> Vector:
        return self.structure.node(node).x, self.structure.node(node).y

    def _unit(self, a: str, b: str) -> Vector:
        (dx, dy), size = self.structure.offset(a, b), length(self.structure, a, b, self.sample)
        return sp.factor(dx / size), sp.factor(dy / size)

    def _arm(self, action: _Action, slip: str = "") -> sp.Expr:
        if action.along is None:
            return sp.Integer(-self._side)
        at = action.misplaced[1] if action.misplaced and action.misplaced[0] == slip else action.at
        dx, dy = at[0] - self._point[0], at[1] - self._point[1]
        return sp.expand(self._side * (dy * action.along[0] - dx * action.along[1]))

    def _resolved(self, axis: Vector, known: Known, at: sp.Expr) -> sp.Expr:
        return written_sum(
            [
                self._term(action, self._side * (along[0] * axis[0] + along[1] * axis[1]), known, at)
                for action in self._actions
                if (along := action.along)
            ]
        )

    def _term(self, action: _Action, arm: sp.Expr, known: Known, at: sp.Expr) -> sp.Expr:
        if vanishes(arm.xreplace({X: at})):
            return ZERO
        # Arms are written as the positive lengths that they are, with the sign in front of the force.
        sign = -1 if evaluate(arm.xreplace({X: sum(self.span) / 2}), self.sample) < 0 else 1
        size = (known(action.size),) if isinstance(action.size, Quantity) else action.size
        factors = [factor.xreplace({X: at}) for factor in (*size, sign * arm)]
        return written_product(sp.Integer(sign), *factors[:-1], _gathered(factors[-1]))

    @cached_property
    def _actions(self) -> tuple[_Action, ...]:
        at_nodes = (action for node in reversed(self.body) for action in self._at_node(node))
        spread = (load for load in self.structure.loads if isinstance(load, Distributed))
        return (*at_nodes, *(action for load in spread for action in self._resultants(load)))

    def _at_node(self, node: str) -> Iterator[_Action]:
        structure, at = self.structure, self._place(node)
        forces: list[tuple[Quantity, Vector | None]] = [
            (structure.reaction(node, direction), {"x": RIGHT, "y": UP, "m": None}[direction])
            for held, direction in structure.restraints
            if held == node
        ]
        for member in structure.members_at(node):
            if not member.bends and member.other(node) not in self.body:
                forces.append((structure.axial(*member.ends), self._unit(node, member.other(node))))
        yield from (_Action(force, at, along) for force, along in forces if force.expr != 0)
        for load in structure.loads:
            if isinstance(load, Force) and load.node == node:
                parts = ((load.fy, UP), (load.fx, RIGHT))
                yield from (_Action((size,), at, along) for size, along in parts if size != 0)
            elif isinstance(load, Couple) and load.node == node:
                yield _Action((load.m,), at, None)

    def _resultants(self, load: Distributed) -> Iterator[_Action]:
        """The part of a load that is on the free body, as a rectangle and a triangle."""
        inside = [node in self.body for node in (load.start, load.end)]
        if not any(inside):
            return
        if self.whole_member and {load.start, load.end} & ({self.start, self.end} - {self.kept}):
            inside = [True, True]
        if not inside[0]:
            load = Distributed(
                load.end, load.start, load.wy_end, load.wy, load.wx_end, load.wx, load.projected
            )
        first, unit = self._place(load.start), self._unit(load.start, load.end)
        whole = reach = length(self.structure, load.start, load.end, self.sample)
        if not all(inside):
            reach = sp.expand(sum((self._point[i] - first[i]) * unit[i] for i in (0, 1)))

        def point(fraction: sp.Expr) -> Vector:
            return _moved(first, unit, reach * fraction)

        third = sp.Rational(1, 3)
        for near, far, along, share in (
            (load.wy, load.wy_end, UP, unit[0]),
            (load.wx, load.wx_end, RIGHT, unit[1]),
        ):
            loaded = (
                reach * share * (1 if evaluate(share, self.sample) > 0 else -1) if load.projected else reach
            )
            rise = sp.factor((far - near) * reach / whole / 2)
            if far == 0 and all(inside) and near != 0:
                yield _Action((near / 2, loaded), point(third), along, (WRONG_CENTROID, point(2 * third)))
                continue
            if near != 0:
                far_end = (WHOLE_ARM, point(ZERO if self._nearer(load) == load.end else ONE))
                yield _Action((near, loaded), point(sp.S.Half), along, far_end)
            if rise != 0:
                yield _Action((rise, loaded), point(2 * third), along, (WRONG_CENTROID, point(third)))

    def _nearer(self, load: Distributed) -> str:
        return min(load.start, load.end, key=lambda node: self.body.index(node) if node in self.body else -1)


def cut(
    structure: Structure,
    start: str,
    end: str,
    sample: Values,
    *,
    origin: sp.Expr = ZERO,
    kept: str | None = None,
) -> Cut:
    """A cut through one member. Unless told which end is `kept`, it keeps the simpler free body."""
    first = Cut(structure, start, end, sample, origin, kept or start)
    return first if kept else min(first, replace(first, kept=end), key=Cut.effort)


def _moved(point: Vector, along: Vector, distance: sp.Expr) -> Vector:
    return point[0] + along[0] * distance, point[1] + along[1] * distance


def _gathered(arm: sp.Expr) -> sp.Expr:
    """`(L - x)/2` rather than `L/2 - x/2`."""
    common = {abs(term.as_coeff_Mul()[0]) for term in sp.Add.make_args(arm)}
    return sp.factor_terms(arm) if len(common) == 1 and common != {1} else arm
