"""Marks a whole paper, or one answer against a key given as text."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from pydantic import ValidationError

from grader.answers.errors import Unreadable
from grader.answers.text import clean
from grader.answers.unit_names import known_unit, notation_for
from grader.answers.values import split_unit
from grader.errors import InputError
from grader.key import Kind, Paper, Part, Policy
from grader.marking.following import Script
from grader.marking.judging import mark_part
from grader.marking.targets import target_for
from grader.marking.verdicts import Mark

_NO_PARTIAL_CREDIT = dict.fromkeys(("wrong_sign", "near_miss", "unit_slip", "known_mistake"), 0.0)
_ANY_POSITIVE = (0.5, 3.0)


def mark_paper(paper: Paper, answers: Mapping[str, str], policy: Policy) -> dict[str, Mark]:
    """A mark for every part, by label. A label that `answers` lacks is a blank."""
    parts = {part.label: part for part in paper.parts}
    marks = {
        label: mark_part(part, answers.get(label) or "", part.policy or policy)
        for label, part in parts.items()
    }
    script = Script(parts, answers, marks, policy)
    for label, part in parts.items():
        own = marks[label]
        if (
            not part.follow
            or part.kind in ("choice", "unit", "manual")
            or own.verdict in ("correct", "invalid")
        ):
            continue
        followed = script.followed(part)
        # What may be wholly right is left to a person unless follow-through already gives full credit.
        if followed and (
            followed.credit == 1
            if own.verdict == "review"
            else followed.credit > own.credit or followed.verdict == "review" or not own.reason
        ):
            marks[label] = followed
    return marks


def mark(
    answer: str | float | None,
    key: str | float,
    *,
    sense: str | None = None,
    symbols: Iterable[str] | Mapping[str, tuple[float, float]] | None = None,
    tolerance: float = 0.01,
    absolute: float | None = None,
    figures: int | None = None,
    decimal: str = "auto",
    kind: Kind | None = None,
    unit: str = "",
    scale: float | None = None,
    options: Sequence[str] = (),
    **credits: float,
) -> Mark:
    """Mark what a student typed against a key: a number with its unit, a formula in `symbols`, or a matrix.

    There is no partial credit unless a share is given, as in `wrong_sign=0.5`. A key or setting that
    cannot be used raises `InputError`; no answer ever raises.

    >>> mark("25 kN (C)", "-25 kN", sense="tension").verdict
    'correct'
    >>> mark("PL^3/3EI", "P*L^3/(3*E*I)", symbols=["P", "L", "E", "I"]).verdict
    'correct'
    """
    if isinstance(symbols, Mapping):
        ranges = tuple((str(name), tuple(limits)) for name, limits in symbols.items())
    else:
        names = re.findall(r"[^\s,]+", symbols) if isinstance(symbols, str) else symbols or ()
        ranges = tuple((str(name), _ANY_POSITIVE) for name in names)
    try:
        policy = _policy(tolerance=tolerance, absolute=absolute, figures=figures, decimal=decimal, **credits)
        part = _part(str(key), kind, unit, sense, scale, ranges, tuple(options))
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(f"{first['msg']}.", place=str(first["loc"][0])) from None
    except Unreadable as error:
        raise InputError(f"cannot be read. {error}", place="key") from None
    return mark_part(part, "" if answer is None else str(answer), policy)


@lru_cache(maxsize=64)
def _policy(**settings: Any) -> Policy:
    return Policy.model_validate(_NO_PARTIAL_CREDIT | settings)


@lru_cache(maxsize=1024)
def _part(
    key: str,
    kind: Kind | None,
    unit: str,
    sense: str | None,
    scale: float | None,
    ranges: tuple[tuple[str, tuple[float, ...]], ...],
    options: tuple[str, ...],
) -> Part:
    key = clean(key)
    is_matrix = re.search(r"\[.*[,;].*\]", key, re.DOTALL)
    kind = kind or ("choice" if options else "matrix" if is_matrix else "formula" if ranges else "number")
    if kind in ("number", "integer") and not unit:
        key, unit = split_unit(key)
    elif kind == "matrix" and not unit and (ending := re.fullmatch(r"(.*\]) ([A-Za-z].*)", key, re.DOTALL)):
        key, unit = ending[1], ending[2]
    if kind == "function" and "x" not in dict(ranges):
        ranges += (("x", (0.0, _ANY_POSITIVE[1])),)
    if not known_unit(unit):
        unit = notation_for(unit)
    fields = {"unit": unit, "sense": sense, "scale": scale, "symbols": dict(ranges), "options": options}
    answer = key.upper() if kind == "choice" else key
    part = Part.model_validate({"label": "", "points": 1, "kind": kind, "answer": answer, **fields})
    if kind not in ("choice", "unit", "manual"):
        target_for(part, Policy())
    return part
