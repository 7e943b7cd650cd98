"""Draws one of the variants that Kingpost issued, and gives its partial credit."""

import json
import random
from pathlib import Path

import prairielearn as pl


def variants(data):
    return Path(data["options"]["question_path"]) / "variants"


def generate(data):
    path = random.choice(sorted(variants(data).glob("*.json")))
    variant = json.loads(path.read_text(encoding="utf-8"))
    data["params"].update(code=path.stem, question=variant["question"])
    data["correct_answers"].update(variant["answers"], solution=variant["solution"])


def grade(data):
    variant = json.loads((variants(data) / f"{data['params']['code']}.json").read_text(encoding="utf-8"))
    for name, slips in variant["slips"].items():
        typed, result = data["submitted_answers"].get(name), data["partial_scores"].get(name)
        if not isinstance(typed, (int, float)) or not result or result["score"]:
            continue
        for value, tolerance, credit, feedback in slips:
            if abs(typed - value) <= tolerance:
                result.update(score=credit, feedback=feedback)
                break
    if data["partial_scores"]:
        pl.set_weighted_score_data(data)
