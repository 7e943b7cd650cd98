"""`kingpost check`: draw many variants of a question and report what a lecturer should know first."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import sympy as sp

from generator.figures.collisions import collisions
from generator.issuing.sharing import copied_points
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Array, Function, Quantity, X
from generator.papers import tree
from generator.papers.composing.questions import Composer
from generator.papers.exam import Exam, open_exam
from generator.papers.exam_file import ExamFile
from generator.problems.answers import Answer
from generator.problems.asked import name_of, span_of
from generator.problems.chance import Chance
from generator.problems.checks import Disagreement, Rejected
from generator.problems.form import Form
from generator.problems.variants import Variant, draw
from grader.errors import InputError
from grader.key import Paper, Question, Student
from grader.marking import mark_paper
from grader.marking.following import follows_from_key

_CLOSELY_READ = 3
"""How many variants of each shape get the slow checks, whose outcome hardly depends on the numbers."""


@dataclass(frozen=True)
class Subject:
    """One problem of one question of an exam."""

    file: ExamFile
    index: int
    problem: str
    variants: int


@dataclass
class Findings:
    problem: str
    setting: str = ""
    """Such as `SI, numeric`."""
    variants: int = 0
    distinct: int = 0
    rejections: Counter[str] = field(default_factory=Counter)
    spread: dict[str, str] = field(default_factory=dict)
    """By part: the smallest, middle and largest answer."""
    copied: float = 0.0
    """The share of the points that a classmate's numbers earn."""
    faults: dict[str, str] = field(default_factory=dict)
    """Each fault, with the givens of one variant that has it."""

    @property
    def rejection_rate(self) -> float:
        return self.rejections.total() / ((self.rejections.total() + self.variants) or 1)


def audit(subjects: Sequence[Subject]) -> list[Findings]:
    found = []
    for subject in subjects:
        findings = Findings(subject.problem)
        try:
            exam = open_exam(subject.file)
            with exam.blaming(subject.index):
                _audit(exam, subject, findings)
        except InputError as error:
            findings.faults[str(error)] = ""
        found.append(findings)
    return found


def _audit(exam: Exam, subject: Subject, findings: Findings) -> None:
    shapes = exam.shapes(subject.index, subject.problem)
    log: Counter[Rejected | str] = Counter()
    questions: list[Question] = []
    for count in range(subject.variants):
        form = exam.form(subject.index, subject.problem, shapes[count % len(shapes)])
        findings.setting = ", ".join([form.units.system, form.mode, *_level(form)])
        variant = draw(form, subject.index + 1, Chance(("check", str(count), subject.problem)), log=log)
        questions.append(variant.question)
        givens = ", ".join(f"{name} = {value}" for name, value in variant.question.givens.items())
        for fault in _faults(variant, closely=count < _CLOSELY_READ * len(shapes)):
            findings.faults.setdefault(fault, f"{form.shape} {givens}".strip())
    for reason, times in log.items():
        findings.rejections[str(reason)] += times
        if isinstance(reason, Disagreement):
            findings.faults.setdefault(str(reason), "")
    findings.variants = len(questions)
    findings.distinct = len({(question.shape, *question.givens.values()) for question in questions})
    findings.spread = _spread(questions)
    worth = math.fsum(part.points for part in questions[0].parts)
    findings.copied = copied_points(questions, exam.course.policy) / worth


def _level(form: Form) -> list[str]:
    levels = {"difficulty": form.settings.difficulty, "indeterminacy": form.settings.indeterminacy}
    return [f"{name} {value}" for name, value in levels.items() if value is not None]


def _spread(questions: Sequence[Question]) -> dict[str, str]:
    values = defaultdict(list)
    for question in questions:
        for part in (part for part in question.parts if part.kind in ("number", "integer")):
            values[part.label.lstrip("0123456789"), part.unit].append(float(part.answer))
    return {
        f"({letter}) {unit}".strip(): "{:.4g} to {:.4g}, median {:.4g}".format(
            *np.percentile(found, [0, 100, 50])
        )
        for (letter, unit), found in values.items()
    }


def _faults(variant: Variant, *, closely: bool) -> Iterator[str]:
    for side in ("paper", "key"):
        question = Composer(variant, key=side == "key").question()
        blocks = [
            *question.statement,
            *(b for task in question.tasks for b in (*task.prompt, *task.solution)),
        ]
        scenes = [block.scene for block in blocks if isinstance(block, tree.Figure)]
        scenes += [box.axes for task in question.tasks for box in task.boxes if box.axes]
        for number, scene in enumerate(scenes, 1):
            if touching := collisions(scene):
                yield f"labels collide in figure {number} of the {side}" + f" ({touching[0]})" * closely
    paper = Paper(student=Student(id="check"), file="check", code="", questions=(variant.question,))
    parts = [part for part in paper.parts if part.kind != "manual"]
    marks = mark_paper(paper, {part.label: part.answer for part in parts}, variant.form.course.policy)
    yield from (f"the key of {p.name} does not earn full marks" for p in parts if marks[p.label].credit != 1)
    by_label = {part.label: part for part in paper.parts}
    for part in parts:
        if part.follow and not follows_from_key(part, by_label, variant.form.course.policy):
            yield f"{part.name} gets no follow-through: its working does not lead to its key"
    if closely:
        yield from missing_data(variant)


def missing_data(variant: Variant) -> Iterator[str]:
    """The answers that a student could not work out from the paper."""
    student = Composer(variant, key=False)
    student.question()
    for answer in () if variant.form.symbolic else variant.answers:
        if hidden := _never_shown(variant, answer, student.view.shown):
            yield f"{name_of(answer.slot)} needs {', '.join(hidden)}, which the paper never shows"


def _never_shown(variant: Variant, answer: Answer, shown: set[sp.Expr]) -> list[str]:
    """Givens that can change an answer while everything printed stays the same."""
    names = list(variant.form.ranges)
    values = {name: variant.values[name] for name in names}
    if not names or not isinstance(answer.slot.asked, (Quantity, Function, Array)):
        return []
    nudged = [values | {name: values[name] * (1 + 1e-6)} for name in names]
    printed = [expr for expr in shown if {symbol.name for symbol in expr.free_symbols} <= values.keys()]
    seen = [[evaluate(expr, each) / (evaluate(expr, values) or 1) - 1 for each in nudged] for expr in printed]
    _, sizes, directions = np.linalg.svd(np.array([*seen, [0.0] * len(names)]) * 1e6)
    unseen = directions[int((sizes > 1e-4).sum()) :]
    size = _summary(answer, values)
    slopes = np.array([_summary(answer, each) - size for each in nudged]) * 1e6 / (abs(size) or 1)
    return [
        name for name, slope in zip(names, unseen.T @ (unseen @ slopes), strict=True) if abs(slope) > 1e-4
    ]


def _summary(answer: Answer, values: Values) -> float:
    """One number that changes when the answer does."""
    asked = answer.slot.asked
    if isinstance(asked, Function):
        start, end = span_of(answer.slot, values)
        return evaluate(
            asked.pieces[answer.slot.piece or 0].expr, {**values, X.name: 0.63 * start + 0.37 * end}
        )
    if isinstance(asked, Array):
        return math.hypot(*(evaluate(entry, values) for entry in asked.expr))
    assert isinstance(asked, Quantity)
    return asked.at(values)
