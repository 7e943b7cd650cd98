"""What is written on and under a figure about its members: stiffness, heat, misfit and the like."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from generator.figures.drafting.geometry import DOWN, between, dot, heading, left_of
from generator.figures.drafting.lettering import node_tex, size, words
from generator.figures.structures.layout import Layout, route
from generator.figures.style import LOAD
from generator.mechanics import dimensions as dim
from generator.mechanics.structures.framework import Framework
from generator.mechanics.structures.parts import Distributed, Member, Misfit, Temperature, joined
from generator.notation.formulas import tex
from generator.notation.view import View

STIFFNESSES = {
    "E": dim.STRESS,
    "I": dim.INERTIA,
    "A": dim.AREA,
    "EI": dim.RIGIDITY,
    "EA": dim.FORCE,
    "k": dim.STIFFNESS,
}
Stiffness = tuple[tuple[str, sp.Expr], ...]


@dataclass(frozen=True)
class _Plan:
    labels: tuple[tuple[Member, Stiffness], ...]
    """Each member that gets a label, and what sets it apart."""
    usual: Stiffness
    """What most bars have, which is said once."""
    multiples: dict[sp.Expr, str]
    """The symbols that appear as multiples, such as `2EI`, and so are defined once in a note."""


def stiffness(member: Member) -> Stiffness:
    """As the author gave it: E and I apart, or their product."""
    given = {name: value for name in STIFFNESSES if (value := getattr(member, name)) is not None}
    return tuple((name, value) for name, value in given.items() if not (name[1:] in given and "E" in given))


def strained(structure: Framework) -> list[Member]:
    """The members that are heated or that do not fit."""
    loads = (load for load in structure.loads if isinstance(load, Temperature | Misfit))
    return [member for load in loads for member in route(structure, load.start, load.end)[1]]


def label_members(layout: Layout) -> None:
    for text, members in _labels(layout).items():
        for member in members if _fits(layout, text, members) else ():
            start, *_, end = layout.course(member)
            middle = between(start, end)
            outward = (middle[0] - layout.centre[0], middle[1] - layout.centre[1] + 1e-3)
            if dot(left_of(heading(start, end)), DOWN if layout.level else outward) < 0:
                start, end = end, start
            gap = 2.3 if member.kind == "spring" else layout.half_depth(member) + 0.7
            layout.canvas.label_beside(text, start, end, gap)


def write_notes(layout: Layout) -> None:
    """Lines under everything else."""
    for text, members in _labels(layout).items():
        if not _fits(layout, text, members):
            layout.canvas.caption(_listed([member.ends for member in members], text))
    layout.canvas.caption(_stiffness_notes(layout))
    layout.canvas.caption([*_basis_notes(layout), *_strain_notes(layout)], LOAD)


def _labels(layout: Layout) -> dict[str, list[Member]]:
    plan = _plan(layout.structure)
    groups: dict[str, list[Member]] = {}
    for member, own in plan.labels:
        groups.setdefault(_stiffness_tex(own, plan, layout.view) or words("rigid"), []).append(member)
    return groups


def _fits(layout: Layout, text: str, members: list[Member]) -> bool:
    """A label that is longer than its beam would seem to belong to the next one too."""
    beams = ([layout.at[name] for name in member.ends] for member in members if member.bends)
    return all(size(text)[0] + 6 < math.dist(a, b) or abs(heading(a, b)[1]) > 0.5 for a, b in beams)


def _listed(members: list[tuple[str, str]], text: str) -> Iterator[str]:
    """`AB, BC: text`, on more lines if there are many members."""
    names = [(words("-") if "-" in joined(*ends) else "").join(map(node_tex, ends)) for ends in members]
    rows = [words(", ").join(names[first : first + 6]) for first in range(0, len(names), 6)]
    yield from (row + words(",") for row in rows[:-1])
    yield rows[-1] + words(": ") + text


def _stiffness_tex(own: Stiffness, plan: _Plan, view: View) -> str:
    parts = []
    for name, value in own:
        if _base(value) in plan.multiples or (view.symbolic and value.free_symbols):
            parts.append(tex(value, inline=True))
        else:
            parts.append(_equation(name, value, STIFFNESSES[name], view))
    return r",\;".join(parts)


def _equation(name: str, value: sp.Expr, dimension: dim.Dimension, view: View) -> str:
    """`A_1 = 2 in^2`: by the given's own symbol if it has one."""
    datum = view.datum(value, dimension)
    if "=" in datum or (view.symbolic and value.is_Symbol):
        return datum
    return f"{tex(value) if value.is_Symbol else name} = {datum}"


