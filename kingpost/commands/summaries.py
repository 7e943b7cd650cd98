"""What the grading commands print."""

import re
import sys
from collections import Counter
from statistics import fmean

from grader.markbook.book import Markbook
from grader.markbook.results import Move
from grader.reports.class_report import REPORT_FILE
from grader.reports.grades import GRADES_CSV, GRADES_XLSX
from grader.reports.review import why
from grader.tables.writing import figure
from grader.wording import count, plural, some
from kingpost.grading import Grades

_NOTICES_OF_A_KIND = 20


def say(line: str) -> None:
    """Print one line. Students' text may hold terminal escapes, or letters that the console lacks."""
    encoding = sys.stdout.encoding or "utf-8"
    print(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", line).encode(encoding, "replace").decode(encoding))


def show_grading(graded: Grades, feedback: bool) -> None:
    book, results = graded.markbook, graded.results.values()
    line = f"Graded {len(results):,} of {count(len(book.students), 'student')}."
    if results:
        mean, most = fmean(each.total for each in results), max(each.max for each in results)
        line += f" The mean is {mean:.1f} out of {figure(most)}."
    say(line)
    shown: Counter[str] = Counter()
    for notice in graded.notices:
        shown[notice.kind] += 1
        if shown[notice.kind] <= _NOTICES_OF_A_KIND:
            say(f"  {notice.kind.capitalize()}: {notice.text}")
    if hidden := sum(max(number - _NOTICES_OF_A_KIND, 0) for number in shown.values()):
        say(f"  {REPORT_FILE} lists {hidden:,} more.")
    if shown["unmatched"]:
        say('  To have a column marked, say which part it holds: --column "HEADING=1a".')
    if suspects := some(dict.fromkeys(each.student for each in book.evidence)):
        say(f"  Some answers of {suspects} fit a classmate's paper. See {REPORT_FILE}.")
    show_moves([move for move in graded.moves if move.before is not None], quiet=True)
    show_pending(book)
    written = [GRADES_CSV, GRADES_XLSX, REPORT_FILE, *["feedback/"] * (feedback and bool(results))]
    say(f"Wrote {', '.join(written)} in {book.folder}.")
    if not feedback and graded.moves and (book.folder / "feedback").is_dir():
        say("The PDFs in feedback/ are out of date until you grade without --no-feedback.")


def show_pages(book: Markbook) -> None:
    for page in book.loose_pages:
        say(f"{page.id}  {page.where} {page.note}." + f" {book.page_file(page)}" * bool(page.image))
    for student, numbers in book.missing_pages.items():
        say(f"{student} lacks {plural('page', len(numbers))} {', '.join(map(str, numbers))}.")
    if book.loose_pages:
        say("Settle each with `kingpost pages DIR ID --student ID --page N`, --extra or --discard.")
    elif not book.missing_pages:
        say("No scanned page is loose or missing.")


def show_moves(moves: list[Move], *, quiet: bool) -> None:
    if moves or not quiet:
        say(f"Marks moved for {count(len(moves), 'student')}{':' if moves else '.'}")
    for move in moves:
        before, after = (
            "ungraded" if total is None else figure(total) for total in (move.before, move.after)
        )
        say(
            f"  {move.student}: {before} -> {after}" + (f" ({', '.join(move.labels)})" if move.labels else "")
        )


def show_pending(book: Markbook) -> None:
    if waiting := len(book.queue):
        say(f"Pending, for a person: {count(waiting, 'answer')}. See `kingpost review {book.folder}`.")


def show_queue(book: Markbook) -> None:
    queue = book.queue
    # Work on paper is the same entry for everyone, and would bury the few answers that are in doubt.
    on_paper: dict[str, list[str]] = {}
    for result, each in queue:
        if (each.answer.waiting or (each.part.kind == "manual" and each.answer.blank)) and not each.stale:
            on_paper.setdefault(each.part.label, []).append(result.student.id)
            continue
        answer = f"{each.answer.text[:60]!r}; " if each.answer.text else ""
        key = f"{each.part.answer[:60]} {each.part.unit}".strip()
        say(
            f"{result.student.id} {each.part.label} (out of {figure(each.part.points)}): "
            f"{answer}key {key}. {why(each)}"
        )
    for label, students in on_paper.items():
        say(f"{label} is to be marked by hand for {count(len(students), 'student')}: {some(students, 8)}.")
    if queue:
        say(
            f"{count(len(queue), 'answer')} to settle, with `kingpost override` or in a sheet (--write FILE)."
        )
    else:
        say("Nothing waits for a person.")
