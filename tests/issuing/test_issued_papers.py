"""What was issued stays as it is."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

import kingpost
from generator.issuing.names import file_stems
from generator.problems.chance import Chance
from grader.errors import InputError
from grader.key import load_key
from grader.marking import mark_paper
from tests.support.course import ROD, ROOT, Course, by_id, pdf_text

ROD_EXAM = '[[question]]\nproblem = "rod"\n'
NARROW = ROD_EXAM + 'givens = { P = "10..21 by 1 kN", A = "500 mm^2", E = "200 GPa", L = "2.5 m" }'


def _snapshot(folder):
    return {
        path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and "lock" not in path.name
    }


def test_a_choice_is_the_sha_256_of_its_path():
    # The digest of "abc" is the standard's own test vector, and ends in ...f20015ad.
    assert Chance(()).below(2**32, "abc") == 0xF20015AD


def test_variants_do_not_depend_on_roster_order_jobs_or_executor(tmp_path):
    course, ids = Course(tmp_path, NARROW), [f"S{n}" for n in range(10)]
    first = by_id(course.build(ids).key)
    assert by_id(course.build(ids[::-1], out=tmp_path / "reversed", jobs=2).key) == first
    with ThreadPoolExecutor(3) as executor:
        assert by_id(course.build(ids, out=tmp_path / "threads", executor=executor).key) == first
    assert len({questions[0].givens["P"] for questions in first.values()}) == 10


def test_reordering_questions_keeps_everyone_s_numbers(tmp_path):
    span = '[[question]]\nproblem = "span"\n'
    one = Course(tmp_path / "1", ROD_EXAM + span).build().key.papers
    other = Course(tmp_path / "2", span + ROD_EXAM).build().key.papers
    assert [p.questions[0].givens for p in one] == [p.questions[1].givens for p in other]


def test_a_secret_seed_is_drawn_once_and_kept(tmp_path):
    course = Course(tmp_path)
    first = course.build(seed=None).key
    assert len(first.seed) >= 32
    assert course.build(seed=None).key == first
    assert course.build(seed=None, out=tmp_path / "other").key.seed != first.seed


def test_late_students_are_added_and_only_their_papers_typeset(tmp_path):
    course = Course(tmp_path, NARROW)
    first = course.build(["m", "n", "o"], only="papers")
    before = _snapshot(course.out / "papers")
    second = course.build(["a", "o", "b", "n", "m"], only="papers")
    assert (second.new, second.typeset) == (2, 2)
    assert by_id(first.key).items() <= by_id(second.key).items()
    assert before.items() <= _snapshot(course.out / "papers").items()
    assert "Student b" in pdf_text(course.out / "print.pdf")


def test_a_student_who_left_keeps_a_paper_but_is_not_printed(tmp_path):
    course = Course(tmp_path)
    course.build(["stays", "leaves"], only="papers")
    built = course.build(["stays"], only="papers")
    assert set(by_id(built.key)) == {"stays", "leaves"}
    assert "leaves" in built.warnings[-1]
    assert "leaves" not in pdf_text(course.out / "print.pdf")


@pytest.mark.parametrize(
    ("exam", "source", "options", "told"),
    [
        (ROD_EXAM + "points = 20", ROD, {}, "the points of 1a would change from 2.0 to 8.0"),
        (ROD_EXAM + 'givens.P = "300..400 by 1 kN"', ROD, {}, "no longer in its range"),
        (ROD_EXAM + 'mode = "symbolic"', ROD, {}, "was numeric"),
        (ROD_EXAM * 2, ROD, {}, "has 2 questions"),
        (ROD_EXAM, ROD.replace("P / A", "2 * P / A"), {}, "the answer of 1a would change"),
        (ROD_EXAM, ROD.replace("A rod", "A tie"), {}, "wording"),
        (ROD_EXAM, ROD, {"seed": "another"}, "seed"),
    ],
)
def test_a_change_to_an_issued_paper_is_refused_unless_asked_for(tmp_path, exam, source, options, told):
    course = Course(tmp_path, ROD_EXAM, rod=ROD)
    course.build()
    before = _snapshot(course.out)
    course = Course(tmp_path, exam, rod=source)
    with pytest.raises(InputError, match=told):
        course.build(**options)
    assert _snapshot(course.out) == before
    assert course.build(reissue=True, **options).reissued == 3


def test_reissuing_keeps_the_numbers_and_leaves_no_stale_page(tmp_path):
    course = Course(tmp_path, rod=ROD)
    first = course.build(only=None).key
    second = Course(tmp_path, rod=ROD.replace("A rod", "A tie")).build(reissue=True, only="papers").key
    assert [p.questions[0].givens for p in first.papers] == [p.questions[0].givens for p in second.papers]
    assert "A tie" in pdf_text(course.out / "papers" / "S0.pdf")
    assert not list((course.out / "keys").iterdir())


def test_papers_that_have_been_graded_are_not_reissued(tmp_path):
    course = Course(tmp_path)
    course.build()
    kingpost.grade(course.out, course.out / "key.csv", feedback=False)
    with pytest.raises(InputError, match="kingpost amend"):
        course.build(seed="another", reissue=True)


def test_the_marking_policy_may_change_without_touching_a_page(tmp_path):
    course = Course(tmp_path)
    course.build(only="papers")
    course.set_exam(ROD_EXAM + "part.b.marking.figures = 2", "marking.tolerance = 0.02")
    built = course.build(only="papers")
    assert (built.typeset, built.key.policy.tolerance, built.key.papers[0].parts[1].policy.figures) == (
        0,
        0.02,
        2,
    )


def test_too_small_a_range_is_reported_with_the_givens_to_widen(tmp_path):
    (warning,) = Course(tmp_path, NARROW).build(30).warnings
    assert "18 of 30 papers are the same" in warning
    assert "A (now 1)" in warning


def test_in_a_class_of_300_papers_differ_and_copying_does_not_pay(tmp_path):
    built = kingpost.build(ROOT / "examples" / "midterm.toml", tmp_path, variants=300, seed="1", only="data")
    papers = built.key.papers
    assert len({json.dumps([q.givens for q in paper.questions]) for paper in papers}) == 300
    earned = 0
    for paper, neighbour in zip(papers, papers[1:] + papers[:1], strict=True):
        copied = {part.label: part.answer for part in neighbour.parts if part.kind == "number"}
        marks = mark_paper(paper, copied, built.key.policy.model_copy(update={"follow_through": 0}))
        earned += sum(part.points * marks[part.label].credit for part in paper.parts)
    assert earned / sum(part.points for paper in papers for part in paper.parts) < 0.10
    assert not built.warnings


@pytest.mark.parametrize(
    "name", ["key.csv", "answers.csv", "print.pdf", "papers/S0.pdf", "grades.csv", "key.json"]
)
def test_out_never_overwrites_what_kingpost_did_not_make(tmp_path, name):
    course = Course(tmp_path)
    mine = course.out / name
    mine.parent.mkdir(parents=True)
    mine.write_text("my own work")
    with pytest.raises(InputError, match=name.split("/")[0]):
        course.build(only=None)
    assert _snapshot(course.out) == {mine: b"my own work"}


def test_awkward_ids_give_safe_distinct_files(tmp_path):
    ids = [
        "../x",
        "x",
        "CON",
        "con.txt",
        "Ab",
        "aB",
        "a",
        "a-key",
        "学生",
        "生徒",
        ".x",
        "-rf",
        "a b",
        "z" * 250,
    ]
    stems = file_stems(ids)
    names = [name.casefold() for stem in stems.values() for name in (f"{stem}.tex", f"{stem}-key.tex")]
    assert len(set(names)) == 2 * len(ids)
    assert all(
        name.isascii() and name[0] not in ".-" and "/" not in name and len(name) < 100 for name in names
    )
    assert not {name.split(".")[0] for name in names} & {"con"}
    course = Course(tmp_path)
    course.build(ids, only="papers")
    assert len(list((course.out / "papers").iterdir())) == len(ids)
    assert [paper.student.id for paper in load_key(course.out).papers] == ids


@pytest.mark.parametrize(
    ("spoil", "told"),
    [
        (lambda text: text[: len(text) // 2], "is damaged"),
        (lambda text: text.replace('"version": 1', '"version": 99'), "newer Kingpost"),
        (lambda text: text.replace('"kind":"number"', '"kind":7'), "papers.0.questions.0.parts.0.kind"),
        (lambda text: "[]", "not a Kingpost key"),
    ],
)
def test_a_damaged_or_newer_key_is_left_untouched(tmp_path, spoil, told):
    course = Course(tmp_path)
    course.build()
    path = course.out / "key.json"
    path.write_text(spoil(path.read_text()))
    before = _snapshot(course.out)
    with pytest.raises(InputError, match=told):
        course.build(reissue=True)
    assert _snapshot(course.out) == before
