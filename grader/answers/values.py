"""Reads one value with its unit, once labels and directions are gone."""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from grader.answers.boxes import Box, Reading
from grader.answers.errors import Unreadable, stopped
from grader.answers.expressions import Expression, expressions
from grader.answers.matrices import read_grid
from grader.answers.numerals import SIGNED, spellings, with_plain_exponents
from grader.answers.unit_names import known_unit, read_unit

_ZERO = re.compile(
    r"^(?:0 ?\(zero[- ]force(?: member)?\)$)|^(?:zero(?:[- ]force)?(?: member)?|nil|nought|zfm)\b",
    re.IGNORECASE,
)
_COUNTS = {
    word: str(count)
    for words in (
        "one two three four five six seven eight nine ten eleven twelve",
        "first second third fourth fifth sixth",
        "once twice",
    )
    for count, word in enumerate(words.split(), 1)
}
_ARITHMETIC = re.compile(
    r"(?:[\d\s.,+\-*/^·√π|(){}\[\]]|(?<=[\d.])e(?=[-+]?\d)|x(?= ?[\d(√])"
    r"|pi|sqrt|abs|exp|ln|(?:arc|a)?(?:sin|cos|tan)h?)*",
    re.IGNORECASE,
)
_UNIT_OPENING = re.compile(r"[ (\[{]*(?:(?<![\d.^])(?<= )[(\[]?1 ?/|(?<=\()1 ?/|/|[*·])?[ (\[{]*$")
_PART = r"(\d[\d.]*|\d+/\d+|\(\d*\+?\d+/\d+\))"
_FEET_AND_INCHES = re.compile(
    rf"([-+]?){_PART} ?(?:'|ft\.?|feet|foot)[ ,-]*{_PART} ?(?:\"|in\.?|inch|inches)?", re.IGNORECASE
)
_DEGREES_AND_MINUTES = re.compile(rf"([-+]?){_PART} ?° ?{_PART} ?'(?: ?{_PART} ?\")?")
_ANGLE = re.compile(r"(?<![a-z])(sin|cos|tan) ?(?:\(([\d.]+) ?(°|deg)?\)|([\d.]+) ?(°|deg)?)", re.IGNORECASE)
_INVERSE = re.compile(r"[-+ ]*(?:(?:arc|a)(?:sin|cos|tan)|(?:sin|cos|tan) ?\^ ?\(?-1)", re.IGNORECASE)
_LATE_POWER = re.compile(r"([-+]?[\d.,]+) ?([A-Za-z][A-Za-z^\d*·/-]{0,12}?) ?[x*] ?(10\^-?\d+)")
_UNIT_START = re.compile(r"(?<=[ \d)\]}])(?=[^\W\d_]|[(\[°%]|1/)")


def read_value(text: str, box: Box) -> list[Reading]:
    return {"number": _number, "formula": _formula, "matrix": _matrix}[box.kind](text, box)


@lru_cache(maxsize=4096)
def conversion(unit: str, expected: str) -> Fraction | int | None:
    """What converts a typed unit to the box's; None if nothing does."""
    if unit in ("", expected):
        return 1
    given, wanted = read_unit(unit, expected), known_unit(expected)
    if not wanted or given.dimension != wanted.dimension:
        return None
    return 1 if given == wanted else given.size / wanted.size


def split_unit(text: str) -> tuple[str, str]:
    """A numerical expression, and whatever follows it."""
    arithmetic = _ARITHMETIC.match(text)
    end = arithmetic.end() if arithmetic else 0
    if end < len(text) and (opening := _UNIT_OPENING.search(text, max(0, end - 8), end)):
        end = opening.start()
    return text[:end].strip(" ,"), text[end:].strip().lstrip("*· ")


def _number(text: str, box: Box) -> list[Reading]:
    if text[:1].isalpha() or text[:1] == "0":
        text = _COUNTS.get(text.lower()) or _ZERO.sub("0", text)
        text = re.sub(r"(?i)^(?:minus|neg(?:ative)?) ", "-", text)
    if late := _LATE_POWER.fullmatch(text):
        text = f"{late[1]}*{late[3]} {late[2]}"
    readings = []
    for spelling, doubt in spellings(with_plain_exponents(text), box.decimal).items():
        for plain in _in_one_unit(spelling):
            value, unit = split_unit(plain)
            if not value:
                raise stopped(plain, "a number should come here")
            ratio = conversion(unit or ("rad" if box.unit and _INVERSE.match(value) else ""), box.unit)
            if SIGNED.fullmatch(value):
                readings.append(Reading(Decimal(value), ratio=ratio, doubt=doubt))
                continue
            for expression, unclear in expressions(value).items():
                readings.append(Reading(expression.constant(), ratio=ratio, doubt=doubt or unclear))
    return readings


