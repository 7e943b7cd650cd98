"""Seeded random structures, and the same structures solved by PyNite."""

import math
import random
from itertools import pairwise

import sympy as sp

from generator.mechanics.structures.parts import Couple, Distributed, Force, Settlement
from kingpost import Structure


def same(found, expected):
    return sp.simplify(found - expected) == 0


def with_bars(structure, names, **stiffness):
    for name in names.split():
        structure = structure.bar(*(name.split("-") if "-" in name else name), **stiffness)
    return structure


def _either_way(rng, a, b):
    return (a, b) if rng.random() < 0.7 else (b, a)


def _spread(rng, structure, a, b):
    sizes = {name: rng.randint(-9, 9) for name in ("wy", "wy_end", "wx", "wx_end")}
    return structure.distributed(*_either_way(rng, a, b), **sizes)


def random_beam(rng):
    names, beam, x = "ABCDEF"[: rng.randint(3, 6)], Structure(), 0
    for name in names:
        beam, x = beam.nodes({name: (x, 0)}), x + rng.randint(2, 10) / 2
    for ends in pairwise(names):
        beam = beam.beam(*_either_way(rng, *ends), EI=rng.randint(1, 4) * 10**4, EA=10**6)
    first, *others = rng.sample(names, rng.randint(2, 3))
    beam = rng.choice([beam.pin, beam.fixed])(first).settlement(first, dy=-0.002)
    for name in others:
        beam = rng.choice([beam.pin, beam.roller, beam.fixed])(name)
    beam = _spread(rng, beam, *rng.sample(names, 2)).force(rng.choice(names), fx=3, fy=-rng.randint(1, 20))
    hinge, turned = rng.choice(names[1:-1]), rng.choice([names[0], names[-1]])
    return (beam.hinge(hinge) if rng.random() < 0.5 else beam).couple(turned, rng.randint(-9, 9))


def random_truss(rng):
    panels, truss = rng.randint(2, 3), Structure()
    for i in range(panels + 1):
        truss = truss.nodes({f"L{i}": (4 * i, 0), f"U{i}": (4 * i, rng.randint(2, 4))})
    bars = [(f"L{i}", f"U{i}") for i in range(panels + 1)]
    for i in range(panels):
        bars += [(f"L{i}", f"L{i + 1}"), (f"U{i}", f"U{i + 1}")]
        bars += rng.sample([(f"L{i}", f"U{i + 1}"), (f"U{i}", f"L{i + 1}")], rng.choice([1, 1, 2]))
    for ends in bars:
        truss = truss.bar(*_either_way(rng, *ends), EA=rng.randint(1, 3) * 10**5)
    for node in rng.sample(truss.joints, 3):
        truss = truss.force(node.name, rng.randint(-9, 9), rng.randint(-20, -1))
    truss = truss.pin("L0")
    return rng.choice([truss.pin, truss.roller])(f"L{panels}")


def random_frame(rng, EA=10**6):
    height, half = rng.randint(3, 5), rng.randint(3, 4)
    frame = Structure().nodes(
        A=(0, 0), B=(0, height), C=(half, height + rng.randint(0, 3)), D=(2 * half, height), E=(2 * half, -1)
    )
    for ends in pairwise("ABCDE"):
        frame = frame.beam(*_either_way(rng, *ends), EI=rng.randint(1, 4) * 10**4, EA=EA)
    for name in "AE":
        frame = rng.choice([frame.pin, frame.fixed])(name)
    frame = frame.hinge("C") if rng.random() < 0.4 else frame
    frame = frame.bar("B", "D", EA=10**5) if rng.random() < 0.4 and frame.node("C").y != height else frame
    for ends in rng.sample(list(pairwise("ABCDE")), 2):
        frame = _spread(rng, frame, *ends)
    return frame.force("B", fx=rng.randint(1, 9)).couple("D", rng.randint(-9, 9))


def stable(make, seed, **options):
    rng = random.Random(seed)
    while (structure := make(rng, **options)).determinacy().at({}) == "unstable":
        pass
    return structure


def by_pynite(structure):
    from Pynite import FEModel3D

    model, places = FEModel3D(), {node.name: (float(node.x), float(node.y)) for node in structure.joints}
    model.add_material("unit", 1, 1, 0.3, 0)
    for name, place in places.items():
        holds = support.holds if (support := structure.support(name)) else ()
        pinned = name in structure.hinges or not any(m.bends for m in structure.members_at(name))
        model.add_node(name, *place, 0)
        model.def_support(name, "x" in holds, "y" in holds, True, True, True, "m" in holds or pinned)
    for member in structure.members:
        inertia = float(member.EI or 1)
        model.add_section(member.name, float(member.EA), inertia, inertia, 1)
        model.add_member(member.name, *member.ends, "unit", member.name)
        first, last = (not member.bends or end in structure.hinges for end in member.ends)
        model.def_releases(member.name, Ryi=first, Rzi=first, Ryj=last, Rzj=last)
    for load in structure.loads:
        match load:
            case Force():
                model.add_node_load(load.node, "FX", float(load.fx))
                model.add_node_load(load.node, "FY", float(load.fy))
            case Couple():
                model.add_node_load(load.node, "MZ", float(load.m))
            case Settlement():
                model.def_node_disp(load.node, "DY", float(load.dy))
            case Distributed():
                _spread_in_pynite(model, structure, load, places)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def _spread_in_pynite(model, structure, load, places):
    whole = math.dist(places[load.start], places[load.end])
    for member in structure.members_along(structure.path(load.start, load.end)):
        shares = [math.dist(places[load.start], places[end]) / whole for end in member.ends]
        for direction, first, last in (("FX", load.wx, load.wx_end), ("FY", load.wy, load.wy_end)):
            sizes = [float(first + (last - first) * share) for share in shares]
            model.add_member_dist_load(member.name, direction, *sizes)
