"""`kingpost build`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from grader.wording import plural
from kingpost.commands.console import Jobs, showing_progress, workers


def build(
    exam: Annotated[Path, typer.Argument(help="The exam file.")],
    out: Annotated[
        Path, typer.Option(help="The build folder. Building into it again keeps every issued paper.")
    ],
    roster: Annotated[
        Path | None, typer.Option(help="A CSV of student_id,name,email, or an LMS export.")
    ] = None,
    variants: Annotated[
        int | None, typer.Option(help="This many nameless papers, instead of a roster.")
    ] = None,
    seed: Annotated[
        str | None, typer.Option(help="Anyone who knows it can work out the key. [default: drawn, and kept]")
    ] = None,
    engine: Annotated[Literal["typst", "latex"], typer.Option(help="What makes the PDFs.")] = "typst",
    only: Annotated[
        Literal["papers", "keys", "data"] | None, typer.Option(help="Typeset one side, or none.")
    ] = None,
    reissue: Annotated[bool, typer.Option("--reissue", help="Allow issued papers to change.")] = False,
    jobs: Jobs = None,
) -> None:
    """Give every student their own paper and worked key."""
    from kingpost import building

    with showing_progress() as progress:
        built = building.build(
            exam,
            out,
            roster=roster,
            variants=variants,
            seed=seed,
            engine=engine,
            only=only,
            reissue=reissue,
            jobs=workers(jobs),
            progress=progress,
        )
    for warning in built.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    count = len(built.key.papers)
    kinds = {"new": built.new, "reissued": built.reissued, "kept": count - built.new - built.reissued}
    summary = ", ".join(f"{number} {kind}" for kind, number in kinds.items() if number)
    print(f"{built.key.title}: {count} {plural('paper', count)} ({summary}); {built.typeset} PDFs typeset.")
    if only in (None, "papers"):
        print(f"  To print:    {out / 'print.pdf'}")
    if only in (None, "keys"):
        print(f"  Worked keys: {out / 'keys'}")
    print(
        f"  To grade:    fill in {out / 'answers.csv'}, then run: kingpost grade {out} {out / 'answers.csv'}"
    )
