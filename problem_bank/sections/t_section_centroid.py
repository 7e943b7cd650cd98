"""The centroid of a T-section."""

from kingpost import Problem, Section

problem = Problem(
    "t-section-centroid", "Centroid of a T-section", topics=["sections"], units="N, mm", us_units="lb, in"
)

b_f = problem.given("b_f", "150..500 by 10 mm", us="6..20 by 0.5 in")
t_f = problem.given("t_f", "30..120 by 5 mm", us="1.25..5 by 0.25 in")
b_w = problem.given("b_w", "30..120 by 5 mm", us="1.25..5 by 0.25 in")
h_w = problem.given("h_w", "120..500 by 10 mm", us="5..20 by 0.5 in")
problem.require(b_f >= 2 * b_w)
problem.require(h_w >= 1.5 * t_f)

section = Section().rectangle(b_f, t_f, bottom=h_w).rectangle(b_w, h_w)

problem.state("The T-section is of one material, and its web is centred under its flange.", figure=section)
problem.ask(section.area(), method="composite-section", points=1, prompt="Find the area of the section.")
problem.ask(
    section.centroid("top"),
    method="composite-section",
    points=3,
    prompt="Find the depth of the centroid below the top of the flange.",
)
