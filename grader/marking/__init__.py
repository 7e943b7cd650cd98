"""Marks one answer, one paper, and a class's evidence of copying."""

from grader.marking.evidence import Copying, Evidence, copying
from grader.marking.paper import mark, mark_paper
from grader.marking.tolerance import Band, Bounds, bounds
from grader.marking.totals import Total, total
from grader.marking.verdicts import Mark, Verdict

__all__ = [
    "Band",
    "Bounds",
    "Copying",
    "Evidence",
    "Mark",
    "Total",
    "Verdict",
    "bounds",
    "copying",
    "mark",
    "mark_paper",
    "total",
]
