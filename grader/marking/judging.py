"""Marks one answer box on its own."""

import re
from dataclasses import replace

from grader.answers.boxes import Box, Claim
from grader.answers.errors import Unreadable
from grader.answers.reading import read
from grader.answers.text import clean
from grader.answers.unit_names import known_unit, read_unit
from grader.key import Part, Policy
from grader.marking.choices import mark_choice
from grader.marking.targets import Target, stored_entries, target_for
from grader.marking.verdicts import BLANK, CORRECT, INCORRECT, MANUAL, Mark, earned, for_review, unreadable

_BOX_KINDS = {"integer": "number", "function": "formula"}
_COUNTED = re.compile(
    r"(?<=\d)(?:st|nd|rd|th)\b|°|"
    r"\b(?:degrees?(?: of \w+)?|redundants?|dofs?|times|statically|indeterminate|to the)\b",
    re.IGNORECASE,
)


def mark_part(part: Part, text: str, policy: Policy) -> Mark:
    if part.kind == "manual":
        return MANUAL
    text = text.strip()
    if not text:
        return BLANK
    if text == part.answer or text == f"{part.answer} {part.unit}":
        return CORRECT
    try:
        if part.kind == "choice":
            return mark_choice(part, text, policy)
        if part.kind == "unit":
            return _mark_unit(part, text, policy)
        try:
            target = target_for(part, policy)
        except Unreadable as error:
            return for_review("bad_key", f"The key to this part cannot be read. {error}")
        claims = claims_in(part, text, policy)
        return (judge(claims, target) or _wrong(claims, target)) if claims else BLANK
    except Unreadable as error:
        return unreadable(str(error))


def claims_in(part: Part, text: str, policy: Policy) -> tuple[Claim, ...]:
    kind = _BOX_KINDS.get(part.kind, part.kind)
    symbols = () if kind == "number" else tuple(part.symbols)
    shape = stored_entries(part.answer, kind, symbols)[1] if kind == "matrix" else None
    if part.kind == "integer" and len(text) < 100:
        text = re.sub(r"^\((\d+)\)$", r"\1", _COUNTED.sub("", text).strip()) or text
    if "from " in text and (datum := re.search(r"from [\w ]{1,30}(?=\W*$)", text[-60:])):
        # "3 m from A" raises no doubt when the question itself measures from A.
        asked = re.search(rf"\b{datum[0].strip()}\b", part.name)
        text = text.replace(datum[0], "") if asked else text
    return read(text, Box(kind, part.unit, part.sense, symbols, policy.decimal, shape))


def judge(claims: tuple[Claim, ...], target: Target) -> Mark | None:
    """Correct if every claim is surely right; review if some reading is right; otherwise None."""
    sure, doubt = 0, ""
    for claim in claims:
        for reading in claim:
            if not target.accepts(reading):
                continue
            if not reading.doubt and target.is_exact(reading):
                sure += 1
                break
            doubt = (
                doubt or reading.doubt or "This is close to the key in value, but is not the same formula."
            )
    if sure == len(claims):
        return CORRECT
    if sure:
        return for_review("several_answers", "There is more than one answer in the box.")
    return for_review("ambiguous", doubt) if doubt else None


def _wrong(claims: tuple[Claim, ...], target: Target) -> Mark:
    """The best partial credit that every claim earns."""
    if claims[0][0].salvaged:
        return unreadable(claims[0][0].doubt)
    if target.part.kind == "matrix" and not claims[0][0].entries:
        return replace(INCORRECT, reason="wrong_shape", feedback="The matrix is not of the right size.")
    marks = []
    for claim in claims:
        named = [mark for reading in claim if not reading.doubt for mark in target.slips(reading)]
        marks.append(max(named, key=lambda mark: mark.credit, default=INCORRECT))
    worst = min(marks, key=lambda mark: (mark.credit, bool(mark.reason)))
    if worst is INCORRECT and claims[0][0].ratio is None:
        expected = f"in {target.part.unit}" if target.part.unit else "a pure number"
        return replace(
            worst, reason="wrong_unit", feedback=f"The unit is of the wrong kind: the answer is {expected}."
        )
    return worst


def _mark_unit(part: Part, text: str, policy: Policy) -> Mark:
    wanted = known_unit(part.answer)
    if wanted is None:
        return for_review("bad_key", "The key to this part is not a unit that can be compared.")
    text = re.split("[=:]", clean(text))[-1].strip(" .")
    if not text:
        return BLANK
    none = re.fullmatch(r"(?i)none|no units?|unitless|dimensionless|-", text)
    given = read_unit("1" if none else text, part.answer)
    if given == wanted:
        return CORRECT
    if given.dimension == wanted.dimension and any(wanted.dimension):
        return earned(policy.unit_slip, "unit_slip", "This is a unit of the right kind, but of another size.")
    return INCORRECT
