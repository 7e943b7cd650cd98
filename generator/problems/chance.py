"""Choices that look random but follow from a hash, so that no machine, order or upgrade changes them."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

_CROCKFORD = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"


@dataclass(frozen=True)
class Chance:
    path: tuple[str, ...]
    """What the choices depend on: the secret seed, the student, the question."""

    def within(self, *names: object) -> "Chance":
        return Chance((*self.path, *map(str, names)))

    def below(self, count: int, name: object) -> int:
        """A whole number from 0 to `count - 1`."""
        text = "\x1f".join((*self.path, str(name))).encode(errors="surrogatepass")
        return int.from_bytes(hashlib.sha256(text).digest()) % count

    def shuffled(self, items: Iterable[T], name: str) -> list[T]:
        ranked = sorted(enumerate(items), key=lambda item: self.below(2**64, f"{name} {item[0]}"))
        return [item for _, item in ranked]

    def code(self, length: int) -> str:
        """Letters and digits that are hard to misread."""
        number = self.below(32**length, "code")
        return "".join(_CROCKFORD[number >> 5 * place & 31] for place in range(length))
