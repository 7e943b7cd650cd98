"""Frames, and beams held by cables."""
