"""Records that share what they have in common. This halves the memory that a large class's key takes."""

from functools import lru_cache
from typing import Any, TypeVar

from pydantic import BaseModel

R = TypeVar("R", bound=BaseModel)

_REPEATED = frozenset(
    {"label", "kind", "name", "unit", "sense", "reason", "rubric", "problem", "title", "wording"}
)
_NESTED = frozenset({"questions", "parts", "mistakes"})


def compacted(record: R) -> R:
    """The same frozen record, equal to what it was."""
    fields = vars(record)
    for name in _REPEATED.intersection(fields):
        fields[name] = _first_seen(fields[name])
    for name in _NESTED.intersection(fields):
        for inner in fields[name]:
            compacted(inner)
    # Pydantic gives each record its own set of the fields that were given, which outweighs their values.
    object.__setattr__(record, "__pydantic_fields_set__", _as_set(frozenset(record.model_fields_set)))
    return record


@lru_cache(maxsize=10_000)
def _first_seen(value: Any) -> Any:
    return value


@lru_cache(maxsize=1000)
def _as_set(names: frozenset[str]) -> set[str]:
    return set(names)
