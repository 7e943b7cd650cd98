"""The direct stiffness method: assemble, solve for the free displacements, then recover the forces."""

import sympy as sp

from generator.mechanics.results import Quantity, Result
from generator.mechanics.structure_results.cuts import AtCut, AxialAt, MomentAt, Rotation
from generator.mechanics.structure_results.elements import Element, Movement
from generator.mechanics.structure_results.member_forces import Axial, AxialState, Stress
from generator.mechanics.structure_results.quantities import Displacement, Reaction
from generator.mechanics.structure_results.stiffness_matrices import MatrixEntry, MatrixSize, StiffnessMatrix
from generator.methods.equilibrium import from_force
from generator.methods.joint_displacements import derive as from_displacements
from generator.methods.working.assembling import Assembling, action
from generator.methods.working.forces.cuts import written_product, written_sum
from generator.methods.working.simultaneous import Equation, solve_all
from generator.methods.worksheet import Phrase, Unsuitable, Value, Worksheet
from generator.notation.formulas import collapsed, tex
from grader.wording import listed

HOW = "by the direct stiffness method"

_TURNED = (
    "$K$ and $F$ count right, up and anticlockwise as positive, so a movement that is counted the other way "
    "enters with a minus sign."
)


def derive(result: Result, sheet: Worksheet) -> sp.Expr | sp.ImmutableMatrix | str:
    if isinstance(result, MatrixSize):
        work = Assembling(result.structure, sheet)
        rows = work.numbered("freedom", result.matrix.rows)
        sheet.say(f"Count the rows of ${result.matrix.symbol}$, which stand for {rows}.")
        return sheet.let(result, sp.Integer(len(result.matrix.rows)))
    if isinstance(result, StiffnessMatrix):
        return _matrix(result, Assembling(result.structure, sheet))
    if isinstance(result, MatrixEntry):
        return _entry(result, Assembling(result.structure, sheet))
    if isinstance(result, AxialState):
        known = sheet.found.get(result.force)
        return from_force(result, derive(result.force, sheet) if known is None else known, sheet)
    if not isinstance(result, Displacement | Reaction | Axial | Stress | AtCut):
        raise Unsuitable("it finds stiffness matrices, and the movements and forces at nodes")
    work = Assembling(result.structure, sheet)
    moved = sheet.once(("displacements", result.structure), lambda: _displacements(work))
    if isinstance(result, Displacement | Rotation):
        return _movement(result, moved, work)
    if isinstance(result, Reaction):
        return _reaction(result, moved, work)
    if isinstance(result, AtCut):
        return _end_force(result, work.whole.elements[result.axis.member], result.t, moved, work)
    if not result.member.bends:
        return from_displacements(result, sheet)
    if isinstance(result, Stress):
        return from_force(result, derive(result.force, sheet), sheet)
    return _end_force(result, work.whole.elements[result.member], 0, moved, work)


def _entry(result: MatrixEntry, work: Assembling) -> sp.Expr:
    (value,) = _entries(result.matrix, work)
    if value == 0:
        work.sheet.say(f"No member has any stiffness that links {_numbers(result.matrix, work)}.")
    elif value.is_Symbol:
        # Later steps use this symbol, so a student's own entry follows through.
        work.sheet.relate(result.symbol, value, numbers=False)
        return work.sheet.found.setdefault(result, value)
    return work.sheet.let(result, value)


def _entries(result: StiffnessMatrix, work: Assembling) -> sp.ImmutableMatrix:
    if not result.member:
        return work.block(result.rows, result.columns)
    own = work.element(result.elements[0]).matrix
    places = {movement: place for place, movement in result.elements[0].stiff.items()}
    return own.extract([places[row] for row in result.rows], [places[column] for column in result.columns])


def _numbers(result: StiffnessMatrix, work: Assembling) -> str:
    return " with ".join(work.numbered("freedom", side) for side in (result.rows, result.columns))


