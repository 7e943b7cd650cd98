"""Finds the value in what a student typed, among labels, working, remarks and second thoughts."""

import re
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache

from grader.answers.boxes import Box, Claim, Reading
from grader.answers.directions import Direction, stated_in, take_direction
from grader.answers.errors import Unreadable, stopped
from grader.answers.numerals import SEPARATOR_DOUBT, TWO_WAYS, spellings
from grader.answers.text import clean
from grader.answers.unit_names import known_unit
from grader.answers.values import conversion, read_value, split_unit

WORKING_DOUBT = "The right value is there, but not as the final answer."
LETTER_DOUBT = "The label may name a point, or say tension or compression."
MINUS_DOUBT = "Brackets, or a dash after the number, may or may not mean that it is negative."
SPREAD_DOUBT = "The answer is given as a wide range."
RAISED_POINT_DOUBT = "The raised dot could be a decimal point or a times sign."
DATUM_DOUBT = "The answer says where it is measured from."

_SIMPLE = re.compile(
    r"(?P<label>[^\W\d_][\w,]{0,8} ?= ?)?(?P<sign>[-+−]?)(?P<digits>[0-9]{1,30}(?:[.,][0-9]{1,30})?)"
    r"(?:(?:[eE]| ?[x×*] ?10\^)(?P<exponent>[-+]?[0-9]{1,2}))?"
    r"(?P<ending> ?[A-Za-z(°%↑↓][^\d=]{0,24}(?:(?<=[a-z]\^)[2-4])?)?"
)
_HEDGE = re.compile(
    r"~|(?<![a-z])(?:approx(?:imately)?|about|roughly|around|circa|exactly|ans(?:wer)?|rounded)(?![a-z])\.?"
    r"|(?:to |(?<=[ (]))\d ?"
    r"(?:s\.? ?f|d\.? ?p|sig(?:\.|nificant)? ?fig(?:ure)?s?|decimal places?)(?![a-z])\.?",
    re.IGNORECASE,
)
_WRAPPED = re.compile(r'"([^"]+)"|\^([^^]+)\^|\(([^()]+)\)|\[([^\[\]]+)\]')
_TIMES_RIGIDITY = re.compile(r"E[ *·]?I[ *·]?(?:[vywθδΔ]|theta|delta).{0,8}")
_PART_LABEL = re.compile(r"^(?:\(\d{0,2}[a-z]\)|\d{0,2}[a-z]\)) ")
_UNCERTAINTY = re.compile(r"(?<=[\w)]) ?± ?(\d[\d.,]*)( ?%)?")
_WIDEST_SPREAD = 0.05
_MAYBE_NEGATIVE = re.compile(
    r"\((?P<bracketed>[\d.][\d.,]*(?:[eE][-+]?\d+)?)(?:\)( ?[A-Za-z][^()]*)?|( ?[A-Za-z][^()]*)\))"
    r"|(?P<dashed>[\d.][^-]*?) ?(?:-(?:ve)?|\((?:-(?:ve)?|neg(?:ative)?)\))"
)
_FEET_THEN_INCHES = re.compile(r"(?<=\d)( ?(?:'|ft|feet|foot))(?:,| and) (?=[\d. /]+(?:\"|in))")
_DOMAIN = re.compile(
    r"[,;\n ]{1,4}(?:(?:for|where|when|on) )?[(\[]?(?:for )?[\w./]+(?: ?(?:m|ft))? ?[<≤] ?x ?[<≤][^=:<>]*$"
)
_APART = re.compile(r",? (?:or|and) |; ?|(?<!=)\n(?!=)|, (?![^(]*\))", re.IGNORECASE)
_RESTATED = re.compile(
    r"(.*\d ?[A-Za-z\"'°][^(]*?) ?\((?:or |= ?)?(?!\d+\+\d+/)([-+]?\.?\d[^()]*)\)([^\d\"]*)"
)
_EQUALS = re.compile(r"[=:]+|\b(?:is(?! positive| \+ve)|equals|equal to)\b", re.IGNORECASE)
_REMARK = re.compile(r"[ ,]\(?(?:at|for|when|where|(from)) | ?\(?@", re.IGNORECASE)
_NAME = re.compile(r"[^\W\d]\w?(?:_\S+)?(?:\(x\))?")
_LOOSE_NUMBER = re.compile(
    r"(?<![^\s(=:])([-+]?\d[\d.,/]*(?:[eE][-+]?\d+)?)(?: ?([^\W\d][^\s,;)]*))?(?![^\s,;)?!])"
)
_AROUND_FORMULA = re.compile(r"[=:;\n?]|(?:^| )\(?[A-Za-z][a-z]+ [a-z]{2,}\b.*| \([a-z]{4,}\)")
_ASIDE = re.compile(r"\?|\([A-Za-z]{4,}\)|\d ?[A-Za-z]+ [^\w\s]+$|^(?!not )[^\W\d]\S* [-+]?\d")
_MOST_CLAIMS = 8


