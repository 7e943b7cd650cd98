"""A structure with its degrees of freedom numbered."""

from generator.figures.drafting import arrows
from generator.figures.drafting.geometry import DOWN, RIGHT, UP
from generator.figures.drafting.lettering import words
from generator.figures.scene import Scene
from generator.figures.structures.layout import Layout, fitted
from generator.figures.structures.members import block, draw_joints, draw_members, name_nodes
from generator.figures.style import GREY, LOAD
from generator.mechanics.structure_results.elements import assembly
from generator.mechanics.structures.framework import Framework
from generator.notation.view import View

_LENGTH = 7.0


def numbered_freedoms(structure: Framework, view: View) -> Scene:
    """A held freedom's number is in brackets, as well as grey, so that it survives a copier."""
    whole = assembly(structure)

    def draw(shrink: float) -> Scene:
        layout = Layout(structure, view, shrink)
        canvas = layout.canvas
        draw_members(layout)
        draw_joints(layout)
        for number, freedom in enumerate(whole.freedoms, 1):
            tex, colour = (str(number), LOAD) if freedom in whole.free else (f"({number})", GREY)
            at = layout.at[freedom.node]
            if freedom.direction == "m":
                facing = (
                    135.0
                    if not freedom.member or freedom.node == whole.elements[freedom.member].axis.end
                    else 45.0
                )
                arrows.couple(
                    canvas, at, True, tex, facing=facing, sweep=70 if freedom.member else 110, colour=colour
                )
                continue
            way = RIGHT if freedom.direction == "x" else UP
            if structure.is_chain:
                at = (at[0] - _LENGTH / 2, block(layout, freedom.node)[1] - 2.5)
            tip = (at[0] + way[0] * (_LENGTH + 1), at[1] + way[1] * (_LENGTH + 1))
            arrows.arrow(canvas, (at[0] + way[0], at[1] + way[1]), tip, colour)
            canvas.label(tex, tip, (way, DOWN, (0.707, -0.707), (-0.707, 0.707)), 0.8, colour)
            layout.taken[freedom.node].append(way)
        name_nodes(layout)
        canvas.caption([words("The arrows are the freedoms. Those in brackets are held.")], GREY)
        said = (
            f"{n} is {f.direction} at {f.node}{' (held)' * (f in whole.held)}"
            for n, f in enumerate(whole.freedoms, 1)
        )
        return canvas.scene(f"The numbered freedoms, with m for rotation: {', '.join(said)}.")

    return fitted(draw)
