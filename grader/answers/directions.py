"""Direction words, arrows and T/C, and the sign that they give against the paper's positive sense."""

import re
from dataclasses import dataclass

AXIS_DOUBT = "The direction given is not one that this answer is measured along."
CONFLICT_DOUBT = "The sign and the direction contradict each other."

_WORDS = {
    "ccw": r"(?:counter|anti)[- ]?clock[- ]?wise|c\.?c\.?w|a\.?c\.?w|(?:counter|anti)[- ]?cw",
    "cw": r"clock[- ]?wise|c\.?w",
    "up": r"up(?:wards?)?",
    "down": r"down(?:wards?)?|dw?n",
    "left": r"left(?:wards?)?",
    "right": r"right(?:wards?)?",
    "tension": r"tension|tensile|tens?|tie",
    "compression": r"compression|compressive|compressed|compr?|strut",
    "sagging": r"sag(?:ging)?",
    "hogging": r"hog(?:ging)?",
}
_ARROWS = {"up": "↑⬆⇑⇧", "down": "↓⬇⇓⇩", "left": "←⬅⇐⟵", "right": "→➡⟶➔", "ccw": "↺⟲↶⤺", "cw": "↻⟳↷"}
_PAIRS = (
    ("up", "down"),
    ("right", "left"),
    ("ccw", "cw"),
    ("tension", "compression"),
    ("sagging", "hogging"),
)
OPPOSITE = {one: other for pair in _PAIRS for one, other in (pair, pair[::-1])}

_ANY = "|".join(
    rf"(?P<{sense}>(?<![a-z_])(?:{words})(?![a-z_])\.?{''.join('|' + a for a in _ARROWS.get(sense, ''))})"
    for sense, words in _WORDS.items()
)
_DIRECTION = re.compile(_ANY, re.IGNORECASE)
_POSITIVE = r"(?:positive|\+ve)"
_FILLER = "acting|acts|directed|pointing|vertically|horizontally|taking|with|in|to|towards?|the"
_BEFORE = re.compile(rf"(?:(?<![a-z])(?:{_FILLER}|{_POSITIVE}) ){{0,4}}$", re.IGNORECASE)
_AFTER = re.compile(rf" ?(?:direction|sense)\b| ?(?:is |as )?{_POSITIVE}| ?\+(?= ?(?:\)|$))", re.IGNORECASE)
_LETTER = re.compile(
    r"(?:(?<=[\d ,)])|(?<=kN)|(?<=kip)|(?<=lb)|(?<=\d[kN])|(?<=\d [kN])|(?<=[Npsbk])-)(?:in )?(?P<bare>[TC])$"
    r"|[(\[] ?(?P<bracketed>[TC]) ?[)\]]|^(?P<leading>[TC]) (?=[\d.])",
    re.IGNORECASE,
)
_LEFT_OVER = re.compile(r"[(\[][ ,/]*[)\]]")


@dataclass(frozen=True)
class Direction:
    senses: frozenset[str] = frozenset()
    convention: bool = False
    """It says which way the student takes as positive, not which way the quantity acts."""

    def signs(self, sense: str | None, negative: bool) -> dict[int, str]:
        """What the written value may be multiplied by, with the doubt about each."""
        if not self.senses:
            return {1: ""}
        # A force asked for by its size alone, as in a cable, is a tension.
        sense = sense or "tension"
        if not self.senses <= {sense, OPPOSITE[sense]}:
            return {1: AXIS_DOUBT, -1: AXIS_DOUBT}
        along = sense in self.senses
        if len(self.senses) > 1 or (negative and along and not self.convention):
            return {1: CONFLICT_DOUBT, -1: CONFLICT_DOUBT}
        # In "-25 kN (C)" the sign and the letter say the same thing.
        return {1 if along or (negative and not self.convention) else -1: ""}


def take_direction(text: str, reserved: frozenset[str], inches: bool) -> tuple[str, Direction]:
    """The text without its directions. `reserved` letters mean something else; so may `in`."""
    senses, convention = set(), False
    text = text.replace("T/C", "tension compression")
    for found in reversed(list(_DIRECTION.finditer(text))[:6]):
        head, tail = text[: found.start()], text[found.end() :]
        if not text.startswith(found[0], found.start()):
            continue
        before, after = _BEFORE.search(head, max(0, len(head) - 60)), _AFTER.match(tail)
        dropped = (before[0] if before else "", after[0] if after else "")
        head = head[: len(head) - len(dropped[0])]
        if dropped[0].lower().startswith("in ") and (
            (inches and re.search(r"[\d.)] ?$", head)) or _is_inch(head, found)
        ):
            head += "in"
        senses.add(str(found.lastgroup))
        convention |= bool(re.search(r"positive|\+", "".join(dropped), re.IGNORECASE))
        text = f"{head} {tail[len(dropped[1]) :]}"
    for _ in range(2):
        text = _LEFT_OVER.sub(" ", text).strip(" ,") if senses else text
        letter = _LETTER.search(text)
        if not letter or (_claimed(letter, reserved)):
            break
        senses.add("tension" if letter[str(letter.lastgroup)] in "Tt" else "compression")
        text = f"{text[: letter.start()]} {text[letter.end() :]}"
    if senses:
        text = " ".join(text.split()).strip(" ,").removesuffix(" -")
    return text, Direction(frozenset(senses), convention)


def _is_inch(head: str, direction: re.Match[str]) -> bool:
    """Whether an `in` before a direction ends a unit, as in `96 kip-in clockwise`."""
    return head.endswith(("-", "*", "·", "/", ".")) or (
        direction.lastgroup in ("cw", "ccw", "sagging", "hogging")
        and bool(re.search(r"(?:k|kips?|lbf?s?) $", head))
    )


def _claimed(letter: re.Match[str], reserved: frozenset[str]) -> bool:
    set_apart = letter["bracketed"] and letter.string[: letter.start()].endswith(" ")
    return letter[str(letter.lastgroup)].upper() in reserved and not set_apart


def stated_in(words: str, sense: str | None) -> Direction:
    """The direction in a label or a remark, such as `compression = 25`, where it reverses the sign.

    Left and right are passed over: there they name a support. Attached to a symbol, as in `v_D^{up}`, a
    direction says which way counts as positive.
    """
    against = OPPOSITE.get(sense or "")
    attached = r"\^" if against in ("left", "right") else r"[\^_,]"
    if against and re.search(rf"{attached}[({{]*(?:{_WORDS[against]})(?![a-z])", words, re.IGNORECASE):
        return Direction(frozenset({against}), convention=True)
    if against in ("left", "right") or not any(
        found.lastgroup == against for found in _DIRECTION.finditer(words)
    ):
        return Direction()
    return Direction(frozenset({str(against)}), bool(re.search(_POSITIVE, words, re.IGNORECASE)))
