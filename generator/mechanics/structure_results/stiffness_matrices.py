"""Element and assembled stiffness matrices, their blocks and their sizes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Self

import sympy as sp

from generator.mechanics import dimensions as dim
from generator.mechanics.dimensions import Dimension
from generator.mechanics.evaluation import Values, evaluate
from generator.mechanics.results import Array, ModelError, Quantity
from generator.mechanics.structure_results.elements import Assembly, Element, Movement, assembly
from generator.mechanics.structure_results.question import Question, subscript
from generator.mechanics.structures.parts import Member

if TYPE_CHECKING:
    from generator.mechanics.structures.structure import Structure

_POSITIVE = {"x": "right", "y": "up", "m": "anticlockwise"}


@dataclass(frozen=True)
class StiffnessMatrix(Question, Array):
    """Some `rows` and `columns` of the assembled matrix, or of one `member`'s, along the global axes."""

    rows: tuple[Movement, ...]
    columns: tuple[Movement, ...]
    words: str = "the global stiffness matrix"
    letter: str = "K"
    member: Member | None = None

    @classmethod
    def of(cls, structure: "Structure", member: Member | None = None) -> "StiffnessMatrix":
        whole = assembly(structure)
        if member is None:
            return cls(structure, whole.freedoms, whole.freedoms)
        own = tuple(whole.elements[member].stiff.values())
        words = f"the stiffness matrix of {member.name} in global axes"
        return cls(structure, own, own, words, f"K^{{({subscript(*member.ends)})}}", member)

    def free(self) -> Self:
        """The reduced matrix: the rows and columns of the freedoms that no support holds."""
        return self._part(self.assembly.free, self.assembly.free, "the free block", "ff")

    def restrained(self) -> Self:
        return self._part(self.assembly.held, self.assembly.held, "the restrained block", "rr")

    def block(self, a: str | int, b: str | int) -> Self:
        """The forces at node `a` that unit movements of node `b` cause."""
        index = subscript(str(a), str(b))
        return self._part(self._at(a), self._at(b), f"the block ({a}, {b})", f"[{index}]")

    def row(self, node: str | int, direction: str = "x") -> Self:
        row = self._freedom(node, direction)
        return self._part((row,), self.assembly.freedoms, f"the row for ${row.symbol}$", f"[{row.symbol}]")

    def entry(self, a: str | int, along_a: str, b: str | int, along_b: str) -> "MatrixEntry":
        """The force at `a` that a unit movement of `b` causes. Its box does not betray the matrix's size."""
        rows, columns = (self._freedom(a, along_a),), (self._freedom(b, along_b),)
        first, second = rows[0].symbol, columns[0].symbol
        words = f"the entry in row ${first}$ and column ${second}$"
        return MatrixEntry(self.structure, self._part(rows, columns, words, f"[{first},{second}]"))

    def size(self) -> "MatrixSize":
        """Its number of rows."""
        return MatrixSize(self.structure, self)

    @property
    def assembly(self) -> Assembly:
        return assembly(self.structure)

    @property
    def elements(self) -> list[Element]:
        return [each for member, each in self.assembly.elements.items() if self.member in (None, member)]

    @property
    def name(self) -> str:
        return self.words

    @property
    def symbol(self) -> str:
        return self.letter

    @property
    def dimension(self) -> Dimension:
        return dim.NUMBER if self.mixed else (dim.STIFFNESS, dim.FORCE, dim.MOMENT)[min(self._turns)]

    @property
    def mixed(self) -> bool:
        return len(self._turns) > 1

    @property
    def layout(self) -> str:
        rows, columns = (", ".join(f"${each.symbol}$" for each in side) for side in (self.rows, self.columns))
        order = (
            f"order {rows}"
            if rows == columns
            else f"row{'s' * (len(self.rows) > 1)} {rows}; columns {columns}"
        )
        ways = [
            word
            for way, word in _POSITIVE.items()
            if any(each.direction == way for each in (*self.rows, *self.columns))
        ]
        return f"{order}; positive: {', '.join(ways)}"

    @cached_property
    def expr(self) -> sp.ImmutableMatrix:
        def entry(row: Movement, column: Movement) -> sp.Expr:
            return sp.factor_terms(sp.Add(*(each.matrix[i, j] for each, i, j in self.sources(row, column))))

        return sp.ImmutableMatrix([[entry(row, column) for column in self.columns] for row in self.rows])

    def sources(self, row: Movement, column: Movement) -> Iterator[tuple[Element, int, int]]:
        """The entries of the members' matrices that add up to one of its own."""
        whole = self.assembly
        for element in self.elements:
            for i in whole.places(element, whole.freedom_of[row]):
                yield from ((element, i, j) for j in whole.places(element, whole.freedom_of[column]))

    def second_opinion(self, values: Values) -> list[list[float]]:
        def together(movement: Movement) -> list[tuple[str, str | Member]]:
            same = self.assembly.freedom_of
            return [(m.node, m.member or m.direction) for m in same if same[m] == same[movement]]

        rows, columns = ([together(movement) for movement in side] for side in (self.rows, self.columns))
        return self._numeric(values).stiffnesses(rows, columns, self.member)

    def mistakes(self) -> Iterator[tuple[str, Self]]:
        return iter(())

    @cached_property
    def _turns(self) -> set[int]:
        """For each entry, how many of its row and its column are rotations."""
        return {
            (row.direction == "m") + (column.direction == "m") for row in self.rows for column in self.columns
        }

    def _at(self, node: str | int) -> tuple[Movement, ...]:
        name, same = self.structure.node(node).name, self.assembly.freedom_of
        return tuple(same[movement] for movement in same if movement.node == name)

    def _freedom(self, node: str | int, direction: str) -> Movement:
        found = [freedom for freedom in self._at(node) if freedom.direction == direction]
        if len(found) != 1:
            raise ModelError(f"{self.words} has no one row for {node} in {direction!r}")
        return found[0]

    def _part(
        self, rows: tuple[Movement, ...], columns: tuple[Movement, ...], words: str, index: str
    ) -> Self:
        same = self.assembly.freedom_of
        rows = tuple(row for row in self.rows if same[row] in rows)
        columns = tuple(column for column in self.columns if same[column] in columns)
        if not rows or not columns:
            raise ModelError(f"{words} of {self.words} is empty")
        letter = f"({self.letter})" if "_" in self.letter else self.letter
        return replace(
            self, rows=rows, columns=columns, words=f"{words} of {self.words}", letter=f"{letter}_{{{index}}}"
        )


