"""The hand methods by name.

A method is a module with

- `HOW`, the words that ask for it: `by the moment-area method`;
- `derive(result, sheet)`, which writes the steps and returns what `Worksheet.found` should hold for the
  result, or raises `Unsuitable`;
- optionally `illustrate(subject, sheet, topic)`, which writes the model answer to a drawn or written
  part about a model or a result, such as its free-body diagram. `topic` picks among several;
- optionally `conclude(result, sheet)`, which sums up after the last box of a model whose method has one.
"""

from importlib import import_module
from types import ModuleType
from typing import Any

from generator.mechanics.formula import Formula
from generator.mechanics.results import ModelError, Result
from generator.methods.worksheet import Unsuitable, Worksheet
from grader.errors import nearest

# Where a part names no method, the first that suits is used. Add a method at its place in that order.
METHODS = (
    "influence-lines",
    "equilibrium",
    "counting",
    "shear-moment",
    "virtual-forces",
    "strain-energy",
    "joints",
    "sections",
    "three-hinged-arch",
    "virtual-displacements",
    "proportion",
    "superposition",
    "joint-displacements",
    "moment-area",
    "direct-integration",
    "direct-stiffness",
    "cable",
    "composite-section",
    "euler-buckling",
    "strength-design",
    "formula",
)


def method_named(name: str) -> ModuleType:
    if name not in METHODS:
        known = nearest(name, METHODS) or f" The methods are: {', '.join(METHODS)}."
        raise ModelError(f"There is no method '{name}'.{known}")
    return import_module(f"generator.methods.{name.replace('-', '_')}")


def derive(result: Result, sheet: Worksheet, method: str | None = None) -> Any:
    """Write out how a result is found, by the named method or else by the first that suits."""
    if isinstance(result, Formula):
        method = method or "formula"
    if method:
        sheet.found[result] = method_named(method).derive(result, sheet)
        return sheet.found[result]
    for name in METHODS:
        steps, found, meanings = len(sheet.steps), dict(sheet.found), dict(sheet.meanings)
        try:
            return derive(result, sheet, name)
        except Unsuitable:
            del sheet.steps[steps:]
            sheet.found, sheet.meanings = found, meanings
    raise Unsuitable(f"no hand method finds {result.name}")


def need(result: Result, sheet: Worksheet, method: str | None = None) -> Any:
    """A result that a method builds on: the one already on the sheet, or else derived now."""
    return sheet.found[result] if result in sheet.found else derive(result, sheet, method)
