"""One variant as a question of the document tree: for the student, or with its answers and solution."""

from collections.abc import Iterator, Sequence

from generator.figures.scene import Scene
from generator.figures.solutions.diagrams import diagram
from generator.figures.statement import figure
from generator.figures.structures.whole import outline
from generator.mechanics.results import Array, Function, Model, Quantity, Result
from generator.mechanics.structures.structure import Structure
from generator.methods.worksheet import Say, Sketch
from generator.notation.formulas import symbol_tex
from generator.notation.units import unit_tex
from generator.papers import tree
from generator.papers.composing.box_contents import BoxContents, box_symbol
from generator.papers.composing.prompts import (
    compactly_listed,
    conversions,
    filled,
    how,
    note_of,
    usual_prompt,
)
from generator.papers.composing.solution import Solution
from generator.problems.asked import name_of
from generator.problems.options import OPTION_FIGURES, Candidate
from generator.problems.requests import ByHand, Image, UnitOf
from generator.problems.slots import Slot, boxes_of, by_request
from generator.problems.variants import Variant
from grader.letters import option_index


class Composer:
    """With `key`, the boxes hold their answers and each task its solution. Otherwise none is looked at."""

    def __init__(self, variant: Variant, *, key: bool) -> None:
        self.variant = variant
        self.form = variant.form
        self.key = key
        self.view = self.form.view(variant.question.givens, variant.values, named=key)
        self.contents = BoxContents(variant, self.view)
        self.solution = Solution(variant.working, self.form.view(variant.question.givens, variant.values))

    def question(self, preface: str = "") -> tree.Question:
        record, statement, tasks = self.variant.question, tuple(self._statement()), self.tasks()
        points = round(sum(task.points for task in tasks), 6)
        return tree.Question(
            record.number,
            record.title,
            points,
            record.code,
            statement,
            tasks,
            preface,
            problem=record.problem,
        )

    def tasks(self) -> tuple[tree.Task, ...]:
        groups = by_request(self.form.slots)
        return tuple(self._task(slots, before) for slots, before in zip(groups, [[], *groups], strict=False))

    def _statement(self) -> Iterator[tree.Block]:
        form = self.form
        for statement in form.problem.statements:
            if text := form.text_of(statement):
                yield self._prose(text)
            yield from self._figure(statement.figure)
        if (
            form.symbolic
            and form.ranges
            and any(slot.kind in ("formula", "function", "matrix") for slot in form.slots)
        ):
            symbols = compactly_listed([f"${symbol_tex(name)}$" for name in form.ranges])
            yield tree.Prose(f"Give formulas in terms of {symbols}, as needed.")
        if form.settings.hint:
            yield self._prose(f"*Hint:* {form.settings.hint}")
        if self.key and not form.symbolic:
            yield from conversions(form, self.view)

    def _prose(self, text: str) -> tree.Prose:
        return tree.Prose(filled(text, self.form, self.view))

    def _figure(self, shown: Model | Image | None) -> Iterator[tree.Block]:
        if isinstance(shown, Image):
            yield tree.Picture(shown.path, shown.alt, shown.width)
        elif shown is not None:
            yield tree.Figure(figure(shown, self.view))

    def _task(self, slots: Sequence[Slot], before: Sequence[Slot]) -> tree.Task:
        request = slots[0].request
        prompt = list(self._prompt(slots))
        prompt += [tree.Prose(self._offer(slot)) for slot in before if self.contents.answers[slot].fallback]
        hints = dict.fromkeys(filter(None, (request.hint, *(slot.hint for slot in slots))))
        prompt += [self._prose(f"*Hint:* {hint}") for hint in hints]
        prompt += self._figure(request.figure)
        boxes = tuple(map(self._box, slots))
        return tree.Task(
            "–".join(dict.fromkeys(f"({slot.letter})" for slot in (slots[0], slots[-1]))),
            round(sum(slot.points for slot in slots), 6),
            tuple(prompt),
            boxes,
            0 if self.key else self._space(slots, boxes[0].axes),
            tuple(self._solution(slots)) if self.key else (),
        )

    def _prompt(self, slots: Sequence[Slot]) -> Iterator[tree.Block]:
        request, shown = slots[0].request, [slot for slot in slots if slot.show]
        asked = tuple(slot for slot in slots if not slot.show)
        text = request.prompt or (usual_prompt(asked, self.form.units) if asked else "")
        if request.prompt and len(slots) < len(boxes_of(request)):
            text += f" Answer only for {compactly_listed([name_of(slot) for slot in slots])}."
        if shown:
            names = compactly_listed(
                list(dict.fromkeys(slot.asked.name for slot in shown if isinstance(slot.asked, Result)))
            )
            verb = "is" if len(shown) == 1 else "are"
            text += (
                " Show that"
                if text and not asked
                else f" Show{how(shown[0]) * (not text)} that {names} {verb}"
            )
        yield self._prose(text.strip())
        for slot in shown:
            result, note = self.contents.result(slot), note_of(slot, self.form.units, self.form.symbolic)
            yield tree.Equation((box_symbol(slot), result), remark=note * (result != "0"))

    def _offer(self, slot: Slot) -> str:
        value = self.contents.candidate(slot, self.contents.answers[slot].fallback or Candidate(0), 6)
        note = note_of(slot, self.form.units, self.form.symbolic).removeprefix("most nearly").strip("; ")
        return (
            f"If you could not answer ({slot.letter}), go on with ${box_symbol(slot)} = {value}$"
            f"{f' ({note})' if note else ''}. This is a stand-in, not the answer to ({slot.letter})."
        )

    def _space(self, slots: Sequence[Slot], axes: Scene | None) -> float:
        if stated := [slot.space for slot in slots if slot.space is not None]:
            return max(stated)
        asked = slots[0].asked
        if isinstance(asked, ByHand):
            return 0 if axes else 45 if asked.drawn else 30
        steps = [step for slot in slots for step in self.variant.working.steps[slot]]
        lines = sum(not isinstance(step, (Say, Sketch)) for step in steps)
        return 0 if isinstance(asked, UnitOf) else min(12 + 5 * lines, 65)

    def _axes(self, slot: Slot) -> Scene | None:
        asked = slot.asked
        if self.key or not isinstance(asked, ByHand) or not asked.drawn:
            return None
        if isinstance(asked.on, Structure):
            return outline(asked.on, self.view)
        if isinstance(asked.subject, Function) and not asked.topic:
            return diagram(asked.subject, self.view, blank=True)
        return None

    def _box(self, slot: Slot) -> tree.Box:
        answer = self.contents.answers[slot]
        part, typed = answer.part, slot.kind != "manual"
        options = tuple(
            f"${_full_size(self.contents.candidate(slot, each, OPTION_FIGURES))}$" for each in answer.options
        )
        return tree.Box(
            part.label,
            slot.letter,
            part.kind,
            part.points,
            name_of(slot),
            box_symbol(slot) if typed else "",
            unit_tex(part.unit) if typed else "",
            note_of(slot, self.form.units, self.form.symbolic) if typed else "",
            options or part.options,
            slot.asked.expr.shape if isinstance(slot.asked, Array) else (1, 1),
            self._axes(slot),
            self.contents.answer(answer) if self.key else "",
            option_index(part.answer) if self.key and part.kind == "choice" else None,
            part.rubric if self.key else (),
        )

    def _solution(self, slots: Sequence[Slot]) -> Iterator[tree.Block]:
        working = self.variant.working
        for slot in slots:
            yield from self.solution.blocks(working.steps[slot])
            if isinstance(slot.asked, Quantity) and slot.turned and not working.counts_as_box(slot):
                sides = (box_symbol(slot), f"-{slot.asked.symbol}", self.contents.result(slot))
                yield tree.Equation(
                    sides, remark=note_of(slot, self.form.units, True).removeprefix("most nearly; ")
                )
        if isinstance(slots[0].asked, Result) and not any(working.steps[slot] for slot in slots):
            yield tree.Prose("This follows from the working above.")


def _full_size(formula: str) -> str:
    """In running text a fraction shrinks, and options may differ by one exponent."""
    return rf"\displaystyle {formula}" if r"\frac" in formula else formula
