"""Where a function is greatest and how great it is there, once a method has its formula."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.functions.candidates import known_candidates
from generator.mechanics.functions.extremes import Extreme, Position
from generator.mechanics.functions.sweep import Greatest
from generator.mechanics.numerical.polynomials import roots_between
from generator.mechanics.results import Quantity, X
from generator.methods.worksheet import Worksheet
from generator.notation.formulas import collapsed, tex

_SAME_PLACE = 1e-7


def extreme_of(result: Extreme | Position) -> Extreme:
    return result if isinstance(result, Extreme) else result.extreme


def governing_node(extreme: Extreme, sheet: Worksheet) -> tuple[str, sp.Expr] | None:
    """The end of its piece at which the extreme lies, with its x, unless it lies in between."""
    found = extreme.find(sheet.sample)
    for node, x in zip(found.piece.between, (found.piece.start, found.piece.end), strict=True):
        if abs(evaluate(x, sheet.sample) - found.x) <= 1e-8 * found.span:
            return node, x
    return None


def let_extreme(extreme: Extreme, value: sp.Expr, sheet: Worksheet) -> sp.Expr:
    """Write the extreme, given the function's signed value there."""
    negated = extreme.kind == "size" and extreme.find(sheet.sample).value < 0
    return sheet.let(extreme, -value if negated else value)


def level_point(extreme: Extreme, rate: sp.Expr, lead: str, sheet: Worksheet) -> sp.Expr:
    """Solve `rate = 0`, a polynomial in `X`, for the place of the extreme."""
    position, found, values = extreme.position(), extreme.find(sheet.sample), sheet.run(sheet.sample)
    place = sheet.unknown(position)
    sheet.found[position] = place
    equation, rate = rate.xreplace({X: place}), collapsed(rate)
    if sp.degree(rate, X) == 1:
        return sheet.solve(place, equation, lead=lead)
    for root in _roots(rate, extreme, sheet):
        try:
            if abs(evaluate(root, values) - found.x) <= _SAME_PLACE * found.span:
                sheet.relate(equation, sp.S.Zero, lead=lead)
                return sheet.let(place, root, lead=r"\text{The root in range}")
        except (ValueError, ZeroDivisionError):
            continue  # This root is not real.
    return sheet.root(place, equation, _nearest_root(rate, extreme), lead=lead)


def by_varying(result: Extreme | Position, find: Callable[[Quantity], sp.Expr], sheet: Worksheet) -> sp.Expr:
    """The greatest value of a quantity as one of its givens varies, or the value of that given."""
    greatest = extreme_of(result)
    assert isinstance(greatest, Greatest)
    quantity, variable = greatest.function.quantity, greatest.function.variable
    formula = sp.factor(sheet.in_givens(find(quantity)))
    if greatest.position() not in sheet.found:
        sign = sheet.signs.sign(quantity.sense, quantity.dimension)
        sheet.say(f"Regard ${quantity.symbol}$ as a function of ${tex(variable)}$:")
        sheet.relate(quantity.symbol, sign * formula, numbers=False)
        if end := governing_node(greatest, sheet):
            sheet.say("Its size is greatest at an end of the range.")
            sheet.let(greatest.position(), end[1])
        else:
            rate = sp.factor(sign * formula.diff(variable))
            sheet.say("Its size is greatest where its derivative is zero.")
            sheet.relate(rf"\frac{{d {quantity.symbol}}}{{d {tex(variable)}}}", rate, numbers=False)
            level_point(
                greatest, rate.as_independent(variable, as_Add=False)[1].xreplace({variable: X}), "", sheet
            )
    place: sp.Expr = sheet.found[greatest.position()]
    if result != greatest:
        return place
    sheet.say(f"With ${tex(variable)} = {greatest.position().symbol}$:")
    return sheet.let(greatest, formula.xreplace({variable: place}))


def _roots(rate: sp.Expr, extreme: Extreme, sheet: Worksheet) -> Iterator[sp.Expr]:
    """Formulas for the roots: first in the sheet's symbols, so that earlier answers carry through."""
    for factor in sp.Mul.make_args(sp.factor(rate)):
        match sp.Poly(factor.as_base_exp()[0], X).all_coeffs():
            case [b, c]:
                yield sp.factor(-c / b)
            case [a, 0, c]:
                yield from (sign * sp.sqrt(sp.factor(-c / a), evaluate=False) for sign in (1, -1))
            case [a, b, c]:
                yield from ((-b + sign * sp.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1))
            case [a, 0, b, 0, c]:
                squares = ((-b + sign * sp.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1))
                yield from (sign * sp.sqrt(square, evaluate=False) for square in squares for sign in (1, -1))
    area = sp.Poly(sp.expand(sheet.in_givens(rate)), X).integrate().as_expr()
    piece = replace(extreme.find(sheet.sample).piece, expr=area)
    yield from (candidate.position for candidate in known_candidates(piece)[2:])


def _nearest_root(rate: sp.Expr, extreme: Extreme) -> Callable[[Values], float]:
    coefficients = sp.Poly(rate, X).all_coeffs()[::-1]

    def find(values: Values) -> float:
        # Rounded or mistaken working has roots of its own, and the one nearest the true place is meant.
        true = extreme.find(values)
        series = [evaluate(coefficient, values) for coefficient in coefficients]
        return min(
            roots_between(series, true.x - true.span, true.x + true.span), key=lambda x: abs(x - true.x)
        )

    return find
