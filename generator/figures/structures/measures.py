"""Which dimensions fix a structure's nodes, and on which side they go."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, groupby, pairwise

import sympy as sp

from generator.figures.drafting.dimensioning import dimension_chain
from generator.figures.drafting.geometry import DOWN, LEFT, RIGHT, UP, dot
from generator.figures.drafting.lettering import size, words
from generator.figures.scene import Point
from generator.figures.structures.layout import Layout
from generator.mechanics.dimensions import LENGTH
from generator.mechanics.signs import vanishes
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.parts import Force

Station = tuple[sp.Expr, tuple[str, ...]]
"""A coordinate, and the nodes that share it."""

_MANY = 5


def draw_dimensions(layout: Layout, omit: frozenset[str] = frozenset()) -> None:
    """Call last. The nodes to `omit` are the caller's to locate."""
    structure = layout.structure
    if structure.is_chain and all(member.kind == "spring" for member in structure.members):
        return
    layout.canvas.settle()
    across, upward = _stations(structure, omit)
    rows = _staggered_rows(structure, omit)
    if rows:
        lower, upper = sorted(rows, key=lambda row: layout.at[row[0][1][0]][1])
        first = min(lower, key=lambda station: layout.view(station[0]))
        _chain(layout, lower, DOWN)
        _chain(layout, (first, *upper), UP)
    else:
        _chain(layout, across, DOWN)
    if len(upward) > 1:
        _chain(layout, upward, min((RIGHT, LEFT), key=lambda side: _awkwardness(layout, upward, side)))


@lru_cache(maxsize=50_000)
def distance(start: sp.Expr, end: sp.Expr) -> sp.Expr:
    return sp.expand(end - start)


def _chain(layout: Layout, stations: Sequence[Station], side: Point) -> None:
    view, along = layout.view, 0 if side[1] else 1
    ordered = sorted(stations, key=lambda station: layout.at[station[1][0]][along])
    kept: list[Station] = []
    coincident = []
    for station in ordered:
        if kept and layout.at[station[1][0]][along] - layout.at[kept[-1][1][0]][along] < 1e-6:
            coincident.append(station)
        else:
            kept.append(station)
    if len(kept) < 2:
        return

    def nearest(station: Station) -> Point:
        return max((layout.at[name] for name in station[1]), key=lambda point: dot(point, side))

    points, labels = [nearest(kept[0])], []
    for length, group in groupby(pairwise(kept), key=lambda pair: distance(pair[0][0], pair[1][0])):
        ends, tex = [nearest(end) for _, end in group], view.datum(length, LENGTH)
        cramped = size(tex)[along] + 2 > abs(ends[0][along] - points[-1][along])
        if len(ends) >= _MANY or (cramped and len(ends) > 1):
            tex = f"({tex})" if "=" in tex or (view.symbolic and length.is_Add) else tex
            tex, ends = f"{len(ends)}{words(' @ ')}{tex}", ends[-1:]
        points += ends
        labels += [tex] * len(ends)
    dimension_chain(layout.canvas, points, labels, side)
    # Two formulas that happen to give the same place in this drawing are still two dimensions.
    for station in coincident if view.symbolic else ():
        base = kept[0] if nearest(station)[along] - points[0][along] > 1e-6 else kept[-1]
        tex = view.datum(distance(base[0], station[0]), LENGTH)
        dimension_chain(layout.canvas, [nearest(base), nearest(station)], [tex], side)


def _awkwardness(layout: Layout, stations: Iterable[Station], side: Point) -> float:
    """How far the extension lines of an upright chain would have to run on this side."""
    left, _, right, _ = layout.canvas.bounds()
    edge = right if side == RIGHT else -left
    return round(sum(edge - max(dot(layout.at[name], side) for name in names) for _, names in stations) / 8)


@lru_cache(maxsize=2000)
def _stations(structure: Framework, omit: frozenset[str]) -> tuple[tuple[Station, ...], tuple[Station, ...]]:
    """The x and the y coordinates that have to be given."""
    xs = {node.name: node.x for node in structure.joints if node.name not in omit}
    ys = {node.name: node.y for node in structure.joints if node.name not in omit}
    pushed = {load.node for load in structure.loads if isinstance(load, Force) and load.fx != 0}
    for arch in structure.arches:
        for name in xs.keys() & set(arch.nodes) - {arch.left, arch.crown, arch.right}:
            # The parabola settles the other coordinate.
            by_height = name in pushed and _complexity(ys[name]) <= _complexity(xs[name])
            if not by_height:
                del ys[name]
            elif _complexity(ys[name]) < _complexity(xs[name]):
                del xs[name]
    for name in [name for name in ys if name in xs and not omit and _on_a_slope(structure, name)]:
        del ys[name]
    for name in [name for name in xs if name in ys and _anchors_a_spring(structure, name)]:
        del xs[name], ys[name]
    return _grouped(xs), _grouped(ys)


def _anchors_a_spring(structure: Framework, name: str) -> bool:
    """Whether it is just the far end of a level or upright spring, whose length does not matter."""
    members = structure.members_at(name)
    if len(members) != 1 or members[0].kind != "spring" or not structure.support(name):
        return False
    return any(map(vanishes, structure.offset(*members[0].ends)))


def _complexity(expr: sp.Expr) -> int:
    expr = sp.expand(expr)
    return int(sp.count_ops(expr)) + 10 * sum(not power.exp.is_Integer for power in expr.atoms(sp.Pow))


def _on_a_slope(structure: Framework, name: str) -> bool:
    """Whether the node lies within a straight sloping line of members, which fixes its height."""
    offsets = [structure.offset(name, member.other(name)) for member in structure.members_at(name)]
    sloping = [(dx, dy) for dx, dy in offsets if not (vanishes(dx) or vanishes(dy))]
    return any(vanishes(a[0] * b[1] - a[1] * b[0]) for a, b in combinations(sloping, 2))


def _grouped(coordinates: Mapping[str, sp.Expr]) -> tuple[Station, ...]:
    groups: dict[sp.Expr, tuple[str, ...]] = {}
    for name, coordinate in coordinates.items():
        key = sp.expand(coordinate)
        groups[key] = (*groups.get(key, ()), name)
    return tuple(groups.items())


@lru_cache(maxsize=2000)
def _staggered_rows(structure: Framework, omit: frozenset[str]) -> tuple[tuple[Station, ...], ...]:
    """The two chords of a long Warren truss, which read better measured apart than in half panels."""
    across, upward = _stations(structure, omit)
    rows = tuple(_grouped({name: structure.node(name).x for name in names}) for _, names in upward)
    staggered = len(rows) == 2 and len(across) == sum(map(len, rows)) == len(structure.joints)
    return rows if staggered and min(map(len, rows)) > 2 else ()
