"""The words that ask for an answer, where the author has not chosen their own."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from generator.mechanics.dimensions import FORCE, MOMENT
from generator.mechanics.results import Array, Choice, Function, Quantity
from generator.methods.registry import method_named
from generator.notation.formulas import symbol_tex
from generator.notation.numbers import result_tex
from generator.notation.signs import WORDS
from generator.notation.units import Units, unit_tex, with_unit
from generator.notation.view import View
from generator.papers.tree import Prose
from generator.problems.answers import BASE_UNITS
from generator.problems.asked import name_of
from generator.problems.form import Form
from generator.problems.requests import MENTION, ByHand, UnitOf
from generator.problems.slots import Slot
from grader.wording import listed

_COMPONENT = re.compile(r"the (horizontal|vertical|moment) (reaction|displacement)( (?:at|of) \w+)")
_SHARED_OPENING = re.compile(r"(the(?: \w+){1,2})( at| in| of)( bar| member| spring| segment| cable)?")


def compactly_listed(items: Sequence[str]) -> str:
    """A list in a sentence, without repeating words that all its items start with.

    >>> compactly_listed(["the force in AB", "the force in BC", "the force in CD"])
    'the forces in AB, BC and CD'
    >>> compactly_listed(["the vertical reaction at A", "the horizontal reaction at A"])
    'the vertical and horizontal reactions at A'
    """
    parts = [match for item in items if (match := _COMPONENT.fullmatch(item))]
    if len(parts) == len(items) > 1 and len({part.group(2, 3) for part in parts}) == 1:
        return f"the {listed([part[1] for part in parts])} {parts[0][2]}s{parts[0][3]}"
    openings = {item.rpartition(" ")[0] for item in items}
    if len(items) > 1 and len(openings) == 1 and (shared := _SHARED_OPENING.fullmatch(openings.pop())):
        first, *others = (item.rpartition(" ")[2] for item in items)
        noun = shared[1] + ("es" if shared[1].endswith("s") else "s")
        items = [f"{noun}{shared[2]}{shared[3] + 's' if shared[3] else ''} {first}", *others]
    return listed(items)


def filled(text: str, form: Form, view: View) -> str:
    """An author's text with each `{P}` replaced by the given that it names."""

    def mention(match: re.Match[str]) -> str:
        if match[1] not in form.ranges:
            return match[0]
        datum = view.datum(form.problem.givens[match[1]].symbol, form.ranges[match[1]].dimension)
        return f"${datum}$" if view.symbolic or view.named else f"${symbol_tex(match[1])} = {datum}$"

    return MENTION.sub(mention, text)


def conversions(form: Form, view: View) -> Iterator[Prose]:
    """For a key: the givens that the working uses in another unit than the paper's."""
    converted = []
    for name, own in form.ranges.items():
        unit = view.units.working(own.dimension)
        if unit and view.units.factor(own.dimension, view.given_units[name]) != 1:
            datum = view.datum(form.problem.givens[name].symbol, own.dimension)
            converted.append(f"${datum} = {with_unit(result_tex(view.values[name]), unit)}$")
    if converted:
        yield Prose(
            f"The working is in {view.units.force} and {view.units.length}, so {compactly_listed(converted)}."
        )


def how(slot: Slot) -> str:
    """The words that prescribe the method, with a space before them."""
    return f" {method_named(slot.request.method).HOW}".rstrip() if slot.request.method else ""


@lru_cache(maxsize=4096)
def usual_prompt(slots: tuple[Slot, ...], units: Units) -> str:
    first = slots[0].asked
    if isinstance(first, ByHand):
        diagram = re.sub(
            r"diagram of the (shear force|bending moment|axial force)", r"\1 diagram", name_of(slots[0])
        )
        return f"Draw {diagram}, and label its peak values."
    if isinstance(first, UnitOf):
        base = BASE_UNITS[units.system]
        return f"State the unit of {first.name} in terms of {base.force} and {base.length}."
    names = list(dict.fromkeys(slot.asked.name for slot in slots if not isinstance(slot.asked, ByHand)))
    if all(isinstance(slot.asked, Choice) for slot in slots):
        return f"State {compactly_listed(names)}."
    varying = " as a function of $x$" * all(isinstance(slot.asked, Function) for slot in slots)
    return f"Find {compactly_listed(names)}{varying}{',' * bool(varying and how(slots[0]))}{how(slots[0])}."


@lru_cache(maxsize=4096)
def note_of(slot: Slot, units: Units, symbolic: bool) -> str:
    """What a student must know to fill a box in: the positive direction, and where x starts."""
    notes = [f"positive: {WORDS[slot.sense]}"] if slot.sense else []
    if not slot.sense and isinstance(slot.asked, Quantity) and slot.asked.model is not None:
        notes += ["a magnitude, so positive"] * (slot.asked.dimension in (FORCE, MOMENT))
    if isinstance(slot.asked, Function):
        start, end = slot.asked.pieces[slot.piece or 0].between
        length = "" if symbolic else f" in ${unit_tex(units.length)}$"
        notes.insert(0, f"from {start} to {end}, with $x${length} measured from {slot.asked.origin}")
    if isinstance(slot.asked, Array):
        notes += filter(None, [slot.asked.layout])
        if slot.asked.mixed and not symbolic:
            notes.append(f"entries in {units.force}, {units.length} and rad")
    if slot.options and slot.form == "number":
        notes.insert(0, "most nearly")
    return "; ".join(notes)
