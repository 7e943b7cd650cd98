"""Splits runs of letters, such as `wL` or `EAαT`, into the symbols of a problem."""

import re
from functools import lru_cache

from grader.answers.arithmetic import FUNCTIONS
from grader.answers.latex import GREEK

_SPELT = str.maketrans({letter: name for name, letter in GREEK.items()})
_SUBSCRIPT = re.compile(r"_ ?[({] ?(\w+) ?[)}]|_")
_CONCRETE_STRENGTH = re.compile(r"f(?:'|\^'|\^\('\))_?c|f_?c(?:'|\^'|\^\('\))", re.IGNORECASE)
"""Design codes write it with a prime, which a symbol's name cannot hold."""
_COMPOUND = re.compile(r"([A-Z])([A-Z](?:\d+|[a-z])?)")
_FUNCTION_ALIASES = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "arcsinh": "asinh", "ln": "log"}
_FUNCTION_ALIASES |= {"root": "sqrt"}
TIMES = "*"


def flattened(text: str) -> str:
    """Greek letters spelt out and subscripts run in, so that `θ_{0}` and `theta0` are one name."""
    if "'" in text:
        text = _CONCRETE_STRENGTH.sub("fc", text)
    if "_" in text:
        text = _SUBSCRIPT.sub(lambda found: found[1] or "", text)
    return text if text.isascii() else text.translate(_SPELT)


@lru_cache(maxsize=1024)
def compounds(symbols: tuple[str, ...]) -> dict[str, tuple[str, str]]:
    """The symbols that are products, with their factors: `EA_0` is `E` times `A0`."""
    declared = {flattened(symbol): symbol for symbol in symbols}
    found = {}
    for flat, symbol in declared.items():
        match = _COMPOUND.fullmatch(flat)
        if match and not (match[1] in declared and match[2] in declared):
            found[symbol] = (declared.get(match[1], match[1]), declared.get(match[2], match[2]))
    return found


@lru_cache(maxsize=1024)
def _vocabulary(symbols: tuple[str, ...]) -> tuple[dict[str, str], dict[str, str]]:
    """What each exact spelling means, then each forgiven one (in lower case) that has only one meaning."""
    names = [*(name for pair in compounds(symbols).values() for name in pair), *symbols]
    own = {flattened(name): name for name in names}
    exact = {name: name for name in (*FUNCTIONS, "pi")} | _FUNCTION_ALIASES
    meanings = {spelling: {name} for spelling, name in exact.items()}
    for flat, name in own.items():
        meanings.setdefault(flat.lower(), set()).add(name)
    loose = {spelling: min(found) for spelling, found in meanings.items() if len(found) == 1}
    guesses: dict[str, set[str]] = {"x": {TIMES}, "e": {"e"}}
    for flat, name in own.items():
        for spelling in _misspellings(flat):
            guesses.setdefault(spelling.lower(), set()).add(name)
    loose |= {text: min(found) for text, found in guesses.items() if len(found) == 1 and text not in meanings}
    return exact | own, loose


def _misspellings(name: str) -> list[str]:
    stems = [name, name[:-1] + "o", name[:-1]] if re.fullmatch(r"\D+0", name) else [name]
    swaps = (("w(?=[0-9o]?$)", "omega"), ("d(?=[A-Z])", "Delta"), ("Delta(?=[A-Z])", "d"), ("nu$", "v"))
    return stems + [re.sub(f"^{old}", new, stem) for stem in stems for old, new in swaps]


@lru_cache(maxsize=8192)
def split(run: str, symbols: tuple[str, ...]) -> tuple[tuple[str, ...], int]:
    """The names at the start of a run of letters and digits, and how many characters they take.

    The split that reaches furthest wins, then the one with fewest forgiven spellings, then fewest names.
    """
    exact, loose = _vocabulary(symbols)
    best: dict[int, tuple[int, int, tuple[str, ...]]] = {0: (0, 0, ())}
    for start in range(len(run)):
        if start not in best:
            continue
        forgiven, count, names = best[start]
        for end in range(start + 1, min(len(run), start + 40) + 1):
            piece = run[start:end]
            if name := exact.get(piece) or loose.get(piece.lower()):
                option = (forgiven + (piece not in exact), count + 1, (*names, name))
                best[end] = min(best.get(end, option), option)
    reach = max(best)
    return best[reach][2], reach