def _stiffness_notes(layout: Layout) -> Iterator[str]:
    plan, view = _plan(layout.structure), layout.view
    if layout.structure.arches:
        yield words(
            "The rib is a parabola." if len(layout.structure.arches) == 1 else "The ribs are parabolas."
        )
    if plan.usual:
        yield words("Other bars: ") + _stiffness_tex(plan.usual, plan, view)
    if plan.multiples and not view.symbolic:
        definitions = (
            _equation(name, base, STIFFNESSES[name], view) for base, name in plan.multiples.items()
        )
        yield r",\;".join(definitions)


def _basis_notes(layout: Layout) -> Iterator[str]:
    """On a slope, it matters which length a spread load is measured along."""
    groups: dict[str, list[tuple[str, str]]] = {}
    for load in layout.structure.loads:
        if isinstance(load, Distributed):
            dx, dy = heading(layout.at[load.start], layout.at[load.end])
            if abs(dx * dy) > 1e-6 or route(layout.structure, load.start, load.end)[1][0].kind == "rib":
                across = "horizontal" if load.wx == load.wx_end == 0 else "projected"
                basis = f"{across} length" if load.projected else "length of member"
                groups.setdefault(basis, []).append((load.start, load.end))
    for basis, members in groups.items():
        yield from _listed(list(dict.fromkeys(members)), words(f"load per {basis}"))


def _strain_notes(layout: Layout) -> Iterator[str]:
    view = layout.view
    groups: dict[tuple[str, ...], list[tuple[str, str]]] = {}
    for load in layout.structure.loads:
        if isinstance(load, Misfit) and (extra := view(load.extra)):
            fault = words(" too long" if extra > 0 else " too short")
            lines: tuple[str, ...] = (words("made ") + view.datum(load.extra, dim.DISPLACEMENT) + fault,)
        elif isinstance(load, Temperature):
            lines = _temperature(load, view)
        else:
            continue
        groups.setdefault(lines, []).append((load.start, load.end))
    for lines, members in groups.items():
        yield from _listed(members, lines[0])
        yield from lines[1:]


def _temperature(load: Temperature, view: View) -> tuple[str, ...]:
    lines = []
    if change := view(load.change):
        lines.append(
            words("heated by " if change > 0 else "cooled by ") + view.datum(load.change, dim.TEMPERATURE)
        )
    if load.depth is not None and (gradient := view(load.gradient)):
        words_after = words(f" {'warmer' if gradient > 0 else 'cooler'} than the top, depth ")
        depth = view.datum(load.depth, dim.SECTION_LENGTH)
        lines.append(words("bottom ") + view.datum(load.gradient, dim.TEMPERATURE) + words_after + depth)
    alpha = _equation(r"\alpha", load.alpha, dim.EXPANSION, view)
    alpha = alpha if "=" in alpha else words("expansion coefficient ") + alpha
    return (words(", ").join([*lines, alpha]),) if load.depth is None else (*lines, alpha)


@lru_cache(maxsize=10_000)
def _base(value: sp.Expr) -> sp.Expr:
    """`EI` for `2 EI`."""
    return value.as_independent(*value.free_symbols, as_Add=False)[1] if value.free_symbols else value


@lru_cache(maxsize=2000)
def _plan(structure: Framework) -> _Plan:
    """What all the members share is left to the statement. Springs are always labelled."""
    flexible = [
        member for member in structure.members if member.kind not in ("spring", "rigid") and stiffness(member)
    ]
    shared = {entry for member in flexible for entry in stiffness(member)}
    for member in flexible:
        shared &= set(stiffness(member))
    own = {
        member: tuple(entry for entry in stiffness(member) if entry not in shared)
        for member in structure.members
    }
    bars = Counter(own[member] for member in structure.members if member.kind == "bar")
    usual = next((entries for entries, count in bars.most_common(1) if count > 3 and () not in bars), ())
    elastic = any(map(stiffness, structure.members))
    labelled = [
        member
        for member in structure.members
        if (own[member] and (member.kind, own[member]) != ("bar", usual))
        or (member.kind == "rigid" and elastic)
    ]
    multiples = {
        _base(value): name
        for entries in own.values()
        for name, value in entries
        if _base(value).is_Symbol and value != _base(value)
    }
    return _Plan(tuple((member, own[member]) for member in labelled), usual, multiples)
