import pytest
from lxml import etree

from generator.papers.latex.writer import latex_source
from generator.papers.markup.html import Html
from generator.papers.markup.mathml import checked, mathml
from generator.papers.pages.breaking import broken
from generator.papers.pages.widths import math_width
from generator.papers.tree import Equation, Prose
from generator.papers.typst.math import typst_math
from generator.papers.typst.writer import TYPST
from grader.errors import InputError
from tests.support.documents import FORMULAS, long_sum, saying


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\frac{12.5}{3}", "frac(12.5,3)"),
        (r"\frac12", "frac(1,2)"),
        (r"\frac1 2", "frac(1,2)"),
        ("x^23", "attach(x,t:2) 3"),
        ("x^{23}_{45}", "attach(x,b:45,t:23)"),
        (r"\sqrt[3]{27}", "root(3,27)"),
        (r"\mathrm{m}", '"m"'),
        (r'\text{a "b" \#c}', '"a\xa0\\"b\\"\xa0#c"'),
        (r"\bar{y}", "macron(y)"),
        ("θ", "θ"),
        ("79000097 + 5", r"79000097 \+ 5"),
    ],
)
def test_typst_math(tex, expected):
    assert typst_math(tex) == expected


def test_formulas_that_share_a_pattern_keep_their_own_numbers():
    assert [typst_math(rf"\frac{{{a}}}{{{b}}}") for a, b in ((1, 20), (3.5, 4))] == [
        "frac(1,20)",
        "frac(3.5,4)",
    ]


@pytest.mark.parametrize("tex", FORMULAS)
def test_mathml_is_well_formed_and_holds_no_command(tex):
    assert "\\" not in "".join(etree.fromstring(mathml(tex)).itertext())


@pytest.mark.parametrize(
    "tex",
    [
        r"\input{notes}",
        r"\write1{x}",
        r"\def\a{1}",
        r"\text{\input{notes}}",
        "^^5cinput",
        r"\frca{1}{2}",
        r"\frac{1}",
        r"\frac{1}{2",
        r"\left( 12",
        r"{\left( a} \right)",
        "x^1^2",
        "x_",
        "a & b",
        r"\begin{tikzpicture}\end{tikzpicture}",
        r"x \hspace{wide}",
        r"\big x",
        r"\left a \right)",
        r"x\limits_1",
        r"a \hline",
    ],
)
def test_bad_math_is_refused_alike_by_every_writer(tex):
    document = saying(Prose(f"See ${tex}$."))
    causes = set()
    for write in (
        lambda: latex_source(document),
        lambda: TYPST.paper(document),
        lambda: Html(str).prose(f"${tex}$"),
        lambda: Html(str, "mathml").prose(f"${tex}$"),
    ):
        with pytest.raises(InputError) as refusal:
            write()
        causes.add(refusal.value.cause)
    assert len(causes) == 1
    assert f"${tex}$" in causes.pop()


def test_bad_math_is_traced_to_its_problem():
    with pytest.raises(InputError, match=r"question 2 \(the-problem\).*Did you mean '\\frac'"):
        latex_source(saying(Equation((r"\frca{1}{2}",))))


def test_typed_signs_become_commands():
    assert checked("θ ≤ 5%") == r"\theta  \le  5\%"


def test_a_long_equation_breaks_before_its_equals_signs_first():
    lines = broken(Equation(("U", long_sum(4), long_sum(5))), 150)
    assert lines.rows == (("U", f"{{}}= {long_sum(4)}"), ("", f"{{}}= {long_sum(5)}"))


@pytest.mark.parametrize(
    "side", [long_sum(20), rf"2 \left({long_sum(20)}\right)", rf"\frac{{{long_sum(20)}}}{{2 EI}}"]
)
def test_a_long_side_breaks_between_terms_and_loses_none(side):
    rows = [right for _, right in broken(Equation(("U", side)), 150).rows]
    assert max(map(math_width, rows)) <= 150
    assert all(checked(row) for row in rows)
    assert long_sum(20) in "".join(rows).replace(r"\qquad {}", "")
