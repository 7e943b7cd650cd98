"""The exact solution of a structure, by the force method."""
