"""`kingpost init`, `list`, `preview` and `check`."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from grader.errors import InputError, nearest
from grader.wording import count, plural
from kingpost.commands.console import Jobs, showing_progress, workers

if TYPE_CHECKING:
    from generator.issuing.audit import Findings


def init(folder: Annotated[Path, typer.Argument(help="The course folder to make.")]) -> None:
    """Start a course folder with an exam, a roster and a problem."""
    from kingpost.starting import start_course

    for path in start_course(folder):
        print(f"Wrote {path}")
    print(f"Next, in {folder}: kingpost build exam.toml --roster roster.csv --out build")


def list_problems(
    topic: Annotated[str | None, typer.Option(help="Only problems on this topic.")] = None,
    method: Annotated[str | None, typer.Option(help="Only problems that ask for this method.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """List the bank's problems, and your own in this folder."""
    from generator.problems.catalogue import catalogue

    entries = everything = list(catalogue(Path.cwd()).values())
    for kind, wanted in (("topics", topic), ("methods", method)):
        known = sorted({name.casefold() for entry in everything for name in getattr(entry, kind)})
        if wanted and wanted.casefold() not in known:
            hint = nearest(wanted, known) or f" The {kind} are: {', '.join(known)}."
            raise InputError(f"No problem has the {kind[:-1]} '{wanted}'.{hint}")
        if wanted:
            entries = [e for e in entries if wanted.casefold() in map(str.casefold, getattr(e, kind))]
    if as_json:
        fields = ("id", "title", "topics", "methods", "generated")
        print(json.dumps([{name: getattr(entry, name) for name in fields} for entry in entries], indent=2))
        return
    width = max((len(entry.id) for entry in entries), default=0)
    for entry in entries:
        print(f"{entry.id:<{width}}  {entry.title} [{', '.join(entry.topics)}]")


def preview(
    problem: Annotated[str, typer.Argument(help="A problem's id, or its file.")],
    out: Annotated[Path, typer.Option(help="The folder to write into.")] = Path("preview"),
    units: Annotated[Literal["SI", "US"], typer.Option(case_sensitive=False)] = "SI",
    mode: Literal["numeric", "symbolic"] = "numeric",
    seed: Annotated[str, typer.Option(help="Another seed draws another variant.")] = "1",
    engine: Literal["typst", "latex"] = "typst",
    difficulty: Annotated[int | None, typer.Option(help="For a generated problem.")] = None,
    indeterminacy: Annotated[int | None, typer.Option(help="For a generated problem.")] = None,
    png: Annotated[bool, typer.Option("--png", help="Write the pages as pictures too.")] = False,
    show: Annotated[
        bool, typer.Option("--open/--no-open", help="Open the PDFs, when run from a terminal.")
    ] = True,
) -> None:
    """Show one variant of a problem: its paper and its key."""
    from kingpost import authoring

    files = authoring.preview(
        problem,
        out,
        units=units,
        mode=mode,
        seed=seed,
        engine=engine,
        difficulty=difficulty,
        indeterminacy=indeterminacy,
        png=png,
    )
    for path in files:
        print(path)
        if show and sys.stdout.isatty() and path.suffix == ".pdf":
            typer.launch(str(path.resolve()))


def check(
    target: Annotated[
        str | None, typer.Argument(metavar="[PROBLEM|EXAM]", help="An id or a file. [default: every problem]")
    ] = None,
    variants: Annotated[
        int, typer.Option(min=1, max=100_000, help="How many to draw in each system of units.")
    ] = 100,
    jobs: Jobs = None,
) -> None:
    """Look for faults in many variants of a problem or an exam."""
    from kingpost import authoring

    with showing_progress() as progress:
        found = authoring.check(target, variants=variants, jobs=workers(jobs), progress=progress)
    for findings in found:
        _report(findings, in_detail=target is not None)
    faults = sum(len(findings.faults) for findings in found)
    problems = len({findings.problem for findings in found})
    print(f"Checked {problems} {plural('problem', problems)}: {faults or 'no'} {plural('fault', faults)}.")
    if faults:
        raise typer.Exit(1)


def _report(findings: "Findings", *, in_detail: bool) -> None:
    figures = [count(findings.variants, "variant"), f"{findings.rejection_rate:.0%} of draws rejected"]
    if "numeric" in findings.setting:
        figures += [f"{findings.distinct} distinct", f"copying earns {findings.copied:.0%}"]
    print(
        f"{findings.problem} ({findings.setting}): {', '.join(figures)}"
        if findings.variants
        else findings.problem
    )
    if in_detail:
        for reason, times in findings.rejections.most_common():
            print(f"    rejected {times}: {reason}")
        for part, spread in findings.spread.items():
            print(f"    {part}: {spread}")
    for fault, givens in findings.faults.items():
        print(f"    FAULT: {fault}" + (f" [{givens}]" if givens else ""))
