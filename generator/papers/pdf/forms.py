"""Turns the answer boxes of a finished PDF into form fields."""

import io

import pikepdf
from pikepdf import Array, Dictionary, Name, String

from generator.papers.tree import Box, Document
from grader.key import Layout, Place
from grader.tags import PDF_FIELD

_READ_ONLY, _MULTILINE, _RADIO, _NO_SPELLING = 1, 1 << 12, 1 << 15, 1 << 22
_HIDDEN, _PRINTED = 2, 4
_FONT = "/Helv {} Tf 0 0 0.5 rg"


def with_fields(pdf: bytes, document: Document, layout: Layout) -> bytes:
    boxes = {box.label: box for each in document.questions for task in each.tasks for box in task.boxes}
    with pikepdf.open(io.BytesIO(pdf)) as file:
        form = _Form(file, layout.height)
        taken = set()
        for place in layout.places:
            box = boxes[place.label]
            area = (place.page, place.left, place.top)
            if place.option:
                form.bubble(box, place)
            elif not box.axes and area not in taken:  # Written answers of one task share their space.
                form.text(box, place)
            taken.add(area)
        form.finish(f"{document.exam_code}:{document.paper_code}")
        saved = io.BytesIO()
        file.save(saved, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return saved.getvalue()


class _Form:
    def __init__(self, file: pikepdf.Pdf, height: float) -> None:
        self._file = file
        self._height = height
        self._fields: dict[str, pikepdf.Object] = {}

    def text(self, box: Box, place: Place) -> None:
        lines = _MULTILINE if box.kind in ("matrix", "manual") else 0
        field = self._widget(place, FT=Name.Tx, T=box.label, TU=_tip(box), Ff=lines | _NO_SPELLING)
        field.DA = String(_FONT.format(11))
        outline = ""
        if box.kind == "manual":  # No box is printed around working space.
            field.MK = Dictionary(BC=[0.6])
            outline = f"0.6 G 0.5 0.5 {place.width - 1:.1f} {place.height - 1:.1f} re S "
        field.AP = Dictionary(N=self._appearance(place, f"{outline}/Tx BMC EMC"))
        self._fields[box.label] = field

    def bubble(self, box: Box, place: Place) -> None:
        if box.label not in self._fields:
            group = Dictionary(FT=Name.Btn, T=box.label, TU=_tip(box), Ff=_RADIO, V=Name.Off, Kids=[])
            self._fields[box.label] = self._file.make_indirect(group)
        centre = f"{place.width / 2:.1f} {place.height / 2:.1f}"
        dot = f"0 0 0.5 RG 1 J {0.75 * place.width:.1f} w {centre} m {centre} l S"
        states = {f"/{place.option}": self._appearance(place, dot), "/Off": self._appearance(place, "")}
        parent = self._fields[box.label]
        parent.Kids.append(
            self._widget(place, Parent=parent, AS=Name.Off, AP=Dictionary(N=Dictionary(states)))
        )

    def finish(self, code: str) -> None:
        nowhere = Place(label=PDF_FIELD, page=1, left=0, top=0, width=1, height=1)
        hidden = self._widget(nowhere, FT=Name.Tx, T=PDF_FIELD, V=code, DV=code, Ff=_READ_ONLY)
        hidden.F = _HIDDEN
        font = Dictionary(
            Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica, Encoding=Name.WinAnsiEncoding
        )
        self._file.Root.AcroForm = self._file.make_indirect(
            Dictionary(
                Fields=[*self._fields.values(), hidden],
                DA=_FONT.format(11),
                DR=Dictionary(Font=Dictionary(Helv=self._file.make_indirect(font))),
            )
        )

    def _widget(self, place: Place, **entries: object) -> pikepdf.Object:
        page = self._file.pages[place.page - 1].obj
        top = self._height - place.top
        corners = (place.left, top - place.height, place.left + place.width, top)
        entries |= {"Type": Name.Annot, "Subtype": Name.Widget, "F": _PRINTED, "P": page}
        entries["Rect"] = [round(length, 1) for length in corners]
        widget = self._file.make_indirect(Dictionary({f"/{key}": value for key, value in entries.items()}))
        page.Annots = Array([*page.get(Name.Annots, Array()).as_list(), widget])
        # Tab follows the order of the questions.
        page.Tabs = Name.R
        return widget

    def _appearance(self, place: Place, content: str) -> pikepdf.Stream:
        frame = [0, 0, place.width, place.height]
        return self._file.make_stream(content.encode(), Type=Name.XObject, Subtype=Name.Form, BBox=frame)


def _tip(box: Box) -> str:
    """What a screen reader says for the field."""
    return f"{box.label}: {box.name.replace('$', '')}"
