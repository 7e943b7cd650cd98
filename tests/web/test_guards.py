import io
import socket

import pytest

import kingpost
from grader import limits
from grader.key import Student
from kingpost.web import home
from kingpost.web.server import listening
from tests.support.course import run
from tests.support.keys import HEADER, build_folder, class_key, sheet
from tests.support.workbench import PORT, SITE, TOKEN, Visitor, stranger

BUILD = "/builds/build"


@pytest.fixture
def course(tmp_path):
    build_folder(tmp_path / "course")
    (tmp_path / "course" / "exam.toml").write_text('title = "Quiz"\n')
    (tmp_path / "outside").mkdir()
    (tmp_path / "outside" / "secret.pdf").write_text("not for the page")
    return tmp_path / "course"


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def test_every_route_refuses_a_request_without_the_token(course):
    client = stranger(course)
    rules = list(client.application.url_map.iter_rules())
    assert len(rules) > 30
    for rule in rules:
        values = dict.fromkeys(rule.arguments, "build")
        if "kind" in values:
            values["kind"] = "csv" if "grades" in rule.rule else "keys"
        for method in rule.methods:
            for query in ("", "?token=", "?token=wrong", "?token=é"):
                response = client.open(rule.build(values)[1] + query, method=method)
                assert response.status_code == 403
                assert "Set-Cookie" not in response.headers
                assert b"course" not in response.data


