"""A build folder read back: its variants as document trees, exactly as the key records them."""

from dataclasses import dataclass
from pathlib import Path

from generator.issuing.drawing import Changed, recall
from generator.issuing.folder import kept_source
from generator.papers import tree
from generator.papers.composing.questions import Composer
from generator.papers.exam import Exam, open_exam
from generator.problems.variants import Variant
from grader.errors import InputError
from grader.key import Paper


@dataclass(frozen=True)
class Issued:
    """One student's variant of one question. `variant.question` is the key's own record."""

    variant: Variant

    def for_student(self) -> tree.Question:
        return Composer(self.variant, key=False).question()

    def with_solution(self) -> tree.Question:
        return Composer(self.variant, key=True).question()


def exam_of_folder(folder: Path) -> Exam:
    return open_exam(kept_source(folder))


def issued_questions(folder: Path, exam: Exam, seed: str, paper: Paper) -> list[Issued]:
    """Raises `InputError` if the problems have changed so that they would no longer match the key."""
    try:
        variants = recall(exam, seed, paper)
    except Changed as difference:
        raise InputError(
            f"the paper of {paper.student.id} can no longer be reproduced ({difference}). "
            "Grading still works. Use the Kingpost version that built it, or build again with --reissue.",
            folder,
        ) from None
    return [
        Issued(variant.as_recorded(question))
        for variant, question in zip(variants, paper.questions, strict=True)
    ]
