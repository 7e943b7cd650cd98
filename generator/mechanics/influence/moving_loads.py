"""The worst that a train of loads does to one force. Where it must stand is decided for each draw."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise, product
from typing import TYPE_CHECKING

import numpy as np
import sympy as sp

from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.functions.candidates import points
from generator.mechanics.influence.lines import InfluenceLine, greatest
from generator.mechanics.numerical.polynomials import roots_between, value_of
from generator.mechanics.numerical.scanning import Floats, scan
from generator.mechanics.results import ModelError, NoClosedForm, Piece, Quantity, X

if TYPE_CHECKING:
    from generator.mechanics.influence.crossing import Crossing

_TIE = 1e-9


@dataclass(frozen=True)
class Placement:
    """`pieces` says on which piece of the line each load stands, if on any.

    `anchor` is a load and the node that it is at. There is none where the sum is level on a curved line.
    """

    heading: int
    pieces: tuple[int | None, ...]
    anchor: tuple[int, str] | None


@dataclass(frozen=True)
class Trial:
    placement: Placement
    start: float
    """Where the first load is."""
    value: float


@dataclass(frozen=True)
class Worst:
    """`sign` is that of the extreme. `covered` says at which ends of each piece the uniform load lies."""

    trial: Trial
    sign: int
    covered: tuple[tuple[bool, bool], ...]
    value: float
    trials: tuple[Trial, ...]
    doubt: str = ""


@dataclass(frozen=True)
class MovingExtreme(Quantity):
    """`kind` is `maximum`, `minimum` or `peak`."""

    crossing: "Crossing"
    line: InfluenceLine
    kind: str

    @property
    def model(self) -> "Crossing":
        return self.crossing

    @property
    def name(self) -> str:
        return greatest(self.line.effect.name.removeprefix("the "), self.sense, self.kind)

    @property
    def symbol(self) -> str:
        index = {"maximum": r"\max", "minimum": r"\min", "peak": r"\mathrm{peak}"}[self.kind]
        return f"({self.line.effect.symbol})_{{{index}}}"

    @property
    def dimension(self) -> Dimension:
        return self.line.effect.dimension

    @property
    def sense(self) -> str:
        return self.line.sense

    @cached_property
    def expr(self) -> sp.Expr:
        if self.crossing.names:
            raise NoClosedForm(f"{self.name} depends on where the train governs: ask for governing(values)")
        return self.governing({})

    def governing(self, values: Values) -> sp.Expr:
        worst = self.worst(values)
        return _formula(self, worst.trial.placement, worst.covered)

    def case(self, values: Values) -> Hashable:
        worst = self.worst(values)
        return worst.trial.placement, worst.sign, worst.covered

    def at(self, values: Values) -> float:
        if (worst := self.worst(values)).doubt:
            raise ModelError(f"{self.name} {worst.doubt}")
        return worst.value

    def second_opinion(self, values: Values) -> float:
        stretches = self.line.stretches(values)
        loads, offsets = self.crossing.numbers(values)
        edges = np.array([stretches[0][0], *(end for _, end, _ in stretches)])
        series = np.array([each for *_, each in stretches])

        def ordinates(x: Floats) -> Floats:
            index = np.clip(np.searchsorted(edges, x) - 1, 0, len(stretches) - 1)
            t = (x - edges[index]) / (edges[index + 1] - edges[index])
            heights = sum(series[index, power] * t**power for power in range(series.shape[1]))
            return np.where((x >= edges[0]) & (x <= edges[-1]), heights, 0.0)

        def worst(sign: int, heading: int) -> float:
            shifts = heading * np.array(offsets)
            breaks = (edges[:, None] - shifts).ravel()
            train, _ = scan(lambda x: sign * ordinates(x[..., None] + shifts) @ loads, breaks)
            spread = evaluate(self.crossing.uniform, values)
            area = (
                sum((end - start) * _area_above([sign * c for c in each]) for start, end, each in stretches)
                if spread
                else 0.0
            )
            return sign * (max(train, 0.0) + spread * area)

        found = max((worst(*each) for each in product(self._signs, self.crossing.headings)), key=abs)
        return found if abs(found) > _TIE * self.scale(values) else 0.0

    def scale(self, values: Values) -> float:
        tallest = max(abs(value) for piece in self.line.pieces for _, value in points(piece, values))
        return sum(self.crossing.numbers(values)[0]) * (tallest or 1.0)

    def mistakes(self) -> Iterator[tuple[str, "MovingExtreme"]]:
        train = self.crossing
        if len(train.headings) > 1:
            yield (
                "the train was tried in one direction only",
                replace(self, crossing=replace(train, either_way=False)),
            )
        elif not train.symmetric:
            turned = replace(train, loads=train.loads[::-1], spacings=train.spacings[::-1])
            yield "the train was turned round", replace(self, crossing=turned)
        for load in dict.fromkeys(train.loads) if len(train.loads) > 1 else ():
            yield (
                "only one load was counted",
                replace(self, crossing=replace(train, loads=(load,), spacings=())),
            )
        if train.uniform != 0:
            yield "the uniform load was left out", replace(self, crossing=replace(train, uniform=sp.S.Zero))

    def worst(self, values: Values) -> Worst:
        return _worst(self, tuple([values[name] for name in self.crossing.names]))

    def contenders(self, values: Values) -> list[Placement]:
        """The positions tried that have an effect of the sign sought, the worst first."""
        worst, noise = self.worst(values), _TIE * self.scale(values)
        useful = [t for t in worst.trials if any(sign * t.value > noise for sign in self._signs)]
        distinct: dict[tuple[int, float], Placement] = {}
        for trial in (worst.trial, *sorted(useful, key=lambda each: -abs(each.value))):
            distinct.setdefault((trial.placement.heading, round(trial.start, 9)), trial.placement)
        return list(distinct.values())

    def places(self, placement: Placement, start: sp.Expr | None = None) -> list[sp.Expr]:
        """The x of each load. Without an anchor, `start` is that of the first."""
        offsets = [placement.heading * offset for offset in self.crossing.offsets]
        if placement.anchor:
            start = self.line.stations[placement.anchor[1]] - offsets[placement.anchor[0]]
        elif start is None:
            raise NoClosedForm(f"{self.name} lies where a curved line is level, which is found numerically")
        return [start + offset for offset in offsets]

    @property
    def _signs(self) -> tuple[int, ...]:
        return {"maximum": (1,), "minimum": (-1,), "peak": (1, -1)}[self.kind]


@lru_cache(maxsize=1024)
def covered_area(piece: Piece, ends: tuple[bool, bool]) -> sp.Expr:
    """The area under a piece, or under the part on one side of the place where a straight one is zero."""
    start, end = piece.start, piece.end
    if not any(ends):
        return sp.S.Zero
    if not all(ends):
        zero = -piece.expr.xreplace({X: 0}) / piece.expr.diff(X)
        start, end = (start, zero) if ends[0] else (zero, end)
    # Simpson's rule is exact for a cubic.
    first, middle, last = (piece.expr.xreplace({X: x}) for x in (start, (start + end) / 2, end))
    return sp.factor((end - start) * (first + 4 * middle + last) / 6)


def _area_above(series: list[float]) -> float:
    integral = [0.0, *(c / power for power, c in enumerate(series, 1))]
    cuts = pairwise((0, *roots_between(series, 0, 1), 1))
    return sum(max(value_of(integral, b) - value_of(integral, a), 0.0) for a, b in cuts)


@lru_cache(maxsize=1024)
def _formula(extreme: MovingExtreme, placement: Placement, covered: tuple[tuple[bool, bool], ...]) -> sp.Expr:
    spread = extreme.crossing.uniform * sum(map(covered_area, extreme.line.pieces, covered))
    return spread + train_effect(extreme, placement)


@lru_cache(maxsize=1024)
def ordinates_under(extreme: MovingExtreme, placement: Placement) -> tuple[sp.Expr | None, ...]:
    """One for each load, or `None` if it is off the deck."""
    return tuple(
        None
        if index is None
        else sp.factor(extreme.line.pieces[index].expr.xreplace({X: extreme.places(placement)[load]}))
        for load, index in enumerate(placement.pieces)
    )


@lru_cache(maxsize=1024)
def train_effect(extreme: MovingExtreme, placement: Placement) -> sp.Expr:
    terms = zip(extreme.crossing.loads, ordinates_under(extreme, placement), strict=True)
    total = sp.Add(*(load * height for load, height in terms if height is not None))
    return sp.factor(total) if len(set(extreme.crossing.loads)) == 1 else total


@lru_cache(maxsize=256)
def _worst(extreme: MovingExtreme, numbers: tuple[float, ...]) -> Worst:
    train, line = extreme.crossing, extreme.line
    values = dict(zip(train.names, numbers, strict=True))
    noise = _TIE * extreme.scale(values)
    trials = [Trial(Placement(1, (None,) * len(train.loads), None), 0.0, 0.0)]
    trials += [trial for heading in train.headings for trial in _trials(train, line, heading, values)]
    found = []
    for sign in extreme._signs:
        bar = max(sign * trial.value for trial in trials) - noise
        ties = [trial for trial in trials if sign * trial.value >= bar]
        # Of equal positions, the plainest has the most loads on the deck, unless none need be.
        trial = min(ties, key=lambda tie: tie.placement.pieces.count(None)) if bar > 0 else ties[0]
        covered = tuple(_covered(piece, sign, values) for piece in line.pieces) if train.uniform != 0 else ()
        area = sum(evaluate(covered_area(*each), values) for each in zip(line.pieces, covered, strict=False))
        doubt = "turns on whether two loads can stand at two jumps at once" * (
            _at_best(train, trials, line, sign, values) > bar + 2 * noise
        )
        value = trial.value + evaluate(train.uniform, values) * area
        found.append(Worst(trial, sign, covered, value, tuple(trials), doubt))
    if len(found) == 2 and abs(found[0].value + found[1].value) <= noise < found[0].value:
        return replace(found[0], doubt="occurs with both signs")
    return max(found, key=lambda worst: abs(worst.value))


def _ordinate(line: InfluenceLine, index: int | None, x: float, values: Values) -> float:
    return 0.0 if index is None else evaluate(line.pieces[index].expr, {**values, X.name: x})


def _trials(train: "Crossing", line: InfluenceLine, heading: int, values: Values) -> Iterator[Trial]:
    """The sum is one polynomial until some load reaches a node, so try those places and any level ones."""
    loads, offsets = train.numbers(values)
    shifts = [heading * offset for offset in offsets]
    stations = {node: evaluate(x, values) for node, x in line.stations.items()}
    spans = list(pairwise(stations.values()))
    arrivals = sorted(
        (x - shift, (load, node)) for node, x in stations.items() for load, shift in enumerate(shifts)
    )

    def total(on: tuple[int | None, ...], start: float) -> float:
        terms = zip(loads, on, shifts, strict=True)
        return math.fsum(load * _ordinate(line, index, start + shift, values) for load, index, shift in terms)

    for (low, first), (high, last) in pairwise(arrivals):
        if high - low <= _TIE * spans[-1][1]:
            continue
        middles = [(low + high) / 2 + shift for shift in shifts]
        on = tuple(next((i for i, (a, b) in enumerate(spans) if a < x < b), None) for x in middles)
        yield Trial(Placement(heading, on, last), high, total(on, high))
        yield Trial(Placement(heading, on, first), low, total(on, low))
        if not line.straight:
            shares = np.linspace(0, 1, 4)
            sums = [total(on, low + t * (high - low)) for t in shares]
            _, b, c, d = np.linalg.solve(np.vander(shares, increasing=True), sums).tolist()
            for t in roots_between([b, 2 * c, 3 * d], 0, 1):
                start = low + t * (high - low)
                yield Trial(Placement(heading, on, None), start, total(on, start))


def _at_best(train: "Crossing", trials: list[Trial], line: InfluenceLine, sign: int, values: Values) -> float:
    """The extreme if each load that stands at a jump could take whichever side of it is worse."""
    loads, offsets = train.numbers(values)
    sides: dict[tuple[int, float], list[Trial]] = {}
    for trial in trials[1:]:
        sides.setdefault((trial.placement.heading, round(trial.start, 9)), []).append(trial)
    best = 0.0
    for (heading, _), both in sides.items():
        # Unless two loads reach nodes together, the trials themselves have taken each side.
        if sum(len(set(on)) > 1 for on in zip(*(t.placement.pieces for t in both), strict=True)) > 1:
            effects = (
                max(
                    sign * load * _ordinate(line, t.placement.pieces[i], t.start + heading * offset, values)
                    for t in both
                )
                for i, (load, offset) in enumerate(zip(loads, offsets, strict=True))
            )
            best = max(best, sum(effects))
    return best


def _covered(piece: Piece, sign: int, values: Values) -> tuple[bool, bool]:
    heights = [sign * value for _, value in points(piece, values)]
    noise = _TIE * max(map(abs, heights))
    if max(heights) <= noise or min(heights) >= -noise:
        return (max(heights) > noise,) * 2
    if not is_straight(piece):
        raise ModelError("a uniform live load needs a node wherever a curved influence line crosses its axis")
    return heights[0] > 0, heights[1] > 0


@lru_cache(maxsize=1024)
def is_straight(piece: Piece) -> bool:
    return bool(sp.degree(piece.expr, X) <= 1)
