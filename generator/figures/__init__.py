"""Turns a model into a scene of lines, arrows and labels."""
