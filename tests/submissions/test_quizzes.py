import pytest

import kingpost
from grader.key import Part, Student
from grader.tags import Box, Tag, read_tag, write_tag
from tests.support.keys import (
    build_folder,
    class_key,
    code,
    grade,
    key_of,
    notices,
    paper,
    question,
    rows_of,
    sheet,
    totals,
)

MOODLE = "Last name,First name,Email address,Status,Completed,Question 1,Response 1,Question 2,Response 2"


def moodle(email, first, response, second="-", other="-", status="Finished", time="1:26 AM"):
    return f'Uno,Ann,{email},{status},20 December 2026  {time},"{first}","{response}","{second}","{other}"'


def tag(number, n, *boxes):
    return f"Beam {write_tag(code(number, n), boxes)}Find it, in kN."


@pytest.mark.parametrize(
    "boxes", [(), (Box("1b"),), (Box("1a", "kN*m^2"), Box("1b", by_option=True), Box("1c"))]
)
def test_a_tag_reads_back(boxes):
    assert read_tag(tag(1, 2, *boxes)) == Tag(code(1, 2), boxes)


def test_moodle_answers_are_marked_against_the_variant_drawn(tmp_path):
    path = sheet(
        tmp_path,
        MOODLE,
        moodle(
            "s1@example.edu",
            tag(1, 3),
            "part 1: 30000 N; part 2: 90",
            tag(2, 2),
            "part 1: -2; part 2: (B) compression",
        ),
        moodle("s2@example.edu", tag(1, 3), "part 1: 26; part 2: 78", tag(2, 1), "part 1: -1; part 2:"),
        moodle("s3@example.edu", tag(1, 3), "part 1: 30; part 2: 90", status="In progress"),
        moodle("s3@example.edu", "-", "-", status="-"),
    )
    graded = grade(build_folder(tmp_path), path)
    assert totals(graded) == {"S1": 10, "S2": 7}
    assert graded.results["S2"].parts["1b"].mark.reason == "follow_through"
    assert graded.results["S1"].parts["1a"].part.answer == "30"
    assert "not handed in" in notices(graded, "unread")[0]


def test_people_replace_numbered_variants(tmp_path):
    folder = build_folder(tmp_path, class_key([Student(id="V001"), Student(id="V002")]))
    header = "Apellido(s),Nombre,Dirección de correo,Estado,Finalizado,"
    header += "Pregunta 1,Respuesta 1,Pregunta 2,Respuesta 2"
    graded = grade(folder, sheet(tmp_path, header, moodle("a@x.edu", tag(1, 2), "parte 1: 20; parte 2: 60")))
    assert rows_of(folder / "grades.csv")[1:] == [["a@x.edu", "Ann Uno", "5", "10", "2", "3", "0", "0"]]
    assert graded.notices == []


def test_a_second_download_is_not_a_second_attempt(tmp_path):
    folder = build_folder(tmp_path, class_key(attempts="first"))
    late = moodle("s1@example.edu", tag(1, 1), "part 1: 10; part 2: 30", time="1:00 PM")
    early = moodle("s1@example.edu", tag(1, 2), "part 1: 20; part 2:", time="11:00 AM")
    graded = grade(folder, sheet(tmp_path, MOODLE, late, name="a.csv"), sheet(tmp_path, MOODLE, late, early))
    assert totals(graded) == {"S1": 2}
    assert "S1 has 2 attempts" in notices(graded, "duplicate")[0]


def test_matrices_options_and_a_response_of_the_wrong_length(tmp_path):
    parts = (
        Part(label="1a", kind="matrix", points=1, answer="[[1, 2], [3, 4]]"),
        Part(label="1b", kind="formula", points=2, answer="P*L/8", symbols={"P": (1, 2), "L": (1, 2)}),
    )
    folder = build_folder(tmp_path, key_of(paper(Student(id="V1"), 1, question(1, 1, *parts))))
    text = tag(1, 1, Box("1a"), Box("1b", by_option=True))
    right = r"part 1: 1; part 2: 2; part 3: 3; part 4: 4; part 5: (C) \(\frac{PL}{8}\)"
    graded = grade(
        folder, sheet(tmp_path, MOODLE, moodle("a@x", text, right), moodle("b@x", text, "part 1: 1"))
    )
    assert totals(graded) == {"a@x": 3, "b@x": 0}
    assert graded.results["b@x"].pending == ["1a", "1b"]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["Last name,Email address,Response 1", "Uno,a@x,part 1: 2"], "tick 'question text'"),
        ([MOODLE, moodle("a@x", "Find R.", "1")], "has no variant code"),
        ([MOODLE, moodle("a@x", tag(1, 9), "1")], "did not issue"),
    ],
)
def test_reports_that_cannot_be_used(tmp_path, lines, message):
    with pytest.raises(kingpost.InputError, match=message):
        grade(build_folder(tmp_path), sheet(tmp_path, *lines))


def test_canvas_parts_come_from_different_variants(tmp_path):
    items = [
        tag(1, 1, Box("1a")),
        tag(1, 1, Box("1b")),
        tag(1, 2, Box("1b")),
        tag(2, 3, Box("2a", "um")),
        "Any comments?",
    ]
    header = ",".join(f'"90{n}: {text}",2.0' for n, text in enumerate(items))
    path = sheet(
        tmp_path,
        f"name,id,sis_id,section,submitted,attempt,{header},n correct,n incorrect,score",
        "A,51,S1,A,2026-09-14 11:30:00 UTC,2,10,2,,,60,2,-3000,2,,,3,0,6",
        "A,51,S1,A,2026-09-14 10:30:00 UTC,1,1,0,1,0,,,,0,,,0,3,0",
        r'B,52,S2,A,2026-09-14 10:30:00 UTC,1,"12\,5",0,37.5,0,,,,0,,,0,3,0',
        "C,53,,A,2026-09-14 10:30:00 UTC,1,12.5,0,,,37.5,0,,0,Fun,0,0,3,0",
    )
    graded = grade(build_folder(tmp_path), path)
    # S2 follows through within one variant. Student 53 gave the same numbers to two unrelated ones.
    assert totals(graded) == {"S1": 9, "S2": 3, "53": 0}
    assert "53" in notices(graded, "guest")[0]
    assert "Any comments?" in notices(graded, "unmatched")[0]
