"""What one box of one variant holds: the key's record of it, and its values for the paper."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import sympy as sp

from generator.mechanics.dimensions import LENGTH, NUMBER
from generator.mechanics.evaluation import evaluate
from generator.mechanics.results import Array, Choice, Function, ModelError, Quantity, Result, X
from generator.notation.combinations import combination, plain
from generator.notation.numbers import decimal
from generator.notation.units import Units, unit_text
from generator.problems import options
from generator.problems.asked import closed_form, name_of, span_of
from generator.problems.chance import Chance
from generator.problems.follow_through import FollowThrough
from generator.problems.form import Form
from generator.problems.mistakes import Mistakes
from generator.problems.options import Candidate
from generator.problems.ranges import read_range
from generator.problems.requests import MENTION, ByHand, UnitOf
from generator.problems.settings import SettingError
from generator.problems.slots import Slot, apportion
from grader.key import Criterion, Mistake, Part, Policy
from grader.letters import option_letter
from grader.units import UnitError, factor

BASE_UNITS = {"SI": Units("SI", "N", "m"), "US": Units("US", "lb", "in")}
_SHOW_RUBRIC = (("A valid method, set out clearly", 1.0), ("Correct working that reaches the result", 1.0))
_KEY_SENSES = {"shear": None, "reverse-shear": None}


@dataclass(frozen=True)
class Answer:
    slot: Slot
    part: Part
    value: float | None = None
    """For one number, in the box's unit and sense."""
    options: tuple[Candidate, ...] = ()
    fallback: Candidate | None = None
    mistakes: tuple[Candidate, ...] = ()


