"""Substitution into a formula: an author's own, or a model's closed form where no hand method applies."""

import sympy as sp

from generator.mechanics.formula import Formula
from generator.mechanics.results import Array, Function, NoClosedForm, Quantity, Result
from generator.methods.registry import need
from generator.methods.worksheet import Unsuitable, Worksheet

HOW = ""


def derive(result: Result, sheet: Worksheet) -> object:
    if result in sheet.found:
        return sheet.found[result]
    if isinstance(result, Formula):
        earlier = {name: need(formula, sheet, "formula") for name, formula in result.uses}
        sheet.say(f"{result.name[:1].upper()}{result.name[1:]} is")
        return sheet.let(result, result.in_terms_of(earlier))
    sheet.say(f"In closed form, {result.name} is")
    try:
        if isinstance(result, Quantity):
            return sheet.let(result, result.governing(sheet.sample))
        if isinstance(result, Function):
            sign = sheet.signs.sign(result.sense, result.dimension)
            for piece in result.pieces:
                sheet.curve(result.symbol, sign * piece.expr, result.dimension, (piece.start, piece.end))
            return tuple(piece.expr for piece in result.pieces)
        if isinstance(result, Array):
            sheet.matrix(result.symbol, result.expr, result.dimension)
            return sp.ImmutableMatrix(result.expr)
    except NoClosedForm as error:
        raise Unsuitable(f"{result.name} has no closed form") from error
    raise Unsuitable(f"{result.name} is not given by a formula")