# Follow-through reads a paper's boxes again straight after they are marked.
@lru_cache(maxsize=256)
def read(text: str, box: Box) -> tuple[Claim, ...]:
    """The claims in an answer box: none if it is blank. Raises `Unreadable`, and nothing else."""
    if box.kind == "number" and (simple := _SIMPLE.fullmatch(text)):
        label, sign, digits, exponent, ending = simple.groups("")
        sign = "-" if sign in ("-", "−") else ""
        if alike := _read_around(label, sign, ending, box):
            numeral = (f"{sign}{digits}e{exponent}" if exponent else sign + digits).replace(",", ".")
            if not TWO_WAYS.fullmatch(digits):
                return ((Reading(Decimal(numeral), (), *alike),),)
            ways = _separator_as(digits[-4], bool(exponent), box.decimal)
            return (tuple([Reading(Decimal(numeral.replace(".", s)), (), *alike, d) for s, d in ways]),)
    return _read(clean(text), box)


@cache
def _separator_as(separator: str, scientific: bool, decimal: str) -> tuple[tuple[str, str], ...]:
    """What the separator of a numeral like 1,250 may become, a point or nothing, and the doubt about it."""
    found = spellings(f"1{separator}250{'e1' * scientific}", decimal)
    return tuple(("." * ("." in spelling), doubt) for spelling, doubt in found.items())


@lru_cache(maxsize=4096)
def _read_around(label: str, sign: str, ending: str, box: Box) -> tuple[int, Fraction | int | None] | None:
    """The sign and the conversion that the words around a plain number give it, if they raise no doubt.

    A class types few different labels, units and directions, so each is read once, around a stand-in.
    """
    stand_in = f"{sign}7.0625"
    with suppress(Unreadable):
        match _read(clean(label + stand_in + ending), box):
            case ((only,),) if only.number == Decimal(stand_in) and not only.doubt:
                return only.sign, only.ratio
    return None


@lru_cache(maxsize=4096)
def _read(text: str, box: Box) -> tuple[Claim, ...]:
    if not text.strip("-_ "):
        return ()
    if box.kind == "number" and (signed := _either_sign(text, box)):
        return (signed,)
    try:
        claims = tuple(tuple(_claim(piece, box)) for piece in _pieces(_without_hedges(text, box), box))
    except Unreadable as error:
        if found := _among_words(text, box):
            return (tuple(each._replace(doubt=str(error), salvaged=True) for each in found),)
        raise
    if box.kind == "number" and re.fullmatch(r"[-+]?\d+, \d+\D*", text):
        joined = _doubted(text.replace(", ", ",", 1), box, SEPARATOR_DOUBT)
        return ((*claims[0], *joined), *claims[1:])
    if box.kind == "number" and re.fullmatch(r"[-+]?\d+·\d+\D*", text):
        return ((*claims[0], *_doubted(text.replace("·", ".", 1), box, RAISED_POINT_DOUBT)), *claims[1:])
    if box.kind == "number" and "±" in text and _is_wide(text, claims[0][0]):
        return tuple(tuple(each._replace(doubt=SPREAD_DOUBT) for each in claim) for claim in claims)
    return claims


