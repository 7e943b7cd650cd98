"""Changing the marking for the whole class, and taking any change back."""

from flask import render_template, request, url_for
from werkzeug import Response

from grader.errors import InputError
from grader.key import Key
from grader.markbook.amendments import Amendment, read_setting, standings
from grader.markbook.corrections import correcting, left_behind
from kingpost.web.bench import Note, number, onward, own_page, page_of
from kingpost.web.in_build import build_pages, desk
from kingpost.web.marking import parts_of

pages = build_pages("amending")

_SHARES = {
    "tolerance": "Tolerance",
    "wrong_sign": "Credit for a wrong sign",
    "near_miss": "Credit for a near miss",
    "unit_slip": "Credit for a slip of units",
    "known_mistake": "Credit for a known mistake",
    "follow_through": "Credit for follow-through",
}


@pages.get("/amend")
def index() -> str:
    book = desk().book
    return render_template(
        "amend.html", parts=parts_of(book), standings=standings(book.amendments), shares=_SHARES
    )


@pages.post("/amend")
def amend() -> Response:
    amendment = _amendment(desk().book.key)
    change, moves = desk().change(lambda book: book.amend(amendment))
    later = ", ".join(left_behind(desk().book.issued, amendment))
    lines = [f"The key of {later} is worked from what you corrected, but is unchanged. Check it."]
    return onward(url_for(".index"), Note(change.summary, lines if later else (), moves, change.id))


@pages.get("/history")
def history() -> str:
    with desk().held() as book:
        return render_template("history.html", page=page_of(book.history()[::-1]))


@pages.post("/undo")
def undo() -> Response:
    change, moves = desk().undo(int(number(request.form.get("change", ""), "the change to undo")))
    quiet = "quiet" in request.form
    return onward(
        own_page("page", url_for(".history")), Note(f"Undone: {change.summary}", (), None if quiet else moves)
    )


def _amendment(key: Key) -> Amendment:
    form = request.form
    labels = tuple(filter(None, form.getlist("part")))
    match form.get("action"):
        case "setting":
            percent = number(form.get("value", "").rstrip("% "), "a percentage")
            if not 0 <= percent <= 100:
                raise InputError("Give a percentage from 0 to 100.")
            return Amendment(labels=labels, policy={form.get("setting", ""): read_setting(f"{percent}%")})
        case "dropped" | "credited" | "marked" as standing:
            return Amendment.model_validate({"labels": labels, "standing": standing})
        case "factor":
            return Amendment(labels=labels, factor=number(form.get("factor", ""), "a factor, such as -1"))
        case "key":
            student, answer = (form.get(name, "").strip() for name in ("student", "answer"))
            return correcting(key, [(student, label, answer) for label in labels])
    raise InputError("Choose what to change.")