class Answers:
    """Works out the boxes of one variant."""

    def __init__(self, form: Form, number: int, givens: Mapping[str, str], chance: Chance) -> None:
        self.form = form
        self.number = number
        self.givens = givens
        self.chance = chance
        self.values = form.values(givens)
        self.working = form.working(self.values)
        self.steps = self.working.sheet.run(self.values)
        self._mistakes = Mistakes(self.working, self.values, self.steps, form.symbolic)
        self._following = FollowThrough(self.working, self.values, self.steps, form.symbolic, number)

    def of(self, slot: Slot) -> Answer:
        fields: dict[str, Any] = {
            "label": f"{self.number}{slot.letter}",
            "kind": slot.kind,
            "points": slot.points,
            "name": name_of(slot).replace("$", ""),
            "unit": slot.unit,
            "sense": _KEY_SENSES.get(slot.sense or "", slot.sense),
            "policy": slot.policy,
        }
        asked = slot.asked
        if slot.show:
            fields["rubric"] = _criteria(_SHOW_RUBRIC, slot.points)
        if isinstance(asked, Quantity):
            return self._quantity(slot, asked, fields)
        if isinstance(asked, Function):
            fields |= self._function(slot)
        elif isinstance(asked, Array):
            fields |= self._matrix(slot)
        elif isinstance(asked, Choice):
            # A long list, such as bar sizes, has a natural order that is worth more than a shuffle.
            words = (
                asked.options if len(asked.options) > 4 else self.chance.shuffled(asked.options, slot.letter)
            )
            fields |= {"options": tuple(words), "answer": option_letter(words.index(asked.at(self.values)))}
        elif isinstance(asked, UnitOf):
            fields["answer"] = BASE_UNITS[self.form.units.system].working(asked.dimension)
        elif isinstance(asked, ByHand):
            rubric = asked.rubric or (("Complete and correct", 1.0),)
            text = MENTION.sub(self._mention, asked.answer) or "See this student's key."
            fields |= {"answer": text, "rubric": _criteria(rubric, slot.points)}
        return Answer(slot, Part(**fields))

    def _mention(self, match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        return match[1] if self.form.symbolic else f"{match[1]} = {self.givens[match[1]]}"

    def _quantity(self, slot: Slot, asked: Quantity, fields: dict[str, Any]) -> Answer:
        value = slot.sign * slot.scale * asked.at(self.values) + 0.0
        if not math.isfinite(value):
            raise ValueError(f"{asked.name} is not finite")
        right = Candidate(value, "", closed_form(slot, self.values) if slot.form == "formula" else None)
        fields["answer"] = _text(right)
        if slot.show:
            return Answer(slot, Part(**fields), value)
        policy = slot.policy or self.form.course.policy
        mistakes = self._mistakes.of(slot, asked, right, policy) if slot.form != "integer" else []
        fallback = self._fallback(slot, right) if slot.fallback else None
        if slot.options:
            offered = self._options(slot, asked, right, mistakes, policy)
            letters = [option_letter(index) for index in range(len(offered))]
            shown = [
                f"{_text(each, options.OPTION_FIGURES)} {unit_text(slot.unit)}".strip() for each in offered
            ]
            wrong = [
                Mistake(answer=a, reason=c.reason) for a, c in zip(letters, offered, strict=True) if c.reason
            ]
            fields |= {
                "answer": letters[offered.index(right)],
                "options": shown,
                "mistakes": wrong,
                "unit": "",
            }
            return Answer(slot, Part(**fields), value, tuple(offered))
        fields |= {
            "mistakes": [Mistake(answer=_text(each, 8), reason=each.reason) for each in mistakes],
            **(self._following.energy(slot) or self._following.formulas(slot)),
            "fallback": fallback and _text(fallback),
        }
        if slot.form == "formula":
            fields["symbols"] = self._symbols
        elif value == 0:
            fields["scale"] = float(decimal(self.size_like(asked) * slot.scale, 6))
        return Answer(slot, Part(**fields), value, (), fallback, tuple(mistakes))

    def _function(self, slot: Slot) -> dict[str, Any]:
        expr = closed_form(slot, self.values)
        if self.form.symbolic:
            centre = {name: (low + high) / 2 for name, (low, high) in self._symbols.items()}
            text, symbols = plain(expr), self._symbols | {X.name: _outline(*span_of(slot, centre))}
        else:
            text = combination(expr, frozenset([X])).text(self.values, slot.scale)
            symbols = {X.name: _outline(*span_of(slot, self.values))}
        return {
            "answer": text,
            "symbols": symbols,
            **({} if slot.show else self._following.formulas(slot)),
        }

    def _matrix(self, slot: Slot) -> dict[str, Any]:
        def entry(expr: sp.Expr) -> str:
            return plain(expr) if self.form.symbolic else decimal(evaluate(expr, self.values) * slot.scale)

        rows = (", ".join(map(entry, row)) for row in closed_form(slot, self.values).tolist())
        text = "[" + ", ".join(f"[{row}]" for row in rows) + "]"
        return {"answer": text, "symbols": self._symbols if self.form.symbolic else {}}

    def size_like(self, asked: Result) -> float:
        """The size of like quantities in this variant, in working units."""
        if isinstance(asked, Quantity) and (size := asked.scale(self.values)):
            return size
        like = [r for r in self.form.results if isinstance(r, Quantity) and r.dimension == asked.dimension]
        givens = [name for name, own in self.form.ranges.items() if own.dimension == asked.dimension]
        return (
            max([abs(r.at(self.values)) for r in like] + [self.values[n] for n in givens], default=0) or 1.0
        )

    @cached_property
    def _symbols(self) -> dict[str, tuple[float, float]]:
        """Where formulas are compared. All are near 1, so that a term that is small in practice still counts.

        Lengths and ratios stay near their drawn proportions, where the formulas are known to hold.
        """
        dimensions = {name: own.dimension for name, own in self.form.ranges.items()}
        longest = max((self.values[name] for name in dimensions if dimensions[name] == LENGTH), default=1.0)
        centres = {
            name: self.values[name] / longest * 2
            if own == LENGTH
            else self.values[name]
            if own == NUMBER
            else None
            for name, own in dimensions.items()
        }
        return {name: _outline(0.85 * at, 1.15 * at) if at else (0.5, 2.0) for name, at in centres.items()}

    def _options(
        self, slot: Slot, asked: Quantity, right: Candidate, mistakes: Sequence[Candidate], policy: Policy
    ) -> list[Candidate]:
        chance = self.chance.within("options", slot.letter)
        if slot.form == "integer":
            return options.options_around(right, Candidate(1), slot.options, True, chance)
        if right.value == 0:
            step = Candidate(float(decimal(self.size_like(asked) * slot.scale / 4, 2)))
            if self.form.symbolic:
                like = [name for name, own in self.form.ranges.items() if own.dimension == asked.dimension]
                symbol = self.form.problem.givens[like[0]].symbol if like else sp.S.One
                step = Candidate(evaluate(symbol, self.values) / 2, "", symbol / 2)
            return options.options_around(right, step, slot.options, False, chance)
        converts = not self.form.symbolic and slot.unit != self.form.units.working(asked.dimension)
        unit_factor = {"SI": 1000, "US": 12}[self.form.units.system] if converts else None
        gap = max(options.LEAST_GAP, 3 * policy.tolerance)
        offered = options.options_for(right, mistakes, slot.options, gap, unit_factor, chance)
        return options.with_decoy_zero(offered, chance) if asked.sense else offered

    def _fallback(self, slot: Slot, right: Candidate) -> Candidate:
        if slot.fallback is True or self.form.symbolic:
            if right.value == 0:
                raise ValueError(f"{name_of(slot)} is zero, which leaves no stand-in value for a fall-back")
            return options.stand_in(right, self.chance.within(slot.letter))
        text = str(slot.fallback).strip()
        try:
            stated = read_range(text.removeprefix("-"))
            size = float(stated.numbers[0]) * float(factor(stated.unit or slot.unit, slot.unit))
        except (ModelError, UnitError):
            cause = f"the fall-back '{text}' should be true, or one value in a unit like {slot.unit}."
            raise SettingError(cause, "part") from None
        if not options.apart(size, abs(right.value), options.LEAST_GAP):
            raise ValueError(f"the fall-back value gives away {name_of(slot)}")
        return Candidate(-size if text.startswith("-") else size)


def _text(candidate: Candidate, figures: int = 12) -> str:
    return decimal(candidate.value, figures) if candidate.expr is None else plain(candidate.expr)


def _outline(low: float, high: float) -> tuple[float, float]:
    return float(decimal(low, 6)), float(decimal(high, 6))


@lru_cache(maxsize=1024)
def _criteria(rubric: tuple[tuple[str, float], ...], points: float) -> tuple[Criterion, ...]:
    shares = apportion(points, [weight for _, weight in rubric])
    return tuple(Criterion(text=text, points=share) for (text, _), share in zip(rubric, shares, strict=True))