def test_the_token_becomes_a_strict_cookie_named_for_the_port(course):
    client = stranger(course)
    response = client.get(f"/?token={TOKEN}")
    assert response.headers["Set-Cookie"] == f"kingpost-{PORT}={TOKEN}; HttpOnly; Path=/; SameSite=Strict"
    assert TOKEN not in response.text
    response = client.get("/")
    assert response.status_code == 200
    assert "default-src 'none'" in response.headers["Content-Security-Policy"]
    assert "unsafe" not in response.headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": f"rebound.invalid:{PORT}"},
        {"Host": f"127.0.0.1:{PORT + 1}"},
        {"Origin": "http://other.invalid"},
        {"Origin": f"http://127.0.0.1:{PORT + 1}"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_another_host_or_page_is_refused_even_with_the_cookie(course, headers):
    client = stranger(course, use_cookies=False)
    cookie = {"Cookie": f"kingpost-{PORT}={TOKEN}"}
    assert client.post("/exams", data={"title": "No"}, headers=cookie | headers).status_code == 403
    assert client.post("/exams", data={"title": "Yes"}, headers=cookie | {"Origin": SITE}).status_code == 303
    assert {path.name for path in course.glob("*.toml")} == {"exam.toml", "yes.toml"}


def test_nothing_is_served_from_outside_the_folder(course):
    outside = course.parent / "outside"
    (outside / "exam.toml").write_text('title = "not for the page"')
    (course / "build" / "papers").symlink_to(outside)
    (course / "build" / "print.pdf").symlink_to(outside / "secret.pdf")
    (course / "linked.toml").symlink_to(outside / "exam.toml")
    (course / "linked").symlink_to(build_folder(outside))
    (course / "build" / "source").symlink_to(outside)
    visitor = Visitor(course)
    assert "not for the page" not in visitor.text
    for address in (
        f"{BUILD}/files/../../outside/secret.pdf",
        f"{BUILD}/files/keys/..%2f..%2f..%2foutside%2fsecret.pdf",
        f"{BUILD}/files/papers/secret.pdf",
        f"{BUILD}/files/print.pdf",
        f"{BUILD}/files/key.json",
        f"{BUILD}/files/keys/a%00.pdf",
        f"{BUILD}/papers.zip",
        f"{BUILD}/images/..",
        "/builds/linked/files/key.csv",
        "/builds/..~outside~build/files/key.csv",
        "/exams/linked/",
        "/static/../base.html",
    ):
        assert visitor.get(address).status_code == 404, address
    assert visitor.get(f"{BUILD}/files/key.csv").status_code == 200


@pytest.mark.parametrize("address", ["/exams/exam/roster", f"{BUILD}/submissions"])
def test_an_upload_chooses_neither_its_place_nor_its_kind(course, address):
    visitor, content = Visitor(course), f"{HEADER}\nS1,10,30,-1,B\n"
    before = files_in(course.parent)
    for name in ("evil.py", "../evil.py", "evil.csv.py", "exam.toml", "evil.py\x00", ".csv"):
        assert visitor.upload(address, name, content).status_code == 400
    assert files_in(course.parent) - before <= {"course/build/.kingpost.lock"}
    for name in ("../../a.csv", "..\\..\\b.csv", "/c.csv", "名簿.csv"):
        assert visitor.upload(address, name, content).status_code == 200
    kept = [
        name for name in files_in(course.parent) - before if name.endswith(".csv") and "grades" not in name
    ]
    assert len(kept) == 4
    assert {name.rpartition("/")[0] for name in kept} in ({"course/rosters"}, {"course/build/submissions"})


def test_nothing_is_written_through_a_link_or_built_outside(course):
    (course / "rosters").symlink_to(course.parent / "outside")
    visitor = Visitor(course)
    assert visitor.upload("/exams/exam/roster", "class.csv", "student_id\nS1\n").status_code == 400
    for out in ("../outside", str(course.parent / "outside"), "problems", "rosters/x", "a/../..", ""):
        assert visitor.post("/exams/exam/build", {"out": out, "variants": "1"}).status_code == 400
    assert files_in(course.parent / "outside") == {"secret.pdf"}


def test_too_much_is_refused_with_the_limit(course, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MEGABYTE)
    visitor = Visitor(course)
    large = (io.BytesIO(b"x" * (limits.MEGABYTE + 1)), "class.csv")
    assert visitor.post("/exams/exam/roster", {"files": large}).status_code == 413
    assert "1 MB" in visitor.text
    assert visitor.post("/exams", {"title": "x" * 3_000_000}).status_code == 413


def test_students_text_is_shown_as_text(tmp_path):
    markup = "<img/src=x><script>go()</script>"
    student = Student(id=f"../{markup}", name=f"'>{markup}{{{{7*7}}}}", email=markup)
    folder = build_folder(tmp_path, class_key([student], manual=True))
    rows = [f"{student.id},{markup},#NAME?{markup},,,{markup}", f"{markup}2,1,,,,"]
    book = kingpost.grade(folder, sheet(tmp_path, f"{HEADER},2c", *rows), feedback=False).markbook
    book.decide(kingpost.Decision(student.id, "2a", 1, reason=markup))
    visitor = Visitor(folder)
    visitor.get("/builds/-/students")
    own = visitor.page.xpath("//td/a/@href")[0].removeprefix("/builds/-/")
    for page in ("students", own, "queue", "parts/1b", "parts/2c", "history", "submissions", "report"):
        assert visitor.get(f"/builds/-/{page}").status_code == 200
        assert markup in visitor.text, page
        assert not visitor.page.xpath("//script[not(@src)] | //img[@src='x']")


def test_a_fault_of_ours_shows_no_traceback(course, monkeypatch):
    visitor = Visitor(course)
    monkeypatch.setattr(home, "summary", lambda *_: 1 / 0)
    assert visitor.get("/").status_code == 500
    assert "Something went wrong" in visitor.text
    assert "Traceback" not in visitor.text and "ZeroDivision" not in visitor.text


def test_a_damaged_key_is_named(course):
    (course / "build" / "key.json").write_text("{")
    visitor = Visitor(course)
    assert visitor.get(f"{BUILD}/queue").status_code == 400
    assert "build/key.json, line 1" in visitor.text


def test_it_listens_on_loopback_with_a_fresh_token(tmp_path):
    with listening(tmp_path / "new", 0) as (server, first), listening(tmp_path / "new", 0) as (_, second):
        assert server.socket.getsockname()[0] == "127.0.0.1"
    assert len({address.partition("token=")[2] for address in (first, second)}) == 2


def test_a_busy_port_is_a_clear_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        ran = run("serve", tmp_path, "--port", port, "--no-browser")
    assert ran.status == 2
    assert f"port {port} is in use" in ran.err
