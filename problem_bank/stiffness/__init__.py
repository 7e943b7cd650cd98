"""Stiffness matrices and the direct stiffness method."""