def _in_one_unit(text: str) -> list[str]:
    """Feet and inches, or degrees and minutes, as one sum; `cos 30` in degrees and in radians."""
    if found := _FEET_AND_INCHES.fullmatch(text):
        return [f"{found[1]}({found[2]}+({found[3]})/12) ft"]
    if found := _DEGREES_AND_MINUTES.fullmatch(text):
        return [f"{found[1]}({found[2]}+({found[3]})/60+({found[4] or 0})/3600) deg"]
    return _in_radians(text)


def _in_radians(text: str) -> list[str]:
    if found := _ANGLE.search(text):
        in_degrees = _ANGLE.sub(r"\1(\2\4*pi/180)", text)
        return [in_degrees] if found[3] or found[5] else [in_degrees, text]
    return [text]


def _formula(text: str, box: Box) -> list[Reading]:
    readings: list[Reading] = []
    errors = []
    for formula, ratio in _before_units(_ZERO.sub("0", text), box):
        try:
            readings += [Reading(entries=(e,), ratio=ratio, doubt=d) for e, d in _spelt(formula, box).items()]
        except Unreadable as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return readings


def _before_units(text: str, box: Box) -> list[tuple[str, Fraction | int | None]]:
    """The whole text, and the text less the longest ending that is a unit: `N` or `k` may be either."""
    if box.unit and text.endswith(f" {box.unit}"):
        return [(text.removesuffix(box.unit), 1), (text, 1)]
    for start in _UNIT_START.finditer(text, max(1, len(text) - 30)):
        formula, unit = text[: start.start()], text[start.start() :]
        letters = set(re.findall(r"[^\W\d_]+", unit.lower()))
        # A lone letter is far more likely a stray symbol than a unit that nobody asked for.
        if not box.unit and (max(map(len, letters), default=0) < 2 or not formula.endswith(" ")):
            continue
        try:
            ratio = conversion(unit, box.unit)
        except Unreadable:
            continue
        if not box.unit and _is_formula(text, box):
            break
        return [(text, 1), (formula, 1 if ratio is None and not box.unit else ratio)]
    return [(text, 1)]


def _is_formula(text: str, box: Box) -> bool:
    try:
        return bool(_spelt(text, box))
    except Unreadable:
        return False


@lru_cache(maxsize=4096)
def _spelt(text: str, box: Box) -> dict[Expression, str]:
    found: dict[Expression, str] = {}
    for spelling, doubt in spellings(re.sub(r"(?i)\bpi\(\)", "pi", text), box.decimal).items():
        for plain in _in_radians(spelling):
            for expression, unclear in expressions(plain, box.symbols).items():
                found.setdefault(expression, doubt or unclear)
    if "El" in text and {"EI", "I"} & set(box.symbols):
        # In many fonts a small L and a capital I look the same.
        found |= _spelt(text.replace("El", "EI"), box)
    return found


def _matrix(text: str, box: Box) -> list[Reading]:
    grid = read_grid(text.removesuffix(f" {box.unit}") if box.unit else text, box.shape)
    if grid.after.startswith(("^", "+", "-")):
        raise stopped(grid.after, "only a factor or a unit can follow a matrix")
    entries = [entry for row in grid.rows for entry in row]
    options = [list(_spelt(entry, box).items()) for entry in entries]
    if box.shape and (len(grid.rows), len(grid.rows[0])) != box.shape:
        if entries == ["0"]:
            return _matrix("; ".join([" ".join("0" * box.shape[1])] * box.shape[0]), box)
        if len(entries) == 1:
            raise stopped(text, "this is one value, not a matrix")
        in_one_line = len(grid.rows) == 1 or (len(grid.rows[0]) == 1 and 1 in box.shape)
        if not in_one_line or len(entries) != box.shape[0] * box.shape[1]:
            return [Reading()]
    before = f"({grid.before}{'1' if grid.before in ('', '-', '+') else ''})".replace(" x)", ")")
    after = re.sub(r"^[xX](?= ?\d)", "*", grid.after)
    bare = not grid.before and not after
    readings = []
    for factor in [Reading()] if bare else _formula(f"{before} {after}".strip(), box)[:4]:
        for choice in range(min(4, max(map(len, options)))):
            picked = [each[choice if choice < len(each) else 0] for each in options]
            scaled = tuple(_times(factor.entries[0], e) if factor.entries else e for e, _ in picked)
            doubt = factor.doubt or max(doubt for _, doubt in picked)
            readings.append(Reading(entries=scaled, ratio=factor.ratio, doubt=doubt))
    return readings


def _times(first: Expression, second: Expression) -> Expression:
    return Expression(f"{first.program}{second.program}*", first.leaves + second.leaves)
