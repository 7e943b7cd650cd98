"""Gradescope's autograder zip: the grader itself, and a key that cannot be used to draw the papers again."""

from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import grader
from generator.lms.package import archive
from grader.errors import InputError
from grader.key import KEY_FILE, Key, save_key
from grader.marking import total
from grader.wording import some


def write_autograder(key: Key, path: Path) -> list[str]:
    """Returns what the instructor has to do next."""
    if not any(paper.student.email for paper in key.papers):
        raise InputError(
            "Gradescope knows students by email, and this build has no addresses. "
            "Build it again with a roster that has an email column."
        )
    templates, package = files("templates") / "gradescope", Path(grader.__file__).parent
    with archive(path) as file, TemporaryDirectory() as scratch:
        for name in ("setup.sh", "run_autograder", "requirements.txt"):
            # Read as text, so that a checkout with Windows line endings still gives scripts that Bash runs.
            file.add(name, (templates / name).read_text("utf-8"), program=not name.endswith(".txt"))
        save_key(key.model_copy(update={"seed": "", "layouts": {}}), Path(scratch))
        file.add(KEY_FILE, Path(scratch, KEY_FILE).read_bytes())
        for source in sorted(package.rglob("*")):
            if source.suffix in (".py", ".txt", ".lark"):
                file.add(source.relative_to(package.parent).as_posix(), source.read_bytes())
    automatic = max(
        total(paper, {p.label: p.points for p in paper.parts if p.kind != "manual"}, key.groups).total
        for paper in key.papers
    )
    return [
        f"Create a programming assignment with {automatic:g} autograder points, and upload this zip under "
        "Configure Autograder. Students see their marks once you publish the grades."
    ]


def autograder_changes(key: Key) -> Iterator[str]:
    manual = dict.fromkeys(
        part.label for paper in key.papers for part in paper.parts if part.kind == "manual"
    )
    if manual:
        yield f"{', '.join(manual)}: shown as waiting for a person. Enable manual grading to mark them."
    if manual and key.groups:
        yield "Where students choose among questions, the best are picked on the automatic marks alone."
    if nameless := [paper.student.id for paper in key.papers if not paper.student.email]:
        yield f"No email address is known for {some(nameless, 10)}: their work will be refused."
