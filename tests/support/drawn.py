"""Structures of every kind that a figure has to show, with numbers for their symbols."""

import random
import re
from itertools import pairwise

import sympy as sp

from generator.figures.scene import Label
from generator.mechanics.structures.structure import Structure
from tests.support.structures import with_bars

VALUES = {
    "L": 4.0,
    "a": 2.5,
    "b": 6.0,
    "h": 3.0,
    "P": 24.0,
    "Q": 15.0,
    "w0": 7.5,
    "w1": 12.0,
    "M0": 40.0,
    "EI": 45000.0,
    "EA": 200000.0,
    "E": 2e8,
    "A0": 0.0012,
    "A1": 0.002,
    "I0": 7e-5,
    "k1": 300.0,
    "k2": 750.0,
    "delta": 0.012,
    "DeltaT": 40.0,
    "alpha": 1.2e-5,
}
L, a, b, h, P, Q, w0, w1, M0, EI, EA, E, A0, A1, I0, k1, k2, delta, DeltaT, alpha = sp.symbols(
    list(VALUES), positive=True
)
S = Structure()


def texts(scene):
    """Each label without its fonts, braces and spaces."""
    markup = r"\\(mathrm|text|left|right|[;,])|[{} ]"
    return [re.sub(markup, "", item.tex) for item in scene.items if isinstance(item, Label)]


def parallel_truss(kind, panels, panel=L, height=h):
    lower = [f"L{k}" for k in range(panels + 1)]
    places = {name: (k * panel, 0) for k, name in enumerate(lower)}
    if kind == "warren":
        upper = {f"U{k}": (k * panel - panel / 2, height) for k in range(1, panels + 1)}
        web = [f"U{k}-L{k + side}" for k in range(1, panels + 1) for side in (-1, 0)]
    else:
        upper = {f"U{k}": (k * panel, height) for k in range(1, panels)}
        web = ["L0-U1", f"U{panels - 1}-L{panels}", *(f"L{k}-U{k}" for k in range(1, panels))]
        for k in range(1, panels - 1):
            web.append(f"U{k}-L{k + 1}" if (k < panels / 2) == (kind == "pratt") else f"L{k}-U{k + 1}")
    truss = S.nodes(places | upper).bar(*lower, EA=EA).bar(*upper, EA=EA)
    return with_bars(truss, " ".join(web), EA=EA).pin("L0").roller(lower[-1])


