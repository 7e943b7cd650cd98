"""Times Kingpost's commands beside their baselines, and prints a Markdown table."""

import argparse
import os
import platform
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.processes import Bench
from benchmarks.rows import ROWS, SLOW


def machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    libraries = ", ".join(f"{name} {version(name)}" for name in ("typst", "sympy", "pint"))
    return (
        f"{next(names, platform.machine())}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}, {libraries}. Load at the start: {os.getloadavg()[0]:.1f}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}")
    parser.add_argument("--all", action="store_true", help=f"also the slow rows: {', '.join(SLOW)}")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.rows if name not in ROWS]:
        parser.error(f"there is no row '{unknown[0]}'. The rows are {', '.join(ROWS)}.")
    print(machine(), "Processor seconds are in brackets.", end="\n\n")
    print("| Row | Work | Kingpost | Baseline | Target | Result | Met |\n|---|---|---|---|---|---|---|")
    with TemporaryDirectory(prefix="kingpost-benchmarks-") as scratch:
        bench = Bench(Path(scratch))
        for name in arguments.rows or [name for name in ROWS if arguments.all or name not in SLOW]:
            for *cells, met in ROWS[name](bench):
                print(
                    f"| `{name}` | {' | '.join(map(str, cells))} | {'yes' if met else '**no**'} |", flush=True
                )


if __name__ == "__main__":
    main()
