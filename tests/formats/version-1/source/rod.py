from kingpost import Problem

problem = Problem("rod", "Rod in tension", topics=["stress"])
P = problem.given("P", "10..200 by 1 kN")
A = problem.given("A", "400..2000 by 10 mm^2")
E = problem.given("E", "70, 100, 200 GPa")
L = problem.given("L", "1..5 by 0.1 m")
sigma = problem.define("sigma", P / A, "the stress", unit="MPa")
delta = problem.define("delta", sigma * L / E, "the stretch", unit="mm")
problem.state("A rod with {L}, {A} and {E} carries {P}.")
problem.ask(sigma, points=2)
problem.ask(delta, points=3)