def catalogue():
    root3 = sp.sqrt(3)
    overhang = S.nodes(A=-a, B=0, C=b, D=a + b).beam(*"ABCD", EI=EI).pin("B").roller("C")
    cantilever = S.nodes(A=0, B=L / 3, C=L).beam(*"ABC", EI=EI).fixed("A").distributed("A", "C", -w0)
    portal = S.nodes(A=(0, 0), B=(0, h), C=(b / 2, h), D=(b, h), E=(b, 0))
    camber = parallel_truss("pratt", 6, h, L)
    for ends in pairwise(["L0", "U1", "U2", "U3", "U4", "U5", "L6"]):
        camber = camber.misfit(*ends, delta)
    return {
        "stepped": S.nodes(A=0, C=L, B=2 * L, D=3 * L, E=4 * L)
        .beam("A", "C", EI=EI)
        .beam(*"CBD", EI=2 * EI)
        .beam("D", "E", EI=EI)
        .pin("A")
        .roller("E")
        .force("C", fy=-P)
        .force("D", fy=-P),
        "overhang": overhang.force("D", fy=-P),
        "two-span": overhang.roller("A").distributed("B", "C", -w0),
        "cantilever": cantilever.couple("B", M0),
        "propped": S.nodes(A=0, B=L).beam("A", "B", EI=EI).fixed("A").pin("B").distributed("A", "B", -w0),
        "inclined-load": S.nodes(A=0, B=4, C=10, D=14, E=18)
        .beam(*"ABCDE", EI=EI)
        .pin("A")
        .roller("E")
        .force("B", fy=-P)
        .force("C", fx=Q, fy=-P)
        .distributed("D", "E", -w0),
        "load-in-block": S.nodes(A=0, B=L / 2, C=7 * L / 8, D=L)
        .beam(*"ABCD", EI=EI)
        .pin("A")
        .roller("D")
        .distributed("A", "D", -w0)
        .force("C", fy=-P),
        "hinged": S.nodes(A=0, B=L, C=L + a, D=L + a + b)
        .beam(*"ABCD", EI=EI)
        .fixed("A")
        .hinge("B")
        .roller("C")
        .roller("D")
        .distributed("A", "B", 0, -w1)
        .distributed("C", "D", -w0, -w1)
        .couple("D", -M0)
        .settlement("C", dy=-delta),
        "built-in": S.nodes(A=0, C=b, B=a + b)
        .beam(*"ACB", EI=EI)
        .fixed("A")
        .fixed("B")
        .force("C", fy=-P)
        .distributed("A", "B", -w0)
        .distributed("A", "C", -w1, 0),
        "four-bar": with_bars(S.nodes(A=(0, 0), B=(2 * L, 0), C=(2 * L, L), D=(L, L)), "AD CD AC BC", EA=EA)
        .pin("A")
        .pin("B")
        .force("D", fy=-2 * P)
        .force("C", fy=-P),
        "two-freedom": with_bars(
            S.nodes(C=(0, 0), D=(6, 0), E=(14, 0), A=(6, 8), B=(14, 8)), "CA DA AB DB EB CD DE", EA=EA
        )
        .pin("C")
        .pin("D")
        .pin("E")
        .roller("A")
        .roller("B", "x")
        .force("A", fx=-P)
        .force("B", fy=-Q),
        "two-bar": S.nodes(A=(0, 0), B=(2 * L, 0), C=(L, root3 * L))
        .bar("A", "C", E=E, A=sp.sqrt(2) * A0)
        .bar("B", "C", E=E, A=4 * sp.sqrt(2) * A0)
        .pin("A")
        .pin("B")
        .force("C", fy=-P),
        "numbered": with_bars(
            S.nodes({1: (0, 0), 2: (2 * L, 0), 3: (L, root3 * L), 4: (L, 0)}), "1-3 3-4 1-4", E=E, A=A0
        )
        .bar(2, 3, E=E, A=4 * A0)
        .pin(1)
        .pin(2)
        .roller(4)
        .force(3, fy=-P),
        "roof": with_bars(
            S.nodes(
                A=(0, 0),
                B=(L, 0),
                C=(2 * L, 0),
                D=(3 * L, 0),
                E=(4 * L, 0),
                F=(L, L / 2),
                G=(2 * L, L),
                H=(3 * L, L / 2),
            ),
            "AB BC CD DE AF FG GH HE BF CG DH FC HC",
            EA=EA,
        )
        .pin("A")
        .roller("E")
        .force("G", fy=-P),
        "polygonal": with_bars(
            S.nodes(A=(0, 0), B=(24, 0), C=(48, 0), D=(72, 0), E=(96, 0), H=(24, 32), G=(48, 42), F=(72, 32)),
            "AB BC CD DE AH HG GF FE BH CG DF HC FC",
            EA=EA,
        )
        .pin("A")
        .roller("E")
        .force("B", fy=-P)
        .force("H", fy=-Q)
        .force("C", fy=-2 * P)
        .force("G", fy=-Q)
        .force("D", fy=-2 * P),
        "bracket": with_bars(S.nodes(M=(0, h), N=(0, 0), P=(L, 0)), "MP NP MN", EA=EA)
        .pin("M")
        .roller("N", "x")
        .force("P", fy=-Q),
        "wall": S.nodes(A=(0, L), C=(0, 0), B=(h, 0))
        .bar("A", "B", E=E, A=A0)
        .bar("B", "C", E=E, A=A1)
        .pin("A")
        .pin("C")
        .force("B", fy=-P),
        "tower": with_bars(
            S.nodes(A=(0, 0), E=(L, 0), B=(0, L), C=(0, 2 * L), D=(L / 2, L)), "AB BC BD CD AD DE", EA=EA
        )
        .pin("A")
        .pin("E")
        .force("C", fx=Q)
        .force("B", fx=P)
        .temperature("A", "C", DeltaT, alpha=alpha)
        .misfit("C", "D", -delta),
        "camber": camber,
        "warren": parallel_truss("warren", 4).force("U2", fy=-P).force("L3", fy=-Q),
        "howe": parallel_truss("howe", 8).force("L2", fy=-P).force("L3", fy=-P).force("U1", fx=Q),
        "t-frame": S.nodes(A=(0, 0), B=(L, 0), C=(2 * L, 0), D=(L, L))
        .beam("A", "B", EI=EI, EA=EA)
        .beam("B", "C", EI=EI)
        .beam("B", "D", EI=EI)
        .pin("A")
        .roller("C")
        .force("D", fx=P),
        "portal": portal.beam("A", "B", EI=EI)
        .beam(*"BCD", EI=2 * EI)
        .beam("D", "E", EI=EI)
        .fixed("A")
        .pin("E")
        .distributed("B", "D", -w0)
        .distributed("A", "B", wx=w1, wx_end=0)
        .force("C", fy=-P),
        "gable": S.nodes(A=(0, 0), B=(0, h), C=(L, h + a), D=(2 * L, h), E=(2 * L, 0))
        .beam(*"ABCDE", EI=EI)
        .pin("A")
        .pin("E")
        .hinge("C")
        .distributed("B", "C", -w0, projected=True)
        .distributed("C", "D", -w1)
        .force("B", fx=P)
        .couple("D", M0),
        "stayed": S.nodes(A=(0, 0), B=(L, 0), C=(3 * L, 0), D=(0, h))
        .beam(*"ABC", E=E, I=I0, A=A1)
        .bar("B", "D", E=E, A=A0, cable=True)
        .pin("A")
        .pin("D")
        .force("C", fy=-P),
        "rigid-bar": S.nodes(B=(0, 0), C=(2, 0), D=(2.5, 0), A=(0, 1.75))
        .rigid(*"BCD")
        .bar("C", "A", cable=True)
        .pin("A")
        .pin("B")
        .force("D", fy=-P),
        "arch": S.nodes(A=(0, 0), B=(15, 10), C=(25, 4))
        .arch(*"ABC")
        .pin("A")
        .pin("C")
        .distributed("A", "C", -w0, projected=True),
        "loaded-arch": S.nodes(A=(0, 0), B=(80, 60), C=(140, 26.25))
        .arch(*"ABC", D=80 - 40 * sp.sqrt(2), E=60, F=100)
        .pin("A")
        .pin("C")
        .force("D", fx=P)
        .force("E", fy=-Q)
        .force("F", fy=-P),
        "springs": S.nodes(A=0, B=1, C=2, D=3, E=4)
        .spring("A", "D", k1)
        .spring("B", "C", k2)
        .spring("C", "D", 400)
        .spring("D", "E", 500)
        .pin("A")
        .pin("B")
        .pin("C")
        .pin("E")
        .settlement("C", dx=-delta)
        .settlement("E", dx=3 * delta),
        "sprung": S.nodes(A=(0, 0), B=(b, 0), C=(b, -a / 2))
        .beam("A", "B", EI=EI)
        .spring("B", "C", k1)
        .fixed("A")
        .pin("C")
        .distributed("A", "B", -w0),
    }


