"""File names for students: safe on every system, and distinct even where case is ignored."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable

_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST = 64
KEY_SUFFIX = "-key"


def file_stems(ids: Iterable[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """An id that is a safe name is used as it is. Others are tidied and told apart by a digest.

    >>> file_stems(["S1001", "../x"])["S1001"]
    'S1001'
    """
    used = {stem.casefold() for stem in taken}
    stems = {}
    for id in sorted(ids):
        ascii = unicodedata.normalize("NFKD", id).encode("ascii", "ignore").decode()
        tidy = re.sub(r"\.{2,}|[^\w.@+-]+", "_", ascii)[:_LONGEST].strip(".-")
        stem, salt = tidy, 0
        # `a-key.tex` is the source of a's key, so no student's own stem may end like that.
        while (
            stem == tidy and (tidy != id or tidy.casefold().endswith(KEY_SUFFIX) or _DEVICE.match(tidy))
        ) or stem.casefold() in used:
            digest = hashlib.sha256(f"{salt} {id}".encode(errors="surrogatepass")).hexdigest()[:6]
            stem, salt = f"{tidy.replace('.', '_').strip('_') or 'student'}-{digest}", salt + 1
        used.add(stem.casefold())
        stems[id] = stem
    return stems
