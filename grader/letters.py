"""The letters of a choice's options."""

from collections.abc import Sequence
from string import ascii_uppercase


def option_letter(index: int) -> str:
    return chr(ord("A") + index)


def option_index(letter: str) -> int:
    return ord(letter) - ord("A")


def by_letter(options: Sequence[str]) -> dict[str, str]:
    return dict(zip(ascii_uppercase, options, strict=False))
