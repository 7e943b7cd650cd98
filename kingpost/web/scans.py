"""Scanned pages: showing them, and placing those that could not be read."""

from flask import render_template, request, send_file, url_for
from werkzeug import Response
from werkzeug.exceptions import NotFound

from kingpost.web.bench import KEEP, Note, bench, number, onward
from kingpost.web.in_build import build_pages, desk

pages = build_pages("scans")


@pages.get("/scans")
def index() -> str:
    with desk().held() as book:
        loose, missing, scanned = book.loose_pages, book.missing_pages, len(book.pages)
    place = min(max(request.args.get("at", 0, type=int), 0), len(loose) - 1)
    return render_template("scans.html", loose=loose, place=place, missing=missing, scanned=scanned)


@pages.post("/scans")
def place() -> Response:
    form = request.form
    id = form.get("id", "")
    if form.get("action") == "discard":
        change, _ = desk().change(lambda book: book.discard_page(id))
    else:
        page = int(number(form.get("number", ""), "the number printed on the page, or 0 for an extra sheet"))
        change, _ = desk().change(lambda book: book.assign_page(id, form.get("student", "").strip(), page))
    return onward(url_for(".index", at=form.get("at")), Note(change.summary, change=change.id))


@pages.get("/scans/<id>.jpg")
def picture(id: str) -> Response:
    with desk().held() as book:
        path = book.page_file(book.pages[id]) if id in book.pages else None
    if not (path and bench().course.holds(path) and path.is_file()):
        raise NotFound("This build has no such scanned page.")
    response = send_file(path, mimetype="image/jpeg")
    response.headers["Cache-Control"] = KEEP
    return response
