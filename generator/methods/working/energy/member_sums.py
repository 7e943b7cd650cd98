"""Sums over the members of a structure, which virtual work and strain energy share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import sympy as sp

from generator.mechanics.dimensions import Dimension
from generator.mechanics.results import Quantity, X
from generator.mechanics.structures.parts import Member
from generator.methods.working.forces.cuts import Known, cut, written_product, written_sum
from generator.methods.working.forces.statics import Statics
from generator.methods.worksheet import Integration, Unsuitable, Worksheet
from generator.notation.formulas import collapsed
from generator.notation.signs import OPPOSITE


@dataclass(frozen=True)
class Share:
    """One kind of deformation's part in a total: `rule` is its formula in LaTeX, `name` its subscript."""

    name: str
    rule: str
    expr: sp.Expr
    slips: tuple[tuple[str, sp.Expr], ...] = ()


def add_up(
    result: Quantity, shares: Sequence[Share], sheet: Worksheet, letter: str, turned: bool = False
) -> sp.Expr:
    """Write each share and then their total, which is the result as the course counts it, unless `turned`."""
    if len(shares) == 1:
        total, slips, rule = shares[0].expr, list(shares[0].slips), shares[0].rule
    else:
        parts = [
            sheet.let(
                rf"{letter}_{{\text{{{s.name}}}}}", s.expr, result.dimension, rule=s.rule, slips=s.slips
            )
            for s in shares
        ]
        total, rule = written_sum(parts), ""
        slips = [
            (f"the {s.name} term was left out", sp.Add(*parts) - p)
            for s, p in zip(shares, parts, strict=True)
        ]
    unknown = sheet.unknown(result)
    if turned:
        sense = OPPOSITE[sheet.meanings[unknown.as_coeff_Mul()[1]][1] or ""]
        symbol = sheet.unknown(rf"{result.symbol}^{{\mathrm{{{sense}}}}}")
        sheet.meanings[symbol] = (result.dimension, sense)
        unknown = -unknown.as_coeff_Mul()[0] * symbol
    sheet.let(unknown.as_coeff_Mul()[1], total, rule=rule, slips=slips)
    return unknown


def stiffness(member: Member, name: str) -> sp.Expr:
    """Its `EA`, `EI` or `k`."""
    given = getattr(member, name)
    if given is None:
        raise Unsuitable(f"{member.name} has no {name}")
    return given


def integral(first: sp.Expr, second: sp.Expr, span: sp.Expr) -> sp.Expr:
    """The integral from 0 to `span` of the product of two polynomials in x, term by term."""
    terms = []
    ones, others = (sp.Poly(collapsed(each), X).terms()[::-1] for each in (first, second))
    for index, ((i,), one) in enumerate(ones):
        for place, ((j,), other) in enumerate(others):
            reach = span ** (i + j + 1) / (i + j + 1)
            if first != second:
                terms.append(written_product(one, other, reach))
            elif index == place:
                terms.append(written_product(one**2, reach))
            elif index < place:
                terms.append(written_product(2 * one, other, reach))
    return written_sum(terms)


def let_integral(
    name: str,
    factors: tuple[sp.Expr, sp.Expr],
    span: sp.Expr,
    dimension: Dimension,
    sheet: Worksheet,
    *,
    rule: str = "",
    slips: Iterable[tuple[str, sp.Expr]] = (),
) -> sp.Expr:
    """Write that integral as a step: its integrand, its antiderivative and its value."""
    value = sheet.let(name, integral(*factors, span), dimension, rule=rule, slips=slips)
    shown = Integration(factors, collapsed(integral(*factors, X)), span)
    sheet.steps[-1] = replace(sheet.lets[-1], integration=shown)
    return value


def is_nil(expr: sp.Expr) -> bool:
    return bool(sp.expand(collapsed(expr)) == 0)


def axial_force(statics: Statics, member: Member, known: Known | None = None) -> sp.Expr:
    """The force in a bar, or the force along a beam, which may vary with x from its start."""
    structure, known = statics.structure, known or statics.value
    if not member.bends:
        return known(structure.axial(*member.ends))
    return collapsed(cut(structure, *member.ends, statics.sheet.sample).axial(known))
