"""Reads the class list: a plain `student_id,name,email` sheet, or an LMS's roster or gradebook export."""

import re
from pathlib import Path

from grader import limits
from grader.errors import InputError
from grader.key import Student
from grader.tables.people import EXPECTED, People
from grader.tables.table import read_table


def read_roster(path: Path) -> tuple[Student, ...]:
    """The students in order, without staff or test students. An email stands in for a missing id."""
    table = read_table(path, lambda header: People.of(header).found, EXPECTED)
    if len(table.rows) > limits.STUDENTS:
        raise InputError(
            f"has {len(table.rows):,} rows, and the limit is {limits.STUDENTS:,} students.", path
        )
    people = People.of(table.header)
    students = []
    rows: dict[str, int] = {}
    for row in table.rows:
        if not people.is_student(row.cells):
            continue
        student = people.student(row.cells)
        if table.overflows(row):
            fault = (
                f"has more cells than the header. Put quotation marks round a name with '{table.delimiter}'."
            )
        elif student.id in rows:
            fault = f"the id '{student.id}' is also on row {rows[student.id]}. Each student needs their own."
        else:
            fault = _fault(student)
        if fault:
            raise InputError(fault, path, table.place(row))
        rows[student.id] = row.number
        students.append(student)
    if not students:
        raise InputError("lists no students.", path)
    return tuple(students)


def _fault(student: Student) -> str:
    if (
        max(map(len, (student.id, student.name, student.email, *student.aliases)))
        > limits.IDENTITY_CHARACTERS
    ):
        return f"an id, name or email is over the limit of {limits.IDENTITY_CHARACTERS} characters."
    if not student.id:
        return f"{student.name or 'this student'} has no id and no email."
    if not any(map(str.isalnum, student.id)):
        return f"'{student.id}' cannot be an id, because it has no letter or digit."
    if re.fullmatch(r"\d[.,]\d+[Ee]\+\d+", student.id):
        return f"a spreadsheet has rounded the id to {student.id}. Export again with that column as text."
    return ""
