"""Puts a sheet's rows in the order they were handed in, from its attempt and time columns."""

import re
from contextlib import suppress
from datetime import datetime

from grader.tables.table import Row, Table, heading

TIME_HEADINGS = (
    "completiontime",
    "completed",
    "submitted",
    "timestamp",
    "submissiontime",
    "started",
    "startedon",
)

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
_MOMENT = re.compile(
    r"(\d{1,4})[-/. ]+(\d\d?|[a-z]+)[-/. ]+(\d{1,4})(?:[t, ]+(\d\d?):(\d\d)(?::(\d\d))?[.\d]*\s*([ap]m)?)?"
)


def handed_in(table: Table) -> list[tuple[Row, str]]:
    """Each row with its time in ISO 8601, or "". Without attempts or times, the file's order stands."""
    headings = [heading(text) for text in table.header]

    def column(*names: str) -> list[str]:
        index = next((headings.index(name) for name in names if name in headings), None)
        return ["" if index is None else row.cells[index][:60] for row in table.rows]

    stamps = column(*TIME_HEADINGS)
    # 3/4/2026 is March or April: take the reading that fits more rows, then the one that keeps them in order.
    readings = [[_moment(stamp, day_first) for stamp in stamps] for day_first in (False, True)]
    times = max(readings, key=lambda found: (sum(map(bool, found)), found == sorted(found)))
    attempts = [int(text) if text.isdecimal() else 0 for text in column("attempt", "attemptnumber")]
    # A row that was typed in beneath timed ones comes last.
    order = sorted(range(len(times)), key=lambda index: (attempts[index], not times[index], times[index]))
    return [(table.rows[index], times[index]) for index in order]


def _moment(stamp: str, day_first: bool) -> str:
    found = _MOMENT.search(stamp.casefold())
    if not found:
        return ""
    first, second, third, hour, minute, seconds, half = found.groups()
    if len(first) == 4:
        year, month, day = first, second, third
    elif day_first or second.isalpha():
        year, month, day = third, second, first
    else:
        year, month, day = third, first, second
    hours = int(hour or 0) % 12 + 12 * (half == "pm") if half else int(hour or 0)
    with suppress(ValueError):
        number = _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month)
        century = 2000 * (len(year) == 2)
        return datetime(
            int(year) + century, number, int(day), hours, int(minute or 0), int(seconds or 0)
        ).isoformat()
    return ""
