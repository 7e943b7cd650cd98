import io
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np
import pikepdf
import pypdfium2
import pytest
import zxingcpp
from PIL import Image

from generator.papers.engines import require_engine, typeset
from generator.papers.latex import pdflatex as tex
from generator.papers.latex.writer import latex_files, latex_source
from generator.papers.pdf.binding import print_file
from generator.papers.pdf.page_images import page_images
from generator.papers.tree import Equation, Picture, Prose
from generator.papers.typst.glyphs import unprintable
from grader.errors import InputError
from grader.pagemarks import MARK_SIZE, MM, QR_SIZE, PageCode, mark_centres, qr_corner, read_page_code
from tests.support.documents import AWKWARD, ENGINES, FORMULAS, key, needs_tex, paper, saying

LIGATURES = "a--b ``c'' <<d>> ,,e !` ~^"
each_engine = pytest.mark.parametrize("engine", ENGINES)


@cache
def batch(engine):
    """Two students' papers and a key."""
    return typeset([paper(AWKWARD), paper(LIGATURES, 30), key()], engine)


def texts(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range() for page in document]


def pages(pdf, ppi):
    return [np.asarray(Image.open(io.BytesIO(image)).convert("L")) for image in page_images(pdf, ppi)]


def codes(pdf):
    found = (zxingcpp.read_barcodes(page[:200, -300:]) for page in pages(pdf, 110))
    return [read_page_code(each[0].text) if each else None for each in found]


@each_engine
def test_every_page_has_its_own_students_name_and_its_number(engine):
    for result, name, id in zip(batch(engine), (AWKWARD, LIGATURES), ("0012", "0030"), strict=False):
        printed = texts(result.pdf)
        assert len(printed) == result.layout.pages
        for number, text in enumerate(printed, 1):
            assert name.replace(" ", "") in text.replace(" ", "")
            assert id in text
            assert f"Page {number} of {len(printed)}" in text


@each_engine
def test_page_codes_survive_a_poor_scan(engine):
    noise = np.random.default_rng(1)
    for number, page in enumerate(pages(batch(engine)[1].pdf, 150), 1):
        left, top = (round(length * 150 / 72) for length in qr_corner(210 * MM))
        size = round(QR_SIZE * 150 / 72)
        skewed = Image.fromarray(page[top - 30 : top + size + 30, left - 30 : left + size + 30])
        grey = np.asarray(skewed.rotate(182, Image.BILINEAR, fillcolor=255)) * 0.8 + 30
        scan = io.BytesIO()
        Image.fromarray(noise.normal(grey, 12).clip(0, 255).astype("uint8")).save(scan, "JPEG", quality=50)
        [found] = zxingcpp.read_barcodes(Image.open(scan))
        assert read_page_code(found.text) == PageCode("B7K2QX", "7GX2M030", number)


@each_engine
def test_corner_marks_and_boxes_are_where_the_layout_says(engine):
    result = batch(engine)[0]
    images, layout = pages(result.pdf, 144), result.layout

    def crop(page, left, top, width, height):
        return images[page - 1][
            round(2 * top) : round(2 * (top + height)), round(2 * left) : round(2 * (left + width))
        ]

    for page in range(1, layout.pages + 1):
        for x, y in mark_centres(layout.width, layout.height):
            side = MARK_SIZE - 2
            assert crop(page, x - side / 2, y - side / 2, side, side).max() == 0
    names = [place.label + (place.option or "") for place in layout.places]
    assert names == ["1a", "1b", "1c", "1d", "2aA", "2aB", "2aC", "2aD", "2b", "2c", "3a", "3b"]
    for place in layout.places:
        inset = 3 if place.option else 1.5
        inside = (place.left + inset, place.top + inset, place.width - 2 * inset, place.height - 2 * inset)
        if place.label not in ("2b", "2c"):
            assert crop(place.page, *inside).min() > 200
        if place.label not in ("2c", "3a"):
            around = crop(place.page, place.left - 1, place.top - 1, place.width + 2, place.height + 2)
            assert max(edge.min() for edge in (around[:5], around[-5:], around[:, :5], around[:, -5:])) < 140


@needs_tex
def test_both_engines_put_the_boxes_in_much_the_same_places():
    for ours, theirs in zip(*(batch(engine)[0].layout.places for engine in ("typst", "latex")), strict=True):
        assert ours.page == theirs.page
        assert (ours.left, ours.width) == pytest.approx((theirs.left, theirs.width), abs=1)
        assert ours.top == pytest.approx(theirs.top, abs=4 * MM)


