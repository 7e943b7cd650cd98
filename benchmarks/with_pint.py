"""The baseline for grading: `python with_pint.py KEY.csv SHEET.csv` prints how many answers are right."""

import csv
import sys
from typing import Any

import pint

units: Any = pint.UnitRegistry()
with open(sys.argv[2], encoding="utf-8") as sheet:
    answers = {row["student_id"]: row for row in csv.DictReader(sheet)}
right = 0
with open(sys.argv[1], encoding="utf-8-sig") as key:
    for row in csv.DictReader(key):
        answer = units.Quantity(answers[row["student_id"]][row["part"]])
        value = answer.to(row["unit"]).magnitude if answer.units != units.dimensionless else answer.magnitude
        right += abs(value - float(row["answer"])) <= 0.01 * abs(float(row["answer"]))
print(right)
