"""Giving every student a paper: the one already issued to them, or a new one unlike any classmate's."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

from generator.issuing.drawing import Changed, draw_variants, recall, record, with_current_marking
from generator.issuing.names import file_stems
from generator.issuing.sharing import signature
from generator.issuing.workers import Progress, in_chunks
from generator.papers.exam import Exam, open_exam
from generator.papers.exam_file import ExamFile
from grader.compaction import compacted
from grader.key import Key, Paper, Student

MOST_TURNS = 40
_CHUNK = 50


@dataclass(frozen=True)
class Order:
    student: Student
    file: str
    issued: Paper | None


@dataclass(frozen=True)
class Allotment:
    papers: list[Paper]
    changes: dict[str, str]
    """By student id: how an issued paper differs from the one in `papers`."""
    doubles: int
    """How many papers had to be the same as a classmate's."""


def allot(
    exam: Exam,
    seed: str,
    students: Sequence[Student],
    issued: Key | None,
    executor: Executor | None,
    progress: Progress | None,
) -> Allotment:
    """Students who have left the roster keep their papers, after those who are on it."""
    earlier = {paper.student.id: paper for paper in issued.papers} if issued else {}
    everyone = {student.id: student for student in students}
    everyone |= {id: paper.student for id, paper in earlier.items() if id not in everyone}
    stems = {id: paper.file for id, paper in earlier.items()}
    stems |= file_stems(everyone.keys() - earlier.keys(), stems.values())
    orders = [Order(student, stems[id], earlier.get(id)) for id, student in everyone.items()]
    work = partial(_papers_for, exam.file, seed, issued is not None and issued.seed != seed)
    papers, changes = {}, {}
    for paper, change in in_chunks(work, orders, _CHUNK, executor, "Drawing and checking", progress):
        id = paper.student.id
        # A paper that has not changed is held once, and not again as the worker's copy.
        papers[id] = earlier[id] if paper == earlier.get(id) else compacted(paper)
        if change:
            changes[id] = change
    doubles = _separate(exam, seed, papers, earlier.keys() - changes.keys())
    return Allotment(list(papers.values()), changes, doubles)


def _papers_for(
    file: ExamFile, seed: str, reseeded: bool, orders: Sequence[Order]
) -> list[tuple[Paper, str]]:
    exam = open_exam(file)
    return [_paper_for(exam, seed, reseeded, order) for order in orders]


def _paper_for(exam: Exam, seed: str, reseeded: bool, order: Order) -> tuple[Paper, str]:
    issued, change = order.issued, "the seed is not the one that they were drawn with"
    if issued and not reseeded:
        try:
            kept = with_current_marking(issued, recall(exam, seed, issued))
            return kept.model_copy(update={"student": order.student}), ""
        except Changed as difference:
            change = str(difference)
    numbers = issued.questions if issued and not reseeded else ()
    variants = draw_variants(exam, seed, order.student.id, kept=numbers)
    return record(seed, order.student, order.file, variants), change if issued else ""


def _separate(exam: Exam, seed: str, papers: dict[str, Paper], fixed: set[str]) -> int:
    """Redraw papers that repeat a classmate's. Going by id makes the roster's order immaterial."""
    seen: set[object] = set()
    doubles = failures = 0
    for id in sorted(papers, key=lambda id: (id not in fixed, id)):
        paper = papers[id]
        # Once the ranges are plainly used up, more tries for everyone would only waste time.
        for turn in range(1, 1 if id in fixed else MOST_TURNS if failures < 10 else 2):
            if seen.isdisjoint(_marks_of(paper)):
                break
            paper = papers[id] = record(seed, paper.student, paper.file, draw_variants(exam, seed, id, turn))
        if signature(paper) in seen:
            doubles += 1
            failures += id not in fixed
        seen.update(_marks_of(paper))
    return doubles


def _marks_of(paper: Paper) -> list[object]:
    """What no two papers may share: their numbers, and the codes by which answers find them."""
    return list(
        filter(None, [signature(paper), paper.code, *(question.code for question in paper.questions)])
    )
