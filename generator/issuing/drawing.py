"""Drawing a student's paper, and finding an issued one again from its record."""

import math
from collections.abc import Sequence

from generator.papers.exam import Exam, chances
from generator.problems.chance import Chance
from generator.problems.checks import Rejected
from generator.problems.variants import Variant, draw, realise
from grader.key import Paper, Part, Policy, Question, Student
from grader.marking import mark_paper

_SAME = Policy(tolerance=1e-7)
_PRINTED = ("label", "kind", "points", "unit", "sense", "options", "fallback")


class Changed(Exception):
    """The exam as it stands would no longer give an issued variant. The message says what differs."""


def exam_code(seed: str, title: str) -> str:
    return Chance((seed, title)).code(6)


def draw_variants(
    exam: Exam, seed: str, student: str, turn: int = 0, kept: Sequence[Question] = ()
) -> list[Variant]:
    """A student's variants. The numbers of `kept` questions are used again where they still fit."""
    own = Chance((seed, student))
    ids = exam.drawn_problems(own)
    unused = list(kept)
    variants = []
    for index, (id, chance) in enumerate(zip(ids, chances(own, ids), strict=True)):
        earlier = next((question for question in unused if question.problem == id), None)
        with exam.blaming(index):
            variant = None
            if earlier:
                unused.remove(earlier)
                variant = _if_still_fit(exam, index, earlier, chance)
            if variant is None:
                shapes = exam.shapes(index, id)
                form = exam.form(index, id, shapes[chance.below(len(shapes), f"shape {turn}")])
                variant = draw(form, index + 1, chance, turn)
        variants.append(variant)
    return variants


def _if_still_fit(exam: Exam, index: int, question: Question, chance: Chance) -> Variant | None:
    try:
        _check_drawable(exam, index, question)
        form = exam.form(index, question.problem, question.shape)
        return realise(form, index + 1, question.givens, chance, check=True)
    except (Changed, Rejected):
        return None


def record(seed: str, student: Student, file: str, variants: Sequence[Variant]) -> Paper:
    questions = tuple(variant.question for variant in variants)
    code = Chance((seed, student.id, *(question.code for question in questions))).code(8)
    return Paper(student=student, file=file, code=code, questions=questions)


def recall(exam: Exam, seed: str, paper: Paper) -> list[Variant]:
    """The variants that a paper records. Raises `Changed` if they would now come out otherwise."""
    if len(paper.questions) != len(exam.pools):
        raise Changed(f"the exam has {len(exam.pools)} questions, but {len(paper.questions)} were issued")
    ids = [question.problem for question in paper.questions]
    variants = []
    for index, chance in enumerate(chances(Chance((seed, paper.student.id)), ids)):
        issued = paper.questions[index]
        try:
            _check_drawable(exam, index, issued)
            with exam.blaming(index):
                variant = realise(
                    exam.form(index, issued.problem, issued.shape), index + 1, issued.givens, chance
                )
            _check_same(paper, issued, variant.question)
        except (Changed, Rejected) as difference:
            raise Changed(f"question {index + 1}: {difference}") from None
        variants.append(variant)
    return variants


def _check_drawable(exam: Exam, index: int, issued: Question) -> None:
    if issued.problem not in exam.pools[index]:
        raise Changed(f"it was '{issued.problem}' and would be '{' or '.join(exam.pools[index])}'")
    if issued.shape not in exam.shapes(index, issued.problem):
        raise Changed(f"the shape '{issued.shape}' is no longer among those asked for")
    ranges = exam.form(index, issued.problem, issued.shape).ranges
    if ranges.keys() != issued.givens.keys():
        raise Changed(f"its givens were {', '.join(issued.givens)} and would be {', '.join(ranges)}")
    for name, printed in issued.givens.items():
        if not ranges[name].holds(printed):
            raise Changed(f"{name} = {printed} was issued, which is no longer in its range")


def _check_same(paper: Paper, issued: Question, fresh: Question) -> None:
    if issued.mode != fresh.mode:
        raise Changed(f"it was {issued.mode} and would be {fresh.mode}")
    if len(issued.parts) != len(fresh.parts):
        raise Changed(f"it had {len(issued.parts)} parts and would have {len(fresh.parts)}")
    for old, new in zip(issued.parts, fresh.parts, strict=True):
        differing = [name for name in _PRINTED if getattr(old, name) != getattr(new, name)]
        for name in differing or ["answer"] * (not _same_answer(paper, issued, old, new)):
            raise Changed(
                f"the {name} of {old.label} would change from {getattr(old, name)} to {getattr(new, name)}"
            )
    if issued.wording != fresh.wording:
        raise Changed("its wording, its hints or the data in its figure would change")


def _same_answer(paper: Paper, issued: Question, old: Part, new: Part) -> bool:
    if old.answer == new.answer or old.kind == "manual":
        return True
    if old.kind == "number":
        return math.isclose(float(old.answer), float(new.answer), rel_tol=_SAME.tolerance)
    # A newer sympy may write the same formula another way.
    alone = issued.model_copy(update={"parts": (old.model_copy(update={"policy": None}),)})
    marks = mark_paper(paper.model_copy(update={"questions": (alone,)}), {old.label: new.answer}, _SAME)
    return marks[old.label].verdict == "correct"


def with_current_marking(paper: Paper, variants: Sequence[Variant]) -> Paper:
    """An issued paper with the titles and policies that the exam file has now: neither alters a variant."""

    def updated(issued: Question, fresh: Question) -> Question:
        pairs = zip(issued.parts, fresh.parts, strict=True)
        parts = tuple(old.model_copy(update={"policy": new.policy}) for old, new in pairs)
        return issued.model_copy(update={"title": fresh.title, "parts": parts})

    pairs = zip(paper.questions, variants, strict=True)
    return paper.model_copy(update={"questions": tuple(updated(old, new.question) for old, new in pairs)})
