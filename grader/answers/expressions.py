"""Formulas: from plain text to a postfix program, and from that to values."""

import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from grader.answers.arithmetic import FUNCTIONS, OPERATORS, Number, apply
from grader.answers.errors import Unreadable, stopped
from grader.answers.grammar import Misplaced, programs
from grader.answers.names import TIMES, flattened, split

DENOMINATOR_DOUBT = "It is not clear where the denominator ends."
POWER_DOUBT = "A digit straight after a symbol may or may not be a power."
NO_VALUE = "Reading stopped at the end: this has no finite value."

_CONSTANTS = {"pi": math.pi, "e": math.e}
_NUMERAL = re.compile(r"([0-9]+(?:\.[0-9]+|\.(?![A-Za-z(]))?|\.[0-9]+)(?:([eE])[-+]?([0-9]+))?")
_RUN = re.compile(r"[^\W\d_][^\W_]*")
_SIGNS = {**{sign: sign for sign in "+-*/^,"}, "·": "*", ".": "*", "(": "(", "[": "(", "{": "("}
_CLOSERS = ")]}>"
_DEEPEST, _LONGEST = 30, 20_000


@dataclass(frozen=True)
class Expression:
    program: str
    leaves: tuple[Decimal | str, ...]
    negative: bool = False
    """Written as one term with a minus sign in front."""

    @property
    def names(self) -> set[str]:
        return {leaf for leaf in self.leaves if isinstance(leaf, str)}

    @property
    def rounded(self) -> bool:
        """Whether it has a decimal coefficient, and so cannot be expected to be exact."""
        return any(not isinstance(leaf, str) and leaf != leaf.to_integral_value() for leaf in self.leaves)

    def at(self, points: Mapping[str, list[float]], count: int) -> list[float]:
        """The value at each of `count` points; NaN where there is none."""
        return self._run(points, count, float)

    def constant(self) -> Fraction:
        """The value of an expression with no symbols: exact, unless it holds a root or the like."""
        value = self._run({}, 1, Fraction)[0]
        if not abs(value) < 1e150:
            raise Unreadable(NO_VALUE)
        return Fraction(value)

    def _run(
        self, points: Mapping[str, list[float]], count: int, kind: Callable[..., Number]
    ) -> list[Number]:
        stack: list[Number] = []
        leaves = iter(self.leaves)
        for step in self.program:
            if step == "n":
                leaf = next(leaves)
                if not isinstance(leaf, str):
                    stack.append([kind(leaf)] * count)
                else:
                    stack.append(
                        points.get(leaf) or FUNCTIONS.get(leaf) or [_CONSTANTS.get(leaf, math.nan)] * count
                    )
            elif step in OPERATORS:
                right = stack.pop()
                stack[-1] = apply(OPERATORS[step], stack[-1], right)
            elif step == "~":
                stack[-1] = apply(operator.neg, stack[-1])
            elif step == "!":
                function, exponent, argument = stack[-3:]
                stack[-3:] = [apply(OPERATORS["^"], apply(function, argument), exponent)]
            else:
                start = -int(step) - 1
                stack[start:] = [apply(*stack[start:])]
        values: list[Number] = stack[0]
        return values


@lru_cache(maxsize=4096)
def stored_expression(text: str, symbols: tuple[str, ...] = ()) -> Expression:
    """A formula from the key, which has one reading."""
    return next(iter(expressions(text.replace("**", "^"), symbols)))


def expressions(text: str, symbols: tuple[str, ...] = ()) -> dict[Expression, str]:
    """Each reading of plain text, the usual one first, with the doubt about it."""
    if len(text) > _LONGEST:
        raise stopped(text, "it is too long")
    text = re.sub(r"(sin|cos|tan) ?\^ ?(?:-1|\(-1\))", r"a\1", text) if "-1" in text else text
    tokens = _Tokens(flattened(text).replace("\n", " "), symbols)
    try:
        found = programs(tokens.shape)
    except Misplaced as error:
        rest = tokens.text[tokens.starts[error.index] :] if error.index < len(tokens.starts) else ""
        raise stopped(rest, "this cannot come here" if rest else "something is missing") from None
    leaves, minus = tuple(tokens.leaves), tokens.shape.startswith("-")
    return {
        Expression(program, leaves, minus and program[-1] not in "+-"): (
            DENOMINATOR_DOUBT if doubtful else tokens.doubt
        )
        for program, doubtful in found
    }


