"""Runs TeX with no shell escape, no access outside its own folder, and a time limit."""

import os
import re
import shutil
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass

from generator.papers.pages.scratch import scratch_folder
from grader.errors import InputError

TIME_LIMIT = 120.0
"""Seconds for one run."""

_OPTIONS = ("-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error")
_SETTINGS = {"openin_any": "p", "openout_any": "p", "max_print_line": "10000"}


class TexError(Exception):
    def __init__(self, cause: str, output: str) -> None:
        super().__init__(cause, output)
        self.cause = cause
        self.output = output
        """All that TeX printed until then."""


@dataclass(frozen=True)
class Run:
    pdf: bytes
    output: str


def require_tex(user: str) -> None:
    if not shutil.which("pdflatex"):
        raise InputError(
            f"{user} needs pdflatex, which is not installed. On Debian or Ubuntu: sudo apt install "
            "texlive-latex-recommended texlive-pictures lmodern. Elsewhere get TeX Live, MacTeX or MiKTeX."
        )


def pdflatex(source: str, files: Mapping[str, bytes]) -> Run:
    with scratch_folder({**files, "main.tex": source.encode()}) as folder:
        try:
            run = subprocess.run(
                ["pdflatex", *_OPTIONS, "main.tex"],
                cwd=folder,
                env=os.environ | _SETTINGS,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=TIME_LIMIT,
            )
        except subprocess.TimeoutExpired as late:
            cause = f"TeX was stopped after {TIME_LIMIT:g} seconds."
            raise TexError(cause, (late.stdout or b"").decode(errors="replace")) from None
        output = run.stdout.decode(errors="replace")
        if run.returncode or not (folder / "main.pdf").exists():
            raise TexError(_cause(output), output)
        return Run((folder / "main.pdf").read_bytes(), output)


def _cause(output: str) -> str:
    message = re.search(r"^! ?(.*)", output, re.MULTILINE)
    if not message:
        return f"TeX stopped with: {output.strip()[-200:]}"
    line = re.search(r"^l\.\d+ (.*)", output[message.end() :], re.MULTILINE)
    return f'TeX says "{message[1].strip()}"' + (f" at {line[1].strip()}" if line else "")
