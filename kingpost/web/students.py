"""The class, and one student's marks."""

from flask import render_template, request

from kingpost.web.bench import page_of
from kingpost.web.in_build import build_pages, desk

pages = build_pages("students")


@pages.get("/students")
def index() -> str:
    words = request.args.get("q", "").casefold().split()
    found = [
        each
        for each in desk().book.students
        if all(word in f"{each.id} {each.name} {each.email}".casefold() for word in words)
    ]
    return render_template("students.html", page=page_of(found))


@pages.get("/student")
def student() -> str:
    """The id is in the query, since it may hold slashes and dots."""
    book = desk().book
    result = book.result_of(request.args.get("id", ""))
    files = [side for side in ("papers", "keys") if (book.folder / side / f"{result.file}.pdf").is_file()]
    return render_template(
        "student.html", result=result, files=files, absent=result.student.id not in book.results
    )
