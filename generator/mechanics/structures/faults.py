"""Why one draw of numbers makes no sensible structure."""

from collections.abc import Iterator
from functools import lru_cache

import sympy as sp

from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.exact.force_method import solve
from generator.mechanics.numerical.direct_stiffness import FloatSolution, solve_numerically
from generator.mechanics.numerical.float_structure import FloatStructure, with_numbers
from generator.mechanics.results import ModelError
from generator.mechanics.structures.builder import Builder
from generator.mechanics.structures.equilibrium import equilibrium
from generator.mechanics.structures.framework import Freedom
from generator.mechanics.structures.geometry import axes

SPAN_OVER_DEFLECTION = 50


def faults(structure: Builder, values: Values) -> Iterator[str]:
    try:
        model = with_numbers(structure, values)
        if misplaced := list(_misplaced(model, values)):
            yield from misplaced
            return
        # A mechanism in every draw is meant, as when the question is whether it is stable.
        if not equilibrium(structure).stable:
            return
        solution = solve_numerically(model)
    except ModelError as error:
        yield str(error)
        return
    except (ValueError, ZeroDivisionError):
        yield "a position or a load has no real value"
        return
    if not _balanced(structure, solution, values):
        yield "the reactions are not in equilibrium with the loads"
    for member in structure.members:
        if member.kind == "cable" and solution.tension(member) < -1e-9 * solution.force_scale:
            yield f"the cable {member.name} is in compression"
    if _stiffness_known(structure) and solution.displacement_scale * SPAN_OVER_DEFLECTION > model.size:
        yield f"the deflections are not small: they exceed 1/{SPAN_OVER_DEFLECTION} of the span"


def _misplaced(model: FloatStructure, values: Values) -> Iterator[str]:
    for axis in axes(model.structure).values():
        if axis.assumed is not None and evaluate(axis.assumed, values) <= 0:
            yield f"{axis.start} and {axis.end} are out of order: {axis.assumed} was taken as positive"
    places: dict[tuple[int, int], str] = {}
    for name, (x, y) in model.nodes.items():
        first = places.setdefault((round(x / model.size * 1e9), round(y / model.size * 1e9)), name)
        if first != name and not model.structure.is_chain:
            yield f"{first} and {name} are at the same place"


def _stiffness_known(structure: Builder) -> bool:
    """Springs in a chain have no real length to compare a movement with."""
    return not any(m.kind == "spring" and structure.is_chain for m in structure.members) and all(
        m.kind in ("rigid", "spring") or (m.EI if m.bends else m.EA) is not None for m in structure.members
    )


@lru_cache(maxsize=1024)
def _reactions(structure: Builder) -> dict[Freedom, sp.Expr] | None:
    try:
        solution = solve(structure)
        return {freedom: solution.expr(solution.force(freedom)) for freedom in structure.restraints}
    except ModelError:
        return None


def _balanced(structure: Builder, solution: FloatSolution, values: Values) -> bool:
    """Whether the exact reactions balance the loads, where they can be known."""
    if (reactions := _reactions(structure)) is None:
        return True
    model = solution.model
    try:
        actions = [(freedom, evaluate(expr, values)) for freedom, expr in reactions.items()]
    except (ValueError, ZeroDivisionError):
        return False
    actions += model.nodal.items()
    for m in model.members.values():
        along, across = (m.length * (first + last) / 2 for first, last in (m.along, m.across))
        actions += [
            ((m.start, "x"), along * m.cos - across * m.sin),
            ((m.start, "y"), along * m.sin + across * m.cos),
            ((m.start, "m"), m.length**2 * (m.across[0] + 2 * m.across[1]) / 6),
        ]
    totals = dict.fromkeys("xym", 0.0)
    x0, y0 = model.nodes[structure.members[0].start]
    for (node, direction), size in actions:
        x, y = model.nodes[node]
        totals["m"] += size * {"x": y0 - y, "y": x - x0, "m": 1}[direction] / model.size
        if direction != "m":
            totals[direction] += size
    return max(map(abs, totals.values())) <= 1e-7 * solution.force_scale