@each_engine
def test_a_key_is_marked_and_stays_within_its_margins(engine):
    result = batch(engine)[2]
    assert result.layout is None
    assert all("KEY" in text for text in texts(result.pdf))
    for page in pages(result.pdf, 50.8):
        assert page[:, :39].min() == page[:, -39:].min() == 255


@each_engine
def test_a_paper_that_overflows_its_plan_still_has_a_code_on_every_page(engine):
    document = saying(Prose("A line.\n\n" * 210))
    [result] = typeset([replace(document, style=replace(document.style, compact=False))], engine)
    assert result.layout.pages > 5
    assert [code.page for code in codes(result.pdf)] == list(range(1, result.layout.pages + 1))
    assert f"Page 2 of {result.layout.pages}" in texts(result.pdf)[1]


@each_engine
def test_a_task_is_never_split_from_its_box(engine):
    question = paper().questions[0]
    task = question.tasks[0]
    tasks = tuple(
        replace(task, prompt=(Prose(f"Task {n}."),), boxes=(replace(task.boxes[0], label=f"1x{n}"),))
        for n in range(30)
    )
    documents = [
        replace(paper(compact=flag), questions=(replace(question, tasks=tasks),)) for flag in (True, False)
    ]
    for result in typeset(documents, engine):
        printed = texts(result.pdf)
        assert [f"Task {n}." in printed[place.page - 1] for n, place in enumerate(result.layout.places)] == [
            True
        ] * 30


@each_engine
def test_a_fillable_paper_has_a_field_for_each_box(engine):
    [result] = typeset([paper(fillable=True, compact=True, page="Letter")], engine)
    with pikepdf.open(io.BytesIO(result.pdf)) as pdf:
        fields = {str(field.T): field for field in pdf.Root.AcroForm.Fields}
        assert list(fields) == ["1a", "1b", "1c", "1d", "2a", "2b", "3a", "3b", "kingpost"]
        assert (str(fields["kingpost"].V), fields["kingpost"].Ff, fields["kingpost"].F) == (
            "B7K2QX:7GX2M012",
            1,
            2,
        )
        assert [min(kid.AP.N.keys()) for kid in fields["2a"].Kids] == ["/A", "/B", "/C", "/D"]
        assert [label for label, field in fields.items() if field.Ff & 1 << 12] == ["2b", "3a"]
        place = result.layout.places[0]
        assert float(fields["1a"].Rect[3]) == pytest.approx(792 - place.top, abs=0.1)


@each_engine
def test_the_same_input_gives_the_same_bytes_and_no_date(engine):
    with ThreadPoolExecutor(2) as threads:
        first, second = threads.map(
            lambda _: typeset([saying(*map(Equation, zip(FORMULAS)))], engine)[0].pdf, "ab"
        )
    assert first == second
    with pikepdf.open(io.BytesIO(first)) as pdf:
        assert set(pdf.docinfo.keys()) <= {"/Title", "/Creator"}


def test_a_typst_paper_is_tagged_with_alt_text():
    with pikepdf.open(io.BytesIO(batch("typst")[0].pdf)) as pdf:
        assert pdf.Root.MarkInfo.Marked
        described = (each for each in pdf.objects if isinstance(each, pikepdf.Dictionary) and "/Alt" in each)
        assert "A simple span with 12 kN at its middle." in [str(each.Alt) for each in described]


@each_engine
def test_names_in_other_scripts_print_or_give_a_warning(engine):
    names = ["Nguyễn Phương", "Дмитрий", "王小明", "Ada \U000f0001"]
    results = typeset([replace(saying(), student=paper(name).student) for name in names], engine)
    for name, result in zip(names[:3], results, strict=False):
        if not unprintable(name):
            assert not result.warnings
            assert name.replace(" ", "") in texts(result.pdf)[0].replace(" ", "")
    [warning] = results[3].warnings
    assert "student 0012" in warning
    assert "0012" in texts(results[3].pdf)[0]


@needs_tex
def test_a_source_compiles_alone_and_matches_the_engines_pdf():
    document = paper(AWKWARD)
    source = latex_source(document)
    assert r"\begin{tikzpicture}" in source
    run = tex.pdflatex(source, {})
    assert "Overfull" not in run.output
    for alone, batched in zip(pages(run.pdf, 50), pages(batch("latex")[0].pdf, 50), strict=True):
        assert (abs(alone.astype(int) - batched) > 128).mean() < 0.0005


@each_engine
def test_an_authors_pictures_are_shown(engine, tmp_path):
    Image.new("RGB", (20, 10), "black").save(tmp_path / "a #1.png")
    (tmp_path / "b.svg").write_text(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 1'><path d='M0 0h2v1H0'/></svg>"
    )
    document = saying(*(Picture(path, "A black oblong", 60) for path in sorted(tmp_path.iterdir())))
    assert [name in latex_source(document) for name in latex_files(document)] == [True, True]
    full, bare = ((pages(each.pdf, 127)[0] < 128).sum() for each in typeset([document, saying()], engine))
    assert (full - bare) / 5**2 == pytest.approx(2 * 60 * 30, rel=0.02)


