"""Evidence of copying, on simulated classes."""

import random

import pytest

from grader.key import Key, Paper, Part, Question, Student
from grader.marking import copying, mark_paper


def values(P, a, b):
    return P * b / (a + b), P * a / (a + b), 2 * P * a / (a + b), P * a * b / (a + b)


def question(number, draw):
    givens = {"P": draw.randrange(10, 61, 2), "a": draw.randrange(6, 21) / 4, "b": draw.randrange(8, 25) / 2}
    follows = (None, f"{givens['P']} - q{number}a", f"2*q{number}b", f"{givens['a']}*q{number}a")
    parts = [
        Part(label=f"{number}{letter}", kind="number", points=1, answer=f"{value:.12g}", follow=follow)
        for letter, value, follow in zip("abcd", values(**givens), follows, strict=True)
    ]
    printed = {name: str(value) for name, value in givens.items()}
    return Question(number=number, problem="p", title="t", code="c", givens=printed, parts=parts)


def exam(size):
    draw = random.Random(size)
    papers = [
        Paper(
            student=Student(id=f"s{n}"), file="f", code="c", questions=[question(q, draw) for q in (1, 2, 3)]
        )
        for n in range(size)
    ]
    return Key(title="t", code="c", seed="s", papers=papers)


def right(paper):
    return {part.label: f"{float(part.answer):.3g}" for part in paper.parts}


def checked(key, answers):
    marks = {p.student.id: mark_paper(p, answers[p.student.id], key.policy) for p in key.papers}
    return marks, copying(key, answers, marks)


@pytest.mark.parametrize("size", [5, 200])
def test_a_copier_is_listed_and_only_their_follow_through_is_held(size):
    key = exam(size)
    answers = {paper.student.id: right(paper) for paper in key.papers} | {"s1": right(key.papers[3])}
    before, found = checked(key, answers)
    [evidence] = found.evidence
    assert (evidence.student, evidence.classmate) == ("s1", "s3")
    assert 0 < evidence.chance < 1e-6
    assert {"1c", "2c", "3c"} <= set(evidence.held)
    changed = {(s, label) for s in before for label in before[s] if before[s][label] != found.marks[s][label]}
    assert changed == {("s1", label) for label in evidence.held}
    assert (found.marks["s1"]["1c"].verdict, found.marks["s1"]["1c"].credit) == ("review", 0)


def test_a_class_that_misreads_a_given_in_every_question_is_not_listed():
    key, draw = exam(300), random.Random(1)
    answers = {}
    for paper in key.papers:
        typed = []
        for each in paper.questions:
            givens = {name: float(text) for name, text in each.givens.items()}
            givens[draw.choice("Pab")] += 2
            typed += [f"{value:.3g}" for value in values(**givens)]
        answers[paper.student.id] = dict(zip(right(paper), typed, strict=True))
    assert checked(key, answers)[1].evidence == ()
