"""Cables: the cable equation under a load that covers the span, and otherwise equilibrium."""

from typing import Any

import sympy as sp

from generator.mechanics.cables.cable import Cable
from generator.mechanics.cables.shape import LowPoint
from generator.mechanics.cables.solution import antiderivative, value_at
from generator.mechanics.closed_forms import ClosedForm, Decision
from generator.mechanics.dimensions import FORCE, LENGTH
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.numerical.quadrature import crossing
from generator.mechanics.results import Model, Result, X
from generator.methods.working.cable_working import CableWorking
from generator.methods.working.formula_working import added, formula_model
from generator.methods.worksheet import Unsuitable, Worksheet
from generator.notation.formulas import Factors, Terms, collapsed

HOW = "from the equilibrium of the cable"


def derive(result: Result, sheet: Worksheet) -> Any:
    cable, answer = formula_model(result, Cable, "a cable")
    return _Results(sheet, cable).find(answer)


def illustrate(subject: Model | Result, sheet: Worksheet, topic: str = "") -> None:
    cable = subject.model if isinstance(subject, Result) else subject
    if not isinstance(cable, Cable):
        raise Unsuitable("this is not a cable")
    CableWorking(sheet, cable).free_body()


class _Results(CableWorking):
    """One method for each question that a cable answers."""

    def horizontal_force(self, result: ClosedForm) -> sp.Expr:
        return self.H()

    def reaction(self, result: ClosedForm) -> sp.Expr:
        _, support, direction = result.query
        if direction == "y":
            return self.lift(support)
        H = self.H()
        self.free_body()
        self.sheet.say(f"The support at {support} pulls the cable outwards with the force $H$.")
        return self.sheet.let(result, -H if self.cable.index(support) == 0 else H)

    def tension(self, result: ClosedForm) -> sp.Expr:
        point, H = result.query[-1], self.H()
        if len(result.query) == 2 and point in (end.name for end in self.cable.ends):
            V = self.lift(point)
            self.sheet.say(f"The tension at {point} is the resultant of the two components of the reaction.")
        else:
            V = self._vertical_component(point)
        return self._resultant(result, H, V)

    def max_tension(self, result: ClosedForm) -> sp.Expr:
        H, support = self.H(), self.cable.ends[result.case(self.sheet.sample)].name
        if len(set(result.branches)) == 1:
            V, where = self.lift(support), "at the supports, where it is the same by symmetry"
        else:
            V = {end.name: self.lift(end.name) for end in self.cable.ends}[support]
            where = f"at {support}, which has the larger vertical reaction"
        self.sheet.say(
            f"$H$ is the same everywhere, so the tension is greatest where the cable is steepest: {where}."
        )
        return self._resultant(result, H, V)

    def max_tension_at(self, result: Decision) -> str:
        for end in self.cable.ends:
            self.lift(end.name)
        option = result.at(self.sheet.sample)
        self.sheet.say(
            f"$H$ is the same everywhere, so the vertical reactions decide: the tension is greatest {option}."
        )
        return option

    def height(self, result: ClosedForm) -> sp.Expr:
        return self.sheet.let(result, self._height(result.query[1]))

    def sag(self, result: ClosedForm) -> sp.Expr:
        point = result.query[1]
        y = self.find(self.cable.height(point))
        return self.sheet.let(result, added(self.cable.chord(self.cable.places[point]), -y))

    def shape(self, result: Result) -> tuple[sp.Expr, ...]:
        cable, H = self.cable, self.H()
        if not cable.stations:
            bent = self.integrated()
            self.sheet.say("With $H$ and the constants known, the shape follows.")
            return (self.sheet.curve("y", added(cable.chord(X), bent / H), LENGTH),)
        self._say_no_moment("a cut at $x$")
        return tuple(
            self.sheet.curve("y", self._y(place, X), LENGTH, (segment.start, segment.end))
            for place, segment in enumerate(cable.segments)
        )

    def low_point(self, result: LowPoint) -> sp.Expr:
        cable, sheet, low = self.cable, self.sheet, result.case(self.sheet.sample)
        if result.query[1] == "y":
            if cable.condition.kind == "low y":
                return sheet.let(result, cable.condition.amount)
            x = self.find(cable.low_point("x"))
            self._say_no_moment("the lowest point")
            return sheet.let(result, self._y(low.segment, x))
        if cable.condition.kind == "low y":
            return self.low_place()
        if cable.condition.kind == "low x":
            return sheet.let(result, cable.condition.x)
        lift = self.lift(cable.ends[0].name)
        if low.point:
            sheet.say(
                "Take the loads in turn from the left reaction. "
                f"The cable falls while any of it is left, so it is lowest at {low.point}."
            )
            return sheet.let(result, low.x)
        segment, x = cable.segments[low.segment], sheet.unknown(result)
        spread = antiderivative(segment.w)
        loads = [size for size, _ in self.loads(low.segment)]
        left = added(
            lift, *(-size for size in loads), -segment.P, value_at(spread, segment.start) - spread.subs(X, x)
        )
        sheet.say(
            "At the lowest point the cable is level, so the loads to its left just balance the left reaction."
        )
        if not collapsed(left).diff(x).has(x):
            return sheet.solve(x, left, lead=r"\sum F_{y} = 0")

        def find(values: Values) -> float:
            start, end = evaluate(segment.start, values), evaluate(segment.end, values)
            return crossing(lambda at: -evaluate(residual, {**values, x.name: at}), start, end)

        residual = collapsed(left)
        return sheet.root(x, left, find, lead=r"\sum F_{y} = 0")

    def _resultant(self, result: ClosedForm, H: sp.Expr, V: sp.Expr) -> sp.Expr:
        slips = [
            ("the components were added instead of combined by Pythagoras", H + abs(V)),
            ("the horizontal component was taken for the tension", H),
        ]
        return self.sheet.let(result, sp.sqrt(Terms(H**2, V**2)), slips=slips)

    def _vertical_component(self, point: str) -> sp.Expr:
        lift = self.lift(self.cable.ends[0].name)
        loads = self.loads(self.cable.index(point))
        self.sheet.say(
            f"Cut the cable just left of {point}. The tension there has the horizontal component $H$, "
            "and a vertical one $V$ that balances the forces to the left."
        )
        return self.sheet.let("V", added(lift, *(-size for size, _ in loads)), FORCE) if loads else lift

    def _say_no_moment(self, where: str) -> None:
        self.H()
        self.lift(self.cable.ends[0].name)
        self.sheet.say(
            f"A cable carries no moment, so the forces to the left of {where} have no moment about it."
        )

    def _height(self, point: str) -> sp.Expr:
        place, x = self.cable.index(point), self.cable.places[point]
        lift, loads = self.lift(self.cable.ends[0].name), self.loads(place)
        self._say_no_moment(point)
        moment = added(Factors(lift, x), *(-Factors(size, x - at) for size, at in loads))
        return added(self.cable.ends[0].y, -moment / self.H())

    def _y(self, place: int, x: sp.Expr) -> sp.Expr:
        """The height at an x within one segment."""
        segment, lift = self.cable.segments[place], self.lift(self.cable.ends[0].name)
        once = antiderivative(segment.w)
        twice = antiderivative(once - value_at(once, segment.start))
        spread = sp.factor(twice - value_at(twice, segment.start)).subs(X, x)
        loads = [*self.loads(place), *[(segment.P, segment.start)] * (segment.P != 0)]
        moment = added(Factors(lift, x), *(-Factors(size, x - at) for size, at in loads), -spread)
        return added(self.cable.ends[0].y, -moment / self.H())
