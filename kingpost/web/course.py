"""The folder being served: its exam files, rosters and builds. No path leaves it."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from werkzeug.exceptions import NotFound

from generator.papers.exam import TEMPLATES
from generator.problems.catalogue import COURSE_PROBLEMS
from grader.errors import InputError
from grader.key import KEY_FILE

ROSTERS = "rosters"
SHEETS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")

_ITSELF = "-"
_RESERVED = (COURSE_PROBLEMS, TEMPLATES, ROSTERS)


@dataclass(frozen=True)
class Course:
    root: Path
    """Resolved."""

    def holds(self, path: Path) -> bool:
        """Whether the path is still in the folder once `..` and symbolic links are followed."""
        try:
            return path.resolve().is_relative_to(self.root)
        except (OSError, ValueError, RuntimeError):
            return False

    def inside(self, path: Path) -> Path:
        if not self.holds(path):
            raise InputError("leads out of the folder being served.", path)
        return path

    def exams(self) -> dict[str, Path]:
        files = self._files(self.root.glob("*.toml"))
        return {path.stem: path for path in files if path.name != "pyproject.toml"}

    def exam(self, name: str) -> Path:
        if path := self.exams().get(name):
            return path
        raise NotFound("This folder has no such exam file.")

    def rosters(self) -> dict[str, Path]:
        """The sheets that may be rosters, the latest upload first."""
        uploaded = sorted(self._files(self.root.glob(f"{ROSTERS}/*")), key=os.path.getmtime, reverse=True)
        beside = [] if (self.root / KEY_FILE).exists() else self._files(self.root.glob("*"))
        beside.sort(key=lambda path: "roster" not in path.name.lower())
        return {self.shown(path): path for path in uploaded + beside if path.suffix.lower() in SHEETS}

    def builds(self) -> dict[str, Path]:
        """By the name that each has in an address."""
        keys = (key for depth in ("", "*/", "*/*/") for key in self._files(self.root.glob(depth + KEY_FILE)))
        return {self.build_name(key.parent): key.parent for key in keys}

    def build_name(self, folder: Path) -> str:
        return "~".join(folder.relative_to(self.root).parts) or _ITSELF

    def build_folder(self, name: str) -> Path:
        """Where to build, given a name typed by the user."""
        if not re.fullmatch(r"\w[\w .-]{0,80}(/\w[\w .-]{0,80})?", name):
            raise InputError("Name the build folder with letters, digits and hyphens, as in midterm-build.")
        if name.split("/")[0].casefold().rstrip(". ") in _RESERVED:
            raise InputError(f"'{name}' is kept for the course's own files. Choose another folder.")
        return self.inside(self.root / name)

    def shown(self, text: object) -> str:
        """A message or a path, without the part that leads to this folder."""
        return str(text).replace(f"{self.root}{os.sep}", "")

    def _files(self, paths: Iterable[Path]) -> list[Path]:
        visible = (path for path in paths if not path.name.startswith(".") and str(path).isprintable())
        return sorted(path for path in visible if self.holds(path) and path.is_file())
