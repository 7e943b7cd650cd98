"""Running and timing whole processes. It imports nothing large, which their peak memory would inherit."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path

HERE = Path(__file__).parent
MIDTERM = HERE.parent / "examples" / "midterm.toml"
CLASS = 300

_TEX_SAMPLE = 20


@dataclass(frozen=True)
class Run:
    seconds: float
    processor: float
    """Seconds of processor time, workers included."""
    megabytes: float
    """The peak of the largest process, workers included."""
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s ({self.processor:.3g})"


def middle(runs: Iterable[Run]) -> Run:
    ordered = sorted(runs, key=lambda run: run.seconds)
    return ordered[len(ordered) // 2]


def median(times: int, run: Callable[[], Run]) -> Run:
    return middle(run() for _ in range(times))


class Bench:
    def __init__(self, scratch: Path) -> None:
        self._scratch, self._names = scratch, count()
        # An installed package has its bytecode compiled. A checkout gets it in the first, untimed runs.
        self._environment = os.environ | {"PYTHONPYCACHEPREFIX": str(scratch / "bytecode")}
        self._environment.pop("PYTHONDONTWRITEBYTECODE", None)
        self.build(MIDTERM, 1, "--only", "papers")

    def path(self, suffix: str = "") -> Path:
        return self._scratch / f"{next(self._names)}{suffix}"

    def run(self, *command: object) -> Run:
        start = time.perf_counter()
        with subprocess.Popen(
            list(map(str, command)),
            cwd=self._scratch,
            env=self._environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
        ) as process:
            output = process.stdout.read() if process.stdout else ""
            _, status, used = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{output[-2000:]}")
        peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Run(seconds, used.ru_utime + used.ru_stime, peak / 1e6, output)

    def python(self, *arguments: object) -> Run:
        return self.run(sys.executable, *arguments)

    def kingpost(self, *arguments: object) -> Run:
        return self.python("-m", "kingpost", *arguments)

    def build(self, exam: Path, students: int, *options: str, out: Path | None = None) -> Run:
        """With a roster of made-up students. Without `out`, the folder is thrown away."""
        roster, folder = self.path(".csv"), out or self.path()
        rows = (f"{100000 + n},Student {n},student{n}@example.edu\n" for n in range(students))
        roster.write_text("student_id,name,email\n" + "".join(rows))
        run = self.kingpost("build", exam, "--roster", roster, "--out", folder, "--seed", "bench", *options)
        if not out:
            shutil.rmtree(folder)
        return run

    def built(self, exam: Path, students: int, only: str = "data") -> Path:
        folder = self.path()
        self.build(exam, students, "--only", only, out=folder)
        return folder

    @cached_property
    def midterm(self) -> tuple[Path, Run]:
        folder = self.path()
        return folder, self.build(MIDTERM, CLASS, "--only", "papers", out=folder)

    @cached_property
    def pdflatex(self) -> Run:
        """The median run on one of the midterm's own sources, taken one after another."""
        sources = sorted((self.built(MIDTERM, _TEX_SAMPLE, "papers") / "latex").glob("*.tex"))
        return middle(self.run("pdflatex", "-halt-on-error", each) for each in sources)
