"""The figure that goes with a problem's statement, for any kind of model."""

from collections.abc import Callable
from typing import Any

from generator.figures.scene import Scene
from generator.figures.structures import structure_figure
from generator.mechanics.framework import Framework
from generator.mechanics.results import Model, ModelError
from generator.notation.view import View

# One line for each kind of model. A subclass is drawn as its nearest listed ancestor.
_DRAWERS: dict[type, Callable[[Any, View], Scene]] = {
    Framework: structure_figure,
}


def figure(model: Model, view: View) -> Scene:
    """Shows the data and never a result."""
    for kind in type(model).__mro__:
        if kind in _DRAWERS:
            return _DRAWERS[kind](model, view)
    raise ModelError(f"a {type(model).__name__} cannot be drawn as a figure")
