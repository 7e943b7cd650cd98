"""Making a new course folder."""

from os import PathLike
from pathlib import Path

from grader.errors import InputError
from grader.files import write_whole

_STARTER = Path(__file__).parents[1] / "templates" / "course"
_FILES = ("exam.toml", "roster.csv", "problems/my_beam.py")


def start_course(folder: str | PathLike[str]) -> list[Path]:
    """Write an exam, a made-up roster and a commented problem. No existing file is replaced."""
    paths = [Path(folder, name) for name in _FILES]
    for path in filter(Path.exists, paths):
        raise InputError("exists already, so nothing was written. Choose another folder.", path)
    for name, path in zip(_FILES, paths, strict=True):
        write_whole(path, (_STARTER / name).read_bytes())
    return paths
