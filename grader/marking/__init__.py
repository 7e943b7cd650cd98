"""Marks one answer, one paper, and a class's evidence of copying."""

from grader.marking.tolerance import Band, Bounds, bounds
from grader.marking.totals import Total, total
from grader.marking.verdicts import Mark, Verdict

__all__ = ["Band", "Bounds", "Mark", "Total", "Verdict", "bounds", "total"]
