"""A simple span with a point load. Look at it with: kingpost preview my-beam"""

from kingpost import Problem, Structure

# The id is what an exam file calls it; the title heads the question.
problem = Problem("my-beam", "Simply supported beam", topics=["beams"])

# Each student gets one value from each range. `us` is the range for an exam in US units.
P = problem.given("P", "10..80 by 1 kN", us="2..18 by 0.2 kip")
a = problem.given("a", "1..4 by 0.25 m", us="3..13 by 1 ft")
b = problem.given("b", "2..6 by 0.25 m", us="6..20 by 1 ft")
EI = problem.given("EI", "30000..90000 by 2000 kN*m^2", us="70000..220000 by 5000 kip*ft^2")
problem.require(b > a)

# x is to the right and y is up. The figure, the key and the worked solution all come from this model.
beam = (
    Structure()
    .nodes(A=(0, 0), B=(a, 0), C=(a + b, 0))
    .beam("A", "B", "C", EI=EI)
    .pin("A")
    .roller("C")
    .force("B", fy=-P)
)

# The text is Markdown with $LaTeX$ math; {EI} prints that student's value.
problem.state("The beam has a constant rigidity {EI}.", figure=beam)

# Ask in the order of the working, so that a wrong early answer can earn follow-through marks later.
problem.ask(beam.reaction("A", "y"), method="equilibrium", points=2)
problem.ask(beam.moment_at("B"), method="shear-moment", points=3)
problem.ask(beam.displacement("B", "y"), method="moment-area", positive="down", points=5)
