"""Follow-through and copying on the bank's own problems. The students' working is done here, by statics."""

import random
from dataclasses import replace
from math import hypot, pi
from statistics import fmean

import pytest

import kingpost
from generator.issuing import audit
from generator.papers.exam import exam_of
from grader.key import load_key
from grader.marking import copying, mark_paper


def built(folder, problem, variants=1, units="SI", mode="numeric"):
    exam = folder / "exam.toml"
    exam.write_text(
        f'title = "Quiz"\nunits = "{units}"\n[[question]]\nproblem = "{problem}"\nmode = "{mode}"\n'
    )
    kingpost.build(exam, folder / "out", variants=variants, only="data", seed="s", jobs=1)
    return load_key(folder / "out")


def givens(paper):
    return {name: float(text.split()[0]) for name, text in paper.questions[0].givens.items()}


def reasons(key, **answers):
    typed = {f"1{a}": value if isinstance(value, str) else f"{value:.4g}" for a, value in answers.items()}
    marks = mark_paper(key.papers[0], typed, key.policy)
    return {a: marks[f"1{a}"].reason if marks[f"1{a}"].credit == 1 else None for a in answers}


# From (kN m)^2 m / (GPa mm^4) to J, and from (kip ft)^2 ft / (ksi in^4) to kip in.
@pytest.mark.parametrize(("units", "conversion"), [("SI", 1e9), ("US", 12**3)])
def test_energy_follows_from_the_students_own_moment(tmp_path, units, conversion):
    key = built(tmp_path, "cantilever-self-weight-strain-energy", units=units)
    w, L, E, I = givens(key.papers[0]).values()
    unit = {"SI": "J", "US": "kip*in"}[units]
    # The resultant was put at the end of the length that is cut off, not at its middle.
    moment, energy = f"-{w}({L} - x)^2", w**2 * L**5 / (10 * E * I) * conversion
    assert reasons(key, c=moment, f=f"{energy:.5g} {unit}") == {"c": None, "f": "follow_through"}
    assert reasons(key, c=moment, f=f"{1.2 * energy:.5g} {unit}")["f"] is None
    assert reasons(key, c="0", f="0")["f"] is None


def test_energy_follows_in_symbols(tmp_path):
    key = built(tmp_path, "cantilever-self-weight-strain-energy", mode="symbolic")
    assert reasons(key, c="-w0 L (L - x)/2", f="w0^2 L^5/24EI")["f"] == "follow_through"
    assert reasons(key, c="-w0 L (L - x)/2", f="w0^2 L^5/12EI")["f"] is None
    assert reasons(key, c="-w0 L (L - x)/2", f="w0^2 L^5/40EI")["f"] == ""


@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_wrong_reaction_is_carried_through_the_joints(tmp_path, units):
    key = built(tmp_path, "roof-truss-end-member-force", units=units)
    P, a, h = givens(key.papers[0]).values()
    reaction = 0.8 * P
    found = reasons(key, a=reaction, b=f"{reaction * hypot(a, h) / h:.4g} C", c=reaction * a / h)
    assert found == {"a": None, "b": "follow_through", "c": "follow_through"}
    # Moments about H lead from the reaction to the chord, whatever became of the rafter.
    assert reasons(key, a=reaction, b=-7 * P, c=reaction * a / h)["c"] == "follow_through"
    assert reasons(key, a="0", b="0", c="0") == dict.fromkeys("abc")


def test_check_reports_a_dependence_that_misses_the_key(tmp_path, monkeypatch):
    problem, draw = "cable-sinusoidal-load", audit.draw

    def spoilt(*arguments, **options):
        variant = draw(*arguments, **options)
        parts = [
            each.model_copy(update={"follow": each.follow and "3*q1a"}) for each in variant.question.parts
        ]
        return replace(variant, question=variant.question.model_copy(update={"parts": tuple(parts)}))

    subject = audit.Subject(exam_of(problem, tmp_path), 0, problem, 1)
    assert not audit.audit([subject])[0].faults
    monkeypatch.setattr(audit, "draw", spoilt)
    assert sum("no follow-through" in fault for fault in audit.audit([subject])[0].faults) == 2


@pytest.fixture(scope="module")
def quiz(tmp_path_factory):
    return built(tmp_path_factory.mktemp("quiz"), "cable-sinusoidal-load", variants=100)


def cable(w0, L, k, slips=(1, 1)):
    H, V = slips[0] * 4 * w0 * L / (pi**2 * k), slips[1] * 2 * w0 * L / pi
    return {f"1{a}": f"{value:.4g}" for a, value in zip("abcd", (H, -H, V, hypot(H, V)), strict=True)}


def compared(key, scripts):
    answers = {paper.student.id: script for paper, script in zip(key.papers, scripts, strict=True)}
    marks = {p.student.id: mark_paper(p, answers[p.student.id], key.policy) for p in key.papers}
    return copying(key, answers, marks)


def test_copying_a_one_question_quiz_earns_under_a_tenth(quiz):
    found = compared(quiz, [cable(**givens(paper)) for paper in (*quiz.papers[1:], quiz.papers[0])])
    earned = [sum(found.marks[p.student.id][x.label].credit * x.points for x in p.parts) for p in quiz.papers]
    assert fmean(earned) < 0.1 * sum(part.points for part in quiz.papers[0].parts)
    assert all(each.held and 0 < each.chance < 1 for each in found.evidence)


@pytest.mark.parametrize("slips", [(2, 1), (1, 0.5), (1.25, 1.25)])
def test_one_honest_slip_on_a_quiz_is_never_listed(quiz, slips):
    assert compared(quiz, [cable(**givens(paper), slips=slips) for paper in quiz.papers]).evidence == ()


def test_two_honest_slips_on_a_quiz_are_seldom_listed(quiz):
    draw = random.Random(1)
    scripts = [cable(**givens(p), slips=(draw.uniform(0.5, 2), draw.uniform(0.5, 2))) for p in quiz.papers]
    assert len(compared(quiz, scripts).evidence) <= 1
