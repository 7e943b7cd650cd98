"""The one place that turns users' files into text, however they were saved."""

import codecs
import logging
import re
from functools import lru_cache
from pathlib import Path

from grader import limits
from grader.errors import InputError
from grader.wording import some

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "cp950", "gb18030"]
# What the wrong Latin code page leaves behind: rare signs, and capitals or signs inside a word.
_ODD = re.compile(
    r"[\ufffd\x80-\x9f\u2500-\u25ffƒ†‡ˆ‰‹›‚„˜¤¦¨¬¯¸ˇ˘˛˝]|[a-z][À-ÖØ-ÞŒŠŽŸ]|[A-Za-z][¡-¬®¯±³¶¹-¿—“”…•™][a-z]"
)
_CLEAR_LEAD = 0.1
"""How much likelier than the next a code page must be. A few names fit Chinese, Korean and Thai alike."""
_STRAY = re.compile(r"[\udc80-\udcff]")
_SAVE_AGAIN = "Save it again as UTF-8 (in a spreadsheet, as 'CSV UTF-8')."


def read_bytes(path: Path) -> bytes:
    """The content of a user's file, within the limit on size."""
    try:
        if path.exists() and not path.is_file():
            raise InputError("is not a file.", path)
        size = path.stat().st_size
        if size > limits.FILE_BYTES:
            raise InputError(
                f"is too large: {size / limits.MEGABYTE:.0f} MB, and the limit is "
                f"{limits.FILE_BYTES // limits.MEGABYTE} MB.",
                path,
            )
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError("does not exist.", path) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", path) from None


def read_text(path: Path) -> str:
    """A user's text file, with no byte-order mark and with every line ending in `\\n`."""
    return decode(read_bytes(path), path)


def decode(data: bytes, file: Path | str) -> str:
    """Like `read_text`, for content already in memory. `file` names it in errors."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data[: error.start].count(b"\n") + 1
            raise InputError(
                f"is not valid {encoding.upper()}. {_SAVE_AGAIN}", file, f"line {line}"
            ) from None
        text = "\0" if b"\0" in data else _from_code_page(data, file)
    if "\0" in text:
        raise InputError(f"is not a text file. {_SAVE_AGAIN}", file)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[:2000:2], data[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None


def _from_code_page(data: bytes, file: Path | str) -> str:
    text = _best_guess(data, file)
    words = dict.fromkeys(word[:40] for word in re.split(r"[\s,;]+", text[:200_000]) if not word.isascii())
    _warn_once(
        f"Warning: {file}: is not UTF-8, so letters were guessed, as in {some(words, 3)}. "
        f"Do they look wrong? {_SAVE_AGAIN}"
    )
    return text


@lru_cache(maxsize=100)
def _warn_once(message: str) -> None:
    logging.getLogger(__name__).warning(message)


def _best_guess(data: bytes, file: Path | str) -> str:
    mixed = data.decode("utf-8", "surrogateescape")
    stray = len(_STRAY.findall(mixed))
    if len(re.findall(r"[^\x00-\x7f]", mixed)) - stray >= stray:
        # UTF-8, to which another program has added a little of its own.
        return _STRAY.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), mixed)
    # Statistical detection misreads a few accents in a short file, so it only gets other alphabets,
    # which show as long runs of high bytes.
    sample = data[:200_000]
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", sample)]
    if sum(length for length in runs if length >= 4) > sum(runs) / 2:
        from charset_normalizer import from_bytes

        if matches := list(from_bytes(data, cp_isolation=_OTHER_PAGES)):
            best, *others = matches
            if any(
                other.chaos - other.coherence < best.chaos - best.coherence + _CLEAR_LEAD for other in others
            ):
                raise InputError(f"is not UTF-8, and could be in several alphabets. {_SAVE_AGAIN}", file)
            return str(best)
    page = min(_LATIN_PAGES, key=lambda name: len(_ODD.findall(sample.decode(name, "replace"))))
    return data.decode(page, "replace")
