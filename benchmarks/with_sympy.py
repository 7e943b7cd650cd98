"""The baseline for keys: `python with_sympy.py KEY.json` prints the median seconds for one two-span beam.

It is told where the extremes lie, since `Beam`'s own search for them would make it far slower.
"""

import json
import math
import statistics
import sys
import time
from pathlib import Path

import sympy as sp
from sympy.physics.continuum_mechanics.beam import Beam


def answers(w: sp.Rational, L: sp.Rational) -> list[float]:
    beam = Beam(2 * L, *sp.symbols("E I"))
    A, B, C = (beam.apply_support(at, kind) for at, kind in ((0, "pin"), (L, "roller"), (2 * L, "roller")))
    beam.apply_load(-w, 0, 0, end=2 * L)
    beam.solve_for_reaction_loads(A, B, C)
    left, moment = beam.reaction_loads[A], beam.bending_moment()
    moments = (moment.subs(beam.variable, x) for x in (L, left / w))
    return [abs(float(each)) for each in (beam.reaction_loads[B], left, left - w * L, *moments)]


seconds = []
for paper in json.loads(Path(sys.argv[1]).read_bytes())["papers"]:
    (question,) = paper["questions"]
    start = time.perf_counter()
    found = answers(*(sp.Rational(question["givens"][name].split()[0]) for name in ("w", "L")))
    seconds.append(time.perf_counter() - start)
    for value, part in zip(found, question["parts"], strict=True):
        assert math.isclose(value, abs(float(part["answer"])))
print(statistics.median(seconds))
