"""The optional formula sheet. Its tables are printed from expressions, which tests hold to the solver."""

import sympy as sp

from generator.figures.solutions.areas import Area, area_chart
from generator.mechanics.results import X
from generator.notation.formulas import tex
from generator.papers.tree import Block, Figure, Prose, Table

P, w, M0, L, EI, a, b = sp.symbols("P w M0 L EI a b", positive=True)

DEFLECTIONS = {
    "Cantilever, force $P$ at the tip": (P * L, P * L**2 / (2 * EI), P * L**3 / (3 * EI)),
    "Cantilever, uniform load $w$": (w * L**2 / 2, w * L**3 / (6 * EI), w * L**4 / (8 * EI)),
    "Cantilever, couple $M_0$ at the tip": (M0, M0 * L / EI, M0 * L**2 / (2 * EI)),
    "Simple span, force $P$ at midspan": (P * L / 4, P * L**2 / (16 * EI), P * L**3 / (48 * EI)),
    "Simple span, uniform load $w$": (w * L**2 / 8, w * L**3 / (24 * EI), 5 * w * L**4 / (384 * EI)),
    "Simple span, couple $M_0$ at one end": (M0, M0 * L / (3 * EI), M0 * L**2 / (9 * sp.sqrt(3) * EI)),
}
"""The greatest moment, slope and deflection."""

FIXED_END_MOMENTS = {
    "Uniform load $w$": (w * L**2 / 12, w * L**2 / 12),
    "Force $P$, at $a$ from the left end and $b$ from the right": (P * a * b**2 / L**2, P * a**2 * b / L**2),
    "Load rising from zero at the left end to $w$ at the right": (w * L**2 / 30, w * L**2 / 20),
}

AREAS = (
    Area("Triangle", X, sp.Rational(1, 2), sp.Rational(1, 3)),
    Area("Parabolic spandrel", X**2, sp.Rational(1, 3), sp.Rational(1, 4)),
    Area("Cubic spandrel", X**3, sp.Rational(1, 4), sp.Rational(1, 5)),
    Area("Half parabola", X * (2 - X), sp.Rational(2, 3), sp.Rational(3, 8)),
)


def _rows(table: dict[str, tuple[sp.Expr, ...]]) -> tuple[tuple[str, ...], ...]:
    return tuple((case, *(f"${tex(each, inline=True)}$" for each in row)) for case, row in table.items())


FORMULA_SHEET: tuple[Block, ...] = (
    Prose(
        "**Unit-load method.** The real loads cause $F$ and $M$. A unit load, placed where the displacement "
        r"is wanted, causes $f$ and $m$. A positive $\Delta$ follows the unit load."
        "\n\n"
        r"$$\text{Trusses: } \Delta = \sum f \left(\frac{F L}{EA} + \alpha L \, \Delta T + e\right)"
        r"\qquad \text{Beams and frames: } \Delta = \sum \int \frac{m M}{EI} \, dx$$"
        "\n\n"
        r"Tension is positive, $\Delta T$ is a rise in temperature, "
        "and $e$ is how much too long a bar was made."
    ),
    Prose(
        "**Moment-area theorems.** From A to B the slope changes by the area under $M/EI$. The offset of B "
        "from the tangent at A is the first moment of that area about B."
        "\n\n"
        r"$$\theta_B - \theta_A = \int_A^B \frac{M}{EI} \, dx"
        r"\qquad t_{B/A} = \int_A^B \frac{M}{EI} \, (x_B - x) \, dx$$"
    ),
    Figure(area_chart(AREAS)),
    Table(("Beam of length $L$", r"$M_{\max}$", r"$\theta_{\max}$", r"$\Delta_{\max}$"), _rows(DEFLECTIONS)),
    Table(("Hogging moments of a beam with fixed ends", "Left", "Right"), _rows(FIXED_END_MOMENTS)),
    Prose(
        "**Beams and cables,** with $w$ downwards, $v$ and $y$ upwards, and sagging positive."
        "\n\n"
        r"$$\frac{dV}{dx} = -w \qquad \frac{dM}{dx} = V \qquad EI \, v'' = M \qquad H y'' = w$$"
    ),
    Prose(
        "**Strain energy, the parallel-axis theorem and Euler's load.**"
        "\n\n"
        r"$$U = \sum \frac{F^2 L}{2 EA} + \sum \int \frac{M^2}{2 EI} \, dx \qquad I = \sum (I_i + A_i d_i^2)"
        r"\qquad P_{\mathrm{cr}} = \frac{\pi^2 EI}{(KL)^2}$$"
    ),
)
