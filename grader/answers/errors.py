"""How reading fails."""


class Unreadable(ValueError):
    """Text that is not an answer of the kind asked for. The message is written for the student."""


def stopped(rest: str, cause: str) -> Unreadable:
    """The error for reading that got as far as `rest`."""
    rest = " ".join(rest.split())
    where = f'at "{rest[:24]}{"..." if len(rest) > 24 else ""}"' if rest else "at the end"
    return Unreadable(f"Reading stopped {where}: {cause}.")
