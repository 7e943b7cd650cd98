import shutil

import pytest

import kingpost
from grader.key import load_key
from tests.support.course import ROD, Course
from tests.support.scanner import Copier, Sheet, save_pile

QUESTIONS = '[[question]]\nproblem = "rod"\n[[question]]\nproblem = "rod"\noptions = true'


class Sitting:
    """Two students with two pages each: boxes 1a and 1b, then choices 2a and 2b."""

    def __init__(self, folder):
        self.folder, self.key = folder, load_key(folder)

    def sheet(self, student, number, written=True):
        sheet = Sheet(self.folder, self.key, self.key.papers[student], number)
        if written and number == 1:
            sheet.write(sheet.place("1a"), f"{student + 1}2.5")
        elif written:
            for part in sheet.paper.questions[1].parts:
                sheet.mark(sheet.place(part.label, part.answer), "filled")
        return sheet

    def pile(self, name, *sheets, copier=Copier(150)):  # noqa: B008
        return save_pile(self.folder.parent / name, [copier.pdf(sheet.image) for sheet in sheets])

    def grade(self, *paths, jobs=1):
        return kingpost.grade(self.folder, *paths, feedback=False, jobs=jobs)


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    folders = {}

    def build(engine, top):
        if (engine, top) not in folders:
            if engine == "latex" and not shutil.which("pdflatex"):
                pytest.skip("pdflatex is not installed")
            course = Course(tmp_path_factory.mktemp(engine), QUESTIONS, top, rod=ROD)
            course.build(2, only="papers", engine=engine, jobs=1)
            folders[engine, top] = course.out
        return folders[engine, top]

    return build


@pytest.fixture
def sit(built, tmp_path):
    return lambda engine="typst", top="": Sitting(shutil.copytree(built(engine, top), tmp_path / "out"))


@pytest.fixture
def exam(sit):
    return sit()