def _either_sign(text: str, box: Box) -> Claim:
    """Both readings of `(42)` and `42-`, which is how accounts and some spreadsheets show -42."""
    found = _MAYBE_NEGATIVE.fullmatch(text)
    if not found or take_direction(text, _reserved(box), False)[1].senses:
        return ()
    unit = found[2] or found[3] or ""
    sizes = _doubted(found["dashed"] or found["bracketed"] + unit, box, MINUS_DOUBT)
    # A spreadsheet writes no unit, so with one the brackets are most likely just brackets.
    plain = [each._replace(doubt="") for each in sizes[:1] if unit or not each.number]
    return (*plain, *sizes, *(each._replace(sign=-1) for each in sizes))


def _is_wide(text: str, reading: Reading) -> bool:
    found = _UNCERTAINTY.search(text)
    with suppress(ValueError):
        size = 100 if found and found[2] else abs(float(reading.number))
        return bool(found and size and float(found[1].replace(",", ".")) > _WIDEST_SPREAD * size)
    return True


def _without_hedges(text: str, box: Box) -> str:
    hedged = _HEDGE.sub(" ", text)
    if hedged != text:
        text = clean(re.sub(r"\([ ,]*\)", "", hedged))
    # A spreadsheet needs an apostrophe before text that starts with a sign.
    text = text.removeprefix("'").rstrip(" .,;!✓✔").removesuffix("(+)").removesuffix("(positive)").strip()
    if box.kind != "matrix" and (wrapped := _WRAPPED.fullmatch(text)):
        text = wrapped[wrapped.lastindex or 0].strip()
    text = re.sub(r"(?:^|(?<==)) ?\+-", "±", text).replace("(-)", "-") if "-" in text else text
    if box.kind == "number":
        text = _FEET_THEN_INCHES.sub(r"\1 ", _PART_LABEL.sub("", text))
        return _UNCERTAINTY.sub("", text) if "±" in text else text
    return _DOMAIN.sub("", text) if "x" in box.symbols else text


def _pieces(text: str, box: Box) -> list[str]:
    """The separate answers offered in one box."""
    if box.kind == "matrix":
        return [text]
    restated = box.kind == "number" and "(" in text and len(text) < 100 and _RESTATED.fullmatch(text)
    if restated and not restated[2].startswith(("1/", "10^")) and _ends_in_unit(restated[1], box):
        # In "12 kN up (2.7 kip)" the direction holds for both values.
        senses = " ".join(take_direction(restated[1], _reserved(box), False)[1].senses)
        text = f"{restated[1]}{restated[3]}; {restated[2]}{restated[3]} {senses}"
    pieces: list[str] = []
    for piece in _APART.split(text, maxsplit=4 * _MOST_CLAIMS):
        if pieces and not (_has_value(piece, box) and _has_value(pieces[-1], box)):
            pieces[-1] += f" {piece}"
        else:
            pieces.append(piece)
    if len(pieces) > _MOST_CLAIMS:
        raise stopped(pieces[_MOST_CLAIMS], "there are too many answers in one box")
    return [piece.replace("±", sign) for piece in pieces for sign in ("+-" if "±" in piece else "+")]


def _ends_in_unit(text: str, box: Box) -> bool:
    value = _EQUALS.split(text)[-1].strip()
    return bool(not value.endswith("-") and split_unit(value)[1] and _doubted(value, box, ""))


def _has_value(text: str, box: Box) -> bool:
    if _REMARK.match(f" {text}"):
        return False
    if box.kind == "number":
        return bool(re.search(r"(?<![A-Za-z_^])\d|zero", text))
    return bool(take_direction(text, _reserved(box), False)[0])


def _claim(text: str, box: Box) -> list[Reading]:
    """The value before a remark such as `at x = 3 m`, or else the value that the text ends with."""
    if box.kind != "matrix" and (remark := _REMARK.search(text)):
        head, tail = text[: remark.start()], text[remark.end() :]
        if not (_NAME.fullmatch(head) and _EQUALS.search(tail)):
            with suppress(Unreadable):
                readings = _last_step(head, tail, box)
                if remark[1]:
                    readings = [each._replace(doubt=DATUM_DOUBT) for each in readings]
                return readings + _doubted(_EQUALS.split(tail)[-1].rstrip(")"), box, WORKING_DOUBT)
    return _last_step(text, "", box)


