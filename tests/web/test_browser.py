"""The flows that depend on the page's script, in Chromium, against a server started here."""

import shutil
import threading
import tomllib
from contextlib import ExitStack

import pytest

import kingpost
from grader.key import load_key
from grader.submissions.model import Answer, Reading, Submission
from kingpost.web.server import listening
from tests.support.keys import HEADER, build_folder, class_key, sheet

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PATIENCE = 60_000

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs chromium on PATH")


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def visit(browser):
    """Opens a folder's workbench. A script error, a breach of the policy or an outside request fails."""
    faults = []
    with ExitStack() as stack:

        def visit(folder):
            server, address = stack.enter_context(listening(folder, 0))
            threading.Thread(target=server.serve_forever, daemon=True).start()
            stack.callback(server.shutdown)
            site = address.partition("?")[0]
            page = stack.enter_context(browser.new_context(base_url=site)).new_page()
            page.set_default_timeout(PATIENCE)
            page.on("pageerror", faults.append)
            page.on("console", lambda said: "Security Policy" in said.text and faults.append(said.text))
            page.on("request", lambda sent: sent.url.startswith(site) or faults.append(sent.url))
            page.goto(address)
            assert page.url == site
            return page

        yield visit
    assert not faults


def press(page, *keys):
    """The last key leads to another page."""
    for key in keys[:-1]:
        page.keyboard.press(key)
    with page.expect_navigation():
        page.keyboard.press(keys[-1])


def test_from_an_empty_folder_to_printed_papers(visit, tmp_path):
    course = tmp_path / "course"
    page = visit(course)
    page.get_by_label("title").fill("Quiz 1")
    press(page, "Enter")
    page.goto("/problems?q=t-section&exam=quiz-1")
    page.get_by_role("button", name="Add").click()
    expect(page.get_by_text("In the exam")).to_be_visible()
    press(page, "e")

    page.get_by_label("Points", exact=True).fill("-3")
    page.keyboard.press("Enter")
    expect(page.locator("#alert")).to_contain_text("points cannot be -3")
    page.get_by_label("Points", exact=True).fill("12")
    page.get_by_label("Course").fill("Statics")
    page.get_by_role("link", name="Roster and build").click()
    page.wait_for_url("**/build")
    saved = tomllib.loads((course / "quiz-1.toml").read_text())
    assert (saved["course"], saved["question"]) == (
        "Statics",
        [{"problem": "t-section-centroid", "points": 12}],
    )

    page.set_input_files("[name=files]", sheet(tmp_path, "student_id,name", "S1,Ann Example", "S2,Bo Sample"))
    page.get_by_role("button", name="Build 2 papers").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="print.pdf").click()
    assert download.value.path().read_bytes() == (course / "quiz-1-build" / "print.pdf").read_bytes()


def test_marking_by_keyboard(visit, tmp_path):
    folder = build_folder(tmp_path, class_key(manual=True))
    page = visit(folder)
    page.goto("/builds/-/submissions")
    with page.expect_navigation(url="**/submissions?note=*"):
        page.set_input_files("[name=files]", sheet(tmp_path, HEADER, "S1,10,,,", "S2,20,,,", "S3,30,,,"))
    press(page, "m")
    press(page, "m")
    expect(page.get_by_label("Model answer")).to_contain_text("A parabola")
    press(page, "1", "c", *"of", "Enter")
    press(page, "0")
    press(page, "u")
    expect(page.locator("#who")).to_contain_text("S2")
    press(page, "ArrowRight")
    press(page, "f")
    press(page, "p", "4", "Enter")
    marked = [result.parts["2c"] for result in kingpost.Markbook(folder).results.values()]
    assert [each.points for each in marked] == [3, 4, 5]
    assert marked[0].feedback == "of"
    page.get_by_role("link", name="Results", exact=True).click()
    expect(page.frame_locator("iframe").get_by_text("3 of 3")).to_be_visible()


def test_transcribing_by_keyboard(visit, tmp_path):
    folder = build_folder(tmp_path)
    handwritten = {"1a": Answer(waiting=True, image="crop")}
    scripts = [Submission(paper.student, handwritten) for paper in load_key(folder).papers]
    book = kingpost.Markbook(folder)
    book.submit({tmp_path / "pile.pdf": Reading(scripts, labels={"1a"})})
    page = visit(folder)
    page.goto("/builds/-/parts/1a")
    expect(page.locator("[name=text]")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#alert")).to_contain_text("Nothing was entered")
    for keys in (["="], ["="], ["Control+z"], [*"R=-20", "Enter"], ["Shift+Enter"]):
        expect(page.locator("[name=text]")).to_be_focused()
        press(page, *keys)
    book.refresh()
    marked = [(each.parts["1a"].answer.text, each.total) for each in book.results.values()]
    assert marked == [("10", 2), ("R=-20", 1), ("", 0)]
