"""Drawing one student's variant of a question."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from generator.mechanics.evaluation import Values
from generator.mechanics.exact.cramer import TooLarge
from generator.mechanics.results import Choice, NoClosedForm, Quantity
from generator.problems.answers import Answer, Answers
from generator.problems.asked import closed_form, name_of
from generator.problems.chance import Chance
from generator.problems.checks import Disagreement, Rejected, check_answers, check_givens
from generator.problems.form import Form
from generator.problems.settings import SettingError
from generator.problems.working import Working
from grader.key import Question

MOST_DRAWS = 2000
_SYMBOLIC_SAMPLES = 60


@dataclass(frozen=True)
class Variant:
    form: Form
    question: Question
    """What `key.json` records of it."""
    answers: tuple[Answer, ...]
    working: Working
    values: Values
    """Of the givens and of every step of the working."""

    def as_recorded(self, question: Question) -> "Variant":
        """This variant with the key's own record of it, which an earlier Kingpost may have written."""
        answers = (
            replace(answer, part=part) for answer, part in zip(self.answers, question.parts, strict=True)
        )
        return replace(self, question=question, answers=tuple(answers))


def realise(
    form: Form, number: int, givens: Mapping[str, str], chance: Chance, *, check: bool = False
) -> Variant:
    """The variant with these givens. With `check`, raises `Rejected` where it is not fit to issue."""
    try:
        if check:
            check_givens(form, form.values(givens))
        source = Answers(form, number, givens, chance)
        answers = tuple(source.of(slot) for slot in form.slots)
        if check:
            check_answers(source, answers)
    except SettingError:
        raise
    except TooLarge as error:
        raise form.problem.line.error(f"{error}.") from error
    except NoClosedForm as error:
        raise SettingError(f"'{form.problem.id}' cannot be symbolic: {error}", "mode") from error
    except (ValueError, ArithmeticError) as error:
        raise Rejected(f"every answer must have one real value ({error})") from error
    code = chance.within(form.shape, *sorted(givens.items())).code(8)
    question = Question(
        number=number,
        problem=form.problem.id,
        title=form.title,
        code=f"KP-{code[:4]}-{code[4:]}",
        mode=form.mode,
        shape=form.shape,
        givens=dict(givens),
        wording=form.wording,
        parts=tuple(answer.part for answer in answers),
    )
    return Variant(form, question, answers, source.working, source.steps)


def draw_givens(form: Form, chance: Chance, attempt: int) -> dict[str, str]:
    return {
        name: own.printed(chance.below(len(own.numbers), f"{name} {attempt}"))
        for name, own in form.ranges.items()
    }


def draw(
    form: Form, number: int, chance: Chance, turn: int = 0, log: Counter[Rejected | str] | None = None
) -> Variant:
    """The first fit variant. A later `turn` gets away from a classmate's; `log` counts failures."""
    if form.symbolic:
        _check_one_formula(form)
    failures: Counter[str] = Counter()
    tried = set()
    for attempt in range(turn * MOST_DRAWS, (turn + 1) * MOST_DRAWS):
        givens = draw_givens(form, chance, attempt)
        if (numbers := tuple(givens.values())) in tried:
            continue
        tried.add(numbers)
        try:
            return realise(form, number, givens, chance, check=True)
        except Rejected as rejected:
            failures[str(rejected)] += 1
            if log is not None:
                log[rejected if isinstance(rejected, Disagreement) else str(rejected)] += 1
    reasons = "; ".join(f"{reason} (failed {count} times)" for reason, count in failures.most_common(3))
    cause = f"no fit variant of '{form.problem.id}' was found in {len(tried)} different draws: {reasons}."
    if form.settings.givens:
        raise SettingError(cause, "givens")
    commonest = failures.most_common(1)[0][0]
    lines = [each.line for each in form.problem.requirements if commonest.endswith(each.reason)]
    raise (lines[0] if lines else form.problem.line).error(cause)


@cache
def _check_one_formula(form: Form) -> None:
    """A symbolic paper shows no numbers, so its answers must not depend on which were drawn."""
    seen: dict[str, object] = {}
    for attempt in range(_SYMBOLIC_SAMPLES):
        values = form.values(draw_givens(form, Chance(("symbolic",)), attempt))
        for slot in form.slots:
            try:
                if slot is form.slots[0]:
                    check_givens(form, values)
                if isinstance(slot.asked, Choice):
                    answer: object = slot.asked.at(values)
                elif isinstance(slot.asked, Quantity):
                    answer = closed_form(slot, values)
                else:
                    continue
            except (Rejected, ValueError, ArithmeticError):
                break
            if seen.setdefault(slot.letter, answer) != answer:
                raise SettingError(
                    f"in '{form.problem.id}', {name_of(slot)} depends on the numbers drawn. "
                    'Leave that part out with parts = [...], or use mode = "numeric".',
                    "mode",
                )
