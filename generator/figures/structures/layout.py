"""Where a structure lies on the page, and which sides of each node are still free."""

import math
from collections.abc import Callable
from functools import lru_cache

from generator.figures.drafting.canvas import WIDEST, Canvas, fitting_scale
from generator.figures.drafting.geometry import between, box_around, crowding, heading
from generator.figures.scene import Point, Scene
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import X
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.parts import Member
from generator.notation.view import View

BEAM_LENGTH = 100.0
LANE = 11.0
"""The distance between springs that would otherwise lie on one another."""

_USUAL_ROOM = (92.0, 36.0)
_MOST_ROOM = (118.0, 56.0)
_ALL_THE_ROOM = (136.0, 62.0)
_SHORTEST_MEMBER = 18.0
_LEAST_HEIGHT = 32.0
_HALF_DEPTH = {"beam": 0.95, "rigid": 1.2, "rib": 0.9, "bar": 0.5, "cable": 0.25, "spring": 0.2}


class Layout:
    """A part of a structure is drawn at the scale of the `whole`. `shrink` makes room for long labels.

    A `spacious` layout has room for a label on every member, even if a shallow truss must be stretched.
    """

    def __init__(
        self,
        structure: Framework,
        view: View,
        shrink: float = 1.0,
        whole: Framework | None = None,
        spacious: bool = False,
    ) -> None:
        self.structure, self.view = structure, view
        places = _places(structure, view)
        self.scale = shrink * page_scale(whole or structure, view, spacious)
        _, bottom, _, top = box_around(places.values())
        shallow = spacious and top > bottom and not any(member.bends for member in structure.members)
        upright = max(self.scale, _LEAST_HEIGHT / (top - bottom)) if shallow else self.scale
        self.at = {name: (x * self.scale, y * upright) for name, (x, y) in places.items()}
        self.box = box_around(self.at.values())
        self.centre = between(self.box[:2], self.box[2:])
        self.level = self.box[3] - self.box[1] < 1e-6 and any(member.bends for member in structure.members)
        entire = whole is None or whole.members == structure.members
        self.canvas = Canvas(self.centre[0] if self.level and entire else None)
        self._lanes = _lanes(structure, self.at) if structure.is_chain else {}
        self._depths = _half_depths(structure, view)
        self.taken: dict[str, list[Point]] = {name: [] for name in self.at}
        """The directions from each node in which something is drawn."""
        self.covered: dict[tuple[str, Point], float] = {}
        """How far a load or a support reaches from a node in a direction."""
        self.under_load: set[tuple[str, Point]] = set()
        """The sides of nodes on which a spread load lies."""
        self.half_depth_at = dict.fromkeys(self.at, 0.0)
        for member in structure.members:
            course, half = self.course(member), self.half_depth(member)
            for name, way in (
                (member.start, heading(*course[:2])),
                (member.end, heading(course[-1], course[-2])),
            ):
                self.taken[name].append(way)
                self.half_depth_at[name] = max(self.half_depth_at[name], half)

    def half_depth(self, member: Member) -> float:
        return self._depths.get(member.ends) or _HALF_DEPTH[member.kind]

    def course(self, member: Member) -> list[Point]:
        """The member's centre line, from its start to its end."""
        start, end = self.at[member.start], self.at[member.end]
        if member.kind == "rib":
            shape = next(arch.shape for arch in self.structure.arches if set(member.ends) <= set(arch.nodes))
            middle = (start[0] + end[0]) / 2
            crest = evaluate(shape, {**self.view.values, X.name: middle / self.scale}) * self.scale
            control = (middle, 2 * crest - (start[1] + end[1]) / 2)
            count = max(2, round(math.dist(start, end) / 4))
            shares = [index / count for index in range(count + 1)]
            return [between(between(start, control, t), between(control, end, t), t) for t in shares]
        rise = LANE * self._lanes.get(member.ends, 0)
        return [(start[0], start[1] + rise), (end[0], end[1] + rise)]

    def ways(self, node: str) -> list[Point]:
        """The directions in which members leave the node."""
        return self.taken[node][: len(self.structure.members_at(node))]

    def crowding(self, node: str, direction: Point) -> float:
        return crowding(direction, self.taken[node])


def fitted(draw: Callable[[float], Scene]) -> Scene:
    """Drawn at full size if that fits across the page, and otherwise shrunk until it does."""
    for shrink in (1.0, 0.85, 0.7, 0.55, 0.4):
        scene = draw(shrink)
        if scene.width <= WIDEST:
            break
    return scene


def page_scale(structure: Framework, view: View, spacious: bool = False) -> float:
    """Millimetres on the page for a unit of length."""
    places = _places(structure, view)
    left, bottom, right, top = box_around(places.values())
    width, height = right - left, top - bottom
    if height <= 1e-9 * width:
        busy = len(places) > (4 if structure.is_chain else 6)
        return fitting_scale(width, 0, (BEAM_LENGTH * (1.18 if busy else 1), 0))
    lengths = [math.dist(places[member.start], places[member.end]) for member in structure.members]
    roomy = _SHORTEST_MEMBER * (1 + spacious) / min(filter(None, lengths), default=math.inf)
    return min(
        max(fitting_scale(width, height, _USUAL_ROOM), roomy),
        fitting_scale(width, height, _ALL_THE_ROOM if spacious else _MOST_ROOM),
    )


@lru_cache(maxsize=10_000)
def route(structure: Framework, start: str, end: str) -> tuple[tuple[str, ...], tuple[Member, ...]]:
    """The nodes and the members that a load from `start` to `end` lies on."""
    nodes = structure.path(start, end)
    return nodes, structure.members_along(nodes)


def _places(structure: Framework, view: View) -> dict[str, Point]:
    return {node.name: (view(node.x), view(node.y)) for node in structure.joints}


def _half_depths(structure: Framework, view: View) -> dict[tuple[str, str], float]:
    """A stiffer beam is drawn deeper."""
    rigidities = {member.ends: member.EI for member in structure.members if member.EI is not None}
    if len(set(rigidities.values())) < 2:
        return {}
    values = {ends: view(rigidity) for ends, rigidity in rigidities.items()}
    least = min(values.values())
    return {ends: 0.8 * min(value / least, 5.0) ** 0.6 for ends, value in values.items()}


def _lanes(structure: Framework, at: dict[str, Point]) -> dict[tuple[str, str], int]:
    """A spring that passes other nodes arches over the shorter ones, or under if it would cross one."""
    spans = {member.ends: sorted((at[member.start][0], at[member.end][0])) for member in structure.members}
    lanes: dict[tuple[str, str], int] = {}
    for ends, (left, right) in sorted(spans.items(), key=lambda span: span[1][1] - span[1][0]):
        overlaps = {
            other: lane for other, lane in lanes.items() if spans[other][0] < right and spans[other][1] > left
        }
        crosses = any(
            lane > 0 and (spans[other][0] < left or spans[other][1] > right)
            for other, lane in overlaps.items()
        )
        if not any(left < x < right for x, _ in at.values()):
            lanes[ends] = 0
        else:
            lanes[ends] = min(0, 0, *overlaps.values()) - 1 if crosses else max(0, 0, *overlaps.values()) + 1
    return lanes
