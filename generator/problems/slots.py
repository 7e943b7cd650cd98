"""The answer boxes of a question, once the exam file has had its say."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from string import ascii_lowercase

from generator.mechanics.dimensions import COUNT
from generator.mechanics.formula import Formula
from generator.mechanics.results import Array, Choice, Function, ModelError, Quantity, Result
from generator.notation.signs import OPPOSITE, Signs, setting_for
from generator.notation.units import System, Units
from generator.problems.dimensions import in_words
from generator.problems.problem import Problem
from generator.problems.ranges import dimension_of_unit, standard_unit
from generator.problems.requests import ByHand, Mode, Request, UnitOf
from generator.problems.settings import PartSettings, QuestionSettings, SettingError
from grader.errors import nearest
from grader.key import Kind, Policy

USUAL_OPTIONS = 4


@dataclass(frozen=True)
class Course:
    """What the whole exam sets for its questions."""

    system: System = "SI"
    mode: Mode = "numeric"
    signs: Signs = field(default_factory=Signs)
    declared_signs: frozenset[str] = frozenset()
    """The conventions that the exam file states. They overrule a problem's own `positive=`."""
    policy: Policy = field(default_factory=Policy)


@dataclass(frozen=True, eq=False)
class Slot:
    letter: str
    request: Request
    asked: Result | ByHand | UnitOf
    piece: int | None
    """For a function: which of its pieces."""
    points: float
    form: Kind = "manual"
    """The kind of its answer, before `show` or `options` changes how it is asked."""
    unit: str = ""
    sense: str | None = None
    sign: int = 1
    scale: float = 1.0
    """With `sign`, this turns the model's value into the one in the box."""
    turned: bool = False
    """The author counts it the other way from the course, whose convention the working follows."""
    hint: str | None = None
    show: bool = False
    options: int = 0
    fallback: bool | str = False
    space: float | None = None
    policy: Policy | None = None

    @property
    def kind(self) -> Kind:
        return "manual" if self.show else "choice" if self.options else self.form


