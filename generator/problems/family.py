"""`Family`: a problem whose shape is drawn for each student, as well as its numbers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from generator.mechanics.results import ModelError
from generator.problems.blame import blaming, calling_line
from generator.problems.problem import Problem


@dataclass(frozen=True)
class Shape:
    name: str
    write: Callable[[Problem], None]
    difficulty: int
    indeterminacy: int


class Family:
    """Shapes of one difficulty and indeterminacy should take a student about the same work."""

    def __init__(
        self,
        id: str,
        title: str,
        topics: Iterable[str] = (),
        *,
        units: str = "kN, m",
        us_units: str = "kip, ft",
        symbolic: bool = True,
    ) -> None:
        self.id = id
        self.title = title
        self.topics = tuple(topics)
        self.symbolic = symbolic
        self.only = None
        self.line = calling_line()
        self.shapes: dict[str, Shape] = {}
        self._units = (units, us_units)
        self._written: dict[str, Problem] = {}

    def add(
        self, name: str, write: Callable[[Problem], None], *, difficulty: int = 1, indeterminacy: int = 0
    ) -> None:
        """Add a shape. `write` fills in a blank problem, once, when a student first draws that shape.

        Issued papers are recorded by the shape's `name`, so keep it.
        """
        if name in self.shapes:
            raise ModelError(f"There is a shape called '{name}' already.")
        self.shapes[name] = Shape(name, write, difficulty, indeterminacy)

    def levels(self) -> list[tuple[int, int]]:
        """The pairs of difficulty and indeterminacy on offer, easiest first."""
        pairs = {(shape.difficulty, shape.indeterminacy) for shape in self.shapes.values()}
        return sorted(pairs, key=lambda pair: pair[::-1])

    def names(self, difficulty: int | None, indeterminacy: int | None) -> list[str]:
        """The shapes of the easiest level that fits what is asked."""
        fitting = [
            level
            for level in self.levels()
            if difficulty in (None, level[0]) and indeterminacy in (None, level[1])
        ]
        if not fitting:
            offered = "; ".join(
                f"difficulty {pair[0]} with indeterminacy {pair[1]}" for pair in self.levels()
            )
            raise ModelError(f"'{self.id}' has no such shapes. It offers: {offered}.")
        return sorted(s.name for s in self.shapes.values() if (s.difficulty, s.indeterminacy) == fitting[0])

    def problem(self, name: str) -> Problem:
        if name not in self._written:
            problem = Problem(
                self.id,
                self.title,
                self.topics,
                units=self._units[0],
                us_units=self._units[1],
                symbolic=self.symbolic,
            )
            problem.line = self.line
            with blaming(Path(self.line.file).parent, self.line):
                self.shapes[name].write(problem)
            self._written[name] = problem
        return self._written[name]
