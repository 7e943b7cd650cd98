"""Load cases on a determinate structure, and the movement that one causes along the unit load of another."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.results import X
from generator.mechanics.structure_results.cuts import Rotation
from generator.mechanics.structure_results.quantities import Displacement
from generator.mechanics.structures.loading import Loading
from generator.mechanics.structures.parts import Distributed, Member
from generator.mechanics.structures.structure import Structure
from generator.methods.worksheet import Cell, Unit, Value, Worksheet

_ORDINALS = ("first", "second", "third", "fourth")


@dataclass(frozen=True)
class Case:
    """`loaded` is the primary structure of `whole`, with loads. A `cut` bar carries its own force."""

    whole: Structure
    loaded: Structure
    cut: tuple[Member, int] | None = None

    def moment(self, member: Member) -> sp.Expr:
        """With `X` from the start of the member's axis."""
        return self.loaded.response(*member.ends).along("moment") if member.bends else sp.S.Zero

    def tension(self, member: Member) -> sp.Expr:
        if member in self.loaded.members:
            return self.loaded.response(*member.ends).along("axial")
        return sp.Integer(self.cut[1] if self.cut and self.cut[0] == member else 0)

    def movement_under(self, other: "Case") -> sp.Expr:
        """Along this case's unit load. A stiffness that is not given is taken as 1, for it then cancels."""
        return _gathered(sp.Add(*(self.share(member, other) for member in self.whole.members)))

    def share(self, member: Member, other: "Case") -> sp.Expr:
        """One member's part in that movement."""
        total = sp.S.Zero
        if member.kind == "beam":
            total += self._along(member, self.moment(member) * other.moment(member)) / (member.EI or 1)
        if not member.axially_rigid:
            total += self._along(member, self.tension(member) * other.tension(member)) / self._axial(member)
        return total

    @cached_property
    def imposed_movement(self) -> sp.Expr:
        """The same from temperature, misfit and the settlement of the supports that remain."""
        loading = Loading(self.whole)
        terms = [-self.loaded.reaction(*held).expr * loading.moved[held] for held in self.loaded.restraints]
        for member, load in loading.members.items():
            if load.extension != 0:
                terms.append(self.tension(member) * load.extension)
            if load.curvature != 0:
                terms.append(self._along(member, self.moment(member)) * load.curvature)
        return _gathered(sp.Add(*terms))

    def _axial(self, member: Member) -> sp.Expr:
        return member.k * self.whole.axis(*member.ends).length if member.k else member.EA or sp.S.One

    def _along(self, member: Member, polynomial: sp.Expr) -> sp.Expr:
        length = self.whole.axis(*member.ends).length
        terms = sp.Poly(polynomial, X).terms() if polynomial.has(X) else [((0,), polynomial)]
        return sp.Add(*(coefficient * length ** (n + 1) / (n + 1) for (n,), coefficient in terms))


def earlier_mix(
    result: Displacement | Rotation, found: Mapping[Hashable, Any]
) -> list[tuple[str, sp.Expr, sp.Expr]]:
    """If its loads are a mix of loadings already solved: the ordinal, multiple and result of each."""
    earlier = [
        other
        for other in found
        if isinstance(other, Displacement | Rotation)
        and other.structure != result.structure
        and other.structure.unloaded() == result.structure.unloaded()
        and replace(other, structure=result.structure) == result
    ][: len(_ORDINALS)]
    if not earlier:
        return []
    columns = sp.Matrix([_load_vector(other.structure) for other in earlier]).T
    shares = next(iter(sp.linsolve((columns, sp.Matrix(_load_vector(result.structure))))), None)
    if shares is None or not all(share.is_number for share in shares):
        return []
    return [
        (name, share, found[other])
        for name, share, other in zip(_ORDINALS, shares, earlier, strict=False)
        if share
    ]


def _load_vector(structure: Structure) -> list[sp.Expr]:
    loading = Loading(structure)
    spread = (
        size
        for load in loading.members.values()
        for size in (*load.wx, *load.wy, load.extension, load.curvature)
    )
    return [
        *(sizes[freedom] for sizes in (loading.nodal, loading.moved) for freedom in structure.freedoms),
        *spread,
    ]


def is_standard(primary: Structure) -> bool:
    """Whether it is a uniform cantilever or simple span, whose deflections every handbook lists."""
    nodes = primary.straight_beam
    if not nodes or primary.hinges or len({(m.kind, m.EI, m.EA) for m in primary.members}) > 1:
        return False
    ramps = (load for load in primary.loads if isinstance(load, Distributed) and load.wy != load.wy_end)
    if any({ramp.start, ramp.end} != {nodes[0], nodes[-1]} for ramp in ramps):
        return False
    return primary.members[0].axially_rigid and all(s.node in (nodes[0], nodes[-1]) for s in primary.supports)