def _random_beam(rng):
    xs = [0]
    for _ in range(rng.randint(2, 5)):
        xs.append(xs[-1] + rng.choice([a, b, L, h, a / 2]))
    names = "ABCDEF"[: len(xs)]
    beam = S.nodes(dict(zip(names, xs, strict=True))).beam(*names, EI=EI)
    first, second = sorted(rng.sample(names, 2))
    beam = beam.fixed(first) if first == "A" and rng.random() < 0.5 else beam.pin(first)
    return _loaded(beam.roller(second), rng, names)


def _random_truss(rng):
    truss = parallel_truss(
        rng.choice(["pratt", "howe", "warren"]), rng.randint(3, 8), rng.choice([L, h]), rng.choice([h, a, b])
    )
    for node in rng.sample(truss.joints, 3):
        truss = truss.force(node.name, fx=rng.choice([0, 0, Q, -Q]), fy=rng.choice([-P, -2 * P, Q]))
    return truss


def _random_frame(rng):
    places = {
        "A": (rng.choice([0, -a / 2]), 0),
        "B": (0, L),
        "C": (h, L + rng.choice([0, a])),
        "D": (h + L, L),
        "E": (h + L, rng.choice([0, a / 2])),
    }
    frame = (
        S.nodes(places).beam("A", "B", EI=EI).beam(*"BCD", EI=rng.choice([EI, 2 * EI])).beam("D", "E", EI=EI)
    )
    frame = rng.choice([frame.pin, frame.fixed])("A")
    frame = rng.choice([frame.pin, frame.roller])("E").force("B", fx=rng.choice([P, -Q]))
    if rng.random() < 0.5:
        frame = frame.distributed(
            *rng.choice(["AB", "DE"]), wx=rng.choice([w0, -w0]), wx_end=rng.choice([None, 0])
        )
    return _loaded(frame, rng, "BCD")


def _loaded(structure, rng, names):
    for _ in range(rng.randint(1, 4)):
        kind, node = rng.choice(["force", "force", "couple", "spread", "spread"]), rng.choice(names)
        if kind == "force":
            structure = structure.force(node, fx=rng.choice([0, 0, 0, Q]), fy=rng.choice([-P, -P, Q]))
        elif kind == "couple":
            structure = structure.couple(node, rng.choice([M0, -M0]))
        else:
            ends = rng.choice(list(pairwise(names)))
            sizes = rng.choice([(-w0, None), (-w1, None), (0, -w1), (-w1, -w0), (w0, None)])
            structure = structure.distributed(*ends, *sizes, projected=rng.random() < 0.3)
    return structure


def random_structure(seed):
    return (_random_beam, _random_truss, _random_frame)[seed % 3](random.Random(seed))
