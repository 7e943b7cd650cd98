"""The steps that most questions on a cable need: its loads, its horizontal force and its reactions."""

from collections.abc import Iterable
from dataclasses import dataclass

import sympy as sp

from generator.figures.cables import cable_free_body
from generator.mechanics.cables.cable import Cable
from generator.mechanics.cables.layout import Segment
from generator.mechanics.cables.solution import antiderivative, tidy, value_at
from generator.mechanics.dimensions import FORCE, LENGTH, MOMENT
from generator.mechanics.results import X
from generator.mechanics.signs import vanishes
from generator.methods.working.formula_working import Working, added
from generator.notation.formulas import Factors, Terms, negated, tex

_TAKEN_AS_UNIFORM = "the load was taken as uniform at its value at midspan"

Load = tuple[sp.Expr, sp.Expr]
"""A downward force and its x."""


@dataclass(frozen=True)
class CableWorking(Working):
    cable: Cable

    def free_body(self) -> None:
        def draw() -> None:
            self.sheet.sketch(
                lambda view: cable_free_body(self.cable, view), "Free-body diagram of the cable"
            )

        self.sheet.once((self.cable, "free body"), draw)

    def loads(self, segments: int) -> list[Load]:
        """Those on the first so many segments, each spread load as its resultant."""
        found = []
        for segment in self.cable.segments[:segments]:
            if segment.P != 0:
                found.append((segment.P, segment.start))
            if segment.w != 0:
                found.append(self._resultant_of(segment))
        return found

    def H(self) -> sp.Expr:
        return self.sheet.once(self.cable.horizontal_force(), self._find_H)

    def lift(self, support: str) -> sp.Expr:
        """The upward reaction at a support."""
        return self.sheet.once(self.cable.reaction(support, "y"), lambda: self._find_lift(support))

    def integrated(self) -> sp.Expr:
        """H times the height above the chord, for a cable with no named points."""
        return self.sheet.once((self.cable, "integrated"), self._integrate)

    def low_place(self) -> sp.Expr:
        """The x of the lowest point, from its given height."""

        def find() -> sp.Expr:
            left, right = (sp.sqrt(end.y - self.cable.condition.amount) for end in self.cable.ends)
            self.sheet.say(
                "Under a uniform load the cable is a parabola, which rises from its lowest point by "
                "$w s^{2}/2H$ in a distance $s$. So the distances from that point to the supports are as "
                "the square roots of their heights above it."
            )
            return self.sheet.let(self.cable.low_point("x"), self.cable.span * left / Terms(left, right))

        return self.sheet.once(self.cable.low_point("x"), find)

    def _resultant_of(self, segment: Segment) -> Load:
        def over_segment(expr: sp.Expr) -> sp.Expr:
            whole = antiderivative(expr)
            return tidy(value_at(whole, segment.end) - value_at(whole, segment.start))

        def find() -> Load:
            sheet, ends = self.sheet, "".join(segment.between)
            index, middle = f"_{{{ends}}}" * bool(self.cable.stations), (segment.start + segment.end) / 2
            limits = rf"\int_{{{tex(segment.start, inline=True)}}}^{{{tex(segment.end, inline=True)}}}"
            total = over_segment(segment.w)
            centroid = tidy(over_segment(X * segment.w) / total)
            central = vanishes(centroid - middle)
            where = (
                f"acts midway between {' and '.join(segment.between)}" if central else r"acts at $\bar{x}$"
            )
            sheet.say(f"The load on {ends} has a resultant that {where}.")
            if not segment.w.has(X):
                return sheet.let(f"W{index}", Factors(segment.w, segment.end - segment.start), FORCE), middle
            slips = [
                (
                    _TAKEN_AS_UNIFORM,
                    segment.w.subs(X, middle) * (segment.end - segment.start),
                )
            ]
            W = sheet.let(f"W{index}", total, FORCE, rule=rf"{limits} w \, dx", slips=slips)
            if central:
                return W, middle
            rule = rf"\frac{{1}}{{W{index}}} {limits} x \, w \, dx"
            return W, sheet.let(rf"\bar{{x}}{index}", centroid, LENGTH, rule=rule)

        return self.sheet.once((self.cable, segment), find)

    def _integrate(self) -> sp.Expr:
        cable, sheet = self.cable, self.sheet
        w, y = cable.segments[0].w, self._ordinate
        once = antiderivative(w)
        twice = antiderivative(once)
        above = (
            "" if y == "y" else " Let $u$ be its height above the chord, which is straight, so $u'' = y''$."
        )
        sheet.say(
            "The loads are vertical, so the horizontal component $H$ of the tension is the same all along "
            f"the cable.{above} Vertical equilibrium of a short piece gives the cable equation. "
            "Integrate it twice."
        )
        C1, C2 = sheet.unknown("C_{1}", FORCE), sheet.unknown("C_{2}", MOMENT)
        sheet.relate(f"H {y}''", w, numbers=False)
        sheet.relate(f"H {y}'", Terms(once, C1), numbers=False)
        sheet.relate(f"H {y}", Terms(twice, C1 * X, C2), numbers=False)
        at_start, at_end = value_at(twice, sp.S.Zero), value_at(twice, cable.span)
        leads = f"{y}(0) = 0", f"{y}({tex(cable.span, inline=True)}) = 0"
        if at_start == 0 and at_end == 0:
            sheet.say(f"At the supports ${leads[0]}$ and ${leads[1]}$, so $C_{{1}} = C_{{2}} = 0$.")
            return twice
        if at_start == 0:
            sheet.say(f"At the left support ${leads[0]}$, so $C_{{2}} = 0$.")
            C2 = sp.S.Zero
        else:
            sheet.solve(C2, Terms(at_start, C2), lead=leads[0])
        sheet.solve(C1, added(at_end, C1 * cable.span, C2), lead=leads[1])
        return added(twice, C1 * X, C2)

    @property
    def _ordinate(self) -> str:
        return "y" if self.cable.chord(X) == 0 else "u"

    def _find_H(self) -> sp.Expr:
        cable, sheet, closure = self.cable, self.sheet, self.cable.condition
        result = cable.horizontal_force()
        if closure.kind == "H":
            return closure.amount
        if closure.kind == "low y":
            low, left = self.low_place(), cable.ends[0]
            sheet.say(f"Take moments about {left.name} for the piece between it and the lowest point.")
            H = sheet.unknown(result)
            return sheet.solve(H, Factors(H, left.y - closure.amount), cable.segments[0].w * low**2 / 2)
        sag = closure.amount if closure.kind == "sag" else tidy(cable.chord(closure.x) - closure.amount)
        if cable.stations:
            return self._H_by_moments(sag)
        bent, H, x = self.integrated(), sheet.unknown(result), tex(closure.x, inline=True)
        if closure.kind == "low x":
            sheet.say("At the lowest point the cable is level, so $u'$ is minus the slope of the chord.")
            terms = bent.args if isinstance(bent, Terms) else (bent,)
            slope = added(*(term.diff(X).subs(X, closure.x) for term in terms))
            return sheet.solve(H, Factors(H, -cable.slope), slope, lead=f"y'({x}) = 0")
        sheet.say("The known sag then fixes $H$.")
        lead = f"{self._ordinate}({x}) = {tex(-sag, inline=True)}"
        terms = bent.args if isinstance(bent, Terms) else (bent,)
        there, w = added(*(term.subs(X, closure.x) for term in terms)), cable.segments[0].w
        uniform = w.subs(X, cable.span / 2) * closure.x * (cable.span - closure.x) / 2
        slips = [(_TAKEN_AS_UNIFORM, there + uniform - H * sag)] if w.has(X) else []
        return sheet.solve(H, -H * sag, there, lead=lead, slips=slips)

    def _H_by_moments(self, sag: sp.Expr) -> sp.Expr:
        cable, sheet, x = self.cable, self.sheet, self.cable.condition.x
        point = next(name for name, place in cable.places.items() if place == x)
        left, right = (end.name for end in cable.ends)
        if cable.slope == 0:
            lift = self.lift(left)
        else:
            self.free_body()
            moments = self._moments_about(cable.span, len(cable.segments))
            sheet.say(
                f"Split the reaction at {left} into a force along the chord, whose horizontal component is "
                f"$H$, and an upward force $R$. Only $R$ has a moment about {right}."
            )
            lift = sheet.unknown("R", FORCE)
            self._balance(lift, added(*moments, -Factors(lift, cable.span)), right)
        moments = self._moments_about(x, cable.index(point))
        sheet.say(
            f"A cable carries no moment, so take moments about {point} for the part to its left. "
            f"The arm of $H$ is the depth of {point} below the chord."
        )
        if cable.condition.kind == "height" and cable.slope != 0:
            depth = Terms(cable.chord(x), -cable.condition.amount)
            slips = [
                (
                    "the sag was measured from the level of a support, not from the chord",
                    cable.ends[0].y - cable.condition.amount,
                )
            ]
            sag = sheet.let(f"h_{{{point}}}", depth, LENGTH, slips=slips)
        H = sheet.unknown(cable.horizontal_force())
        return self._balance(H, added(Factors(H, sag), *moments, -Factors(lift, x)), point)

    def _balance(
        self, unknown: sp.Expr, total: sp.Expr, pivot: str = "", slips: Iterable[tuple[str, sp.Expr]] = ()
    ) -> sp.Expr:
        """Solve a sum of anticlockwise moments, or else of upward forces, written with the course's signs."""
        sign = self.sheet.signs.sign("ccw", MOMENT) if pivot else self.sheet.signs.sign("up", FORCE)
        lead = rf"\sum M_{{{pivot}}} = 0" if pivot else r"\sum F_{y} = 0"
        return self.sheet.solve(unknown, total if sign == 1 else negated(total), lead=lead, slips=slips)

    def _moments_about(self, x: sp.Expr, segments: int) -> list[sp.Expr]:
        return [Factors(size, x - at) for size, at in self.loads(segments)]

    def _find_lift(self, support: str) -> sp.Expr:
        cable, sheet = self.cable, self.sheet
        left, right = cable.ends
        result, rise = cable.reaction(support, "y"), right.y - left.y
        if support == right.name:
            other, loads = self.lift(left.name), self.loads(len(cable.segments))
            lift = sheet.unknown(result)
            return self._balance(lift, added(other, lift, *(-size for size, _ in loads)))
        sign = -1 if rise.could_extract_minus_sign() else 1
        pull = [Factors(-sign * self.H(), sign * rise)] if rise != 0 else []
        self.free_body()
        moments = self._moments_about(cable.span, len(cable.segments))
        lift = sheet.unknown(result)
        own = Factors(-lift, cable.span)
        slips = (
            [("the moment of H about the other support was left out", added(*moments, own))] if pull else []
        )
        return self._balance(lift, added(*moments, *pull, own), right.name, slips)
