"""The grammar of formulas, applied to their shapes.

A shape has one character for each token: `n` a number, `v` a symbol, `f` a function, `r` a root sign,
`.` and `_` a product written with nothing or a space between, and operators and brackets as themselves.
A class's answers have few shapes, so each is parsed once. The result is a postfix program, in which `n`
takes the next number, symbol or function, `~` negates, and a digit calls with that many arguments.
"""

import re
from functools import cache, lru_cache
from itertools import islice, product
from typing import Any

_GRAMMAR = r"""
?sum: term | sum "+" term -> add | sum "-" term -> subtract
?term: signed | term "*" signed -> multiply | term "/" signed -> divide
?signed: run | "-" signed -> negate | "+" signed
?run: power | run ("." | "_") power -> multiply
?power: atom | atom "^" exponent -> exponentiate
?exponent: power | "-" exponent -> negate | "+" exponent
?atom: ("n" | "v") -> leaf
     | "(" sum ")"
     | ("f" | "r") atom -> call
     | "f" "(" sum ("," sum)+ ")" -> call
     | "f" "^" "n" atom -> call_and_raise
"""
_MOST_READINGS = 16
_LONGEST_REREAD = 300
"""Nobody writes so many tokens by hand, and each further reading is a parse of them all."""
_BARE_ARGUMENT = re.compile(r"(f(?:\^n)?)([nv](?:\.[nv])+)")


class Misplaced(Exception):
    """The grammar has no place for the token at `index`."""

    def __init__(self, index: int) -> None:
        self.index = index


class _Postfix:
    def add(self, terms: list[str]) -> str:
        return "".join(terms) + "+"

    def subtract(self, terms: list[str]) -> str:
        return "".join(terms) + "-"

    def multiply(self, factors: list[str]) -> str:
        return "".join(factors) + "*"

    def divide(self, factors: list[str]) -> str:
        return "".join(factors) + "/"

    def exponentiate(self, operands: list[str]) -> str:
        return "".join(operands) + "^"

    def negate(self, operands: list[str]) -> str:
        return operands[0] + "~"

    def leaf(self, _: list[str]) -> str:
        return "n"

    def call(self, arguments: list[str]) -> str:
        if len(arguments) > 9:
            raise Misplaced(0)
        return f"n{''.join(arguments)}{len(arguments)}"

    def call_and_raise(self, arguments: list[str]) -> str:
        return f"nn{arguments[0]}!"


@cache
def _parser() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, start="sum", parser="lalr", lexer="basic", transformer=_Postfix())


@lru_cache(maxsize=4096)
def programs(shape: str) -> tuple[tuple[str, bool], ...]:
    """Each way to read a shape, the usual one first, and whether it is doubtful.

    By hand, all of `3EI` in `PL/3EI` is the denominator. But `1/8wL` may mean an eighth of `wL`, and with
    a space, as in `1/8 wL`, that reading is as natural as the other.
    """
    _parse(shape)
    shape = _BARE_ARGUMENT.sub(r"\1(\2)", shape)
    slashes = re.finditer("/", shape if len(shape) <= _LONGEST_REREAD else "")
    choices = [[None, *ends] for slash in slashes if (ends := _early_ends(shape, slash.end()))]
    # The first picks to try: every denominator whole, then every one ended at its space.
    spaced = tuple(next((end for end in ends if end and shape[end] == "_"), None) for ends in choices)
    found: dict[str, bool] = {}
    for picks in ((), spaced, *islice(product(*choices), _MOST_READINGS)):
        variant = "".join("*" if index in picks else char for index, char in enumerate(shape))
        found.setdefault(_parse(variant), any(pick and shape[pick] == "." for pick in picks))
    return tuple(found.items())


def _early_ends(shape: str, start: int) -> list[int]:
    """Where a denominator that is a bare product might end: after its first factor, or at its first space."""
    depth, joints = 0, []
    for index in range(start, len(shape)):
        char = shape[index]
        depth += (char == "(") - (char == ")")
        signed = char in "+-" and shape[index - 1] in "^/"
        if depth < 0 or (depth == 0 and char in "+-*/," and not signed):
            break
        if depth == 0 and char in "._":
            joints.append(index)
    return sorted({*joints[:1], *[index for index in joints if shape[index] == "_"][:1]})


@lru_cache(maxsize=4096)
def _parse(shape: str) -> str:
    from lark import UnexpectedToken

    try:
        return str(_parser().parse(shape))
    except UnexpectedToken as error:
        raise Misplaced(len(shape) if error.token.type == "$END" else error.token.start_pos or 0) from None
