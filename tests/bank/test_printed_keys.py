"""What the keys of some bank problems print."""

from tests.support.course import Course


def key_source(tmp_path, *ids, mode="numeric"):
    questions = "".join(f'[[question]]\nproblem = "{id}"\nmode = "{mode}"\n' for id in ids)
    Course(tmp_path, questions).build(1, only="keys")
    return next(tmp_path.rglob("*-key.tex")).read_text()


def test_code_factors_stay_decimals(tmp_path):
    source = key_source(tmp_path, "rc-beam-moment-capacity", "rc-tied-column-bars", mode="symbolic")
    assert r"\frac{A_{s} f_{y}}{0.85 f'_{c} b}" in source
    assert "17 f'_{c}" not in source
    assert "17 b" not in source


def test_a_truss_key_marks_tension_and_compression_once(tmp_path):
    assert key_source(tmp_path, "four-bar-truss-virtual-forces").count("The force in every bar.") == 1


def test_counts_are_not_asked_as_formulas(tmp_path):
    assert "Give formulas" not in key_source(tmp_path, "truss-determinacy-counts", mode="symbolic")
