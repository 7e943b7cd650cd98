"""Formulas in LaTeX, in the order that an engineer writes them, with or without the numbers put in.

sympy's printer sorts by alphabet (`L^2 w_0`, `-a + L`) and cannot leave slots for numbers, which is
what lets one printing serve every variant.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from generator.mechanics.evaluation import Values
from generator.mechanics.results import X
from generator.notation.numbers import number_tex, result_tex

_GREEK = "alpha|beta|gamma|delta|Delta|epsilon|theta|kappa|lambda|mu|nu|rho|sigma|tau|phi|psi|omega"
_NAME = re.compile(rf"({_GREEK})?([A-Za-z]*?)(?:_?(\d+)|_([A-Za-z0-9]+))?")
_RATIOS = ("k", "n", "alpha", "beta", "phi")
_LOADS = ("P", "Q", "W", "w", "q", "M", "F")


class Terms(sp.Function):  # type: ignore[misc]
    """A sum that is printed as written: nothing is reordered, merged or cancelled."""


class Factors(sp.Function):  # type: ignore[misc]
    """A product that is printed as written, such as a force times its lever arm."""


def collapsed(expr: sp.Expr) -> sp.Expr:
    """The ordinary expression that one written with `Terms` and `Factors` stands for."""
    if not expr.has(Terms, Factors):
        return expr
    function = sp.Add if isinstance(expr, Terms) else sp.Mul if isinstance(expr, Factors) else expr.func
    # A decimal is written as a float only to be printed as one. Kept so, 1/0.85 would print as 1.17647.
    return function(*(sp.Rational(str(part)) if part.is_Float else collapsed(part) for part in expr.args))


@lru_cache(maxsize=4096)
def symbol_tex(name: str) -> str:
    r"""A given's name as a symbol. A name that is LaTeX already is kept, less any `#2` that made it unique.

    >>> print(*map(symbol_tex, ["w0", "EA0", "f_c", "DeltaT", r"\theta_{B}#2"]))
    w_{0} EA_{0} f'_{c} \Delta T \theta_{B}
    """
    name = name.partition("#")[0]
    if name == "f_c":
        return "f'_{c}"  # The strength of concrete has a prime, which a given's name cannot hold.
    match = _NAME.fullmatch(name)
    if not match:
        return name
    greek, letters, index = match[1], match[2], match[3] or match[4]
    stem = (f"\\{greek} {letters}" if greek else letters).strip()
    return f"{stem}_{{{index}}}" if index else stem


def tex(expr: sp.Expr | float, *, inline: bool = False) -> str:
    r"""A formula in symbols. `inline` writes `a/b` for a fraction, to save height in a figure.

    >>> w0, L, a, EI = sp.symbols("w0 L a EI", positive=True)
    >>> print(tex(-w0 * (L - a) ** 2 / (8 * EI)))
    -\frac{w_{0} \left(L - a\right)^{2}}{8 EI}
    """
    return _printed(sp.sympify(expr), frozenset(), inline)[0]


def tex_with_numbers(expr: sp.Expr, values: Values, *, keep: frozenset[sp.Symbol] = frozenset()) -> str:
    r"""A formula with numbers in place of the symbols that have a value, apart from those to `keep`.

    >>> P, a = sp.symbols("P a", positive=True)
    >>> print(tex_with_numbers(P * a**2 / 2, {"P": 12, "a": 1.5}))
    \frac{(12) (1.5)^{2}}{2}
    """
    filled = frozenset(name for name, symbol in _symbols(expr) if name in values and symbol not in keep)
    template, slots = _printed(expr, filled, False)
    pieces = template.split(_SLOT)
    numbers = [slot.fill(values[slot.name]) for slot in slots]
    return "".join(piece + number for piece, number in zip(pieces, [*numbers, ""], strict=True))


_SLOT = "\0"


@dataclass(frozen=True)
class _Slot:
    name: str
    brackets: str
    """`always`, `if negative` or `never`."""
    times: float = 1

    def fill(self, value: float) -> str:
        number = result_tex(self.times * value)
        needed = self.brackets == "always" or (self.brackets == "if negative" and value < 0)
        return f"({number})" if needed else number


@lru_cache(maxsize=50_000)
def _symbols(expr: sp.Expr) -> tuple[tuple[str, sp.Symbol], ...]:
    return tuple((symbol.name, symbol) for symbol in expr.free_symbols)


@lru_cache(maxsize=50_000)
def _printed(expr: sp.Expr, filled: frozenset[str], inline: bool) -> tuple[str, tuple[_Slot, ...]]:
    printer = _Printer(filled, inline)
    return printer.whole(expr), tuple(printer.slots)


def split_sign(expr: sp.Expr) -> tuple[bool, sp.Expr]:
    """Whether a term is written with a leading minus, and the term without it."""
    if isinstance(expr, Factors):
        negative, first = split_sign(expr.args[0])
        rest = expr.args[1:] if first == 1 and len(expr.args) > 1 else (first, *expr.args[1:])
        return (True, Factors(*rest)) if negative else (False, expr)
    if (expr.is_Mul or expr.is_Number) and expr.as_coeff_Mul()[0] < 0:
        return True, -expr
    return False, expr


def negated(expr: sp.Expr) -> sp.Expr:
    """Minus an expression that is printed as written, with the sign taken in so that none is doubled.

    >>> P, Q, a = sp.symbols("P Q a")
    >>> print(tex(negated(Terms(Factors(-P, a), Q))))
    P a - Q
    """
    if isinstance(expr, Terms):
        return Terms(*map(negated, expr.args))
    negative, size = split_sign(expr)
    if negative or not (expr.is_Mul or isinstance(expr, Factors)):
        return size if negative else -expr
    for place, factor in enumerate(expr.args):
        if isinstance(factor, Terms) and split_sign(factor.args[0])[0]:
            return expr.func(*expr.args[:place], negated(factor), *expr.args[place + 1 :])
    return -expr


def ordered_terms(expr: sp.Expr) -> list[sp.Expr]:
    """The terms of a sum: rising powers of x, and otherwise what is added before what is taken away."""
    if isinstance(expr, Terms):
        return list(expr.args)
    terms: list[sp.Expr] = expr.as_ordered_terms()
    if expr.has(X):
        terms.sort(key=lambda term: _power_of_x(term))
        if not split_sign(terms[0])[0] or split_sign(terms[-1])[0]:
            return terms
        return terms[::-1]
    return sorted(terms, key=lambda term: (split_sign(term)[0], not term.is_Rational))


def _power_of_x(term: sp.Expr) -> float:
    power = term.as_coeff_exponent(X)[1]
    return float(power) if power.is_Number else 0.0


def ordered_fraction(expr: sp.Expr) -> tuple[bool, list[sp.Expr], list[sp.Expr]]:
    """A product as (is negative, factors above the line, factors below it), each side in reading order."""
    coefficient, rest = expr.as_coeff_Mul()
    negative = bool(coefficient < 0)
    top, bottom = (abs(coefficient), sp.S.One) if coefficient.is_Float else sp.fraction(abs(coefficient))
    above, below = [top], [bottom]
    for factor in sp.Mul.make_args(rest):
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer and _reads_better_negated(base, negative and power % 2 == 1):
            base, negative = -base, negative != (power % 2 == 1)
        (below if power.is_negative else above).append(base ** (-power if power.is_negative else power))
    above, below = (sorted((item for item in side if item != 1), key=_rank) for side in (above, below))
    return negative, above, below


def _reads_better_negated(total: sp.Expr, saves_a_minus: bool) -> bool:
    """`P (L - a)` beats `-P (a - L)`, and `(L - x)^2` beats `(x - L)^2`."""
    signs = [split_sign(term)[0] for term in total.args]
    if all(signs) or not any(signs):
        return all(signs)
    if total.is_number:
        return bool(total < 0)
    if total.has(X):
        return split_sign(min(total.as_ordered_terms(), key=_power_of_x))[0]
    leading = min(total.args, key=lambda term: str(split_sign(term)[1].as_coeff_Mul()[1]))
    # The alphabet hints at which of two lengths is the greater, but says nothing of two products.
    lone = len(total.args) == 2 and all(len(term.free_symbols) <= 1 for term in total.args)
    return split_sign(leading)[0] and (saves_a_minus or lone)


def _rank(factor: sp.Expr) -> tuple[int, str]:
    base, power = factor.as_base_exp()
    if factor.is_number:
        return (0 if factor.is_Number else 3 if base.is_Add else 2 if base is sp.pi else 1), ""
    if not base.is_Symbol:
        return (9 if power.is_Integer and not base.is_Function else 10), str(base)
    name = base.name
    if base == X:
        return 8, name
    if name in _RATIOS:
        return 3, name
    return (4 if name.startswith(_LOADS) else 5 if name.startswith("E") else 6 if name < "a" else 7), name


class _Printer:
    def __init__(self, filled: frozenset[str], inline: bool) -> None:
        self.filled = filled
        self.inline = inline
        self.slots: list[_Slot] = []

    def whole(self, expr: sp.Expr, brackets: str = "never") -> str:
        if expr.is_Symbol:
            if expr.name not in self.filled:
                return symbol_tex(expr.name)
            self.slots.append(_Slot(expr.name, brackets))
            return _SLOT
        if expr.is_Float:
            return number_tex(float(expr), 6)
        if expr.is_Integer:
            return number_tex(int(expr), 15) if abs(expr) < 10**6 else str(expr)
        if expr.is_Add or isinstance(expr, Terms):
            return self.sum(expr)
        if isinstance(expr, Factors):
            return self.as_written(expr.args)
        if expr.is_Mul or expr.is_Rational or (expr.is_Pow and expr.exp.is_negative):
            return self.fraction(expr)
        if expr.is_Pow:
            return self.power(expr.base, expr.exp)
        if isinstance(expr, sp.Abs):
            return rf"\left|{self.whole(expr.args[0])}\right|"
        if expr.is_Atom or not isinstance(expr, (sp.Function, sp.Max, sp.Min)) or expr.is_Piecewise:
            return str(sp.latex(expr, symbol_names={s: symbol_tex(s.name) for s in expr.free_symbols}))
        name = {"atan": "arctan", "log": "ln"}.get(type(expr).__name__, type(expr).__name__.lower())
        return rf"\{name}\left({', '.join(self.whole(argument) for argument in expr.args)}\right)"

    def sum(self, expr: sp.Expr) -> str:
        text = ""
        for term in ordered_terms(expr):
            negative, size = split_sign(term)
            if negative and (size.is_Add or isinstance(size, Terms)):
                shown = self.bracketed(size)
            else:
                shown = self.whole(size, "if negative" if text or negative else "never")
            if negative and size.is_Mul and shown.startswith("-"):
                negative, shown = False, shown[1:]  # Turning a bracket round has cancelled the sign.
            joint = " - " if negative else " + "
            if shown.startswith("-") and text and not negative:
                joint, shown = " - ", shown[1:]
            elif shown.startswith("-") and negative:
                shown = rf"\left({shown}\right)"
            text += (joint if text else "-" * negative) + shown
        return text or "0"

    def fraction(self, expr: sp.Expr) -> str:
        negative, above, below = ordered_fraction(expr)
        sign = "-" * negative
        if not below:
            return sign + self.product(above, alone=not negative)
        if self.inline:
            top = self.product(above, alone=False)
            bottom = self.product(below, alone=False)
            return f"{sign}{top}/({bottom})" if len(below) > 1 else f"{sign}{top}/{bottom}"
        # A long bracket or a root reads better beside the fraction than on top of it.
        beside = [factor for factor in above if _rank(factor)[0] == 10 and len(above) > 1]
        beside = [] if len(beside) == len(above) else beside
        top = self.product([factor for factor in above if factor not in beside], alone=True)
        text = rf"{sign}\frac{{{top}}}{{{self.product(below, alone=True)}}}"
        return f"{text} {self.product(beside, alone=False)}" if beside else text

    def product(self, factors: list[sp.Expr], *, alone: bool) -> str:
        if len(factors) == 1 and (alone or factors[0].is_Symbol):
            return self.whole(factors[0], "never" if alone else "if negative")
        return " ".join(self.factor(factor) for factor in factors) or "1"

    def factor(self, expr: sp.Expr) -> str:
        if isinstance(expr, Factors) and not expr.args[0].is_Symbol:
            return self.bracketed(expr)
        return self.bracketed(expr) if expr.is_Add or isinstance(expr, Terms) else self.whole(expr, "always")

    def as_written(self, factors: tuple[sp.Expr, ...]) -> str:
        shown = []
        for place, factor in enumerate(factors):
            simple = factor.is_Symbol or (factor.is_Pow and factor.base.is_Symbol and factor.exp.is_positive)
            leads = place == 0 and isinstance(factor, Factors)
            times, base = factor.as_coeff_Mul()
            whole_or_halves = (2 * times).is_Integer and abs(times) >= 1
            if leads:
                shown.append(self.whole(factor))
            elif place and whole_or_halves and base.is_Symbol and base.name in self.filled:
                # A lever arm of 4a is one length, and reads better as (11) than as (4 (2.75)).
                self.slots.append(_Slot(base.name, "always", float(times)))
                shown.append(_SLOT)
            else:
                shown.append(self.factor(factor) if simple or place == 0 else self.bracketed(factor))
        return " ".join(shown)

    def power(self, base: sp.Expr, power: sp.Expr) -> str:
        if power == sp.S.Half:
            return rf"\sqrt{{{self.whole(base)}}}"
        if base.is_Symbol and base.name not in self.filled and re.fullmatch(r"[A-Z]{2}.*", base.name):
            shown = f"({symbol_tex(base.name)})"
        elif base.is_Symbol and base.name not in self.filled and re.search(r"[\^']", symbol_tex(base.name)):
            shown = f"{{{symbol_tex(base.name)}}}"
        elif base.is_Symbol or base is sp.pi or (base.is_Integer and base > 0):
            shown = self.whole(base, "always")
        else:
            shown = self.bracketed(base)
        return f"{shown}^{{{tex(power, inline=True)}}}"

    def bracketed(self, expr: sp.Expr) -> str:
        return rf"\left({self.whole(expr)}\right)"