def _last_step(text: str, remark: str, box: Box) -> list[Reading]:
    *earlier, last = [step.strip() for step in _EQUALS.split(text) if step.strip()] or [""]
    try:
        readings = _directed(last, box, " ".join([*earlier[:1], remark]))
    except Unreadable:
        if not earlier or not _NAME.fullmatch(last):
            raise
        return _directed(earlier[-1], box, remark)
    lettered = (*earlier[:1], box.sense) in (("C", "tension"), ("T", "compression"))
    if lettered and not take_direction(last, _reserved(box), False)[1].senses:
        readings = [each._replace(sign=sign, doubt=LETTER_DOUBT) for each in readings for sign in (1, -1)]
    if box.kind == "formula" and earlier and _TIMES_RIGIDITY.fullmatch(earlier[0]):
        readings += _doubted(f"({last})/(EI)", box, "This gives EI times the quantity that was asked for.")
    for step in earlier[-3:]:
        if not _NAME.fullmatch(step):
            # Working is done in sizes, so the direction at the end holds for it too.
            found = _doubted(step, box, WORKING_DOUBT)
            turn = readings[0].sign * (-1 if readings[0].number < 0 else 1)
            readings += [
                each._replace(sign=turn) if each.sign == 1 and each.number > 0 else each for each in found
            ]
    return readings


def _directed(text: str, box: Box, context: str = "") -> list[Reading]:
    direction = Direction()
    if box.kind != "matrix":
        unit = known_unit(box.unit) if "in" in text.lower() else None
        text, direction = take_direction(text, _reserved(box), bool(unit and unit.dimension == (0, 1, 0, 0)))
        if context.strip() and not direction.senses:
            direction = stated_in(context, box.sense)
    readings = read_value(text, box)
    if not direction.senses:
        return readings
    directed = []
    for each in readings:
        negative = each.entries[0].negative if each.entries else each.number < 0
        zero = not any(each.entries[0].leaves) if each.entries else not each.number
        signs = {1: ""} if zero else direction.signs(box.sense, negative)
        directed += [each._replace(sign=sign, doubt=each.doubt or doubt) for sign, doubt in signs.items()]
    return directed


@lru_cache(maxsize=1024)
def _reserved(box: Box) -> frozenset[str]:
    """Which of T and C is a symbol here, or stands for Celsius."""
    celsius = ["C"] if re.search("deg[CF]|°[CF]|K", box.unit) else []
    return frozenset(name.upper() for name in (*box.symbols, *celsius))


def _doubted(text: str, box: Box, doubt: str) -> list[Reading]:
    try:
        return [each._replace(doubt=doubt) for each in _directed(text.strip(), box)]
    except Unreadable:
        return []


def _among_words(text: str, box: Box) -> list[Reading]:
    """Values in a sentence that cannot be read as a whole. If one is right, a person should look."""
    if box.kind == "formula":
        parts = _AROUND_FORMULA.split(text)[:_MOST_CLAIMS]
        formulas = [part for part in parts if len(parts) > 1 and not _NAME.fullmatch(part.strip())]
        return [each for formula in formulas for each in _doubted(formula, box, "")]
    numbers = _LOOSE_NUMBER.findall(text)[:_MOST_CLAIMS]
    is_sentence = len(re.findall(r"(?<![^\s(])[A-Za-z]", text)) > 1 or bool(_ASIDE.search(text))
    readings = []
    for numeral, word in numbers if box.kind == "number" and (is_sentence or len(numbers) > 1) else ():
        try:
            ratio = conversion(word.rstrip(".?!"), box.unit)
        except Unreadable:
            ratio = 1
        for each in _doubted(numeral.rstrip(".,"), box, ""):
            readings += [each._replace(ratio=ratio, sign=sign) for sign in ((1, -1) if box.sense else (1,))]
    return readings
