"""Solving a set of linear equations as one would by hand: singly wherever possible."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.signs import vanishes
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.worksheet import Phrase, Unsuitable, Value, Worksheet
from generator.notation.formulas import collapsed, tex

# Beyond this a formula teaches nothing, and only the value is shown.
_LONGEST_SHOWN = 25


@dataclass(frozen=True)
class Equation:
    """Each side is a list of terms, in the order in which they are written."""

    lead: str
    left: Sequence[sp.Expr]
    right: Sequence[sp.Expr]


def solve_all(equations: Sequence[Equation], unknowns: Sequence[sp.Expr], sheet: Worksheet) -> set[sp.Expr]:
    """Solve for the `unknowns` of the sheet, and say which of them turn out to be zero."""
    waiting, sought = list(equations), [unknown.as_coeff_Mul()[1] for unknown in unknowns]
    zeros: set[sp.Expr] = set()

    def sides(equation: Equation) -> tuple[sp.Expr, sp.Expr]:
        left, right = (
            [t for t in side if not t.free_symbols & zeros] for side in (equation.left, equation.right)
        )
        return written_sum(left), written_sum(right)

    while sought:
        holds = [{s for s in sought if sp.Tuple(*sides(equation)).has(s)} for equation in waiting]
        chosen = _smallest_block(holds)
        symbols = [symbol for symbol in sought if any(symbol in holds[index] for index in chosen)]
        block = [(waiting[index].lead, *sides(waiting[index])) for index in chosen]
        if len(block) == len(symbols) == 1:
            lead, left, right = block[0]
            sheet.solve(symbols[0], left, right, lead=lead)
        else:
            _together(block, symbols, sheet)
        zeros |= {symbol for symbol in symbols if vanishes(sheet.in_givens(symbol))}
        waiting = [equation for index, equation in enumerate(waiting) if index not in chosen]
        sought = [symbol for symbol in sought if symbol not in symbols]
    return zeros


def eliminated(lefts: Sequence[sp.Expr], unknowns: Sequence[sp.Expr], values: Values) -> sp.Expr:
    """The first unknown of the equations `left = 0`, with each one's known part left as it stands."""
    plain, parts = [collapsed(left) for left in lefts], [unknown.as_coeff_Mul() for unknown in unknowns]
    rows = [[sign * left.diff(symbol) for sign, symbol in parts] for left in plain]
    rests = [left.xreplace({symbol: sp.S.Zero for _, symbol in parts}) for left in plain]
    if len(rows) == 1:
        return -rests[0] / rows[0][0]
    weights, divisor = _weights(rows)
    turn, total = -1 if evaluate(divisor, values) < 0 else 1, []
    for weight, rest in zip(weights, rests, strict=True):
        sign = -1 if evaluate(weight, values) < 0 else 1
        total.append(written_product(sp.Integer(-sign * turn), sp.factor_terms(sign * weight), rest))
    return written_sum(total) / (turn * divisor)


def _weights(rows: list[list[sp.Expr]]) -> tuple[list[sp.Expr], sp.Expr]:
    """How much of each equation to take so that only the first unknown is left, and how much of it."""
    if len(rows) == len(rows[0]) == 2:
        (a, b), (c, d) = rows
        return [d, -b], sp.factor_terms(a * d - b * c)
    weights = sp.symbols(f"weight:{len(rows)}")
    residuals = sp.Matrix(rows).T * sp.Matrix(weights) - sp.eye(len(rows[0]))[:, 0]
    return [sp.factor(weight) for weight in _solution(list(residuals), weights)], sp.S.One


def _solution(residuals: Sequence[sp.Expr], symbols: Sequence[sp.Expr]) -> sp.Tuple:
    solution = next(iter(sp.linsolve(residuals, symbols)), None) if symbols else None
    if solution is None or solution.has(*symbols):
        raise Unsuitable("its equations do not settle every unknown")
    return solution


def _smallest_block(holds: list[set[sp.Expr]]) -> tuple[int, ...]:
    """The fewest equations that hold no more unknowns than their number."""
    for size in (1, 2, 3):
        for chosen in combinations(range(len(holds)), size):
            if len(set().union(*(holds[index] for index in chosen))) == size:
                return chosen
    return tuple(range(len(holds)))


def _together(block: list[tuple[str, sp.Expr, sp.Expr]], symbols: list[sp.Expr], sheet: Worksheet) -> None:
    for lead, left, right in block:
        sheet.relate(left, right, lead=lead)
    residuals = [sp.expand(collapsed(left - right)) for _, left, right in block]
    solution = _solution(residuals, symbols)
    formulas = [sp.factor(value) if sp.count_ops(value) < 200 else value for value in solution]
    determinant = any(len(sp.denom(formula).free_symbols & sheet.meanings.keys()) > 1 for formula in formulas)
    quiet = determinant or max(map(sp.count_ops, formulas)) > _LONGEST_SHOWN
    if not quiet:
        sheet.say("Solving these together:")
    phrases: list[Phrase] = []
    for symbol, formula in zip(symbols, formulas, strict=True):
        sheet.let(symbol, formula, quiet=quiet)
        phrases += [", " if phrases else "", f"${tex(symbol)} =$ ", Value(symbol, sheet.meanings[symbol][0])]
    if quiet:
        sheet.say("Solving these together gives ", *phrases, ".")
