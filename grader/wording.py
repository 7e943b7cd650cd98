"""Lists and plurals in a sentence."""

from collections.abc import Iterable, Sequence


def plural(noun: str, number: float) -> str:
    return noun if number == 1 else f"{noun}s"


def count(number: int, noun: str) -> str:
    """
    >>> count(1, "paper"), count(1200, "paper")
    ('1 paper', '1,200 papers')
    """
    return f"{number:,} {plural(noun, number)}"


def points_text(points: float) -> str:
    return f"{points:g} {plural('point', points)}"


def listed(names: Sequence[str]) -> str:
    """
    >>> listed(["A", "B", "C"])
    'A, B and C'
    """
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def some(names: Iterable[str], most: int = 12) -> str:
    """A list that stays short in a message.

    >>> some("ABCDE", 2)
    'A, B and 3 more'
    """
    every = list(names)
    return ", ".join(every[:most]) + (f" and {len(every) - most} more" if len(every) > most else "")