@pytest.mark.parametrize("name", ["absent.png", "text.png", "text.tikz", "text.gif"])
def test_a_bad_picture_is_named(name, tmp_path):
    if name.startswith("text"):
        (tmp_path / name).write_text("Not a picture")
    with pytest.raises(InputError, match=name):
        typeset([saying(Picture(tmp_path / name, "A picture"))])


@needs_tex
@pytest.mark.parametrize(
    ("drawing", "cause"),
    [
        (r"\misspelt", "Undefined control sequence"),
        (r"\input{OUTSIDE}", "not found"),
        (r"\def\again{\again}\again", "stopped after"),
    ],
)
def test_a_tex_error_is_traced_to_its_problem(drawing, cause, tmp_path, monkeypatch):
    if "stopped" in cause:
        monkeypatch.setattr(tex, "TIME_LIMIT", 3)
    (tmp_path / "outside.tex").write_text("")
    body = drawing.replace("OUTSIDE", (tmp_path / "outside.tex").as_posix())
    (tmp_path / "a.tikz").write_text(rf"\begin{{tikzpicture}}{body}\end{{tikzpicture}}")
    with pytest.raises(InputError, match=cause) as error:
        typeset([saying(), saying(Picture(tmp_path / "a.tikz", ""))], "latex")
    assert "stopped" in cause or error.value.place == "question 2 (the-problem)"


def course(folder, language, name, text):
    (folder / language).mkdir(exist_ok=True)
    (folder / language / f"{name}.{'typ' if language == 'typst' else 'tex'}").write_text(text)
    return folder


@each_engine
def test_a_course_overrides_a_template(engine, tmp_path):
    ours = f"kingpost/paper.{'typ' if engine == 'typst' else 'tex'}"
    own = f'<% extends "{ours}" %><% block front %>Our Faculty\n\n<< super() >><% endblock %>'
    [result] = typeset([saying(templates=course(tmp_path, engine, "paper", own))], engine)
    assert all(words in texts(result.pdf)[0] for words in ("Our Faculty", "Nothing."))


def test_a_typst_error_is_traced_to_its_problem(tmp_path):
    folder = course(tmp_path, "typst", "question", "<% if question.number == 2 %>#misspelt<% endif %>")
    with pytest.raises(InputError, match=r"question 2 \(the-problem\).*misspelt"):
        typeset([saying(templates=folder)])


@pytest.mark.parametrize("text", ["\n<< question.titel >>", "\n<% if %>", "\n<< question.title + 1 >>"])
def test_a_faulty_template_is_named_with_its_line(text, tmp_path):
    with pytest.raises(InputError, match=r"question\.tex, line 2"):
        latex_source(saying(templates=course(tmp_path, "latex", "question", text)))


def test_missing_tex_says_what_to_install(monkeypatch):
    monkeypatch.setenv("PATH", "")
    require_engine("typst")
    with pytest.raises(InputError, match="apt install texlive-latex-recommended"):
        require_engine("latex")


def merge_for_print(paths, out):
    with print_file(out) as add:
        for path in paths:
            add(path)


@each_engine
def test_the_print_file_starts_each_paper_on_a_fresh_sheet(engine, tmp_path):
    short, long = tmp_path / "short.pdf", tmp_path / "long.pdf"
    short.write_bytes(typeset([saying()], engine)[0].pdf)
    long.write_bytes(batch(engine)[0].pdf)
    merge_for_print([short, long, short, long], tmp_path / "print.pdf")
    merged = (tmp_path / "print.pdf").read_bytes()
    expected = [*texts(short.read_bytes()), "", *texts(long.read_bytes())]
    assert texts(merged) == expected + [""] * (len(expected) % 2) + expected + [""] * (len(expected) % 2)
    assert (pages(merged, 30)[2] == pages(long.read_bytes(), 30)[0]).all()
    assert len(merged) < 1.1 * (short.stat().st_size + long.stat().st_size)
    with pikepdf.open(tmp_path / "print.pdf") as pdf:
        assert pdf.check_pdf_syntax() == []


def test_a_damaged_paper_leaves_no_print_file(tmp_path):
    (tmp_path / "a.pdf").write_text("Not a PDF")
    with pytest.raises(InputError, match=r"a\.pdf"):
        merge_for_print([tmp_path / "a.pdf"], tmp_path / "print.pdf")
    assert [file.name for file in tmp_path.iterdir()] == ["a.pdf"]