@dataclass(frozen=True)
class MatrixEntry(Question, Quantity):
    """`matrix` is the block of one row and one column that holds it."""

    matrix: StiffnessMatrix

    @property
    def name(self) -> str:
        return self.matrix.name

    @property
    def symbol(self) -> str:
        return self.matrix.symbol

    @property
    def dimension(self) -> Dimension:
        return self.matrix.dimension

    @property
    def expr(self) -> sp.Expr:
        return self.matrix.expr[0]

    def second_opinion(self, values: Values) -> float:
        return self.matrix.second_opinion(values)[0][0]

    def scale(self, values: Values) -> float:
        """No entry exceeds the geometric mean of the two on the diagonal in its row and its column."""
        return math.sqrt(math.prod(evaluate(entry, values) for entry in self._diagonal))

    def mistakes(self) -> Iterator[tuple[str, Self]]:
        return iter(())

    @cached_property
    def _diagonal(self) -> list[sp.Expr]:
        sides = (self.matrix.rows, self.matrix.columns)
        return [replace(self.matrix, rows=side, columns=side).expr[0] for side in sides]


@dataclass(frozen=True)
class MatrixSize(Question, Quantity):
    matrix: StiffnessMatrix

    @property
    def name(self) -> str:
        return f"the number of rows in {self.matrix.name}"

    @property
    def symbol(self) -> str:
        return f"n({self.matrix.symbol})"

    @property
    def dimension(self) -> Dimension:
        return dim.COUNT

    @property
    def expr(self) -> sp.Expr:
        return sp.Integer(len(self.matrix.rows))

    def scale(self, values: Values) -> float:
        return 1.0

    def mistakes(self) -> Iterator[tuple[str, Self]]:
        return iter(())
