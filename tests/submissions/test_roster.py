import io
import zipfile

import pytest
import xlsxwriter

from grader import limits
from grader.errors import InputError
from grader.key import Student
from grader.roster import read_roster
from grader.text import read_text
from tests.support.keys import sheet


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *(
            (name, "Zoë Núñez")
            for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        ("cp1252", "Zoë O’Neil, 12 kN·m – 30° ×10²"),
        ("cp1252", "Étudiante Dós Núñez"),
        ("cp1252", "João Gonçalves, Søren Åberg"),
        ("mac_roman", "Schüler Dós Núñez"),
        ("cp850", "Schüler Dós Núñez"),
        ("cp1250", "Michał Wąsik, Paweł Dąbrowski"),
        ("cp1251", "Студентка Первая, Студент Второй, Студент Третий"),
    ],
)
def test_text_is_decoded_however_it_was_saved(tmp_path, encoding, text):
    path = tmp_path / "file"
    path.write_bytes(f"student_id,name\r\n1,{text}\r\n".encode(encoding))
    assert read_text(path) == f"student_id,name\n1,{text}\n"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["Class list", "", "Student ID;NAME;E-mail", "", " 007 ;Ann Uno;a@x.edu"], ("007", "a@x.edu", ())),
        (["sep=\t", "student_id\tname\temail", "\tAnn Uno\ta@x.edu"], ("a@x.edu", "a@x.edu", ())),
        (["student_id,name", '"=""007""",Ann Uno'], ("007", "", ())),
        (["First name,Last name,Email address,Groups", "Ann,Uno,a@x.edu,"], ("a@x.edu", "a@x.edu", ())),
        (
            [
                "Student,ID,SIS User ID,SIS Login ID,Section,HW (7)",
                ",,,,,Manual Posting",
                "    Points Possible,,,,,20",
                '"Uno, Ann",51,007,auno,A,1',
                f'"Alumno, Prueba",59,,{"a1" * 20},A,',
            ],
            ("007", "", ("51", "auno")),
        ),
        (
            ["OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator", "#007,#auno,Uno,Ann,#"],
            ("007", "", ("auno",)),
        ),
        (
            ["Last Name,First Name,Username,Student ID", "Uno,Ann,auno,007", "Cero,T,cero_previewuser,"],
            ("007", "", ("auno",)),
        ),
        (
            ["Name,SID,Email,Role", "Ann Uno,007,a@x.edu,Student", "T,,t@x.edu,Instructor", "U,8,u@x.edu,TA"],
            ("007", "a@x.edu", ()),
        ),
    ],
)
def test_rosters_of_people_and_of_each_lms(tmp_path, lines, expected):
    id, email, aliases = expected
    assert read_roster(sheet(tmp_path, *lines)) == (
        Student(id=id, name="Ann Uno", email=email, aliases=aliases),
    )


def test_one_stray_byte_does_not_spoil_a_utf8_file(tmp_path):
    (tmp_path / "file").write_bytes("Núñez, ".encode() + "Zoë".encode("cp1252"))
    assert read_text(tmp_path / "file") == "Núñez, Zoë"


def test_ids_that_differ_in_case_are_two_students(tmp_path):
    assert [each.id for each in read_roster(sheet(tmp_path, "student_id", "ab", "AB"))] == ["ab", "AB"]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["student_id,name", "1,A", "1,B"], "row 3: the id '1' is also on row 2"),
        (["student_id,name", ",Ann"], "row 2: Ann has no id"),
        (["student_id,name", "1,Uno, Ann"], "row 2: has more cells"),
        (["student_id,name", '1,"Ann', "2,Bob"], "row 2: a quotation mark"),
        (["student_id,name", "1.23457E+11,Ann"], "rounded the id"),
        (["student_id,name", "1," + "n" * 301], "limit of 300"),
        (["student_id,name", "---,Ann"], "no letter or digit"),
        (["student_id,name"], "lists no students"),
        (["colour,size", "red,2"], "no header row"),
        ([""], "is empty"),
        (["student_id\0\0\1"], "not a text file"),
    ],
)
def test_faults_name_their_place(tmp_path, lines, message):
    with pytest.raises(InputError, match=message):
        read_roster(sheet(tmp_path, *lines))


@pytest.mark.parametrize("limit", ["FILE_BYTES", "ROWS", "COLUMNS", "CELLS", "STUDENTS"])
def test_limits_are_refusals(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(InputError, match="limit"):
        read_roster(sheet(tmp_path, "student_id,name", "1,A", "2,B"))


def test_a_workbook_with_one_far_cell_is_refused_before_it_is_loaded(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as workbook:
        page = workbook.add_worksheet()
        page.write("A1", "student_id")
        page.write("XFD1048576", 1)
    with pytest.raises(InputError, match="1,048,576 rows and 16,384 columns"):
        read_roster(tmp_path / "far.xlsx")


def ods(path, repeats):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    content = (
        '<office:document-content><office:body><office:spreadsheet><table:table table:name="A">'
        f"<table:table-row>{cell.format('student_id')}{padding}</table:table-row>"
        f'<table:table-row table:number-rows-repeated="{repeats}">{cell.format("007")}</table:table-row>'
        f'<table:table-row table:number-rows-repeated="1048000">{padding}</table:table-row>'
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", content)
    return path


def test_ods_padding_is_harmless_but_repeated_content_is_bounded(tmp_path):
    assert read_roster(ods(tmp_path / "a.ods", 1)) == (Student(id="007"),)
    with pytest.raises(InputError, match="limits are"):
        read_roster(ods(tmp_path / "b.ods", 10**9))


def test_a_workbook_that_unpacks_too_far_or_is_cut_short(tmp_path, monkeypatch):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        workbook.add_worksheet().write_column("A1", ["student_id", 1005])
    path = tmp_path / "roster.xlsx"
    path.write_bytes(content.getvalue())
    assert read_roster(path) == (Student(id="1005"),)
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 100)
    with pytest.raises(InputError, match="unpacks to more than"):
        read_roster(path)
    path.write_bytes(content.getvalue()[:900])
    with pytest.raises(InputError, match="damaged"):
        read_roster(path)


@pytest.mark.parametrize(
    ("encoding", "name"), [("gbk", "王小明"), ("cp949", "김민준"), ("cp1253", "Γιώργος Παπαδόπουλος")]
)
def test_a_few_names_that_fit_several_alphabets_are_refused(tmp_path, encoding, name):
    (tmp_path / "file").write_bytes(f"student_id,name\n1,{name}\n".encode(encoding))
    with pytest.raises(InputError, match=r"several alphabets.*UTF-8"):
        read_text(tmp_path / "file")


def test_a_guessed_code_page_is_reported_once(tmp_path, caplog):
    (tmp_path / "file").write_bytes("student_id,name\n1,Zoë\n".encode("cp1252"))
    assert read_text(tmp_path / "file") == read_text(tmp_path / "file")
    [message] = caplog.messages
    assert "guessed, as in Zoë" in message
