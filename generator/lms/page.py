"""An item's text as XHTML. Targets put their own controls into it, and collect the figures it uses."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from generator.figures.scene import Scene
from generator.lms.figures import figure_file
from generator.lms.item import Choice, Essay, Field, Grid, Item, Number, Task
from generator.papers.markup.html import Html, Math
from generator.papers.tree import Picture
from grader.tags import write_tag
from grader.wording import points_text

_FIGURE = re.compile(r"kp[0-9a-f]{14}\.(?:png|svg)")


class Page:
    """Serves one paper. `address` turns a figure's file name into its `src`."""

    def __init__(self, address: Callable[[str], str], math: Math, vector: bool) -> None:
        self.files: dict[str, bytes] = {}
        self._address = address
        self._vector = vector
        self.html = Html(self._source, math)

    def _source(self, image: Scene | Picture) -> str:
        name, content = figure_file(image, self._vector)
        self.files[name] = content
        return self._address(name)

    def figures_in(self, text: str) -> list[str]:
        return [name for name in dict.fromkeys(_FIGURE.findall(text)) if name in self.files]

    def tag(self, item: Item, fields: Sequence[Field] = ()) -> str:
        """Not bold or in italics, which Moodle's report would turn into capitals or underscores."""
        return (
            f"<p><small>{self.html.text(write_tag(item.code, [field.tag for field in fields]))} </small></p>"
        )

    def statement(self, item: Item) -> str:
        return f"<p><strong>{self.html.text(item.title)}</strong></p>{self.html.blocks(item.statement)}"

    def prompt(self, task: Task) -> str:
        letters = f"<strong>{task.letters}</strong>"
        blocks = self.html.blocks(task.prompt)
        return f"<p>{letters} {blocks[3:]}" if blocks.startswith("<p>") else f"<p>{letters}</p>{blocks}"

    def whole(self, item: Item, control: Callable[[Field], str], guard: Callable[[str], str] = str) -> str:
        """The statement and every task. `guard` sees all but the controls."""
        tasks = (guard(self.prompt(task)) + "".join(map(control, task.fields)) for task in item.tasks)
        return guard(self.statement(item)) + "".join(tasks)

    def part(self, item: Item, task: Task, field: Field, *, alone: bool) -> str:
        """One part, for a question whose only control comes after its text.

        `alone`, it has the statement and the earlier prompts too, which may hold data that it needs.
        """
        lead = ""
        if alone:
            earlier = "".join(map(self.prompt, item.tasks[: item.tasks.index(task)]))
            lead = self.statement(item)
            lead += (
                earlier
                and f"<p>Earlier parts, not to be answered here:</p><blockquote>{earlier}</blockquote>"
            )
        if isinstance(field.response, Number):
            unit = f", in {self.html.tex(field.box.unit)}" if field.box.unit else ""
            request = f"<p>Enter {self._subject(field)}{unit}{self._note(field)}. Type the number only.</p>"
        else:
            request = self.request(field)
        shared = f"<p>Answer only ({field.box.letter}) here.</p>" * (len(task.fields) > 1)
        return self.tag(item, [field]) + lead + self.prompt(task) + shared + request

    def request(self, field: Field) -> str:
        """What stands above options, the entries of a matrix or an essay."""
        box, response = field.box, field.response
        if isinstance(response, Essay):
            axes = f"<p>{self.html.image(box.axes)}</p>" if box.axes else ""
            way = "Draw on paper, and add a photograph or scan." if response.drawn else "Write your answer."
            return f"{axes}<p>{way} A person marks it ({points_text(box.points)}).</p>"
        if box.kind in ("choice", "unit"):
            subject = self.html.inline(box.name[:1].upper() + box.name[1:])
            return f"<p>{subject}{self._note(field, points_text(box.points))}:</p>"
        verb = "Choose" if isinstance(response, Choice) else "Enter"
        unit = f", in {self.html.tex(box.unit)}" if box.unit else ""
        return f"<p>{verb} {self._subject(field)}{unit}{self._note(field, points_text(box.points))}:</p>"

    def around(self, field: Field) -> tuple[str, str]:
        """What goes before and after a number's box, on its line."""
        box = field.box
        name = self.html.inline(box.name[:1].upper() + box.name[1:])
        before = f"{name}: {self.html.tex(box.symbol + ' =')} " if box.symbol else f"{name}: "
        return before, (f" {self.html.tex(box.unit)}" if box.unit else "") + self._note(
            field, points_text(box.points)
        )

    def _subject(self, field: Field) -> str:
        symbol = f", {self.html.tex(field.box.symbol)}" if field.box.symbol else ""
        return self.html.inline(field.box.name) + symbol

    def _note(self, field: Field, *more: str) -> str:
        notes = "; ".join(filter(None, [self.html.inline(field.box.note), *more]))
        return notes and f" ({notes})"

    def options(self, choice: Choice) -> list[str]:
        """Lettered in their text, which is all that a report of responses keeps."""
        return [
            f"({chr(ord('A') + n)}) {self.html.inline(each.text)}" for n, each in enumerate(choice.options)
        ]

    def solution(self, tasks: Iterable[Task]) -> str:
        return "".join(
            f"<p><strong>Solution to {task.letters}</strong></p>{self.html.blocks(task.solution)}"
            + "".join(map(self.answer, task.fields))
            for task in tasks
        )

    def solution_of(self, item: Item, task: Task, field: Field) -> str:
        """For a part that stands alone. A calculation builds on the working before it."""
        earlier = () if isinstance(field.response, Essay) else item.tasks[: item.tasks.index(task)]
        return self.solution([*(each for each in earlier if each.solution), task])

    def answer(self, field: Field) -> str:
        symbol = f"${field.box.symbol}$: " if field.box.symbol else ""
        text = field.answer and self.html.prose(f"**Answer to ({field.box.letter}).** {symbol}{field.answer}")
        lines = (
            f"<li>{self.html.inline(each.text)} ({points_text(each.points)})</li>" for each in field.rubric
        )
        return text + (f"<p>Marks are given for:</p><ul>{''.join(lines)}</ul>" if field.rubric else "")


def table_of(grid: Grid, control: Callable[[Number, str], str]) -> str:
    """`control` is also told the entry's row and column, as `1_2`."""
    rows = (
        "".join(f"<td>{control(entry, f'{i}_{j}')}</td>" for j, entry in enumerate(row, 1))
        for i, row in enumerate(grid.rows, 1)
    )
    return f"<table><tbody>{''.join(f'<tr>{row}</tr>' for row in rows)}</tbody></table>"


def parts_of(item: Item) -> Iterator[tuple[Task, Field]]:
    return ((task, field) for task in item.tasks for field in task.fields)
