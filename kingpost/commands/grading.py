"""The commands that grade, and those that change or export the marks afterwards."""

from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, Typer

from grader.errors import InputError
from grader.wording import count
from kingpost.commands.console import feedback_progress, scan_progress

if TYPE_CHECKING:
    from grader.markbook.book import Markbook
    from grader.markbook.results import Move

commands = Typer()

Folder = Annotated[Path, Argument(metavar="DIR", help="The folder that `kingpost build` wrote.")]


class PendingRule(StrEnum):
    stop = "stop"
    skip = "skip"
    zero = "zero"


@commands.command()
def grade(
    folder: Folder,
    submissions: Annotated[
        list[Path] | None,
        Argument(
            metavar="[SUBMISSION]...",
            help="Sheets, quiz reports, PDFs, scans, folders or zips. None regrades.",
        ),
    ] = None,
    column: Annotated[
        list[str] | None,
        Option(
            metavar="HEADING=PART", help="What a column holds: a part's label, id, email, name or ignore."
        ),
    ] = None,
    feedback: Annotated[bool, Option(help="Write a PDF for each student.")] = True,
    jobs: Annotated[int | None, Option(min=1, metavar="N", help="Processes that read scans.")] = None,
) -> None:
    """Mark submissions, and write grades, a report and feedback."""
    from kingpost import grading
    from kingpost.commands import summaries

    columns = _pairs(column or (), '--column "Reaction at A=1a"')
    with feedback_progress() as progress:
        graded = grading.grade(
            folder,
            *submissions or (),
            columns=columns,
            feedback=feedback,
            progress=progress,
            scan_progress=scan_progress,
            jobs=jobs,
        )
    summaries.show_grading(graded, feedback)


@commands.command()
def review(
    folder: Folder,
    write: Annotated[
        Path | None, Option(metavar="FILE", help="Write the list as a sheet to fill in.")
    ] = None,
    read: Annotated[
        Path | None, Option(metavar="FILE", help="Take the decisions from a filled sheet.")
    ] = None,
) -> None:
    """List or settle the answers that wait for a person."""
    from grader.reports.review import read_review_sheet, write_review_sheet
    from kingpost.commands import summaries

    book = _markbook(folder)
    if read:
        decisions = read_review_sheet(book, read)
        _finish(book, book.decide(*decisions), f"Took {count(len(decisions), 'new decision')}.")
    if write:
        write_review_sheet(book, write)
        print(f"Wrote {write}. Fill in points, ticks or read_as, then give it to `kingpost review --read`.")
    if not (read or write):
        summaries.show_queue(book)


@commands.command()
def pages(
    folder: Folder,
    scan: Annotated[str | None, Argument(metavar="[ID]", help="A page's id, from the list.")] = None,
    student: Annotated[str | None, Option(metavar="ID", help="Whose page it is.")] = None,
    page: Annotated[int | None, Option(min=1, metavar="N", help="Which page of their paper it is.")] = None,
    extra: Annotated[bool, Option("--extra", help="It is an extra sheet of their working.")] = False,
    discard: Annotated[bool, Option("--discard", help="It is no part of anyone's paper.")] = False,
) -> None:
    """List loose or missing scanned pages, or say whose one is."""
    from kingpost.commands import summaries

    book = _markbook(folder)
    if not (scan or student or page or extra or discard):
        summaries.show_pages(book)
    elif scan and discard and not (student or page or extra):
        _finish(book, book.discard_page(scan))
    elif scan and student and bool(page) != extra and not discard:
        _finish(book, book.assign_page(scan, student, page or 0))
    else:
        raise InputError("give a page's id, and either --discard, or --student with --page or --extra.")


@commands.command()
def override(
    folder: Folder,
    student: Annotated[str, Argument(help="An id or an email.")],
    part: Annotated[str, Argument(help="A label, such as 1a.")],
    points: Annotated[float | None, Argument(help="The points to give.")] = None,
    ticks: Annotated[str | None, Option(metavar="1,3", help="The rubric's lines that were met.")] = None,
    read_as: Annotated[
        str | None, Option(metavar="TEXT", help="Mark this text in place of the answer.")
    ] = None,
    clear: Annotated[bool, Option("--clear", help="Go back to the automatic mark.")] = False,
    reason: Annotated[str, Option(metavar="TEXT", help="Logged, and shown in the student's feedback.")] = "",
) -> None:
    """Settle or overrule one student's mark for one part."""
    from grader.markbook.results import Decision
    from grader.reports.review import read_ticks

    if clear == any(given is not None for given in (points, ticks, read_as)):
        raise InputError("give either the points, --ticks, --read-as or --clear.")
    book = _markbook(folder)
    lines = None if ticks is None else read_ticks(ticks)
    _finish(book, book.decide(Decision(student, part, points, lines, read_as, reason)))


