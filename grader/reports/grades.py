"""`grades.csv` and `grades.xlsx`: a row for each student, and a column for each part."""

import io
from pathlib import Path

from grader.files import write_whole
from grader.markbook.book import Markbook
from grader.markbook.results import PartResult
from grader.sheets import in_order
from grader.tables.writing import figure, guarded, write_csv

GRADES_CSV = "grades.csv"
GRADES_XLSX = "grades.xlsx"
PENDING = "pending"

Cell = str | float


def write_grades(book: Markbook) -> None:
    """The cells of someone who handed nothing in are blank, which is not the same as zero."""
    labels = in_order(part.label for paper in book.key.papers for part in paper.parts)
    rows: list[list[Cell]] = [["student_id", "name", "total", "max", *labels]]
    for student in book.students:
        result = book.results.get(student.id)
        if result:
            marks = [result.total, result.max, *(_cell(result.parts.get(label)) for label in labels)]
        else:
            marks = ["", book.result_of(student.id).max, *[""] * len(labels)]
        rows.append([student.id, student.name, *marks])
    text = ([guarded(cell) if isinstance(cell, str) else figure(cell) for cell in row] for row in rows)
    write_csv(book.folder / GRADES_CSV, text)
    _write_workbook(book.folder / GRADES_XLSX, rows)


def _cell(part: PartResult | None) -> Cell:
    if part is None:
        return ""
    return "dropped" if part.dropped else PENDING if part.points is None else part.points


def _write_workbook(path: Path, rows: list[list[Cell]]) -> None:
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Grades")
        bold, waiting = workbook.add_format({"bold": True}), workbook.add_format({"bg_color": "#FCEFC7"})
        sheet.freeze_panes(1, 2)
        sheet.set_column(0, 0, 14)
        sheet.set_column(1, 1, 28)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                unsettled = (column > 3 and cell == PENDING) or (column == 2 and PENDING in row[4:])
                style = bold if number == 0 else waiting if unsettled else None
                # `write` would take a name that starts with = for a formula.
                if not isinstance(cell, str):
                    sheet.write_number(number, column, round(cell, 4), style)
                elif cell:
                    sheet.write_string(number, column, cell, style)
    write_whole(path, content.getvalue())
