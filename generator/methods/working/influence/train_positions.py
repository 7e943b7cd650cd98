"""A short table of the places at which a train of loads was tried."""

from generator.mechanics.influence.moving_loads import MovingExtreme, Placement, ordinates_under, train_effect
from generator.methods.worksheet import Cell, Tabulate, Unit, Value, Varying, Worksheet
from generator.notation.view import View

_MOST_ROWS = 4


def compare_positions(result: MovingExtreme, sheet: Worksheet) -> None:
    """The runners-up change from draw to draw, so each variant makes its own table."""
    sign, numbers = sheet.signs.sign(result.sense, result.dimension), range(1, len(result.crossing.loads) + 1)
    header: tuple[Cell, ...] = (
        "Position",
        *((rf"$\eta_{{{number}}}$", Unit(result.line.dimension)) for number in numbers),
        (r"$\sum P \eta$", Unit(result.dimension)),
    )

    def row(placement: Placement) -> tuple[Cell, ...]:
        heights = ("off" if y is None else Value(sign * y) for y in ordinates_under(result, placement))
        return position(placement), *heights, Value(sign * train_effect(result, placement))

    def table(view: View) -> Tabulate:
        return Tabulate(header, tuple(map(row, result.contenders(view.values)[:_MOST_ROWS])))

    sheet.say("The table compares the positions that have the greatest effect.")
    sheet.steps.append(Varying(table))


def position(placement: Placement) -> str:
    turned = ", with the train turned round" * (placement.heading < 0)
    if placement.anchor is None:
        return rf"load 1 at $x_{{1}}$, where $\sum P \eta$ stops changing{turned}"
    load, node = placement.anchor
    return f"load {load + 1} at {node}{turned}"
