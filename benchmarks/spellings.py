"""An answer sheet in mixed spellings, limited to those that Pint can read too."""

import csv
import random
from pathlib import Path

# For each of the key's units, ways to write it and what they multiply the number by.
_UNITS: dict[str, dict[str, float]] = {
    "kN": {"kN": 1, "N": 1e3, "MN": 1e-3, "kip": 0.2248089, "kilonewtons": 1},
    "kN*m": {"kN*m": 1, "kN m": 1, "kN·m": 1, "N*m": 1e3, "kip*ft": 0.7375621},
    "mm": {"mm": 1, "m": 1e-3, "cm": 0.1, "in": 1 / 25.4},
    "m": {"m": 1, "mm": 1e3, "ft": 1 / 0.3048},
    "rad": {"rad": 1, "mrad": 1e3, "deg": 57.29578},
}
_FORMS = ("{:.4g} {}", "{:.5g}{}", "{:.3e} {}", "{:.6g} {}")
_BARE, _WRONG = 0.3, 0.2


def write_answers(key: Path, sheet: Path) -> tuple[int, int]:
    """Returns the parts for each student, and the right answers in all."""
    chance, right = random.Random(1), 0
    students: dict[str, dict[str, str]] = {}
    with key.open(encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            value = float(row["answer"])
            if chance.random() < _WRONG:
                value = chance.choice((-1, 2, 0.5, 1.3)) * value or 1
            else:
                right += 1
            unit, factor = chance.choice(list(_UNITS[row["unit"]].items()))
            text = (
                f"{value:.4g}"
                if chance.random() < _BARE
                else chance.choice(_FORMS).format(value * factor, unit)
            )
            students.setdefault(row["student_id"], {"student_id": row["student_id"]})[row["part"]] = text
    rows = list(students.values())
    with sheet.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return len(rows[0]) - 1, right