def letter(index: int) -> str:
    """
    >>> letter(0), letter(25), letter(26)
    ('a', 'z', 'aa')
    """
    return (letter(index // 26 - 1) if index >= 26 else "") + ascii_lowercase[index % 26]


def apportion(total: float, weights: Sequence[float]) -> list[float]:
    """Shares in proportion to the weights, round enough to mark with, that add up to `total` exactly.

    >>> apportion(15, [2, 3, 5]), apportion(4, [1, 1, 1])
    ([3.0, 4.5, 7.5], [1.5, 1.25, 1.25])
    """
    shares = [total * weight / math.fsum(weights) for weight in weights]
    if all(math.isclose(share, round(share, 2)) for share in shares):
        return [round(share, 2) for share in shares]
    fitting = (n for n in (4, 20, 100) if min(shares) * n >= 4 and math.isclose(total * n, round(total * n)))
    per_point = next(fitting, 10_000)
    units = [math.floor(share * per_point + 1e-9) for share in shares]
    neediest = sorted(range(len(shares)), key=lambda i: round(units[i] - shares[i] * per_point, 9))
    for index in neediest[: round(total * per_point) - sum(units)]:
        units[index] += 1
    return [count / per_point for count in units]


def slots_of(
    problem: Problem, settings: QuestionSettings, course: Course, mode: Mode, units: Units
) -> list[Slot]:
    offered = offered_slots(problem, mode)
    named = [("parts", name) for name in settings.parts or ()] + [("part", name) for name in settings.part]
    for where, name in named:
        if name not in offered:
            letters = ", ".join(offered)
            hint = nearest(name, offered) if len(name) > 1 else ""
            raise SettingError(f"'{problem.id}' has no part '{name}', only {letters}.{hint}", where, name)
    slots = [
        _settled(slot, problem, settings, course, mode, units)
        for name, slot in offered.items()
        if name in (settings.parts or offered)
    ]
    if not slots:
        raise problem.line.error(f"'{problem.id}' asks nothing in {mode} mode. Add problem.ask(...).")
    groups = by_request(slots)
    totals = [math.fsum(slot.points for slot in group) for group in groups]
    totals = apportion(settings.points or math.fsum(totals), totals)
    shares = [
        share
        for group, total in zip(groups, totals, strict=True)
        for share in apportion(total, [slot.points for slot in group])
    ]
    return [replace(slot, letter=letter(i), points=shares[i]) for i, slot in enumerate(slots)]


def by_request(slots: Sequence[Slot]) -> list[list[Slot]]:
    """The boxes that share a prompt."""
    groups: dict[Request, list[Slot]] = {}
    for slot in slots:
        groups.setdefault(slot.request, []).append(slot)
    return list(groups.values())


def boxes_of(request: Request) -> list[tuple[Result | ByHand | UnitOf, int | None]]:
    """What each of a request's boxes asks for, with the piece where that is a function."""
    try:
        return [
            (asked, piece)
            for asked in request.asked
            for piece in (range(len(asked.pieces)) if isinstance(asked, Function) else [None])
        ]
    except ModelError as error:
        raise request.line.error(str(error)) from error


def offered_slots(problem: Problem, mode: Mode) -> dict[str, Slot]:
    """Every box of the problem in this mode, by the letter that a preview and the exam file give it."""
    offered: dict[str, Slot] = {}
    for request in (request for request in problem.requests if request.only in (None, mode)):
        boxes = boxes_of(request)
        for (asked, piece), points in zip(boxes, apportion(request.points, [1] * len(boxes)), strict=True):
            name = letter(len(offered))
            offered[name] = Slot(name, request, asked, piece, points)
    return offered


def _settled(
    slot: Slot, problem: Problem, settings: QuestionSettings, course: Course, mode: Mode, units: Units
) -> Slot:
    request, asked = slot.request, slot.asked
    own = settings.part.get(slot.letter, PartSettings())
    marking = settings.marking | own.marking
    slot = replace(
        slot,
        points=own.points or slot.points,
        form=_form(asked, mode),
        hint=own.hint,
        space=request.space if own.space is None else own.space,
        policy=Policy.model_validate(course.policy.model_dump() | marking) if marking else None,
    )
    for name, kinds in (("options", Quantity), ("fallback", Quantity), ("show", (Quantity, Function, Array))):
        if getattr(own, name) and not isinstance(asked, kinds):
            raise SettingError(
                f"part {slot.letter} is of a kind that has no '{name}'.", "part", slot.letter, name
            )
    if not isinstance(asked, (Quantity, Function, Array)):
        return slot
    if isinstance(asked, Quantity):
        options = next(each for each in (own.options, settings.options, request.options) if each is not None)
        fallback = request.fallback if own.fallback is None else own.fallback
        slot = replace(slot, options=USUAL_OPTIONS if options is True else int(options), fallback=fallback)
    if request.show if own.show is None else own.show:
        slot = replace(slot, show=True, options=0, fallback=False)
    sense = _sense(asked, request, course)
    turned = sense != course.signs.positive(asked.sense, asked.dimension)
    slot = replace(slot, sense=sense, sign=1 if sense == asked.sense else -1, turned=turned)
    if mode == "symbolic":
        return slot
    unit = _unit(slot, asked, own, problem, units)
    return replace(slot, unit=unit, scale=units.factor(asked.dimension, unit))


def _form(asked: Result | ByHand | UnitOf, mode: Mode) -> Kind:
    if isinstance(asked, Quantity):
        return "integer" if asked.dimension == COUNT else "formula" if mode == "symbolic" else "number"
    kinds: dict[type, Kind] = {Function: "function", Array: "matrix", Choice: "choice", UnitOf: "unit"}
    return next((kind for family, kind in kinds.items() if isinstance(asked, family)), "manual")


def _sense(asked: Result, request: Request, course: Course) -> str | None:
    if asked.sense is None:
        return None
    wished = request.positive in (asked.sense, OPPOSITE[asked.sense])
    if wished and setting_for(asked.sense, asked.dimension) not in course.declared_signs:
        return request.positive
    return course.signs.positive(asked.sense, asked.dimension)


def _unit(slot: Slot, asked: Result, own: PartSettings, problem: Problem, units: Units) -> str:
    def fits(unit: str) -> bool:
        return dimension_of_unit(standard_unit(unit)).powers == asked.dimension.powers

    cause = f"{asked.name} is {in_words(asked.dimension)}, which cannot be given in"
    try:
        if own.unit and not fits(own.unit):
            raise ModelError(f"{cause} {own.unit}.")
    except ModelError as error:
        raise SettingError(str(error), "part", slot.letter, "unit") from None
    request = slot.request
    authors = request.us_unit if units.system == "US" else request.unit
    authors = authors or (request.unit if problem.only else None)
    if isinstance(asked, Formula):
        defined = problem.formula_units.get(asked, {})
        authors = authors or defined.get(units.system) or (defined.get("SI") if problem.only else None)
    try:
        if authors and not fits(authors):
            if len(request.asked) == 1:
                raise ModelError(f"{cause} {authors}.")
            authors = None
    except ModelError as error:
        raise request.line.error(str(error)) from None
    return standard_unit(own.unit or authors or units.customary(asked.dimension))