class _Tokens:
    """The shape of a text, with its leaves and the place where each token starts."""

    def __init__(self, text: str, symbols: tuple[str, ...]) -> None:
        self.text, self.symbols = text, symbols
        self.shape = self.doubt = ""
        self.leaves: list[Decimal | str] = []
        self.starts: list[int] = []
        self.open: list[str] = []
        self.at = 0
        while self.at < len(text):
            if text[self.at] == " ":
                self.at += 1
            elif numeral := _NUMERAL.match(text, self.at):
                self._number(numeral)
            elif run := _RUN.match(text, self.at):
                self._names(run[0])
            else:
                self._sign(text[self.at])
                self.at += 1
        if self.open:
            raise stopped("", "a bracket is never closed")

    def _add(self, kind: str, leaf: Decimal | str | None = None) -> None:
        if kind in "nvfr(" and self.shape.endswith(("n", "v", ")")) and not self.shape.endswith("f^n"):
            if kind == "n" == self.shape[-1]:
                raise self._stopped("a second number follows the first")
            self._add("_" if self.text[self.at - 1] == " " else ".")
        self.shape += kind
        self.starts.append(self.at)
        if leaf is not None:
            self.leaves.append(leaf)

    def _number(self, found: re.Match[str]) -> None:
        numeral, digits, letter, exponent = found[0], found[1], found[2], found[3]
        if letter in self.symbols and "." not in digits and exponent[0] != "0":
            numeral = digits  # In 2e+3L, with e a symbol, there is no power of ten.
        elif len(digits) > 90 or (exponent and (len(exponent) > 4 or int(exponent) > 300)):
            raise self._stopped("the number is too long, too large or too small")
        if self.shape.endswith("v") and self.text[self.at - 1].isalpha():
            self.doubt = POWER_DOUBT
            self._add("^")
        self._add("n", Decimal(numeral))
        self.at += len(numeral)

    def _names(self, run: str) -> None:
        names, reach = split(run[:100], self.symbols)
        if not names or (reach < len(run) and not run[reach].isdigit()):
            known = (
                f"is not made of the symbols {', '.join(self.symbols)}" if self.symbols else "is not a number"
            )
            raise self._stopped(f"this {known}")
        for index, name in enumerate(names):
            if name == TIMES:
                self._add("*")
            elif name in FUNCTIONS and name not in self.symbols:
                self._add("r" if name == "sqrt" else "f", name)
            else:
                self._add("v", name)
            self.at += index == 0
        self.at += reach - 1

    def _sign(self, char: str) -> None:
        if char in _CLOSERS or (char == "|" and self.open[-1:] == ["|"] and self.shape[-1] in "nv)"):
            if not self.open:
                raise self._stopped("this bracket was never opened")
            self.open.pop()
            self._add(")")
        elif char == "√":
            self._add("r", "sqrt")
        elif char in "|<":
            self._add("f", "abs" if char == "|" else "macaulay")
            self._open(char)
        elif _SIGNS.get(char) == "(":
            self._open(char)
        elif char in _SIGNS:
            self._add(_SIGNS[char])
        else:
            raise self._stopped("this sign has no meaning here")

    def _open(self, bracket: str) -> None:
        self.open.append(bracket)
        if len(self.open) > _DEEPEST:
            raise self._stopped("it is nested too deeply")
        self._add("(")

    def _stopped(self, cause: str) -> Unreadable:
        return stopped(self.text[self.at :], cause)
