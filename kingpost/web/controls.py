"""Messages name the command line's options. On a page, they name its own controls instead."""

import re

_CONTROLS = {
    '--column "HEADING=id"': "“Name a sheet's columns first”",
    "--column": "“Column”",
    "--scale": "“Scale to the column's maximum”",
    "--pending skip` to leave those students out": "“Leave those students out”",
    "--pending zero` to export what they have so far": "“Give what they have so far”",
    "--quiz-per-variant": "“A quiz for each student”",
    "--to canvas": "the Canvas export",
    "--variants": "“Variants”",
    "--reissue": "“Reissue the papers”",
    "another --out": "another folder",
    "kingpost review": "the Marking page",
    "kingpost amend": "the Amend page",
    "kingpost grade": "the Submissions page",
    "kingpost list": "the Problems page",
}
_NAMED = re.compile(rf"(?<![\w/-])`?({'|'.join(map(re.escape, _CONTROLS))})(?![\w-])`?")


def in_controls(message: str) -> str:
    """
    >>> in_controls("Settle them with `kingpost review`. `kingpost grade` counts them.")
    'Settle them with the Marking page. The Submissions page counts them.'
    """

    def control(match: re.Match[str]) -> str:
        name = _CONTROLS[match[1]]
        return name[0].upper() + name[1:] if message[: match.start()].endswith(". ") else name

    return _NAMED.sub(control, message)
