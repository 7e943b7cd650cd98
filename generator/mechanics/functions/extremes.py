"""The greatest and least values of a function, and where they occur. Which governs is decided per draw."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.functions.candidates import Candidate, known_candidates, points, possible_candidates
from generator.mechanics.functions.ordinates import signs_along
from generator.mechanics.results import Function, Model, ModelError, NoClosedForm, Piece, Quantity, X

_TIE = 1e-9
_SAME_PLACE = 1e-4
_NOT_UNIQUE = "occurs at more than one place"
_DIRECTED: dict[str | None, dict[str, tuple[str, str]]] = {
    "sagging": {"bending moment": ("sagging moment", "hogging moment")},
    "up": {"deflection": ("upward deflection", "downward deflection")},
}


@dataclass(frozen=True)
class Found:
    """The extreme for one draw. `ties` holds `(x, value)` for it and any others as extreme."""

    piece: Piece
    x: float
    value: float
    ties: list[tuple[float, float]]
    largest: float
    span: float


@dataclass(frozen=True)
class Extreme(Quantity):
    """`kind` is `maximum`, `minimum`, `peak` (greatest size, with its sign) or `size` (without)."""

    function: Function
    kind: str

    def position(self) -> "Position":
        return Position(self)

    @property
    def model(self) -> Model | None:
        return self.function.model

    @property
    def name(self) -> str:
        noun = self.function.name.removeprefix("the ")
        if self.kind == "size":
            return f"the greatest magnitude of the {noun}"
        # "Maximum" would be read as greatest in size, or as greatest the way that the course counts.
        for plain, ways in _DIRECTED.get(self.function.sense, {}).items():
            if noun.startswith(plain) and self.kind != "peak":
                return f"the greatest {ways[self.kind == 'minimum']}{noun.removeprefix(plain)}"
        return f"the {noun} of greatest magnitude" if self.kind == "peak" else f"the {self.kind} {noun}"

    @property
    def symbol(self) -> str:
        letter = self.function.symbol.removesuffix("(x)")
        if self.kind == "size":
            return rf"|{letter}|_{{\max}}"
        letter = f"({letter})" if set(letter) & set("_/") else letter
        return letter + {"maximum": r"_{\max}", "minimum": r"_{\min}", "peak": r"_{\mathrm{peak}}"}[self.kind]

    @property
    def dimension(self) -> Dimension:
        return self.function.dimension

    @property
    def sense(self) -> str | None:
        return None if self.kind == "size" else self.function.sense

    @cached_property
    def expr(self) -> sp.Expr:
        if self.all_numbers:
            return self.governing({})
        leaders = list({sign * c.value: c for c, sign in reversed(self.contenders)}.items())
        if self.kind == "size":
            return (
                sp.Max(*(measure for measure, _ in leaders), evaluate=False)
                if leaders[1:]
                else _upright(self, leaders[0][0])
            )
        return _first_greatest([(measure, _upright(self, candidate.value)) for measure, candidate in leaders])

    def governing(self, values: Values) -> sp.Expr:
        value = self.candidate(values).value
        return _upright(self, value, self.kind == "size" and self.find(values).value < 0)

    def case(self, values: Values) -> Hashable:
        found = self.find(values)
        return found.piece.between, _match(found, values), found.value < 0 and self.kind in ("peak", "size")

    def at(self, values: Values) -> float:
        found = self.find(values)
        if self.kind == "peak" and any(value * found.value < 0 for _, value in found.ties):
            raise ModelError(f"{self.name} occurs with both signs: ask for peak(signed=False)")
        return abs(found.value) if self.kind == "size" else found.value

    def second_opinion(self, values: Values) -> float | None:
        if (point := self.second_point(values)) is None:
            return None
        return abs(point[1]) if self.kind == "size" else point[1]

    def scale(self, values: Values) -> float:
        return self.find(values).largest

    def mistakes(self) -> Iterator[tuple[str, "Extreme"]]:
        for reason, function in self.function.mistakes():
            yield reason, replace(self, function=function)

    def find(self, values: Values) -> Found:
        return _find(self, tuple([values[name] for name in self._names]))

    def candidate(self, values: Values) -> Candidate:
        """The place that governs for these numbers, in closed form."""
        found = self.find(values)
        if (index := _match(found, values)) is None:
            raise NoClosedForm(f"{self.name} lies at a root that has no formula")
        return known_candidates(found.piece)[index]

    def second_point(self, values: Values) -> tuple[float, float] | None:
        found = self.function.turning_points(values)
        return max(found, key=lambda point: self.rank(point[1])) if found else None

    @property
    def all_numbers(self) -> bool:
        return not self._names

    @cached_property
    def contenders(self) -> list[tuple[Candidate, int]]:
        """The places that no other is proven to beat, each with the sign that makes its value greatest."""
        signs = signs_along(self.function)
        places = [c for piece in self.function.pieces for c in possible_candidates(piece, signs)]
        senses = {"maximum": (1,), "minimum": (-1,)}.get(self.kind, (1, -1))
        distinct = {(c.position, sign * c.value): (c, sign) for sign in senses for c in places}

        def beats(a: tuple[Candidate, int], b: tuple[Candidate, int]) -> bool:
            lead = a[1] * a[0].value - b[1] * b[0].value
            return not lead.has(sp.Max) and signs.of(lead) == 1

        kept: list[tuple[Candidate, int]] = []
        for entry in distinct.values():
            if not any(beats(other, entry) for other in kept):
                kept = [*(other for other in kept if not beats(entry, other)), entry]
        return kept

    def rank(self, value: float) -> float:
        return value if self.kind == "maximum" else -value if self.kind == "minimum" else abs(value)

    @cached_property
    def _names(self) -> tuple[str, ...]:
        parts = sp.Tuple(*(part for p in self.function.pieces for part in (p.start, p.end, p.expr)))
        return tuple(sorted(symbol.name for symbol in parts.free_symbols - {X}))


@lru_cache(maxsize=1024)
def _upright(extreme: Extreme, value: sp.Expr, negated: bool = False) -> sp.Expr:
    return signs_along(extreme.function).upright(-value if negated else value)


@lru_cache(maxsize=256)
def _find(extreme: Extreme, numbers: tuple[float, ...]) -> Found:
    values = dict(zip(extreme._names, numbers, strict=True))
    found = [(piece, x, value) for piece in extreme.function.pieces for x, value in points(piece, values)]
    largest = max(abs(value) for _, _, value in found)
    bar = max(extreme.rank(value) for _, _, value in found) - _TIE * largest
    ties = [point for point in found if extreme.rank(point[2]) >= bar]
    piece, x, value = next((point for point in ties if point[2] > 0), ties[0])
    span = max(x for _, x, _ in found) - min(x for _, x, _ in found)
    return Found(piece, x, value, [point[1:] for point in ties], largest, span)


def _match(found: Found, values: Values) -> int | None:
    for index, candidate in enumerate(known_candidates(found.piece)):
        try:
            if abs(evaluate(candidate.quick_position, values) - found.x) <= 1e-8 * found.span:
                return index
        except (ValueError, ZeroDivisionError):
            continue  # This root is not real for these numbers.
    return None


def _first_greatest(options: list[tuple[sp.Expr, sp.Expr]]) -> sp.Expr:
    """Of `(measure, outcome)` pairs, the outcome of the first whose measure is greatest."""
    *early, (_, last) = options
    branches = [
        (
            outcome,
            sp.Ge(measure, sp.Max(*(m for m, _ in options[index + 1 :]), evaluate=False), evaluate=False),
        )
        for index, (measure, outcome) in enumerate(early)
    ]
    return sp.Piecewise(*branches, (last, True), evaluate=False) if branches else last


@dataclass(frozen=True)
class Position(Quantity):
    """Where an extreme occurs. `at` raises `ValueError` for a draw in which that is not one place."""

    extreme: Extreme

    @property
    def model(self) -> Model | None:
        return self.extreme.model

    @property
    def name(self) -> str:
        return f"the position of {self.extreme.name}, measured from {self.extreme.function.origin}"

    @property
    def symbol(self) -> str:
        return "x^{*}"

    @property
    def dimension(self) -> Dimension:
        return dim.LENGTH

    @cached_property
    def expr(self) -> sp.Expr:
        if self.extreme.all_numbers:
            self.at({})
            return self.governing({})
        options = list(dict.fromkeys((sign * c.value, c.position) for c, sign in self.extreme.contenders))
        if len({measure for measure, _ in options}) == 1 < len(options):
            raise ModelError(f"{self.extreme.name} {_NOT_UNIQUE}")
        return _first_greatest(options)

    def governing(self, values: Values) -> sp.Expr:
        return self.extreme.candidate(values).position

    def case(self, values: Values) -> Hashable:
        return self.extreme.case(values)

    def at(self, values: Values) -> float:
        found = self.extreme.find(values)
        if any(abs(x - found.x) > _SAME_PLACE * found.span for x, _ in found.ties):
            raise ModelError(f"{self.extreme.name} {_NOT_UNIQUE}")
        return found.x

    def second_opinion(self, values: Values) -> float | None:
        if not (found := self.extreme.function.turning_points(values)):
            return None
        # Where the curve is very flat, rounding alone can move the best point, so take the nearest tie.
        own = self.extreme.find(values)
        bar = max(self.extreme.rank(value) for _, value in found) - _TIE * own.largest
        return min((x for x, value in found if self.extreme.rank(value) >= bar), key=lambda x: abs(x - own.x))

    def scale(self, values: Values) -> float:
        return self.extreme.find(values).span

    def mistakes(self) -> Iterator[tuple[str, "Position"]]:
        for reason, extreme in self.extreme.mistakes():
            yield reason, extreme.position()