def _matrix(result: StiffnessMatrix, work: Assembling) -> sp.ImmutableMatrix:
    sheet, rows, columns = work.sheet, result.rows, result.columns
    found = _entries(result, work)
    if not result.member:
        names = dict.fromkeys(
            e.member.name for r in rows for c in columns for e, _, _ in result.sources(r, c)
        )
        if len(names) < len(result.elements):
            sheet.say(
                f"${result.symbol}$ takes its entries from {listed(list(names))} alone."
                if names
                else "No member joins these freedoms, so every entry is zero."
            )
    remark = (
        work.numbered("freedom", rows)
        if rows == columns
        else f"{work.numbered('row', rows)}; {work.numbered('column', columns)}"
    )
    sheet.matrix(result.symbol, found, None if result.mixed else result.dimension, remark=remark)
    return found


def _asked(movement: Movement, work: Assembling) -> Displacement | Rotation:
    if movement.direction != "m":
        return work.structure.displacement(movement.node, movement.direction)
    return work.structure.rotation(
        movement.node, movement.member.other(movement.node) if movement.member else None
    )


def _displacements(work: Assembling) -> dict[Movement, sp.Expr]:
    """Every movement of every node, which later steps then find on the sheet."""
    sheet, whole = work.sheet, work.whole
    known = {freedom: work.prescribed(freedom) for freedom in whole.supports}
    for element in whole.elements.values():
        work.fixed_end(element)
    if whole.free:
        known |= _solve(work, {freedom: move for freedom, move in known.items() if move != 0})
    moved = {movement: known[freedom] for movement, freedom in whole.freedom_of.items()}
    for movement, value in moved.items():
        sheet.found.setdefault(_asked(movement, work), value)
    return moved


def _solve(work: Assembling, prescribed: dict[Movement, sp.Expr]) -> dict[Movement, sp.Expr]:
    sheet, free = work.sheet, work.whole.free
    reduced = work.structure.stiffness_matrix().free()
    matrix = sheet.once(reduced, lambda: _matrix(reduced, work))
    moving = tuple(freedom for freedom in prescribed if freedom in work.whole.freedoms)
    coupling = work.block(free, moving) if moving else None
    words = "The load in each row of $K_{ff}$ is what is applied there"
    locked = {freedom: [term for term in work.locked(freedom) if term != 0] for freedom in free}
    words += ", less the fixed-end forces" * any(locked.values())
    sheet.say(words + ", less the forces that the prescribed displacements cause" * bool(moving) + ".")
    loads = []
    for row, freedom in enumerate(free):
        applied = work.applied(freedom)
        held = [-term for term in locked[freedom]]
        held += [
            written_product(-coupling[row, j], prescribed[each]) for j, each in enumerate(moving) if coupling
        ]
        slips = [
            (
                "a force moved to the other side of the equation kept its sign",
                sp.Add(*applied) - sp.Add(*held),
            )
        ]
        load = written_sum([*applied, *held])
        name = f"F_{{{work.whole.number(freedom)}}}"
        loads.append(load if load == 0 else sheet.let(name, load, action(freedom), slips=slips * any(held)))
    unknowns = [sheet.unknown(_asked(freedom, work)) for freedom in free]
    sheet.say("Solve $K_{ff} u = F$ for the free displacements.")
    if any(unknown.could_extract_minus_sign() for unknown in unknowns):
        sheet.say(_TURNED)
    for group in matrix.connected_components():
        block, sought = matrix.extract(group, group), [unknowns[i] for i in group]
        equations = [
            Equation(
                rf"\text{{Row {work.whole.number(free[i])}}}",
                [matrix[i, j] * unknowns[j] for j in group],
                [loads[i]],
            )
            for i in group
        ]
        if len(group) <= 2:
            solve_all(equations, sought, sheet)
            continue
        for equation in equations:
            sheet.relate(written_sum(list(equation.left)), equation.right[0], lead=equation.lead)
        _eliminate(block.row_join(sp.ImmutableMatrix([loads[i] for i in group])).tolist(), sought, sheet)
    return dict(zip(free, unknowns, strict=True))


