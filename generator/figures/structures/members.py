"""Members, with the weight of a textbook's, and the joints between them."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from generator.figures.drafting import supports
from generator.figures.drafting.canvas import Canvas, around
from generator.figures.drafting.geometry import (
    COMPASS,
    DOWN,
    UP,
    between,
    degrees_of,
    dot,
    heading,
    left_of,
    step,
)
from generator.figures.drafting.lettering import node_tex, size
from generator.figures.scene import Colour, Pen, Point
from generator.figures.structures.layout import Layout
from generator.figures.style import CABLE, OUTLINE, STEEL, SUPPORT
from generator.mechanics.structures.parts import Member

BLOCK = (1.3, 3.6)
"""Half the width of the block that stands for a joint in a line of springs, and how far it overhangs them."""

_EDGE = 0.2
_RIGID = "8895a1"
_STRAINED = "efb9a8"
_FAVOUR = (0.06, 0.05, 0.04, 0.03, 0.02, 0.02, 0.0, 0.0)
Run = tuple[Point, ...]


def draw_members(
    layout: Layout, strained: Collection[Member] = (), only: Sequence[Member] | None = None
) -> None:
    """All the outlines go down before all the fills, so that members which meet merge into one shape."""
    canvas, members = layout.canvas, layout.structure.members if only is None else only
    for bends in (False, True):
        edges: list[Run] = []
        fills: dict[Colour, list[Run]] = {}
        for member in (member for member in members if member.bends == bends):
            course, half = layout.course(member), layout.half_depth(member)
            if member.kind == "spring":
                spring(canvas, course[0], course[-1])
            elif member.kind == "cable":
                canvas.line(*course, pen=CABLE)
            else:
                colour = _STRAINED if member in strained else _RIGID if member.kind == "rigid" else STEEL
                edges.append(band(course, half, _EDGE))
                fills.setdefault(colour, []).append(band(course, half - _EDGE, 0.03))
                canvas.obstacles.add_run(course, half)
        if bends and not layout.level:
            for name, (one, other), ways in _corners(layout):
                halves = layout.half_depth(one), layout.half_depth(other)
                edges.append(_mitre(layout.at[name], ways, *halves, 0.1))
                inner = _mitre(layout.at[name], ways, halves[0] - _EDGE, halves[1] - _EDGE, 0.3)
                fills.setdefault(_RIGID if one.kind == "rigid" else STEEL, []).append(inner)
                canvas.obstacles.add_run(edges[-1], 0.0)
        canvas.path(edges, None, OUTLINE, closed=True, blocks=False)
        for colour, runs in fills.items():
            canvas.path(runs, None, colour, closed=True, blocks=False)


def draw_joints(layout: Layout) -> None:
    """A circle wherever members are pinned together. It goes over the members and the supports."""
    structure = layout.structure
    for name, at in layout.at.items():
        members = structure.members_at(name)
        if structure.is_chain and members:
            left, bottom, right, top = block(layout, name)
            corners = ((left, bottom), (right, bottom), (right, top), (left, top))
            layout.canvas.polygon(*corners, pen=Pen(0.25, OUTLINE), fill=SUPPORT)
        elif name in structure.hinges and any(member.bends for member in members):
            layout.half_depth_at[name] += 0.25
            supports.hinge(layout.canvas, at, layout.half_depth_at[name])
        elif not members or not all(member.bends for member in members):
            layout.half_depth_at[name] = max(layout.half_depth_at[name], 0.9)
            supports.hinge(layout.canvas, at, 0.6 if any(member.bends for member in members) else 0.8)


def mark_stations(layout: Layout) -> None:
    """A dot at each node that is only a named place along a member."""
    structure = layout.structure
    for name, ways in layout.taken.items():
        plain = len(ways) == 2 and dot(*ways) < -0.97 and name not in structure.hinges
        if plain and all(member.bends for member in structure.members_at(name)):
            layout.canvas.circle(layout.at[name], 0.38, None, OUTLINE)


def name_nodes(layout: Layout, moved: Mapping[str, Point] | None = None) -> None:
    """Each name goes on the most open side of its node. A level beam has them in a row underneath."""
    for name, at in (moved or layout.at).items():
        tex, gap = node_tex(name), layout.half_depth_at[name] + 0.7
        if not name:
            continue
        if layout.structure.is_chain:
            layout.canvas.label(tex, (at[0], block(layout, name)[3]), (UP,))
        elif layout.level:
            width, height = size(tex)
            outward = -1 if at[0] <= layout.centre[0] else 1
            shifts = [0.0, *(way * (width / 2 + off) for off in (1.3, 2.9) for way in (outward, -outward))]
            row = [(at[0] + shift, at[1] - gap - height / 2) for shift in shifts]
            layout.canvas.label_among(tex, at, _then(row, tex, at, gap))
        else:
            taken = layout.taken[name]
            ranked = sorted(
                (max([x * a + y * b for a, b in taken], default=0.0) - favour, (x, y))
                for (x, y), favour in zip(COMPASS, _FAVOUR, strict=True)
            )
            layout.canvas.label(tex, at, [way for _, way in ranked[:3]], gap)


def block(layout: Layout, node: str) -> tuple[float, float, float, float]:
    x, y = layout.at[node]
    heights = [y, *(layout.course(member)[0][1] for member in layout.structure.members_at(node))]
    return (x - BLOCK[0], min(heights) - BLOCK[1], x + BLOCK[0], max(heights) + BLOCK[1])


def spring(canvas: Canvas, start: Point, end: Point) -> None:
    direction, coil = heading(start, end), min(0.55 * math.dist(start, end), 11.0)
    first = step(between(start, end), direction, -coil / 2)
    zigzag = [step(first, direction, coil * (turn + 0.5) / 8, 1.5 * (-1) ** turn) for turn in range(8)]
    canvas.line(start, first, *zigzag, step(first, direction, coil), end, pen=Pen(0.3, OUTLINE))


def stub(canvas: Canvas, start: Point, end: Point) -> None:
    """What is left of a bar that has been cut."""
    canvas.polygon(*band((start, end), 0.4, 0.0), pen=Pen(_EDGE, OUTLINE), fill=STEEL)


def band(course: Sequence[Point], half: float, overrun: float) -> Run:
    """The outline of a strip along a line, anticlockwise, reaching `overrun` past each end."""
    last = len(course) - 1
    right, left = [], []
    for index, point in enumerate(course):
        direction = heading(course[max(index - 1, 0)], course[min(index + 1, last)])
        ahead = -overrun if index == 0 else overrun if index == last else 0.0
        right.append(step(point, direction, ahead, -half))
        left.append(step(point, direction, ahead, half))
    return (*right, *reversed(left))


def _then(row: list[Point], tex: str, at: Point, gap: float) -> Iterator[Point]:
    yield from row
    yield from around(tex, at, (DOWN, UP), gap)


def _corners(layout: Layout) -> list[tuple[str, tuple[Member, Member], tuple[Point, Point]]]:
    """Each outside corner of a rigid joint: its node, its two members and their directions."""
    found = []
    for name, ways in layout.taken.items():
        members = layout.structure.members_at(name)
        bending = [
            (degrees_of(way), way, member) for way, member in zip(ways, members, strict=False) if member.bends
        ]
        if len(bending) > 1 and name not in layout.structure.hinges:
            bending.sort(key=lambda entry: entry[0])
            for (before, a, one), (after, b, other) in pairwise([*bending, bending[0]]):
                if (after - before) % 360 > 181:
                    found.append((name, (one, other), (a, b)))
    return found


def _mitre(at: Point, ways: tuple[Point, Point], half_a: float, half_b: float, lap: float) -> Run:
    """Fills the notch between the square ends of two members, and goes `lap` into each."""
    a, b = ways
    cos, sin = -dot(a, b), max(abs(dot(left_of(a), b)), 0.05)
    reach_a, reach_b = (
        min(max((far - near * cos) / sin, 0.0), 2 * far * sin + 0.5)
        for near, far in ((half_a, half_b), (half_b, half_a))
    )
    return (
        step(at, a, lap, half_a),
        step(at, a, -reach_a, half_a),
        step(at, b, -reach_b, -half_b),
        step(at, b, lap, -half_b),
        step(step(at, a, lap), b, lap),
    )
