"""The one kind of error that users are shown without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches
from os import PathLike


class InputError(Exception):
    """Something the user gave us cannot be used. Reads `file, place: cause`."""

    def __init__(self, cause: str, file: str | PathLike[str] | None = None, place: str | None = None) -> None:
        super().__init__(cause, file, place)
        self.cause = cause
        self.file = file
        self.place = place

    def __str__(self) -> str:
        where = ", ".join(str(item) for item in (self.file, self.place) if item)
        return f"{where}: {self.cause}" if where else self.cause


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence to append to an error about a misspelt name, or nothing when no name is close."""
    by_folded = {item.casefold(): item for item in known}
    close = get_close_matches(name.casefold(), by_folded, n=1, cutoff=0.5)
    return f" Did you mean '{by_folded[close[0]]}'?" if close else ""
