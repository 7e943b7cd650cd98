"""A worksheet's steps as blocks of the document, with one variant's numbers in them."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

import sympy as sp

from generator.mechanics.dimensions import Dimension
from generator.mechanics.results import X
from generator.methods.worksheet import (
    Cell,
    Curve,
    Grid,
    Integration,
    Let,
    Relation,
    Say,
    Step,
    Tabulate,
    Unit,
    Value,
    Varying,
)
from generator.notation.combinations import combination
from generator.notation.formulas import collapsed, symbol_tex, tex, tex_with_numbers
from generator.notation.neatness import neatest
from generator.notation.numbers import column_tex, result_tex
from generator.notation.signs import direction
from generator.notation.units import unit_tex, with_unit
from generator.notation.view import View
from generator.papers import tree
from generator.problems.working import Working, tidy


def matrix_tex(rows: Iterable[Iterable[str]]) -> str:
    return r"\begin{bmatrix} " + r" \\ ".join(" & ".join(row) for row in rows) + r" \end{bmatrix}"


def distinct(*sides: str) -> tuple[str, ...]:
    """The sides of an equation, without any that is empty or only repeats its neighbour."""
    kept: list[str] = []
    for side in filter(None, sides):
        if kept and side.startswith((kept[-1] + r"\;", kept[-1] + r"\,/")):
            kept.pop()
        if side not in kept:
            kept.append(side)
    return tuple(kept)


def formula_direction(expr: sp.Expr, sense: str | None) -> str:
    """Which way a closed form points, where its sign is the same for all values."""
    return direction(sense, _sign_of(expr))


@lru_cache(maxsize=10_000)
def _sign_of(expr: sp.Expr) -> int:
    return 1 if expr.is_positive else -1 if expr.is_negative else 0


class Solution:
    def __init__(self, working: Working, view: View) -> None:
        self.working = working
        self.view = view
        self.pending = _unknowns(working)

    def blocks(self, steps: Iterable[Step]) -> Iterator[tree.Block]:
        """Call it on the sheet's steps in order: a symbol gets its number only once it has been found."""
        for step in steps:
            if isinstance(step, Let):
                yield from () if step.quiet else self._let(step)
                self.pending -= {step.symbol}
            elif isinstance(step, Say):
                yield tree.Prose(self._cell(step.phrases))
            elif isinstance(step, Relation):
                yield from self._relation(step)
            elif isinstance(step, Curve):
                yield self._curve(step)
            elif isinstance(step, Grid):
                yield self._grid(step)
            elif isinstance(step, Tabulate):
                yield self._table(step)
            elif isinstance(step, Varying):
                yield from self.blocks([step.table(self.view)])
            else:
                yield tree.Figure(step.draw(self.view), step.caption)

    def _let(self, step: Let) -> Iterator[tree.Block]:
        name, view = symbol_tex(step.symbol.name), self.view
        if view.symbolic:
            closed = self.working.closed(step.symbol)
            shown = self.working.with_decimals(step.symbol) or neatest(closed)
            results, remark = [tex(shown)], formula_direction(closed, step.sense)
        else:
            results = [self._amount(step.symbol, step.dimension), self._customary(step)]
            remark = direction(step.sense, view(step.symbol))
        if step.equation is None:
            written = (
                self._integration(step.integration)
                if step.integration
                else (tex(step.written), self._numbers(step.written))
            )
            sides = distinct(step.rule, *written, *results)
            yield tree.Equation((name, *(side for side in sides if side != name)), step.lead, remark)
            return
        symbols, numbers = tuple(map(tex, step.equation)), tuple(map(self._numbers, step.equation))
        if numbers != symbols:
            yield tree.Equation(symbols, step.lead)
        therefore = rf"{numbers[1]} \quad\Rightarrow\quad {name}"
        if numbers == (name, "0"):
            yield tree.Equation((name, "0"), step.lead * (numbers == symbols))
        else:
            yield tree.Equation(
                (numbers[0], therefore, *distinct(*results)), step.lead * (numbers == symbols), remark
            )

    def _integration(self, step: Integration) -> tuple[str, str]:
        first, second = (rf"\left({self._amount(factor, None)}\right)" for factor in step.factors)
        limits = f"_{{0}}^{{{self._limit(step.span)}}}"
        integral = rf"\int{limits} {first}{'^{2}' if first == second else second} \, dx"
        if self.view.symbolic:
            return integral, ""
        return integral, rf"\left[{self._amount(step.antiderivative, None)}\right]{limits}"

    def _limit(self, span: sp.Expr) -> str:
        return tex(self.working.closed(span), inline=True) if self.view.symbolic else self._amount(span, None)

    def _customary(self, step: Let) -> str:
        """A result again in the unit that it is usually given in, if that is another."""
        units = self.view.units
        differs = units.customary(step.dimension) != units.printed(step.dimension)
        return self.view.result(step.symbol, step.dimension) if differs and self.view(step.symbol) else ""

    def _relation(self, step: Relation) -> Iterator[tree.Block]:
        symbols = tuple(side if isinstance(side, str) else tex(side) for side in step.sides)
        yield tree.Equation(symbols, step.lead)
        numbers = tuple(
            side if isinstance(side, str) else self._numbers(sp.sympify(side)) for side in step.sides
        )
        if step.numbers and numbers != symbols:
            yield tree.Equation(numbers)

    def _curve(self, step: Curve) -> tree.Equation:
        expr, view = _collapsed(step.written), self.view
        unknown = self.pending & _free(expr)
        if view.symbolic:
            worked = tex(_closed_but_for(self.working, expr, unknown))
        else:
            worked = combination(expr, unknown | {X}).tex(view.values)
        remarks = []
        if (
            not view.symbolic
            and not unknown
            and worked != "0"
            and (unit := view.units.working(step.dimension))
        ):
            remarks.append("in inches" if unit == "in" else f"in ${unit_tex(unit)}$")
        if step.span:
            start, end = (self._amount(sp.sympify(each), None) for each in step.span)
            length = "" if view.symbolic else view.units.length
            remarks.append(rf"${start} \le x \le {with_unit(end, length)}$")
        return tree.Equation((step.name, *distinct(tex(step.written), worked)), step.lead, ", ".join(remarks))

    def _grid(self, step: Grid) -> tree.Equation:
        matrix = matrix_tex([self._amount(entry, None) for entry in row] for row in step.matrix.tolist())
        if step.factor != 1:
            factor = self._amount(step.factor, None)
            matrix = rf"\left({factor}\right) {matrix}" if " + " in factor else f"{factor} {matrix}"
        if step.dimension and not self.view.symbolic:
            matrix = with_unit(matrix, self.view.units.working(step.dimension))
        return tree.Equation(distinct(step.name, matrix), remark=step.remark)

    def _table(self, step: Tabulate) -> tree.Table:
        body = (*step.rows, step.footer)
        shown = [list(map(self._cell, row)) for row in body]
        for column in range(len(step.header)):
            cells = {i: cell for i, row in enumerate(body) for cell in row[column : column + 1]}
            bare = {i: c.expr for i, c in cells.items() if isinstance(c, Value) and c.dimension is None}
            for i, text in self._column(bare).items():
                shown[i][column] = f"${text}$"
        *rows, footer = map(tuple, shown)
        return tree.Table(tuple(map(self._cell, step.header)), tuple(rows), footer)

    def _column(self, cells: Mapping[int, sp.Expr]) -> dict[int, str]:
        """By row. Numbers share a power of ten, and fractions lie flat, for stacked ones would be tiny."""
        view, exprs = self.view, {row: _collapsed(sp.sympify(expr)) for row, expr in cells.items()}
        if view.symbolic:
            return {row: tex(neatest(self.working.closed(expr)), inline=True) for row, expr in exprs.items()}
        numbers = {
            row: view(expr)
            for row, expr in exprs.items()
            if all(symbol != X and symbol.name in view.values for symbol in _free(expr))
        }
        return dict(zip(numbers, column_tex(list(numbers.values())), strict=True))

    def _cell(self, cell: Cell) -> str:
        if isinstance(cell, tuple):
            return "".join(map(self._cell, cell))
        if isinstance(cell, Unit):
            unit = self.view.units.printed(cell.dimension)
            return f" (${unit_tex(unit)}$)" if unit and not self.view.symbolic else ""
        return f"${self._amount(sp.sympify(cell.expr), cell.dimension)}$" if isinstance(cell, Value) else cell

    def _numbers(self, expr: sp.Expr) -> str:
        if self.view.symbolic:
            return tex(expr)
        return tex_with_numbers(expr, self.view.values, keep=self.pending)

    def _amount(self, expr: sp.Expr, dimension: Dimension | None) -> str:
        expr, view = _collapsed(expr), self.view
        if view.symbolic:
            return tex(neatest(self.working.closed(expr)))
        if X in _free(expr):
            return combination(expr, frozenset([X])).tex(view.values)
        if any(symbol.name not in view.values for symbol in _free(expr)):
            return self._numbers(expr)
        value = view(expr)
        number = result_tex(value)
        return with_unit(number, view.units.printed(dimension) if dimension and value else "")


_collapsed = lru_cache(maxsize=50_000)(collapsed)


@lru_cache(maxsize=50_000)
def _free(expr: sp.Expr) -> frozenset[sp.Symbol]:
    return frozenset(expr.free_symbols)


@lru_cache(maxsize=1024)
def _unknowns(working: Working) -> frozenset[sp.Symbol]:
    return frozenset(working.sheet.meanings)


@lru_cache(maxsize=10_000)
def _closed_but_for(working: Working, expr: sp.Expr, unknown: frozenset[sp.Symbol]) -> sp.Expr:
    known = expr.xreplace({symbol: working.closed(symbol) for symbol in expr.free_symbols - unknown})
    return known if unknown else tidy(known)
