"""Marks a multiple-choice answer, given by its letter or by the option's text or value."""

import re
from contextlib import suppress
from string import ascii_uppercase

from grader.answers.boxes import Box
from grader.answers.errors import Unreadable, stopped
from grader.answers.reading import read
from grader.answers.text import clean
from grader.answers.values import split_unit
from grader.key import Part, Policy
from grader.letters import by_letter
from grader.marking.points import points_for
from grader.marking.targets import FormulaTarget, NumberTarget, Target, number_in, values_in
from grader.marking.tolerance import explain
from grader.marking.verdicts import BLANK, CORRECT, INCORRECT, Mark, earned, for_review

_LEAD = re.compile(
    r"^(?:(?:the |my )?(?:answer|ans|option|choice|letter)\b(?: is\b)?[ :=.]*|I (?:think|choose|pick) )+",
    re.IGNORECASE,
)
_LETTER = re.compile(r"[(\[]?([A-Za-z])(?:[)\].:,]+ ?| ?- | ?= ?| |$)(.*)", re.DOTALL)
_BETWEEN = re.compile(r"\b(?:or|and)\b|[\s,;/&+()\[\].]", re.IGNORECASE)
_SHORT = {"t": ("tension", "true"), "c": ("compression",), "f": ("false",), "y": ("yes",), "n": ("no",)}
_SHORT |= {"cw": ("clockwise",), "0": ("zero",), "comp": ("compression",), "tens": ("tension",)}
_SHORT |= dict.fromkeys(("ccw", "acw"), ("anticlockwise", "counterclockwise"))
_SHORT |= {"tensile": ("tension",), "compressive": ("compression",)}


def mark_choice(part: Part, text: str, policy: Policy) -> Mark:
    text = _LEAD.sub("", re.sub(r"^([\"'*^])(.+)\1$", r"\2", clean(text))).strip(" .")
    if not text:
        return BLANK
    options = by_letter(part.options)
    letters = set(options or ascii_uppercase)
    tokens = "".join(_BETWEEN.split(text)).upper()
    if tokens == part.answer:
        return CORRECT
    named = _named(text, options, part, policy)
    if tokens in letters:
        # "C" is option C, but the student may have meant "compression", or an option that reads "C".
        if part.answer in named:
            return for_review("ambiguous", f"{tokens} is the letter of one option, and the sense of another.")
        return _chosen({tokens}, part)
    if named:
        return _chosen(named, part)
    listed = all(len(piece) < 2 for piece in _BETWEEN.split(text)) or len(tokens) == 2
    if listed and tokens and set(tokens) <= letters:
        return _chosen(set(tokens), part)
    if (lettered := _LETTER.fullmatch(text)) and lettered[1].upper() in letters:
        letter, also = lettered[1].upper(), _named(lettered[2].strip(" -"), options, part, policy)
        if also:
            return _chosen({letter} if letter in also else {letter, *also}, part)
        if letter == part.answer:
            return for_review("ambiguous", "The letter is followed by words that are not that option's.")
        return _chosen({letter}, part)
    raise stopped(text, "this is not one of the options")


def _chosen(letters: set[str], part: Part) -> Mark:
    if len(letters) > 1:
        return for_review("several_answers", "More than one option was chosen.")
    if part.answer in letters:
        return CORRECT
    mistake = next((each for each in part.mistakes if each.answer in letters), None)
    return earned(0.0, "known_mistake", explain(mistake)) if mistake else INCORRECT


def _named(text: str, options: dict[str, str], part: Part, policy: Policy) -> set[str]:
    """The options that the text spells out, shortens, or equals in value."""
    typed = _squeezed(text)
    for fold in (str, str.casefold):
        if same := {letter for letter, option in options.items() if fold(_squeezed(option)) == fold(typed)}:
            return same
    if valued := {letter for letter, option in options.items() if _equal(text, option, part, policy)}:
        return valued
    word = re.sub(r"^in |[-()]", "", text.casefold()) if text[:1] != "-" else ""
    words = _SHORT.get(word, (word,) if len(word) > 1 and word.isalpha() else ())
    found = {
        letter
        for letter, option in options.items()
        if set(words) & set(re.findall(r"\w+", option.casefold().replace("-c", "c")))
        and not re.search(r"\b(?:not|neither)\b", option.casefold())
    }
    return found if len(found) == 1 else set()


def _squeezed(text: str) -> str:
    with suppress(Unreadable):
        text = clean(text)
    text = re.sub(r"[\s*·_]", "", text).rstrip(".")
    return text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text


def _equal(text: str, option: str, part: Part, policy: Policy) -> bool:
    if not part.symbols and not re.search(r"(?i)\d|zero", text):
        return False
    with suppress(Unreadable):
        target: Target
        if part.symbols:
            box = Box("formula", part.unit, part.sense, tuple(part.symbols))
        else:
            after = split_unit(clean(option))[1]
            box = Box(
                "number", part.unit or re.split(r" \(| [a-z]{4,}|$", after)[0].replace("·", "*"), part.sense
            )
        keys, claims = (
            read(option, box._replace(decimal="point")),
            read(text, box._replace(decimal=policy.decimal)),
        )
        if len(keys) != 1 or len(claims) != 1 or keys[0][0].doubt:
            return False
        if part.symbols:
            points = points_for(part.symbols, False)
            target = FormulaTarget(part, policy, points, values_in(keys[0][0], points), False)
        elif keys[0][0].ratio:
            target = NumberTarget(part, policy, number_in(keys[0][0]))
        else:
            return False
        return any(target.accepts(reading) for reading in claims[0] if not reading.doubt)
    return False
