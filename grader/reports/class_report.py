"""`report.html`: one self-contained page on how the class and the exam did."""

from pathlib import Path
from statistics import fmean, median, pstdev

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from grader.files import write_whole
from grader.markbook.book import Markbook
from grader.reports import statistics

REPORT_FILE = "report.html"

_TEMPLATES = Path(__file__).parents[2] / "templates" / "html"


def class_report(book: Markbook) -> str:
    pages = Environment(
        loader=FileSystemLoader(_TEMPLATES), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    pages.filters["percent"] = lambda share: f"{share:.0%}"
    pages.filters["points"] = lambda points: f"{round(points, 1):g}"
    pages.filters["odds"] = odds
    results = list(book.results.values())
    totals = [result.total for result in results] or [0.0]
    return pages.get_template("report.html").render(
        key=book.key,
        graded=len(results),
        names={student.id: student.name for student in book.students},
        maximum=max((result.max for result in results), default=0),
        mean=fmean(totals),
        median=median(totals),
        spread=pstdev(totals),
        pending=sum(len(result.pending) for result in results),
        distribution=statistics.distribution(results),
        parts=statistics.part_statistics(results),
        mistakes=statistics.commonest_mistakes(results),
        harder=statistics.harder_variants(results),
        evidence=book.evidence,
        notices=book.notices,
        amendments=book.amendments,
    )


def write_class_report(book: Markbook) -> None:
    write_whole(book.folder / REPORT_FILE, class_report(book))


def odds(chance: float) -> str:
    """`1 in 2,400`: two figures, which is all that the estimate deserves."""
    if chance > 0.5:
        return "more likely than not"
    return "less than 1 in a billion" if chance < 1e-9 else f"1 in {float(f'{1 / chance:.2g}'):,.0f}"