@commands.command()
def amend(
    folder: Folder,
    parts: Annotated[
        list[str] | None, Argument(metavar="[PART]...", help="None means the whole exam.")
    ] = None,
    settings: Annotated[
        list[str] | None, Option("--set", metavar="NAME=VALUE", help="A marking setting: tolerance=2%.")
    ] = None,
    drop: Annotated[bool, Option("--drop", help="Take the parts out of the total and the maximum.")] = False,
    credit: Annotated[bool, Option("--credit", help="Give everyone full marks for the parts.")] = False,
    restore: Annotated[bool, Option("--restore", help="Mark dropped or credited parts again.")] = False,
    factor: Annotated[float | None, Option(help="Multiply everyone's key: -1 mends a sign.")] = None,
    student: Annotated[str | None, Option(metavar="ID", help="Whose key --answer corrects.")] = None,
    answer: Annotated[str | None, Option(metavar="TEXT", help="The right answer, in the key's unit.")] = None,
    keys: Annotated[Path | None, Option(metavar="FILE", help="A corrected copy of key.csv.")] = None,
) -> None:
    """Change the marking or correct the key, and regrade. key.json is left as issued."""
    from grader.markbook.amendments import Amendment, read_setting
    from grader.markbook.corrections import correcting, left_behind, read_corrections

    if sum(map(bool, (settings, drop, credit, restore, factor is not None, answer or student, keys))) != 1:
        raise InputError("give one of --set, --drop, --credit, --restore, --factor, --answer or --keys.")
    labels = tuple(label.casefold() for label in parts or ())
    book = _markbook(folder)
    if keys:
        rows = read_corrections(keys)
        amendment = correcting(book.key, [row for row in rows if not labels or row[1].casefold() in labels])
    elif answer or student:
        if not (answer and student and len(labels) == 1):
            raise InputError(
                "every paper has its own key, so give one part with both --student and --answer."
            )
        amendment = correcting(book.key, [(student, labels[0], answer)])
    else:
        if factor is not None and not abs(factor) < 1e100:
            raise InputError(f"--factor cannot be {factor}.")
        policy = {
            name: read_setting(text) for name, text in _pairs(settings or (), "--set tolerance=2%").items()
        }
        standing = "dropped" if drop else "credited" if credit else "marked" if restore else None
        amendment = Amendment.model_validate(
            {"labels": labels, "policy": policy, "standing": standing, "factor": factor}
        )
    _finish(book, book.amend(amendment))
    if later := left_behind(book.issued, amendment):
        print(f"The key of {', '.join(later)} is worked from what you corrected, but is unchanged. Check it.")


@commands.command()
def history(folder: Folder) -> None:
    """List every change to the marks."""
    from kingpost.commands.summaries import say

    for change in _markbook(folder).history():
        time = change.time[:16].replace("T", " ")
        say(f"{change.id:4}  {time}  {change.summary}{' [undone]' * bool(change.undone)}")


@commands.command()
def undo(
    folder: Folder,
    change: Annotated[
        int | None, Argument(help="Its number in `kingpost history`. None means the latest.")
    ] = None,
) -> None:
    """Take back a grading run, an override or an amendment."""
    book = _markbook(folder)
    undone, moves = book.undo(change)
    _finish(book, moves, f"Undid change {undone.id}. {undone.summary}")


@commands.command()
def gradebook(
    folder: Folder,
    export: Annotated[Path, Argument(metavar="GRADEBOOK_EXPORT", help="As downloaded from your LMS.")],
    out: Annotated[Path, Option(metavar="FILE", help="The CSV to write.")],
    column: Annotated[
        str | None, Option(metavar="NAME", help="The column to fill; by default the exam's title.")
    ] = None,
    pending: Annotated[
        PendingRule, Option(help="What to do with totals that have pending parts.")
    ] = PendingRule.stop,
    scale: Annotated[bool, Option("--scale", help="Convert totals to the column's maximum.")] = False,
) -> None:
    """Write totals for Canvas, Moodle, Blackboard or Brightspace."""
    from grader.gradebooks import write_gradebook
    from kingpost.commands.summaries import say

    for line in write_gradebook(_markbook(folder), export, out, column, pending=pending.value, scale=scale):
        say(line)


def _pairs(texts: Iterable[str], example: str) -> dict[str, str]:
    pairs = {}
    for text in texts:
        name, _, value = text.rpartition("=")
        if not name.strip():
            raise InputError(f"'{text}' needs a name and an equals sign, as in {example}.")
        pairs[name.strip()] = value.strip()
    return pairs


def _markbook(folder: Path) -> "Markbook":
    from grader.markbook.book import Markbook

    return Markbook(folder)


def _finish(book: "Markbook", moves: "list[Move]", done: str = "") -> None:
    from generator.papers.feedback import FEEDBACK_FOLDER
    from kingpost.commands import summaries
    from kingpost.grading import publish

    # Feedback is kept up to date where it exists, and not started where it was declined.
    with feedback_progress() as progress:
        publish(book, feedback=(book.folder / FEEDBACK_FOLDER).is_dir(), progress=progress)
    latest = book.history()[-1:]
    summaries.say(done or f"Change {latest[0].id}. {latest[0].summary}")
    summaries.show_moves(moves, quiet=False)
    summaries.show_pending(book)
