"""The columns that say who a row is about, under the headings that LMSs and people give them."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.key import Student
from grader.tables.table import heading
from grader.tables.writing import unguarded

# Each role's headings, best first.
_HEADINGS = {
    "id": "studentid sisuserid sisid idnumber orgdefinedid sid studentnumber studentno studentidnumber "
    "yourstudentid yourstudentnumber matriculationnumber matricnumber matricno matrikelnummer idnummer "
    "registrationnumber rollnumber rollno candidatenumber matricula numerodeid numerodidentification "
    "userid id",
    "login": "sisloginid username loginid login netid integrationid anmeldename nombredeusuario",
    "email": "email emailaddress studentemail mail emailadresse direcciondecorreo correo correoelectronico "
    "adressedecourriel courriel enderecodeemail",
    "name": "name fullname studentname student yourname nombrecompleto",
    "first": "firstname givenname givennames forename first vorname nombre prenom nome",
    "last": "lastname surname familyname last nachname apellidos apellido nomdefamille nom sobrenome",
    "role": "role roles",
}
ROLES = ("id", "email", "name")
"""What a user may say that a column is."""
EXPECTED = "a column for the student's id or email, such as 'student_id'"

_STAFF = re.compile(
    r"(?i)instructor|teach|lecturer|professor|tutor|grader|reader|marker|staff|designer|observer|manager"
    r"|admin|builder|guest|studentview|\bta\b|^taenrol"
)
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\x00-\x08\x0e-\x1f]")


@dataclass(frozen=True)
class People:
    columns: Mapping[str, tuple[int, ...]]
    """The indices of each role's columns, best first."""
    canvas: bool
    brightspace: bool

    @classmethod
    def of(cls, header: Sequence[str], told: Mapping[int, str] | None = None) -> "People":
        """`told` gives the roles of columns whose headings we would not know."""
        told = told or {}
        headings = ["" if index in told else heading(text) for index, text in enumerate(header)]
        if "completiontime" in headings:
            # In Microsoft Forms, ID numbers the responses.
            headings = ["" if text == "id" else text for text in headings]
        position = {text: index for index, text in reversed(list(enumerate(headings)))}
        columns = {
            role: (
                *(index for index in told if told[index] == role),
                *(position[name] for name in names.split() if name in position),
            )
            for role, names in _HEADINGS.items()
        }
        canvas = {"id", "section"} <= position.keys() and "sisloginid" in position
        return cls(columns, canvas, bool({"orgdefinedid", "endoflineindicator"} & position.keys()))

    @property
    def found(self) -> bool:
        return any(self.columns[role] for role in ("id", "email", "login"))

    @property
    def used(self) -> set[int]:
        return {index for indices in self.columns.values() for index in indices}

    def student(self, cells: Sequence[str]) -> Student:
        """Whoever the row names. The id is blank if it gives no id, email or login."""
        emails = [text for text in self._values("email", cells) if text.casefold() != "anonymous"]
        logins = self._values("login", cells)
        emails += [text for text in logins if "@" in text]
        ids = list(dict.fromkeys([*self._values("id", cells), *logins]))
        email = emails[0] if emails else ""
        chosen = next(iter(self._values("id", cells) or emails or logins), "")
        aliases = tuple(text for text in ids if text not in (chosen, email))
        return Student(id=chosen, name=self._name(cells), email=email, aliases=aliases)

    def is_student(self, cells: Sequence[str]) -> bool:
        """False for staff, an LMS's test student, and Canvas's rows about the assignments."""
        logins = self._values("login", cells)
        if self.canvas and (
            not self._values("id", cells)
            or any(re.fullmatch("[0-9a-f]{40}", login) for login in logins)
            or (self._name(cells) == "Test Student" and len(self._values("id", cells)) == 1)
        ):
            return False
        if any(re.search(r"(?i)_previewuser$|^zzdemo|^demo\.student", login) for login in logins):
            return False
        roles = " ".join(self._values("role", cells))
        return not _STAFF.search(roles) or bool(re.search(r"(?i)^student\b|, student\b", roles))

    def _values(self, role: str, cells: Sequence[str]) -> list[str]:
        values = [_plain(cells[index]) for index in self.columns[role]]
        if self.brightspace and role in ("id", "login"):
            values = [text.removeprefix("#") for text in values]
        return [text for text in values if text]

    def _name(self, cells: Sequence[str]) -> str:
        whole, first, last = (self._values(role, cells)[:1] for role in ("name", "first", "last"))
        if self.canvas and whole:
            surname, _, given = whole[0].rpartition(", ")
            return f"{given} {surname}".strip()
        if first and last:
            return " ".join(first + last)
        return " ".join(first + whole + last)


def _plain(cell: str) -> str:
    text = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", unguarded(cell))).split())
    # ="007" is how exporters keep leading zeros from a spreadsheet.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text
