"""The shapes of trusses. Joints are lettered along the bottom chord and then along the top one."""

from dataclasses import dataclass
from string import ascii_uppercase

from sympy import Expr, Rational

from kingpost import Structure

# I and O read as numbers, and P and Q are the loads.
_LETTERS = "".join(letter for letter in ascii_uppercase if letter not in "IOPQ")


@dataclass(frozen=True)
class Truss:
    """A `pratt`, `howe`, `warren` or `cantilever` truss. Panels are counted from 0 at the left."""

    kind: str
    panels: int

    @property
    def name(self) -> str:
        return f"{self.kind}-{self.panels}"

    @property
    def bottom(self) -> str:
        return _LETTERS[: self.panels + 1]

    @property
    def top(self) -> dict[int, str]:
        """By the bottom joint that each stands over, or in a Warren truss just to the right of."""
        places = range(1 if self.kind in ("pratt", "howe") else 0, self.panels)
        return dict(zip(places, _LETTERS[self.panels + 1 :], strict=False))

    @property
    def reactions(self) -> tuple[tuple[str, str], tuple[str, str]]:
        """The two that vertical loads call for, less the twin of the one at a wall."""
        if self.kind == "cantilever":
            return ("A", "x"), (self.top[0], "y")
        return (self.bottom[-1], "y"), ("A", "y")

    def diagonals(self, panel: int) -> tuple[str, str]:
        """The one that the panel has, and the one that would cross it."""
        falling, rising = self.bottom[panel + 1] + self.top[panel], self.bottom[panel] + self.top[panel + 1]
        left_half = 2 * panel < self.panels
        falls = {"pratt": left_half, "howe": not left_half}.get(self.kind, True)
        return (falling, rising) if falls else (rising, falling)

    def section(self, panel: int) -> tuple[str, str, str]:
        """The top chord, diagonal and bottom chord that a cut through an inner panel meets."""
        return self.top[panel] + self.top[panel + 1], self.diagonals(panel)[0], self.bottom[panel : panel + 2]

    @property
    def last_bars(self) -> tuple[str, str]:
        """The two that meet at the right-hand end."""
        return self.bottom[-1] + self.top[self.panels - 1], self.bottom[-2:]

    def built(self, a: Expr, h: Expr, EA: Expr | None = None) -> Structure:
        """With panels `a` wide and `h` high."""
        bottom, top, warren = self.bottom, self.top, self.kind == "warren"
        shift = Rational(1, 2) if warren else 0
        truss = Structure().nodes({joint: (place * a, 0) for place, joint in enumerate(bottom)})
        truss = truss.nodes({joint: ((place + shift) * a, h) for place, joint in top.items()})
        truss = truss.bar(*bottom, EA=EA).bar(*top.values(), EA=EA)
        web = [bottom[place] + joint for place, joint in top.items()]
        web += [self.diagonals(panel)[0] for panel in top if panel + 1 in top]
        web += ["A" + top[1]] if 0 not in top else []
        for bar in (*web, self.last_bars[0]):
            truss = truss.bar(*bar, EA=EA)
        if self.kind == "cantilever":
            return truss.pin(top[0]).roller("A", holds="x")
        return truss.pin("A").roller(bottom[-1])
