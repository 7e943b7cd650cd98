"""Changes to the marking after the exam. They are laid over `key.json`, which stays as it was issued."""

import re
from collections.abc import Callable, Iterable, Mapping
from math import isfinite
from typing import Literal

from pydantic import Field, ValidationError

from grader.errors import InputError, nearest
from grader.key import Key, Part, Policy, Question, Record
from grader.sheets import in_order
from grader.tables.writing import figure

Standing = Literal["dropped", "credited", "marked"]


class Amendment(Record):
    labels: tuple[str, ...] = ()
    """The parts that it applies to. A policy with no labels applies to the whole exam."""
    policy: dict[str, float | int | str | None] = Field(default_factory=dict)
    standing: Standing | None = None
    """A dropped part counts for nothing, and a credited one gives everyone full marks."""
    factor: float | None = None
    """Multiplies everyone's key: -1 mends a sign."""
    answers: dict[str, dict[str, str]] = Field(default_factory=dict)
    """Corrected keys, by the variant's code and the part's label."""

    def __str__(self) -> str:
        said = [f"{name} = {'none' if value is None else value}" for name, value in self.policy.items()]
        said += [self.standing] if self.standing else []
        said += [f"key multiplied by {figure(self.factor)}"] if self.factor else []
        said += [f"{sum(map(len, self.answers.values()))} key(s) corrected"] if self.answers else []
        return f"Amend {', '.join(self.labels) or 'the exam'}: {', '.join(said)}"


def check(amendment: Amendment, key: Key) -> None:
    """Refuse an amendment that cannot apply to this key."""
    kinds = {(part.label, part.kind) for paper in key.papers for part in paper.parts}
    labels = in_order(label for label, _ in kinds)
    for label in amendment.labels:
        if label not in labels:
            raise InputError(f"the exam has no part '{label}'. Its parts are {', '.join(labels)}.")
    if not (amendment.policy or amendment.standing or amendment.answers or amendment.factor is not None):
        raise InputError("nothing to change. Give a setting, a part to drop or a corrected key.")
    if not amendment.labels and (amendment.standing or amendment.factor is not None):
        raise InputError("say which part to change.")
    if amendment.labels and "attempts" in amendment.policy:
        raise InputError("the rule for attempts belongs to the whole exam, not to a part.")
    scalable = {kind for label, kind in kinds if label in amendment.labels} <= {
        "number",
        "formula",
        "function",
    }
    if amendment.factor is not None and not (amendment.factor and scalable):
        raise InputError("a factor must not be zero, and applies only to numbers and formulas.")
    for name in amendment.policy.keys() - Policy.model_fields.keys():
        raise InputError(f"there is no marking setting '{name}'.{nearest(name, Policy.model_fields)}")
    try:
        _changed(key.policy, amendment.policy)
    except ValidationError as error:
        first = error.errors()[0]
        share = " Write a percentage with its sign: 2%." * (first["type"] == "less_than_equal")
        raise InputError(f"{first['loc'][0]} cannot be {first['input']!r}. {first['msg']}.{share}") from None


def read_setting(text: str) -> float | str | None:
    """A setting as it is typed in a command: `0.02`, `2%`, `best` or `none`."""
    try:
        value = float(text[:-1]) / 100 if text.endswith("%") else float(text)
    except ValueError:
        return None if text.casefold() == "none" else text
    return round(value, 15) if isfinite(value) else text


def standings(amendments: Iterable[Amendment]) -> dict[str, Standing]:
    return {label: each.standing for each in amendments if each.standing for label in each.labels}


def amended(key: Key, amendments: list[Amendment]) -> Key:
    """The key as it is now marked."""
    for amendment in amendments:
        if amendment.policy or amendment.factor or amendment.answers:
            key = _apply(key, amendment)
    dropped = {label for label, standing in standings(amendments).items() if standing == "dropped"}
    if not dropped:
        return key
    return _with_parts(key, lambda _, part: {"points": 0.0} if part.label in dropped else {})


def _changed(policy: Policy, changes: Mapping[str, object]) -> Policy:
    # Significant figures take the place of a tolerance, so a new tolerance would otherwise do nothing.
    cleared = {"figures": None} if "tolerance" in changes else {}
    return Policy.model_validate({**policy.model_dump(), **cleared, **changes})


def _apply(key: Key, amendment: Amendment) -> Key:
    policies: dict[Policy, Policy] = {}

    def policy_of(part: Part) -> Policy:
        old = part.policy or key.policy
        if old not in policies:
            # A change to the whole exam leaves alone what the exam file set for this part in particular.
            changes = {
                name: value
                for name, value in amendment.policy.items()
                if amendment.labels or getattr(old, name) == getattr(key.policy, name)
            }
            if not amendment.labels and old.figures != key.policy.figures:
                changes["figures"] = old.figures
            policies[old] = _changed(old, changes)
        return policies[old]

    def changes(question: Question, part: Part) -> dict[str, object]:
        found: dict[str, object] = {}
        if amendment.policy and (part.label in amendment.labels if amendment.labels else part.policy):
            found["policy"] = policy_of(part)
        if amendment.factor:
            found |= _scaled(part, amendment.labels, amendment.factor)
        if answer := amendment.answers.get(question.code, {}).get(part.label):
            # Whatever was derived alongside a wrong key cannot be trusted either.
            found |= {"answer": answer, "mistakes": (), "follow": None, "follow_also": ()}
        return found

    result = _with_parts(key, changes)
    return (
        result
        if amendment.labels
        else result.model_copy(update={"policy": _changed(key.policy, amendment.policy)})
    )


def _scaled(part: Part, labels: tuple[str, ...], factor: float) -> dict[str, object]:
    def rescaled(formula: str) -> str:
        formula = re.sub(
            r"\bq(\d+[a-z]*)\b",
            lambda name: f"({name[0]}/({factor!r}))" if name[1] in labels else name[0],
            formula,
        )
        return f"({factor!r})*({formula})" if part.label in labels else formula

    routes: dict[str, object] = {
        "follow": part.follow and rescaled(part.follow),
        "follow_also": tuple(map(rescaled, part.follow_also)),
    }
    if part.label not in labels:
        return {name: route for name, route in routes.items() if route != getattr(part, name)}
    try:
        answer = f"{float(part.answer) * factor + 0.0:.12g}"
    except ValueError:
        answer = f"({factor:.12g})*({part.answer})"
    return {
        "answer": answer,
        "mistakes": (),
        **routes,
        "scale": part.scale and part.scale * abs(factor),
    }


def _with_parts(key: Key, changes: Callable[[Question, Part], Mapping[str, object]]) -> Key:
    def changed(question: Question) -> Question:
        updates = [changes(question, part) for part in question.parts]
        if not any(updates):
            return question
        parts = (
            part.model_copy(update=new) if new else part
            for part, new in zip(question.parts, updates, strict=True)
        )
        return question.model_copy(update={"parts": tuple(parts)})

    papers = (
        paper.model_copy(update={"questions": tuple(map(changed, paper.questions))}) for paper in key.papers
    )
    return key.model_copy(update={"papers": tuple(papers)})
