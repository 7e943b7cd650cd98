"""Typed answers with the verdict that each must get (model-labelled)."""

import json
from pathlib import Path

import pytest

import kingpost

CASES = [json.loads(line) for line in Path(__file__).with_name("cases.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["why"])
def test_verdict(case):
    mark = kingpost.mark(case["answer"], case["key"], sense=case.get("sense"), symbols=case.get("symbols"))
    assert mark.verdict == case["verdict"]
    assert mark.credit == (mark.verdict == "correct")
