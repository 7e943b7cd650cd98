"""Long work, done in the background while a page shows its progress."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from grader.errors import InputError

UNEXPECTED = "Something went wrong inside Kingpost. The terminal that runs `kingpost serve` has the details."


@dataclass
class Job:
    title: str
    folder: Path
    """The build folder that it works in."""
    back: str
    """The page to return to if it fails."""
    stage: str = "Starting"
    done: int = 0
    total: int = 0
    onward: str = ""
    """The page to go to, once it has succeeded."""
    error: str = ""
    reissue: tuple[str, dict[str, str]] | None = None
    """The address and the form with which to build again, if only a reissue would do."""

    @property
    def running(self) -> bool:
        return not (self.onward or self.error)

    def progress(self, stage: str, done: int, total: int) -> None:
        self.stage, self.done, self.total = stage, done, total

    def start(self, work: Callable[["Job"], str]) -> threading.Thread:
        def run() -> None:
            try:
                self.onward = work(self)
            except InputError as error:
                self.error = str(error)
            except Exception:
                logging.getLogger(__name__).exception("%s failed", self.title)
                self.error = UNEXPECTED

        # Whatever writes to a build folder can be killed at any point, so Ctrl-C need not wait.
        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        return thread
