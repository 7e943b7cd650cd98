"""The sketch of the deflected shape that ends the working for a deflection."""

from collections.abc import Sequence

from generator.figures.solutions.deflection import deflected_shape
from generator.mechanics.functions.extremes import Extreme
from generator.mechanics.results import Result
from generator.mechanics.structure_results.diagrams import Deflection
from generator.mechanics.structure_results.quantities import Displacement
from generator.mechanics.structures.structure import Structure
from generator.methods.worksheet import Worksheet


def closing_shapes(asked: Sequence[Result]) -> list[Result]:
    """The last deflection that is asked of each structure."""
    last = {
        result.model: result
        for result in asked
        if isinstance(result.function if isinstance(result, Extreme) else result, Displacement | Deflection)
    }
    return list(last.values())


def draw_shape(result: Result, sheet: Worksheet) -> None:
    """With the result marked on it. A moment-area construction has shown the shape already."""
    structure = result.model
    if not isinstance(structure, Structure) or structure.arches:
        return
    if not any(member.bends or structure.offset(*member.ends)[1] != 0 for member in structure.members):
        return  # A row of springs or bars moves along its own line, which a sketch cannot show.
    if not any(isinstance(key, tuple) and key[:2] == ("construction", structure) for key in sheet.found):
        sheet.once(
            ("deflected shape", structure),
            lambda: sheet.sketch(
                lambda view: deflected_shape(structure, view, result), "The deflected shape, exaggerated."
            ),
        )