def common_stiffness(structure: Structure) -> tuple[str, dim.Dimension]:
    """Where no stiffness is given, only its product with a movement is known: its LaTeX and dimension."""
    if any(member.EI or member.EA or member.k for member in structure.members):
        return "", dim.NUMBER
    return (r"EI \, ", dim.RIGIDITY) if _bending(structure) else (r"EA \, ", dim.FORCE)


def rule(structure: Structure, unit: str, real: str | None) -> str:
    """LaTeX for the sum that gives a movement. `real` is the subscript of a second unit case, if any."""

    def product(small: str, large: str) -> str:
        if real is None:
            return f"{small}{unit} {large}"
        return f"{small}{unit}^2" if real == unit else f"{small}{unit} {small}{real}"

    bending = rf"\sum \int \frac{{{product('m', 'M')}}}{{EI}} \, dx"
    stretching = rf"\sum \frac{{{product('n', 'N')} L}}{{EA}}"
    if common_stiffness(structure)[0]:
        bending, stretching = rf"\sum \int {product('m', 'M')} \, dx", rf"\sum {product('n', 'N')} L"
    kinds = ((bending, _bending(structure)), (stretching, _stretching(structure)))
    return " + ".join(text for text, members in kinds if members)


def tabulate(cases: Sequence[tuple[str, Case]], sheet: Worksheet) -> None:
    """The forces in each case. A name is a subscript, and `0` stands for the loads."""
    whole = cases[0][1].whole

    def heading(letter: str, name: str) -> str:
        return f"${letter.upper()}$ " if name == "0" else f"${letter}{name}$ "

    if members := _bending(whole):
        sign = sheet.signs.sign("sagging", dim.MOMENT)
        rows: list[list[Cell]] = []
        for member in members:
            axis = whole.axis(*member.ends)
            moments = (Value(sign * case.moment(member)) for _, case in cases)
            rows.append([member.name, axis.start, Value(axis.length), *moments])
        positive = f", with {sheet.signs.moment} positive."
        if any(whole.offset(*member.ends)[1] != 0 for member in members):
            side = "right" if sign == 1 else "left"
            positive = f". A positive one stretches the side on your {side} as you walk along $x$."
        sheet.say(f"Statics gives the moment in each member for each case{positive}")
        headings = (
            (heading("m", name), Unit(dim.MOMENT if name == "0" else dim.NUMBER)) for name, _ in cases
        )
        sheet.table(["Member", "$x$ from", ("$L$ ", Unit(dim.LENGTH)), *headings], rows)
    if members := _stretching(whole):
        sign = sheet.signs.sign("tension", dim.FORCE)
        rows = []
        for member in members:
            cells = (Value(sign * case.tension(member)) for _, case in cases)
            rows.append([member.name, Value(whole.axis(*member.ends).length), *cells])
        names = ((heading("n", name), Unit(dim.FORCE if name == "0" else dim.NUMBER)) for name, _ in cases)
        springs = " For a spring, $L/(EA)$ stands for $1/k$." * any(member.k for member in members)
        sheet.say(
            f"Statics gives the axial forces for each case, with {sheet.signs.axial} positive.{springs}"
        )
        sheet.table(["Member", ("$L$ ", Unit(dim.LENGTH)), *names], rows)


def tabulate_shares(movements: Sequence[tuple[Cell, Case, Case]], sheet: Worksheet) -> None:
    """What each member adds to each movement, which is a heading, a unit case and the case that causes it."""
    members = movements[0][1].whole.members
    columns = [[unit.share(member, cause) for member in members] for _, unit, cause in movements]
    rows = [[member.name, *map(Value, shares)] for member, *shares in zip(members, *columns, strict=True)]
    sheet.say("Each member adds its share:")
    sheet.table(
        ["Member", *(heading for heading, _, _ in movements)],
        rows,
        ["Sum", *(Value(sp.Add(*column)) for column in columns)],
    )


def _bending(structure: Structure) -> list[Member]:
    return [member for member in structure.members if member.kind == "beam"]


def _stretching(structure: Structure) -> list[Member]:
    return [member for member in structure.members if not member.axially_rigid]


def _gathered(total: sp.Expr) -> sp.Expr:
    """In factors, unless the roots in it would make that slow and no shorter."""
    roots = any(not power.exp.is_Integer and power.base.free_symbols for power in total.atoms(sp.Pow))
    return sp.factor_terms(total) if roots else sp.factor(total)
