"""Marks one student's script: their answers, each against the variant that it answers."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from grader.key import Key, Paper, Part, Question, Student
from grader.markbook.amendments import Standing
from grader.markbook.attempts import Attempt, counting
from grader.markbook.results import Decision, PartResult, Result
from grader.marking import Mark, mark_paper, total
from grader.sheets import in_order
from grader.submissions.model import Answer

_NOTHING = Answer()
_WAITING = Mark("review", 0.0, "waiting", "This answer is waiting to be transcribed.")
_CREDITED = Mark("correct", 1.0, "credited", "Everyone has full marks for this part.")


@dataclass(frozen=True)
class Script:
    """A marked script, before the class is compared and before people's points are laid over it."""

    paper: Paper
    """What the student sat. On an LMS it is made up of the variants that they drew."""
    variants: Mapping[str, Question]
    raw: Mapping[str, Answer]
    answers: Mapping[str, Answer]
    marks: Mapping[str, Mark]

    @property
    def surplus(self) -> list[str]:
        """The parts that were answered although this student's variant does not have them."""
        return [
            label for label, each in self.answers.items() if label not in self.variants and not each.blank
        ]

    @property
    def own_paper(self) -> bool:
        return not any(answer.variant for answer in self.answers.values())


class Marker:
    def __init__(self, key: Key, standings: Mapping[str, Standing]) -> None:
        self._key = key
        self._standings = standings
        self._papers = {paper.student.id: paper for paper in key.papers}
        self._variants = {question.code: question for paper in key.papers for question in paper.questions}

    def script(self, student: Student, attempts: list[Attempt], decisions: Iterable[Decision]) -> Script:
        own = self._papers.get(student.id) or self._stand_in(student)
        readings = {(each.label, each.about): each.text for each in decisions if each.text is not None}

        def marked(raw: Mapping[str, Answer]) -> Script:
            answers = dict(raw)
            for (label, about), text in readings.items():
                original = raw.get(label, _NOTHING)
                if original.digest == about:
                    answers[label] = replace(original, text=text, doubt="", waiting=False)
            return self._mark(own, raw, answers)

        def score(raw: Mapping[str, Answer]) -> float:
            script = marked(raw)
            return self.result(script, script.marks, ()).total

        return marked(counting(attempts, self._key.policy.attempts, score))

    def result(self, script: Script, marks: Mapping[str, Mark], decisions: Iterable[Decision]) -> Result:
        overrides = {each.label: each for each in decisions if each.text is None}
        parts = {}
        for part in script.paper.parts:
            label, mark = part.label, marks[part.label]
            standing, decision = self._standings.get(label), overrides.get(label)
            points = None if mark.verdict == "review" else round(mark.credit * part.points, 9)
            if standing == "credited":
                mark, points, decision = _CREDITED, part.points, None
            elif standing == "dropped":
                points, decision = 0.0, None
            elif decision and decision.points is not None:
                points = decision.points
            else:
                decision = None
            answer, raw = script.answers.get(label, _NOTHING), script.raw.get(label, _NOTHING)
            parts[label] = PartResult(
                part, script.variants[label], answer, raw, mark, points, decision, standing == "dropped"
            )
        added = total(script.paper, {label: each.points for label, each in parts.items()}, self._key.groups)
        return Result(script.paper.student, script.paper.file, parts, added.total, added.max, added.counted)

    def _stand_in(self, student: Student) -> Paper:
        """A paper for someone who is not in the key. It supplies the points of questions they never drew."""
        stem = re.sub(r"[^A-Za-z0-9@_-]", "_", student.id)[:60]
        file = f"{stem}-{hashlib.sha256(student.id.encode()).hexdigest()[:6]}"
        return self._key.papers[0].model_copy(update={"student": student, "file": file})

    def _mark(self, own: Paper, raw: Mapping[str, Answer], answers: Mapping[str, Answer]) -> Script:
        in_key = own.student.id in self._papers
        texts: dict[str, dict[str, str]] = {"": {}}
        doubts = {}
        for label, answer in answers.items():
            issued = answer.variant in self._variants if answer.variant else in_key
            readable = texts.setdefault(answer.variant if issued else "", {})
            if answer.waiting:
                doubts[label] = _WAITING
            elif answer.doubt or (answer.text and not issued):
                doubts[label] = Mark("review", 0.0, "doubt", answer.doubt or "Its variant is not in the key.")
            else:
                readable[label] = answer.text
        marks = dict(mark_paper(own, texts.pop(""), self._key.policy))
        variants = {part.label: question for question in own.questions for part in question.parts}
        drawn = [self._variants[code] for code in texts]
        for question in drawn:
            # Marked apart from the rest, so that follow-through never crosses from one variant to another.
            alone = own.model_copy(update={"questions": (question,)})
            for label, mark in mark_paper(alone, texts[question.code], self._key.policy).items():
                if label not in answers or answers[label].variant == question.code:
                    marks[label], variants[label] = mark, question
        paper = _sat(own, drawn, answers, variants) if drawn else own
        return Script(paper, variants, raw, answers, marks | doubts)


def _sat(
    own: Paper, drawn: list[Question], answers: Mapping[str, Answer], variants: Mapping[str, Question]
) -> Paper:
    """The student's paper, with each part as in the variant that they drew for it."""

    def part_of(label: str) -> Part:
        return next(part for part in variants[label].parts if part.label == label)

    questions = []
    for question in own.questions:
        base = next((each for each in drawn if each.number == question.number), question)
        answered = (
            label for label in answers if label in variants and variants[label].number == question.number
        )
        labels = in_order([*(part.label for part in base.parts), *answered])
        questions.append(base.model_copy(update={"parts": tuple(map(part_of, labels))}))
    return own.model_copy(update={"questions": tuple(questions)})
