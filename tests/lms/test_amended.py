import kingpost
from tests.support.course import Course


def test_an_export_says_that_it_leaves_out_a_corrected_key(tmp_path):
    course = Course(tmp_path)
    course.build(2)
    book = kingpost.grade(course.out, course.out / "key.csv", feedback=False).markbook
    book.amend(kingpost.Amendment(labels=("1a",), factor=-1))
    exported = kingpost.export(course.out, "moodle", tmp_path / "quiz.xml")
    assert any("1a: key multiplied by -1" in change for change in exported.changes)
