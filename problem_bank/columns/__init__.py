"""Buckling of columns."""
