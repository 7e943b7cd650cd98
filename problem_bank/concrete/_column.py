"""The statement and the parts that the two short columns share."""

from kingpost import ConcreteColumn, Problem

DEAD_FACTOR, LIVE_FACTOR = 1.2, 1.6


def ask_for_bars(problem: Problem, section: ConcreteColumn, *, dead: str, live: str) -> ConcreteColumn:
    """Load the section from these ranges, and ask for its steel."""
    column = section.loads(
        dead=problem.given("P_D", dead),
        live=problem.given("P_L", live),
        dead_factor=DEAD_FACTOR,
        live_factor=LIVE_FACTOR,
    )
    problem.require(column.steel_for_strength().expr > 0, "the concrete alone must not be enough")
    problem.state(
        "A short column carries the axial service loads {P_D} (dead) and {P_L} (live). Its concrete has the "
        "specified strength {f_c}, and its bars have the yield strength {f_y}. Use the load factors "
        f"{DEAD_FACTOR} (dead) and {LIVE_FACTOR} (live), and the ACI design strength "
        rf"${float(column.alpha):.2f}\, \phi\, [0.85 f'_c (A_g - A_s) + f_y A_s]$ "
        "with the reduction factor {phi}. The steel must be at least 1% of the gross area $A_g$.",
        figure=column,
    )
    method = "strength-design"
    problem.ask(
        column.factored_load(), method=method, points=2, us_unit="kip", prompt="Find the factored axial load."
    )
    problem.ask(
        column.steel_area(),
        method=method,
        points=6,
        only="numeric",
        prompt="Find the least area of longitudinal steel that the column may have.",
    )
    problem.ask(
        column.bar_size(),
        method=method,
        points=2,
        only="numeric",
        prompt="Which is the smallest of these bars that will do? The area of one bar is in brackets.",
    )
    problem.ask(
        column.steel_for_strength(),
        method=method,
        points=8,
        only="symbolic",
        prompt="Find the area of steel that strength alone needs, leaving the 1% minimum aside.",
    )
    return column
