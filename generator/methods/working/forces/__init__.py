"""Free bodies, cuts and their equations of equilibrium."""
