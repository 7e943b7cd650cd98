"""The figure that goes with a problem's statement, for any kind of model."""

from collections.abc import Callable
from typing import Any

from generator.figures.cables import cable_figure
from generator.figures.columns import column_figure
from generator.figures.concrete import beam_figure, concrete_column_figure
from generator.figures.scene import Scene
from generator.figures.sections import section_figure
from generator.figures.structures.trains import crossing_figure
from generator.figures.structures.whole import structure_figure
from generator.mechanics.cables.cable import Cable
from generator.mechanics.influence.crossing import Crossing
from generator.mechanics.results import Model, ModelError
from generator.mechanics.sections.column import Column
from generator.mechanics.sections.concrete_beam import ConcreteBeam
from generator.mechanics.sections.concrete_column import ConcreteColumn
from generator.mechanics.sections.section import Section
from generator.mechanics.structures.framework import Framework
from generator.notation.view import View

# One line for each kind of model. A subclass is drawn as its nearest listed ancestor.
_DRAWERS: dict[type, Callable[[Any, View], Scene]] = {
    Framework: structure_figure,
    Crossing: crossing_figure,
    Cable: cable_figure,
    Section: section_figure,
    Column: column_figure,
    ConcreteBeam: beam_figure,
    ConcreteColumn: concrete_column_figure,
}


def figure(model: Model, view: View) -> Scene:
    """Shows the data and never a result."""
    for kind in type(model).__mro__:
        if kind in _DRAWERS:
            return _DRAWERS[kind](model, view)
    raise ModelError(f"a {type(model).__name__} cannot be drawn as a figure")
