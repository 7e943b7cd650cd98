"""Exports of a build folder, one target to a file."""
