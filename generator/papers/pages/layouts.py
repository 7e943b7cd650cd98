"""Jinja2 templates. A course's own are looked for first, and may extend ours as `kingpost/NAME`."""

import traceback
from collections.abc import Mapping
from pathlib import Path

import jinja2

from grader.errors import InputError

OURS = Path(__file__).parents[3] / "templates"


def environment(language: str, course: Path | None) -> jinja2.Environment:
    """For `latex` or `typst`. Braces and hashes mean too much in both, so tags are `<< >>` and `<% %>`."""
    ours = jinja2.FileSystemLoader(OURS / language)
    theirs = [jinja2.FileSystemLoader(course / language)] if course else []
    return jinja2.Environment(
        loader=jinja2.ChoiceLoader([*theirs, ours, jinja2.PrefixLoader({"kingpost": ours})]),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
        auto_reload=course is not None,
    )


def rendered(templates: jinja2.Environment, name: str, values: Mapping[str, object]) -> str:
    try:
        return templates.get_template(name).render(values)
    except jinja2.TemplateSyntaxError as error:
        raise InputError(f"{error.message}", error.filename, f"line {error.lineno}") from None
    except (jinja2.TemplateError, ArithmeticError, RecursionError, TypeError, ValueError) as error:
        frames = [each for each in traceback.extract_tb(error.__traceback__) if each.filename[-3:] != ".py"]
        file, place = (frames[-1].filename, f"line {frames[-1].lineno}") if frames else (name, None)
        raise InputError(f"the template cannot be filled in: {error}.", file, place) from None


def companions(language: str, course: Path | None) -> dict[str, bytes]:
    """The pictures, such as a crest, that lie beside a course's templates."""
    files = sorted((course / language).glob("*")) if course else []
    return {file.name: file.read_bytes() for file in files if file.suffix in (".png", ".jpg", ".pdf", ".svg")}