def _eliminate(rows: list[list[sp.Expr]], unknowns: list[sp.Expr], sheet: Worksheet) -> None:
    """Gauss's elimination, which needs no pivoting here. Only its results are printed."""
    size = len(unknowns)
    for pivot in range(size):
        for i in range(pivot + 1, size):
            for j in range(i, size + 1):
                if (change := rows[pivot][i] * rows[pivot][j] / rows[pivot][pivot]) != 0:
                    rows[i][j] = sheet.let("g", rows[i][j] - change, quiet=True)
    phrases: list[Phrase] = []
    for i in reversed(range(size)):
        rest = sp.Add(*(rows[i][j] * unknowns[j] for j in range(i + 1, size)))
        sheet.let(unknowns[i], (rows[i][size] - rest) / rows[i][i], quiet=True)
        symbol = unknowns[i].as_coeff_Mul()[1]
        phrases[:0] = [
            f"${tex(symbol)} =$ ",
            Value(symbol, sheet.meanings[symbol][0]),
            ", " if phrases else ".",
        ]
    sheet.say("Elimination gives ", *phrases)


def _movement(result: Displacement | Rotation, moved: dict[Movement, sp.Expr], work: Assembling) -> sp.Expr:
    if isinstance(result, Rotation):
        movement = work.whole.elements[result.axis.member].movements[2 + 3 * result.t]
    else:
        movement = Movement(result.node, result.direction)
    if movement in work.whole.free:
        return moved[movement]
    return work.sheet.let(result, moved.get(movement, sp.S.Zero) if movement else sp.S.Zero)


def _reaction(result: Reaction, moved: dict[Movement, sp.Expr], work: Assembling) -> sp.Expr:
    whole, sheet, movement = work.whole, work.sheet, Movement(result.node, result.direction)
    if (result.node, result.direction) not in work.structure.restraints:
        sheet.say(f"The support at {result.node} does not resist that movement.")
        return sheet.let(result, sp.S.Zero)
    freedom = whole.freedom_of[movement]
    if len(whole.supports[freedom]) > 1:
        raise Unsuitable(f"{result.name} is shared through a member that has no EA")
    columns = tuple(each for each in whole.freedoms if moved[each] != 0 and freedom in whole.freedoms)
    row = work.block((freedom,), columns) if columns else ()
    terms = [written_product(entry, moved[each]) for entry, each in zip(row, columns, strict=True)]
    terms += [*work.locked(freedom), *(-load for load in work.applied(freedom))]
    sheet.say(f"The row of $K$ for ${movement.symbol}$ gives the force that the support must supply.")
    return sheet.let(result, written_sum(terms))


def _end_force(
    result: Quantity, element: Element, end: int, moved: dict[Movement, sp.Expr], work: Assembling
) -> sp.Expr:
    own = 0 if isinstance(result, Axial | AxialAt) else 2 if isinstance(result, MomentAt) else 1
    if own == 0 and element.tied:
        raise Unsuitable(f"{element.member.name} has no EA, so only equilibrium gives its axial force")
    # At the start of a member, tension and sagging act against its axes and a positive shear along them.
    place, sign = own + 3 * end, (1 if own == 1 else -1) * (-1 if end else 1)
    local, fixed = work.element(element).local, work.fixed_end(element)[place]
    terms = [written_product(sign * local[place, j], moved[each]) for j, each in element.stiff.items()]
    work.sheet.say(
        f"The matrix of {element.member.name} turns the movements of its ends into its end forces"
        + ", to which the fixed-end value is added" * (fixed != 0)
        + "."
    )
    slips = [("the fixed-end force was left out", collapsed(written_sum(terms)))] * (fixed != 0)
    return work.sheet.let(result, written_sum([*terms, sign * fixed]), slips=slips)
