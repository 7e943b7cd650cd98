from kingpost import Problem, Structure

problem = Problem("span", "Simple span", topics=["beams"])
P = problem.given("P", "10..90 by 1 kN", us="2..20 by 0.25 kip")
a = problem.given("a", "1..4 by 0.25 m", us="3..12 by 1 ft")
b = problem.given("b", "2..6 by 0.25 m", us="6..20 by 1 ft")
EI = problem.given("EI", "30000..90000 by 1000 kN*m^2", us="70000..220000 by 5000 kip*ft^2")
beam = Structure().nodes(A=(0, 0), B=(a, 0), C=(a + b, 0)).beam("A", "B", "C", EI=EI)
beam = beam.pin("A").roller("C").force("B", fy=-P)
problem.state("The rigidity is {EI}.", figure=beam)
problem.ask(beam.reaction("A", "y"), method="equilibrium", points=2)
problem.ask(beam.moment_at("B"), method="shear-moment", points=3)
problem.ask(beam.displacement("B", "y"), method="moment-area", positive="down", points=5)
