"""A cable's exact shape: it hangs below its chord by the moment of a simple beam, divided by H."""

from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from generator.mechanics.cables.layout import CableLayout
from generator.mechanics.results import ModelError, X


@dataclass(frozen=True)
class CableSolution:
    H: sp.Expr
    shears: tuple[sp.Expr, ...]
    """In each segment, the upward force on everything to the left of x: minus H times the slope."""
    heights: tuple[sp.Expr, ...]


@lru_cache(maxsize=256)
def antiderivative(expr: sp.Expr) -> sp.Expr:
    if expr.is_polynomial(X):
        return sp.Poly(expr, X).integrate().as_expr()
    if expr.is_Add:
        return sp.Add(*map(antiderivative, expr.args))
    constant, varying = expr.as_independent(X, as_Add=False)
    if constant != 1:
        return constant * antiderivative(varying)
    found = _by_parts(varying) or sp.integrate(expr, X)
    if found.has(sp.Integral):
        raise ModelError(f"a load on the cable cannot be integrated in closed form: {expr}")
    return found


def _by_parts(expr: sp.Expr) -> sp.Expr | None:
    """For a polynomial times a sine or cosine, on which sympy's general search spends half a second."""
    power, wave = expr.as_independent(sp.sin, sp.cos, as_Add=False)
    if not isinstance(wave, (sp.sin, sp.cos)) or not power.is_polynomial(X):
        return None
    angle = wave.args[0]
    if (rate := angle.diff(X)).has(X):
        return None
    first = (sp.sin(angle) if isinstance(wave, sp.cos) else -sp.cos(angle)) / rate
    return power * first - antiderivative(power.diff(X) * first)


@lru_cache(maxsize=4096)
def value_at(expr: sp.Expr, x: sp.Expr) -> sp.Expr:
    value = expr.subs(X, x)
    return sp.limit(expr, X, x) if value.has(sp.nan) else value


def _integral_from(expr: sp.Expr, start: sp.Expr) -> sp.Expr:
    return antiderivative(expr) - value_at(antiderivative(expr), start)


def _beam_moments(cable: CableLayout) -> list[sp.Expr]:
    """The moment in each segment of a simple beam with the cable's span and loads."""
    load = moment = sp.S.Zero
    hogging = []
    for segment in cable.segments:
        loads = load + segment.P + _integral_from(segment.w, segment.start)
        hogging.append(moment + _integral_from(loads, segment.start))
        load, moment = value_at(loads, segment.end), value_at(hogging[-1], segment.end)
    return [moment / cable.span * X - each for each in hogging]


def _horizontal_force(cable: CableLayout, moments: list[sp.Expr]) -> sp.Expr:
    closure = cable.condition
    if closure.kind == "H":
        return closure.amount
    if closure.kind == "low x":
        return moments[0].diff(X).subs(X, closure.x) / cable.slope
    if closure.kind == "low y":
        w = cable.segments[0].w
        if w.has(X):
            raise ModelError("the height of the low point fixes H in closed form only under a uniform load")
        if any((end.y - closure.amount).is_negative for end in cable.ends):
            raise ModelError("the low point cannot be above a support")
        return w * cable.span**2 / (2 * sum(sp.sqrt(end.y - closure.amount) for end in cable.ends) ** 2)
    sag = closure.amount if closure.kind == "sag" else cable.chord(closure.x) - closure.amount
    place = next((i for i, segment in enumerate(cable.segments) if segment.end == closure.x), 0)
    return moments[place].subs(X, closure.x) / sag


@lru_cache(maxsize=4096)
def tidy(expr: sp.Expr) -> sp.Expr:
    """Factored, unless there are roots, which factoring multiplies out."""
    has_roots = any(not power.exp.is_Integer for power in expr.atoms(sp.Pow))
    return sp.factor_terms(expr) if has_roots else sp.factor(expr)


@lru_cache(maxsize=256)
def solve_cable(cable: CableLayout) -> CableSolution:
    if not any(segment.w != 0 or segment.P != 0 for segment in cable.segments):
        raise ModelError("the cable carries no load")
    moments = _beam_moments(cable)
    H = tidy(_horizontal_force(cable, moments))
    if H.is_positive is False or H.has(sp.zoo, sp.nan):
        raise ModelError("the cable cannot take that shape in tension: it must hang below its chord")
    return CableSolution(
        H,
        tuple(moment.diff(X) - H * cable.slope for moment in moments),
        tuple(cable.chord(X) - tidy(moment / H) for moment in moments),
    )
