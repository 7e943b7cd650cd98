"""Scaling a trial value until its effect is the one that is wanted."""

import sympy as sp

from generator.mechanics.required import RequiredValue
from generator.mechanics.results import Result
from generator.mechanics.signs import vanishes
from generator.methods.registry import need
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import tex

HOW = "by proportion"


def derive(result: Result, sheet: Worksheet) -> sp.Expr:
    if not isinstance(result, RequiredValue):
        raise Unsuitable("proportion finds only the value that a given must have to meet a target")
    trial, target = result.variable, result.target
    if trial.name not in sheet.sample or not vanishes(result.quantity.expr.subs(trial, 0)):
        raise Unsuitable(f"{result.quantity.name} is not proportional to a given {trial}")
    effect = need(result.quantity, sheet)
    sheet.say(f"The structure is linear, so {result.quantity.name} is proportional to ${tex(trial)}$.")
    upside_down = ("the ratio was taken upside down", trial * effect / target)
    return sheet.let(result, trial * target / effect, slips=[upside_down])
