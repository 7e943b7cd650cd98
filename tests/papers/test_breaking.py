from generator.papers.pages.breaking import broken
from generator.papers.tree import Equation


def test_a_long_solved_equation_breaks_before_its_arrow():
    left = " - ".join(["(12.5) (5.2) (2.6)"] * 4)
    equation = Equation((left, r"0 \quad\Rightarrow\quad E_{y}", "20.42"), "", "up")
    rows = [line for _, line in broken(equation, 140).rows]
    assert rows == [f"{left} = 0", r"\quad\Rightarrow\quad E_{y} = 20.42"]
