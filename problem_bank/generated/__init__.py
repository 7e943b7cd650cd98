"""Families of structures, whose shape is drawn for each student as well as the numbers."""
