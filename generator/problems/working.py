"""A question's worked solution for one case, and what follows from it: slips and follow-through."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import Any

import sympy as sp

from generator.figures.solutions.diagrams import diagram
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Choice, Function, ModelError, Quantity, Result
from generator.methods.registry import derive, method_named
from generator.methods.working.deflected_shapes import closing_shapes, draw_shape
from generator.methods.working.other_routes import routes_to
from generator.methods.worksheet import Let, Step, Unsuitable, Worksheet
from generator.notation.signs import Signs
from generator.problems.requests import ByHand, Request
from generator.problems.slots import Slot


class Working:
    """Written once in symbols, for all the variants in which the same branches govern."""

    def __init__(self, slots: Sequence[Slot], sample: Values, signs: Signs) -> None:
        self.slots = slots
        self.sheet = Worksheet(sample, signs)
        self.sheet.turned = {slot.asked for slot in slots if slot.turned and isinstance(slot.asked, Result)}
        self.steps: dict[Slot, list[Step]] = {}
        self.found: dict[Slot, Any] = {}
        """What each box holds, in the sheet's symbols, units and signs of mechanics."""
        closing = {
            slot.asked.model: slot
            for slot in slots
            if isinstance(slot.asked, Result)
            and slot.request.method
            and hasattr(method_named(slot.request.method), "conclude")
        }
        shapes = closing_shapes([slot.asked for slot in slots if isinstance(slot.asked, Result)])
        for slot in slots:
            start = len(self.sheet.steps)
            try:
                self._work(slot)
                if slot.request.method and slot in closing.values():
                    method_named(slot.request.method).conclude(slot.asked, self.sheet)
            except Unsuitable as error:
                method = f"The method '{slot.request.method}'" if slot.request.method else "Each method"
                raise slot.request.line.error(f"{method} does not suit: {str(error).rstrip('.')}.") from error
            except ModelError as error:
                raise slot.request.line.error(str(error)) from error
            if isinstance(slot.asked, Result) and slot.asked in shapes:
                draw_shape(slot.asked, self.sheet)
            self.steps[slot] = self.sheet.steps[start:]
        self._lets = {step.symbol: step for step in self.sheet.lets}
        self._written: Callable[[sp.Expr], sp.Expr] = cache(self._as_written)
        self.closed: Callable[[sp.Expr], sp.Expr] = cache(self._closed)
        """An expression in the sheet's symbols as a closed form in the givens."""

    def _work(self, slot: Slot) -> None:
        asked, method = slot.asked, slot.request.method
        if isinstance(asked, ByHand):
            self._illustrate(asked, slot.request)
        elif isinstance(asked, Choice) and not method:
            try:
                self.found[slot] = derive(asked, self.sheet)
            except Unsuitable:
                self.found[slot] = asked.at(self.sheet.sample)
        elif isinstance(asked, Result):
            earlier = [
                other for other in self.found if other.request is slot.request and other.asked == asked
            ]
            found = self.sheet.found[asked] if earlier else derive(asked, self.sheet, method)
            found = found if slot.piece is None else found[slot.piece]
            self.found[slot] = found if isinstance(asked, Choice) else sp.sympify(found)

    def _illustrate(self, asked: ByHand, request: Request) -> None:
        subject, sheet = asked.subject, self.sheet
        if isinstance(subject, Function) and asked.drawn and not asked.topic:
            if request.method:
                derive(subject, sheet, request.method)
            sheet.sketch(lambda view: diagram(subject, view))
            sheet.found["diagram", subject] = True
        elif subject is not None and request.method:
            illustrate = getattr(method_named(request.method), "illustrate", None)
            if illustrate is None:
                raise Unsuitable("it has nothing to draw or explain")
            illustrate(subject, sheet, asked.topic)

    def counts_as_box(self, slot: Slot) -> bool:
        """Whether the step that found a quantity has the same positive direction as its box."""
        step = self._lets.get(self.found[slot].as_coeff_Mul()[1])
        return step is not None and step.sense == slot.sense

    def with_decimals(self, expr: sp.Expr) -> sp.Expr | None:
        """A closed form as the steps write it, if they use a code's factors, such as 0.85 for 17/20."""
        written = self._written(expr) if self._has_decimals else expr
        return written if written.has(sp.Float) else None

    @cached_property
    def _has_decimals(self) -> bool:
        return any(step.written.has(sp.Float) for step in self._lets.values())

    def _as_written(self, expr: sp.Expr) -> sp.Expr:
        steps = [s for s in expr.free_symbols if s in self._lets and not self._lets[s].root]
        return expr.xreplace({symbol: self._written(self._lets[symbol].written) for symbol in steps})

    def _closed(self, expr: sp.Expr) -> sp.Expr:
        steps = [s for s in expr.free_symbols if s in self._lets and not self._lets[s].root]
        return tidy(expr.xreplace({symbol: self.closed(self._lets[symbol].expr) for symbol in steps}))

    @cached_property
    def _slips(self) -> list[tuple[str, Let, sp.Expr, list[Let]]]:
        """Each slip with its step, its wrong expression and the later steps that it spoils."""
        return [
            (reason, step, wrong, self._downstream({step.symbol}))
            for step in self._lets.values()
            for reason, wrong in step.slips
        ]

    def _downstream(self, sources: set[sp.Symbol]) -> list[Let]:
        reached, steps = set(sources), []
        for step in self._lets.values():
            inputs = step.equation[0] if step.root and step.equation else step.expr
            if step.symbol not in sources and not reached.isdisjoint(inputs.free_symbols):
                reached.add(step.symbol)
                steps.append(step)
        return steps

    def slipped(self, values: Values) -> Iterator[tuple[str, Values]]:
        """The sheet's values after each slip in turn, given its right `values`."""
        for reason, slipped, wrong, later in self._slips:
            changed = dict(values)
            try:
                changed[slipped.symbol.name] = evaluate(wrong, changed)
                for step in later:
                    changed[step.symbol.name] = (
                        step.root(changed) if step.root else evaluate(step.expr, changed)
                    )
            except (ValueError, ArithmeticError):
                continue
            yield reason, changed

    def slipped_forms(self, slot: Slot) -> Iterator[tuple[str, sp.Expr]]:
        """A box's closed form after each slip that reaches it."""
        for reason, slipped, wrong, later in self._slips:
            if (form := self._carried(self.found[slot], {slipped.symbol: wrong}, later)) is not None:
                yield reason, self.closed(form)

    def in_earlier_answers(self, slot: Slot, names: Mapping[Slot, sp.Expr]) -> list[sp.Expr]:
        """A box's value by each route that depends on earlier boxes, which stand as `names` says."""
        sources = {}
        for earlier in self.slots[: self.slots.index(slot)]:
            if earlier in names and isinstance(earlier.asked, Quantity):
                coefficient, symbol = self.found[earlier].as_coeff_Mul()
                if symbol in self._lets:
                    sources[symbol] = names[earlier] / coefficient
        others = routes_to(slot.asked, self.sheet) if isinstance(slot.asked, Quantity) else ()
        later = self._downstream(set(sources))
        carried = (self._carried(route, dict(sources), later) for route in (self.found[slot], *others))
        return [expr for expr in carried if expr is not None]

    @staticmethod
    def _carried(target: sp.Expr, changed: dict[sp.Symbol, sp.Expr], later: list[Let]) -> sp.Expr | None:
        for step in later:
            if not step.root:
                changed[step.symbol] = step.expr.xreplace(changed)
        return None if changed.keys().isdisjoint(target.free_symbols) else target.xreplace(changed)


def tidy(expr: sp.Expr) -> sp.Expr:
    """The shorter of an expression and its factored form, unless that one stacks its fractions."""
    if isinstance(expr, sp.MatrixBase):
        return expr.applyfunc(tidy)
    if not expr.has(sp.Add):
        return expr
    factored = sp.factor(expr)
    surds = [factor for factor in sp.Mul.make_args(factored) if factor.is_number]
    gathered = sp.expand(sp.Mul(*surds)) * (factored / sp.Mul(*surds)) if len(surds) > 2 else factored
    return min(factored, gathered, expr, key=lambda form: (_stacked(form), sp.count_ops(form)))


def _stacked(expr: sp.Expr) -> bool:
    """Whether it would be printed with a fraction inside a fraction."""
    fractions = (part for part in expr.atoms(sp.Mul) if sp.denom(part) != 1)
    return any(
        sp.denom(term) != 1 for part in fractions for total in part.atoms(sp.Add) for term in total.args
    )
