import io
import zipfile

import pikepdf
import pytest

import kingpost
from grader import limits
from tests.support.keys import build_folder, class_key, grade, notices, totals


def filled(owner="B7K2QX:P0000001", *, listed=True, password="", **boxes):
    """A form with text fields, and a radio group for 2b."""
    pdf = pikepdf.new()
    page = pdf.add_blank_page()
    values = {name.removeprefix("q"): text for name, text in boxes.items()} | (
        {"kingpost": owner} if owner else {}
    )
    widgets, fields = [], []
    for name, text in values.items():
        value = pikepdf.Name(f"/{text}") if name == "2b" else text
        fields.append(pdf.make_indirect(pikepdf.Dictionary(T=name, V=value)))
        widgets.append(
            pikepdf.Dictionary(Parent=fields[-1], AS=pikepdf.Name.Off) if name == "2b" else fields[-1]
        )
    page.Annots = pikepdf.Array(widgets)
    if listed:
        pdf.Root.AcroForm = pikepdf.Dictionary(Fields=fields)
    content = io.BytesIO()
    pdf.save(content, encryption=pikepdf.Encryption(user=password, owner=password) if password else None)
    return content.getvalue()


FILES = {
    "Ann_123_assignsubmission_file/scan.PDF": filled(q1a="10 kN", q1b="30 kN·m", q2a="−1", q2b="B"),
    "renamed": filled("B7K2QX:P0000002", listed=False, q1a="20", q1b="", q2a="", q2b="Off"),
    "inked.pdf": filled("B7K2QX:P0000003", q1a=""),
    "flat.pdf": filled(""),
    "last_year.pdf": filled("ZZZZZZ:P0000003", q1a="30"),
    "locked.pdf": filled(password="x"),
    "broken.pdf": b"%PDF-1.7 and no more",
    "photo.jpg": b"\xff\xd8",
    "__MACOSX/._flat.pdf": b"",
}


def zipped(path, files):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize("packed", [True, False])
def test_a_pile_of_pdfs(tmp_path, packed):
    source = zipped(tmp_path / "pile.zip", FILES)
    if not packed:
        zipfile.ZipFile(source).extractall(source := tmp_path / "pile")
    graded = grade(build_folder(tmp_path), source)
    assert totals(graded) == {"S1": 10, "S2": 2}
    listed = {text.split()[1] for text in notices(graded, "unread")}
    assert listed == {"inked.pdf", "flat.pdf", "last_year.pdf", "locked.pdf", "broken.pdf", "photo.jpg"}


def test_a_classmates_paper_and_lost_boxes_are_pointed_out(tmp_path):
    (tmp_path / "S1002_hw.pdf").write_bytes(filled(q1a="10"))
    graded = grade(build_folder(tmp_path, class_key(["S1001", "S1002"])), tmp_path / "S1002_hw.pdf")
    lost, misnamed = notices(graded, "check")
    assert "lost the boxes for 1b, 2a, 2b" in lost
    assert "named for S1002 but is the paper of S1001" in misnamed


def test_paths_that_leave_the_zip_are_not_read(tmp_path):
    graded = grade(build_folder(tmp_path), zipped(tmp_path / "a.zip", {"../a.pdf": filled(q1a="10")}))
    assert totals(graded) == {}
    assert "leads out of the zip" in notices(graded, "unread")[0]


@pytest.mark.parametrize("limit", ["ZIP_BYTES", "ZIP_ENTRIES"])
def test_a_zip_past_its_limits_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(kingpost.InputError, match="limit"):
        grade(build_folder(tmp_path), zipped(tmp_path / "a.zip", FILES))
