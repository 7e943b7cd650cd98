"""Build folders made by hand, so that grading is tested without the bank, the solver or a typesetter.

Student n (from 1) of `class_key` has
    1a  10n kN, 2 points      1b  3 x 1a in kN*m, 3 points, with follow-through
    2a  -n mm, 4 points       2b  choice B, 1 point       (2c by hand, 5 points, if asked for)
"""

import csv
from functools import partial

import kingpost
from grader.key import Criterion, Key, Mistake, Paper, Part, Policy, Question, Student, save_key
from grader.sheets import write_sheets

HEADER = "student_id,1a,1b,2a,2b"


def code(number, n):
    return f"KP-{number:04}-{n:04}"


def question(number, n, *parts, **more):
    return Question(
        number=number, problem=f"p{number}", title="Beam", code=code(number, n), parts=parts, **more
    )


def paper(student, n, *questions):
    return Paper(student=student, file=f"paper{n}", code=f"P{n:07}", questions=questions)


def key_of(*papers, **more):
    return Key(title="Exam 1", course="Structures", code="B7K2QX", seed="s", papers=papers, **more)


def class_key(ids=("S1", "S2", "S3"), *, manual=False, groups=(), **policy):
    papers = []
    for n, each in enumerate(ids, 1):
        student = (
            each
            if isinstance(each, Student)
            else Student(id=each, name=f"Student {n}", email=f"s{n}@example.edu")
        )
        slip = Mistake(answer=str(7 * n), reason="The overhang was left out.")
        rubric = (Criterion(text="Shape", points=3), Criterion(text="Peak value", points=2))
        reaction = Part(
            label="1a",
            kind="number",
            points=2,
            name="the reaction at A",
            answer=str(10 * n),
            unit="kN",
            mistakes=(slip,),
        )
        moment = Part(label="1b", kind="number", points=3, answer=str(30 * n), unit="kN*m", follow="3*q1a")
        second = [
            Part(label="2a", kind="number", points=4, answer=str(-n), unit="mm"),
            Part(label="2b", kind="choice", points=1, answer="B", options=("tension", "compression")),
            *[Part(label="2c", kind="manual", points=5, answer="A parabola", rubric=rubric)] * manual,
        ]
        papers.append(paper(student, n, question(1, n, reaction, moment), question(2, n, *second)))
    return key_of(*papers, policy=Policy(**policy), groups=groups)


def build_folder(tmp_path, key=None):
    folder = tmp_path / "build"
    key = key or class_key()
    save_key(key, folder)
    write_sheets(key, folder)
    return folder


def sheet(tmp_path, *lines, name="sheet.csv"):
    path = tmp_path / name
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def totals(graded):
    return {student: result.total for student, result in graded.results.items()}


def notices(graded, kind):
    return [notice.text for notice in graded.notices if notice.kind == kind]


grade = partial(kingpost.grade, feedback=False)
