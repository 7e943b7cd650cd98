"""Taking in files. The browser chooses neither where they go nor what kind they may be."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from shutil import move
from tempfile import TemporaryDirectory

from flask import request
from werkzeug.utils import secure_filename

from grader.errors import InputError
from grader.files import replacing

_LONGEST_STEM = 80


@dataclass(frozen=True)
class Upload:
    """The files of one request, in a scratch folder that outlives it."""

    scratch: TemporaryDirectory[str]
    paths: list[Path]

    @contextmanager
    def kept_in(self, folder: Path) -> Iterator[list[Path]]:
        """Move the files in. If the block refuses them, the folder is put back as it was."""
        with self.scratch:
            earlier: dict[Path, Path | None] = {}
            try:
                for source in self.paths:
                    path = folder / source.name
                    with replacing(path) as partial:
                        move(source, partial)
                        aside = path.with_name(f".{path.name}.earlier")
                        earlier[path] = path.replace(aside) if path.is_file() else None
                yield list(earlier)
            except BaseException:
                for path, old in earlier.items():
                    if old:
                        old.replace(path)
                    elif path.is_file():
                        path.unlink()
                raise
            for old in filter(None, earlier.values()):
                old.unlink()


def receive(suffixes: Sequence[str], most_bytes: int) -> Upload:
    request.max_content_length = most_bytes
    files = [file for file in request.files.getlist("files") if file.filename]
    if not files:
        raise InputError("Choose a file first.")
    names = [_safe_name(file.filename or "", suffixes) for file in files]
    scratch = TemporaryDirectory(prefix="kingpost-")
    paths: list[Path] = []
    for number, (file, name) in enumerate(zip(files, names, strict=True), 1):
        path = Path(scratch.name, name)
        paths.append(path.with_stem(f"{path.stem}-{number}") if os.path.lexists(path) else path)
        file.save(paths[-1])
    return Upload(scratch, paths)


def _safe_name(sent: str, suffixes: Sequence[str]) -> str:
    name = PurePosixPath(sent.replace("\\", "/"))
    if name.suffix.lower() not in suffixes:
        raise InputError(f"'{name.name[:80]}' was not taken. Give one of: {', '.join(suffixes)}.")
    stem = secure_filename(name.stem)[:_LONGEST_STEM]
    if stem != name.stem.replace(" ", "_"):
        # A file replaces its namesake, so names that differed must stay different.
        stem = f"{stem or 'file'}-{hashlib.sha256(name.stem.encode(errors='replace')).hexdigest()[:6]}"
    return stem + name.suffix.lower()
